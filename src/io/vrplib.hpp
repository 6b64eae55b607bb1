// VRPLIB: capacitated vehicle routing problems in the layout of TSPLIB, and their solutions.
#pragma once

#include <string>
#include <string_view>

#include "hubfront/design.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

/// Whether the text begins with a keyword, as in "NAME : X-n101-k25".
bool is_vrplib(std::string_view text);

/// Throws InputError, also for any keyword or section whose meaning the model lacks.
Instance parse_vrplib(std::string_view text, const std::string& source);

/// A .sol file: a line for each route of a design with one hub, and then its cost. Stops are 0-based indices.
std::string vrplib_solution(const Solution& solution);

}  // namespace hubfront
