// What `compare` and `sweep` share: the study folder, the seeds, and running the jobs.
#pragma once

#include "cli/common.hpp"
#include "study/study.hpp"

namespace hubfront::cli {

class StudyCommand : public Command {
 protected:
  /// The folder, the seeds, and the arguments of the search, the instance and the back end.
  Arguments study_arguments();
  /// Call this before the options are copied into jobs.
  void prepare();
  /// Runs what is missing, then prints what `report` returns.
  int run_study(std::vector<Job> jobs, const Gpu& gpu,
                const std::function<std::string(const Study&)>& report) const;

  std::filesystem::path folder_;
  int seeds_ = 5;
  Loader loader_;
  SolveOptions options_;
};

}  // namespace hubfront::cli
