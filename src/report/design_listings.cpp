#include "report/design_listings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "analysis/changes.hpp"
#include "model/hub_sizes.hpp"
#include "model/rules.hpp"
#include "model/words.hpp"

namespace hubfront {

std::optional<double> share_used(double value, const std::optional<double>& limit) {
  return limit && *limit > 0 ? std::optional(value / *limit) : std::nullopt;
}

std::optional<double> headroom(const Instance& instance, const HubLoad& hub) {
  const std::optional<double> used =
      share_used(hub.handled, sized_node(instance, hub.node, hub.size).capacity);
  return used ? std::optional(values_differ(*used, 1) ? 1 - *used : 0) : std::nullopt;
}

std::optional<double> capacity_of(const Instance& instance, const RouteFacts& route) {
  return instance.fleet.empty() ? instance.parameters.vehicle_capacity : instance.fleet[route.type].capacity;
}

std::optional<double> queue_load(const Instance& instance, const HubLoad& hub) {
  const std::optional<Queue> queue = sized_node(instance, hub.node, hub.size).queue;
  return queue ? std::optional(hub.arrivals / (queue->servers * queue->service_rate)) : std::nullopt;
}

Listing allocation_listing(const Instance& instance, const Design& design) {
  using enum Quantity;
  Listing listing{
      "Allocation",
      {{"node", count}, "name", "role", {"hub", count}, "hub_name", {"tour", count}, {"stop", count}}};
  for (int node = 0; node < std::ssize(instance.nodes); ++node)
    listing.rows.push_back({count_cell(node), place_name(instance, node), "unused", "", "", "", ""});
  for (const Hub& hub : design.hubs) {
    const auto assign = [&](int node, const char* role, const Cell& tour, const Cell& stop) {
      listing.rows[node] = {count_cell(node),
                            place_name(instance, node),
                            role,
                            count_cell(hub.node),
                            place_name(instance, hub.node),
                            tour,
                            stop};
    };
    assign(hub.node, "hub", "", "");
    for (const int node : hub.direct) assign(node, "direct", "", "");
    for (std::size_t t = 0; t < hub.tours.size(); ++t) {
      for (std::size_t s = 0; s < hub.tours[t].size(); ++s)
        assign(hub.tours[t][s], "tour", count_cell(t + 1), count_cell(s + 1));
    }
  }
  if (instance.hub_sizes.empty()) return listing;
  listing.columns.emplace_back("size");
  for (std::vector<Cell>& row : listing.rows) row.emplace_back("");
  for (const Hub& hub : design.hubs) listing.rows[hub.node].back() = size_name(instance, hub.size);
  return listing;
}

Listing tour_listing(const Briefing& briefing, const Design& design) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  const std::optional<double>& shift = instance.parameters.max_tour_time;
  Listing listing{"Tours",
                  {"hub",
                   {"tour", count},
                   "stops",
                   {"stop_count", count},
                   {"picked_up", flow},
                   {"delivered", flow},
                   {"load", flow},
                   {"capacity", flow},
                   {"capacity_used", share},
                   {"duration", time},
                   {"shift", time},
                   {"shift_used", share},
                   {"cost", money},
                   "vehicle"}};
  for (const RouteFacts& tour : routes_of(briefing.problem, design)) {
    if (tour.tour == 0) continue;
    const std::optional<double> capacity = capacity_of(instance, tour);
    std::vector<std::string> stops;
    for (const int stop : tour.stops) stops.push_back(place_name(instance, stop));
    listing.rows.push_back(
        {place_name(instance, tour.hub), count_cell(tour.tour), fmt::format("{}", fmt::join(stops, " > ")),
         count_cell(stops.size()), number_cell(tour.picked_up), number_cell(tour.delivered),
         number_cell(tour.load), optional_cell(capacity), optional_cell(share_used(tour.load, capacity)),
         number_cell(tour.duration), optional_cell(shift), optional_cell(share_used(tour.duration, shift)),
         number_cell(tour.cost), vehicle_name(instance.fleet, tour.type)});
  }
  if (instance.fleet.empty()) listing.drop_column("vehicle");
  return listing;
}

Listing direct_link_listing(const Briefing& briefing, const Design& design) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  Listing listing{"Direct links",
                  {"hub",
                   "place",
                   {"picked_up", flow},
                   {"delivered", flow},
                   {"vehicles", count},
                   {"duration", time},
                   {"shift", time},
                   {"cost", money},
                   "vehicle"}};
  for (const RouteFacts& link : routes_of(briefing.problem, design)) {
    if (link.tour > 0) continue;
    const bool driven = link.vehicles > 0;
    listing.rows.push_back({place_name(instance, link.hub), place_name(instance, link.stops[0]),
                            number_cell(link.picked_up), number_cell(link.delivered),
                            driven ? number_cell(link.vehicles) : "",
                            driven ? number_cell(link.duration) : "",
                            driven ? optional_cell(instance.parameters.max_tour_time) : "",
                            number_cell(link.cost), driven ? vehicle_name(instance.fleet, link.type) : ""});
  }
  if (instance.fleet.empty()) listing.drop_column("vehicle");
  return listing;
}

Listing hub_listing(const Briefing& briefing, const Design& design) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  Listing listing{"Hubs",
                  {"hub",
                   {"nodes", count},
                   {"direct_links", count},
                   {"tours", count},
                   {"load", flow},
                   {"handled", flow},
                   {"capacity", flow},
                   {"capacity_used", share},
                   {"queue_load", share},
                   {"wait", time},
                   {"blocking", share},
                   {"hub_cost", money},
                   {"handling_cost", money},
                   "size",
                   {"headroom", share}}};
  const std::vector<HubLoad> loads = hub_loads(briefing.problem, design);
  for (std::size_t k = 0; k < loads.size(); ++k) {
    const HubLoad& hub = loads[k];
    const Node node = sized_node(instance, hub.node, hub.size);
    listing.rows.push_back(
        {place_name(instance, hub.node), count_cell(hub.nodes), count_cell(design.hubs[k].direct.size()),
         count_cell(design.hubs[k].tours.size()), number_cell(hub.load), number_cell(hub.handled),
         optional_cell(node.capacity), optional_cell(share_used(hub.handled, node.capacity)),
         optional_cell(queue_load(instance, hub)), hub.wait > 0 ? number_cell(hub.wait) : "",
         node.queue ? number_cell(hub.blocking) : "",
         number_cell(briefing.problem.view().hub_sites[hub.site].cost), number_cell(hub.handling_cost),
         size_name(instance, hub.size), optional_cell(headroom(instance, hub))});
  }
  if (!briefing.problem.has_handling_costs()) listing.drop_column("handling_cost");
  if (instance.hub_sizes.empty()) listing.drop_column("size");
  return listing;
}

Listing cost_listing(const Briefing& briefing, const Explanation& explanation) {
  using enum Quantity;
  Listing listing{"Cost", {"part", {"cost", money}, {"share", share}}};
  const double total = std::accumulate(explanation.cost_parts.begin(), explanation.cost_parts.end(), 0.0);
  // The last part is the assignment of places, which few instances price.
  const std::size_t parts = kCostParts.size() - (briefing.problem.has_assignment_costs() ? 0 : 1);
  for (std::size_t part = 0; part < parts; ++part) {
    const double cost = explanation.cost_parts[part];
    listing.rows.push_back({kCostParts[part], number_cell(cost), optional_cell(share_used(cost, total))});
  }
  if (!briefing.questions.baseline) return listing;
  const Explanation today = briefing.explain(briefing.questions.baseline->solution);
  listing.columns.insert(listing.columns.end(), {{"today", money}, {"saving", money}});
  for (std::size_t part = 0; part < parts; ++part) {
    listing.rows[part].insert(listing.rows[part].end(),
                              {number_cell(today.cost_parts[part]),
                               number_cell(today.cost_parts[part] - explanation.cost_parts[part])});
  }
  return listing;
}

Listing change_listing(const Instance& instance, const Design& today, const Design& design) {
  Listing listing{"Changes", {"change", "place", "from_hub", "to_hub"}};
  const Changes changes = changes_between(today, design, instance.nodes.size());
  for (const int hub : changes.opened) listing.rows.push_back({"open", place_name(instance, hub), "", ""});
  for (const int hub : changes.closed) listing.rows.push_back({"close", place_name(instance, hub), "", ""});
  for (const auto& [hub, from, to] : changes.resized)
    listing.rows.push_back(
        {fmt::format("resize from {} to {}", size_name(instance, from), size_name(instance, to)),
         place_name(instance, hub), "", ""});
  for (const auto& [node, from, to] : changes.transfers)
    listing.rows.push_back(
        {"move", place_name(instance, node), place_name(instance, from), place_name(instance, to)});
  return listing;
}

}  // namespace hubfront
