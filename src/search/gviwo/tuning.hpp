// The tuned numbers of the default search that are not options.
#pragma once

#include "search/tuning.hpp"

namespace hubfront::tuning {

/// The preset `wide` gets this many times the default budget.
inline constexpr double kWideBudget = 4;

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
inline constexpr double kMostBatchGrowth = 4;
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
inline constexpr double kStartWeedShare = 0.25;
/// The moves that a part may draw ahead of its share, for each node and each walk of the width.
inline constexpr double kAdvanceMoves = 30;
/// A wide search starts a stage of VNS only if the depth that is left holds so many of the shortest chains.
inline constexpr double kLeastChainsDeep = 2;
/// Loading a parent and scoring its archive take a card about as long as so many rounds, and so many more for
/// each node. Each estimated exchange adds this share.
inline constexpr double kSetUpRounds = 8;
inline constexpr double kSetUpRoundsPerNode = 0.04;
inline constexpr double kSetUpPerExchange = 0.25;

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
/// Under `max_time`, what that much time adds to an estimate, in ranges, if the parent is late and if it is
/// not.
inline constexpr double kLateTimeWeight = 32;
inline constexpr double kPunctualTimeWeight = 2;
/// A donor is the nearest of so many designs.
inline constexpr int kDonorsCompared = 4;

// The weeds
/// They claim as much work as the share of their seeds that have new hubs, but at least this much for each
/// objective.
inline constexpr double kLeastWeedWeight = 0.2;
/// The weight of the last seed in the running mean of that share.
inline constexpr double kNoveltySmoothing = 0.01;
/// The colony grows to at least this many weeds at once.
inline constexpr int kLeastColony = 8;
/// The regret, in ranges, of a weed whose fitness is a half.
inline constexpr double kHalfFitRegret = 0.01;
/// The chance that a seed takes a hub from another weed, and does not go by the estimates.
inline constexpr double kCrossoverChance = 0.25;
/// The chance that its new hub just takes over the routes of the old one.
inline constexpr double kInheritChance = 0.3;
/// A descent by estimates makes at most so many exchanges for each hub that it starts with or has lost.
inline constexpr int kDescentSteps = 3;
/// The chance that a seed descends, and does not stop at its first exchange.
inline constexpr double kFurtherStepsChance = 0.2;
/// Sowing::noise and Sowing::revisit_penalty, in ranges. Each seed doubles or halves them up to kNoiseOctaves
/// times.
inline constexpr double kNoise = 0.02;
inline constexpr double kRevisitPenalty = 0.003;
inline constexpr double kNoiseOctaves = 3;
/// So many seeds from the hubs of an archived design count as one failure of it. After kMostFailures it
/// is exhausted, however great `patience` is.
inline constexpr double kSeedsPerFailure = 10;
inline constexpr double kMostFailures = 24;
/// The chance that an exhausted design keeps its hubs all the same.
inline constexpr double kStayChance = 0.2;
/// The effort for a founder and for a weed that the wind has carried off, against that for a seed, and the
/// temperature for both as a share of `heat`.
inline constexpr double kStartEffort = 4;
inline constexpr double kRestartEffort = 2;
inline constexpr double kRestartHeat = 0.5;

// The game
/// It claims this much work for each objective but one.
inline constexpr double kGameWeight = 0.45;
/// The chance that time answers, and not cost.
inline constexpr double kTimeAnswerChance = 0.3;
/// A demand is up to so many ranges worse than the best value.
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
/// It claims `elite_share` for each stop of a route above kStopsWithoutVns, counting up to kLongTour stops,
/// and divided by the number of objectives.
inline constexpr double kStopsWithoutVns = 0.85;
inline constexpr double kLongTour = 10;
/// The last stage ends at this share of the budget, and none starts after kClosingTime.
inline constexpr double kLastStageEnd = 0.99;
inline constexpr double kClosingTime = 0.98;
/// Each stage ends at kStageRatio times the end of the one before, and at kLeastStage times its start or
/// later.
inline constexpr double kStageRatio = 2.5;
inline constexpr double kLeastStage = 1.3;
/// The last stage has a chain for so many founders. Early ones have up to kMostChainGroups times as many.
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
/// What a long chain may gain, in ranges, on a design that has had none. It falls with this power of the
/// length of the longest that it has had.
inline constexpr double kHope = 0.09;
inline constexpr double kHopePower = 0.35;
/// What it counts against a set of hubs, in ranges, that another chain of the stage has it.
inline constexpr double kRepetition = 0.08;

// The final descent
/// The sweeps that share out the nodes, unless the search is wider than that.
inline constexpr int kSweepSlices = 64;
/// Its budget, in evaluations for each partner of each node. One sweep of all nodes takes about 10 of them.
inline constexpr double kDescentMovesPerPartner = 120;
/// A search descends only if its whole budget is at least so many times that.
inline constexpr int kLeastDescentBudgets = 3;

}  // namespace hubfront::tuning
