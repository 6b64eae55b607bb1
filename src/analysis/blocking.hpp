// Which designs turn away too many arrivals, and what a user can do about it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/ties.hpp"
#include "model/limits.hpp"
#include "search/hub_rules.hpp"

namespace hubfront {

/// A design is usable if no hub turns away a greater share of its arrivals than this.
inline constexpr double kUsableBlocking = 0.05;

/// With the tolerance of any limit, so that `max_blocking` 0.05 leaves only usable designs.
inline bool is_usable(double blocking) { return blocking <= kUsableBlocking * (1 + kLimitTolerance); }

/// The hub of a design that turns away the greatest share.
HubLoad most_blocking_hub(const Problem& problem, const Design& design);

/// Tells usable designs from the others without solving a queue for each, for archives of any size.
class UsableDesigns {
 public:
  explicit UsableDesigns(const Problem& problem) : problem_(problem), max_loads_(problem.nodes(), kUnknown) {}

  bool contain(std::span<const Gene> genes);

 private:
  static constexpr Flow kUnknown = -1;
  const Problem& problem_;
  std::vector<Flow> max_loads_;  ///< For each node, once it has been a hub.
};

/// The fewest hubs whose queues together can take all the load and stay usable, if any can. A design may need
/// more, because the flow of a node cannot be split.
std::optional<int> fewest_usable_hubs(const Problem& problem, const HubRules& rules);

/// A sentence with the flags that lead to usable designs.
std::string blocking_cure(const Instance& instance, const Problem& problem, const HubRules& rules);

}  // namespace hubfront
