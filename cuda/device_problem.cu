#include "device_problem.cuh"

#include "errors.cuh"
#include "kernels/parent.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

struct PairOfCell {
  const Flow* flow;
  int nodes;
  int stride;
  HUBFRONT_KERNEL FlowPair operator()(int cell) const { return flow_pair(flow, nodes, stride, cell); }
};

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
    view_.flow = upload(host.flow, n * host.flow_stride);
    auto* pairs = arena.take<FlowPair>(n * n);
    view_.flow_pairs = pairs;
    view_.arcs = upload(host.arcs, n * n);
    view_.sites = upload(host.sites, n);
    view_.hub_sites = upload(host.hub_sites, n);
    view_.near = upload(host.near, n * kNearLists * host.near_count);
    if (copying) {
      check(tabulate(pairs, host.nodes * host.nodes, PairOfCell{view_.flow, host.nodes, host.flow_stride}),
            "pairing the flows");
    } else {
      check(memory_.allocate(arena.used()), "making room for the instance");
    }
  }
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
