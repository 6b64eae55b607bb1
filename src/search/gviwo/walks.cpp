#include "search/gviwo/walks.hpp"

#include <algorithm>

namespace hubfront::gviwo {
namespace {

constexpr double kCoolingHalvings = 4;
constexpr std::uint16_t kFocusShare = 166;
/// Under a deadline, time counts this much less below it, and this much more above it.
constexpr double kEarlyWeight = 0.25;
constexpr double kLateWeight = 3;
/// An infeasible parent must get rid of its violation first; a feasible one may cross a little on its way.
constexpr double kRepairWeight = 64;

/// The factor that, applied `rounds` times, halves a value `halvings` times.
double decay(double halvings, int rounds) { return 1 / (1 + 0.693 * halvings / std::max(rounds, 1)); }

int nodes_at(std::span<const Gene> genes, const std::vector<int>& slots) {
  int count = 0;
  int slot = -1;
  bool counted = false;
  for (const Gene gene : genes) {
    if (is_hub(gene)) counted = std::find(slots.begin(), slots.end(), ++slot) != slots.end();
    count += counted ? 1 : 0;
  }
  return count;
}

}  // namespace

Neighbourhood default_neighbourhood(const Problem& problem) {
  Neighbourhood hood{};
  weigh_kinds(hood, problem.has_tours());
  hood.far_share = 32;
  return hood;
}

WalkPlanner::WalkPlanner(const Search& search, const Settings& settings, const Compass& compass)
    : search_(search),
      settings_(settings),
      compass_(compass),
      neighbourhood_(default_neighbourhood(search.problem)) {}

Scalarisation<double> WalkPlanner::aim_of(const WalkPlan& plan, Random& random) const {
  // Social benefit is fixed during a walk, so the other two share all the weight.
  const double shared = plan.direction[kCost] + plan.direction[kTime];
  const Point weights = compass_.weights(
      shared > 0 ? Direction{plan.direction[kCost] / shared, 0, plan.direction[kTime] / shared}
                 : Direction{});
  Scalarisation<double> aim{};
  aim.cost_weight = weights[kCost];
  aim.time_weight = weights[kTime];
  if (plan.deadline > 0) {
    aim.deadline = plan.deadline;
    aim.late_weight = kLateWeight * aim.time_weight;
    aim.time_weight *= kEarlyWeight;
  }
  aim.violation_weight = (plan.parent.violation > 0 ? kRepairWeight : 1) * random.factor(2);
  return aim;
}

void WalkPlanner::add(const WalkPlan& plan, Random& random, MoveBatch& batch) const {
  const int n = search_.problem.nodes();
  Walk walk{};
  walk.key = random.key();
  walk.scalarisation = aim_of(plan, random);
  walk.temperature = plan.heat * random.factor(1) / n;
  walk.sharpness = settings_.sharpness * random.factor(0.7);
  walk.expected_time = plan.parent.time;
  walk.neighbourhood = neighbourhood_;
  walk.neighbourhood.scope = plan.scope;
  const double shared = plan.direction[kCost] + plan.direction[kTime];
  walk.neighbourhood.by_time_share =
      static_cast<std::uint16_t>(shared > 0 ? 256 * plan.direction[kTime] / shared : 0);

  int nodes = n;
  if (!plan.focus.empty()) {
    std::vector<int> focus = plan.focus;
    focus.resize(std::min<std::size_t>(focus.size(), kMostFocused));
    for (std::size_t f = 0; f < kMostFocused; ++f)
      walk.neighbourhood.focus[f] = static_cast<std::uint8_t>(focus[f % focus.size()]);
    walk.neighbourhood.focus_share = kFocusShare;
    nodes = nodes_at(std::span(batch.genes).last(n), focus);
    nodes += (n - nodes) / 8;
  }
  walk.tries = settings_.tries;
  walk.rounds = plan.rounds > 0 ? plan.rounds : 1 + static_cast<int>(plan.effort * nodes / walk.tries);
  walk.cooling = decay(kCoolingHalvings, walk.rounds);
  batch.walks.push_back(walk);
}

std::optional<Scored> best_find(const MoveBatch& batch, std::size_t walk, const Compass& compass,
                                const Direction& direction) {
  if (walk >= batch.walks.size() || batch.results[walk].archived == 0) return std::nullopt;
  const std::size_t first = walk * batch.archive_capacity;
  std::size_t best = first;
  for (std::size_t f = first + 1; f < first + batch.results[walk].archived; ++f) {
    if (compass.prefers(direction, batch.archived_scores[f], batch.archived_scores[best])) best = f;
  }
  const std::size_t n = batch.genes.size() / batch.walks.size();
  const Gene* genes = &batch.archived_genes[best * n];
  return Scored{{genes, genes + n}, batch.archived_scores[best]};
}

}  // namespace hubfront::gviwo
