// Puts the objectives on one scale, so that weighted sums of them mean the same in any units.
#pragma once

#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront {

/// Weights on the normalised objectives. They sum to 1, and are 0 for an objective that does not count.
using WeightVector = Point;

/// Draws a weight vector. The draws cover all vectors, with extra ones close to the edges and corners.
WeightVector draw_weights(const Goals& goals, Random& random);

/// Divides each objective by the range of the archived front in it.
class Normalisation {
 public:
  explicit Normalisation(const Search& search) : Normalisation(search, search.goals) {}
  /// For work on some of the search's objectives.
  Normalisation(const Search& search, const Goals& goals) : search_(search), goals_(goals) {}

  /// Takes the scale from the archive, or from its least infeasible design while it is empty.
  void update();

  [[nodiscard]] double range(int objective) const { return range_[objective]; }
  /// The value of an objective that is this many ranges worse than the best.
  [[nodiscard]] double level(int objective, double ranges) const {
    return best_[objective] + ranges * range_[objective];
  }
  /// The weights per unit of each objective.
  [[nodiscard]] Point per_unit(const WeightVector& weights) const;
  /// The weighted sum. Smaller is better, and a difference of 1 is about the range of the front.
  [[nodiscard]] double value(const WeightVector& weights, const Score& score) const;
  [[nodiscard]] double squared_distance(const Score& a, const Score& b) const;
  /// How much worse than `best` a design is, in ranges, or 0. A greater violation adds to it.
  [[nodiscard]] double regret(const WeightVector& weights, const Score& score, const Score& best) const;
  /// Whether `a` has less violation than `b`, or as much and a value below b's plus `slack`.
  [[nodiscard]] bool prefers(const WeightVector& weights, const Score& a, const Score& b,
                             double slack = 0) const;

  // These two pick a design of the archive, or its least infeasible one while it is empty.

  /// The design of least weighted sum.
  [[nodiscard]] const Scored& best(const WeightVector& weights) const;
  /// The best by a random Chebyshev scalarisation from the reference point of the hypervolume. This also
  /// picks designs that no weighted sum makes best, each about as often as it adds volume.
  [[nodiscard]] const Scored& by_hypervolume(Random& random) const;

 private:
  const Search& search_;
  Goals goals_;
  Point best_{};
  Point range_{1, 1, 1};
};

}  // namespace hubfront
