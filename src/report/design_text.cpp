#include "report/design_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "analysis/mileage.hpp"
#include "model/distances.hpp"
#include "model/hub_sizes.hpp"
#include "model/keys.hpp"
#include "model/units.hpp"
#include "model/words.hpp"
#include "report/design_listings.hpp"
#include "report/key_figures.hpp"
#include "report/table.hpp"

namespace hubfront {

std::string figures_line(const Briefing& briefing, const Solution& solution) {
  if (!solution.has_values()) return "no values";
  std::vector<std::string> figures;
  for (int m = 0; m < kOnTime; ++m) {
    if (briefing.shows(m))
      figures.push_back(
          fmt::format("{} {}", kMeasures[m].name, briefing.figure(m, kMeasures[m].of(solution))));
  }
  if (figures.empty()) figures.emplace_back("every objective is 0");
  if (const std::optional<double>& deadline = briefing.deadline()) {
    figures.push_back(fmt::format("{} of the flow within {}", on_time_text(solution.on_time.value_or(1)),
                                  briefing.figure(kTime, *deadline)));
  }
  return fmt::format("{}", fmt::join(figures, ", "));
}

std::string hub_table(const Briefing& briefing, const Design& design) {
  const Instance& instance = briefing.instance;
  const Units& units = instance.units;
  const std::vector<HubLoad> loads = hub_loads(briefing.problem, design);
  const bool has_capacities = std::ranges::any_of(loads, [&](const HubLoad& hub) {
    return sized_node(instance, hub.node, hub.size).capacity.has_value();
  });
  Table table{{"hub", "nodes", "direct", "tours", heading_with_unit("volume", units.flow)}, {}, ""};
  if (!instance.hub_sizes.empty()) table.header.insert(table.header.begin() + 1, "size");
  if (has_capacities)
    table.header.insert(table.header.end(), {heading_with_unit("capacity", units.flow), "headroom"});
  const bool has_waits =
      briefing.has_queues() || std::ranges::any_of(loads, [](const HubLoad& hub) { return hub.wait > 0; });
  if (has_waits) table.header.push_back(heading_with_unit("wait", units.time));
  if (briefing.has_queues()) table.header.emplace_back("blocking");
  for (std::size_t k = 0; k < loads.size(); ++k) {
    const HubLoad& hub = loads[k];
    std::vector<Cell> row{node_label(instance, hub.node), count_cell(hub.nodes),
                          count_cell(design.hubs[k].direct.size()), count_cell(design.hubs[k].tours.size()),
                          number_cell(hub.handled, 4)};
    if (hub.size) row.insert(row.begin() + 1, printable(size_name(instance, hub.size)));
    const std::optional<double> capacity = sized_node(instance, hub.node, hub.size).capacity;
    const std::optional<double> room = headroom(instance, hub);
    if (has_capacities)
      row.insert(row.end(), {capacity ? number_cell(*capacity, 4) : Cell("no limit"),
                             room ? percent_cell(*room, 1) : ""});
    if (has_waits) row.push_back(number_cell(hub.wait, 4));
    if (briefing.has_queues()) row.push_back(percent_cell(hub.blocking, 2));
    table.rows.push_back(std::move(row));
  }
  return table.text("  ");
}

std::string cost_table(const Briefing& briefing, const Explanation& explanation) {
  const double total = std::accumulate(explanation.cost_parts.begin(), explanation.cost_parts.end(), 0.0);
  if (total == 0) return "";
  Table table{
      {"part of the cost", heading_with_unit("cost", briefing.instance.units.money), "share"}, {}, ""};
  for (std::size_t part = 0; part < kCostParts.size(); ++part) {
    const double cost = explanation.cost_parts[part];
    if (cost > 0) table.rows.push_back({kCostParts[part], number_cell(cost), percent_cell(cost / total, 1)});
  }
  return table.text("  ");
}

std::string slowest_trip_line(const Briefing& briefing, const Trip& trip) {
  if (trip.time == 0) return "";
  std::vector<std::string> path;
  for (const int node : trip.path) path.push_back(node_label(briefing.instance, node));
  return fmt::format("  slowest trip, {} to {}, takes {}: {}\n", path.front(), path.back(),
                     briefing.figure(kTime, trip.time), fmt::join(path, " > "));
}

std::string key_figure_lines(const Briefing& briefing, const Solution& solution,
                             const Explanation& explanation) {
  const Instance& instance = briefing.instance;
  std::vector<std::string> figures;
  for (const KeyFigure& figure : key_figures(briefing, solution, explanation))
    figures.push_back(fmt::format("{} {}{}", figure.name, figure.text(),
                                  figure.parts.empty() ? "" : " (" + figure.parts_text() + ")"));
  const auto gives_emission = [&](const auto& key) {
    return std::ranges::any_of(instance.*key.field,
                               [](const VehicleType& type) { return type.emission.has_value(); });
  };
  if (std::ranges::any_of(kFleetKeys, gives_emission) &&
      !mileage_of(instance, briefing.problem, solution.design, explanation).emission)
    figures.emplace_back(has_distances(instance)
                             ? "the emission is not known, as a type of vehicle in use does not give it"
                             : "the emission is not known, as the instance has no distances");
  return figures.empty() ? "" : fmt::format("  {}\n", printable(fmt::format("{}", fmt::join(figures, "; "))));
}

std::string reason_lines(const Solution& solution, std::size_t most) {
  const std::size_t count = solution.reasons.size();
  std::string text;
  for (std::size_t r = 0; r < std::min(count, most); ++r) text += fmt::format("  {}\n", solution.reasons[r]);
  if (count > most) text += fmt::format("  and {}\n", counted(count - most, "more broken limit"));
  return text;
}

}  // namespace hubfront
