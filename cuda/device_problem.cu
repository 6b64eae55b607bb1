#include "device_problem.cuh"

#include "engine/portable/arena.hpp"
#include "errors.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

DeviceProblem::DeviceProblem(const ProblemView& host) : view_(host) {
  const std::size_t n = host.nodes;
  // The first pass only measures, and the second copies.
  for (const bool copying : {false, true}) {
    Arena arena(copying ? memory_.data() : nullptr);
    const auto upload = [&]<class T>(const T* table, std::size_t count) {
      T* copy = arena.take<T>(count);
      if (copying)
        check(cudaMemcpy(copy, table, count * sizeof(T), cudaMemcpyHostToDevice), "uploading the instance");
      return copy;
    };
    view_ = host;
    view_.flows.relocate(upload);
    view_.arcs.relocate(upload);
    view_.customers = upload(host.customers, n);
    view_.hub_sites = upload(host.hub_sites, n);
    view_.neighbours = upload(host.neighbours, n * kNeighbourLists * host.neighbour_count);
    view_.ranking.arcs.relocate(upload);
    view_.ranking.customers = upload(host.ranking.customers, n);
    view_.ranking.flows.relocate(upload);
    view_.ranking.wait_curves = upload(host.ranking.wait_curves, n);
    view_.ranking.wait_intervals = upload(host.ranking.wait_intervals, host.ranking.wait_interval_count);
    view_.ranking.loads = upload(host.ranking.loads, n);
    const std::size_t stride = host.location.stride;
    view_.location.pairs = upload(host.location.pairs, stride * stride);
    view_.location.rows = upload(host.location.rows, kLocationRows * stride);
    if (!copying) memory_.grow_to(arena.used(), "making room for the instance");
  }
  // A copy from pageable memory may return early, and the channels' streams do not wait for it.
  check(cudaDeviceSynchronize(), "uploading the instance");
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
