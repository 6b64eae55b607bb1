#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>

#include "hubfront/files.hpp"
#include "hubfront/version.hpp"
#include "io/fingerprint.hpp"
#include "io/front_json.hpp"
#include "io/instance_json.hpp"
#include "io/output.hpp"
#include "model/keys.hpp"
#include "model/rules.hpp"

namespace hubfront {
namespace {

std::string dump(const OrderedJson& value) {
  return value.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

template <class T>
OrderedJson or_null(const std::optional<T>& value) {
  return value ? OrderedJson(*value) : OrderedJson();
}

OrderedJson run_json(const Instance& instance, const Run& run) {
  OrderedJson options = OrderedJson::object();
  for (const auto& [name, value] : run.options) {
    options[name] =
        value == std::floor(value) ? OrderedJson(static_cast<std::int64_t>(value)) : OrderedJson(value);
  }
  OrderedJson json{{"seed", run.seed},
                   {"backend", run.backend},
                   {"evaluations", run.designs_scored + run.moves_scored},
                   {"designs_scored", run.designs_scored},
                   {"moves_scored", run.moves_scored},
                   {"seconds", run.seconds},
                   {"evaluator_seconds", run.evaluator_seconds},
                   {"stopped_by", to_string(run.stopped_by)},
                   {"interrupted", run.stopped_by == StopReason::interrupted},
                   {"exact", run.exact},
                   {"designs_found", run.designs_found},
                   {"archive_thinned", run.archive_thinned},
                   {"hardware", run.hardware},
                   {"threads", run.threads},
                   {"width", run.width},
                   {"algorithm", run.algorithm},
                   {"preset", run.preset},
                   {"options", options},
                   {"objectives", run.objectives},
                   {"time_limit", or_null(run.time_limit)},
                   {"evaluation_limit", or_null(run.evaluation_limit)},
                   {"max_designs", run.max_designs},
                   {"open", run.open},
                   {"closed", run.closed},
                   {"initial_designs", run.initial_designs}};
  if (run.each_count) json["each_count"] = true;
  if (run.max_changes) json["max_changes"] = *run.max_changes;
  if (run.horizon) json["horizon"] = *run.horizon;
  if (!run.failure.empty()) json["failure"] = run.failure;
  json.update(model_json(instance, run.approximation));
  return json;
}

/// One line, without its closing brace.
void append_solution(std::string& out, const Solution& solution) {
  const auto to = std::back_inserter(out);
  out += "{\"hubs\": [";
  for (const Hub& hub : solution.design.hubs) {
    fmt::format_to(to, "{}{{\"node\": {}, \"direct\": [{}], \"tours\": [",
                   &hub == solution.design.hubs.data() ? "" : ", ", hub.node, fmt::join(hub.direct, ", "));
    for (const std::vector<int>& tour : hub.tours)
      fmt::format_to(to, "{}[{}]", &tour == hub.tours.data() ? "" : ", ", fmt::join(tour, ", "));
    out += hub.size ? fmt::format(R"(], "size": {}}})", *hub.size) : "]}";
  }
  out += ']';
  if (solution.has_values()) {
    fmt::format_to(to, R"(, "objectives": {{"cost": {}, "social": {}, "time": {}}}, "mean_time": {})",
                   solution.objectives.cost, solution.objectives.social, solution.objectives.time,
                   solution.mean_time);
    if (solution.on_time) fmt::format_to(to, R"(, "on_time": {})", *solution.on_time);
  }
  fmt::format_to(to, R"(, "feasible": {})", solution.feasible);
  if (!solution.feasible) out += ", \"reasons\": " + dump(solution.reasons);
}

std::string file_json(const Instance& instance, const OrderedJson& run,
                      std::optional<std::size_t> recommended, const std::vector<Solution>& solutions,
                      const std::vector<Explanation>& explanations,
                      const std::vector<Solution>& by_hub_count = {}, const std::string& findings = "") {
  std::string out =
      fmt::format("{{\"format\": \"hubfront-front\", \"version\": {},\n \"instance\": {},\n \"run\": {},\n",
                  kFrontVersion, dump(instance_identity(instance)), dump(run));
  if (recommended) out += fmt::format(" \"recommended\": {},\n", *recommended);
  out += " \"designs\": [";
  for (std::size_t d = 0; d < solutions.size(); ++d) {
    out += d == 0 ? "\n  " : ",\n  ";
    append_solution(out, solutions[d]);
    if (!explanations.empty() && solutions[d].has_values())
      out += ", \"details\": " + dump(explanation_json(explanations[d]));
    out += '}';
  }
  for (const Solution& solution : by_hub_count) {
    out += &solution == by_hub_count.data() ? "\n ],\n \"by_hub_count\": [\n  " : ",\n  ";
    append_solution(out, solution);
    out += '}';
  }
  return out + "\n ]" + findings + "}\n";
}

}  // namespace

const char* to_string(StopReason reason) {
  constexpr std::array kWords{"finished",    "evaluations",     "time_limit",
                              "interrupted", "backend_failure", "still_running"};
  return kWords.at(static_cast<std::size_t>(reason));
}

OrderedJson instance_identity(const Instance& instance) {
  OrderedJson json{{"name", instance.name},
                   {"nodes", instance.nodes.size()},
                   {"names_digest", names_fingerprint(instance)},
                   {"data_digest", data_fingerprint(instance)}};
  if (instance.units != Units()) json["units"] = units_json(instance.units);
  return json;
}

OrderedJson model_json(const Instance& instance, Approximation approximation) {
  OrderedJson json{{"program", std::string("hubfront ") + kVersion}, {"hubs", instance.hubs}};
  if (instance.max_hubs) json["max_hubs"] = *instance.max_hubs;
  json["approximation"] = to_string(approximation);
  json["parameters"] = parameters_json(spelled_out(instance.parameters));
  return json;
}

OrderedJson explanation_json(const Explanation& explanation) {
  OrderedJson json;
  for (std::size_t term = 0; term < kCostTerms.size(); ++term)
    json["cost"][kCostTerms[term]] = explanation.costs[term];
  for (const HubLoad& hub : explanation.hubs) {
    json["hubs"].push_back({{"node", hub.node},
                            {"nodes", hub.nodes},
                            {"load", hub.load},
                            {"handled", hub.handled},
                            {"arrivals", hub.arrivals},
                            {"wait", hub.wait},
                            {"blocking", hub.blocking}});
  }
  if (const Trip& trip = explanation.slowest; !trip.path.empty())
    json["slowest"] = {{"origin", trip.path.front()},
                       {"destination", trip.path.back()},
                       {"time", trip.time},
                       {"path", trip.path}};
  if (explanation.on_time) json["on_time"] = *explanation.on_time;
  return json;
}

std::string findings_json(const Findings& findings) {
  const auto object = [](const Solution& solution, const std::string& more = "") {
    std::string text;
    append_solution(text, solution);
    return text + more + '}';
  };
  std::vector<std::string> steps;
  for (const auto& [changes, solution] : findings.steps)
    steps.push_back(object(solution, ", \"max_changes\": " + dump(or_null(changes))));
  std::vector<std::string> alternatives;
  for (const auto& [hub, solution] : findings.alternatives)
    alternatives.push_back(
        fmt::format(R"({{"without": {}{}}})", hub, solution ? ", \"design\": " + object(*solution) : ""));

  std::string out = findings.baseline ? ",\n \"baseline\": " + object(*findings.baseline) : "";
  for (const auto& [key, items] : {std::pair{"steps", &steps}, {"alternatives", &alternatives}}) {
    if (!items->empty()) out += fmt::format(",\n \"{}\": [\n  {}\n ]", key, fmt::join(*items, ",\n  "));
  }
  const Evidence& evidence = findings.evidence;
  if (!evidence.late_gain && evidence.good_sets == 0) return out;
  return out + ",\n \"evidence\": " +
         dump({{"late_gain", or_null(evidence.late_gain)},
               {"good_sets", evidence.good_sets},
               {"shared_hubs", evidence.shared_hubs}});
}

std::string front_json(const Instance& instance, const Front& front, const OrderedJson& notes) {
  OrderedJson run = run_json(instance, front.run);
  run.update(notes);
  return file_json(instance, run, front.solutions.empty() ? std::nullopt : std::optional(front.recommended),
                   front.solutions, {}, front.by_hub_count, findings_json(front.findings));
}

std::string evaluation_json(const Instance& instance, Approximation approximation,
                            const std::vector<Solution>& solutions,
                            const std::vector<Explanation>& explanations) {
  OrderedJson run{
      {"evaluations", solutions.size()}, {"designs_scored", solutions.size()}, {"moves_scored", 0}};
  run.update(model_json(instance, approximation));
  return file_json(instance, run, std::nullopt, solutions, explanations);
}

void save_front(const std::filesystem::path& file, const Instance& instance, const Front& front) {
  write_file(file, front_json(instance, front));
}

}  // namespace hubfront
