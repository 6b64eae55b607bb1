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
/// The exact method: the ways to serve a set of nodes that it combines with each route.
inline constexpr double kWaysPerRoute = 30;
/// GVIWO's own work on the host, for each move.
inline constexpr double kHostWorkPerMove = 0.012;
/// Moves in a second, on one thread and a small network. With kNodesThatHalveRate nodes, all rates are half.
inline constexpr double kMovesPerSecond = 1e7;
inline constexpr double kNodesThatHalveRate = 1000;

// Estimates for a modest card. None of them has been measured on one.
/// The seconds that its start takes, and the bytes that go to it in a second.
inline constexpr double kCardStartSeconds = 0.5;
inline constexpr double kCardBytesPerSecond = 5e9;
/// The seconds of one round of a walk, and the rounds that take as long as a call with whole designs.
inline constexpr double kCardRoundSeconds = 20e-6;
inline constexpr double kRoundsPerCall = 5;
/// A round of more tries than this takes longer.
inline constexpr int kCardLanes = 32;
/// When it is full, it does the work of so many CPU threads.
inline constexpr double kThreadsPerCard = 40;
/// It is chosen if it is expected to take at most this share of the CPU's time.
inline constexpr double kMostCardTime = 0.8;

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
/// Where there are sites, the chance that a scattered node goes to any hub.
inline constexpr double kAnyHubChance = 0.125;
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
inline constexpr double kEdgeChance = 0.42;
/// Such a weight is halved between so many times.
inline constexpr double kLeastEdgeHalvings = 2;
inline constexpr double kMostEdgeHalvings = 11;
/// The weight of all objectives together beside one that is to be made best. They only break its ties.
inline constexpr double kTieBreakWeight = 0.02;
/// A smaller gain than this, in widths or relative to a value, is none.
inline constexpr double kRounding = 1e-9;

// A search with a focus
/// Each weight is doubled or halved up to so many times.
inline constexpr double kFocusWeightOctaves = 0.5;
/// A demand of the game differs from the focus by up to this share of its value.
inline constexpr double kFocusReach = 0.04;

// The pace
/// Once this many moves are drawn for each node, batches widen and walks lengthen with the root of all work
/// done.
inline constexpr double kGrowthMoves = 50'000;
/// The game's batch grows to at most this many times its first size.
inline constexpr double kMostWidening = 4;
/// The scale of the objectives is taken again once all work done has grown by this factor.
inline constexpr double kUpdateRatio = 1.08;

// The width, in walks that are under way at once
/// The depth that a search needs: the evaluations of all walks that follow each other. It is so many, and so
/// many more for each node.
inline constexpr double kLeastDepth = 50'000;
inline constexpr double kDepthPerNode = 150;
/// The parts have about kLeastWidth walks under way of their own accord. The width levels off towards
/// kMostWalks.
inline constexpr double kLeastWidth = 64;
inline constexpr double kMostWalks = 2048;
/// Under a time limit alone, it is at most so many times the concurrency of the back end.
inline constexpr int kMostWalksPerCore = 16;
/// With one or two objectives, a search stays narrow if a vehicle holds more than so many stops for each.
inline constexpr double kDominantStops = 2;
/// A wide search leaves up to this share of its evaluations unused.
inline constexpr double kRemnantShare = 0.005;
/// A walk of so many rounds or more has half as many in a wide search, each with twice the tries.
inline constexpr int kLeastHalvedRounds = 64;
/// The founders, as a share of the width.
inline constexpr double kFounderShare = 0.25;
/// The moves that a part may draw ahead of its share, for each node and each walk of the width.
inline constexpr double kAdvanceMoves = 30;
/// A wide search starts a season of VNS only if the depth that is left holds so many of the shortest chains.
inline constexpr double kLeastChainsDeep = 2;
/// Loading a parent and scoring its archive take a card about as long as so many rounds, and so many more for
/// each node. Each estimated exchange adds this share.
inline constexpr double kSetUpRounds = 8;
inline constexpr double kSetUpRoundsPerNode = 0.04;
inline constexpr double kSetUpPerExchange = 0.25;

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
/// A step in time is so many widths, divided by the number of nodes.
inline constexpr double kTimeStep = 0.12;
/// The weight of a violation of 1, in widths, for a walk from an infeasible design. From a feasible one it
/// is 1.
inline constexpr double kRepairWeight = 64;
/// From a design that breaks `max_time`, at least this share of the partners are near in time.
inline constexpr double kLateByTimeShare = 0.9;
/// The most that Walk::penalty_step may be.
inline constexpr double kMostPenaltyStep = 0.1;

// Short walks, which settle a seed or answer in the game
/// `settle_effort` is for routes of kUsualStops stops, and the effort grows with this power of their length.
inline constexpr double kUsualStops = 3;
inline constexpr double kEffortPower = 0.7;
/// The effort of a batch is doubled or halved up to so many times.
inline constexpr double kEffortOctaves = 1.3;
/// The share of a seed's moves that start at the hubs that were disturbed.
inline constexpr double kFocusShare = 0.55;
/// The length of a walk is for the nodes of so many hubs. A node of the others counts for kUnfocusedEffort.
inline constexpr double kHubsOfSeed = 3;
inline constexpr double kHubsOfAnswer = 5;
inline constexpr double kUnfocusedEffort = 0.125;
/// A walk starts at `heat` times a power of two between these, and halves that kShortWalkHalvings times.
inline constexpr double kColdestShortWalk = -5;
inline constexpr double kHottestShortWalk = -2.5;
inline constexpr double kShortWalkHalvings = 4;
/// The natural logarithm of the most that a weight on violations can grow during a walk.
inline constexpr double kShortPenaltyRise = 4;
/// Under `max_time`, what that much time adds to an estimate, in widths, if the parent is late and if it is
/// not.
inline constexpr double kLateTimeWeight = 32;
inline constexpr double kPunctualTimeWeight = 2;
/// A donor is the nearest of so many designs.
inline constexpr int kDonorsCompared = 4;

// The weeds
/// They claim as much work as the share of their seeds that have new hubs, but at least this much for each
/// objective.
inline constexpr double kLeastWeedClaim = 0.2;
/// The weight of the last seed in the running mean of that share.
inline constexpr double kNoveltySmoothing = 0.01;
/// The colony grows to at least this many weeds at once.
inline constexpr int kLeastColony = 8;
/// The regret, in widths, of a weed whose fitness is a half.
inline constexpr double kHalfFitRegret = 0.01;
/// The chance that a seed takes a hub from another weed, and does not go by the estimates.
inline constexpr double kPollenChance = 0.25;
/// The chance that its new hub just takes over the routes of the old one.
inline constexpr double kInheritChance = 0.3;
/// A descent by estimates makes at most so many exchanges for each hub that it starts with or has lost.
inline constexpr int kDescentSteps = 3;
/// The chance that a seed descends, and does not stop at its first exchange.
inline constexpr double kFurtherStepsChance = 0.2;
/// Sowing::noise and Sowing::revisit_penalty, in widths. Each seed doubles or halves them up to kNoiseOctaves
/// times.
inline constexpr double kNoise = 0.02;
inline constexpr double kRevisitPenalty = 0.003;
inline constexpr double kNoiseOctaves = 3;
/// So many seeds from the hubs of an archived design count as one failure of it. After kMostHeirFailures it
/// is exhausted, however great `patience` is.
inline constexpr double kSeedsPerFailure = 10;
inline constexpr double kMostHeirFailures = 24;
/// The chance that an exhausted design keeps its hubs all the same.
inline constexpr double kStayChance = 0.2;
/// The effort for a founder and for a weed that the wind has carried off, against that for a seed, and the
/// temperature for both as a share of `heat`.
inline constexpr double kFounderEffort = 4;
inline constexpr double kRootingEffort = 2;
inline constexpr double kRootingHeat = 0.5;

// The game
/// It claims this much work for each objective but one.
inline constexpr double kGameClaim = 0.45;
/// The chance that time answers, and not cost.
inline constexpr double kTimeAnswerChance = 0.3;
/// A demand is up to so many widths worse than the best value.
inline constexpr double kMostDemand = 1.05;
/// What a width by which a demand is missed counts against one in the objective of the player who answers.
inline constexpr double kUnmetDemandWeight = 1000;
/// In an answer, each other objective weighs a power of two between these.
inline constexpr double kLeastSideWeight = -7.5;
inline constexpr double kMostSideWeight = 0;
/// The time above its demand weighs 1, doubled or halved up to so many times.
inline constexpr double kLateWeightOctaves = 3;
/// The chance that an answer borrows from another design, and the chance that it then takes a whole hub.
inline constexpr double kBorrowChance = 0.42;
inline constexpr double kBorrowHubChance = 0.7;
/// Up to this share of the answers are bold, and half as many on a design that has been played so often.
inline constexpr double kMostBold = 0.6;
inline constexpr double kPlaysToBoldness = 32;
/// A bold answer doubles its temperature up to so many times, and with this chance exchanges a random hub.
inline constexpr double kMostReheatDoublings = 8;
inline constexpr double kBoldExchangeChance = 0.5;
/// Half of the groups of routes that are borrowed stop growing at so many stops.
inline constexpr int kFewCrossedStops = 8;

// VNS
/// It claims `elite_share` for each stop of a route above kUnclaimedStops, counting up to kLongTour stops,
/// and divided by the number of objectives.
inline constexpr double kUnclaimedStops = 0.85;
inline constexpr double kLongTour = 10;
/// The last season ends at this share of the budget, and none starts after kClosingTime.
inline constexpr double kLastSeasonEnd = 0.99;
inline constexpr double kClosingTime = 0.98;
/// Each season ends at kSeasonRatio times the end of the one before, and at kLeastSeason times its start or
/// later.
inline constexpr double kSeasonRatio = 2.5;
inline constexpr double kLeastSeason = 1.3;
/// The last season has a chain for so many founders. Early ones have up to kMostChainGroups times as many.
inline constexpr int kWeedsPerChain = 8;
inline constexpr double kMostChainGroups = 4;
/// The moves for each node in the shortest chain.
inline constexpr double kShortestChain = 200;
/// A chain halves `heat` so many times, and its last walk kQuenchHalvings times more.
inline constexpr double kChainHalvings = 3.8;
inline constexpr double kQuenchHalvings = 2;
/// It starts above `heat` by up to this power of the cost for each node, in steps.
inline constexpr double kExtraHeat = 0.7;
/// Scalarisation::route_slack, the first weight on that violation in steps, and the natural logarithm of the
/// most that a weight on violations can grow during one walk.
inline constexpr double kRouteSlack = 0.25;
inline constexpr double kFirstRoutePenalty = 50;
inline constexpr double kChainPenaltyRise = 4;
/// The sets of hubs that the shortlist keeps.
inline constexpr int kShortlisted = 32;
/// What a long chain may gain, in widths, on a design that has had none. It falls with this power of the
/// length of the longest that it has had.
inline constexpr double kHope = 0.09;
inline constexpr double kHopePower = 0.35;
/// What it counts against a set of hubs, in widths, that another chain of the season has it.
inline constexpr double kRepetition = 0.08;

// The final descent
/// The sweeps that share out the nodes, unless the search is wider than that.
inline constexpr int kSweepSlices = 64;
/// Its budget, in evaluations for each partner of each node. One sweep of all nodes takes about 10 of them.
inline constexpr double kDescentMovesPerPartner = 120;
/// A search descends only if its whole budget is at least so many times that.
inline constexpr int kLeastDescentBudgets = 3;

// The paper's scheme
/// The number of neighbourhoods in which a weed is shaken in turn.
inline constexpr int kShakeLevels = 4;
/// The most turns of one game. Best answers can go round in a circle.
inline constexpr int kMostTurns = 24;

}  // namespace hubfront::tuning
