#include "report/page_data.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>
#include <set>

#include "analysis/routes.hpp"
#include "io/front_json.hpp"
#include "io/instance_json.hpp"
#include "model/words.hpp"
#include "report/certainty.hpp"
#include "report/chart.hpp"
#include "report/design_listings.hpp"
#include "report/key_figures.hpp"
#include "report/links.hpp"
#include "report/map.hpp"
#include "report/operation_listings.hpp"
#include "report/overview.hpp"
#include "report/steps.hpp"

namespace hubfront {
namespace {

/// x and y in turn, in `steps` to the unit.
std::vector<long> flattened(const Layout& layout, double steps) {
  std::vector<long> numbers;
  for (const Spot& spot : layout)
    numbers.insert(numbers.end(), {std::lround(spot.x * steps), std::lround(spot.y * steps)});
  return numbers;
}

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

/// With the digits that the page can show, to keep it small.
double shortened(double value, int digits = 9) {
  return parse_number(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

/// The designs of a front share most of their routes, so each route is written once.
class SharedRoutes {
 public:
  int index_of(const RouteFacts& route) {
    std::vector<int> key{route.hub};
    key.insert(key.end(), route.stops.begin(), route.stops.end());
    const auto [entry, fresh] = indices_.try_emplace(std::move(key), static_cast<int>(indices_.size()));
    if (fresh) {
      text_ += fmt::format("{}[{:.9g},{:.9g},{:.9g},{},{}]", text_.empty() ? "" : ",", route.cost,
                           route.duration, route.vehicles, route.type, fmt::join(route.stops, ","));
    }
    return entry->second;
  }
  [[nodiscard]] std::string json() const { return "[" + text_ + "]"; }

 private:
  std::map<std::vector<int>, int> indices_;
  std::string text_;
};

/// The page has the tables of as many designs as fit into so many bytes, and the late pairs with most flow.
constexpr std::size_t kMostTableBytes = 1 << 20;
constexpr std::size_t kMostLatePairsShown = 100;

/// A table as people read it. A column is its heading, and whether it holds words.
OrderedJson listing_data(Listing listing, const Units& units) {
  listing.drop_empty_columns();
  OrderedJson data{
      {"title", listing.title}, {"columns", OrderedJson::array()}, {"rows", OrderedJson::array()}};
  for (const ListedColumn& column : listing.columns)
    data["columns"].push_back(
        OrderedJson::array({column.heading(units), column.quantity == Quantity::plain}));
  for (const std::vector<Cell>& row : listing.rows) {
    OrderedJson& cells = data["rows"].emplace_back(OrderedJson::array());
    for (const Cell& cell : row) cells.push_back(cell.text);
  }
  return data;
}

/// The tables that the page cannot work out by itself, by the index of their design. The picked designs and
/// the steps come first.
std::string operation_data(const Briefing& briefing) {
  std::vector<std::size_t> order{briefing.recommended()};
  for (const Pick& pick : briefing.picks()) order.push_back(pick.design);
  for (const std::size_t index : step_designs(briefing)) order.push_back(index);
  for (std::size_t index = 0; index < briefing.solutions.size(); ++index) order.push_back(index);
  std::set<std::size_t> done;
  std::string text;
  for (const std::size_t index : order) {
    if (text.size() > kMostTableBytes) break;
    if (!done.insert(index).second) continue;
    const Design& design = briefing.solution(index).design;
    const Explanation explanation = explain(briefing.problem, design);
    OrderedJson tables = OrderedJson::array();
    for (const Listing& listing : {lane_listing(briefing, explanation), stop_listing(briefing, design),
                                   late_pair_listing(briefing, design, kMostLatePairsShown),
                                   place_cost_listing(briefing, design, explanation)})
      tables.push_back(listing_data(listing, briefing.units));
    text += fmt::format("{}\n\"{}\":{}", text.empty() ? "" : ",", index, script_safe(tables));
  }
  return "{" + text + "}";
}

OrderedJson design_data(const Briefing& briefing, const Solution& solution, bool needs_layout,
                        SharedRoutes& routes) {
  const Explanation explanation = briefing.explain(solution);
  OrderedJson data{
      {"values",
       {solution.objectives.cost, solution.objectives.social, solution.objectives.time, solution.mean_time}},
      {"slowest", explanation.slowest.path},
      {"widest_flow", shortened(widest_flow(links_of(briefing.problem, solution.design, explanation)), 3)},
      {"flows", OrderedJson::array()}};
  if (solution.on_time) {
    data["on_time"] = *solution.on_time;
    data["values"].push_back(kMeasures[kOnTime].of(solution));
  }
  data["figures"] = OrderedJson::array();
  for (const KeyFigure& figure : key_figures(briefing, solution, explanation))
    data["figures"].push_back(OrderedJson::array({figure.name, figure.text(), figure.parts_text()}));
  for (const double cost : explanation.cost_parts) data["parts"].push_back(shortened(cost));
  std::map<int, std::vector<int>> routes_by_hub;
  for (const RouteFacts& route : routes_of(briefing.problem, solution.design))
    routes_by_hub[route.hub].push_back(routes.index_of(route));
  for (std::size_t k = 0; k < explanation.hubs.size(); ++k) {
    const HubLoad& hub = explanation.hubs[k];
    OrderedJson queue;
    if (const std::optional<double> load = queue_load(briefing.instance, hub))
      queue = {shortened(*load, 5), shortened(hub.blocking, 5), hub.over_blocking_limit};
    data["hubs"].push_back(
        {hub.node, shortened(hub.handled), shortened(hub.wait, 5), queue, routes_by_hub[hub.node]});
    if (hub.size) data["hubs"].back().push_back(*hub.size);
    for (std::size_t l = 0; l < k; ++l)
      data["flows"].push_back(shortened(explanation.hub_flow(k, l) + explanation.hub_flow(l, k), 3));
  }
  if (!solution.feasible) data["reasons"] = solution.reasons;
  if (needs_layout) data["spots"] = flattened(ring_layout(solution.design, briefing.problem.nodes()), 999);
  return data;
}

OrderedJson instance_data(const Briefing& briefing) {
  const Instance& instance = briefing.instance;
  const Problem& problem = briefing.problem;
  OrderedJson about{{"description", instance.description},
                    {"identity", instance_identity(instance)},
                    {"run", model_json(instance, briefing.questions.approximation)},
                    {"units", units_json(instance.units)},
                    {"sites", OrderedJson::array()},
                    {"capacities", OrderedJson::object()}};
  for (int node = 0; node < problem.nodes(); ++node) {
    about["names"].push_back(place_name(instance, node));
    about["sent"].push_back(problem.view().customers[node].out);
    about["received"].push_back(problem.view().customers[node].in);
    if (problem.is_site_only(node)) about["sites"].push_back(node);
    if (const std::optional<double>& capacity = instance.nodes[node].capacity)
      about["capacities"][std::to_string(node)] = *capacity;
  }
  for (int type = 0; type < std::ssize(instance.fleet); ++type)
    about["fleet"].push_back(
        {{"name", vehicle_name(instance.fleet, type)}, {"capacity", instance.fleet[type].capacity}});
  for (int size = 0; size < std::ssize(instance.hub_sizes); ++size) {
    about["sizes"].push_back({{"name", size_name(instance, size)}});
    if (const std::optional<double>& capacity = instance.hub_sizes[size].capacity)
      about["sizes"].back()["capacity"] = *capacity;
  }
  return about;
}

OrderedJson findings_data(const Briefing& briefing) {
  OrderedJson about{{"recommended", briefing.recommended()},
                    {"constants", briefing.constants()},
                    {"counts", OrderedJson::array()}};
  for (int m = 0; m < std::ssize(kMeasures); ++m) about["shown"].push_back(briefing.shows(m));
  for (const auto& [design, title] : briefing.picks())
    about["picks"].push_back({{"design", design}, {"title", title}});
  for (const auto& [hubs, records] : briefing.hub_counts()) {
    OrderedJson row{{"hubs", hubs}, {"records", OrderedJson::array()}};
    for (const auto& [k, solution, design] : records) {
      OrderedJson record{{"k", k}, {"value", kMeasures[k].of(*solution)}};
      for (const Hub& hub : solution->design.hubs) record["at"].push_back(hub.node);
      if (design) record["design"] = *design;
      row["records"].push_back(record);
    }
    about["counts"].push_back(row);
  }
  about["count_caveat"] = briefing.hub_count_caveat();
  if (const std::optional<double>& deadline = briefing.deadline()) about["deadline"] = *deadline;
  about["time_measure"] = measure_of(briefing.questions.goals, kTime);
  if (const std::optional<int> improvement = briefing.improvement()) about["improvement"] = *improvement;
  if (const std::optional<Baseline>& baseline = briefing.questions.baseline)
    about["baseline"] = {{"source", baseline->source}, {"verdict", briefing.verdict()}};
  about["why"] = briefing.reason_to_recommend();
  about["steps"] = {{"table", listing_data(step_listing(briefing), briefing.units)},
                    {"designs", step_designs(briefing)},
                    {"remarks", step_remarks(briefing)}};
  about["certainty"] = {{"table", listing_data(alternative_listing(briefing), briefing.units)},
                        {"remarks", certainty_remarks(briefing)}};
  about["counted"] =
      listing_data(counted_listing(briefing.instance, briefing.problem, briefing.questions.approximation,
                                   briefing.questions.horizon.has_value()),
                   briefing.units);
  return about;
}

OrderedJson map_data(const Map& map) {
  constexpr double kSpotSteps = 1e6;
  return {{"spots", flattened(map.spots, kSpotSteps)},
          {"spot_steps", kSpotSteps},
          {"extent", {map.extent.x, map.extent.y}},
          {"side", map.side},
          {"on_globe", map.on_globe},
          {"steps", kMapSteps},
          {"land", map.land},
          {"borders", map.borders}};
}

}  // namespace

std::string page_data(const Briefing& briefing) {
  const std::optional<Map> map = map_of(briefing.instance);
  OrderedJson about = instance_data(briefing);
  about.update(findings_data(briefing));
  about.update({{"palette", kPalette}, {"parts", kCostParts}, {"line_widths", {kThinnestLine, kWidestLine}}});
  if (map) about["map"] = map_data(*map);
  SharedRoutes routes;
  std::string data = "{\"about\":" + script_safe(about);
  if (const std::optional<Baseline>& baseline = briefing.questions.baseline)
    data += ",\n\"today\":" + script_safe(design_data(briefing, baseline->solution, !map, routes));
  data += ",\n\"designs\":[";
  for (const Solution& solution : briefing.solutions)
    data += (&solution == briefing.solutions.data() ? "\n" : ",\n") +
            script_safe(design_data(briefing, solution, !map, routes));
  OrderedJson steps = OrderedJson::array();
  for (const Step& step : briefing.questions.steps)
    steps.push_back(design_data(briefing, step.solution, !map, routes));
  return fmt::format("{}],\n\"steps\":{},\n\"operations\":{},\n\"routes\":{}}}", data, script_safe(steps),
                     operation_data(briefing), routes.json());
}

}  // namespace hubfront
