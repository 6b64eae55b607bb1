// The tuned numbers of the searches that are not options. Those that are options stand with their algorithm's
// settings. A "width" is a difference of 1 in normalised objectives, which is about the width of the front.
#pragma once

#include <cstddef>

namespace hubfront::tuning {

// Default budgets, which take a few seconds on two cores at 100 nodes
/// GVIWO's evaluations: so many for each node, counting at least kLeastBudgetNodes, but on a small network no
/// more than so many for each pair of nodes.
inline constexpr double kMovesPerNode = 300'000;
inline constexpr double kLeastBudgetNodes = 100;
inline constexpr double kMostMovesPerPair = 40'000;
/// With this many hubs an evaluation takes about twice as long as with a few, and the budget is halved.
inline constexpr double kHubsThatHalveBudget = 25;
/// The preset `wide` gets this many times the budget.
inline constexpr double kWideBudget = 4;
/// The rivals' budget, as the moves that would take as long. It is at most so many designs for each pair of
/// nodes.
inline constexpr double kRivalWork = 2e7;
inline constexpr double kMostDesignsPerPair = 1000;
/// Every budget has this on top, so that the smallest network gets a search too.
inline constexpr double kLeastBudget = 1000;

// Estimates of work, counted in moves on a CPU
/// Scoring a whole design takes so much, and so much more for each node and for each pair of nodes.
inline constexpr double kDesignWork = 10;
inline constexpr double kDesignWorkPerNode = 0.125;
inline constexpr double kDesignWorkPerPair = 1.0 / 600;
/// A rival takes so long to breed a design, and so much longer for each pair of a node and a hub.
inline constexpr double kBreedingWork = 100;
inline constexpr double kBreedingWorkPerLink = 1.0 / 16;
/// The share of all nodes that the walk of a typical seed works on.
inline constexpr double kTypicalFocus = 1.0 / 3;
/// The exact method: the ways to serve a set of nodes that it combines with each route.
inline constexpr double kWaysPerRoute = 30;
/// Moves in a second, on two cores.
inline constexpr double kMovesPerSecond = 2e7;

// The archive
/// It holds so many designs, or as many as have their genes in so many bytes.
inline constexpr std::size_t kMostArchivedDesigns = 200'000;
inline constexpr std::size_t kMostArchivedBytes = 256 << 20;
/// A full archive keeps at most this share. Its grid gets coarser by this factor until it does.
inline constexpr double kShareAfterThinning = 0.75;
inline constexpr double kGridCoarsening = 0.7;

// The start
/// The designs that the exact method starts with, so that a run that is cut short has something to show.
inline constexpr int kExactStartDesigns = 8;
/// The candidates that are compared for each hub that is added.
inline constexpr int kSitesTried = 12;
/// The nodes whose costs stand for those of all nodes in that comparison.
inline constexpr int kMostSampledNodes = 128;
/// The most stops of a tour at the start.
inline constexpr int kLongestStartTour = 6;
/// The most that designs given by the user may be of the first population.
inline constexpr double kMostAdoptedShare = 0.75;

// Exchanging a hub
/// Where the number of hubs is free, the chance that an exchange only opens a hub or only closes one.
inline constexpr double kResizeChance = 0.35;
/// The chance that the new hub is a neighbour of the old one, and the chance that it is a hub of another
/// design.
inline constexpr double kNeighbourHubChance = 0.4;
inline constexpr double kPeerHubChance = 0.3;
/// The chance that a new hub which is no neighbour replaces the hub nearest to it, and not a random one.
inline constexpr double kReplaceNearestChance = 0.35;
/// The chance that routes are reallocated. Otherwise the new hub just takes over the routes of the old.
inline constexpr double kReallocationChance = 0.7;
/// The exchanges that are drawn before one is taken however hopeless it looks.
inline constexpr int kHubProposals = 24;
/// The loss, in widths, that half of all exchanges may be expected to win back in cost and time.
inline constexpr double kLikelyGain = 0.015;
/// How much of an exchange's loss in social benefit, and in time between hubs, counts against trying it.
inline constexpr double kSocialCaution = 0.16;
inline constexpr double kHopCaution = 0.6;
/// The chance that the time between hubs is looked at.
inline constexpr double kHopCautionChance = 0.6;

// Mutation
/// The chance that a scattered node joins its neighbour's tour, if that has room.
inline constexpr double kJoinTourChance = 0.6;
/// NSGA-II: the chance that a mutation exchanges a hub, and otherwise that it scatters yet another node.
inline constexpr double kHubMutationChance = 0.15;
inline constexpr double kAnotherNodeChance = 0.3;
/// MOPSO: the chance that a mutation draws yet another key.
inline constexpr double kAnotherKeyChance = 0.6;
/// MOPSO: the key that parts the hubs from the other nodes when a design is turned into keys.
inline constexpr double kLeastHubKey = 0.8;

// Normalisation
/// The archived designs from which the width of the front is estimated.
inline constexpr int kMostSampledDesigns = 512;
/// Far points, as forbidden arcs make them, must not stretch the width. It is at most kQuartileWidths times
/// the distance from the best value to the upper quartile plus kBestValueWidth times the best value, and at
/// most kMostWidth times the best value.
inline constexpr double kQuartileWidths = 8;
inline constexpr double kBestValueWidth = 0.2;
inline constexpr double kMostWidth = 4;
/// A front with fewer designs than kFewDesigns is taken to be at least kLeastEarlyWidth times its best value
/// wide.
inline constexpr int kFewDesigns = 8;
inline constexpr double kLeastEarlyWidth = 0.25;

// Weight vectors
/// The chance that a weight is made small, which puts the vector near an edge or a corner of the front.
inline constexpr double kEdgeChance = 0.3;
/// Such a weight is halved between so many times.
inline constexpr double kLeastEdgeHalvings = 2;
inline constexpr double kMostEdgeHalvings = 8;

// Walks
/// How often the temperature halves during a walk.
inline constexpr double kCoolingHalvings = 4;
/// The temperature of a walk that settles a seed or takes a turn in a game, against that of a VNS walk.
inline constexpr double kSettlingTemperature = 0.3;
/// The share of a seed's moves that start at the hubs that were disturbed.
inline constexpr double kFocusShare = 0.65;
/// What a node of the other hubs counts for in the length of such a walk.
inline constexpr double kUnfocusedEffort = 0.125;
/// The share of moves whose second node is any node, and not a neighbour.
inline constexpr double kFarShare = 0.125;
/// Under a deadline, the weight of time is multiplied by this below it, and this much is added above it.
inline constexpr double kEarlyWeight = 0.25;
inline constexpr double kLateWeight = 3;
/// The weight of a violation of 1, in widths, for a walk from an infeasible design. From a feasible one it
/// is 1.
inline constexpr double kRepairWeight = 64;
/// The length of the first generation's walks, as a share of their full length.
inline constexpr double kFirstEffort = 0.1;

// VNS
/// The number of neighbourhoods in which a weed is shaken in turn.
inline constexpr int kShakeLevels = 4;
/// What each level adds to the temperature, as a share of the first level's.
inline constexpr double kTemperaturePerLevel = 0.5;
/// The chance that a VNS walk gets a deadline, and its spread round the weed's time as a share of that time.
inline constexpr double kDeadlineChance = 0.7;
inline constexpr double kDeadlineSpread = 0.03;

// Reheating
/// The share of walks that are reheated once nothing enters the archive any more.
inline constexpr double kMostReheated = 0.65;
/// That share is halved when one design enters the archive for this many walks.
inline constexpr double kWalksPerEntry = 30;
/// The weight of the last generation in the running mean of those entries.
inline constexpr double kYieldSmoothing = 0.1;
/// A reheated walk has its temperature doubled between once and this many times.
inline constexpr double kMostReheatDoublings = 6;
/// The spread of a reheated walk's deadline, if it gets one.
inline constexpr double kReheatDeadlineSpread = 0.1;

// Subproblems
/// The gain, in widths, that counts as progress.
inline constexpr double kLeastProgress = 1e-4;
/// The share of reheated restarts that begin from a new design, and not from one of the archive. Where limits
/// make the hub sets between two good ones infeasible, only this leads from the one to the other.
inline constexpr double kFreshShare = 0.3;
/// The weight vectors that are drawn to find one that suits a design from which a subproblem restarts.
inline constexpr int kWeightsTried = 8;

// The game
/// The weight of all objectives together beside a player's own. They only break its ties.
inline constexpr double kTieBreakWeight = 0.02;
/// The most turns of one game. Best answers can go round in a circle.
inline constexpr int kMostTurns = 24;

}  // namespace hubfront::tuning
