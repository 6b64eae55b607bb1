#include "import/distances.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"
#include "import/durations.hpp"
#include "model/globe.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr double kRoadSpeedKmPerHour = 60;

void check_rates(const DistanceRates& rates, const Instance& instance) {
  const auto refuse_both = [](const std::optional<double>& rate, const char* flag, const char* what,
                              const Matrix& given, const char* table) {
    if (rate && !given.mode.empty())
      throw InputError(
          fmt::format("{} derives {} from coordinates, so it cannot go with {}", flag, what, table));
    if (rate.value_or(0) < 0) throw InputError(fmt::format("{} must not be negative", flag));
  };
  refuse_both(rates.cost_rate, "--cost-rate", "unit costs", instance.unit_cost, "--unit-cost");
  refuse_both(rates.vehicle_km_cost, "--vehicle-km-cost", "link costs", instance.link_cost, "--link-cost");
  refuse_both(rates.speed, "--speed", "travel times", instance.travel_time, "--travel-time");
  if (rates.speed == 0) throw InputError("--speed must be above 0");
  if (rates.detour.value_or(1) < 1) {
    throw InputError(
        fmt::format("--detour: {} is below 1, but no road is shorter than the straight line; 1.3 adds 30%",
                    rates.detour.value_or(1)));
  }
}

/// The default speed gives hours, so it cannot serve an instance that names another unit.
double road_speed(Units& units) {
  if (units.time.empty()) units.time = "h";
  if (time_unit_of(units.time) == kHourUnit) return kRoadSpeedKmPerHour;
  throw InputError(fmt::format(
      "the default speed is in km an hour, but the unit of time is {}; give --speed in km for each such unit",
      in_quotes(units.time)));
}

}  // namespace

void derive_from_distance(const DistanceRates& rates, const TextOptions& text, Instance& instance) {
  check_rates(rates, instance);
  const bool costs = instance.unit_cost.mode.empty();
  const bool links = rates.vehicle_km_cost.has_value();
  const bool times = instance.travel_time.mode.empty() && (costs || rates.speed);
  if (!times && instance.travel_time.mode.empty()) {
    text.tell(Severity::note,
              "there are no travel times, so they are 0; give --travel-time, or --speed to derive them from "
              "coordinates");
  }
  if (!costs && !links && !times) {
    if (rates.detour)
      throw InputError(
          "--detour lengthens the distances between coordinates, but nothing is derived from those");
    return;
  }
  const std::vector<Node>& nodes = instance.nodes;
  const bool on_globe = all_on_globe(instance);
  if (!on_globe && !std::ranges::all_of(nodes, [](const Node& node) { return node.x.has_value(); })) {
    throw InputError(fmt::format("{}: give --nodes a table with lat and lon, or x and y, for every node",
                                 costs   ? "there is no --unit-cost, so it must come from distances"
                                 : links ? "--vehicle-km-cost needs distances"
                                         : "--speed needs distances"));
  }
  // A rate of 1 for each unit of flow would drown what the vehicles cost.
  const double cost_rate = rates.cost_rate.value_or(links ? 0 : 1);
  const double speed = rates.speed ? *rates.speed : times && on_globe ? road_speed(instance.units) : 1;
  const double detour = rates.detour.value_or(1);
  for (const Node& from : nodes) {
    for (const Node& to : nodes) {
      const double distance = detour * distance_between(from, to, on_globe);
      if (costs) instance.unit_cost.mode.push_back(distance * cost_rate);
      if (links) instance.link_cost.mode.push_back(distance * rates.vehicle_km_cost.value_or(0));
      if (times) instance.travel_time.mode.push_back(distance / speed);
    }
  }
  std::string measure = on_globe ? "great-circle distance in km" : "straight-line distance";
  if (rates.detour) measure += fmt::format(" times {} (--detour)", detour);
  const auto say = [&](const char* matrix, const char* operation, double rate, const char* flag) {
    const std::string sentence =
        fmt::format("{} is derived as {} {} {} ({})", matrix, measure, operation, rate, flag);
    text.tell(Severity::note, sentence);
    instance.description += (instance.description.empty() ? "" : "; ") + sentence;
  };
  if (costs) say("unit_cost", "times", cost_rate, "--cost-rate");
  if (links) say("link_cost", "times", rates.vehicle_km_cost.value_or(0), "--vehicle-km-cost");
  if (times) say("travel_time", "over", speed, "--speed");
}

}  // namespace hubfront
