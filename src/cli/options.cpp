#include "api/algorithms.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/parameter_help.hpp"
#include "report/table.hpp"

namespace hubfront::cli {
namespace {

class Options final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"options", "List the keys of --option and --set, with their meanings and defaults",
            R"(  hubfront options
      the options of the default search in each preset, and the parameters of the model
  hubfront options nsga2
      then, for example: hubfront solve iran.json --algorithm nsga2 --option population=200)"};
  }

  Arguments arguments() override {
    return {{"ALGORITHM", "NAME", "Only the options of gviwo, nsga2, mopso or exact", into(name_)}};
  }

  int run(const Gpu& /*gpu*/) override {
    const Algorithm& algorithm = find_algorithm(name_.value_or(SolveOptions().algorithm));
    Table table{{"option"}, {}, ""};
    for (const auto& preset : algorithm.presets) table.header.push_back(preset.first);
    table.header.emplace_back("meaning");
    for (const OptionInfo& option : algorithm.options) {
      std::vector<Cell> row{option.name};
      for (const auto& preset : algorithm.presets)
        row.push_back(number_cell(preset.second.at(option.name), 4));
      row.emplace_back(option.meaning);
      table.rows.push_back(std::move(row));
    }
    print(table.text() + (name_ ? "" : "\n" + parameter_help()));
    return kDone;
  }

 private:
  std::optional<std::string> name_;
};

}  // namespace

std::unique_ptr<Command> options_command() { return std::make_unique<Options>(); }

}  // namespace hubfront::cli
