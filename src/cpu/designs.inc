// Scores whole designs on the CPU. Included once for each instruction set.

/// inflows[l * p + k] becomes the flow from hub k to hub l, for kRows hubs k from `first` on.
template <int kRows>
HWY_INLINE void sum_columns(const ProblemView& problem, const Gene* genes, const RowGroups& groups,
                            const Flow* sums, Flow* inflows, int first) {
  const int p = groups.hubs;
  const int* starts = groups.starts;
  const std::ptrdiff_t stride = problem.flows.stride();
  for (; first + kRows <= p; first += kRows) {
    for (int l = 0; l < p; ++l) {
      Flow sum[kRows] = {};
      for (int q = starts[l]; q < starts[l + 1]; ++q) {
        const Flow* column = sums + first * stride + node_of(genes[q]);
#pragma GCC unroll 16
        for (int k = 0; k < kRows; ++k) sum[k] += column[k * stride];
      }
#pragma GCC unroll 16
      for (int k = 0; k < kRows; ++k) inflows[l * p + first + k] = sum[k];
    }
  }
  if constexpr (kRows > 1) sum_columns<kRows - 1>(problem, genes, groups, sums, inflows, first);
}

/// Sums the flow between each two hubs. The rows of the largest hub are not read: its flows are what the
/// others leave of the column totals, exactly, since flows are integers.
HWY_INLINE void sum_hub_flows(const ProblemView& problem, const Gene* genes, RowGroups groups,
                              Workspace& space) {
  const int p = groups.hubs;
  int largest = 0;
  for (int k = 0; k < p; ++k) {
    space.row_ends[k] = groups.ends[k];
    largest = groups.ends[k] - groups.starts[k] > groups.ends[largest] - groups.starts[largest] ? k : largest;
  }
  space.offsets[groups.starts[largest]] = problem.nodes * problem.flows.stride();
  space.row_ends[largest] = groups.starts[largest] + 1;
  groups.ends = space.row_ends.data();
  sum_rows(groups, problem.flows.row(0), problem.flows.stride(), space.row_sums.get());
  sum_columns<10>(problem, genes, groups, space.row_sums.get(), space.inflows.data(), 0);
  for (int l = 0; l < p; ++l) {
    Flow* inflow = &space.inflows[l * p];
    Flow others = -inflow[largest];
    for (int k = 0; k < p; ++k) others += inflow[k];
    inflow[largest] -= others;
  }
}

/// The same where the flows are lists.
HWY_INLINE void sum_listed_flows(const ProblemView& problem, const Gene* genes, const RowGroups& groups,
                                 Workspace& space) {
  const int p = groups.hubs;
  std::vector<int>& slots = space.offsets;  // No matrix needs those.
  for (int k = 0; k < p; ++k) {
    for (int q = groups.starts[k]; q < groups.ends[k]; ++q) slots[node_of(genes[q])] = k;
  }
  std::fill_n(space.inflows.begin(), p * p, 0);
  for (int from = 0; from < problem.nodes; ++from)
    problem.flows.for_each_from(
        from, problem.nodes, [&](int to, Flow flow) { space.inflows[slots[to] * p + slots[from]] += flow; });
}

/// Solves the queues of all hubs, a vector of them at a time.
HWY_INLINE void solve_queues(const ProblemView& problem, int hubs, Workspace& space) {
  for (int first = 0; first < hubs; first += kLanes) {
    HWY_ALIGN double fields[4][kLanes];
    for (int lane = 0; lane < kLanes; ++lane) {
      const int slot = std::min(first + lane, hubs - 1);
      const Station<double>& station = problem.hub_sites[space.ends[slot].site].station;
      fields[0][lane] = station.service_time;
      fields[1][lane] = station.servers;
      fields[2][lane] = station.room;
      fields[3][lane] = arrivals_of(problem, space.hubs[slot].throughput.load);
    }
    const Doubles tag;
    const Station<Pack> stations{Pack(hn::Load(tag, fields[0])), Pack(hn::Load(tag, fields[1])),
                                 Pack(hn::Load(tag, fields[2]))};
    const Pack waits = packed::wait_at(stations, Pack(hn::Load(tag, fields[3]))).time;
    hn::StoreU(waits.lanes, tag, space.waits.data() + first);
  }
}

/// The hubs must have their waits.
HWY_NOINLINE HWY_FLATTEN TripSums sum_trips_of(const ProblemView& problem, const Gene* genes, int used,
                                               Workspace& space) {
  const auto hub_at = [&](int slot) { return HubWait{space.ends[slot].node, space.waits[slot]}; };
  return sum_all_trips(OneThread(), problem, genes, used, hub_at, legs_at(problem, space.legs.data()));
}

/// Scores a design, given the flows between its hubs.
HWY_INLINE Score score_with_inflows(const ProblemView& problem, const Gene* genes, const RowGroups& groups,
                                    const Flow* inflows, Workspace& space) {
  const int p = groups.hubs;
  const int* starts = groups.starts;
  for (int k = 0; k < p; ++k) {
    space.hubs[k] = score_hub(problem, genes, starts[k], starts[k + 1]);
    space.ends[k] = {node_of(genes[starts[k]]), site_of(problem, genes[starts[k]]), 0};
  }
  solve_queues(problem, p, space);
  for (int k = 0; k < p; ++k) {
    space.waits[k] = problem.hub_sites[space.ends[k].site].time_with(space.waits[k]);
    space.ends[k].leave = space.hubs[k].trips.access.up + space.waits[k];
  }
  Totals totals;
  for (int l = 0; l < p; ++l)
    totals.add(hub_share(problem, p, l, space.hubs[l], space.waits[l], space.ends.data(), inflows + l * p));
  return totals.score(problem,
                      times_each_node(problem) ? sum_trips_of(problem, genes, starts[p], space) : TripSums{});
}

HWY_NOINLINE HWY_FLATTEN Score score_large_design(const ProblemView& problem, const Gene* genes,
                                                  Workspace& space) {
  const RowGroups groups = group_rows(problem, genes, 0, space);
  if (sums_hop_flows(problem)) sum_listed_flows(problem, genes, groups, space);
  return score_with_inflows(problem, genes, groups, space.inflows.data(), space);
}

HWY_FLATTEN Score score_design(const ProblemView& problem, const Gene* genes, Workspace& space) {
  if (is_large(problem)) return score_large_design(problem, genes, space);
  const RowGroups groups = group_rows(problem, genes, problem.flows.stride(), space);
  if (sums_hop_flows(problem)) sum_hub_flows(problem, genes, groups, space);
  return score_with_inflows(problem, genes, groups, space.inflows.data(), space);
}

/// The same score, but quicker if most nodes have the hub that they had in a recent call.
HWY_NOINLINE HWY_FLATTEN Score score_related_design(const ProblemView& problem, const Gene* genes,
                                                    Workspace& space) {
  const RowGroups groups = group_rows(problem, genes, problem.flows.stride(), space);
  if (sums_hop_flows(problem)) {
    const RowSums<Flow> rows =
        sum_rows_from_recent(groups, genes, problem.flows.row(0), problem.flows.stride(), space.walk_flows);
    if (rows.changed) sum_columns<10>(problem, genes, groups, rows.sums, space.walk_inflows.data(), 0);
  }
  return score_with_inflows(problem, genes, groups, space.walk_inflows.data(), space);
}
