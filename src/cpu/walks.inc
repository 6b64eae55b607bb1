// The text of walks.hpp, for kLanes lanes.

namespace {

using Ints = Lanes<int, kLanes>;
using Floats = Lanes<float, kLanes>;

/// The rounds of one walk.
class Rounds {
 public:
  Rounds(const ProblemView& problem, const Parent& parent, const WalkTask& task)
      : problem_(problem),
        parent_(parent),
        walk_(task.walk),
        rank_(leanest_rank(problem.ranking.rules, parent)) {}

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
      int& share = ranked_shares_[pattern.kind];
      const int filled =
          parent_.with_all_rules && share < kMostShareWorthPacking ? pack(walker, groups, count) : count;
      int ranked = 0;
      for (int g = 0; g < filled; ++g) ranked += (this->*rank_)(walker, pattern, groups[g], choice);
      scored += ranked;
      share = (3 * share + 256 * ranked / tries) / 4;
    }
    return choice;
  }

 private:
  /// From here on, the table of arcs outgrows the second level of cache.
  static constexpr int kLeastNodesWorthPrefetching = 256;
  static constexpr int kGroups = 32 / kLanes;

  static constexpr int kMostShareWorthPacking = 100;

  /// One vector of tries. It holds nothing but vectors of ints.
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

  /// Moves the tries whose routes are not too large to the first groups, in their order, and returns the
  /// number of those groups. Where vehicles are full, that saves ranking vectors whose lanes are mostly idle.
  [[gnu::noinline, gnu::flatten]] int pack(const Walker& walker, Group* groups, int count) const {
    unsigned kept = 0;
    for (int g = 0; g < count; ++g) {
      const Edits<Ints>& edits = groups[g].edits;
      const LaneMask<kLanes> few = has_few_migrants(problem_, parent_, edits);
      kept |= (few && size_routes(problem_, parent_, walker.weights, edits, few).is_allowed()).lanes()
              << (g * kLanes);
    }
    const auto lane_at = [&](int index) {
      return reinterpret_cast<std::byte*>(groups + index / kLanes) + index % kLanes * sizeof(int);
    };
    int end = 0;
    for (; kept != 0; kept &= kept - 1, ++end) {
      const std::byte* from = lane_at(std::countr_zero(kept));
      std::byte* to = lane_at(end);
      for (std::size_t at = 0; at < sizeof(Group); at += sizeof(Ints))
        std::memmove(to + at, from + at, sizeof(int));
    }
    for (; end % kLanes != 0; ++end) groups[end / kLanes].edits.valid.bits[end % kLanes] = 0;
    return end / kLanes;
  }

  /// Ranks the moves of a group, keeps the best choice, and returns how many were ranked. The compiler
  /// drops the code for times unless kWithTimes is set, and that for the rules outside kRules.
  template <bool kWithTimes, RuleSet kRules>
  [[gnu::noinline, gnu::flatten]] int rank(const Walker& walker, const RoundPattern& pattern,
                                           const Group& group, Choice& choice) const {
    Parent parent = parent_;
    parent.follow(kRules, problem_.ranking);
    if (!kWithTimes) parent.timed = parent.limits_durations = parent.with_delays = false;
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

  template <RuleSet kRules>
  static Rank leanest_rank(const Parent& parent) {
    return parent.timed || parent.limits_durations || parent.with_delays ? &Rounds::rank<true, kRules>
                                                                         : &Rounds::rank<false, kRules>;
  }
  static Rank leanest_rank(RuleSet rules, const Parent& parent) {
    if (rules == RuleSet::basic) return leanest_rank<RuleSet::basic>(parent);
    return rules == RuleSet::planning ? leanest_rank<RuleSet::planning>(parent)
                                      : leanest_rank<RuleSet::all>(parent);
  }

  const ProblemView& problem_;
  const Parent& parent_;
  const Walk& walk_;
  Rank rank_;
  /// For each kind of move, the share of its latest tries that were ranked, in 256ths. It changes no result.
  mutable int ranked_shares_[kMoveKinds]{};
};

/// The version for the basic rules has no code for any others.
template <bool kWithRules>
[[gnu::noinline, gnu::flatten]] WalkResult run_walk_of(const ProblemView& problem, const Parent& held,
                                                       const WalkTask& task) {
  Parent parent = held;
  if (!kWithRules) parent.follow(RuleSet::basic, problem.ranking);
  parent.with_rules = kWithRules;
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
