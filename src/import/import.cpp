#include "import/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "hubfront/error.hpp"
#include "import/matching.hpp"
#include "model/validate.hpp"

namespace hubfront {
namespace {

constexpr double kEarthRadiusKm = 6371.0088;
constexpr double kRoadSpeed = 60;

/// Of a worksheet or a long table's column, in the order of kMatrixKeys.
const std::array<std::vector<std::string>, kMatrixKeys.size()> kUsualNames{{
    {"flow", "flows", "w", "demand", "volume", "od", "tonnes", "tons", "trips"},
    {"unitcost", "unitcosts", "cost", "costs", "c", "distance", "distances"},
    {"linkcost", "linkcosts", "fixedcost", "fixedlinkcost", "g"},
    {"traveltime", "traveltimes", "time", "times", "t", "duration"},
}};

double great_circle_km(const Node& a, const Node& b) {
  const auto radians = [](const std::optional<double>& degrees) {
    return degrees.value_or(0) * std::numbers::pi / 180;
  };
  const double north = std::sin((radians(b.lat) - radians(a.lat)) / 2);
  const double east = std::sin((radians(b.lon) - radians(a.lon)) / 2);
  const double chord = north * north + std::cos(radians(a.lat)) * std::cos(radians(b.lat)) * east * east;
  return 2 * kEarthRadiusKm * std::asin(std::min(1.0, std::sqrt(chord)));
}

double straight_line(const Node& a, const Node& b) {
  return std::hypot(a.x.value_or(0) - b.x.value_or(0), a.y.value_or(0) - b.y.value_or(0));
}

/// Unit costs where they are missing; travel times where both are missing, or a speed is given.
void derive_from_distance(const ImportRequest& request, Instance& instance) {
  const std::vector<Node>& nodes = instance.nodes;
  const bool on_globe = std::all_of(nodes.begin(), nodes.end(), [](const Node& node) { return node.lat; });
  const bool on_plane = std::all_of(nodes.begin(), nodes.end(), [](const Node& node) { return node.x; });
  const bool costs = instance.unit_cost.mode.empty();
  const bool times = instance.travel_time.mode.empty() && (costs || request.speed);
  const TextOptions& text = request.options.text;
  if (request.cost_rate && !costs)
    throw InputError("--cost-rate derives unit costs from coordinates, so it cannot go with --unit-cost");
  if (request.speed && !times)
    throw InputError("--speed derives travel times from coordinates, so it cannot go with --travel-time");
  if (!costs && !times) {
    if (instance.travel_time.mode.empty())
      text.tell(
          "note: there are no travel times, so they are 0; give --travel-time, or --speed to derive them "
          "from coordinates");
    return;
  }
  if (!on_globe && !on_plane) {
    throw InputError(fmt::format(
        "{}: give --nodes a table with lat and lon, or x and y, for every node",
        costs ? "there is no --unit-cost, so it must come from distances" : "--speed needs distances"));
  }
  const double rate = request.cost_rate.value_or(1);
  const double speed = request.speed.value_or(on_globe ? kRoadSpeed : 1);
  if (rate < 0 || speed <= 0)
    throw InputError("--cost-rate must not be negative, and --speed must be above 0");
  for (const Node& from : nodes) {
    for (const Node& to : nodes) {
      const double distance = on_globe ? great_circle_km(from, to) : straight_line(from, to);
      if (costs) instance.unit_cost.mode.push_back(distance * rate);
      if (times) instance.travel_time.mode.push_back(distance / speed);
    }
  }
  const char* measure = on_globe ? "great-circle distance in km" : "straight-line distance";
  const auto say = [&](const std::string& sentence) {
    text.tell("note: " + sentence);
    instance.description += (instance.description.empty() ? "" : "; ") + sentence;
  };
  if (costs) say(fmt::format("unit_cost is derived as {} times {} (--cost-rate)", measure, rate));
  if (times) say(fmt::format("travel_time is derived as {} over {} (--speed)", measure, speed));
}

}  // namespace

Instance import_instance(const ImportRequest& request) {
  Instance instance;
  request.overrides.apply(instance);
  std::array<std::optional<PairTable>, kMatrixKeys.size()> tables;
  std::vector<const PairTable*> given;
  for (std::size_t m = 0; m < tables.size(); ++m) {
    if (!request.matrices[m]) continue;
    const Sheet sheet = request.matrices[m](kUsualNames[m]);
    std::optional<PairTable> table = read_long_table(sheet, kUsualNames[m], request.options);
    given.push_back(&tables[m].emplace(table ? std::move(*table) : read_grid(sheet, request.options)));
  }
  NodeTable nodes = request.nodes
                        ? read_node_table(request.nodes({"nodes", "cities", "places", "locations", "sites"}),
                                          request.options)
                        : nodes_from_labels(given);
  if (nodes.nodes[0].name.empty()) {  // A node table with no names is in the order of the matrices.
    const NodeTable labelled = nodes_from_labels(given);
    for (std::size_t i = 0; i < nodes.nodes.size() && labelled.nodes.size() == nodes.nodes.size(); ++i)
      nodes.nodes[i].name = labelled.nodes[i].name;
    if (!labelled.nodes[0].name.empty())
      request.options.text.tell(fmt::format(
          "warning: {}: there is no column of names, so the rows are taken to be in the order of {}",
          nodes.source, labelled.source));
  }
  for (std::size_t m = 0; m < tables.size(); ++m) {
    if (const std::optional<PairTable>& table = tables[m])
      instance.*kMatrixKeys[m].field = align(*table, nodes, m == 0, request.options.text);
    tables[m].reset();
  }
  instance.nodes = std::move(nodes.nodes);
  derive_from_distance(request, instance);
  Problems problems;
  if (instance.hubs == 0)
    problems.add("hubs", "the tables do not say how many hubs to open; give that with --hubs");
  check_instance(instance, problems);
  problems.throw_if_any(nodes.source);
  return instance;
}

}  // namespace hubfront
