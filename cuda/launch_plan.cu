#include "launch_plan.cuh"

#include <algorithm>
#include <cmath>

#include "engine/parent/delay_tables.hpp"
#include "engine/rank/delta.hpp"
#include "move_arrays.cuh"
#include "warp.cuh"

namespace hubfront::cuda {
inline namespace HUBFRONT_RUNTIME {
namespace {

constexpr double kLongestLaunchSeconds = 0.5;
/// A larger part gains nothing, and this keeps every count in a launch far inside 31 bits.
constexpr double kMostPerPart = 1 << 20;

// Generous estimates of the cycles that a warp takes.
constexpr double kCyclesPerRanking = 40'000;  ///< To rank a move in each lane.
constexpr double kCyclesPerStop = 400;        ///< The cycles that one lane takes for a stop of a route.
constexpr double kCyclesPerPair = 150;  ///< The cycles that one lane takes for a pair of nodes or of hubs.
/// The same for a whole multiprocessor, and one pair of nodes of one design.
constexpr double kCyclesPerFlow = 2;
/// A sowing passes over all pairs of a node and a hub up to so many times for each exchange.
constexpr double kAllocationPasses = 24;

/// How many steps of so many cycles fit into a launch. It is at least one.
int fitting(const Card& card, double cycles, double most) {
  return static_cast<int>(std::max(std::min(kLongestLaunchSeconds * card.hertz / cycles, most), 1.0));
}

/// The turns in which a card runs so many warps.
double waves(const Card& card, double warps, int resident) {
  return std::ceil(warps / (card.multiprocessors * resident));
}

}  // namespace

std::size_t most_per_part(const ProblemView& problem, const Card& card) {
  const double n = problem.nodes;
  if (is_large(problem))
    return fitting(card, n * kCyclesPerStop / (kWarpSize * card.multiprocessors), kMostPerPart);
  const double passes =
      counts_late_flow(problem) ? 3 : 1;  // Counting the late flow takes as long as two more.
  return fitting(card, n * (n * passes * kCyclesPerFlow + kCyclesPerStop) / card.multiprocessors,
                 kMostPerPart);
}

MovePlan plan_moves(const ProblemView& problem, const Card& card, const MoveBatch& batch, std::size_t count) {
  const double n = problem.nodes;
  const double p = problem.most_hubs;
  const auto parents = static_cast<double>(count);
  MovePlan plan{};
  int tries = 1;
  for (const Sowing& sowing : batch.sowing.sowings) plan.steps = std::max(plan.steps, sowing.steps());
  for (const Walk& walk : batch.walks) {
    plan.rounds = std::max(plan.rounds, walk.rounds);
    tries = std::max(tries, walk.tries);
  }

  // A sowing has a thread for each node, unless the batch fills the card twice over with fewer.
  const int spare_warps = static_cast<int>(2 * card.multiprocessors * kResidentWarps / count);
  plan.workgroup_size = std::clamp(std::min(spare_warps * kWarpSize, in_whole_tiles(problem.nodes)),
                                   kWarpSize, kLargestWorkgroup);
  const double exchange = n * (n + kAllocationPasses * p) * kCyclesPerPair / plan.workgroup_size;
  plan.steps_per_launch = fitting(
      card, exchange * waves(card, parents * plan.workgroup_size / kWarpSize, kResidentWarps), plan.steps);

  // A walk has a thread for each try while the card has room for that beside another such batch. Where it has
  // not, the warps that wait for a commit would take the places of other walks.
  const int room = static_cast<int>(card.multiprocessors * kResidentWarps / (2 * count));
  const int walk_warps =
      std::clamp(std::min(room, (tries + kWarpSize - 1) / kWarpSize), 1, kMostWarpsPerWalk);
  plan.walk_threads = walk_warps * kWarpSize;
  // A lane of a sweep works out the longest trip by itself, and a commit shares that work out.
  double ranking = kCyclesPerRanking + (batch.sweeps ? n * kCyclesPerStop + p * p * kCyclesPerPair : 0);
  double commit = n * kCyclesPerStop + p * p * kCyclesPerPair / kWarpSize;
  if (has_lanes(problem)) {
    ranking += 2 * p * (3 * kMostMigrants + 2 * problem.hub_links.trucks.count) * kCyclesPerPair;
    commit += 2 * p * n * kCyclesPerPair / kWarpSize;
  }
  if (problem.ranking.follows_peaks) ranking += most_stops(problem) * kCyclesPerPair;
  if (problem.ranking.scans_trips) ranking += 2 * most_stops(problem) * kCyclesPerStop;
  if (times_each_node(problem)) {
    ranking += 2 * most_stops(problem) * kCyclesPerStop;
    commit += 2 * n * kCyclesPerStop;
  }
  if (counts_late_flow(problem))
    commit += n * (n + 2 * kWarpSize) * kCyclesPerPair / kWarpSize / rounds_per_count(problem);
  const double round = std::ceil(static_cast<double>(tries) / plan.walk_threads) * ranking + commit;
  plan.rounds_per_launch =
      fitting(card, round * waves(card, parents * walk_warps, kLeastResidentWarps), plan.rounds);
  return plan;
}

}  // namespace HUBFRONT_RUNTIME
}  // namespace hubfront::cuda
