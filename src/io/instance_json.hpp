// The instance file.
#pragma once

#include <string>
#include <string_view>

#include "hubfront/instance.hpp"
#include "io/json.hpp"

namespace hubfront {

inline constexpr int kInstanceVersion = 2;

/// Throws InputError if the text is no instance file at all; records every other problem, and reads on.
/// `hubs` stays 0 if the file leaves it out.
Instance parse_instance_json(std::string_view text, const std::string& source, InputErrors& errors);

Parameters read_parameters(const Json& object, const std::string& place, InputErrors& errors);
Node read_node(const Json& object, const std::string& place, InputErrors& errors);
/// Reads the lists of vehicles, and the matrices that are not written out, as far as the document has them.
void read_lists_and_rates(const Json& document, Instance& instance, InputErrors& errors);

std::string instance_json(const Instance& instance);
/// It leaves out the keys that are left to `rules`.
OrderedJson parameters_json(const Parameters& parameters);
/// An object with the units that are named.
OrderedJson units_json(const Units& units);

}  // namespace hubfront
