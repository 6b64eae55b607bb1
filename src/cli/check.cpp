#include <fmt/format.h>

#include "analysis/advice.hpp"
#include "analysis/infeasibility.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/console.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"
#include "report/overview.hpp"
#include "report/plausibility.hpp"
#include "report/summary.hpp"

namespace hubfront::cli {
namespace {

class Check final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"check", "Report every problem of an instance, what looks unmeant, and what will be counted",
            R"(  hubfront check iran.json
      exits 2 if the instance is malformed, and 0 if it is not, even with warnings
  hubfront check iran.json --hubs 2 --set max_blocking=0.01
      also tells if these hubs cannot carry the load, or another limit rules out every design)"};
  }

  Arguments arguments() override {
    return Arguments{instance_argument(instance_file_),
                     approximation_argument(approximation_),
                     {flags::kAllQueues, "", "List every queue, even if there are over 100",
                      into(all_queues_), Argument::flag}} +
           loader_.arguments();
  }

  int run(const Gpu& /*gpu*/) override {
    const Instance instance = loader_.load(instance_file_);
    const Problem problem(instance, approximation_);
    const AllowedHubs allowed(problem, {}, {});
    std::vector<std::string> warnings = advice(instance, problem, allowed, Goals());
    for (const auto& more : {likely_blanks(instance), implausible_values(instance)})
      warnings.insert(warnings.end(), more.begin(), more.end());
    if (const auto reason = proven_infeasible(instance, problem, allowed)) {
      warnings.push_back("no feasible design exists: " + *reason);
    }
    print(queue_overview(instance, problem, all_queues_) + what_is_counted(instance, problem));
    for (const std::string& warning : warnings) say(Severity::warning, warning);
    print(fmt::format("{}: no errors, {}\n", instance_line(instance), counted(warnings.size(), "warning")));
    return kDone;
  }

 private:
  std::filesystem::path instance_file_;
  Approximation approximation_ = Approximation::expected;
  bool all_queues_ = false;
  Loader loader_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<Check>(); }

}  // namespace hubfront::cli
