// Which trips count towards the longest one, and how much each weighs in the mean.
//
// A trip between two nodes goes from an origin to a destination by way of their hubs. A local trip is a
// collection that ends at the node's hub, or a delivery that begins there.
#pragma once

#include "engine/tables/flows.hpp"

namespace hubfront {

/// The time of a trip that does not exist.
inline constexpr double kNoTrip = -kInfinity;

/// The trips of which a node is an end. Each member is 0 if it is one, and otherwise kNoTrip, so that it can
/// be added to a time.
template <class F>
struct alignas(kRowAlignment<F>) TripEnds {
  F origin;
  F destination;
  F collection;
  F delivery;
};

/// The weight of the trips of which a node is an end.
template <class Amount>
struct alignas(kRowAlignment<Amount>) TripWeights {
  Amount sent;      ///< Its flow to other nodes.
  Amount received;  ///< Its flow from other nodes.
  Amount collected;
  Amount delivered;

  [[nodiscard]] HUBFRONT_KERNEL Amount up() const { return sent + collected; }
  [[nodiscard]] HUBFRONT_KERNEL Amount down() const { return received + delivered; }
};

/// With `all_pairs`, every node is an origin and a destination, whatever its flow. A local trip is left out
/// where it is only the first or the last part of a trip with flow.
inline TripEnds<float> trip_ends_of(const TripWeights<Flow>& flows, bool all_pairs) {
  const auto end_if = [](bool counts) { return counts ? 0.0F : static_cast<float>(kNoTrip); };
  return {end_if(all_pairs || flows.sent > 0), end_if(all_pairs || flows.received > 0),
          end_if(flows.collected > 0 && flows.sent == 0), end_if(flows.delivered > 0 && flows.received == 0)};
}

/// Whether a node is both an origin and a destination, and has no local trip that could be the longest.
inline bool is_plain(const TripEnds<float>& ends) {
  return ends.origin == 0 && ends.destination == 0 && ends.collection < 0 && ends.delivery < 0;
}

}  // namespace hubfront
