// A VRPLIB solution: a line for each route of a design with one hub, and then its cost. Stops are 0-based
// indices.
#pragma once

#include <string>
#include <string_view>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

struct SolutionFile {
  std::string source;
  Hub routes;  ///< The file does not name the hub's node.

  /// The hub is the one candidate that is on no route, apart from unused sites. Throws InputError.
  [[nodiscard]] Design design(const Instance& instance) const;
};

bool is_solution_file(std::string_view text);
/// Throws InputError.
SolutionFile parse_solution_file(std::string_view text, const std::string& source);
std::string vrplib_solution(const Solution& solution);

}  // namespace hubfront
