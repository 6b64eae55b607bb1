// Lengths of time as tables write them, and their units.
#pragma once

#include <optional>
#include <string_view>

namespace hubfront {

struct TimeUnit {
  const char* name;
  double seconds;
  bool operator==(const TimeUnit& other) const { return seconds == other.seconds; }
};

inline constexpr TimeUnit kSecondUnit{"s", 1};
inline constexpr TimeUnit kMinuteUnit{"min", 60};
inline constexpr TimeUnit kHourUnit{"h", 3600};
inline constexpr TimeUnit kDayUnit{"d", 86400};

/// From a word such as "h", "Mins" or "seconds".
std::optional<TimeUnit> time_unit_of(std::string_view word);

/// The hours in "1:30", "1:30:15", "0 days 01:30:00", "1 h 30 min", "5400s" or "PT1H30M". A clock of two
/// parts starts with the unit `first`. A plain number is no duration.
std::optional<double> hours_in(std::string_view text, const TimeUnit& first = kHourUnit);

}  // namespace hubfront
