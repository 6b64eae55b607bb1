// The text of walks.hpp, for kLanes lanes.

namespace {

using Ints = Lanes<int, kLanes>;
using Floats = Lanes<float, kLanes>;

/// The rounds of one walk.
class Rounds {
 public:
  Rounds(const ProblemView& problem, const Parent& parent, const WalkTask& task)
      : problem_(problem), parent_(parent), walk_(task.walk), rank_(leanest_rank(parent)) {}

  [[gnu::noinline, gnu::flatten]] Choice best(const Walker& walker, std::uint32_t& scored) const {
    const RoundPattern pattern = pattern_of_round(walk_.neighbourhood, walk_.key, walker.rounds_done);
    Choice choice{};
    for (int first = 0; first < walk_.tries; first += kGroups * kLanes) {
      const int tries = std::min(walk_.tries - first, kGroups * kLanes);
      const int count = (tries + kLanes - 1) / kLanes;
      // Each step is a loop of its own over the groups, so that the processor can overlap their work.
      Group groups[kGroups];
      for (int g = 0; g < count; ++g)
        groups[g].random = philox_lanes<kLanes>(walk_.key, first + g * kLanes, walker.rounds_done);
      AllMoves::visit(pattern.kind, [&]<class Kind>(Kind /*kind*/) { draw<Kind>(pattern, groups, count); });
      for (int spare = tries; spare < count * kLanes; ++spare)
        groups[count - 1].edits.valid.bits[spare % kLanes] = 0;
      for (int g = 0; g < count; ++g) scored += (this->*rank_)(walker, pattern, groups[g], choice);
    }
    return choice;
  }

 private:
  /// From here on, the table of arcs outgrows the second level of cache.
  static constexpr int kLeastNodesWorthPrefetching = 256;
  static constexpr int kGroups = 32 / kLanes;

  /// One vector of tries.
  struct Group {
    FourWords<Ints> random;
    Ints node;
    Ints other;
    LaneMask<kLanes> after;
    Edits<Ints> edits;
  };

  template <class Kind>
  [[gnu::noinline, gnu::flatten]] void draw(const RoundPattern& pattern, Group* __restrict__ groups,
                                            int count) const {
    for (Group* group = groups; group < groups + count; ++group) {
      const Moves<Ints> moves =
          draw_moves(Kind(), problem_, parent_, walk_.neighbourhood, pattern, group->random);
      group->node = moves.node.node;
      group->other = moves.other.node;
      group->after = moves.after;
      group->edits = edits_of(Kind(), parent_, moves);
      keep_in_scope(walk_.neighbourhood, group->edits);
      if (parent_.nodes < kLeastNodesWorthPrefetching) continue;
      prefetch_new_arcs(group->edits.first);
      prefetch_new_arcs(group->edits.second);
    }
  }

  /// Starts to read the arcs at both ends of the first run that an edit puts in.
  void prefetch_new_arcs(const Edit<Ints>& edit) const {
    const StopRun<Ints>& run = edit.put[0];
    problem_.ranking.arcs.expect(edit.before, pick(run.count > 0, run.first(), edit.after));
    if (any_lane(run.count > 0)) problem_.ranking.arcs.expect(run.last(), edit.after);
  }

  /// Ranks the moves of a group, keeps the best choice, and returns how many were ranked. The compiler
  /// drops from each version all that only times or only the optional rules need.
  template <bool kWithTimes, bool kWithRules>
  [[gnu::noinline, gnu::flatten]] int rank(const Walker& walker, const RoundPattern& pattern,
                                           const Group& group, Choice& choice) const {
    Parent parent = parent_;
    if (!kWithTimes) parent.timed = parent.limits_durations = false;
    parent.with_rules = kWithRules;
    if (!kWithRules) parent.limits_durations = false;
    Delta<Floats> delta = rank_moves(problem_, parent, walker.weights, walker.trips, group.edits);
    delta.value = delta.value - allowed_rise(walker, group.random);
    for (unsigned left = (delta.ranked && delta.value < choice.value).lanes(); left != 0; left &= left - 1) {
      const int lane = std::countr_zero(left);
      if (!(lane_of(delta.value, lane) < choice.value)) continue;
      choice = {
          pattern.move(lane_of(group.node, lane), lane_of(group.other, lane), group.after.bits[lane] != 0),
          lane_of(delta.value, lane), lane_of(delta.cost, lane)};
    }
    return std::popcount(delta.ranked.lanes());
  }

  using Rank = int (Rounds::*)(const Walker&, const RoundPattern&, const Group&, Choice&) const;

  static Rank leanest_rank(const Parent& parent) {
    const bool with_rules = parent.with_rules;
    if (parent.timed || parent.limits_durations)
      return with_rules ? &Rounds::rank<true, true> : &Rounds::rank<true, false>;
    return with_rules ? &Rounds::rank<false, true> : &Rounds::rank<false, false>;
  }

  const ProblemView& problem_;
  const Parent& parent_;
  const Walk& walk_;
  Rank rank_;
};

/// The version for instances without optional rules has none of their code.
template <bool kWithRules>
[[gnu::noinline, gnu::flatten]] WalkResult run_walk_of(const ProblemView& problem, const Parent& held,
                                                       const WalkTask& task) {
  Parent parent = held;
  parent.with_rules = kWithRules;
  if (!kWithRules) parent.limits_durations = false;
  const OneThread<Floats> team;
  const Walker walker = start_walk(team, problem, parent, task.walk, task.genes);
  for (std::size_t m = 0; m < task.listed; ++m)
    task.move_deltas[m] = rank_listed_move(problem, parent, walker, task.moves[m]);
  ArchiveEntry entries[kMostArchived];
  return run_walk(team, problem, parent, task.walk, walker, Rounds(problem, held, task),
                  {entries, task.archived_genes, task.archive_capacity}, StopCall{task.stop_requested});
}

}  // namespace

WalkResult run_task(const ProblemView& problem, const Parent& parent, const WalkTask& task) {
  return parent.with_rules ? run_walk_of<true>(problem, parent, task)
                           : run_walk_of<false>(problem, parent, task);
}
