// Scores a flat population on the device.
#pragma once

#include <launch.cuh>

#include "engine/portable/arena.hpp"
#include "engine/score/hub.hpp"
#include "kernel_list.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {

// In the next three, each array goes design by design, with room for the most hubs p that a design may have.

/// Some designs, with their nodes and flows grouped by hub.
struct ClusterArrays {
  Gene* genes;
  std::uint8_t* slots;  ///< The slot of each node's hub.
  int* starts;          ///< The position of each hub in the genes, and then the number of genes in use.
  Flow* inflows;        ///< [l * p + k]: from hub k to hub l.
  DesignSize* sizes;
};

/// The scores of the hubs of some designs.
struct HubArrays {
  HubScore* scores;
  HubEnd* ends;
  double* waits;
  std::byte* legs;  ///< Scratch memory for each design, if the problem times_each_node.
  std::size_t leg_bytes;
};

/// The device memory in which a population is scored.
struct DesignArrays {
  ClusterArrays clusters;
  HubArrays hubs;
  Flow* columns;  ///< The sums of a strip, where shared memory is too small for them.
  Score* scores;
};

ClusterArrays lay_out_clusters(const ProblemView& problem, Gene* genes, std::size_t count, Arena& arena);
HubArrays lay_out_hubs(const ProblemView& problem, std::size_t count, Arena& arena);
DesignArrays lay_out_designs(const ProblemView& problem, std::size_t count, Arena& arena);

/// Fills `slots`, `starts` and `sizes` from `genes`, and sets `inflows` to 0. Throws BackendError.
void enqueue_index(const ProblemView& problem, const ClusterArrays& arrays, int count, cudaStream_t stream);

/// Fills `scores` from `genes`. Throws BackendError.
void enqueue_designs(const ProblemView& problem, const DesignArrays& arrays, int count, cudaStream_t stream);

/// The kernels of enqueue_index, and the further ones of enqueue_designs.
Kernels index_kernels();
Kernels design_kernels();

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
