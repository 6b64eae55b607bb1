#include "report/geojson.hpp"

#include <array>
#include <cmath>

#include "analysis/explain.hpp"
#include "analysis/routes.hpp"
#include "hubfront/error.hpp"
#include "io/instance_json.hpp"
#include "model/globe.hpp"
#include "model/words.hpp"
#include "report/design_listings.hpp"

namespace hubfront {
namespace {

constexpr double kAntimeridian = 180;

/// A longitude from -180 to 180, and a latitude.
using LonLat = std::array<double, 2>;

LonLat lon_lat_of(const Node& node) {
  return {std::remainder(node.lon.value_or(0), 2 * kAntimeridian), node.lat.value_or(0)};
}

/// Each leg goes the short way round. Where one crosses the antimeridian, the line ends and another begins.
std::vector<std::vector<LonLat>> cut_at_antimeridian(const std::vector<LonLat>& path) {
  std::vector<std::vector<LonLat>> lines{{path[0]}};
  for (std::size_t i = 1; i < path.size(); ++i) {
    const LonLat from = lines.back().back();
    LonLat to = path[i];
    const bool wraps = std::abs(to[0] - from[0]) > kAntimeridian;
    if (wraps && std::abs(to[0]) == kAntimeridian) {
      to[0] = -to[0];  // It is the same place, on the near side.
    } else if (wraps) {
      const double edge = std::copysign(kAntimeridian, from[0]);
      const double lat = from[1] + (to[1] - from[1]) * (edge - from[0]) / (to[0] + 2 * edge - from[0]);
      if (from[0] != edge) lines.back().push_back({edge, lat});
      if (lines.back().size() == 1) lines.pop_back();
      lines.push_back({{-edge, lat}});
    }
    lines.back().push_back(to);
  }
  return lines;
}

class Features {
 public:
  Features(const Instance& instance, const Problem& problem) : instance_(instance), problem_(problem) {
    for (int node = 0; node < problem.nodes(); ++node) {
      const Customer& customer = problem.view().customers[node];
      add("Point", lon_lat_of(instance.nodes[node]),
          {{"kind", "node"},
           {"node", node},
           {"name", place_name(instance, node)},
           {"role", "unused"},
           {"hub", nullptr},
           {"sent", customer.out},
           {"received", customer.in}});
    }
  }

  void add_hubs(const Explanation& explanation) {
    const std::vector<HubLoad>& hubs = explanation.hubs;
    for (std::size_t k = 0; k < hubs.size(); ++k) {
      const HubLoad& hub = hubs[k];
      OrderedJson& properties = assign(hub.node, "hub", hub.node);
      properties.update(
          {{"load", hub.load}, {"handled", hub.handled}, {"wait", hub.wait}, {"blocking", hub.blocking}});
      if (const std::optional<double>& capacity = instance_.nodes[hub.node].capacity)
        properties["capacity"] = *capacity;
      for (std::size_t other = 0; other < k; ++other) {
        const double forward = explanation.hub_flow(other, k);
        const double back = explanation.hub_flow(k, other);
        OrderedJson facts{{"flow", forward + back}, {"flow_forward", forward}, {"flow_back", back}};
        if (problem_.linehaul().count > 0)
          facts.update({{"trucks_forward", explanation.lane(other, k).vehicles},
                        {"trucks_back", explanation.lane(k, other).vehicles}});
        add_line("hub_link", {hubs[other].node, hub.node}, facts);
      }
    }
  }

  void add_route(const RouteFacts& route) {
    std::vector<int> path(route.stops.begin(), route.stops.end());
    for (const int stop : path) assign(stop, route.tour > 0 ? "tour" : "direct", route.hub);
    path.push_back(route.hub);
    OrderedJson facts{{"flow", route.picked_up + route.delivered},
                      {"picked_up", route.picked_up},
                      {"delivered", route.delivered},
                      {"load", route.load},
                      {"cost", route.cost}};
    if (route.vehicles > 0) facts.update({{"vehicles", route.vehicles}, {"duration", route.duration}});
    if (route.vehicles > 0 && !instance_.fleet.empty())
      facts["vehicle"] = vehicle_name(instance_.fleet, route.type);
    if (route.tour == 0) return add_line("direct_link", path, facts);
    path.insert(path.begin(), route.hub);
    facts.update({{"tour", route.tour}, {"leg_flows", leg_flows(problem_, route)}});
    if (const std::optional<double> capacity = capacity_of(instance_, route)) facts["capacity"] = *capacity;
    add_line("tour", path, facts);
  }

  /// A GIS shows only the properties of features, so each has the units.
  std::string finish() {
    const OrderedJson units = units_json(instance_.units);
    for (OrderedJson& feature : features_) {
      for (const auto& unit : units.items()) feature["properties"][unit.key() + "_unit"] = unit.value();
    }
    return OrderedJson{{"type", "FeatureCollection"}, {"features", features_}}.dump(
               -1, ' ', false, OrderedJson::error_handler_t::replace) +
           "\n";
  }

 private:
  void add(const char* type, const OrderedJson& coordinates, const OrderedJson& properties) {
    features_.push_back({{"type", "Feature"},
                         {"geometry", {{"type", type}, {"coordinates", coordinates}}},
                         {"properties", properties}});
  }

  OrderedJson& assign(int node, const char* role, int hub) {
    OrderedJson& properties = features_[node]["properties"];
    properties.update({{"role", role}, {"hub", place_name(instance_, hub)}});
    return properties;
  }

  /// The path ends at a hub.
  void add_line(const char* kind, const std::vector<int>& path, const OrderedJson& facts) {
    std::vector<LonLat> positions;
    for (const int node : path) positions.push_back(lon_lat_of(instance_.nodes[node]));
    const std::vector<std::vector<LonLat>> lines = cut_at_antimeridian(positions);
    OrderedJson properties{{"kind", kind}, {"hub", place_name(instance_, path.back())}, {"nodes", path}};
    properties.update(facts);
    if (lines.size() == 1) return add("LineString", lines[0], properties);
    add("MultiLineString", lines, properties);
  }

  const Instance& instance_;
  const Problem& problem_;
  OrderedJson features_ = OrderedJson::array();
};

}  // namespace

std::string network_geojson(const Instance& instance, const Problem& problem, const Design& design) {
  if (!all_on_globe(instance))
    throw InputError(
        "GeoJSON needs lat and lon for every node, and this instance lacks them; SVG needs none");
  Features features(instance, problem);
  features.add_hubs(explain(problem, design));
  for (const RouteFacts& route : routes_of(problem, design)) features.add_route(route);
  return features.finish();
}

}  // namespace hubfront
