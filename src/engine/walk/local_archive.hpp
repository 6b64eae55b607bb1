// The non-dominated designs that one walk has passed. They share their hubs, and so their social benefit.
//
// The archive compares the walk's approximate figures. The back end scores the designs exactly at the end.
#pragma once

#include "engine/walk/walk.hpp"

namespace hubfront {

struct ArchiveEntry {
  float cost;  ///< Relative to the walk's current design, which keeps the digits that tell designs apart.
  float time;
  float violation;
};

/// Whether `a` is at least as good as `b`. Less violation beats everything.
HUBFRONT_KERNEL bool covers(const ArchiveEntry& a, const ArchiveEntry& b) {
  return a.violation < b.violation || (a.violation == b.violation && a.cost <= b.cost && a.time <= b.time);
}

/// Room for `capacity` entries, at most kMostArchived, and for as many rows of genes.
struct ArchiveRoom {
  ArchiveEntry* entries;
  Gene* rows;
  int capacity;
};

/// The places of a local archive that hold a design.
struct ArchivePlaces {
  std::uint64_t used;  ///< One bit for each.
  int end;             ///< No place from here on has ever been used.
};

/// Every member of a team has its own copy of this object and of the places. All copies share the two arrays.
class LocalArchive {
 public:
  HUBFRONT_KERNEL LocalArchive(const ArchiveRoom& room, int nodes, ArchivePlaces& places)
      : entries_(room.entries),
        rows_(room.rows),
        capacity_(room.capacity),
        nodes_(nodes),
        end_(places.end),
        used_(places.used) {}

  /// Keeps the walk's current design unless an entry covers it. It costs `cost_delta` more than the design
  /// that was offered last. If there is no room, the design of the worst value goes.
  template <class Team>
  HUBFRONT_KERNEL void offer(const Team& team, const Scalarisation<float>& weights, float cost_delta,
                             float time, float violation, const Gene* genes) {
    const ArchiveEntry offered{0, time, violation};
    unsigned rejected = 0;
    std::uint64_t covered = 0;
    for (int first = 0; first < end_; first += Team::kSize) {
      const int e = first + team.rank();
      const bool present = e < end_ && is_used(e);
      ArchiveEntry entry{};
      if (present) {
        entries_[e].cost -= cost_delta;
        entry = entries_[e];
      }
      rejected |= team.ballot(present && covers(entry, offered));
      covered |= static_cast<std::uint64_t>(team.ballot(present && covers(offered, entry))) << first;
    }
    if (rejected != 0) return;
    used_ &= ~covered;
    team.sync();  // All costs are relative to the current design.
    const int place = place_for(weights, offered);
    if (place == capacity_) return;
    used_ |= std::uint64_t{1} << place;
    end_ = place < end_ ? end_ : place + 1;
    team.sync();  // Every member has chosen the same place.
    if (team.rank() == 0) entries_[place] = offered;
    copy_row(team, genes, place);
  }

  /// Moves the designs to the first rows, and returns how many there are. Nothing may be offered after this.
  template <class Team>
  HUBFRONT_KERNEL int pack(const Team& team) {
    int count = 0;
    for (int e = 0; e < end_; ++e) {
      if (!is_used(e)) continue;
      if (e != count) copy_row(team, rows_ + e * nodes_, count);
      ++count;
    }
    return count;
  }

 private:
  [[nodiscard]] HUBFRONT_KERNEL bool is_used(int e) const { return (used_ >> e & 1U) != 0; }

  /// A free place, or else that of the worst entry, or the capacity if the offered design is worse still.
  [[nodiscard]] HUBFRONT_KERNEL int place_for(const Scalarisation<float>& weights,
                                              const ArchiveEntry& offered) const {
    int place = 0;
    while (place < capacity_ && is_used(place)) ++place;
    if (place < capacity_) return place;
    float worst = 0;
    for (int e = 0; e < capacity_; ++e) {
      const float value = weights.cost_weight * entries_[e].cost +
                          weights.value_of_time(offered.time, entries_[e].time - offered.time);
      place = value > worst ? e : place;
      worst = lane_max(value, worst);
    }
    return place;
  }

  template <class Team>
  HUBFRONT_KERNEL void copy_row(const Team& team, const Gene* __restrict__ genes, int place) {
    Gene* __restrict__ row = rows_ + place * nodes_;
    HUBFRONT_OVERLAP_READS
    for (int q = team.rank(); q < nodes_; q += Team::kSize) row[q] = genes[q];
    team.sync();
  }

  ArchiveEntry* entries_;
  Gene* rows_;
  int capacity_;
  int nodes_;
  int& end_;
  std::uint64_t& used_;
};

}  // namespace hubfront
