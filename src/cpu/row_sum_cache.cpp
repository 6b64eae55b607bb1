#include "cpu/row_sum_cache.hpp"

#include <algorithm>
#include <limits>

namespace hubfront::cpu {
namespace {

constexpr std::size_t kMostEntries = 160;
/// An entry that is not used loses most of its worth while the cache is filled this many times.
constexpr float kWorthLifetime = 8;
/// With fewer nodes, the whole pass is quicker than a search of the cache.
constexpr int kLeastNodesWorthCaching = 256;
/// Moving a row costs up to three times as much as adding it in the whole pass. From this many nodes on,
/// reading the row from memory is most of either cost.
constexpr int kLeastNodesBoundByMemory = 512;

/// The hub of a site that a design leaves out. The row of such a site is 0, so it may count to any sum.
constexpr std::uint16_t kLeftOut = 0xffff;

/// A cache takes 2 bytes for each pair of nodes, which is little beside the tables, but from 2 to 24 MB.
std::size_t most_bytes(std::size_t nodes) {
  return std::clamp<std::size_t>(2 * nodes * nodes, 2 << 20, 24 << 20);
}

}  // namespace

RowSumCache::RowSumCache(int nodes, std::size_t entry_bytes)
    : nodes_(nodes),
      capacity_(nodes < kLeastNodesWorthCaching
                    ? 1
                    : static_cast<int>(
                          std::clamp<std::size_t>(most_bytes(nodes) / (entry_bytes + 1), 1, kMostEntries))),
      most_moves_(nodes < kLeastNodesBoundByMemory ? nodes / 3 : nodes * 3 / 4),
      hub_of_(static_cast<std::size_t>(capacity_ + 1) * nodes),
      slot_of_(hub_of_.size()),
      hub_counts_(capacity_),
      worths_(capacity_, -1) {}

int RowSumCache::distance_to(int entry) const {
  const std::uint16_t* own = &hub_of_[capacity_ * nodes_];
  const std::uint16_t* other = &hub_of_[entry * nodes_];
  std::uint16_t distance = 0;
  for (int node = 0; node < nodes_; ++node) distance += own[node] != other[node] ? 1 : 0;
  return distance;
}

void RowSumCache::match_slots(int source) {
  const std::uint16_t* source_slot = &slot_of_[source * nodes_];
  const int hubs = static_cast<int>(hub_nodes_.size());
  const int slots = std::max(hubs, hub_counts_[source]);
  new_slots_.assign(slots, -1);
  recipe_.source_slots.assign(slots, -1);
  // A hub takes the sum that it was in: first the hubs that were hubs there too, then the new ones.
  for (const bool was_hub : {true, false}) {
    for (int slot = 0; slot < hubs; ++slot) {
      const int hub = hub_nodes_[slot];
      if ((hub_of_[source * nodes_ + hub] == hub) != was_hub || new_slots_[source_slot[hub]] >= 0) continue;
      new_slots_[source_slot[hub]] = slot;
      recipe_.source_slots[slot] = source_slot[hub];
    }
  }
  for (int slot = 0, spare = 0; slot < slots; ++slot) {
    if (recipe_.source_slots[slot] >= 0) continue;
    while (new_slots_[spare] >= 0) ++spare;
    new_slots_[spare] = slot;
    recipe_.source_slots[slot] = spare < hub_counts_[source] ? spare : kEmpty;
  }
  for (int node = 0; node < nodes_; ++node) {
    const int from = new_slots_[source_slot[node]];
    const int to = slot_of_[capacity_ * nodes_ + node];
    if (from != to && hub_of_[capacity_ * nodes_ + node] != kLeftOut)
      recipe_.moves.push_back({node, from, to});
  }
}

int RowSumCache::take_entry(int distance) {
  const bool has_source = recipe_.source != kAfresh;
  for (float& worth : worths_) worth *= 1 - 1 / (kWorthLifetime * static_cast<float>(capacity_));
  // The source is about to be read, so it cannot give way.
  if (has_source) worths_[recipe_.source] = std::numeric_limits<float>::infinity();
  const auto entry = static_cast<int>(std::ranges::min_element(worths_) - worths_.begin());
  if (has_source) worths_[recipe_.source] = static_cast<float>(distance);
  worths_[entry] = static_cast<float>(nodes_);
  return entry;
}

const RowSumCache::Recipe& RowSumCache::enter(const Gene* genes) {
  std::uint16_t* hub_of = &hub_of_[capacity_ * nodes_];
  std::uint16_t* slot_of = &slot_of_[capacity_ * nodes_];
  hub_nodes_.clear();
  if (genes[nodes_ - 1] == kUnusedGene) {
    std::fill_n(hub_of, nodes_, kLeftOut);
    std::fill_n(slot_of, nodes_, 0);
  }
  for (int q = 0; q < nodes_ && genes[q] != kUnusedGene; ++q) {
    if (is_hub(genes[q])) hub_nodes_.push_back(node_of(genes[q]));
    hub_of[node_of(genes[q])] = static_cast<std::uint16_t>(hub_nodes_.back());
    slot_of[node_of(genes[q])] = static_cast<std::uint16_t>(hub_nodes_.size() - 1);
  }

  const int hubs = static_cast<int>(hub_nodes_.size());

  // The latest entry is changed in place if that is about as cheap as copying it would be.
  const int latest = recipe_.entry;
  recipe_.source = filled_ > 0 ? latest : kAfresh;
  int least = filled_ > 0 ? distance_to(latest) : nodes_;
  const bool near_latest = least <= hubs || capacity_ == 1;
  for (int entry = 0; !near_latest && entry < filled_; ++entry) {
    const int distance = distance_to(entry);
    if (distance < least) recipe_.source = entry;
    least = std::min(least, distance);
  }
  recipe_.moves.clear();
  if (capacity_ == 1 && least > most_moves_) recipe_.source = kAfresh;
  if (recipe_.source != kAfresh) match_slots(recipe_.source);
  const bool same_slots = recipe_.source != kAfresh && hub_counts_[recipe_.source] == hubs &&
                          std::is_sorted(recipe_.source_slots.begin(), recipe_.source_slots.end());
  if (static_cast<int>(recipe_.moves.size()) > most_moves_ || (capacity_ == 1 && !same_slots)) {
    recipe_.source = kAfresh;
    recipe_.moves.clear();
  }

  if (recipe_.source == kAfresh || !near_latest || !same_slots) {
    recipe_.entry = take_entry(least);
    filled_ = std::max(filled_, recipe_.entry + 1);
  }
  hub_counts_[recipe_.entry] = hubs;
  std::copy_n(hub_of, nodes_, &hub_of_[recipe_.entry * nodes_]);
  std::copy_n(slot_of, nodes_, &slot_of_[recipe_.entry * nodes_]);
  return recipe_;
}

}  // namespace hubfront::cpu
