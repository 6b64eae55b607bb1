#include "import/import.hpp"

#include <fmt/format.h>

#include "analysis/queue_loads.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/console.hpp"
#include "cli/table_flags.hpp"
#include "hubfront/error.hpp"
#include "hubfront/files.hpp"
#include "io/output.hpp"
#include "model/flags.hpp"
#include "report/overview.hpp"
#include "report/plausibility.hpp"
#include "report/summary.hpp"

namespace hubfront::cli {
namespace {

class Import final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"import", "Build an instance from CSV, TSV or xlsx tables, or from a benchmark file",
            R"(  hubfront import --flow flow.csv --unit-cost cost.csv --hubs 3 -o network.json
      each file is a matrix, with or without labels, or a long table of origin, destination and value
  hubfront import --flow data.xlsx:Flows --nodes data.xlsx:Cities --cost-rate 0.01 --speed 70 --hubs 4 -o network.json
      sheets by name; costs and times from the cities' coordinates
  hubfront import --flow t100.csv --nodes airports.csv --column flow.value=PASSENGERS --repeats flow=sum --hubs 5 -o air.json
      where a file is ambiguous, flags choose; TABLE is flow, unit-cost, link-cost, travel-time or nodes
  hubfront import --nodes customers.csv --nodes depots.csv --fleet vans.csv --vehicle-km-cost 1 --hubs 1-3 -o depots.json
      demand by place, from the columns deliver (or demand) and collect (or returns), with no table of flows
  hubfront import coord100-5-1.dat -o depots.json
      an AP, CAB, VRPLIB or location-routing file as hubfront's JSON, to add to it)"};
  }

  Arguments arguments() override {
    return Arguments{
               {"BENCHMARK", "FILE", "An AP, CAB, VRPLIB or location-routing file, in place of tables",
                into(benchmark_)},
               {flags::kFlow, "FILE",
                "Flows between the nodes, or a TNTP trip table. FILE.xlsx:SHEET names a sheet",
                table(request_.matrices[0])},
               {flags::kUnitCost, "FILE", "Cost of moving one unit of flow (default: from coordinates)",
                table(request_.matrices[1])},
               {flags::kLinkCost, "FILE", "Fixed cost of using a link", table(request_.matrices[2])},
               {flags::kTravelTime, "FILE",
                "Time on each link. This and the costs may also be OSRM's table, as JSON",
                table(request_.matrices[3])},
               {flags::kNodes, "FILE",
                "A row or a GeoJSON point for each node: name, coordinates, demand, costs, queue; repeatable",
                table(request_.nodes), Argument::repeated},
               {"--fleet", "FILE",
                "A row for each type of vehicle on tours and direct links: name, capacity, cost, link_factor",
                table(request_.fleets[0])},
               {"--linehaul", "FILE", "The same for the trucks between hubs (default: the fleet)",
                table(request_.fleets[1])},
               {"--hub-sizes", "FILE",
                "A row for each size of hub: name, capacity, cost, handling_cost, jobs and a queue",
                table(request_.hub_sizes)},
               {"-o,--output", "INSTANCE.json", "Where to write the instance", into(output_),
                Argument::required},
               {flags::kCostRate, "RATE",
                "Cost of moving one unit of flow for a km (default 1; 0 with --vehicle-km-cost)",
                into(request_.rates.cost_rate)},
               {flags::kVehicleKmCost, "RATE", "Cost of driving a vehicle for a km, for the link costs",
                into(request_.rates.vehicle_km_cost)},
               {flags::kSpeed, "SPEED", "For travel times from distance (default 60 km/h, or 1 for x and y)",
                into(request_.rates.speed)},
               {flags::kDetour, "FACTOR", "Road distance over the straight line, such as 1.3 (default 1)",
                into(request_.rates.detour)},
               {"--name", "TEXT", "Name of the instance", into(name_)},
               decimal_argument(request_.options.decimal)} +
           table_choice_arguments(request_) + loader_.arguments();
  }

  int run(const Gpu& /*gpu*/) override {
    check_outputs({output_}, benchmark_.empty() ? inputs_ : std::vector{benchmark_});
    Instance instance = benchmark_.empty() ? from_tables() : from_benchmark();
    if (!name_.empty()) instance.name = name_;
    save_instance(output_, instance);
    const Problem problem(instance, Approximation::expected);
    print_summary(queue_overview(instance, problem, false) + what_is_counted(instance, problem), {output_});
    if (const auto warning = time_unit_warning(instance, problem)) say(Severity::warning, *warning);
    for (const std::string& warning : implausible_values(instance)) say(Severity::warning, warning);
    print_summary(what_was_read(instance) +
                      fmt::format("{}: written to {}; `hubfront check` looks for what else may be unmeant\n",
                                  instance_line(instance), shown(output_)),
                  {output_});
    return kDone;
  }

 private:
  Instance from_tables() {
    if (request_.matrices[0].tables.empty() && request_.nodes.tables.empty())
      throw InputError("--flow or --nodes is required, unless a benchmark file is given");
    const BenchmarkOptions& options = loader_.overrides.benchmark;
    if (const char* flag = options.rounding ? flags::kRound : options.hub_file_flag())
      throw InputError(fmt::format("{} is for benchmark files, not for tables", flag));
    request_.overrides = loader_.overrides;
    loader_.expect(inputs_);
    request_.options.text = loader_.text;
    return import_instance(request_);
  }

  [[nodiscard]] Instance from_benchmark() const {
    const bool has_choices =
        request_.nodes.choices.is_set ||
        std::ranges::any_of(request_.matrices, [](const TableInput& input) { return input.choices.is_set; });
    if (!inputs_.empty() || request_.rates.any() || has_choices) {
      throw InputError(
          fmt::format("{} is taken for a benchmark file, which is a whole instance, so it cannot go with "
                      "tables or their flags, --cost-rate, --vehicle-km-cost, --speed or --detour",
                      shown(benchmark_)));
    }
    return loader_.load(benchmark_);
  }

  Setter table(TableInput& input) {
    return [this, &input](const std::string& argument) {
      input.tables.emplace_back(TableSource(argument));
      inputs_.push_back(TableSource(argument).file);
    };
  }

  ImportRequest request_;
  Loader loader_;
  std::vector<std::filesystem::path> inputs_;
  std::filesystem::path benchmark_;
  std::filesystem::path output_;
  std::string name_;
};

}  // namespace

std::unique_ptr<Command> import_command() { return std::make_unique<Import>(); }

}  // namespace hubfront::cli
