// The tuned numbers of the searches that are not options. Those that are options stand with their algorithm's
// settings. A "width" is a difference of 1 in normalised objectives, which is about the width of the front.
#pragma once

#include <cstddef>

namespace hubfront::tuning {

// Default budgets, which take a few seconds on two cores at 100 nodes
/// GVIWO's evaluations: so many for each node, counting at least kLeastBudgetNodes, but on a small network no
/// more than so many for each pair of nodes.
inline constexpr double kMovesPerNode = 120'000;
inline constexpr double kLeastBudgetNodes = 100;
inline constexpr double kMostMovesPerPair = 40'000;
/// With this many hubs an evaluation takes about twice as long as with a few, and the budget is halved.
inline constexpr double kHubsThatHalveBudget = 25;
/// Every budget has this on top, so that the smallest network gets a search too.
inline constexpr double kLeastBudget = 1000;

// The archive
/// It holds so many designs, or as many as have their genes in so many bytes.
inline constexpr std::size_t kMostArchivedDesigns = 200'000;
inline constexpr std::size_t kMostArchivedBytes = 256 << 20;
/// A full archive keeps at most this share. Its grid gets coarser by this factor until it does.
inline constexpr double kShareAfterThinning = 0.75;
inline constexpr double kGridCoarsening = 0.7;

// The start
/// The candidates that are compared for each hub that is added.
inline constexpr int kSitesTried = 12;
/// The nodes whose costs stand for those of all nodes in that comparison.
inline constexpr int kMostSampledNodes = 128;
/// The most stops of a tour at the start.
inline constexpr int kLongestStartTour = 6;
/// The most that designs given by the user may be of the first population.
inline constexpr double kMostAdoptedShare = 0.75;

// Normalisation
/// The archived designs from which the width of the front is estimated.
inline constexpr int kMostSampledDesigns = 512;
/// Far points, as forbidden arcs make them, must not stretch the width. It is at most kQuartileRanges times
/// the distance from the best value to the upper quartile plus kBestValueRange times the best value, and at
/// most kMostRange times the best value.
inline constexpr double kQuartileRanges = 8;
inline constexpr double kBestValueRange = 0.2;
inline constexpr double kMostRange = 4;
/// A front with fewer designs than kFewDesigns is taken to be at least kLeastEarlyRange times its best value
/// wide.
inline constexpr int kFewDesigns = 8;
inline constexpr double kLeastEarlyRange = 0.25;

// Weight vectors
/// The chance that a weight is made small, which puts the vector near an edge or a corner of the front.
inline constexpr double kEdgeChance = 0.42;
/// Such a weight is halved between so many times.
inline constexpr double kLeastEdgeHalvings = 2;
inline constexpr double kMostEdgeHalvings = 11;
/// The weight of all objectives together beside one that is to be made best. They only break its ties.
inline constexpr double kTieBreakWeight = 0.02;
/// A smaller gain than this, in ranges or relative to a value, is none.
inline constexpr double kRounding = 1e-9;

// All walks
/// A round has at most one try for so many pairs of nodes, though that never cuts it below kLeastTries.
inline constexpr int kPairsPerTry = 16;
inline constexpr int kLeastTries = 4;
/// A move's second node is one of this many nearest neighbours of its first.
inline constexpr int kNearestPartners = 22;
/// On a network of up to kMostNodesWithFarMoves nodes, it is any node in this share of the moves.
inline constexpr double kFarShare = 0.05;
inline constexpr int kMostNodesWithFarMoves = 300;
/// A step of the temperature, in cost, is the mean over so many neighbours of each node. None of them counts
/// for more than kMostNearCost times the median.
inline constexpr int kNearNeighbours = 8;
inline constexpr double kMostNearCost = 32;
/// A step in time is so many ranges, divided by the number of nodes.
inline constexpr double kTimeStep = 0.12;
/// The weight of a violation of 1, in ranges, for a walk from an infeasible design. From a feasible one it
/// is 1.
inline constexpr double kRepairWeight = 64;
/// From a design that breaks `max_time`, at least this share of the partners are near in time.
inline constexpr double kLateByTimeShare = 0.9;
/// The most that Walk::penalty_step may be.
inline constexpr double kMostPenaltyStep = 0.1;

}  // namespace hubfront::tuning
