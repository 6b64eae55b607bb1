#include "cli/study_command.hpp"

#include <fmt/format.h>

#include <set>

#include "cli/console.hpp"
#include "cli/mpi_ranks.hpp"
#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront::cli {

Argument folder_argument(std::filesystem::path& folder) {
  return {"-o,--output", "FOLDER", "The study folder. Run the same command again to resume", into(folder),
          Argument::required};
}

void watch_runs(SolveOptions& options) {
  options.interrupt = &catch_signals();
  // Hundreds of runs would repeat each note.
  options.on_message = [said = std::make_shared<std::set<std::string>>()](const Message& message) {
    if (said->insert(message.text).second) show_message(message);
  };
}

int run_study(const std::filesystem::path& folder, std::vector<Job> jobs, const Gpu& gpu,
              const std::function<std::string(const Study&)>& report) {
  Study study(folder, std::move(jobs));
  const MpiRanks ranks;
  // A study is long, and often runs with its output in a log, so each run gets a line of its own.
  if (study.run(ranks, gpu,
                [](Severity severity, const std::string& text) { say(severity, printable(text)); })) {
    print(fmt::format("{}\nThe tables and figures are in {}\n", report(study), shown(study.folder())));
  } else if (status_after_signals(kDone) != kDone) {
    say(Severity::note, "interrupted; the finished runs are kept, and the same command resumes");
  }
  return status_after_signals(kDone);
}

Arguments StudyCommand::study_arguments() {
  return Arguments{folder_argument(folder_),
                   {"--seeds", "N", "Runs of each case (default 5)", into(seeds_)},
                   {"--seed", "N", "The first seed (default 1)", into(options_.seed)}} +
         search_arguments(options_) + loader_.arguments() + backend_arguments(options_);
}

void StudyCommand::prepare() {
  check_seeds("--seeds", seeds_);
  watch_runs(options_);
}

int StudyCommand::run_study(std::vector<Job> jobs, const Gpu& gpu,
                            const std::function<std::string(const Study&)>& report) const {
  for (Job& job : jobs) job.blocking_limit_given = loader_.overrides.sets("max_blocking");
  return cli::run_study(folder_, std::move(jobs), gpu, report);
}

}  // namespace hubfront::cli
