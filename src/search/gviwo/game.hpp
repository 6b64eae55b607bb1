// The game between the objectives. In turn, each player improves its own objective in the decisions that it
// holds: social benefit the hub sites, time the allocation, cost the tours. It ends when none gains.
#pragma once

#include "search/disperser.hpp"
#include "search/gviwo/walks.hpp"

namespace hubfront::gviwo {

class Game {
 public:
  /// Adds the next player's answer to the batch, as a walk. A game that has ended starts again from the
  /// archive.
  void play(const Search& search, const Compass& compass, const WalkPlanner& planner, const WalkPlan& base,
            Disperser& disperser, Random& random, MoveBatch& batch);
  /// Puts the answer on the table if its player gains by it.
  void hear(const Search& search, const Compass& compass, const MoveBatch& batch);

 private:
  static constexpr int kMostTurns = 24;  ///< Best answers can go round in a circle.

  [[nodiscard]] bool ended(const Goals& goals) const;
  void next_player(const Goals& goals);

  Scored table_;
  Direction direction_{};  ///< In which the design on the table was best when the game began.
  Direction answer_direction_{};
  int player_ = kCost;
  int turns_ = kMostTurns;
  int passes_ = 0;
  std::size_t walk_ = 0;
};

}  // namespace hubfront::gviwo
