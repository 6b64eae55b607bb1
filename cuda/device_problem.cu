#include "device_problem.cuh"

#include "engine/portable/arena.hpp"
#include "errors.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

/// Returns the view with each table where `copy(table, count)` has put it.
template <class Copy>
ProblemView relocated(ProblemView view, const Copy& copy) {
  const std::size_t n = view.nodes;
  view.flows.relocate(copy, n);
  view.arcs.stored.relocate(copy);
  if (is_large(view)) view.arcs.metric.positions = copy(view.arcs.metric.positions, n);
  view.missing_arcs.relocate(copy);
  view.assignments.stored.relocate(copy);
  if (const int* starts = view.assignments.starts; starts != nullptr) {
    view.assignments.lists = copy(view.assignments.lists, starts[n]);
    view.assignments.starts = copy(starts, n + 1);
  }
  view.route_prices.fleet.relocate(copy);
  view.hub_links.trucks.relocate(copy);
  view.customers = copy(view.customers, n);
  view.hub_sites = copy(view.hub_sites, site_count(view));
  view.trip_ends = copy(view.trip_ends, n);
  view.trip_weights = copy(view.trip_weights, n);

  RankingView& ranking = view.ranking;
  if (ranking.customers == nullptr) return view;
  ranking.route_prices.fleet.relocate(copy);
  ranking.hub_links.trucks.relocate(copy);
  ranking.customers = copy(ranking.customers, n);
  if (ranking.trip_weights != nullptr) ranking.trip_weights = copy(ranking.trip_weights, n);
  ranking.loads = copy(ranking.loads, n);
  if (ranking.handling_costs != nullptr)
    ranking.handling_costs = copy(ranking.handling_costs, site_count(view));

  if (!has_search_tables(view)) return view;
  view.neighbours = copy(view.neighbours, n * kNeighbourLists * view.neighbour_count);
  ranking.arcs.relocate(copy);
  ranking.assignments.relocate(copy);
  ranking.flows.relocate(copy);
  ranking.wait_curves = copy(ranking.wait_curves, site_count(view));
  ranking.wait_intervals = copy(ranking.wait_intervals, ranking.wait_interval_count);
  const std::size_t stride = view.location.stride;
  view.location.pairs = copy(view.location.pairs, stride * stride);
  view.location.rows = copy(view.location.rows, kLocationRows * stride);
  return view;
}

}  // namespace

DeviceProblem::DeviceProblem(const ProblemView& host) {
  Arena measure(nullptr);
  relocated(host, [&]<class T>(const T* table, std::size_t count) {
    measure.take<T>(count);
    return table;
  });
  memory_.grow_to(measure.used(), "making room for the instance");
  Arena arena(memory_.data());
  view_ = relocated(host, [&]<class T>(const T* table, std::size_t count) {
    T* copy = arena.take<T>(count);
    check(cudaMemcpy(copy, table, count * sizeof(T), cudaMemcpyHostToDevice), "uploading the instance");
    return copy;
  });
  // A copy from pageable memory may return early, and the channels' streams do not wait for it.
  check(cudaDeviceSynchronize(), "uploading the instance");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
