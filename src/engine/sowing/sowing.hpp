// Sowing makes a seed from a parent, inside the evaluator and before the walk that settles the seed. It takes
// routes from a second parent, the donor, exchanges hubs and chooses their sizes, which no move of a walk
// does.
//
// The search says how much is to change, and by what weights. The seed follows from that and the walk's key,
// and is the same on every back end.
#pragma once

#include <limits>

#include "engine/portable/portable.hpp"

namespace hubfront {

enum class Crossover : std::uint8_t {
  none,
  routes,  ///< Takes a group of the donor's routes in place of those of the parent that serve the same stops.
  hub      ///< Takes one of the donor's hubs with all its routes.
};

/// Which routes may go to another hub once the hubs have changed. Those of a hub that closes always do.
enum class Reallocation : std::uint8_t {
  inherit,  ///< None: a new hub takes over the routes of the hub that it replaces.
  to_new,   ///< Each may go to a new hub.
  to_any    ///< Each may go to any hub, and the estimates ignore the parent's allocation.
};

/// The steps are taken in the order of these members. A sowing of all zeros leaves the parent as it is.
struct Sowing {
  Crossover crossover;
  bool handover;  ///< Whether a busy hub hands its routes to a random site; see handover.hpp.
  /// No later exchange by estimate undoes the last of these, so the others adapt to it.
  int random_exchanges;
  /// The most exchanges that are chosen by their estimates. The sowing ends at one that is estimated to lose,
  /// unless the hubs would then stay the same.
  int best_exchanges;
  Reallocation reallocation;

  // The estimates are weighted sums of the objectives. No weight is negative.
  double cost_weight;
  double social_weight;
  double time_weight;  ///< It is for the mean time where the objective is the share on time.
  float noise;         ///< Each estimate is raised by a random part of this.
  /// Each estimate is raised by this for each time that its set of hubs has been tried.
  float revisit_penalty;
  // Where hubs have sizes, a hub that is new or overloaded gets the size that is best by the weights.
  float refit_chance;  ///< The chance that any other hub gets that size too.
  float size_spread;   ///< Each size is chosen for a load that differs from the hub's by up to this share.
  int resizes;         ///< Last, this many random hubs get another size at random.
  bool stays_near;     ///< Whether a random exchange favours the sites near the hub that closes.

  [[nodiscard]] HUBFRONT_KERNEL int steps() const { return random_exchanges + best_exchanges; }
  [[nodiscard]] HUBFRONT_KERNEL bool is_idle() const {
    return crossover == Crossover::none && !handover && steps() == 0 && resizes == 0;
  }
};

/// A `current` site is optional too. It is a hub of today's network, in a search that limits the changes.
enum class SiteStatus : std::uint8_t { closed, forced, optional, current };

HUBFRONT_KERNEL bool is_optional(SiteStatus status) { return status >= SiteStatus::optional; }

/// The limits on the changes from today's network. Forced hubs count in neither number.
struct ChangeLimits {
  int most_new = std::numeric_limits<int>::max();  ///< The most hubs of a design whose status is `optional`.
  int least_current = 0;                           ///< The least whose status is `current`.
};

/// Scrambles the bits of a word, with the finaliser of MurmurHash3.
HUBFRONT_KERNEL std::uint32_t scramble(std::uint32_t word) {
  word = (word ^ word >> 16) * 0x85ebca6bU;
  word = (word ^ word >> 13) * 0xc2b2ae35U;
  return word ^ word >> 16;
}

/// The key of a set of hubs is the sum of the keys of its nodes.
HUBFRONT_KERNEL std::uint32_t hub_key(int node) { return scramble(static_cast<std::uint32_t>(node) + 1); }

/// The sets of hubs are counted in a table of this many bytes, by their keys. Sets may share a byte.
inline constexpr std::uint32_t kTrialCounters = 1 << 15;

/// What all sowings of a batch have in common. Parents and donors must keep to these rules, and seeds then
/// do.
struct SowingLimits {
  int least_hubs;
  int most_hubs;
  const SiteStatus* site_status;  ///< One for each node.
  const std::uint8_t* tried;      ///< How often each set of hubs has been tried; see kTrialCounters.
  ChangeLimits changes;
};

}  // namespace hubfront
