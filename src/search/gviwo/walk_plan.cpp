#include "search/gviwo/walk_plan.hpp"

#include <algorithm>
#include <numbers>

#include "search/tuning.hpp"

namespace hubfront::gviwo {
namespace {

std::uint16_t in_256ths(double share) { return static_cast<std::uint16_t>(256 * share); }

/// Social benefit is fixed during a walk, so cost and time share all the weight.
WeightVector without_social(const WeightVector& weights) {
  const double sum = weights[kCost] + weights[kTime];
  return sum > 0 ? WeightVector{weights[kCost] / sum, 0, weights[kTime] / sum} : WeightVector{};
}

Scalarisation<double> scalarisation_of(const WalkPlan& plan, const Point& per_unit) {
  Scalarisation<double> scalarisation{per_unit[kCost], per_unit[kTime], 0, 0,
                                      plan.parent.violation > 0 ? tuning::kRepairWeight : 1};
  scalarisation.route_violation_weight = scalarisation.violation_weight;
  if (plan.deadline > 0) {
    scalarisation.deadline = plan.deadline;
    scalarisation.late_weight = tuning::kLateWeight * per_unit[kTime];
    scalarisation.time_weight = tuning::kEarlyWeight * per_unit[kTime];
  }
  return scalarisation;
}

/// Focuses a neighbourhood on the first of some hubs, and returns how many nodes the walk then works on.
double focus_on(std::span<const int> slots, std::span<const Gene> genes, Neighbourhood& hood) {
  if (slots.empty()) return static_cast<double>(genes.size());
  slots = slots.first(std::min<std::size_t>(slots.size(), kMostFocused));
  for (std::size_t f = 0; f < kMostFocused; ++f)
    hood.focus[f] = static_cast<std::uint8_t>(slots[f % slots.size()]);
  hood.focus_share = in_256ths(tuning::kFocusShare);
  int focused = 0;
  int slot = -1;
  bool counted = false;
  for (const Gene gene : genes) {
    if (is_hub(gene)) counted = std::find(slots.begin(), slots.end(), ++slot) != slots.end();
    focused += counted ? 1 : 0;
  }
  return focused + tuning::kUnfocusedEffort * (static_cast<double>(genes.size()) - focused);
}

}  // namespace

Neighbourhood default_neighbourhood(const Problem& problem) {
  Neighbourhood hood{};
  weigh_kinds(hood, problem.has_tours());
  hood.far_share = in_256ths(tuning::kFarShare);
  hood.nearest = static_cast<std::uint16_t>(problem.view().neighbour_count);
  return hood;
}

Walk make_walk(const WalkPlan& plan, std::span<const Gene> genes, const Problem& problem,
               const Settings& settings, const Normalisation& normalisation, Random& random) {
  const WeightVector weights = without_social(plan.weights);
  Walk walk{};
  walk.key = random.key();
  walk.scalarisation = scalarisation_of(plan, normalisation.per_unit(weights));
  walk.sharpness = settings.sharpness;
  walk.expected_time = plan.parent.time;

  walk.neighbourhood = default_neighbourhood(problem);
  walk.neighbourhood.scope = plan.scope;
  walk.neighbourhood.by_time_share = in_256ths(weights[kTime]);
  const double nodes = focus_on(plan.focus, used_genes(genes), walk.neighbourhood);

  walk.tries = settings.tries;
  walk.rounds = plan.rounds > 0 ? plan.rounds : 1 + static_cast<int>(plan.effort * nodes / walk.tries);
  walk.temperature = plan.temperature / problem.nodes();
  walk.cooling = 1 / (1 + std::numbers::ln2 * tuning::kCoolingHalvings / walk.rounds);
  return walk;
}

}  // namespace hubfront::gviwo
