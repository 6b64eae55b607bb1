#include "report/exports.hpp"

#include <fmt/format.h>

#include <cmath>

#include "hubfront/error.hpp"
#include "io/json.hpp"
#include "model/globe.hpp"
#include "model/words.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

struct Role {
  std::optional<int> hub;  ///< Empty for a site that the design leaves out.
  const char* kind = "unused";
  std::optional<std::pair<std::size_t, std::size_t>> tour_and_stop;  ///< Both count from 1.
};

std::vector<Role> roles_of(const Design& design, std::size_t nodes) {
  std::vector<Role> roles(nodes);
  for (const Hub& hub : design.hubs) {
    roles[hub.node] = {hub.node, "hub", {}};
    for (const int node : hub.direct) roles[node] = {hub.node, "direct", {}};
    for (std::size_t t = 0; t < hub.tours.size(); ++t) {
      for (std::size_t s = 0; s < hub.tours[t].size(); ++s)
        roles[hub.tours[t][s]] = {hub.node, "tour", std::pair(t + 1, s + 1)};
    }
  }
  return roles;
}

}  // namespace

std::string network_geojson(const Instance& instance, const Problem& problem, const Design& design) {
  if (!all_on_globe(instance))
    throw InputError(
        "GeoJSON needs lat and lon for every node, and this instance lacks them; SVG needs none");
  const auto position = [&](int node) {
    return OrderedJson::array(
        {std::remainder(instance.nodes[node].lon.value_or(0), 360), instance.nodes[node].lat.value_or(0)});
  };
  OrderedJson features = OrderedJson::array();
  const auto add = [&](const char* type, const OrderedJson& coordinates, const OrderedJson& properties) {
    features.push_back({{"type", "Feature"},
                        {"geometry", {{"type", type}, {"coordinates", coordinates}}},
                        {"properties", properties}});
  };
  const std::vector<Role> roles = roles_of(design, instance.nodes.size());
  for (int node = 0; node < static_cast<int>(roles.size()); ++node) {
    const std::optional<int> hub = roles[node].hub;
    add("Point", position(node),
        {{"kind", "node"},
         {"node", node},
         {"name", place_name(instance, node)},
         {"role", roles[node].kind},
         {"hub", hub ? OrderedJson(place_name(instance, *hub)) : OrderedJson()}});
  }
  for (const HubLoad& hub : hub_loads(problem, design)) {
    features[hub.node]["properties"].update(
        {{"load", hub.load}, {"wait", hub.wait}, {"blocking", hub.blocking}});
    if (const std::optional<double>& capacity = instance.nodes[hub.node].capacity)
      features[hub.node]["properties"].update({{"handled", hub.handled}, {"capacity", *capacity}});
  }
  const auto add_line = [&](const char* kind, const std::vector<int>& path) {
    OrderedJson coordinates = OrderedJson::array();
    for (const int node : path) coordinates.push_back(position(node));
    add("LineString", coordinates,
        {{"kind", kind}, {"hub", place_name(instance, path.back())}, {"nodes", path}});
  };
  for (const Hub& hub : design.hubs) {
    for (const Hub* other = design.hubs.data(); other != &hub; ++other)
      add_line("hub_link", {other->node, hub.node});
    for (const int node : hub.direct) add_line("direct_link", {node, hub.node});
    for (std::vector<int> tour : hub.tours) {
      tour.insert(tour.begin(), hub.node);
      tour.push_back(hub.node);
      add_line("tour", tour);
    }
  }
  return OrderedJson{{"type", "FeatureCollection"}, {"features", features}}.dump(
             -1, ' ', false, OrderedJson::error_handler_t::replace) +
         "\n";
}

}  // namespace hubfront
