// The names under which files and the command line know the fields of an instance.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/key.hpp"

namespace hubfront {

/// The rows of key_table.cpp, in the order in which the help and the files list them.
const std::vector<Key<Parameters>>& parameter_keys();
const std::vector<Key<Node>>& node_keys();
const std::vector<Key<VehicleType>>& vehicle_keys();
const std::vector<Key<HubSize>>& hub_size_keys();

/// Null if the table has no such key.
template <class Owner>
const Key<Owner>* find_key(const std::vector<Key<Owner>>& table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Key<Owner>::name);
  return found == table.end() ? nullptr : &*found;
}

/// A member that files know by a name.
template <class Owner, class Value>
struct NamedField {
  const char* name;
  Value Owner::*field;
};

inline constexpr std::array<NamedField<Instance, Matrix>, 4> kMatrixKeys{{
    {"flow", &Instance::flow},
    {"unit_cost", &Instance::unit_cost},
    {"link_cost", &Instance::link_cost},
    {"travel_time", &Instance::travel_time},
}};

/// The matrices whose cells cannot be fuzzy.
inline constexpr std::array<NamedField<Instance, Matrix>, 2> kCrispMatrixKeys{{
    {"distance", &Instance::distance},
    {"assignment_cost", &Instance::assignment_cost},
}};

/// Both lists together.
inline std::vector<NamedField<Instance, Matrix>> all_matrix_keys() {
  std::vector<NamedField<Instance, Matrix>> keys(kMatrixKeys.begin(), kMatrixKeys.end());
  keys.insert(keys.end(), kCrispMatrixKeys.begin(), kCrispMatrixKeys.end());
  return keys;
}

inline constexpr std::array<NamedField<Instance, std::vector<VehicleType>>, 2> kFleetKeys{{
    {"fleet", &Instance::fleet},
    {"linehaul", &Instance::linehaul},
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

inline std::vector<std::string> parameter_names() { return key_names({}, parameter_keys()); }
inline std::vector<std::string> node_key_names() { return key_names({}, node_keys()); }

const char* to_string(Approximation approximation);
/// Throws InputError for an unknown word.
Approximation parse_approximation(std::string_view word);

/// The number of hubs that an instance asks for, or the least and the most.
struct HubRange {
  int least;
  std::optional<int> most;
};

/// Reads "5" or "3-8". Throws InputError.
HubRange parse_hub_range(std::string_view text);
/// "5" or "3 to 8", for messages.
std::string hub_range_text(int least, int most);
std::string hub_range_text(const Instance& instance);
/// "1 hub", "5 hubs" or "3 to 8 hubs".
std::string counted_hubs(int least, int most);
inline int most_hubs(const Instance& instance) { return instance.max_hubs.value_or(instance.hubs); }

/// Sets one parameter from the text of its value. Throws InputError.
void set_parameter(Parameters& parameters, std::string_view key, std::string_view value);

}  // namespace hubfront
