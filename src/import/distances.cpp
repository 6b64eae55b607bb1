#include "import/distances.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"
#include "import/durations.hpp"
#include "model/flags.hpp"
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
  refuse_both(rates.cost_rate, flags::kCostRate, "unit costs", instance.unit_cost, flags::kUnitCost);
  refuse_both(rates.vehicle_km_cost, flags::kVehicleKmCost, "link costs", instance.link_cost,
              flags::kLinkCost);
  refuse_both(rates.speed, flags::kSpeed, "travel times", instance.travel_time, flags::kTravelTime);
  if (rates.speed == 0) throw InputError(fmt::format("{} must be above 0", flags::kSpeed));
  if (rates.detour.value_or(1) < 1) {
    throw InputError(
        fmt::format("{}: {} is below 1, but no road is shorter than the straight line; 1.3 adds 30%",
                    flags::kDetour, rates.detour.value_or(1)));
  }
}

/// The default speed gives hours, so it cannot serve an instance that names another unit.
double road_speed(Units& units) {
  if (units.time.empty()) units.time = "h";
  if (time_unit_of(units.time) == kHourUnit) return kRoadSpeedKmPerHour;
  throw InputError(fmt::format(
      "the default speed is in km an hour, but the unit of time is {}; give {} in km for each such unit",
      in_quotes(units.time), flags::kSpeed));
}

}  // namespace

void derive_from_distance(const DistanceRates& rates, const TextOptions& text, Instance& instance) {
  check_rates(rates, instance);
  const bool costs = instance.unit_cost.mode.empty();
  const bool links = rates.vehicle_km_cost.has_value();
  const bool times = instance.travel_time.mode.empty() && (costs || rates.speed);
  if (!times && instance.travel_time.mode.empty()) {
    text.tell(Severity::note,
              fmt::format(
                  "there are no travel times, so they are 0; give {}, or {} to derive them from coordinates",
                  flags::kTravelTime, flags::kSpeed));
  }
  if (!costs && !links && !times) {
    if (rates.detour)
      throw InputError(
          fmt::format("{} lengthens the distances between coordinates, but nothing is derived from those",
                      flags::kDetour));
    return;
  }
  const std::vector<Node>& nodes = instance.nodes;
  const bool on_globe = all_on_globe(instance);
  if (!on_globe && !std::ranges::all_of(nodes, [](const Node& node) { return node.x.has_value(); })) {
    throw InputError(
        fmt::format("{}: give {} a table with lat and lon, or x and y, for every node",
                    costs   ? fmt::format("there is no {}, so it must come from distances", flags::kUnitCost)
                    : links ? fmt::format("{} needs distances", flags::kVehicleKmCost)
                            : fmt::format("{} needs distances", flags::kSpeed),
                    flags::kNodes));
  }
  // A rate of 1 for each unit of flow would drown what the vehicles cost.
  const double cost_rate = rates.cost_rate.value_or(links ? 0 : 1);
  const double speed = rates.speed ? *rates.speed : times && on_globe ? road_speed(instance.units) : 1;
  const double detour = rates.detour.value_or(1);
  instance.distance_rule.factor = detour;
  if (costs) instance.unit_cost.per_distance = cost_rate;
  if (links) instance.link_cost.per_distance = rates.vehicle_km_cost.value_or(0);
  if (times) instance.travel_time.per_distance = 1 / speed;
  std::string measure = on_globe ? "great-circle distance in km" : "straight-line distance";
  if (rates.detour) measure += fmt::format(" times {} ({})", detour, flags::kDetour);
  const auto say = [&](const char* matrix, const char* operation, double rate, const char* flag) {
    const std::string sentence =
        fmt::format("{} is derived as {} {} {} ({})", matrix, measure, operation, rate, flag);
    text.tell(Severity::note, sentence);
    instance.description += (instance.description.empty() ? "" : "; ") + sentence;
  };
  if (costs) say("unit_cost", "times", cost_rate, flags::kCostRate);
  if (links) say("link_cost", "times", rates.vehicle_km_cost.value_or(0), flags::kVehicleKmCost);
  if (times) say("travel_time", "over", speed, flags::kSpeed);
}

}  // namespace hubfront
