// A set of independent runs, kept in a folder so that it can be resumed and shared out over ranks.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"
#include "report/table.hpp"
#include "study/indicators.hpp"
#include "study/ranks.hpp"

namespace hubfront {

inline constexpr int kStudyVersion = 1;

struct Job {
  std::string name;  ///< For people, and made safe for the run's file name.
  std::shared_ptr<const Instance> instance;
  SolveOptions options;
};

/// A finished run, as its file has it. It has no points if it found no feasible design.
struct Outcome {
  Points points;
  std::vector<Design> designs;
  std::size_t recommended = 0;
  double designs_scored = 0;
  double moves_scored = 0;
  double seconds = 0;
};

class Study {
 public:
  /// Throws InputError for a job whose options are wrong.
  Study(std::filesystem::path folder, std::vector<Job> jobs);

  /// Does this rank's share of the runs that the folder lacks. Returns true on the one rank that is to write
  /// the results, once all runs are there. Throws InputError if the folder was made with other settings.
  bool run(const Ranks& ranks, const Gpu& gpu,
           const std::function<void(const std::string&)>& on_progress) const;

  [[nodiscard]] const Job& job(std::size_t index) const { return jobs_[index]; }
  [[nodiscard]] Outcome outcome(std::size_t index) const;

  /// Writes NAME.csv, NAME.md and NAME.tex.
  void save(const std::string& name, const Table& table) const;
  void save(const std::string& file_name, const std::string& content) const;

 private:
  [[nodiscard]] std::filesystem::path run_file(std::size_t index) const;
  void claim_folder() const;
  /// Returns false if it was interrupted.
  [[nodiscard]] bool run_job(std::size_t index, const Ranks& ranks, const Gpu& gpu) const;

  std::filesystem::path folder_;
  std::vector<Job> jobs_;
  std::string settings_;
};

/// Letters, digits and dashes only.
std::string file_name_of(const std::string& text);

}  // namespace hubfront
