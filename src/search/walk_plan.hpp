// Turns what the search wants of a design into a walk for the evaluator.
#pragma once

#include "search/normalisation.hpp"
#include "search/weed_settings.hpp"

namespace hubfront {

/// One point of view on the objectives.
struct Subproblem {
  WeightVector weights{};
  double deadline = 0;
  double late_weight = 0;  ///< What the time above the deadline counts on top of its weight.
};

/// The neighbourhood that the search uses on this problem, before it is focused.
Neighbourhood default_neighbourhood(const SearchProblem& problem);

/// A power of a positive number. Unlike std::pow, it is the same on every platform.
inline double rough_power(double base, double exponent) {
  return rough_exp2(static_cast<float>(exponent) * rough_log2(static_cast<float>(base)));
}

inline int in_256ths(double share) { return static_cast<int>(256 * share); }

/// The rounds in which a walk draws this many moves.
int rounds_for(double moves, const WeedSettings& settings);

/// A walk that accepts only gains, as yet of no rounds. `parent` is the score of its design, or of the one
/// that its design is made from.
Walk plain_walk(const Subproblem& subproblem, const Score& parent, const SearchProblem& problem,
                const WeedSettings& settings, const Normalisation& normalisation, Random& random);

/// Sets temperatures in steps. A step is about what a move between near nodes changes, so the same number of
/// steps suits networks of any size and shape.
class Temperatures {
 public:
  Temperatures(const SearchProblem& problem, const Normalisation& normalisation);

  [[nodiscard]] double cost_step() const { return cost_step_; }
  /// A step, in the value that this walk lowers.
  [[nodiscard]] double step(const Walk& walk) const;
  /// Makes a walk that has its rounds start at this many steps, and halve that so many times.
  void anneal(Walk& walk, double steps, double halvings) const;

 private:
  const Normalisation& normalisation_;
  double cost_step_;
  int nodes_;
};

}  // namespace hubfront
