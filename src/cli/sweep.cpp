#include "study/sweep.hpp"

#include "cli/commands.hpp"
#include "cli/study_command.hpp"
#include "model/flags.hpp"

namespace hubfront::cli {
namespace {

class SweepCommand final : public StudyCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"sweep", "Show how the objectives change with one quantity",
            R"(  hubfront sweep iran.json --vary hubs --values 2,3,4,5,6,7,8 -o hubs
  hubfront sweep iran.json --vary flow_scale --values 1,1.15,1.3 -o growth
  hubfront sweep iran.json --vary queue_capacity --values 12,24,48,96 -o queues
  hubfront sweep iran.json --vary approximation --values lam,expected,uam -o fuzzy)"};
  }

  Arguments arguments() override {
    return Arguments{instance_argument(instance_file_),
                     {"--vary", "KEY",
                      "A parameter, a search option, a limit of every node such as capacity, or one of hubs, "
                      "max_hubs, mean_flow, stop_time, queue_capacity, servers and approximation",
                      into(plan_.key), Argument::required},
                     {"--values", "LIST", "Its values, between commas", list_into(plan_.values),
                      Argument::required},
                     {flags::kAlgorithm, "NAME", "gviwo (default), nsga2, mopso or exact",
                      into(options_.algorithm)}} +
           study_arguments();
  }

  int run(const Gpu& gpu) override {
    prepare();
    if (plan_.key == "hubs")
      loader_.overrides.set_hubs({1, {}});  // The file need not have a number of its own.
    plan_.instance = loader_.load(instance_file_);
    plan_.options = options_;
    plan_.seeds = seeds_;
    return run_study(plan_.jobs(), gpu, [&](const Study& study) { return plan_.report(study); });
  }

 private:
  std::filesystem::path instance_file_;
  Sweep plan_;
};

}  // namespace

std::unique_ptr<Command> sweep_command() { return std::make_unique<SweepCommand>(); }

}  // namespace hubfront::cli
