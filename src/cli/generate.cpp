#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "hubfront/files.hpp"
#include "io/output.hpp"
#include "model/flags.hpp"
#include "study/generator.hpp"

namespace hubfront::cli {
namespace {

class Generate final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"generate", "Draw a synthetic instance after Table 3 of the paper",
            R"(  hubfront generate --nodes 70 --hubs 10 -o 70-10.json
  hubfront generate --nodes 10 --hubs 4 --column 2 --seed 7 --set max_blocking=0.1 -o 10-4.json)"};
  }

  Arguments arguments() override {
    return {{flags::kNodes, "N", "Number of nodes", into(recipe_.nodes), Argument::required},
            {flags::kHubs, "P", "Number of hubs", into(recipe_.hubs), Argument::required},
            {flags::kColumn, "1|2", "Column of Table 3 (default 1)", into(recipe_.column)},
            {"--seed", "N", "The same seed gives the same file on every platform (default 1)",
             into(recipe_.seed)},
            {"--crisp", "", "Plain numbers in place of fuzzy ones, for a third of the size", into(crisp_),
             Argument::flag},
            {flags::kSet, "KEY=VALUE", "Change a parameter; repeatable", append_to(overrides_.settings),
             Argument::repeated},
            {"-o,--output", "INSTANCE.json", "Where to write it (default: standard output)", into(output_)}};
  }

  int run(const Gpu& /*gpu*/) override {
    check_outputs({output_}, {});
    recipe_.fuzzy = !crisp_;
    Instance instance = generate(recipe_);
    overrides_.apply(instance);
    save_instance(output_, instance);
    return kDone;
  }

 private:
  Recipe recipe_;
  bool crisp_ = false;
  Overrides overrides_;
  std::filesystem::path output_ = "-";
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<Generate>(); }

}  // namespace hubfront::cli
