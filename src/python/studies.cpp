// The studies: runs that are kept in a folder, and their tables.
#include "python/bridge.hpp"
#include "study/stress_results.hpp"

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
  SolveOptions& options = request.options;
  static_cast<EvaluateOptions&>(options) = evaluate_options(given, tell);
  given.at("seed").get_to(options.seed);
  options.time_limit = optional_at<double>(given, "time_limit");
  options.evaluations = optional_at<std::uint64_t>(given, "evaluations");
  options.interrupt = &interrupt.set;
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

}  // namespace

void define_studies(nb::module_& module) { module.def("stress", &stress_json, WithoutGil()); }

}  // namespace hubfront::python
