// The O(n²) step on the CPU: sums of matrix rows, hub by hub. Included once for each instruction set.

using Flows = hn::ScalableTag<Flow>;

/// The rows of a design, grouped by hub: hub k has those from `starts[k]` up to `ends[k]`.
struct RowGroups {
  int hubs;
  const int* starts;
  const int* ends;
  const int* offsets;  ///< Of each row in the matrix.
};

/// Sums kVectors vectors of columns, with the sums in registers.
template <int kVectors>
HWY_INLINE void sum_strip(const RowGroups& groups, const Flow* matrix, Flow* sums, int sum_stride) {
  const Flows tag;
  for (int k = 0; k < groups.hubs; ++k) {
    hn::Vec<Flows> sum[kVectors];
    const Flow* row = matrix + groups.offsets[groups.starts[k]];
#pragma GCC unroll 16
    for (int v = 0; v < kVectors; ++v) sum[v] = hn::LoadU(tag, row + v * kLanes);
    for (int q = groups.starts[k] + 1; q < groups.ends[k]; ++q) {
      row = matrix + groups.offsets[q];
#pragma GCC unroll 16
      for (int v = 0; v < kVectors; ++v) sum[v] = hn::Add(sum[v], hn::LoadU(tag, row + v * kLanes));
    }
#pragma GCC unroll 16
    for (int v = 0; v < kVectors; ++v) hn::StoreU(sum[v], tag, sums + k * sum_stride + v * kLanes);
  }
}

/// sums[k * columns + j] becomes the sum of column j over the rows of hub k.
template <int kVectors = 14>
HWY_INLINE void sum_rows(const RowGroups& groups, const Flow* matrix, int columns, Flow* sums,
                         int first = 0) {
  for (; first + kVectors * kLanes <= columns; first += kVectors * kLanes) {
    sum_strip<kVectors>(groups, matrix + first, sums + first, columns);
  }
  if constexpr (kVectors > 1) {
    sum_rows<(kVectors > 8 ? 8 : kVectors / 2)>(groups, matrix, columns, sums, first);
  } else {
    for (; first < columns; ++first) {
      for (int k = 0; k < groups.hubs; ++k) {
        Flow sum = 0;
        for (int q = groups.starts[k]; q < groups.ends[k]; ++q) sum += matrix[groups.offsets[q] + first];
        sums[k * columns + first] = sum;
      }
    }
  }
}

/// Finds the hubs of a row of genes, and each node's row in a matrix of this stride.
HWY_INLINE RowGroups group_rows(const ProblemView& problem, const Gene* genes, int stride, Workspace& space) {
  int* starts = space.starts.data();
  int* offsets = space.offsets.data();
  int slot = 0;
  for (int q = 0; q < problem.nodes; ++q) {
    starts[slot] = q;
    slot += static_cast<int>(is_hub(genes[q]));
  }
  starts[slot] = problem.nodes;
  for (int q = 0; q < problem.nodes; ++q) offsets[q] = node_of(genes[q]) * stride;
  return {problem.hubs, starts, starts + 1, offsets};
}

void sum_all_rows(const ProblemView& problem, const Gene* genes, Workspace& space) {
  sum_rows(group_rows(problem, genes, problem.flow_stride, space), problem.flow, problem.flow_stride,
           space.row_sums.get());
}
