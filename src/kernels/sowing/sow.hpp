// Carries out a sowing.
#pragma once

#include "kernels/sowing/crossover.hpp"
#include "kernels/sowing/seed_genes.hpp"
#include "kernels/walk.hpp"

namespace hubfront {

/// A sowing asks whether it should stop once in this many exchanges.
inline constexpr int kExchangesPerPoll = 4;

/// Sets the weights of a seed, and the value of each site as a hub.
template <class Team>
HUBFRONT_KERNEL void weigh_sites(const Team& team, const ProblemView& problem, const Sowing& sowing,
                                 Seed& seed) {
  // With weights up to this, no sum of the estimate leaves the range of a float.
  constexpr double kMostWeight = 0x1p12;
  constexpr double kLn2 = 0.6931471805599453;
  seed.cost_weight = ranking_value(lane_min(sowing.cost_weight * problem.ranking.cost_unit, kMostWeight));
  // The smooth maximum is log2 of the trips' weight over the sharpness, and a node has two legs in that
  // weight.
  seed.time_weight = ranking_value(lane_min(
      sowing.time_weight * problem.ranking.time_unit * 2 / (kLn2 * problem.location.sharpness), kMostWeight));
  for (int node = team.rank(); node < problem.nodes; node += Team::kSize) {
    const HubSite& site = problem.hub_sites[node];
    const double value = sowing.cost_weight * site.cost - sowing.social_weight * site.social;
    seed.row(kSiteValue)[node] = static_cast<float>(lane_max(lane_min(value, kRankingRange), -kRankingRange));
  }
}

/// Turns the parent in `genes` into the seed, and focuses its walk on the hubs that have changed. `seed` is
/// scratch memory. The donor is read only for a crossover. Once `stop_requested()`, no more hubs are
/// exchanged.
template <class Team, class Stop>
HUBFRONT_KERNEL void sow(const Team& team, const ProblemView& problem, const Ground& ground,
                         const Sowing& sowing, const Gene* donor, Seed seed, Gene* genes, Walk& walk,
                         const Stop& stop_requested) {
  if (sowing.is_idle()) return;
  seed.random_state = static_cast<std::uint32_t>(walk.key >> 32);
  weigh_sites(team, problem, sowing, seed);
  read_source(team, problem, seed, genes, false);
  if (sowing.crossover != Crossover::none) read_source(team, problem, seed, donor, true);

  if (sowing.crossover == Crossover::routes) cross_routes(team, seed, sowing.most_crossed);
  bool exchanged = sowing.crossover == Crossover::hub && cross_hub(team, problem, seed);
  const bool afresh = sowing.reallocation == Reallocation::to_any;
  bool estimated = false;
  for (int step = 0; step < sowing.random_exchanges + sowing.best_exchanges; ++step) {
    if (step % kExchangesPerPoll == kExchangesPerPoll - 1 && stop_requested()) break;
    estimated = step >= sowing.random_exchanges;
    if (estimated) estimate_allocation(team, problem, seed, afresh);
    const Exchange exchange = estimated ? best_exchange(team, problem, ground, sowing, seed)
                                        : random_exchange(problem, ground, seed);
    if ((exchange.slot == kNone && exchange.site == kNone) ||
        (estimated && exchanged && !(exchange.value < 0)))
      break;
    make_exchange(team, seed, exchange.slot, exchange.site);
    exchanged = true;
    estimated = false;
  }
  if (exchanged && !estimated) estimate_allocation(team, problem, seed, afresh);

  place_routes(team, problem, seed, exchanged ? sowing.reallocation : Reallocation::inherit);
  write_seed(team, problem, seed, genes);
  if (team.rank() == 0) focus_on_seed(seed, walk.neighbourhood);
}

}  // namespace hubfront
