// Carries out a sowing.
#pragma once

#include "engine/sowing/crossover.hpp"
#include "engine/sowing/handover.hpp"
#include "engine/sowing/seed_genes.hpp"
#include "engine/sowing/sizing.hpp"
#include "engine/walk/walk.hpp"

namespace hubfront {

/// A sowing asks whether it should stop once in this many exchanges.
inline constexpr int kExchangesPerPoll = 4;

/// Sets the weights of a seed, and the value of each site as a hub.
template <class Workgroup>
HUBFRONT_KERNEL void weigh_sites(const Workgroup& workgroup, const ProblemView& problem, const Sowing& sowing,
                                 Seed& seed) {
  // With weights up to this, no sum of the estimate leaves the range of a float.
  constexpr double kMostWeight = 0x1p12;
  constexpr double kLn2 = 0.6931471805599453;
  seed.cost_weight = ranking_value(lane_min(sowing.cost_weight * problem.ranking.cost_unit, kMostWeight));
  // The smooth maximum is log2 of the trips' weight over the sharpness, and a node has two legs in that
  // weight.
  const LocationView& location = problem.location;
  const double reach_per_time =
      location.delay_scale > 0 ? location.delay_scale : kLn2 * location.sharpness / 2;
  seed.time_weight =
      ranking_value(lane_min(sowing.time_weight * problem.ranking.time_unit / reach_per_time, kMostWeight));
  for (int node = workgroup.rank(); node < problem.nodes; node += workgroup.size()) {
    const HubSite& site = problem.hub_sites[node];
    const double value = sowing.cost_weight * site.cost - sowing.social_weight * site.social;
    seed.row(kSiteValue)[node] = static_cast<float>(lane_max(lane_min(value, kRankingRange), -kRankingRange));
  }
}

/// Takes the parent apart, and makes the crossover and the handover. The donor is read only for a crossover.
template <class Workgroup>
HUBFRONT_KERNEL void begin_sowing(const Workgroup& workgroup, const ProblemView& problem,
                                  const SowingLimits& limits, const Sowing& sowing, const Gene* parent,
                                  const Gene* donor, const Walk& walk, Seed& seed) {
  seed.random_state = static_cast<std::uint32_t>(walk.key >> 32);
  seed.kept_open = seed.kept_closed = kNone;
  weigh_sites(workgroup, problem, sowing, seed);
  read_source(workgroup, problem, seed, parent, false);
  if (sowing.crossover != Crossover::none) read_source(workgroup, problem, seed, donor, true);
  if (sowing.crossover == Crossover::routes) cross_routes(workgroup, seed);
  seed.exchanged = sowing.crossover == Crossover::hub && cross_hub(workgroup, problem, limits, seed);
  if (sowing.handover && hand_over(workgroup, problem, limits, seed)) seed.exchanged = true;
}

/// Whether a sowing has had all its exchanges, or was asked to stop. It calls `stop_requested` only now and
/// then.
template <class Stop>
HUBFRONT_KERNEL bool sowing_is_over(const Sowing& sowing, const Seed& seed, const Stop& stop_requested) {
  return seed.steps_done >= sowing.steps() ||
         (seed.steps_done % kExchangesPerPoll == kExchangesPerPoll - 1 && stop_requested());
}

/// Makes the next exchange, unless the sowing is `over` or ends for want of a good one. Once it has ended,
/// the allocation is estimated if the hubs have changed.
template <class Workgroup>
HUBFRONT_KERNEL void take_step(const Workgroup& workgroup, const ProblemView& problem,
                               const SowingLimits& limits, const Sowing& sowing, bool over, Seed& seed) {
  const auto is_none = [](const Exchange& exchange) {
    return exchange.slot == kNone && exchange.site == kNone;
  };
  const bool by_estimate = !over && seed.steps_done >= sowing.random_exchanges;
  Exchange exchange{0, kNone, kNone};
  if (!over && !by_estimate) {
    exchange = random_exchange(workgroup.team(), problem, limits, sowing.stays_near, seed);
    seed.kept_open = exchange.site;
    seed.kept_closed = exchange.slot == kNone ? kNone : seed.hubs[exchange.slot].node;
  }
  if (by_estimate || (is_none(exchange) && seed.exchanged))
    estimate_allocation(workgroup, problem, seed, sowing.reallocation == Reallocation::to_any);
  if (by_estimate) exchange = best_exchange(workgroup, problem, limits, sowing, seed);
  seed.ended = is_none(exchange) || (by_estimate && seed.exchanged && !(exchange.value < 0));
  if (seed.ended) return;
  make_exchange(workgroup, seed, exchange.slot, exchange.site);
  seed.exchanged = true;
  ++seed.steps_done;
}

/// Sizes the hubs and writes the genes, with a team for each hub. The routes must have their hubs.
template <class Workgroup>
HUBFRONT_KERNEL void write_seed(const Workgroup& workgroup, const ProblemView& problem, const Sowing& sowing,
                                const Seed& seed, Gene* genes) {
  share_among_teams(workgroup, seed.hub_count, [&](int slot) {
    measure_hub(workgroup.team(), problem, seed, slot);
    if (problem.hub_sizes > 0) choose_size(workgroup.team(), problem, sowing, seed, slot);
  });
  for (int q = workgroup.rank(); q < problem.nodes; q += workgroup.size()) genes[q] = kUnusedGene;
  workgroup.sync();  // Every hub has its length and its size.
  share_among_teams(workgroup, seed.hub_count,
                    [&](int slot) { write_hub(workgroup.team(), problem, seed, slot, genes); });
}

/// Writes the genes of a seed whose sowing has just ended, and focuses its walk on the hubs that have
/// changed.
template <class Workgroup>
HUBFRONT_KERNEL void finish_sowing(const Workgroup& workgroup, const ProblemView& problem,
                                   const Sowing& sowing, const Seed& seed, Gene* genes, Walk& walk) {
  place_routes(workgroup, problem, seed, seed.exchanged ? sowing.reallocation : Reallocation::inherit);
  write_seed(workgroup, problem, sowing, seed, genes);
  focus_on_seed(workgroup, seed, walk.neighbourhood);
}

/// Turns the parent in `genes` into the seed. `seed` is scratch memory.
template <class Workgroup, class Stop>
HUBFRONT_KERNEL void sow(const Workgroup& workgroup, const ProblemView& problem, const SowingLimits& limits,
                         const Sowing& sowing, const Gene* donor, Seed seed, Gene* genes, Walk& walk,
                         const Stop& stop_requested) {
  if (sowing.is_idle()) return;
  begin_sowing(workgroup, problem, limits, sowing, genes, donor, walk, seed);
  while (!seed.ended)
    take_step(workgroup, problem, limits, sowing, sowing_is_over(sowing, seed, stop_requested), seed);
  finish_sowing(workgroup, problem, sowing, seed, genes, walk);
}

}  // namespace hubfront
