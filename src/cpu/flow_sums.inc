// The O(n²) step on the CPU: sums of matrix rows, hub by hub. Included once for each instruction set.
// The cells are flows on a grid, as integers or as floats, so each sum is exact in any order.

/// The rows of a design, grouped by hub: hub k has those from `starts[k]` up to `ends[k]`.
struct RowGroups {
  int hubs;
  const int* starts;
  const int* ends;
  const int* offsets;  ///< The offset of each row in the matrix.
};

template <class T>
constexpr int kLanesOf = static_cast<int>(hn::MaxLanes(hn::ScalableTag<T>()));

/// Sums kVectors vectors of columns, with the sums in registers.
template <int kVectors, class T>
HWY_INLINE void sum_strip(const RowGroups& groups, const T* matrix, T* sums, int sum_stride) {
  const hn::ScalableTag<T> tag;
  for (int k = 0; k < groups.hubs; ++k) {
    hn::Vec<hn::ScalableTag<T>> sum[kVectors];
    const T* row = matrix + groups.offsets[groups.starts[k]];
#pragma GCC unroll 16
    for (int v = 0; v < kVectors; ++v) sum[v] = hn::LoadU(tag, row + v * kLanesOf<T>);
    for (int q = groups.starts[k] + 1; q < groups.ends[k]; ++q) {
      row = matrix + groups.offsets[q];
#pragma GCC unroll 16
      for (int v = 0; v < kVectors; ++v) sum[v] = hn::Add(sum[v], hn::LoadU(tag, row + v * kLanesOf<T>));
    }
#pragma GCC unroll 16
    for (int v = 0; v < kVectors; ++v) hn::StoreU(sum[v], tag, sums + k * sum_stride + v * kLanesOf<T>);
  }
}

/// sums[k * columns + j] becomes the sum of column j over the rows of hub k.
template <int kVectors = 14, class T>
HWY_INLINE void sum_rows(const RowGroups& groups, const T* matrix, int columns, T* sums, int first = 0) {
  for (; first + kVectors * kLanesOf<T> <= columns; first += kVectors * kLanesOf<T>) {
    sum_strip<kVectors>(groups, matrix + first, sums + first, columns);
  }
  if constexpr (kVectors > 1) {
    sum_rows<(kVectors > 8 ? 8 : kVectors / 2)>(groups, matrix, columns, sums, first);
  } else {
    for (; first < columns; ++first) {
      for (int k = 0; k < groups.hubs; ++k) {
        T sum = 0;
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
  int used = problem.nodes;
  while (genes[used - 1] == kUnusedGene) --used;
  int slot = 0;
  for (int q = 0; q < used; ++q) {
    starts[slot] = q;
    slot += static_cast<int>(is_hub(genes[q]));
  }
  starts[slot] = used;
  for (int q = 0; q < used; ++q) offsets[q] = node_of(genes[q]) * stride;
  return {slot, starts, starts + 1, offsets};
}

/// Moves one row of a matrix from one sum to another, and meanwhile fetches the row that is moved next.
template <class T>
HWY_INLINE void move_row(const T* HWY_RESTRICT row, const T* next_row, int columns, T* HWY_RESTRICT from,
                         T* HWY_RESTRICT to) {
  constexpr int kLine = 64 / sizeof(T);
  const hn::ScalableTag<T> tag;
  int j = 0;
  for (; j + kLine <= columns; j += kLine) {
    __builtin_prefetch(next_row + j);
    for (int cell = j; cell < j + kLine; cell += kLanesOf<T>) {
      const auto cells = hn::LoadU(tag, row + cell);
      hn::StoreU(hn::Sub(hn::LoadU(tag, from + cell), cells), tag, from + cell);
      hn::StoreU(hn::Add(hn::LoadU(tag, to + cell), cells), tag, to + cell);
    }
  }
  for (; j < columns; ++j) {
    from[j] -= row[j];
    to[j] += row[j];
  }
}

template <class T>
struct RowSums {
  const T* sums;  ///< The result of sum_rows.
  bool changed;   ///< Whether they differ from those of the call before.
};

/// The sums of a design's rows, from those of a similar recent design if there is one.
template <class T>
HWY_INLINE RowSums<T> sum_rows_from_recent(const RowGroups& groups, const Gene* genes, const T* matrix,
                                           int columns, RecentRowSums<T>& recent) {
  const RowSumCache::Recipe& recipe = recent.cache.enter(genes);
  T* sums = recent[recipe.entry];
  if (recipe.source == RowSumCache::kAfresh) {
    sum_rows(groups, matrix, columns, sums);
  } else if (recipe.source != recipe.entry) {
    T* sum = sums;
    for (const int slot : recipe.source_slots) {
      sum = slot == RowSumCache::kEmpty ? std::fill_n(sum, columns, T{0})
                                        : std::copy_n(recent[recipe.source] + slot * columns, columns, sum);
    }
  }
  for (std::size_t m = 0; m < recipe.moves.size(); ++m) {
    const RowSumCache::RowMove& move = recipe.moves[m];
    const int next = recipe.moves[std::min(m + 1, recipe.moves.size() - 1)].node;
    move_row(matrix + move.node * columns, matrix + next * columns, columns, sums + move.from * columns,
             sums + move.to * columns);
  }
  return {sums, recipe.source != recipe.entry || !recipe.moves.empty()};
}

void sum_all_rows(const ProblemView& problem, const Gene* genes, Workspace& space) {
  sum_rows(group_rows(problem, genes, problem.flows.stride(), space), problem.flows.row(0),
           problem.flows.stride(), space.row_sums.get());
}
