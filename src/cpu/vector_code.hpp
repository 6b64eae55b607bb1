// The CPU kernels, compiled once for each instruction set and chosen at run time.
#pragma once

#include <hwy/aligned_allocator.h>

#include <string>
#include <vector>

#include "evaluator/evaluator.hpp"
#include "kernels/hub.hpp"

namespace hubfront::cpu {

/// The sums of a matrix's rows, hub by hub, for the design that was summed last.
template <class T>
struct KeptRowSums {
  KeptRowSums(const ProblemView& problem, int columns)
      : slots(problem.nodes, -1), sums(hwy::AllocateAligned<T>(problem.hubs * columns)) {
    if (!sums) throw std::bad_alloc();
  }

  std::vector<int> slots;  ///< Of each node's hub in that design.
  hwy::AlignedFreeUniquePtr<T[]> sums;
};

/// The scratch memory of one thread.
struct Workspace {
  explicit Workspace(const ProblemView& problem);

  std::vector<int> starts;
  std::vector<int> row_ends;
  std::vector<int> offsets;
  std::vector<HubScore> hubs;
  std::vector<HubEnd> ends;
  std::vector<double> waits;
  std::vector<Flow> inflows;
  hwy::AlignedFreeUniquePtr<Flow[]> row_sums;

  // For walks.
  KeptRowSums<float> walk_exchange;
  KeptRowSums<Flow> walk_flows;
  std::vector<Flow> walk_inflows;  ///< Of the design that `walk_flows` is for.
  hwy::AlignedFreeUniquePtr<std::byte[]> tables;
  Parent parent{};
};

struct VectorCode {
  std::string name;
  int lanes;
  Score (*score_design)(const ProblemView& problem, const Gene* genes, Workspace& space);
  void (*score_moves)(const ProblemView& problem, MoveBatch& batch, std::size_t index, Workspace& space);
  /// The O(n²) step of score_design alone and on every row, for the benchmark that sets it against the load
  /// limit.
  void (*sum_all_rows)(const ProblemView& problem, const Gene* genes, Workspace& space);
};

/// The versions that this processor can run, the best first.
const std::vector<VectorCode>& vector_codes();

}  // namespace hubfront::cpu
