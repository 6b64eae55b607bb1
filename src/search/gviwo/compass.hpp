// Directions in objective space. Each is a set of weights on objectives that are scaled by the archive's
// spread.
#pragma once

#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront::gviwo {

/// Weights that sum to 1, and are 0 for an objective that does not count.
using Direction = Point;

class Compass {
 public:
  explicit Compass(const Search& search) : search_(search) {}

  /// Takes the scale from the archive, or from its nearest miss while it is empty.
  void calibrate();

  /// Spread over all directions, with some close to the edges and corners.
  Direction draw(Random& random) const;
  /// The weights of a direction per unit of each objective.
  [[nodiscard]] Point weights(const Direction& direction) const;
  /// Smaller is better. A difference of 1 is about the width of the front.
  [[nodiscard]] double value(const Direction& direction, const Score& score) const;
  /// Whether `a` has less violation than `b`, or as much and a value below b's plus `slack`.
  [[nodiscard]] bool prefers(const Direction& direction, const Score& a, const Score& b,
                             double slack = 0) const;

  /// The best design of the archive in this direction. Something must have been scored.
  [[nodiscard]] const Scored& best(const Direction& direction) const;
  /// The design of the archive that a random ray from beyond the worst corner meets last. This reaches the
  /// designs that no direction makes best, each as often as it adds volume.
  [[nodiscard]] const Scored& aim_at_random(Random& random) const;

  /// Any design of the archive.
  [[nodiscard]] const Scored& any(Random& random) const;

 private:
  const Search& search_;
  Point best_{};
  Point span_{1, 1, 1};
};

}  // namespace hubfront::gviwo
