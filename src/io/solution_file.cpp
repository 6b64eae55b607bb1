#include "io/solution_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "hubfront/error.hpp"
#include "io/names.hpp"
#include "io/word_stream.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {

bool is_solution_file(std::string_view text) {
  return name_key(trim(text).substr(0, 16)).starts_with("route#");
}

SolutionFile parse_solution_file(std::string_view text, const std::string& source) {
  SolutionFile file{source, {}};
  WordStream lines(text, source);
  for (std::string_view line = lines.next_line(); !line.empty(); line = lines.next_line()) {
    if (!is_solution_file(line)) continue;  // It is the cost, or another figure of the solver.
    std::vector<int> stops;
    WordStream words(line.substr(line.find(':') + 1), source);
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
      const double stop = parse_number(word).value_or(-1);
      if (stop < 0 || stop >= kMaxNodes || stop != std::floor(stop))
        lines.refuse(in_quotes(word) +
                     " is no index of a node; a route is written as \"Route #1: 31 46 35\"");
      stops.push_back(static_cast<int>(stop));
    }
    if (stops.size() == 1) file.routes.direct.push_back(stops[0]);
    if (stops.size() > 1) file.routes.tours.push_back(stops);
  }
  return file;
}

Design SolutionFile::design(const Instance& instance) const {
  std::set<int> stops(routes.direct.begin(), routes.direct.end());
  for (const std::vector<int>& tour : routes.tours) stops.insert(tour.begin(), tour.end());
  std::vector<int> hubs;
  for (int node = 0; node < std::ssize(instance.nodes); ++node) {
    if (!stops.contains(node) && instance.nodes[node].candidate) hubs.push_back(node);
  }
  const auto is_site = [&](int node) { return instance.nodes[node].site_only; };
  if (!std::ranges::all_of(hubs, is_site)) std::erase_if(hubs, is_site);
  if (hubs.size() != 1) {
    throw InputError(fmt::format(
        "{}: the hub is the one candidate that is on no route, but there are {} of those; give the "
        "design as a front, or as a table of names and hubs",
        source, hubs.size()));
  }
  Design design{{{hubs[0], routes.direct, routes.tours}}};
  InputErrors errors;
  check_design(instance, design, "design", errors, HubCount::any);
  errors.throw_if_any(source);
  return design;
}

std::string vrplib_solution(const Solution& solution) {
  const Hub& depot = solution.design.hubs.front();
  std::string text;
  int routes = 0;
  for (const std::vector<int>& tour : depot.tours)
    text += fmt::format("Route #{}: {}\n", ++routes, fmt::join(tour, " "));
  for (const int node : depot.direct) text += fmt::format("Route #{}: {}\n", ++routes, node);
  return text + fmt::format("Cost {}\n", solution.objectives.cost);
}

}  // namespace hubfront
