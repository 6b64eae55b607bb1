#include "search/gviwo/game.hpp"

#include <algorithm>
#include <bit>

namespace hubfront::gviwo {
namespace {

/// A key that tells designs apart, and is the same in any units that differ by powers of two.
std::uint32_t key_of_design(const Scored& design, const Goals& goals) {
  const Point point = goals.point(design.score);
  return scramble(static_cast<std::uint32_t>((std::bit_cast<std::uint64_t>(point[kCost]) >> 20) +
                                             (std::bit_cast<std::uint64_t>(point[kTime]) >> 20)));
}

}  // namespace

double Game::work_weight() const {
  return state.settings.games == 0 ? 0 : tuning::kGameWeight * (state.goals.count() - 1);
}

Game::Play Game::draw_play() {
  const Goals& goals = state.goals;
  const Normalisation& scale = state.normalisation;
  // No move changes social benefit, so that player only ever states demands.
  const bool time_answers =
      goals.active[kTime] && (!goals.active[kCost] || random.chance(tuning::kTimeAnswerChance));
  const int player = time_answers ? kTime : kCost;
  Point demands{};
  Point per_unit{};
  Subproblem subproblem;
  for (int k = 0; k < kObjectives; ++k) {
    if (!goals.active[k]) continue;
    // The player who answers demands more than any design has, so its objective decides among the designs
    // that meet the other demands.
    demands[k] = scale.level(k, k == player ? -1 : random.uniform());
    if (const std::optional<Point>& focus = state.search.focus; focus && k != player)
      demands[k] = (*focus)[k] * (1 + tuning::kFocusReach * random.between(-1, 1));
    per_unit[k] = (k == player ? 1 : tuning::kUnmetDemandWeight) / scale.range(k);
    subproblem.weights[k] = k == player ? 1 : random.power_of_two(-tuning::kSideWeightHalvings, 0);
  }
  if (goals.active[kTime] && !time_answers) {
    subproblem.time_goal = demands[kTime];
    subproblem.miss_weight = 1;
  }
  const auto shortfall = [&](const Point& point) {
    double sum = 0;
    for (int k = 0; k < kObjectives; ++k) sum += per_unit[k] * std::max(point[k] - demands[k], 0.0);
    return sum;
  };
  const Archive& archive = state.search.archive();
  const Scored& design =
      archive.empty() ? scale.best(subproblem.weights) : archive.design(archive.points().least(shortfall).id);
  return {&design, subproblem, key_of_design(design, goals)};
}

void Game::answer(const Play& play, const std::vector<Play>& others, double moves) {
  Walk walk = short_walk(play.subproblem, play.design->score, moves);
  if (const int resizes = draw_resizes(); resizes > 0) {
    Sowing sowing = sowing_for(play.subproblem.weights);
    sowing.refit_chance = 0;
    sowing.resizes = resizes;
    return add(*play.design, walk, sowing);
  }
  // A design that is still in the archive after many plays is a deep local optimum, so its answers get
  // hotter.
  const double plays = played_.count(play.key);
  if (random.chance(tuning::kMostReheatChance * plays / (plays + tuning::kPlaysToReheat))) {
    walk.temperature *= random.power_of_two(1, tuning::kMostReheatDoublings);
    Sowing sowing = sowing_for(play.subproblem.weights);
    sowing.random_exchanges = random.coin() ? 1 : 0;
    return add(*play.design, walk, sowing);
  }
  const Scored* donor = random.chance(tuning::kBorrowChance)
                            ? near_design(play.design->score, [&] { return random.pick(others).design; })
                            : nullptr;
  if (donor == nullptr) return add(*play.design, walk);
  Sowing sowing = sowing_for(play.subproblem.weights);
  sowing.crossover = random.coin() ? Crossover::hub : Crossover::routes;
  walk.neighbourhood.focus_share = in_256ths(tuning::kFocusShare);
  add(*play.design, walk, sowing, donor);
}

void Game::propose(double share) {
  const double grown = state.settings.games * std::min(state.growth(), tuning::kMostBatchGrowth);
  std::vector<Play> plays(static_cast<std::size_t>(std::max(grown, state.width() * share)));
  for (Play& play : plays) {
    play = draw_play();
    // If the design has been played before, draw again and take the one that has been played less.
    if (played_.count(play.key) > 0) {
      const Play other = draw_play();
      if (played_.count(other.key) < played_.count(play.key)) play = other;
    }
    played_.add(play.key);
  }
  const double moves = short_walk_moves();
  for (const Play& play : plays) answer(play, plays, moves);
}

}  // namespace hubfront::gviwo
