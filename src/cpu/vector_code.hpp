// The CPU kernels, compiled once for each instruction set and chosen at run time.
#pragma once

#include <hwy/aligned_allocator.h>

#include <string>
#include <vector>

#include "evaluator/evaluator.hpp"

namespace hubfront::cpu {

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
