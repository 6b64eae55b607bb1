// What the commands that run studies share: the study folder, the seeds, and running the jobs.
#pragma once

#include "cli/common.hpp"
#include "study/study.hpp"

namespace hubfront::cli {

Argument folder_argument(std::filesystem::path& folder);
/// Has the runs of a study hear signals, and say each note once. Call it before the options are copied.
void watch_runs(SolveOptions& options);
/// Runs what is missing, then prints what `report` returns. It returns the exit status.
int run_study(const std::filesystem::path& folder, std::vector<Job> jobs, const Gpu& gpu,
              const std::function<std::string(const Study&)>& report);

/// A study that runs each case with several seeds.
class StudyCommand : public Command {
 protected:
  /// The folder, the seeds, and the arguments of the search, the instance and the back end.
  Arguments study_arguments();
  /// Call this before the options are copied into jobs.
  void prepare();
  int run_study(std::vector<Job> jobs, const Gpu& gpu,
                const std::function<std::string(const Study&)>& report) const;

  std::filesystem::path folder_;
  int seeds_ = 5;
  Loader loader_;
  SolveOptions options_;
};

}  // namespace hubfront::cli
