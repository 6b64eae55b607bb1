#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "report/table.hpp"
#include "search/algorithm.hpp"

namespace hubfront::cli {
namespace {

class Options final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"options", "List the parameters of a search, with the value in each preset",
            R"(  hubfront options
  hubfront options nsga2
      then, for example: hubfront solve iran.json --algorithm nsga2 --option population=200)"};
  }

  Arguments arguments() override {
    return {{"ALGORITHM", "NAME", "gviwo (default), nsga2, mopso or exact", into(name_)}};
  }

  int run(const Gpu& /*gpu*/) override {
    const Algorithm& algorithm = find_algorithm(name_);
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
    print(table.text());
    return kDone;
  }

 private:
  std::string name_ = "gviwo";
};

}  // namespace

std::unique_ptr<Command> options_command() { return std::make_unique<Options>(); }

}  // namespace hubfront::cli
