// The tuned numbers that several algorithms share. Each algorithm has its own beside its code.
// A "range" is a difference of 1 in a normalised objective, which is about the extent of the front.
#pragma once

#include <array>
#include <cstddef>

namespace hubfront::tuning {

// Default budgets
/// The seconds on two cores for each node. A network counts as having at least kLeastBudgetNodes nodes.
inline constexpr double kSecondsPerNode = 0.022;
inline constexpr double kLeastBudgetNodes = 100;
/// Between these sizes, the seconds for each node rise to twice that.
inline constexpr double kLargeNetwork = 200;
inline constexpr double kVeryLargeNetwork = 1000;
/// A large problem gets so many seconds, and kLargeSecondsPerNode more for each node.
inline constexpr double kLeastLargeSeconds = 25;
inline constexpr double kLargeSecondsPerNode = 0.007;
/// The moves that two cores draw in a second on a small network with few hubs, and with the basic rules.
inline constexpr double kDrawsPerSecond = 3e7;
/// With this many hubs a move takes twice as long. The added time grows with the hubs to the power of 1.5.
inline constexpr double kHubsThatHalveRate = 20;
/// How many times as long a move takes under each RuleSet, and where the late flow is counted.
inline constexpr std::array kRuleSlowdowns{1.0, 1.6, 2.5};
inline constexpr double kLateFlowSlowdown = 4.2;
/// A small network gets no more than this many moves for each pair of nodes.
inline constexpr double kMostMovesPerPair = 40'000;
/// Every budget has this many evaluations on top, so that the smallest network gets a search too.
inline constexpr double kLeastBudget = 1000;

// The archive
/// It holds this many designs, or fewer if their genes would take more than kMostArchivedBytes.
inline constexpr std::size_t kMostArchivedDesigns = 200'000;
inline constexpr std::size_t kMostArchivedBytes = 256 << 20;
/// A full archive is thinned to this share. Its grid gets coarser by kGridCoarsening until that is reached.
inline constexpr double kShareAfterThinning = 0.75;
inline constexpr double kGridCoarsening = 0.7;

// The start
/// The candidates that are compared for each hub that is added.
inline constexpr int kSitesTried = 12;
/// The nodes whose costs stand for those of all nodes in that comparison.
inline constexpr int kMostSampledNodes = 128;
/// The most stops of a tour at the start.
inline constexpr int kLongestStartTour = 6;
/// Designs that the user gave make up at most this share of the first population.
inline constexpr double kMostAdoptedShare = 0.75;

// Normalisation
/// The ranges are estimated from at most this many archived designs.
inline constexpr int kMostSampledDesigns = 512;
/// Forbidden arcs make far points, which must not stretch a range. So a range is at most kQuartileRanges
/// times the distance from the best value to the upper quartile, plus kBestValueRange times the best value.
/// It is also at most kMostRange times the best value.
inline constexpr double kQuartileRanges = 8;
inline constexpr double kBestValueRange = 0.2;
inline constexpr double kMostRange = 4;
/// On a front of fewer than kFewDesigns designs, a range is at least kLeastEarlyRange times the best value.
inline constexpr int kFewDesigns = 8;
inline constexpr double kLeastEarlyRange = 0.25;

// Weight vectors
/// The chance that a weight is made small, which puts the vector near an edge or a corner of the front.
inline constexpr double kEdgeChance = 0.3;
/// The least and the most times that such a weight is halved.
inline constexpr double kLeastEdgeHalvings = 2;
inline constexpr double kMostEdgeHalvings = 11;
/// Where one objective is to be made best, all objectives together get this weight, to break its ties.
inline constexpr double kTieBreakWeight = 0.02;
/// A gain below this, in ranges or relative to a value, counts as none.
inline constexpr double kRounding = 1e-9;

// Walks
/// A move's second node is one of this many nearest neighbours of its first.
inline constexpr int kNearestPartners = 22;
/// On a network of up to kMostNodesWithFarMoves nodes, it is any node in this share of the moves.
inline constexpr double kFarShare = 0.05;
inline constexpr int kMostNodesWithFarMoves = 300;
/// The cost of a typical move is the mean cost of the arcs to this many neighbours of each node. No arc
/// counts for more than kMostNearCost times the median.
inline constexpr int kNearNeighbours = 8;
inline constexpr double kMostNearCost = 32;
/// The time of a typical move is this share of the range of time, or of the best time if that is greater,
/// divided by the number of nodes.
inline constexpr double kTimeStep = 0.12;
/// The weight of a violation of 1, in ranges, for a walk from an infeasible design. From a feasible one it
/// is 1.
inline constexpr double kRepairWeight = 64;
/// In a walk from a design that breaks `max_time`, at least this share of the partners are near in time.
inline constexpr double kLateByTimeShare = 0.9;

}  // namespace hubfront::tuning
