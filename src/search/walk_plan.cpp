#include "search/walk_plan.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hubfront {
namespace {

/// The mean, over the nodes, of what it costs to take a node's flow to one of its nearest neighbours.
/// Forbidden arcs hardly count, because no arc counts for more than some times the median.
double typical_near_cost(const SearchProblem& problem) {
  const ProblemView& view = problem.view();
  std::vector<double> costs;
  for (const int node : problem.ordinary_nodes()) {
    const Customer& customer = view.customers[node];
    for (int rank = 0; rank < std::min(view.neighbour_count, tuning::kNearNeighbours); ++rank) {
      const Arc arc = problem.arc(node, neighbours_of(view, node, false, false)[rank]);
      const double cost = arc.link_cost * view.route_prices.link_factor +
                          arc.unit_cost * (customer.direct_out + customer.direct_in);
      if (cost > 0) costs.push_back(cost);
    }
  }
  if (costs.empty()) return view.ranking.cost_unit;
  std::sort(costs.begin(), costs.end());
  double sum = 0;
  for (const double cost : costs) sum += std::min(cost, tuning::kMostNearCost * costs[costs.size() / 2]);
  return sum / static_cast<double>(costs.size());
}

}  // namespace

Neighbourhood default_neighbourhood(const SearchProblem& problem) {
  Neighbourhood hood{};
  weigh_kinds(hood, problem.has_tours());
  hood.far_share = problem.nodes() <= tuning::kMostNodesWithFarMoves ? in_256ths(tuning::kFarShare) : 0;
  hood.nearest = std::min(problem.view().neighbour_count, tuning::kNearestPartners);
  return hood;
}

int rounds_for(double moves, const WeedSettings& settings) {
  constexpr double kMostMoves = 1 << 30;  // A walk counts them in 32 bits.
  return 1 + static_cast<int>(std::min(moves, kMostMoves) / settings.tries);
}

Walk plain_walk(const Subproblem& subproblem, const Score& parent, const SearchProblem& problem,
                const WeedSettings& settings, const Normalisation& normalisation, Random& random) {
  // Social benefit is fixed during a walk, so cost and time share all the weight.
  const double sum = subproblem.weights[kCost] + subproblem.weights[kTime];
  const WeightVector weights =
      sum > 0 ? WeightVector{subproblem.weights[kCost] / sum, 0, subproblem.weights[kTime] / sum}
              : WeightVector{};
  const Point per_unit = normalisation.per_unit(weights);
  const double penalty = parent.violation > 0 ? tuning::kRepairWeight : 1;
  Walk walk{random.key(), 0, settings.tries};
  walk.scalarisation = {
      per_unit[kCost],      per_unit[kTime], subproblem.miss_weight / normalisation.range(kTime),
      subproblem.time_goal, penalty,         penalty};
  walk.sharpness = settings.sharpness;
  walk.expected_time = parent.time;
  walk.neighbourhood = default_neighbourhood(problem);
  const bool late = problem.view().trip_limit.applies && parent.time > problem.view().trip_limit.most;
  walk.neighbourhood.by_time_share = in_256ths(std::max(weights[kTime], late ? tuning::kLateByTimeShare : 0));
  return walk;
}

Temperatures::Temperatures(const SearchProblem& problem, const Normalisation& normalisation)
    : normalisation_(normalisation), cost_step_(typical_near_cost(problem)), nodes_(problem.nodes()) {}

double Temperatures::step(const Walk& walk) const {
  const Scalarisation<double>& weights = walk.scalarisation;
  const double time_scale = std::max(normalisation_.range(kTime), std::abs(normalisation_.level(kTime, 0)));
  const double time_step = tuning::kTimeStep * time_scale / nodes_;
  const double step = weights.cost_weight * cost_step_ + weights.time_weight * time_step;
  return step > 0 ? step : tuning::kTimeStep / nodes_;  // Under social benefit alone, a walk only repairs.
}

void Temperatures::anneal(Walk& walk, double steps, double halvings) const {
  walk.temperature = steps * step(walk);
  walk.cooling = 1 / (1 + std::numbers::ln2 * halvings / walk.rounds);
}

}  // namespace hubfront
