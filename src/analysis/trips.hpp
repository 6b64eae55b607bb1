// Goes through the trips of a design that have flow.
#pragma once

#include <vector>

#include "analysis/ties.hpp"

namespace hubfront {

/// The flow from one place to another. Flow that a place only collects or delivers has its hub as one end.
struct TripFlow {
  int origin;
  int destination;
  Flow flow;
  double time;
  bool is_local;  ///< Whether the place only collects or delivers it.
  /// Flow from a place to itself passes its hub, but counts in no measure of time.
  [[nodiscard]] bool is_timed() const { return is_local || origin != destination; }
};

/// The time of the hop from each hub to each, row by row, without the waits at its ends.
inline std::vector<double> hop_times_of(const Problem& problem, const Design& design) {
  std::vector<double> times;
  for (const Hub& from : design.hubs) {
    for (const Hub& to : design.hubs) times.push_back(hop_time(problem.view(), from.node, to.node));
  }
  return times;
}

/// Calls `visit` with each TripFlow. `hubs` and `ties` are those of the design.
template <class Visit>
void for_each_trip(const Problem& problem, const Design& design, const std::vector<HubLoad>& hubs,
                   const std::vector<Tie>& ties, const Visit& visit) {
  const ProblemView& view = problem.view();
  const std::vector<double> hop_times = hop_times_of(problem, design);
  for (int i = 0; i < view.nodes; ++i) {
    if (ties[i].left_out()) continue;
    const HubLoad& hub = hubs[ties[i].hub];
    const double* hops = &hop_times[ties[i].hub * hubs.size()];
    view.flows.for_each_from(i, view.nodes, [&](int j, Flow flow) {
      if (flow == 0) return;
      visit(TripFlow{i, j, flow,
                     ties[i].up + hub.wait + hops[ties[j].hub] + hubs[ties[j].hub].wait + ties[j].down,
                     false});
    });
    const TripWeights<Flow>& local = view.trip_weights[i];
    if (local.collected > 0) visit(TripFlow{i, hub.node, local.collected, ties[i].up + hub.wait, true});
    if (local.delivered > 0) visit(TripFlow{hub.node, i, local.delivered, hub.wait + ties[i].down, true});
  }
}

/// The trips that miss the deadline, those with the most flow first, and at most so many of them.
std::vector<TripFlow> late_trips(const Problem& problem, const Design& design, std::size_t most);

}  // namespace hubfront
