// The problem as one of facility location, which is enough to estimate what an exchange of hubs does.
//
// In that view every node is served by itself, at a cost and a time that depend only on its hub. Costs and
// times are in the units of ranking.hpp. No reported value comes from these tables.
#pragma once

#include "engine/portable/rough_math.hpp"

namespace hubfront {

/// The table of pairs is cut into tiles of this many sites, so that a pass over one tile reads memory that is
/// all in one piece.
inline constexpr int kSitesPerTile = 32;

HUBFRONT_KERNEL int in_whole_tiles(int count) {
  return (count + kSitesPerTile - 1) / kSitesPerTile * kSitesPerTile;
}

/// The rows of LocationView::rows, which have a cell for each node.
enum LocationRow : int {
  kIndexRow,     ///< 0, 1, 2 and so on, to the end of the padding.
  kIsStopRow,    ///< 1 for a node that must be served, and 0 for a site.
  kLoadRow,      ///< The node's share of all load.
  kSizeRow,      ///< The node's share of the flow that counts against the limits of hubs.
  kRoomRow,      ///< The share of that flow that it can take as a hub, or 2 if it can take all.
  kWaitRow,      ///< The weight of its wait as a hub with a typical load.
  kHandlingRow,  ///< What it pays as a hub to handle all load.
  kDelayRow,     ///< What its wait would add to the mean time if it had all load, in the unit of a reach.
  kLocationRows
};

/// The pass over all pairs of a node and a site is bound by memory, so a pair is one float. Its high bits are
/// the cost of serving the node from the site, by a direct link or as a share of a tour. Its low bits are the
/// exponent and the first digits of the reach, which is the weight of the time between them and at least 1.
inline constexpr int kReachMask = 0xfff;
inline constexpr int kBitsOfOne = 0x3f800000;

HUBFRONT_KERNEL float pack_pair(float service, float reach) {
  return float_with_bits(((bits_of(service) + kReachMask / 2) & ~kReachMask) |
                         (bits_of(reach) - kBitsOfOne) >> 16);
}
template <class F>
HUBFRONT_KERNEL F service_of(const F& pair) {
  return float_with_bits(bits_of(pair) & ~kReachMask);
}
template <class F>
HUBFRONT_KERNEL F reach_of(const F& pair) {
  return float_with_bits(((bits_of(pair) & kReachMask) << 16) + kBitsOfOne);
}

/// A straight line in place of the steps in which the trucks of a lane grow with its flow. A truck costs
/// `truck_cost + link_factor * link cost`, and a lane takes `idle` of them and `per_load` for each unit of
/// load.
template <class Real>
struct TruckLine {
  Real truck_cost;
  Real link_factor;
  Real idle;
  Real per_load;

  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F truck(const F& link_cost) const {
    return link_cost * link_factor + truck_cost;
  }
};

struct LocationView {
  int stride;      ///< The number of nodes in whole tiles. The padding of each table is 0.
  float hop_rate;  ///< All load, times the rate at which it pays the unit cost of a hop.
  /// The weight of a time is 2 ^ (sharpness * time), as in smooth_max.hpp. This sharpness is low and fixed.
  float sharpness;
  float hop_time_factor;  ///< `hub_time_factor`, or 0 if all trips are local.  /// Unless the objective is
                          ///< the longest trip, a reach is 1 plus this times what the node's legs add to the
                          ///< mean time.
  /// Otherwise this is 0.
  float delay_scale;
  float hop_delay;  ///< What a hop that takes a time of 1 would add to the mean time if all load took it, in
                    ///< the same unit.
  float longest_time;  ///< Estimates of the mean time count no time as longer than this.

  const float* pairs;  ///< See pack_pair.
  const float* rows;
  TruckLine<float> trucks;  ///< Its unit of load is the load of all nodes. It is 0 where lanes pay no trucks.

  [[nodiscard]] HUBFRONT_KERNEL const float* row(LocationRow which) const { return rows + which * stride; }
  /// The index of a pair in `pairs`.
  [[nodiscard]] HUBFRONT_KERNEL int cell(int node, int site) const {
    return (site / kSitesPerTile * stride + node) * kSitesPerTile + site % kSitesPerTile;
  }

  /// The weight of a time. It is cut off, so that a float holds the weight of a trip over forbidden arcs.
  template <class F>
  [[nodiscard]] HUBFRONT_KERNEL F weight_of(const F& time) const {
    return rough_exp2(lane_min(time * sharpness, 18.0F));
  }
};

}  // namespace hubfront
