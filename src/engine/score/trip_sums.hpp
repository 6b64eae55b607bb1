// The exact sums over all trips of a design from which its mean time and its share on time follow.
//
// A trip's delay is its time multiplied by its weight. A leg is the part of a trip between a node and its
// hub, with the wait there.
#pragma once

#include "engine/portable/arena.hpp"
#include "engine/portable/team.hpp"
#include "engine/score/gene_starts.hpp"
#include "engine/score/route.hpp"
#include "engine/tables/view.hpp"

namespace hubfront {

struct TripSums {
  double delay;  ///< Of all legs. That of the hops is in HubShare.
  Flow late;     ///< The weight of the trips that miss the deadline.
};

/// Scratch memory, with an entry for each node.
struct Legs {
  double* up;
  double* down;
  double* onward;  ///< The time to the node from the hub whose trips are being counted.
  int* hub;
};

HUBFRONT_KERNEL Legs lay_out_legs(std::size_t nodes, Arena& arena) {
  return {arena.take<double>(nodes), arena.take<double>(nodes), arena.take<double>(nodes),
          arena.take<int>(nodes)};
}

HUBFRONT_KERNEL Legs legs_at(const ProblemView& problem, std::byte* memory) {
  Arena arena(memory);
  return lay_out_legs(problem.nodes, arena);
}

/// The memory that legs_at takes, or 0 if the problem never needs it.
inline std::size_t leg_bytes(const ProblemView& problem) {
  Arena arena(nullptr);
  lay_out_legs(times_each_node(problem) ? problem.nodes : 0, arena);
  return arena.used();
}

/// Sets the legs of the stops of a route. Each is a sum from the hub on, so a prohibitive arc costs no other
/// leg digits.
template <class Stop>
HUBFRONT_KERNEL void time_route_legs(const ProblemView& problem, int hub, double wait, int count,
                                     const Stop& stop, const Legs& legs) {
  double down = wait;
  double up = wait;
  int before = hub;
  int after = hub;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t < count; ++t) {
    const int early = stop(t);
    const int late = stop(count - 1 - t);
    legs.hub[early] = hub;
    legs.down[early] = down + problem.arcs(before, early).time;
    legs.up[late] = up + problem.arcs(late, after).time;
    if (problem.direct_tour_time) continue;
    down = legs.down[early] + problem.customers[early].stop_time;
    up = legs.up[late] + problem.customers[late].stop_time;
    before = early;
    after = late;
  }
}

/// A hub of a design, as its legs need it.
struct HubWait {
  int node;
  double wait;
};

/// Sets the legs of all nodes. `hub_at(slot)` gives a HubWait.
template <class Team, class HubAt>
HUBFRONT_KERNEL void time_legs(const Team& team, const ProblemView& problem, const Gene* genes, int used,
                               const HubAt& hub_at, const Legs& legs) {
  const auto place_hub = [&](int node, double wait) {
    legs.hub[node] = node;
    legs.up[node] = legs.down[node] = wait;
  };
  for (int node = team.rank(); used < problem.nodes && node < problem.nodes; node += Team::kSize)
    place_hub(node, 0);
  team.sync();  // The sites that the design leaves out have legs, which no flow takes.
  for_each_start(
      team, genes, used,
      [&](const GeneStart& start) { place_hub(node_of(genes[start.position]), hub_at(start.slot).wait); },
      [&](const GeneStart& start) {
        const HubWait hub = hub_at(start.slot);
        time_route_legs(problem, hub.node, hub.wait, route_length(genes, start.position, used),
                        ListedStops{genes + start.position}, legs);
      });
  team.sync();  // Every node has its legs.
}

HUBFRONT_KERNEL double delay_of_legs(const ProblemView& problem, const Legs& legs, int node) {
  const TripWeights<Flow>& weights = problem.trip_weights[node];
  return static_cast<double>(weights.up()) * legs.up[node] +
         static_cast<double>(weights.down()) * legs.down[node];
}

/// The weight of a node's local trips that miss the deadline.
HUBFRONT_KERNEL Flow late_local_flow(const ProblemView& problem, const Legs& legs, int node) {
  const TripWeights<Flow>& own = problem.trip_weights[node];
  const double deadline = problem.on_time.deadline;
  return (legs.up[node] > deadline ? own.collected : 0) + (legs.down[node] > deadline ? own.delivered : 0);
}

/// The same as count_late_flow, in one pass over the pairs that have flow.
template <class Team>
HUBFRONT_KERNEL Flow count_late_pairs(const Team& team, const ProblemView& problem, const Legs& legs) {
  Flow late = 0;
  for (int origin = team.rank(); origin < problem.nodes; origin += Team::kSize) {
    late += late_local_flow(problem, legs, origin);
    problem.flows.for_each_from(origin, problem.nodes, [&](int j, Flow flow) {
      const double onward =
          problem.hub_links.time(problem.arcs(legs.hub[origin], legs.hub[j]).time) + legs.down[j];
      late += j != origin && legs.up[origin] + onward > problem.on_time.deadline ? flow : 0;
    });
  }
  return reduce(team, late, Plus());
}

/// The weight of the trips that miss the deadline. It takes O(n) for each node that has a late trip, and each
/// member of the team takes the same destinations for all origins. The weights are integers, so their order
/// does not matter.
template <class Team>
HUBFRONT_KERNEL Flow count_late_flow(const Team& team, const ProblemView& problem, const Gene* genes,
                                     int used, const Legs& legs) {
  if (!problem.flows.is_matrix()) return count_late_pairs(team, problem, legs);
  const int n = problem.nodes;
  const double deadline = problem.on_time.deadline;
  double* __restrict__ onward = legs.onward;
  Flow late = 0;
  double farthest = 0;
  for (int q = 0; q < used; ++q) {
    const int origin = node_of(genes[q]);
    if (is_hub(genes[q])) {
      farthest = 0;
      for (int j = team.rank(); j < n; j += Team::kSize) {
        onward[j] = problem.hub_links.time(problem.arcs(origin, legs.hub[j]).time) + legs.down[j];
        farthest = lane_max(farthest, onward[j]);
      }
    }
    const double up = legs.up[origin];
    const Flow* __restrict__ row = problem.flows.row(origin);
    if (up + farthest > deadline) {
      for (int j = team.rank(); j < n; j += Team::kSize)
        late += row[j] & -static_cast<Flow>(up + onward[j] > deadline);
    }
    if (origin % Team::kSize != team.rank()) continue;
    late += late_local_flow(problem, legs, origin) - (up + onward[origin] > deadline ? row[origin] : 0);
  }
  return reduce(team, late, Plus());
}

/// The sums that the problem needs. Every member of the team gets them.
template <class Team, class HubAt>
HUBFRONT_KERNEL TripSums sum_all_trips(const Team& team, const ProblemView& problem, const Gene* genes,
                                       int used, const HubAt& hub_at, const Legs& legs) {
  time_legs(team, problem, genes, used, hub_at, legs);
  TripSums sums{0, 0};
  for (int node = 0; sums_delays(problem) && node < problem.nodes; ++node)
    sums.delay += delay_of_legs(problem, legs, node);
  if (counts_late_flow(problem)) sums.late = count_late_flow(team, problem, genes, used, legs);
  team.sync();  // Every member has finished reading the legs.
  return sums;
}

/// The share of the weight of all trips that is not late. It is 1 if they have no weight.
HUBFRONT_KERNEL double share_on_time(const ProblemView& problem, Flow late) {
  return late == 0
             ? 1
             : static_cast<double>(problem.trip_weight - late) / static_cast<double>(problem.trip_weight);
}

/// The value of Score::time_objective.
HUBFRONT_KERNEL double time_objective_of(const ProblemView& problem, double longest, const TripSums& sums) {
  if (problem.time_measure == TimeMeasure::longest) return longest;
  if (problem.time_measure == TimeMeasure::on_time) return -share_on_time(problem, sums.late);
  return problem.trip_weight == 0 ? 0 : sums.delay / static_cast<double>(problem.trip_weight);
}

HUBFRONT_KERNEL double promise_violation(const ProblemView& problem, Flow late) {
  return problem.on_time.applies ? problem.on_time.violation(1 - share_on_time(problem, late)) : 0;
}

}  // namespace hubfront
