// The state that the parts of the default search share during one phase.
#pragma once

#include "search/gviwo/phases.hpp"
#include "search/gviwo/settings.hpp"
#include "search/gviwo/shortlist.hpp"
#include "search/gviwo/trial_counts.hpp"
#include "search/gviwo/tuning.hpp"
#include "search/walk_plan.hpp"

namespace hubfront::gviwo {

struct State {
  State(Search& running, const Settings& chosen, const Phase& phase)
      : search(running),
        settings(chosen),
        goals(phase.goals),
        begin_(running.budget_used()),
        end_(phase.end) {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  /// Takes the ranges of the objectives and the length of the routes from the archive, and sets the width. It
  /// does nothing if few moves were drawn since the last time.
  void update();

  [[nodiscard]] bool goes_on() const {
    return search.running() && (end_ == 1 || progress() < 1) &&
           (settings.generations == 0 || generation < settings.generations);
  }
  /// Weights for a weed or a chain: for any part of the front, or for the search's focus if it has one.
  [[nodiscard]] WeightVector next_weights(Random& random) const;
  /// The share of the phase that has passed, from 0 to 1.
  [[nodiscard]] double progress() const;
  /// The moves that are likely to be drawn before this share of the phase has passed.
  [[nodiscard]] double moves_until(double end) const;
  /// The factor by which batches have grown since the start. Later gains are rarer, and need more work each.
  [[nodiscard]] double growth() const;
  /// The least number of walks that should be under way; see width.hpp. It never falls.
  [[nodiscard]] double width() const { return search.width; }

  Search& search;
  const Settings& settings;
  const Goals goals;  ///< Those of the phase, which may be fewer than those of the search.
  Normalisation normalisation{search, goals};
  Temperatures temperatures{search.problem, normalisation};
  Shortlist shortlist{normalisation};
  TrialCounts tried;  ///< The seeds that have had each set of hubs.

  std::int64_t generation = 0;
  double moves_drawn = 0;
  /// How long the search would have taken so far if all walks ran side by side, in rounds of a walk.
  double depth = 0;
  // The mean number of stops on the routes of a design from the middle of the front.
  double stops_per_route = 1;

 private:
  // The shares of the budget that are used when the phase begins and when it ends.
  double begin_;
  double end_;
  double updated_at_ = 0;  ///< The value of `moves_drawn` at the last update.
};

}  // namespace hubfront::gviwo
