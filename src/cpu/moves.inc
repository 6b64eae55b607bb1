// Scores moves on the CPU: routes one move at a time, then queues and times a vector of moves at a time.
// Included once for each instruction set.

struct OneThread {
  static constexpr int kSize = 1;
  [[nodiscard]] static constexpr int rank() { return 0; }
  static void sync() {}
};

/// Changes that wait to have their times worked out.
class ChangeQueue {
 public:
  static constexpr int kCapacity = 32;

  HWY_INLINE ChangeQueue(const ProblemView& problem, const Parent& parent)
      : problem_(problem), parent_(parent) {
    // Lanes past the last change are worked on too, so they must hold harmless numbers.
    Change<double> idle{};
    idle.first.arrivals = idle.second.arrivals = idle.chance = 1;
    idle.first.station = idle.second.station = {1, 1, 0};
    for (int index = 0; index < kCapacity; ++index) set(index, idle);
  }

  HWY_INLINE void set(int index, const Change<double>& change) {
    set_lane(changes_[index / kLanes], index % kLanes, change);
  }
  [[nodiscard]] HWY_INLINE const Change<Pack>& changes(int first) const { return changes_[first / kLanes]; }

  /// The times after the kLanes changes from `first` on.
  HWY_INLINE Span<Pack> times(int first) {
    const auto changed = packed::changed_hubs(changes(first), Pack(parent_.sharpness));
    for (int k = 0; k < problem_.hubs; ++k) leave_.spans[k] = changed.leave(k, parent_.times);
    return packed::longest_trip(problem_.hubs, changed, parent_.times, parent_.hop_times, leave_,
                                parent_.sharpness);
  }

 private:
  struct Leave {
    Span<Pack> spans[kMaxHubs];
    HWY_INLINE const Span<Pack>& operator()(int slot) const { return spans[slot]; }
  };

  Change<Pack> changes_[kCapacity / kLanes];
  Leave leave_;
  const ProblemView& problem_;
  const Parent& parent_;
};

class RoundScorer {
 public:
  HWY_INLINE RoundScorer(const ProblemView& problem, const Parent& parent, const Walk& walk,
                         const MoveBatch& batch)
      : queue_(problem, parent), problem_(problem), parent_(parent), walk_(walk), batch_(batch) {}

  [[nodiscard]] bool stop_requested(int round) const {
    return round % 32 == 31 && batch_.stop_requested && batch_.stop_requested();
  }

  Choice best(const Walker& walker, std::uint32_t& scored) {
    Choice choice{};
    const double value = walker.value(problem_);
    for (int first_try = 0; first_try < walk_.tries; first_try += ChangeQueue::kCapacity) {
      const int count = expand(walker, first_try, std::min(walk_.tries - first_try, ChangeQueue::kCapacity));
      scored += count;
      for (int first = 0; first < count; first += kLanes) {
        const Span<Pack> time = queue_.times(first);
        const Pack rises = packed::noisy_rise(walker.aim, queue_.changes(first), time, value);
        if (hn::AllFalse(Doubles(), rises < Pack(choice.rise))) continue;
        for (int lane = 0; lane < std::min(kLanes, count - first); ++lane) {
          if (!(lane_of(rises, lane) < choice.rise)) continue;
          choice = {lane_of(rises, lane),
                    moves_[first + lane],
                    {lane_of(time.hard, lane), lane_of(time.soft, lane)}};
        }
      }
    }
    return choice;
  }

  /// Scores the moves of a list.
  HWY_INLINE void score_list(const Totals& totals, std::span<const Move> moves, Score* scores) {
    for (std::size_t next = 0; next < moves.size();) {
      Score* waiting[kLanes];
      int count = 0;
      for (; next < moves.size() && count < kLanes; ++next) {
        Splice splice;
        scores[next] = {0, 0, 0, kUnscored};
        if (!make_splice(parent_, moves[next], splice)) continue;
        const Change<double> change = make_change(problem_, parent_, totals, splice, 1);
        scores[next] = score_after(totals, change, 0);
        waiting[count] = scores + next;
        queue_.set(count++, change);
      }
      const Pack times = queue_.times(0).hard;
      for (int lane = 0; lane < count; ++lane) waiting[lane]->time = lane_of(times, lane);
    }
  }

 private:
  /// Draws moves and queues those worth scoring. Each step is a loop of its own, so that its turns overlap.
  HWY_INLINE int expand(const Walker& walker, int first_try, int tries) {
    RandomWords words[ChangeQueue::kCapacity];
    for (int t = 0; t < tries; ++t) {
      words[t] = philox(walk_.key, {static_cast<std::uint32_t>(first_try + t),
                                    static_cast<std::uint32_t>(walker.rounds_done), 0, 0});
    }
    const MoveKind kind = kind_of_round(walk_.neighbourhood, walk_.key, walker.rounds_done);
    for (int t = 0; t < tries; ++t)
      moves_[t] = draw_move(problem_, parent_, walk_.neighbourhood, kind, words[t]);
    int count = 0;
    for (int t = 0; t < tries; ++t) {
      Splice splice;
      if (!admit(problem_, parent_, walk_.neighbourhood, moves_[t], splice)) continue;
      moves_[count] = moves_[t];
      queue_.set(count++, make_change(problem_, parent_, walker.totals, splice, draw_chance(words[t])));
    }
    return count;
  }

  ChangeQueue queue_;
  Move moves_[ChangeQueue::kCapacity] = {};
  const ProblemView& problem_;
  const Parent& parent_;
  const Walk& walk_;
  const MoveBatch& batch_;
};

/// Loads parent `index` of the batch, scores its list and runs its walk.
HWY_FLATTEN void score_moves(const ProblemView& shared_problem, MoveBatch& batch, std::size_t index,
                             Workspace& space) {
  // Local copies tell the compiler that no store to a table changes them.
  const ProblemView problem = shared_problem;
  const Walk walk = batch.walks[index];
  Parent parent = space.parent;
  parent.sharpness = walk.sharpness;

  const int n = problem.nodes;
  const Gene* genes = &batch.genes[index * n];
  sum_rows(group_rows(problem, genes, 2 * n, space), &problem.flow_pairs->out, 2 * n, &parent.exchange->out);
  load_parent(OneThread(), problem, parent, genes);
  const Walker walker = start_walker(problem, parent, walk);

  RoundScorer scorer(problem, parent, walk, batch);
  const std::size_t listed = batch.moves_per_parent();
  scorer.score_list(walker.totals, {batch.moves.data() + index * listed, listed},
                    batch.move_scores.data() + index * listed);
  const std::size_t first_find = index * batch.find_capacity;
  Finds finds{&batch.find_scores[first_find], &batch.find_genes[first_find * n], batch.find_capacity, 0};
  batch.results[index] = run_walk(OneThread(), problem, parent, walk, walker, scorer, finds);
}
