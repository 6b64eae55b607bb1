// The base of the parts of the default search. A part proposes a batch of walks, and later judges their
// results. Meanwhile the other parts do the same, so a GPU works on one batch while the host prepares the
// next.
#pragma once

#include <optional>
#include <span>

#include "search/gviwo/state.hpp"

namespace hubfront::gviwo {

/// Gives a walk the temperatures and the rising penalties of a short walk. Its rounds must be set.
void make_short(Walk& walk, const Temperatures& temperatures, const Settings& settings);

/// A design in the results of a batch.
struct Found {
  Score score;
  std::span<const Gene> genes;

  void copy_to(Scored& design) const {
    design.genes.assign(genes.begin(), genes.end());
    design.score = score;
  }
};

class Part {
 public:
  /// `index` gives each part a stream of random numbers of its own.
  Part(State& shared, std::uint32_t index);
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;
  virtual ~Part() = default;

  /// How much of the work the part asks for, relative to the other parts. It is 0 if it has nothing to do.
  [[nodiscard]] virtual double work_weight() const = 0;
  /// Hands the part's next batch to the evaluator, and returns the number of moves that the batch will draw.
  /// `share` is the part's share of the moves to come.
  double submit(double share);
  [[nodiscard]] bool under_way() const { return due_ < kInfinity; }
  /// The value of State::depth at which its batch should be done. It is infinite if no batch is under way.
  [[nodiscard]] double due() const { return due_; }
  /// Waits for its batch, if it has one under way, and judges the results.
  void collect();

 protected:
  virtual void propose(double share) = 0;
  virtual void judge() = 0;

  /// Gives a walk the rounds and the tries for drawing this many moves.
  void set_length(Walk& walk, double moves) const;
  /// A walk of this many moves that starts at a low temperature.
  Walk short_walk(const Subproblem& subproblem, const Score& parent, double moves);
  /// The moves for each node that a short walk works on. Long tours take more to untangle.
  [[nodiscard]] double effort() const;
  /// The moves of each short walk of a batch. They are equally long, because a launch lasts as long as its
  /// slowest walk.
  [[nodiscard]] double short_walk_moves() const;
  /// A sowing that estimates exchanges by these weights. The caller adds its crossover or its exchanges.
  Sowing sowing_for(const WeightVector& weights);
  /// Now and then a number of hubs to resize in place of any other change, and otherwise 0.
  int draw_resizes();

  /// Calls `draw` for a few designs, and returns the one whose score is nearest to this one without being
  /// equal. It is null if all are equal.
  template <class Draw>
  const Scored* near_design(const Score& score, const Draw& draw) const {
    const Scored* nearest = nullptr;
    double least = kInfinity;
    for (int drawn = 0; drawn < tuning::kDonorsCompared; ++drawn) {
      const Scored* other = draw();
      const double distance = state.normalisation.squared_distance(score, other->score);
      if (distance == 0 || distance >= least) continue;
      least = distance;
      nearest = other;
    }
    return nearest;
  }
  /// Adds a walk to the batch, from the parent or from the seed that is sown from it.
  void add(const Scored& parent, const Walk& walk, const Sowing& sowing = {}, const Scored* donor = nullptr);

  /// The number of walks in the batch. Those for which the budget had no room are left out.
  [[nodiscard]] std::size_t walk_count() const { return batch_.walks.size(); }
  [[nodiscard]] const WalkResult& result(std::size_t walk) const { return batch_.results[walk]; }
  /// The best design that a walk has found. There is none if the search was stopped first.
  [[nodiscard]] std::optional<Found> best_found(std::size_t walk, const WeightVector& weights) const;

  State& state;
  Random random;

 private:
  MoveBatch batch_;
  double due_ = kInfinity;
};

}  // namespace hubfront::gviwo
