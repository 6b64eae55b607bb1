// The tuned numbers of the default search on a large problem, which docs/algorithm.md describes.
#pragma once

#include <array>

namespace hubfront::tuning {

// The outline

/// It has this many groups of places for each hub of a typical design, within the two bounds that follow.
inline constexpr double kGroupsPerHub = 8;
inline constexpr double kLeastGroups = 192;
inline constexpr double kMostGroups = 512;
/// The cost of a group at a site is estimated from this many of its places.
inline constexpr int kSampledPlaces = 8;
/// On a tour, a stop is this share of the mean distance to its three nearest neighbours from the next one.
inline constexpr double kNextStopShare = 0.85;
/// A tour fills this share of its vehicle, or of its shift.
inline constexpr double kUsualFill = 0.97;
/// Where time counts, further outlines limit the legs to these shares of the longest leg of the cheapest
/// design.
inline constexpr std::array kLegShares{0.7, 0.5, 0.33, 0.2, 0.1, 0.0};
/// All outlines together get at most this share of the budget, and each at most this share of a default
/// budget.
inline constexpr double kOutlineShare = 0.12;
inline constexpr double kOutlineBudget = 0.5;

// The first tours

/// The savings method joins an end of a route to one of this many nearest ends, in up to so many passes.
inline constexpr int kSavingNeighbours = 24;
inline constexpr int kSavingPasses = 8;

// The designs that are worked out in full

/// A front has this many for each objective but one, and one more for the best in each objective.
inline constexpr int kDesignsPerObjective = 8;
/// Where there are several, the cheapest gets this share of the budget on top, with cost alone and on a
/// front.
inline constexpr double kSoleWinnerShare = 0.8;
inline constexpr double kCheapestShare = 0.4;

}  // namespace hubfront::tuning
