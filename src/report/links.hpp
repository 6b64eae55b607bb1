// The straight lines that make up the drawing of a design, each with its flow.
#pragma once

#include <vector>

#include "analysis/explain.hpp"

namespace hubfront {

enum class LinkKind { hub, direct, tour };

struct DrawnLink {
  LinkKind kind;
  int from;
  int to;
  int hub;      ///< The node of the hub that it belongs to.
  double flow;  ///< In both directions.
};

/// The links between hubs come first.
std::vector<DrawnLink> links_of(const Problem& problem, const Design& design, const Explanation& explanation);

/// The flow that the widest line stands for: the greatest, or more where most links have nearly as much,
/// since they would all be wide.
double widest_flow(const std::vector<DrawnLink>& links);

/// A line is this wide in pixels with no flow and with the widest. In between it follows the root of the
/// flow, or the links between hubs would leave all others hairlines.
inline constexpr double kThinnestLine = 0.6;
inline constexpr double kWidestLine = 9;

}  // namespace hubfront
