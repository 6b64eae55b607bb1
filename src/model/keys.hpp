// The names under which files and the command line know the fields of an instance.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hubfront/instance.hpp"
#include "model/limits.hpp"

namespace hubfront {

template <class Owner, class Value>
struct Key {
  const char* name;
  Value Owner::*field;
  double least = 0;
  double most = kMaxValue;
};

inline constexpr std::array<Key<Parameters, double>, 9> kNumberParameters{{
    {"hub_discount", &Parameters::hub_discount},
    {"tour_discount", &Parameters::tour_discount},
    {"collection", &Parameters::collection},
    {"distribution", &Parameters::distribution},
    {"employment_weight", &Parameters::employment_weight},
    {"development_weight", &Parameters::development_weight},
    {"arrivals_per_flow", &Parameters::arrivals_per_flow},
    {"optimism", &Parameters::optimism, 0, 1},
    {"confidence", &Parameters::confidence, 0, 1},
}};

inline constexpr std::array<Key<Parameters, std::optional<double>>, 2> kLimitParameters{{
    {"vehicle_capacity", &Parameters::vehicle_capacity},
    {"max_blocking", &Parameters::max_blocking, 0, 1},
}};

inline constexpr std::array<Key<Node, std::optional<double>>, 4> kCoordinateKeys{{
    {"lat", &Node::lat, -90, 90},
    {"lon", &Node::lon, -360, 360},
    {"x", &Node::x, -kMaxValue},
    {"y", &Node::y, -kMaxValue},
}};

inline constexpr std::array<Key<Node, Fuzzy>, 4> kFuzzyNodeKeys{{
    {"hub_cost", &Node::hub_cost},
    {"fixed_jobs", &Node::fixed_jobs},
    {"variable_jobs", &Node::variable_jobs},
    {"economic_value", &Node::economic_value},
}};

inline constexpr std::array<Key<Node, double>, 2> kRateKeys{{
    {"unemployment_rate", &Node::unemployment_rate, 0, 1},
    {"regional_development", &Node::regional_development, 0, 1},
}};

inline constexpr std::array<Key<Instance, Matrix>, 4> kMatrixKeys{{
    {"flow", &Instance::flow},
    {"unit_cost", &Instance::unit_cost},
    {"link_cost", &Instance::link_cost},
    {"travel_time", &Instance::travel_time},
}};

/// The names in `first`, then those of each table.
template <class... Tables>
std::vector<std::string> key_names(std::vector<std::string> first, const Tables&... tables) {
  const auto append = [&](const auto& table) {
    for (const auto& key : table) first.emplace_back(key.name);
  };
  (append(tables), ...);
  return first;
}

std::vector<std::string> parameter_names();
std::vector<std::string> node_key_names();

const char* to_string(TourTime tour_time);
const char* to_string(Approximation approximation);
/// These throw InputError for an unknown word.
TourTime parse_tour_time(std::string_view word);
Approximation parse_approximation(std::string_view word);

/// Why the value is outside [least, most], or nothing if it is inside.
std::optional<std::string> range_fault(double value, double least, double most);

/// Sets one parameter from its text, as `--set` gives it. Throws InputError.
void set_parameter(Parameters& parameters, std::string_view key, std::string_view value);

}  // namespace hubfront
