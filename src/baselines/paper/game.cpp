#include "baselines/paper/game.hpp"

#include <cmath>

#include "baselines/operators/hub_exchange.hpp"
#include "baselines/tuning.hpp"

namespace hubfront::paper {

bool Game::ended(const Goals& goals) const {
  return turns_ >= tuning::kMostTurns || passes_ >= goals.count();
}

void Game::take_turn(Generation& generation) {
  const Search& search = generation.search;
  Random random = generation.random(Generation::kGames, index_);
  if (turns_ == 0 || ended(search.goals)) {
    weights_ = draw_weights(search.goals, random);
    table_ = generation.normalisation.best(weights_);
    turns_ = passes_ = 0;
  }
  ++turns_;
  do {
    player_ = (player_ + 1) % kObjectives;
  } while (!search.goals.active[player_]);

  for (int k = 0; k < kObjectives; ++k)
    answer_weights_[k] =
        tuning::kTieBreakWeight * weights_[k] + (k == player_ ? 1 - tuning::kTieBreakWeight : 0);
  Network network(search.problem, table_.genes);
  Scope scope = Scope::any;
  if (player_ == kSocial) {
    exchange_for_social_benefit(search, network, random);
  } else {
    scope = player_ == kCost && search.problem.has_tours() ? Scope::tours : Scope::allocation;
  }
  answer_ = generation.add_walk(network, table_.score, answer_weights_, scope, true, random);
}

void Game::judge_turn(const Generation& generation) {
  const Goals& goals = generation.search.goals;
  std::optional<Scored> answer = generation.result(answer_, answer_weights_);
  const double before = goals.point(table_.score)[player_];
  const bool gains = answer && answer->score.violation <= table_.score.violation &&
                     goals.point(answer->score)[player_] < before - tuning::kRounding * std::abs(before);
  passes_ = gains ? 0 : passes_ + 1;
  if (gains) table_ = std::move(*answer);
}

}  // namespace hubfront::paper
