// The plan of a study: its runs and their settings, as study.json has them.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "hubfront/solve.hpp"
#include "io/json.hpp"
#include "study/replanning.hpp"

namespace hubfront {

inline constexpr int kStudyVersion = 2;

/// An algorithm that is not hubfront's. It is to keep the seed, the objectives and the limits of the options.
using OwnAlgorithm = std::function<std::vector<Design>(const Instance&, const SolveOptions&)>;

struct Job {
  std::string name;  ///< For people, and made safe for the run's file name.
  std::shared_ptr<const Instance> instance;
  SolveOptions options;
  bool blocking_limit_given =
      false;  ///< Whether the command sets max_blocking, and does not leave it to the instance.
  std::optional<Replanning> replanning{};  ///< If it is set, the run keeps the hubs of this network.
  OwnAlgorithm own{};  ///< If it is set, it runs in place of the algorithm that the options name.
};

/// "hubfront" and the version, as stored files name the program that wrote them.
std::string this_program();

/// The text of study.json. Throws InputError for a job whose options are wrong.
std::string plan_text(const std::vector<Job>& jobs);

/// A study.json, brought to the present version.
struct StoredPlan {
  std::string program;  ///< That began the study.
  bool is_version_1;
  std::vector<Json> runs;
};

/// Throws InputError.
StoredPlan parse_plan(const std::string& text, const std::string& source);

/// Why a stored study is not the one of these jobs, whose plan is `wanted`; or nothing if it is. Where the
/// jobs leave a setting to a default that has changed since another version began the study, that is no
/// conflict.
std::optional<std::string> plan_conflict(const StoredPlan& stored, const StoredPlan& wanted,
                                         const std::vector<Job>& jobs);

/// The first setting in which the header of a run's file differs from that run's entry in the plan, if any
/// does. The search options count only if one program wrote both.
std::optional<std::string> run_conflict(const Json& planned, const Json& header, bool same_program);

}  // namespace hubfront
