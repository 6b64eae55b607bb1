// Brings all the times of an imported instance to one unit.
#pragma once

#include <map>

#include "hubfront/instance.hpp"
#include "import/durations.hpp"
#include "io/input.hpp"

namespace hubfront {

/// The units that the tables name.
struct TimeUnits {
  std::optional<TimeUnit> travel;
  std::map<std::string, std::optional<TimeUnit>> of_nodes;  ///< See NodeTable::time_units.
  /// Whether the user has named the unit of the instance. A time with no unit is then in that.
  bool is_chosen;

  [[nodiscard]] std::optional<TimeUnit> of(const std::string& key) const {
    return of_nodes.contains(key) ? of_nodes.at(key) : std::nullopt;
  }
};

/// Throws InputError where two times may be in different units.
void convert_times(const TimeUnits& units, const TextOptions& text, Instance& instance);

}  // namespace hubfront
