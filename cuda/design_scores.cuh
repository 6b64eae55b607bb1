// The steps of an exact score that whole populations and local archives have in common.
#pragma once

#include "design_kernels.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// One thread solves the queue of a hub whose routes are summed. The results go to place `index` of the
/// arrays.
__device__ __forceinline__ void store_hub_score(const ProblemView& problem, const HubArrays& hubs,
                                                std::size_t index, Gene gene, const HubScore& hub) {
  const HubSite& site = problem.hub_sites[site_of(problem, gene)];
  const double wait = site.time_with(wait_at(site.station, arrivals_of(problem, hub.throughput.load)).time);
  hubs.scores[index] = hub;
  hubs.waits[index] = wait;
  hubs.ends[index] = {node_of(gene), site_of(problem, gene), hub.trips.access.up + wait};
}

/// A warp sums the trips of a design whose hubs are scored, if the problem needs that.
__device__ __forceinline__ TripSums trip_sums_of(const ProblemView& problem, const HubArrays& hubs,
                                                 std::size_t design, const Gene* genes, int used) {
  if (!times_each_node(problem)) return {};
  const std::size_t first = design * problem.most_hubs;
  const auto hub_at = [&](int slot) {
    return HubWait{hubs.ends[first + slot].node, hubs.waits[first + slot]};
  };
  return sum_all_trips(Warp{lane_index()}, problem, genes, used, hub_at,
                       legs_at(problem, hubs.legs + design * hubs.leg_bytes));
}

/// What one hub adds to the score of a design whose hubs are scored. `inflows` are the design's own.
__device__ __forceinline__ HubShare share_of(const ProblemView& problem, const HubArrays& hubs,
                                             std::size_t design, int hub_count, int slot,
                                             const Flow* inflows) {
  const std::size_t first = design * problem.most_hubs;
  return hub_share(problem, hub_count, slot, hubs.scores[first + slot], hubs.waits[first + slot],
                   hubs.ends + first, inflows + slot * problem.most_hubs);
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
