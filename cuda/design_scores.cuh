// The last two steps of scoring a design exactly. Whole populations and local archives both end in them.
#pragma once

#include "design_kernels.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

/// One thread walks the routes of the hub that stands from `start[0]` to `start[1]` in the genes, and solves
/// its queue. The results go to place `index` of the arrays.
__device__ __forceinline__ void store_hub_score(const ProblemView& problem, const DesignArrays& arrays,
                                                std::size_t index, const Gene* genes,
                                                const std::uint16_t* start) {
  const int node = node_of(genes[start[0]]);
  const HubScore hub = score_hub(problem, genes, start[0], start[1]);
  const double wait = wait_at(problem.hub_sites[node].station, arrivals_of(problem, hub.load)).time;
  arrays.hubs[index] = hub;
  arrays.waits[index] = wait;
  arrays.ends[index] = {node, hub.access.up + wait};
}

/// A lane for each hub finds the cost of the hops into it and the longest trip to it. Shuffles then add up
/// cost, social benefit and time in the order of the hubs, as the CPU does. Every lane gets the score.
__device__ __forceinline__ Score total_design(const ProblemView& problem, const DesignArrays& arrays,
                                              std::size_t design) {
  const int p = problem.hubs;
  Totals totals;
  for (int first = 0; first < p; first += kWarpSize) {
    const int slot = first + lane_index();
    const std::size_t hub = design * p + slot;
    HubShare share{};
    if (slot < p)
      share = hub_share(problem, slot, arrays.hubs[hub], arrays.waits[hub], arrays.ends + design * p,
                        arrays.inflows + hub * p);
    for (int lane = 0; lane < kWarpSize && first + lane < p; ++lane) totals.add(broadcast(share, lane));
  }
  return totals.score(problem);
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
