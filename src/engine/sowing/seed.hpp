// A seed while it is being sown: its hubs, and the scratch memory of all steps.
#pragma once

#include "engine/portable/arena.hpp"
#include "engine/portable/team.hpp"
#include "engine/sowing/sowing.hpp"
#include "engine/tables/view.hpp"

namespace hubfront {

/// Stands for no node, slot or route.
inline constexpr int kNone = -1;

/// A hub of a seed. The hubs are in no order, and the index of one is called its slot.
struct SeedHub {
  int node;
  int predecessor;  ///< The parent's hub whose place it has. That is its own node if it is not new.
  int size;         ///< As in a gene. A new hub has none until its routes are known.
  int genes;        ///< The number of genes of the hub and its routes.
  int disturbance;  ///< The stops that it has gained and lost.
};

/// A route of the parent or of the donor. Each hub of the parent is listed as a route of one stop too, which
/// it becomes if it closes.
struct SourceRoute {
  int start;  ///< The position of its first stop in Seed::sources.
  int count;
  int hub;
  int kept;  ///< How many of its stops the seed has on this route.
  int slot;  ///< The slot of its hub in the seed.
};

/// Whether a node of the seed is a stop on a route of the parent, a stop on a route of the donor, or a hub.
enum class Origin : std::uint8_t { parent, donor, hub };

/// The rows of Seed::by_slot. See allocation.hpp.
enum SlotRow : int {
  // Sums over the nodes that a hub serves.
  kNodeSum,
  kLoadSum,
  kSizeSum,
  kReachSum,
  kRegretSum,  ///< The sum of what each node would pay more at its second best hub.
  // The state of the hubs, from which their prices follow.
  kHubLoad,
  kHubWeight,
  kTripWeight,
  // The prices.
  kHopPrice,
  kTimePrice,
  kRoomPrice,
  kOwnValue,
  kSlotRows
};

/// The rows of Seed::by_node.
enum NodeRow : int { kBestPrice, kSecondPrice, kBestSlot, kSiteValue, kNodeRows };

/// A node as the estimate of an exchange reads it.
struct alignas(16) ServedNode {
  float best_price;
  float second_price;
  float load;
  int node;
};

/// One hub closes and one site opens. Either may be kNone.
struct Exchange {
  float value;  ///< The estimated change in the weighted sum.
  int slot;
  int site;
};

/// The number of sums that interchange.hpp keeps for each pair of a hub and a site.
inline constexpr int kSumsPerPair = 2;

/// The state of a sowing between two exchanges, apart from the arrays of its seed. A back end may save it,
/// and go on later.
struct SowingState {
  int hub_count;
  int parent_routes;  ///< These come first in Seed::routes.
  int route_count;
  std::uint32_t random_state;
  // The weights for values in the units of the tables.
  float cost_weight;
  float time_weight;
  int steps_done;
  int kept_open;    ///< The hub that the last random change has opened, or kNone.
  int kept_closed;  ///< The one that it has closed.
  bool exchanged;   ///< Whether the hubs have changed.
  bool ended;
};

/// Every member of a workgroup has its own copy of this object, and all copies share the arrays.
struct Seed : SowingState {
  int node_stride;
  int slot_stride;
  int workgroup_stride;  ///< The members that the arrays have room for, in whole tiles.

  SeedHub* hubs;
  Gene* sources;  ///< The genes of the parent, and then those of the donor.
  SourceRoute* routes;
  int* route_of;  ///< For each node the index of its route in the parent, and then the same for the donor.
  int* queue;     ///< The donor's routes that crossover has chosen, in the order of choosing.
  Origin* origins;
  float* by_slot;
  float* by_node;
  float* service;  ///< For each slot, the weighted cost of serving each node from its hub.
  float* reach;    ///< For each slot, the reach of each node from its hub; see kReachMask.
  ServedNode* served_nodes;
  float* pair_sums;
  Exchange* proposals;  ///< One for each team.

  [[nodiscard]] HUBFRONT_KERNEL float* row(SlotRow which) const { return by_slot + which * slot_stride; }
  [[nodiscard]] HUBFRONT_KERNEL float* row(NodeRow which) const { return by_node + which * node_stride; }
  [[nodiscard]] HUBFRONT_KERNEL bool has_hub(int node) const { return origins[node] == Origin::hub; }

  [[nodiscard]] HUBFRONT_KERNEL int slot_of(int node) const {
    for (int slot = 0; slot < hub_count; ++slot) {
      if (hubs[slot].node == node) return slot;
    }
    return kNone;
  }

  /// The next random word. All members of the workgroup must call this equally often.
  HUBFRONT_KERNEL std::uint32_t random_word() { return scramble(random_state += 0x9e3779b9U); }
  HUBFRONT_KERNEL int random_below(int count) {
    return static_cast<int>(static_cast<std::uint64_t>(random_word()) * static_cast<std::uint32_t>(count) >>
                            32);
  }
};

/// Where the arrays of a seed lie, in bytes from the start of a block. Those that are small, busy and not
/// needed from one exchange to the next have a block of their own, which a GPU keeps in shared memory.
struct SeedLayout {
  int workgroup_stride;
  unsigned by_slot, proposals;
  unsigned passing_bytes;
  unsigned hubs, sources, routes, route_of, queue, origins, by_node, service, reach, served_nodes, pair_sums;
  unsigned lasting_bytes;
};

inline SeedLayout seed_layout(const ProblemView& problem, int workgroup_size) {
  const std::size_t n = problem.location.stride;
  const std::size_t p = problem.most_hubs;
  const int workgroup_stride = in_whole_tiles(workgroup_size);
  Arena passing(nullptr);
  Arena lasting(nullptr);
  return {workgroup_stride,
          passing.reserve<float>(kSlotRows * static_cast<std::size_t>(in_whole_tiles(problem.most_hubs))),
          passing.reserve<Exchange>(workgroup_stride / kSitesPerTile),
          static_cast<unsigned>(passing.used()),
          lasting.reserve<SeedHub>(p),
          lasting.reserve<Gene>(2 * n),
          lasting.reserve<SourceRoute>(2 * n),
          lasting.reserve<int>(2 * n),
          lasting.reserve<int>(n),
          lasting.reserve<Origin>(n),
          lasting.reserve<float>(kNodeRows * n),
          lasting.reserve<float>(p * n),
          lasting.reserve<float>(p * n),
          lasting.reserve<ServedNode>(n),
          lasting.reserve<float>(p * kSumsPerPair * workgroup_stride),
          static_cast<unsigned>(lasting.used())};
}

HUBFRONT_KERNEL Seed place_seed(const ProblemView& problem, const SeedLayout& layout, std::byte* passing,
                                std::byte* lasting) {
  Seed seed{{}, problem.location.stride, in_whole_tiles(problem.most_hubs), layout.workgroup_stride};
  point_at(seed.by_slot, passing + layout.by_slot);
  point_at(seed.proposals, passing + layout.proposals);
  point_at(seed.hubs, lasting + layout.hubs);
  point_at(seed.sources, lasting + layout.sources);
  point_at(seed.routes, lasting + layout.routes);
  point_at(seed.route_of, lasting + layout.route_of);
  point_at(seed.queue, lasting + layout.queue);
  point_at(seed.origins, lasting + layout.origins);
  point_at(seed.by_node, lasting + layout.by_node);
  point_at(seed.service, lasting + layout.service);
  point_at(seed.reach, lasting + layout.reach);
  point_at(seed.served_nodes, lasting + layout.served_nodes);
  point_at(seed.pair_sums, lasting + layout.pair_sums);
  return seed;
}

/// Makes an exchange. Where a hub only closes, the last hub takes its slot.
template <class Workgroup>
HUBFRONT_KERNEL void make_exchange(const Workgroup& workgroup, Seed& seed, int slot, int site) {
  workgroup.sync();  // Every member has finished reading the hubs.
  if (workgroup.rank() == 0) {
    if (site != kNone) seed.origins[site] = Origin::hub;
    if (slot == kNone) {
      seed.hubs[seed.hub_count] = {site, kNone};
    } else {
      seed.origins[seed.hubs[slot].node] = Origin::parent;
      // nvcc 13 leaves the omitted members of a braced operand of ?: unset, so this one has a name.
      const SeedHub successor{site, seed.hubs[slot].predecessor};
      seed.hubs[slot] = site == kNone ? seed.hubs[seed.hub_count - 1] : successor;
    }
  }
  seed.hub_count += (slot == kNone ? 1 : 0) - (site == kNone ? 1 : 0);
  workgroup.sync();  // The exchange is made.
}

}  // namespace hubfront
