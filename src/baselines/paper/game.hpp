// The game between the objectives. In turn, each player improves its own objective in the decisions that it
// holds: social benefit the hub sites, time the allocation, cost the tours. The game ends when none gains.
#pragma once

#include "baselines/paper/generation.hpp"

namespace hubfront::paper {

class Game {
 public:
  /// `index` tells its random streams from those of the other games.
  explicit Game(std::size_t index) : index_(index) {}

  /// Adds the next player's answer to the generation's work. A game that has ended starts again from the
  /// archive.
  void take_turn(Generation& generation);
  /// Makes the answer the design on the table if its player gains by it.
  void judge_turn(const Generation& generation);

 private:
  [[nodiscard]] bool ended(const Goals& goals) const;

  std::size_t index_;
  Scored table_;            ///< The design that the players work on.
  WeightVector weights_{};  ///< The weights that chose the design with which the game began.
  int player_ = kCost;
  int turns_ = 0;
  int passes_ = 0;  ///< Turns in a row without a gain.
  WeightVector answer_weights_{};
  Ticket answer_;
};

}  // namespace hubfront::paper
