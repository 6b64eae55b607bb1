// The plan of a study: its runs and their settings, as study.json has them.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "hubfront/solve.hpp"

namespace hubfront {

inline constexpr int kStudyVersion = 1;

struct Job {
  std::string name;  ///< For people, and made safe for the run's file name.
  std::shared_ptr<const Instance> instance;
  SolveOptions options;
};

/// "hubfront" and the version, as stored files name the program that wrote them.
std::string this_program();

/// The text of study.json. Throws InputError for a job whose options are wrong.
std::string plan_text(const std::vector<Job>& jobs);

struct PlanDifference {
  std::optional<std::string> conflict;  ///< Why the stored study is not the one that is asked for.
  /// Search options that the command leaves to a preset, and to which the version that began the study gave
  /// other values. They are no conflict, since presets change between versions.
  std::set<std::string> preset_options;
};

/// Sets a stored study.json, read from `source`, against plan_text(jobs), which is `wanted`.
PlanDifference compare_plans(const std::string& stored, const std::string& source, const std::string& wanted,
                             const std::vector<Job>& jobs);

}  // namespace hubfront
