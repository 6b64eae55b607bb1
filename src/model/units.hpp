// The units that an instance names, and figures that carry them.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "model/keys.hpp"

namespace hubfront {

inline constexpr std::array<NamedField<Units, std::string>, 5> kUnitKeys{{
    {"money", &Units::money},
    {"time", &Units::time},
    {"flow", &Units::flow},
    {"distance", &Units::distance},
    {"period", &Units::period},
}};

inline constexpr std::size_t kLongestUnit = 40;

/// Names one unit, as `--units` gives it. Throws InputError for an unknown quantity.
void set_unit(Units& units, std::string_view quantity, std::string_view unit);

/// Such as "12.5 h", or just the figure if there is no unit.
std::string with_unit(const std::string& figure, const std::string& unit);

/// Such as "wait (h)", or just the heading if there is no unit.
std::string heading_with_unit(const std::string& heading, const std::string& unit);

}  // namespace hubfront
