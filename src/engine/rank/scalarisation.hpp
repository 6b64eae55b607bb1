// The one value that a walk lowers: a weighted sum of cost, time and violation.
#pragma once

#include "engine/tables/ranking.hpp"

namespace hubfront {

/// No weight is negative. An objective of weight 0 is not computed at all.
template <class Real>
struct Scalarisation {
  Real cost_weight;
  Real time_weight;
  Real miss_weight;  ///< The weight that is added to `time_weight` for the time above `time_goal`.
  Real time_goal;
  Real violation_weight;        ///< The weight on violating the limits on hubs and on the longest trip.
  Real route_violation_weight;  ///< The weight on violating the limits on routes.
  /// A move may raise the violation of its two routes up to this. It is refused if it raises it further.
  Real route_slack;

  [[nodiscard]] HUBFRONT_KERNEL bool counts_cost() const { return cost_weight > 0; }
  [[nodiscard]] HUBFRONT_KERNEL bool counts_time() const { return time_weight > 0 || miss_weight > 0; }

  /// The change in the value when the time goes from `time` to `time + delta`.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F value_of_time(float time, const F& delta) const {
    const float late = time - time_goal;
    const F later = lane_max(delta + lane_min(late, 0.0F), -lane_max(late, 0.0F));
    return delta * time_weight + later * miss_weight;
  }
};

/// The same weights for costs and times in the units of the ranking tables.
HUBFRONT_KERNEL Scalarisation<float> in_ranking_units(const RankingView& ranking,
                                                      const Scalarisation<double>& given) {
  // A weight may be small because the design has a forbidden arc, and must then not be flushed to 0.
  const auto weight = [](double value) {
    return value > 0 ? static_cast<float>(lane_min(lane_max(value, 1 / kRankingRange), kRankingRange)) : 0.0F;
  };
  return {weight(given.cost_weight * ranking.cost_unit),
          weight(given.time_weight * ranking.objective_unit),
          weight(given.miss_weight * ranking.objective_unit),
          ranking_value((given.time_goal - ranking.objective_offset) / ranking.objective_unit),
          weight(given.violation_weight),
          weight(given.route_violation_weight),
          ranking_value(given.route_slack)};
}

}  // namespace hubfront
