// The text of walks.hpp, for kLanes lanes.

namespace {

using Ints = Lanes<int, kLanes>;
using Floats = Lanes<float, kLanes>;

/// The rounds of one walk.
class Rounds {
 public:
  Rounds(const ProblemView& problem, const Parent& parent, const WalkTask& task)
      : problem_(problem), parent_(parent), walk_(task.walk), stop_requested_(task.stop_requested) {}

  [[nodiscard]] bool stop_requested(int round) const {
    return round % kRoundsPerPoll == kRoundsPerPoll - 1 && stop_requested_ && stop_requested_();
  }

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
      for (int g = 0; g < count; ++g) {
        scored += parent_.timed || parent_.has_shifts ? rank<true>(walker, pattern, groups[g], choice)
                                                      : rank<false>(walker, pattern, groups[g], choice);
      }
    }
    return choice;
  }

 private:
  static constexpr int kRoundsPerPoll = 64;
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
    prefetch(problem_.ranking.arcs,
             edit.before * parent_.nodes + pick(run.count > 0, run.first(), edit.after));
    if (any_lane(run.count > 0)) prefetch(problem_.ranking.arcs, run.last() * parent_.nodes + edit.after);
  }

  /// Ranks the moves of a group, keeps the best choice, and returns how many were ranked. From the version
  /// without times, the compiler drops the times of the segments too.
  template <bool kWithTimes>
  [[gnu::noinline, gnu::flatten]] int rank(const Walker& walker, const RoundPattern& pattern,
                                           const Group& group, Choice& choice) const {
    Parent parent = parent_;
    if (!kWithTimes) parent.timed = parent.has_shifts = false;
    const Delta<Floats> delta = try_moves(problem_, parent, walker, group.edits, group.random);
    for (unsigned left = (delta.ranked && delta.value < choice.value).lanes(); left != 0; left &= left - 1) {
      const int lane = std::countr_zero(left);
      if (!(lane_of(delta.value, lane) < choice.value)) continue;
      choice = {
          pattern.move(lane_of(group.node, lane), lane_of(group.other, lane), group.after.bits[lane] != 0),
          lane_of(delta.value, lane), lane_of(delta.cost, lane)};
    }
    return std::popcount(delta.ranked.lanes());
  }

  const ProblemView& problem_;
  const Parent& parent_;
  const Walk& walk_;
  const StopRequest& stop_requested_;
};

}  // namespace

[[gnu::flatten]] WalkResult run_task(const ProblemView& problem, Parent parent, const WalkTask& task) {
  const OneThread<Floats> team;
  const Walker walker = start_walk(team, problem, parent, task.walk, task.genes);
  for (std::size_t m = 0; m < task.listed; ++m)
    task.move_deltas[m] = rank_listed_move(problem, parent, walker, task.moves[m]);
  ArchiveEntry entries[kMostArchived];
  return run_walk(team, problem, parent, task.walk, walker, Rounds(problem, parent, task),
                  LocalArchive(entries, task.archived_genes, task.archive_capacity, problem.nodes));
}
