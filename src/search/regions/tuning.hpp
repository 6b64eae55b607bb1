// The tuned numbers of the search by regions, which docs/algorithm.md describes.
#pragma once

namespace hubfront::tuning {

/// A region has about this many stops, or else as many as kLeastRegionRoutes routes have.
inline constexpr double kRegionStops = 400;
inline constexpr double kLeastRegionRoutes = 12;
/// It starts with at most this many routes, which leaves room for new ones.
inline constexpr int kMostRegionRoutes = 48;
/// An annealing is spread over about this many batches, each with new regions.
inline constexpr double kRegionBatches = 256;
/// The least and the most rounds of one batch for each stop.
inline constexpr double kLeastRoundsPerStop = 1;
inline constexpr double kMostRoundsPerStop = 32;
/// The most evaluations of one rebuild, which bounds the time between two designs that are scored.
inline constexpr double kMostRebuildEvaluations = 1 << 20;
/// One chain is worth this many evaluations for each node, and further ones go to at most kMostChains copies.
inline constexpr double kMostChainEvaluations = 200'000;
inline constexpr double kMostChains = 1024;
/// How often each of those gives way to a better one, on average.
inline constexpr double kExclusions = 1;
/// The temperatures at which an annealing starts and ends; see RegionStep::heat.
inline constexpr double kFirstHeat = 3;
inline constexpr double kLastHeat = 0.05;

}  // namespace hubfront::tuning
