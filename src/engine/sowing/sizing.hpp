// Chooses the sizes of a seed's hubs, once each has its routes. The walk that follows keeps the sizes, and
// moves stops until they fit.
#pragma once

#include <cstdint>

#include "engine/sowing/seed.hpp"
#include "engine/sowing/seed_genes.hpp"
#include "engine/sowing/sowing.hpp"
#include "engine/tables/view.hpp"

namespace hubfront {

/// The flow of a hub and of the stops that the seed gives it.
template <class Team>
HUBFRONT_KERNEL Throughput throughput_of_hub(const Team& team, const ProblemView& problem, const Seed& seed,
                                             int slot) {
  Throughput sum{0, 0};
  for (int r = team.rank(); r < seed.route_count; r += Team::kSize) {
    const SourceRoute& route = seed.routes[r];
    for (int t = 0; route.slot == slot && t < route.count; ++t) {
      const int node = node_of(seed.sources[route.start + t]);
      if (keeps_stop(problem, seed, r, node)) sum = sum + problem.customers[node].throughput;
    }
  }
  return reduce(team, sum, Plus()) + problem.customers[seed.hubs[slot].node].throughput;
}

/// Of the sizes that this flow overloads least, the one that is best by the weights of the sowing.
HUBFRONT_KERNEL int best_size(const ProblemView& problem, const Sowing& sowing, int node,
                              const Throughput& brought) {
  const float load = static_cast<float>(brought.load) / kFullLoad;
  int best = 0;
  std::uint64_t least_excess = 0;
  double least_value = 0;
  HUBFRONT_KEEP_LOOP
  for (int size = 1; size <= problem.hub_sizes; ++size) {
    const int index = site_of(problem, hub_gene(node, size));
    const HubSite& site = problem.hub_sites[index];
    const std::uint64_t excess = excess_of(site.limits, brought.with_routes(0)).flow;
    const double wait =
        rough_wait(problem.ranking, problem.ranking.wait_curves[index], load) * problem.ranking.time_unit;
    const double value = sowing.cost_weight * (site.cost + site.handling_cost(brought.load)) -
                         sowing.social_weight * site.social +
                         sowing.time_weight * wait * 2 / problem.least_hubs;
    if (best > 0 && (excess > least_excess || (excess == least_excess && value >= least_value))) continue;
    best = size;
    least_excess = excess;
    least_value = value;
  }
  return best;
}

/// A random number in [0, 1) that every member of the workgroup can work out by itself.
HUBFRONT_KERNEL float size_draw(const Seed& seed, int purpose) {
  return static_cast<float>(scramble(seed.random_state ^ scramble(static_cast<std::uint32_t>(purpose) + 1)) >>
                            8) *
         0x1p-24F;
}

/// Sets the size of a hub that has been measured. A hub that changes its size counts as disturbed.
template <class Team>
HUBFRONT_KERNEL void choose_size(const Team& team, const ProblemView& problem, const Sowing& sowing,
                                 const Seed& seed, int slot) {
  enum Purpose : int { kRefit, kSpread, kHub, kSize, kPurposes };
  const Throughput brought = throughput_of_hub(team, problem, seed, slot);
  if (team.rank() > 0) return;
  SeedHub& hub = seed.hubs[slot];
  int size = hub.size;
  if (size == 0 || size_draw(seed, slot * kPurposes + kRefit) < sowing.refit_chance ||
      !problem.hub_sites[site_of(problem, hub_gene(hub.node, size))].can_take(brought.with_routes(0))) {
    const double factor = 1 + sowing.size_spread * (2 * size_draw(seed, slot * kPurposes + kSpread) - 1);
    size = best_size(problem, sowing, hub.node,
                     {static_cast<Flow>(factor * static_cast<double>(brought.load)),
                      static_cast<Flow>(factor * static_cast<double>(brought.handled))});
  }
  HUBFRONT_KEEP_LOOP
  for (int resize = 0; resize < sowing.resizes; ++resize) {
    if (to_int(size_draw(seed, resize * kPurposes + kHub) * to_float(seed.hub_count)) != slot) continue;
    size =
        1 + (size + to_int(size_draw(seed, resize * kPurposes + kSize) * to_float(problem.hub_sizes - 1))) %
                problem.hub_sizes;
  }
  if (size != hub.size) hub.disturbance += hub.genes;
  hub.size = size;
}

}  // namespace hubfront
