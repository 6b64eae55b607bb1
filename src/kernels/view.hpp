// What the kernels see of a problem: flat tables behind plain pointers, in host or device memory.
//
// Everything under kernels/ uses only + - * / on doubles, in one written order, and is compiled without
// contraction. That, and flows on an integer grid, gives the same bits on every back end.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

#include "model/genes.hpp"

#ifdef __CUDACC__
#define HUBFRONT_KERNEL __host__ __device__ __forceinline__
#else
#define HUBFRONT_KERNEL inline __attribute__((always_inline))
#endif

namespace hubfront {

/// A flow in units of the grid. Twice the total fits in 62 bits, so sums are exact in any order.
using Flow = std::int64_t;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// The time of a trip that does not exist.
inline constexpr double kNoTrip = -kInfinity;

/// Breaches of vehicle capacity and candidacy are counted in these parts of one.
inline constexpr std::int64_t kWholeViolation = 1 << 20;

struct Score {
  double cost;
  double social;
  double time;
  double violation;  ///< How far the design is over its limits; 0 exactly when it is feasible.
};

/// The `violation` of a void move, and of a design whose scoring was called off.
inline constexpr double kUnscored = -1;

struct Arc {
  double unit_cost;
  double link_cost;
  double time;
};

/// The flow from a node to some others, and from those to it.
struct alignas(16) FlowPair {
  Flow out;
  Flow in;
};

/// A node as a stop.
struct Site {
  double out;         ///< O
  double in;          ///< D
  double direct_out;  ///< collection * expected O
  double direct_in;   ///< distribution * expected D
  Flow load;          ///< O + D
};

/// An M/M/c/K queue; `servers` is 0 where there is none.
template <class V>
struct Station {
  V service_time;
  V servers;
  V room;  ///< K - c
};

/// A node as a hub.
struct HubSite {
  double cost;
  double social;
  Station<double> station;
  Flow max_load;                ///< The greatest load that keeps blocking within its limit.
  std::int64_t rule_violation;  ///< kWholeViolation if it is no candidate.
};

/// Each node has this many lists of near nodes: to go to and to come from, by cost and by time.
inline constexpr int kNearLists = 4;

struct ProblemView {
  int nodes;
  int hubs;
  int flow_stride;  ///< Row length of `flow`, padded with zeros.
  int near_count;
  bool direct_tour_time;
  double hub_rate;               ///< hub_discount * one grid unit
  double collect_rate;           ///< tour_discount * collection
  double deliver_rate;           ///< tour_discount * distribution
  double max_pickup;             ///< Vehicle capacity with its tolerance; negative when tours are forbidden.
  double max_delivery;           ///< The same for deliveries; infinite when there are none.
  double arrival_rate;           ///< Arrivals per grid unit of load.
  double load_violation_weight;  ///< Violation per grid unit of load above HubSite::max_load.
  const Flow* flow;              ///< On the host, a last row holds the totals of the columns.
  const FlowPair* flow_pairs;    ///< [i * n + j] holds j's flow to i (`out`) and from i (`in`).
  const Arc* arcs;
  const Site* sites;
  const HubSite* hub_sites;
  const std::uint16_t* near;  ///< [(node * kNearLists + list) * near_count + rank]
};

HUBFRONT_KERNEL int node_of(Gene gene) { return gene & kNodeMask; }
HUBFRONT_KERNEL bool is_hub(Gene gene) { return gene >= kHubFlag; }
/// Whether the gene is a hub or the first stop of a route.
HUBFRONT_KERNEL bool is_flagged(Gene gene) { return gene > kNodeMask; }

HUBFRONT_KERNEL const Arc& arc_between(const ProblemView& problem, int from, int to) {
  return problem.arcs[from * problem.nodes + to];
}

/// Cell `cell` of ProblemView::flow_pairs.
HUBFRONT_KERNEL FlowPair flow_pair(const Flow* flow, int nodes, int stride, int cell) {
  const int i = cell / nodes;
  const int j = cell % nodes;
  return {flow[j * stride + i], flow[i * stride + j]};
}

}  // namespace hubfront
