#include "import/import.hpp"

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "hubfront/files.hpp"
#include "io/output.hpp"
#include "report/summary.hpp"

namespace hubfront::cli {
namespace {

class Import final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"import", "Build an instance from CSV, TSV or xlsx tables",
            R"(  hubfront import --flow flow.csv --unit-cost cost.csv --hubs 3 -o network.json
      each file is a matrix, with or without labels, or a long table of origin, destination and value
  hubfront import --flow data.xlsx:Flows --nodes data.xlsx:Cities --cost-rate 0.01 --speed 70 --hubs 4 -o network.json
      sheets by name; costs and times from the cities' coordinates)"};
  }

  Arguments arguments() override {
    return Arguments{
               {"--flow", "FILE", "Flows between the nodes. FILE.xlsx:SHEET names a sheet",
                table(request_.matrices[0]), Argument::required},
               {"--unit-cost", "FILE", "Cost of moving one unit of flow (default: from coordinates)",
                table(request_.matrices[1])},
               {"--link-cost", "FILE", "Fixed cost of using a link", table(request_.matrices[2])},
               {"--travel-time", "FILE", "Time on each link", table(request_.matrices[3])},
               {"--nodes", "FILE", "A row for each node: name, coordinates, queue, social values",
                table(request_.nodes)},
               {"-o,--output", "INSTANCE.json", "Where to write the instance", into(output_),
                Argument::required},
               {"--cost-rate", "RATE", "Unit cost per km, or per unit of x and y (default 1)",
                into(request_.cost_rate)},
               {"--speed", "SPEED", "For travel times from distance (default 60 km/h, or 1 for x and y)",
                into(request_.speed)},
               {"--name", "TEXT", "Name of the instance", into(name_)},
               decimal_argument(request_.options.decimal)} +
           loader_.arguments();
  }

  int run(const Gpu& /*gpu*/) override {
    check_outputs({output_}, inputs_);
    request_.overrides = loader_.overrides;
    request_.options.text = loader_.text;
    Instance instance = import_instance(request_);
    instance.name = name_;
    save_instance(output_, instance);
    print_summary(fmt::format("{}: written to {}; `hubfront check` looks for what may be unmeant\n",
                              instance_line(instance), shown(output_)),
                  {output_});
    return kDone;
  }

 private:
  Setter table(SheetLoader& loader) {
    return [this, &loader](const std::string& argument) {
      const TableSource source(argument);
      inputs_.push_back(source.file);
      loader = [this, source](const std::vector<std::string>& usual_names) {
        return load_sheet(source, usual_names, loader_.text);
      };
    };
  }

  ImportRequest request_;
  Loader loader_;
  std::vector<std::filesystem::path> inputs_;
  std::filesystem::path output_;
  std::string name_;
};

}  // namespace

std::unique_ptr<Command> import_command() { return std::make_unique<Import>(); }

}  // namespace hubfront::cli
