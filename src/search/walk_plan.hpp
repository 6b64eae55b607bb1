// Turns what the search wants of a design into a walk for the evaluator.
#pragma once

#include "search/normalisation.hpp"
#include "search/weed_settings.hpp"

namespace hubfront {

/// What one walk is to lower: a weighted sum of the objectives, and perhaps the time above a goal.
struct Subproblem {
  WeightVector weights{};
  double time_goal = 0;
  double miss_weight = 0;  ///< The weight that the time above that goal has on top of the weight of time.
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

/// A walk that accepts only gains. The caller sets its rounds. `parent` is the score of its design, or of the
/// design from which that is sown.
Walk plain_walk(const Subproblem& subproblem, const Score& parent, const SearchProblem& problem,
                const WeedSettings& settings, const Normalisation& normalisation, Random& random);

/// Sets the temperatures of walks. Their unit is a step, which is about what a typical move between near
/// nodes changes. So the same number of steps suits networks of any size and shape.
class Temperatures {
 public:
  Temperatures(const SearchProblem& problem, const Normalisation& normalisation);

  /// The size of a step in the weighted sum that this walk lowers.
  [[nodiscard]] double step(const Walk& walk) const;
  /// Makes a walk start at this many steps, and halve its temperature this many times. Its rounds must be
  /// set.
  void anneal(Walk& walk, double steps, double halvings) const;

 private:
  const Normalisation& normalisation_;
  double cost_step_;
  int nodes_;
};

}  // namespace hubfront
