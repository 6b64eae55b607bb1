// The numbers of the baselines that are not options. The paper gives none of them.
#pragma once

#include "search/tuning.hpp"

namespace hubfront::tuning {

// The rivals' default budget
/// It is as many designs as take the time of this many moves.
inline constexpr double kRivalWork = 2e7;
/// On a small network, it is at most this many designs for each pair of nodes.
inline constexpr double kMostDesignsPerPair = 1000;

// The exact method
/// The designs that it starts with, so that a run that is cut short has something to show.
inline constexpr int kExactStartDesigns = 8;
/// An estimate of the ways to serve a set of nodes that it combines with each route.
inline constexpr double kWaysPerRoute = 30;
/// A default run enumerates an instance of up to this many estimated steps.
inline constexpr double kQuickSteps = 1e7;
/// Few ways beat each other if the time of every trip counts, so a step then counts this many times.
inline constexpr double kMeanTimeSlowdown = 2;
inline constexpr double kDeadlineSlowdown = 10;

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
/// The loss, in ranges, that half of all exchanges may be expected to win back in cost and time.
inline constexpr double kLikelyGain = 0.015;
/// How much of an exchange's loss in social benefit, and in time between hubs, counts against trying it.
inline constexpr double kSocialCaution = 0.16;
inline constexpr double kHopCaution = 0.6;
/// The chance that the time between hubs is looked at.
inline constexpr double kHopCautionChance = 0.6;

// Mutation
/// Where there are sites, the chance that a scattered node goes to any hub.
inline constexpr double kAnyHubChance = 0.125;
/// Where hubs have sizes, the chance that a mutation changes one of those in place of a node.
inline constexpr double kNewSizeChance = 0.1;
/// The chance that a scattered node joins its neighbour's tour, if that has room.
inline constexpr double kJoinTourChance = 0.6;
/// NSGA-II: the chance that a mutation exchanges a hub, and otherwise that it scatters yet another node.
inline constexpr double kHubMutationChance = 0.15;
inline constexpr double kAnotherNodeChance = 0.3;
/// MOPSO: the chance that a mutation draws yet another key.
inline constexpr double kAnotherKeyChance = 0.6;
/// MOPSO: the key that parts the hubs from the other nodes when a design is turned into keys.
inline constexpr double kLeastHubKey = 0.8;

// The paper's scheme
/// The number of neighbourhoods in which a weed is shaken in turn.
inline constexpr int kShakeLevels = 4;
/// The most turns of one game. Best answers can go round in a circle.
inline constexpr int kMostTurns = 24;
/// The share of a walk's moves that start at the hubs which have just changed.
inline constexpr double kChangedHubShare = 0.55;

}  // namespace hubfront::tuning
