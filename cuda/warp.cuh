// A warp as a team, and its reductions. Every lane must take part in each.
#pragma once

#include <launch.cuh>

#include "engine/portable/team.hpp"
#include "engine/tables/view.hpp"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

inline constexpr int kWarpSize = 32;
inline constexpr unsigned kAllLanes = 0xffffffffU;

/// The kernels' shared code is compiled for the host too, where this team is never used.
#if defined(__CUDACC__) && !defined(__CUDA_ARCH__)
#define HUBFRONT_ON_DEVICE(code)
#else
#define HUBFRONT_ON_DEVICE(code) code
#endif

__device__ __forceinline__ int lane_index() { return static_cast<int>(threadIdx.x % kWarpSize); }
__device__ __forceinline__ int warp_index() { return static_cast<int>(threadIdx.x / kWarpSize); }

/// Whether the host has set its flag to end a batch. All lanes get the same answer.
struct StopFlag {
  const volatile int* flag;

  HUBFRONT_KERNEL bool operator()() const {
    bool set = false;
    HUBFRONT_ON_DEVICE(set = __any_sync(kAllLanes, lane_index() == 0 && *flag != 0));
    return set;
  }
};

/// Adds to a sum that other threads add to as well. Flows are integers, so their order does not matter.
__device__ __forceinline__ void add_flow(Flow* sum, Flow added) {
  atomicAdd(reinterpret_cast<unsigned long long*>(sum), static_cast<unsigned long long>(added));
}

/// Lane `from`'s value of any type that is made of whole 32-bit words.
template <class T>
__device__ __forceinline__ T broadcast(const T& value, int from) {
  struct Words {
    unsigned word[sizeof(T) / sizeof(unsigned)];
  };
  auto words = same_bits<Words>(value);
  for (unsigned& word : words.word) word = __shfl_sync(kAllLanes, word, from);
  return same_bits<T>(words);
}

/// The lane with the least value, and among those the least order. An order is the lane plus a multiple
/// of 32.
__device__ __forceinline__ int lane_of_least(float value, int order) {
  for (int distance = kWarpSize / 2; distance > 0; distance /= 2) {
    const float other_value = __shfl_xor_sync(kAllLanes, value, distance);
    const int other_order = __shfl_xor_sync(kAllLanes, order, distance);
    if (other_value < value || (other_value == value && other_order < order)) {
      value = other_value;
      order = other_order;
    }
  }
  return order % kWarpSize;
}

/// See engine/portable/team.hpp.
struct Warp {
  static constexpr int kSize = kWarpSize;
  using Floats = float;
  int lane;

  [[nodiscard]] HUBFRONT_KERNEL int rank() const { return lane; }
  HUBFRONT_KERNEL static void sync() { HUBFRONT_ON_DEVICE(__syncwarp()); }
  [[nodiscard]] HUBFRONT_KERNEL static unsigned ballot([[maybe_unused]] bool vote) {
    unsigned votes = 0;
    HUBFRONT_ON_DEVICE(votes = __ballot_sync(kAllLanes, vote));
    return votes;
  }
  template <class T>
  [[nodiscard]] HUBFRONT_KERNEL static T from(T value, [[maybe_unused]] int member) {
    HUBFRONT_ON_DEVICE(value = broadcast(value, member));
    return value;
  }
  [[nodiscard]] HUBFRONT_KERNEL static int least([[maybe_unused]] float value, int order) {
    HUBFRONT_ON_DEVICE(order = lane_of_least(value, order));
    return order;
  }
};

/// A whole block as a workgroup; see engine/portable/team.hpp.
struct Block {
  using Floats = float;
  int thread;
  int threads;

  [[nodiscard]] HUBFRONT_KERNEL int rank() const { return thread; }
  [[nodiscard]] HUBFRONT_KERNEL int size() const { return threads; }
  HUBFRONT_KERNEL static void sync() { HUBFRONT_ON_DEVICE(__syncthreads()); }
  [[nodiscard]] HUBFRONT_KERNEL Warp team() const { return {thread & (kWarpSize - 1)}; }
};

__device__ __forceinline__ Block this_block() {
  return {static_cast<int>(threadIdx.x), static_cast<int>(blockDim.x)};
}

/// Finds the hubs of a row of genes by votes. For each gene in use, its lane calls visit(position, gene,
/// slot), where the slot is that of the gene's hub. Every lane gets the size of the design.
template <class Visit>
__device__ __forceinline__ DesignSize visit_genes(const Gene* genes, int nodes, const Visit& visit) {
  const int lane = lane_index();
  DesignSize size{0, 0};
  for (int q = lane; q - lane < nodes; q += kWarpSize) {
    const Gene gene = q < nodes ? genes[q] : kUnusedGene;
    const unsigned hub_lanes = __ballot_sync(kAllLanes, is_hub(gene));
    size.genes += __popc(__ballot_sync(kAllLanes, gene != kUnusedGene));
    if (gene != kUnusedGene)
      visit(q, gene, size.hubs + __popc(hub_lanes & (kAllLanes >> (kWarpSize - 1 - lane))) - 1);
    size.hubs += __popc(hub_lanes);
  }
  return size;
}

/// Gives every node the first slot, if the problem has sites that a design may leave out. Such a site has no
/// flow, so it may count to any hub.
__device__ __forceinline__ void clear_slots(const ProblemView& problem, std::uint8_t* slots) {
  if (!problem.has_sites) return;
  for (int node = lane_index(); node < problem.nodes; node += kWarpSize) slots[node] = 0;
  __syncwarp();  // No slot is unset.
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
