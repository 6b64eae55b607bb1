// A rebuild is simulated annealing on one region of a design, by ruin and recreate. Each round removes a few
// strings of stops that lie close together, and puts each stop back at its cheapest place (Christiaens and
// Vanden Berghe 2020).
//
// A region is some whole routes with their hubs. No work and no memory depends on the rest of the network, so
// many regions of one design can be rebuilt side by side. A rebuild lowers cost alone. The search bounds time
// by limits on the legs at each hub, and tells it what a stop costs at each hub beyond its route.
#pragma once

#include <cstdint>

#include "engine/rules/hub_rules.hpp"
#include "model/genes.hpp"

namespace hubfront {

/// A region has at most this many routes at any time. Its sets of routes are the bits of one word.
inline constexpr int kRegionRoutes = 64;

/// A hub as one region has it.
struct RegionHub {
  HubAmounts room;  ///< The limits on what the routes of the region bring to it.
  /// The longest that the way up to it from a stop, and down from it to a stop, may take. They may be
  /// infinite.
  double most_up;
  double most_down;
};

/// What a round counts as in a budget, in a region whose longest route has so many stops. It takes about as
/// long as ranking so many moves, and on all but the smallest networks it ranks more places than that.
inline int evaluations_per_round(int stops) { return 64 + stops / 2; }

struct Rebuild {
  std::uint32_t key;  ///< The seed of its random numbers.
  int rounds;
  int evaluations_per_round;  ///< For the budget of the search, and for the length of a launch on a card.
  /// The first temperature, in the ranking's unit of cost. A round that adds this much is accepted half of
  /// the time.
  float temperature;
  float cooling;  ///< Multiplies the temperature after each round.
  // Its places in the arrays of the batch.
  int first_gene;
  int genes;
  int first_hub;
  int hubs;
  /// It has a price for each of its genes at each of its hubs, unless this is negative and all are 0.
  int first_price;
};

/// The arrays that all rebuilds of a batch share.
struct RebuildArrays {
  Gene* genes;  ///< Each region is written like a design without unused genes. Its result takes its place.
  const RegionHub* hubs;
  const float* prices;  ///< In the ranking's unit of cost.
};

/// The price of a stop at a hub that may not serve it.
inline constexpr float kBarredPrice = 0x1p40F;

/// A rebuild asks whether it should stop once in this many rounds.
inline constexpr int kRebuildRoundsPerPoll = 256;

}  // namespace hubfront
