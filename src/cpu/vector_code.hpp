// The CPU kernels, compiled once for each instruction set and chosen at run time.
#pragma once

#include <hwy/aligned_allocator.h>

#include <string>
#include <vector>

#include "cpu/rebuilds.hpp"
#include "cpu/row_sum_cache.hpp"
#include "engine/score/hub.hpp"
#include "engine/sowing/seed.hpp"
#include "engine/tables/large_table.hpp"
#include "evaluator/evaluator.hpp"

namespace hubfront::cpu {

/// The sums of a matrix's rows, hub by hub, for some recent designs.
template <class T>
struct RecentRowSums {
  RecentRowSums(const ProblemView& problem, int columns)
      : entry_size(static_cast<std::size_t>(problem.most_hubs) * columns),
        cache(problem.nodes, entry_size * sizeof(T)) {}

  /// The sums of an entry. Memory is touched only as the entries are needed, and never moves.
  T* operator[](int entry) {
    if (sums.size() <= entry * entry_size) {
      sums.reserve(entry_size * cache.capacity());
      sums.resize((entry + 1) * entry_size);
    }
    return &sums[entry * entry_size];
  }

  std::size_t entry_size;
  RowSumCache cache;
  LargeTable<T> sums;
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
  std::vector<std::byte> legs;
  std::vector<Flow> inflows;
  hwy::AlignedFreeUniquePtr<Flow[]> row_sums;

  std::vector<FloatBlock> region_memory;

  // For seeds.
  Genes seed_genes;
  std::vector<FloatBlock> seed_memory;
  Seed seed{};

  // For walks.
  RecentRowSums<float> walk_hub_flows;
  RecentRowSums<Flow> walk_flows;
  std::vector<Flow> walk_inflows;  ///< The inflows of the design that was last entered in `walk_flows`.
  hwy::AlignedFreeUniquePtr<std::byte[]> tables;
  Parent parent{};
  int hub_flow_columns = 0;  ///< The number of hubs for which Parent::hub_flows was last filled.
};

struct VectorCode {
  std::string name;
  int lanes;
  Score (*score_design)(const ProblemView& problem, const Gene* genes, Workspace& space);
  void (*score_moves)(const ProblemView& problem, MoveBatch& batch, std::size_t index, Workspace& space);
  int (*rebuild)(const ProblemView& problem, const RebuildTask& task);
  /// The O(n²) step of score_design alone and on every row, for the benchmark that sets it against the load
  /// limit.
  void (*sum_all_rows)(const ProblemView& problem, const Gene* genes, Workspace& space);
};

/// The versions that this processor can run, the best first.
const std::vector<VectorCode>& vector_codes();

}  // namespace hubfront::cpu
