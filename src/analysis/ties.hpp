// How each node of a design is tied to its hub, and what each hub then handles.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "engine/tables/problem.hpp"
#include "hubfront/design.hpp"

namespace hubfront {

struct HubLoad {
  int node;
  int nodes;       ///< That it serves, itself included.
  double load;     ///< O + D of those nodes.
  double handled;  ///< Their flow, as its capacity counts it.
  double arrivals;
  double wait;  ///< In its queue and in sorting.
  double blocking;
  bool over_blocking_limit;
  bool over_capacity;
  HubTotals<Flow> totals;
  double handling_cost;
  std::optional<int> size;  ///< The one that the design gives it, or else the one that fits.
  int site;                 ///< See site_of.
};

/// In the order of the design's hubs.
std::vector<HubLoad> hub_loads(const Problem& problem, const Design& design);

/// Gives each hub that has no size the one that fits, if the problem has sizes.
void fill_in_sizes(const Problem& problem, Design& design);

struct Tie {
  int hub = -1;     ///< Index into the design's hubs, or -1 for a site that it leaves out.
  double up = 0;    ///< The time to the hub.
  double down = 0;  ///< The time from it.
  const std::vector<int>* tour = nullptr;  ///< Null unless trips follow a tour.
  std::ptrdiff_t offset = 0;

  [[nodiscard]] bool left_out() const { return hub < 0; }
};

/// One for each node. They point into the design.
std::vector<Tie> ties_of(const Problem& problem, const Design& design);

/// The sites that a design leaves out.
std::vector<int> unused_sites(const Design& design, std::size_t nodes);

/// Calls `visit` with the hub's own node, and then with each node that it serves.
template <class Visit>
void for_each_node(const Hub& hub, const Visit& visit) {
  visit(hub.node);
  std::for_each(hub.direct.begin(), hub.direct.end(), visit);
  for (const std::vector<int>& tour : hub.tours) std::for_each(tour.begin(), tour.end(), visit);
}

}  // namespace hubfront
