// Small helpers for text that people type and read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hubfront/instance.hpp"

namespace hubfront {

std::string_view trim(std::string_view text);

/// The finite number that the whole text spells, with a decimal point and in any locale.
std::optional<double> parse_number(std::string_view text);

/// The text with control characters spelled out, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// The text in quotation marks, printable and cut to a length that suits a message.
std::string in_quotes(std::string_view text);

/// The index of the known word that is spelled most like this one. There must be one.
std::size_t nearest_word(std::string_view word, const std::vector<std::string>& known);

/// `unknown KIND "word"`, followed by the likely spelling, or else by all the known words.
std::string unknown_word(std::string_view kind, std::string_view word, const std::vector<std::string>& known);

/// With thousands grouped, and at least this many significant digits unless it is whole.
std::string readable(double value, int digits = 6);

/// "1 hub" or "3 hubs".
std::string counted(std::size_t count, std::string_view noun);

/// "a", "a and b" or "a, b and c", with any word for "and".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction);

/// The first few items in that form, and then a count of the rest.
std::string some_of(std::vector<std::string> items, std::size_t most = 5);

/// A spreadsheet's name for a 0-based column: "A", "B", and after "Z" "AA".
std::string column_letters(int column);

/// A node's own name, or "node 3" if it has none. It is left for a format to escape.
std::string place_name(const Instance& instance, int node);

/// The same, fit for a terminal.
std::string node_label(const Instance& instance, int node);

/// The own name of a type of vehicle, or "type 1" for the first if it has none. It is empty if there is no
/// list.
std::string vehicle_name(const std::vector<VehicleType>& types, int type);

/// What reports call the size of a hub. It is empty if the hub has none.
std::string size_name(const Instance& instance, std::optional<int> size);

}  // namespace hubfront
