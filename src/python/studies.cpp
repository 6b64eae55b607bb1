// The studies: runs that are kept in a folder, and their tables.
#include "python/bridge.hpp"
#include "study/comparison_report.hpp"
#include "study/stress_results.hpp"
#include "study/sweep.hpp"

namespace hubfront::python {
namespace {

/// Does the runs that the folder lacks. Returns whether all are there, which an interrupt may prevent.
bool complete(Study& study, const MessageHandler& tell) {
  return study.run(Ranks(), built_in_gpu(), [&](Severity severity, const std::string& text) {
    tell({severity, text});
  });
}

/// `flows` has the tables that the settings name, in their order. The result is null after an interrupt.
std::string stress_json(const BriefedFront& front, const std::string& settings,
                        const std::vector<GivenTable>& flows, const std::filesystem::path& folder,
                        const Interrupt& interrupt, const MessageHandler& tell) {
  const Json given = parse_json(settings, "options");
  StressRequest request;
  given.at("sets").get_to(request.sets);
  given.at("flow_scales").get_to(request.flow_scales);
  given.at("fuzzy_ends").get_to(request.fuzzy_ends);
  given.at("outages").get_to(request.outages);
  request.options = solve_options(given, tell);
  request.options.interrupt = &interrupt.set;
  for (std::size_t f = 0; f < flows.size(); ++f) {
    const Json& about = given.at("flows").at(f);
    ImportRequest import;
    import.matrices[0].tables = {content_of(flows[f])};
    import.options = {{ "", tell, true }};
    take_choices(about.at("choices"), import);
    request.flows.emplace_back(about.at("name"), import_flows(import, front.front.instance));
  }

  const StressPlan plan(front.briefing, request);
  Study study(folder, plan.jobs());
  if (!complete(study, tell)) return "null";
  const StressResults results = stress_results(plan, study);
  return Json{{"sets", listing_json(results.sets)},
              {"scenarios", listing_json(results.scenarios)},
              {"outages", listing_json(results.outages)},
              {"safest", plan.sets[results.safest].name},
              {"summary", results.text}}
      .dump();
}

/// The user's algorithms. It takes the index of one, the instance and the settings of a run as JSON, and
/// returns the designs as the JSON of a front.
using CallOwn = std::function<std::string(int, Instance, const std::string&)>;

OwnAlgorithm own_algorithm(const CallOwn& call, int index) {
  return [&call, index](const Instance& instance, const SolveOptions& options) {
    Json settings{{"seed", options.seed},
                  {"objectives", options.objectives},
                  {"approximation", to_string(options.approximation)}};
    settings["time_limit"] = options.time_limit ? Json(*options.time_limit) : Json();
    settings["evaluations"] = options.evaluations ? Json(*options.evaluations) : Json();
    return parse_front(call(index, instance, settings.dump()), "the designs of your algorithm").designs;
  };
}

/// A column whose cells are all numbers or empty is a measure.
Listing listing_of(const Table& table) {
  Listing listing{table.caption, {}, table.rows};
  for (std::size_t c = 0; c < table.header.size(); ++c) {
    const bool has_numbers = std::ranges::all_of(table.rows, [c](const std::vector<Cell>& row) {
      return !row[c].exact.empty() || row[c].text.empty();
    });
    listing.columns.emplace_back(table.header[c].c_str(), has_numbers ? Quantity::share : Quantity::plain);
  }
  return listing;
}

/// Completes a study, and gives its summary and every table that `report` saves. It is null after an
/// interrupt.
std::string results_json(Study study, const MessageHandler& tell,
                         const std::function<std::string(const Study&)>& report) {
  if (!complete(study, tell)) return "null";
  OrderedJson results;
  study.on_table = [&](const std::string& name, const Table& table) {
    results[name] = listing_json(listing_of(table));
  };
  const std::string summary = report(study);
  results["summary"] = summary;
  return results.dump();
}

std::string compare_json(const std::vector<std::pair<std::string, Instance>>& instances,
                         const std::string& settings, const CallOwn& call,
                         const std::filesystem::path& folder, const Interrupt& interrupt,
                         const MessageHandler& tell) {
  const Json given = parse_json(settings, "options");
  SolveOptions options = solve_options(given, tell);
  options.interrupt = &interrupt.set;
  std::vector<NamedInstance> problems;
  problems.reserve(instances.size());
  for (const auto& [label, instance] : instances)
    problems.push_back({label, std::make_shared<const Instance>(instance)});
  std::vector<Entrant> entrants;
  for (const Json& entrant : given.at("entrants")) {
    const Json& name = entrant.at(1);
    entrants.push_back(
        name.is_null() ? Entrant{entrant.at(0), "", own_algorithm(call, static_cast<int>(entrants.size()))}
                       : Entrant{entrant.at(0), name});
  }
  check_seeds("seeds", given.at("seeds"));
  const Comparison plan(std::move(problems), entrants, options, given.at("seeds"), given.at("own_budgets"));
  return results_json({folder, plan.jobs()}, tell,
                      [&](const Study& study) { return comparison_report(plan, study); });
}

std::string sweep_json(const Instance& instance, const std::string& settings, const CallOwn& call,
                       const std::filesystem::path& folder, const Interrupt& interrupt,
                       const MessageHandler& tell) {
  const Json given = parse_json(settings, "options");
  Sweep plan{instance, solve_options(given, tell), given.at("vary"), given.at("values"), given.at("seeds")};
  plan.options.interrupt = &interrupt.set;
  if (!given.contains("algorithm")) plan.own = own_algorithm(call, 0);
  check_seeds("seeds", plan.seeds);
  return results_json({folder, plan.jobs()}, tell, [&](const Study& study) { return plan.report(study); });
}

}  // namespace

void define_studies(nb::module_& module) {
  module.def("stress", &stress_json, WithoutGil());
  module.def("compare", &compare_json, WithoutGil());
  module.def("sweep", &sweep_json, WithoutGil());
}

}  // namespace hubfront::python
