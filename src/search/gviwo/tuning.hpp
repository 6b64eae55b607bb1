// The tuned numbers of the default search that are not options. docs/algorithm.md says how they were checked.
// A "range" is a difference of 1 in a normalised objective, which is about the extent of the front.
#pragma once

#include <array>

#include "search/tuning.hpp"

namespace hubfront::tuning {

/// The preset `wide` gets this many times the default budget.
inline constexpr double kWideBudget = 2;

// A search with a focus, which fills in the front around the recommended design
/// Each weight is doubled or halved up to this many times.
inline constexpr double kFocusWeightOctaves = 0.5;
/// A demand of the game differs from the focus by up to this share of its value.
inline constexpr double kFocusReach = 0.04;

// The ends of a front
/// A search for several objectives first spends this share of its budget on time alone, and as much on cost.
inline constexpr double kEndShare = 0.07;
/// It does so only if it has this many evaluations for each node.
inline constexpr double kLeastMovesForEnds = 200'000;
/// A search for nothing but the ends spends these shares on them, and the rest on breaking their ties.
inline constexpr double kSoleTimeShare = 0.42;
inline constexpr double kSoleCostShare = 0.5;

// Growth
/// Once this many moves are drawn for each node, batches and walks grow with the square root of all moves.
inline constexpr double kGrowthMoves = 50'000;
/// The game's batch grows to at most this many times its first size.
inline constexpr double kMostBatchGrowth = 4;
/// The objectives are normalised afresh whenever the moves drawn have grown by this factor.
inline constexpr double kUpdateRatio = 1.08;

// The width, which is the number of walks that are under way at once
/// A search needs at least this many evaluations one after the other, and kDepthPerNode more for each node.
inline constexpr double kLeastDepth = 50'000;
inline constexpr double kDepthPerNode = 150;
/// A budget of up to this many evaluations for each node is not widened.
inline constexpr double kNarrowMovesPerNode = 100'000;
/// A search that is not widened has about this many walks under way.
inline constexpr double kLeastWidth = 64;
/// The width that follows from a budget levels off towards this.
inline constexpr double kMostWalks = 2048;
/// Under a time limit alone, the width is at most this many times the concurrency of the back end.
inline constexpr int kMostWalksPerCore = 16;
/// With one or two objectives, a search stays narrow if a vehicle holds more than this many stops for each.
inline constexpr double kDominantStops = 2;
/// A wide search leaves up to this share of its evaluations unused.
inline constexpr double kRemnantShare = 0.005;
/// In a wide search, a walk of at least this many rounds gets half as many, each with twice the tries.
inline constexpr int kLeastHalvedRounds = 64;
/// A wide search starts with at least this share of its width as weeds.
inline constexpr double kStartWeedShare = 0.25;
/// A part may draw this many moves ahead of its share, for each node and each walk of the width.
inline constexpr double kAdvanceMoves = 30;
/// A wide search starts a stage of VNS only if each walk of its width has the moves left for this many of the
/// shortest chains.
inline constexpr double kLeastChainsDeep = 2;
/// Building a parent's tables and scoring its archive take a card about as long as this many rounds, and
/// kSetUpRoundsPerNode more for each node. Each estimated exchange of hubs adds kSetUpPerExchange times that.
inline constexpr double kSetUpRounds = 8;
inline constexpr double kSetUpRoundsPerNode = 0.04;
inline constexpr double kSetUpPerExchange = 0.25;

// All walks
/// A round has at most one try for this many pairs of nodes, but the limit is never below kLeastTries.
inline constexpr int kPairsPerTry = 16;
inline constexpr int kLeastTries = 4;
/// During one walk, a weight on violations can grow by a factor of e to this power.
inline constexpr double kPenaltyRise = 4;
/// In one round, it can grow by at most this share.
inline constexpr double kMostPenaltyStep = 0.1;

// Short walks, which settle a seed or answer in the game
/// `settle_effort` is for routes of kUsualStops stops. The effort grows with this power of their length.
inline constexpr double kEffortPower = 0.7;
inline constexpr double kUsualStops = 3;
/// The share of a seed's moves that start at the hubs which have changed.
inline constexpr double kFocusShare = 0.7;
/// A walk gets the full effort for the nodes of this many hubs, and kUnfocusedEffort times it for the others.
inline constexpr double kFocusedHubs = 5;
inline constexpr double kUnfocusedEffort = 0.125;
/// With one objective, a network of fewer nodes gets walks as if it had this many. Those nearly settle its
/// routes, so VNS gets less work.
inline constexpr double kSmallNetwork = 45;
/// A walk starts at this share of `heat`, and halves its temperature kShortWalkHalvings times.
inline constexpr double kShortWalkHeat = 0.09;
inline constexpr double kShortWalkHalvings = 4;
/// Under `max_time`, a time as long as that limit adds this many ranges to the estimate of an exchange.
inline constexpr double kTripLimitWeight = 8;
/// The same under `min_on_time`, for a time as long as the deadline.
inline constexpr double kPromiseWeight = 1;
/// The donor of a crossover is the nearest of this many designs.
inline constexpr int kDonorsCompared = 4;

// Sizes of hubs
/// Sowing::refit_chance, and the greatest Sowing::size_spread.
inline constexpr double kRefitChance = 0.5;
inline constexpr double kMostSizeSpread = 0.25;
/// The chance that a seed, or an answer in the game, only gives one or two hubs another size.
inline constexpr double kResizeChance = 0.2;

// The weeds
/// Their weight in the work is the share of their seeds that have new hubs, but at least this much for each
/// objective.
inline constexpr double kLeastWeedWeight = 0.2;
/// The weight of the last seed in the running mean of that share.
inline constexpr double kNoveltySmoothing = 0.01;
/// The weights of the ways of dispersal, in the order of gviwo::Dispersal, with one objective and with more.
inline constexpr std::array kDispersalWeights{1.0, 0.4, 0.3, 0.3};
inline constexpr std::array kFrontDispersalWeights{1.0, 0.5, 0.1, 0.02};
/// The rate of success of each way counts as higher by this share of the mean rate of all.
inline constexpr double kLeastOdds = 0.3;
/// After each trial, the earlier ones count this much.
inline constexpr double kOddsMemory = 0.998;
/// The most exchanges by estimate that follow a kick.
inline constexpr int kKickExchanges = 8;
/// Sowing::noise and Sowing::revisit_penalty, in ranges. Each seed doubles or halves them up to kNoiseOctaves
/// times.
inline constexpr double kNoise = 0.02;
inline constexpr double kRevisitPenalty = 0.003;
inline constexpr double kNoiseOctaves = 3;
/// With one objective, once no seed has new hubs, this share of the walks have their weight on the limits of
/// hubs doubled up to kMostPenaltyDoublings times.
inline constexpr double kStaleChance = 0.5;
inline constexpr double kMostPenaltyDoublings = 6;
/// This many seeds from the hubs of an archived design count as one failure of that design. After
/// kMostFailures it is restarted, however great `patience` is.
inline constexpr double kSeedsPerFailure = 10;
inline constexpr double kMostFailures = 24;

// Restarts
/// The chance that an excluded weed restarts even so, with one objective and with more.
inline constexpr double kRestartChance = 0.7;
inline constexpr double kFrontRestartChance = 0.03;
/// That chance rises from 0 during the first so many moves for each node, in which seeds gain more.
inline constexpr double kMovesBeforeRestarts = 30'000;
/// The weights of the ways to restart, in the order of gviwo::Restart.
inline constexpr std::array kRestartWeights{1.0, 0.5, 0.3};
/// A new weed makes at most kRestartExchanges by estimate for each hub that it starts with or has lost. One
/// that has lost some may make kSpareExchanges more, and none makes more than kMostRestartExchanges besides
/// those that could close its hubs.
inline constexpr int kRestartExchanges = 3;
inline constexpr int kSpareExchanges = 4;
inline constexpr int kMostRestartExchanges = 96;
/// A gathered design has up to this many hubs fewer than the one that it replaces, if they can take the load.
inline constexpr int kMostHubsSaved = 2;
/// The first walk has this many times the effort of a short walk, for every node.
inline constexpr double kRestartEffort = 3;
/// The share of the restarts that survive that walk. The regret that they may have starts at kFirstMostRegret
/// ranges, and each restart moves it by up to kRegretStep of itself.
inline constexpr double kSurvivingShare = 0.3;
inline constexpr double kFirstMostRegret = 0.05;
inline constexpr double kRegretStep = 0.2;
/// A survivor is not excluded before this many seeds in a row have failed.
inline constexpr int kRestartPatience = 6;

// The game
/// Its weight in the work is this much for each objective but one.
inline constexpr double kGameWeight = 0.45;
/// The chance that the player who answers is time, and not cost.
inline constexpr double kTimeAnswerChance = 0.2;
/// Missing a demand by one range counts this many times as much as one range of the answering player's
/// objective.
inline constexpr double kUnmetDemandWeight = 1000;
/// In an answer, the weight of each other objective is halved up to this many times.
inline constexpr double kSideWeightHalvings = 7.5;
/// The chance that an answer starts by borrowing a hub or some routes from another design.
inline constexpr double kBorrowChance = 0.42;
/// The chance of a hot answer rises towards this as a design is played again and again. It is half of that
/// after kPlaysToReheat plays.
inline constexpr double kMostReheatChance = 0.6;
inline constexpr double kPlaysToReheat = 32;
/// A hot answer doubles its temperature up to this many times.
inline constexpr double kMostReheatDoublings = 8;

// VNS
/// Its weight in the work is `elite_share` for each stop of a mean route above kStopsWithoutVns, counting up
/// to kLongTour stops, divided by the number of objectives.
inline constexpr double kStopsWithoutVns = 0.85;
inline constexpr double kLongTour = 10;
/// With three objectives, the weeds and the game untangle routes of up to this many stops as well as VNS
/// does.
inline constexpr double kFrontStopsWithoutVns = 6;
/// The last stage ends at this share of the budget, and no stage starts after kClosingTime.
inline constexpr double kLastStageEnd = 0.99;
inline constexpr double kClosingTime = 0.98;
/// Each stage ends this many times as late as the one before.
inline constexpr double kStageRatio = 2.5;
/// The last stage has a chain for this many start designs. Early ones have up to kMostChainGroups times as
/// many.
inline constexpr int kWeedsPerChain = 8;
inline constexpr double kMostChainGroups = 4;
/// The moves for each node in the shortest chain.
inline constexpr double kShortestChain = 200;
/// A chain starts at `heat`, and halves its temperature this many times.
inline constexpr double kChainHalvings = 3.8;
/// Scalarisation::route_slack of a chain.
inline constexpr double kRouteSlack = 0.25;
/// A chain's first weight on violating the rules of a route, in typical moves.
inline constexpr double kFirstRoutePenalty = 50;
/// The sets of hubs that the shortlist keeps.
inline constexpr int kShortlisted = 32;
/// A set of hubs counts as this many ranges worse for each other chain of the stage that has it.
inline constexpr double kRepetition = 0.08;

// Rebuilds, which end a phase on cost alone where tours are long

/// They get this share of the phase, and kSoleRoutingShare if there are no hubs to choose.
inline constexpr double kRoutingShare = 0.5;
inline constexpr double kSoleRoutingShare = 0.97;
/// Up to so many sets of hubs race each other, if they are at most kMostContenderGap dearer than the best.
inline constexpr int kContenders = 8;
inline constexpr double kMostContenderGap = 0.02;
/// Each stage of the race starts at this heat, takes kRaceShare of what is left, and keeps one in kRaceRatio.
inline constexpr double kRaceHeat = 2;
inline constexpr double kRaceShare = 0.2;
inline constexpr int kRaceRatio = 3;
/// The race ends when no more than so many are left.
inline constexpr int kFinalists = 2;

// The final descent
/// The nodes are shared out among this many sweeps, unless the search is wider than that.
inline constexpr int kSweepSlices = 64;
/// Its budget, in evaluations for each partner of each node. One sweep of all nodes takes about 10 of them.
inline constexpr double kDescentMovesPerPartner = 120;
/// A search descends only if its whole budget is at least this many times that.
inline constexpr int kLeastDescentBudgets = 3;

}  // namespace hubfront::tuning
