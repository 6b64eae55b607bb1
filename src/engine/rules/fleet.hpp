// Types of vehicle, and the cheapest way to carry a load with them. Tours and direct links hire from one
// fleet, and the lanes between hubs from another. There are as many vehicles of each type as are wanted.
#pragma once

#include "engine/rules/limit.hpp"

namespace hubfront {

/// `Real` is double for exact scores, and float for ranking moves.
template <class Real>
struct Vehicle {
  Real capacity;  ///< With the tolerance. It is infinite if there is no limit.
  Real per_load;  ///< 1 over that.
  Real cost;
  Real link_factor;

  /// What one vehicle costs on a way with these link costs.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F price(const F& links) const {
    return links * link_factor + cost;
  }
};

template <class Real>
struct Fleet {
  const Vehicle<Real>* types;
  int count;
  Real largest;  ///< The greatest capacity of any type.

  /// See ArcView::relocate.
  template <class Copy>
  void relocate(const Copy& copy) {
    if (count > 0) types = copy(types, static_cast<std::size_t>(count));
  }
};

/// Some vehicles of one type. Of types that cost the same, the first is hired.
struct Hire {
  int type;
  double vehicles;
  double cost;
};

/// The cheapest vehicles that carry a load between them, and at least one.
HUBFRONT_KERNEL Hire hire(const Fleet<double>& fleet, double load, double links) {
  Hire best{0, 0, kInfinity};
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t < fleet.count; ++t) {
    const double vehicles = lane_max(ceil(load * fleet.types[t].per_load), 1.0);
    const double cost = vehicles * fleet.types[t].price(links);
    if (cost < best.cost) best = {t, vehicles, cost};
  }
  return best;
}

/// The cheapest vehicle that carries a load by itself. If none can, it is one of the largest.
HUBFRONT_KERNEL Hire hire_one(const Fleet<double>& fleet, double load, double links) {
  Hire best{0, 1, kInfinity};
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t < fleet.count; ++t) {
    const double cost = fleet.types[t].price(links);
    if (lane_min(load, fleet.largest) <= fleet.types[t].capacity && cost < best.cost) best = {t, 1, cost};
  }
  return best;
}

/// The ranking cuts the cost of a hire off at this, so that sums of such costs stay in the range of a float.
inline constexpr float kMostRoughHire = 0x1p60F;

/// The cost of `hire` for the ranking. A load that rounding alone may have put above a whole number of
/// vehicles fits them.
template <class F>
HUBFRONT_KERNEL F cost_of_hire(const Fleet<float>& fleet, const F& load, const F& links) {
  constexpr float kRounder = 0x1p23F;  // Adding and then subtracting this rounds a float to a whole number.
  F least = kMostRoughHire;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t < fleet.count; ++t) {
    const Vehicle<float> type = fleet.types[t];
    const F vehicles = ((load * (type.per_load * (1 - kLimitRounding)) + 0.5F) + kRounder) - kRounder;
    least = lane_min(lane_max(vehicles, 1.0F) * type.price(links), least);
  }
  return least;
}

/// The cost of `hire_one`, exactly and for the ranking.
HUBFRONT_KERNEL double cost_of_one(const Fleet<double>& fleet, double load, double links) {
  return hire_one(fleet, load, links).cost;
}
template <class F>
HUBFRONT_KERNEL F cost_of_one(const Fleet<float>& fleet, const F& load, const F& links) {
  const F carried = lane_min(load * (1 - kLimitRounding), fleet.largest);
  F least = kMostRoughHire;
  HUBFRONT_KEEP_LOOP
  for (int t = 0; t < fleet.count; ++t) {
    const Vehicle<float> type = fleet.types[t];
    least = pick(carried > type.capacity, least, lane_min(type.price(links), least));
  }
  return least;
}

}  // namespace hubfront
