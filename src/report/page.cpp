#include "report/page.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/front_json.hpp"
#include "io/instance_json.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"
#include "report/chart.hpp"
#include "report/embedded.hpp"
#include "report/map.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

/// x and y in turn, in `steps` to the unit.
std::vector<long> flattened(const Layout& layout, double steps) {
  std::vector<long> numbers;
  for (const Spot& spot : layout)
    numbers.insert(numbers.end(), {std::lround(spot.x * steps), std::lround(spot.y * steps)});
  return numbers;
}

OrderedJson design_data(const Problem& problem, const Solution& solution, bool needs_layout) {
  OrderedJson data{
      {"values", {solution.objectives.cost, solution.objectives.social, solution.objectives.time}},
      {"mean_time", solution.mean_time},
      {"details", explanation_json(explain(problem, solution.design))}};
  for (const Hub& hub : solution.design.hubs)
    data["hubs"].push_back({{"node", hub.node}, {"direct", hub.direct}, {"tours", hub.tours}});
  if (!solution.feasible) data["reasons"] = solution.reasons;
  if (needs_layout) data["spots"] = flattened(ring_layout(solution.design, problem.nodes()), 999);
  return data;
}

/// JSON that cannot end the script element that holds it.
std::string script_safe(const OrderedJson& value) {
  std::string text;
  for (const char byte : value.dump(-1, ' ', false, OrderedJson::error_handler_t::replace)) {
    if (byte == '<' || byte == '>' || byte == '&') {
      text += fmt::format("\\u{:04x}", static_cast<int>(byte));
    } else {
      text += byte;
    }
  }
  return text;
}

/// Replaces each {{name}} of the template, once: what is put in is not looked at again.
std::string filled(std::string_view text, const std::map<std::string, std::string_view>& values) {
  std::string page;
  for (std::size_t open = 0; (open = text.find("{{")) != std::string_view::npos;) {
    const std::size_t close = text.find("}}", open);
    page.append(text.substr(0, open)).append(values.at(std::string(text.substr(open + 2, close - open - 2))));
    text.remove_prefix(close + 2);
  }
  return page.append(text);
}

}  // namespace

std::string report_page(const Briefing& briefing) {
  const Instance& instance = briefing.instance;
  const Problem& problem = briefing.problem;
  const std::vector<Solution>& solutions = briefing.solutions;
  const std::optional<Map> map = map_of(instance);
  OrderedJson about{{"name", instance.name},
                    {"description", instance.description},
                    {"recommended", briefing.recommended()},
                    {"palette", kPalette},
                    {"identity", instance_identity(instance)},
                    {"run", model_json(instance, briefing.questions.approximation)}};
  for (int node = 0; node < problem.nodes(); ++node) about["names"].push_back(place_name(instance, node));
  about["sites"] = OrderedJson::array();
  about["capacities"] = OrderedJson::object();
  for (int node = 0; node < problem.nodes(); ++node) {
    if (problem.is_site_only(node)) about["sites"].push_back(node);
    if (const std::optional<double>& capacity = instance.nodes[node].capacity)
      about["capacities"][std::to_string(node)] = *capacity;
  }
  if (map) about["spots"] = flattened(map->spots, 1e6);
  std::string data = "{\"about\":" + script_safe(about) + ",\n\"designs\":[";
  for (const Solution& solution : solutions)
    data +=
        (&solution == solutions.data() ? "\n" : ",\n") + script_safe(design_data(problem, solution, !map));
  data += "]}";

  const std::string title = xml_escaped(instance.name.empty() ? "Hub networks" : instance.name);
  std::map<std::string, std::string_view> values = embedded_files();
  values["title"] = title;
  values["data"] = data;
  return filled(values.at("page.html"), values);
}

}  // namespace hubfront
