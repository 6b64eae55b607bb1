// What every limit on a hub is built from.
//
// A rule of a hub limits a sum over the hub's nodes and routes. It is a struct with these static members, and
// hub_rules.hpp lists it once:
//   kKey      names its row in the table of keys;
//   kMeasure  says what kind of number it limits;
//   measure   gives that number. It must be linear in the totals, because the ranking of moves also calls it
//             with their changes. It is a template, so that it serves whole numbers and vectors of floats;
//   most      gives the limit of one node as a hub, with the values of its size worked in;
//   shown     gives the number that a message sets against the value of the key.
#pragma once

#include "engine/rules/limit.hpp"
#include "engine/tables/flows.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

/// All that the rules see of a hub: sums over the nodes that it serves, itself included.
template <class Amount>
struct HubTotals {
  Amount load;     ///< O + D, which makes the arrivals at its queue.
  Amount handled;  ///< The flow that counts against its capacity. If each direction does, this is O.
  Amount routes;   ///< The number of its tours and direct links.
};

enum class HubMeasure {
  load,   ///< All of the load. Every version of the kernels can limit it.
  flow,   ///< A part of the load.
  routes  ///< A number of routes. Unlike flow, it can change without any node changing hubs.
};

/// What a rule needs in order to turn the value of its key into a limit, and back.
struct HubRuleInput {
  const Instance& instance;
  double flow_unit;       ///< The flow that a Flow of 1 stands for.
  double arrival_rate;    ///< The arrivals at a queue for a load of 1.
  HubTotals<Flow> total;  ///< The totals of a hub that serves every node by a direct link.
};

/// The limit of a node that has none.
inline constexpr Flow kNoHubLimit = std::numeric_limits<Flow>::max();

}  // namespace hubfront
