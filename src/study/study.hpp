// A set of independent runs, kept in a folder so that it can be resumed and shared out over ranks.
#pragma once

#include <filesystem>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "analysis/indicators.hpp"
#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"
#include "report/table.hpp"
#include "study/plan.hpp"
#include "study/ranks.hpp"

namespace hubfront {

/// A finished run, as its file has it. It has no points if it found no feasible design.
struct Outcome {
  Points points;
  std::vector<Design> designs;
  std::size_t recommended = 0;
  std::optional<Solution> values;  ///< Those of the recommended design.
  std::string failure;             ///< Why no design is feasible.
  double designs_scored = 0;
  double moves_scored = 0;
  double seconds = 0;
  /// The fronts that it had at each course_time() before its end, if it recorded them, and then its last
  /// front. Objectives that the run left out are 0.
  std::vector<Points> course;
};

class Study {
 public:
  /// Receives a line of progress, or a warning.
  using Say = std::function<void(Severity, const std::string&)>;

  /// Throws InputError for a job whose options are wrong.
  Study(std::filesystem::path folder, std::vector<Job> jobs);

  /// Does this rank's share of the runs that the folder lacks. Returns true if this rank is to write the
  /// results: all runs are there, and it is the first rank, or the last to finish of ranks that cannot meet.
  /// Throws InputError if the folder was made with other settings.
  ///
  /// The runs of two versions never share a table. If another version has begun the study and not finished
  /// it, its files stay as they are, and this version does the whole study in a folder within.
  bool run(const Ranks& ranks, const Gpu& gpu, const Say& on_progress);

  /// Where the runs and the results are, once run() has been called.
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

  [[nodiscard]] const Job& job(std::size_t index) const { return jobs_[index]; }
  [[nodiscard]] Outcome outcome(std::size_t index) const;

  /// Writes NAME.csv, NAME.md and NAME.tex.
  void save(const std::string& name, const Table& table) const;
  void save(const std::string& file_name, const std::string& content) const;

  /// If it is set, it also receives each table that is saved, with its name.
  std::function<void(const std::string&, const Table&)> on_table;

 private:
  [[nodiscard]] std::filesystem::path run_file(std::size_t index) const;
  /// Makes the folder this study's if it is no other's, and returns its plan.
  [[nodiscard]] StoredPlan claim_folder() const;
  /// The programs that made the stored runs. Throws InputError for a run that the plan does not have.
  [[nodiscard]] std::set<std::string> check_stored_runs(const StoredPlan& plan) const;
  void choose_folder(const Say& say);
  [[nodiscard]] std::vector<std::size_t> missing_runs() const;
  /// These two return false if they were interrupted.
  [[nodiscard]] bool run_share(const std::vector<std::size_t>& missing, const Ranks& ranks, const Gpu& gpu,
                               const Say& say) const;
  [[nodiscard]] bool run_job(std::size_t index, const Ranks& ranks, const Gpu& gpu) const;

  std::filesystem::path folder_;
  std::vector<Job> jobs_;
  std::string settings_;
};

/// Throws InputError unless a study may have so many seeds. `name` is the flag or the keyword that gives
/// them.
void check_seeds(const std::string& name, int seeds);

/// Letters, digits and dashes only.
std::string file_name_of(const std::string& text);

}  // namespace hubfront
