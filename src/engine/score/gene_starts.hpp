// Finds where the hubs and the routes of a design start in its row of genes.
#pragma once

#include "engine/portable/team.hpp"
#include "engine/tables/view.hpp"

namespace hubfront {

/// A hub or a route.
struct GeneStart {
  int position;
  int slot;   ///< The slot of the hub, or of the route's hub.
  int route;  ///< The number of routes before it.
};

/// Calls `on_hub` or `on_route` with each start among the first `used` genes, and returns the number of
/// routes. The member whose rank is the position, modulo the size of the team, makes the call.
template <class Team, class OnHub, class OnRoute>
HUBFRONT_KERNEL int for_each_start(const Team& team, const Gene* genes, int used, const OnHub& on_hub,
                                   const OnRoute& on_route) {
  int hubs = 0;
  int routes = 0;
  for (int q = team.rank(); q - team.rank() < used; q += Team::kSize) {
    const Gene gene = q < used ? genes[q] : Gene{0};
    const bool starts_route = is_flagged(gene) && !is_hub(gene);
    const unsigned hubs_here = team.ballot(is_hub(gene));
    const unsigned routes_here = team.ballot(starts_route);
    const int hubs_before = hubs + votes_before(team, hubs_here);
    const int routes_before = routes + votes_before(team, routes_here);
    if (is_hub(gene)) on_hub(GeneStart{q, hubs_before, routes_before});
    if (starts_route) on_route(GeneStart{q, hubs_before - 1, routes_before});
    hubs += count_bits(hubs_here);
    routes += count_bits(routes_here);
  }
  return routes;
}

}  // namespace hubfront
