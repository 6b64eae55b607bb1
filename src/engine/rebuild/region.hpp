// The tables of a region while it is being rebuilt. Costs and times are in the units of ranking.hpp.
//
// A route is a run of cells in some rows of floats, with one cell for its hub, one for each stop, and one for
// its hub again. So a team looks at many places of a route at once. A round copies each route that it changes
// to fresh cells, and can be undone by going back to the old ones.
//
// All members of a team take the same branches. The first member alone writes what is not a row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/portable/arena.hpp"
#include "engine/portable/float_block.hpp"
#include "engine/portable/team.hpp"
#include "engine/rebuild/rebuild.hpp"
#include "engine/sowing/sowing.hpp"
#include "engine/tables/view.hpp"

namespace hubfront {

/// The most stops that one round removes.
inline constexpr int kMostRemoved = 48;
/// The cells of a route beside those of its stops: two for its hub, and some that a vector may run over into.
inline constexpr int kSpareCells = 2 + FloatBlock::kSize;

inline constexpr int kFullVehicle = 1 << 14;

/// A stop or a hub of a region. It is known by its index, which is its place in the region's first genes.
struct RegionStop {
  double out;
  double in;
  Throughput throughput;
  /// From the region's first node, in the unit of RoughMetric. Only a large problem has them.
  float x, y, z;
  int node;
  RankingCustomer<float> rates;
  float picked, dropped;  ///< In vehicle loads.
  int fill;               ///< The greater of those, where kFullVehicle is 1. It is at most that.
  float least_alone;      ///< The least cost of a direct link to it from any hub.
  float remoteness;       ///< The cost of the arc to the nearest hub.
};

/// The rows of a region. Whole numbers are held as floats.
enum RegionRow : int {
  kIndexCells,
  kLinkCells,  ///< The link cost of the arc to the next cell.
  kNodeCells,
  kXCells,
  kYCells,
  kZCells,
  kTimeCells,  ///< The time of the arc to the next cell.
  kUnitCells,  ///< Its unit cost.
  // The rest follow from those, and are worked out anew whenever a route has changed.
  kCarriedCells,     ///< The flow that pays that unit cost.
  kLengthCells,      ///< The sum of the unit costs from the hub to the cell.
  kPeakBeforeCells,  ///< The most on board up to and including the arc to the next cell.
  kPeakAfterCells,   ///< The most on board from that arc on.
  kRegionRows
};

struct RegionRoute {
  int start;  ///< Its first cell.
  int count;  ///< Its stops. A route without any is free.
  int hub;    ///< An index into Region::hubs.
  int violation;
  // Sums over its stops and its arcs, which each change keeps up to date.
  double picked, dropped;
  Throughput throughput;
  double links, duration, prices;
  // These follow from the sums and the cells; see settle.
  double value;  ///< Its cost, with the prices of its stops.
  float length;
  float
      offset;  ///< What must be added to the rise in its link costs and carriage, to give the rise in value.
};

struct RegionHubState : RegionHub {
  int index;
  Gene gene;
  Throughput throughput;  ///< Of the routes in the region.
  int routes;
};

/// What a round has changed so far.
struct RoundChange {
  double cost;
  std::int64_t rule_violation;
  std::int64_t excess_flow;
};

/// Every member of a team has its own copy of this object, and all copies share the arrays.
struct Region {
  RegionStop* stops;
  RegionHubState* hubs;
  float* alone;  ///< For each index and hub, the value of a direct link.
  float* cells;
  RegionRoute* routes;
  RegionRoute* saved;  ///< Each touched route as it was before the round.
  int* nearness;       ///< For each route, its stop that is nearest to the centre of the round; see ruin.hpp.
  int* removed;        ///< The indices of the stops that are on no route.
  float* order;        ///< For each of those, a key by which it has its turn to go back.
  float* lane_numbers;  ///< 0, 1, 2 and so on.
  RoundChange* change;
  int stride;  ///< The cells in a row. Routes lie in one half of them, and move to the other when it is full.

  const float* prices;  ///< See Rebuild::first_price. It is null if all are 0.
  int hub_count;
  int genes;
  unsigned copied_rows;  ///< A bit for each row that is in use and does not follow from the others.
  bool timed;
  bool limits_legs;
  bool limits_hubs;

  std::uint64_t used;     ///< The routes that have stops.
  std::uint64_t touched;  ///< Those that the round has copied.
  std::uint64_t near;     ///< Those that it may change.
  int top;                ///< The first free cell.
  int end;                ///< The end of the half that is in use.
  int removed_count;
  std::uint32_t random_state;

  [[nodiscard]] HUBFRONT_KERNEL float* row(int which) const { return cells + which * stride; }
  [[nodiscard]] HUBFRONT_KERNEL bool has_row(int which) const { return (copied_rows >> which & 1U) != 0; }
  [[nodiscard]] HUBFRONT_KERNEL int index_at(int cell) const { return to_int(row(kIndexCells)[cell]); }
  [[nodiscard]] HUBFRONT_KERNEL float price(int index, int hub) const {
    return prices == nullptr ? 0 : prices[index * hub_count + hub];
  }

  /// The next random word. All members must call these equally often.
  HUBFRONT_KERNEL std::uint32_t random_word() { return scramble(random_state += 0x9e3779b9U); }
  HUBFRONT_KERNEL int random_below(int count) {
    return static_cast<int>(static_cast<std::uint64_t>(random_word()) * static_cast<std::uint32_t>(count) >>
                            32);
  }
  /// In (0, 1].
  HUBFRONT_KERNEL float random_share() {
    return to_float(static_cast<int>(random_word() >> 8) + 1) * 0x1p-24F;
  }
};

HUBFRONT_KERNEL std::uint64_t route_bit(int route) { return std::uint64_t{1} << route; }

/// The lowest route of a set that is not empty.
HUBFRONT_KERNEL int first_route(std::uint64_t routes) {
#ifdef __CUDA_ARCH__
  const auto low = static_cast<unsigned>(routes);
  return low != 0 ? lowest_bit(low) : 32 + lowest_bit(static_cast<unsigned>(routes >> 32));
#else
  return __builtin_ctzll(routes);
#endif
}

HUBFRONT_KERNEL int count_routes(std::uint64_t routes) {
  return count_bits(static_cast<unsigned>(routes)) + count_bits(static_cast<unsigned>(routes >> 32));
}

/// The cells that one round can take in a region of so many genes, if it copies every route.
HUBFRONT_KERNEL int most_cells_of_round(int genes) {
  return genes + kRegionRoutes * (kSpareCells + kMostRemoved);
}

/// Each half has room for the routes twice over, and for one more round.
HUBFRONT_KERNEL int region_stride(int genes) {
  constexpr int kStagger = 80;  // Rows that lie a power of two apart would share the sets of a cache.
  return (2 * (2 * (genes + kRegionRoutes * kSpareCells) + most_cells_of_round(genes)) / 1024 + 1) * 1024 +
         kStagger;
}

/// Lays out the arrays of a region with at most so many genes and hubs.
HUBFRONT_KERNEL Region lay_out_region(int genes, int hubs, Arena& arena) {
  Region region{};
  region.stride = region_stride(genes);
  region.stops = arena.take<RegionStop>(genes);
  region.hubs = arena.take<RegionHubState>(hubs);
  region.alone = arena.take<float>(static_cast<std::size_t>(genes) * hubs);
  region.cells = arena.take<float>(static_cast<std::size_t>(region.stride) * kRegionRows);
  region.routes = arena.take<RegionRoute>(kRegionRoutes);
  region.saved = arena.take<RegionRoute>(kRegionRoutes);
  region.nearness = arena.take<int>(kRegionRoutes);
  region.removed = arena.take<int>(kMostRemoved);
  region.order = arena.take<float>(kMostRemoved);
  region.lane_numbers = arena.take<float>(FloatBlock::kSize);
  region.change = arena.take<RoundChange>(1);
  return region;
}

/// The memory that the largest of some regions takes.
inline std::size_t region_bytes(std::span<const Rebuild> rebuilds) {
  std::size_t most = 0;
  for (const Rebuild& rebuild : rebuilds) {
    Arena arena(nullptr);
    lay_out_region(rebuild.genes, rebuild.hubs, arena);
    most = std::max(most, arena.used());
  }
  return most;
}

/// The offset of this member's first lane within its team.
template <class Team>
HUBFRONT_KERNEL int first_lane(const Team& team) {
  return team.rank() * LaneTypes<typename Team::Floats>::kCount;
}

/// The numbers from `first` on, one in each lane.
template <class F>
HUBFRONT_KERNEL F numbers_from(const Region& region, int first) {
  if constexpr (LaneTypes<F>::kCount == 1) return to_float(first);
  return read_lanes<F>(region.lane_numbers) + to_float(first);
}

}  // namespace hubfront
