#include "search/gviwo/game.hpp"

#include <cmath>

namespace hubfront::gviwo {

bool Game::ended(const Goals& goals) const {
  return turns_ >= kMostTurns || passes_ >= std::count(goals.active.begin(), goals.active.end(), true);
}

void Game::next_player(const Goals& goals) {
  do {
    player_ = (player_ + 1) % kObjectives;
  } while (!goals.active[player_]);
}

void Game::play(const Search& search, const Compass& compass, const WalkPlanner& planner,
                const WalkPlan& base, Disperser& disperser, Random& random, MoveBatch& batch) {
  if (ended(search.goals)) {
    direction_ = compass.draw(random);
    table_ = compass.best(direction_);
    turns_ = passes_ = 0;
  }
  next_player(search.goals);
  ++turns_;

  // A player's own objective comes first; the others only break its ties.
  constexpr double kOthers = 0.02;
  WalkPlan plan = base;
  plan.parent = table_.score;
  for (int k = 0; k < kObjectives; ++k)
    plan.direction[k] = kOthers * direction_[k] + (k == player_ ? 1 - kOthers : 0);
  disperser.read(table_.genes);
  if (player_ == kSocial) {
    disperser.raise_social(random);
    plan.focus = disperser.disturbed_slots();
  } else {
    plan.scope = player_ == kCost && search.problem.has_tours() ? Scope::tours : Scope::allocation;
  }
  disperser.append_to(batch.genes);
  answer_direction_ = plan.direction;
  walk_ = batch.walks.size();
  planner.add(plan, random, batch);
}

void Game::hear(const Search& search, const Compass& compass, const MoveBatch& batch) {
  std::optional<Scored> answer = best_find(batch, walk_, compass, answer_direction_);
  const double before = search.goals.point(table_.score)[player_];
  const bool gains = answer && answer->score.violation <= table_.score.violation &&
                     search.goals.point(answer->score)[player_] < before - 1e-9 * std::abs(before);
  passes_ = gains ? 0 : passes_ + 1;
  if (gains) table_ = std::move(*answer);
}

}  // namespace hubfront::gviwo
