// The steps before and after a walk. Included once for each instruction set.

#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
namespace lanes = avx2_lanes;
#else
namespace lanes = four_lanes;
#endif

/// The design from which walk `index` of the batch starts: its parent, or the seed that is sown from that.
HWY_INLINE const Gene* start_of(const ProblemView& problem, const MoveBatch& batch, std::size_t index,
                                Walk& walk, Workspace& space) {
  const SowingBatch& sown = batch.sowing;
  const std::size_t row = index * problem.nodes;
  if (sown.sowings.empty()) return &batch.genes[row];
  std::copy_n(&batch.genes[row], problem.nodes, space.seed_genes.data());
  const SowingLimits limits{sown.least_hubs, sown.most_hubs, sown.site_status.data(), sown.tried.data(),
                            sown.changes};
  lanes::run_task(problem, {limits, sown.sowings[index], sown.donors.empty() ? nullptr : &sown.donors[row],
                            space.seed, space.seed_genes.data(), walk, batch.stop_requested});
  return space.seed_genes.data();
}

/// Fills Parent::hub_flows: sums the flows hub by hub, and then stores them node by node.
template <int kDirections>
HWY_INLINE void fill_hub_flows(const ProblemView& problem, const Parent& parent, const Gene* genes,
                               const RowGroups& groups, Workspace& space) {
  const int columns = kDirections * problem.nodes;
  const float* sums =
      sum_rows_from_recent(groups, genes, problem.ranking.flows.row<float>(0), columns, space.walk_hub_flows)
          .sums;
  const int hubs = groups.hubs;
  const std::ptrdiff_t stride = parent.pair_stride();
  float* row = cells_of(parent.hub_flows);
  // The padding of the rows stays 0 until the number of hubs changes.
  if (std::exchange(space.hub_flow_columns, hubs) != hubs) std::fill_n(row, problem.nodes * stride, 0.0F);
  for (const float* column = sums; column < sums + columns; column += kDirections, row += stride) {
#pragma GCC unroll 4
    for (std::ptrdiff_t k = 0; k < hubs; ++k)
      std::memcpy(row + kDirections * k, column + k * columns, kDirections * sizeof(float));
  }
}

/// Does all the work for parent `index` of the batch: it sows the seed, builds its tables, ranks its listed
/// moves, runs its walk and scores its local archive.
HWY_FLATTEN void score_moves(const ProblemView& problem, MoveBatch& batch, std::size_t index,
                             Workspace& space) {
  const std::size_t n = problem.nodes;
  const std::size_t listed = batch.moves_per_parent();
  const std::size_t first = index * batch.archive_capacity;
  Walk walk = batch.walks[index];
  const WalkTask task{walk,
                      start_of(problem, batch, index, walk, space),
                      batch.moves.data() + index * listed,
                      batch.move_deltas.data() + index * listed,
                      listed,
                      &batch.archived_genes[first * n],
                      batch.archive_capacity,
                      batch.stop_requested};
  Parent parent = space.parent;
  const RowGroups groups = group_rows(problem, task.genes, parent.directions * problem.nodes, space);
  parent.resize({groups.hubs, groups.starts[groups.hubs]});
  choose_tables(problem, task.walk, parent);
  if (parent.with_hop_flows && parent.directions == 1)
    fill_hub_flows<1>(problem, parent, task.genes, groups, space);
  if (parent.with_hop_flows && parent.directions == 2)
    fill_hub_flows<2>(problem, parent, task.genes, groups, space);
  const WalkResult result =
      batch.sweeps ? run_sweep(problem, parent, task) : lanes::run_task(problem, parent, task);
  for (std::size_t e = first; e < first + result.archived; ++e)
    batch.archived_scores[e] = score_related_design(problem, &batch.archived_genes[e * n], space);
  batch.results[index] = result;
}
