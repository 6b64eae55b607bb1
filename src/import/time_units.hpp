// Brings all the times of an imported instance to one unit.
#pragma once

#include "hubfront/instance.hpp"
#include "import/durations.hpp"
#include "io/input.hpp"

namespace hubfront {

/// The units that the tables name.
struct TimeUnits {
  std::optional<TimeUnit> travel;
  std::optional<TimeUnit> stop;
  std::optional<TimeUnit> service;
  bool is_chosen;  ///< Whether the user has named the unit of the instance. A time with no unit is then in
                   ///< that.
};

/// Throws InputError where two times may be in different units.
void convert_times(const TimeUnits& units, const TextOptions& text, Instance& instance);

}  // namespace hubfront
