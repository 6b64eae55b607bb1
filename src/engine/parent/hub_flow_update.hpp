// Keeps Parent::hub_flows up to date when a move takes stops to another hub.
//
// Those stops are called migrants. Their flows go from one hub's column to the other's. All flows are
// multiples of one power of two, so their sums are exact in any order. A Cell is a cell of RankingFlowView.
#pragma once

#include "engine/moves/edit.hpp"

namespace hubfront {

template <class Cell>
class HubFlowUpdate {
 public:
  HUBFRONT_KERNEL HubFlowUpdate(const ProblemView& problem, const Parent& parent, const Edits<int>& edits)
      : parent_(parent),
        migrants_(migrants_of(parent, edits)),
        flows_(problem.ranking.flows),
        from_(reinterpret_cast<Cell*>(parent.hub_flows) + edits.first.slot),
        to_(reinterpret_cast<Cell*>(parent.hub_flows) + edits.second.slot),
        stride_(parent.pair_stride() / kFloats) {}

  template <class Team>
  HUBFRONT_KERNEL void apply(const Team& team) const {
    if constexpr (Team::kSize == 1) {
      by_rows();
    } else {
      by_nodes(team);
    }
  }

 private:
  static constexpr int kFloats = static_cast<int>(sizeof(Cell)) / 4;

  [[nodiscard]] HUBFRONT_KERNEL const Cell* row(int m) const {
    return flows_.row<Cell>(parent_.node_at(migrants_.position(m)));
  }
  [[nodiscard]] HUBFRONT_KERNEL float sign(int m) const { return migrants_.leaves_first(m) ? 1 : -1; }

  /// A single thread sums the rows first, because the columns are slow to walk.
  HUBFRONT_KERNEL void by_rows() const {
    Cell* __restrict__ net = reinterpret_cast<Cell*>(parent_.net_flows);
    const int n = parent_.nodes;
    for (int m = 0; m < migrants_.count; ++m) {
      const Cell* __restrict__ flows = row(m);
      const float factor = sign(m);
      for (int j = 0; j < n; ++j) net[j] = (m == 0 ? Cell{} : net[j]) + factor * flows[j];
    }
    for (std::ptrdiff_t j = 0; j < n; ++j) {
      const Cell moved = net[j];
      const Cell left = from_[j * stride_];
      const Cell joined = to_[j * stride_];
      from_[j * stride_] = left - moved;
      to_[j * stride_] = joined + moved;
    }
  }

  /// Each member of a larger team takes several nodes and two migrants at once, so that many reads are under
  /// way together.
  template <class Team>
  HUBFRONT_KERNEL void by_nodes(const Team& team) const {
    constexpr int kAtOnce = 4 / kFloats;
    const int n = parent_.nodes;
    for (int first = team.rank(); first < n; first += kAtOnce * Team::kSize) {
      const auto node = [&](int k) { return first + k * Team::kSize; };
      Cell moved[kAtOnce]{};
      HUBFRONT_KEEP_LOOP
      for (int m = 0; m < migrants_.count; m += 2) {
        const bool two = m + 1 < migrants_.count;
        const Cell* one = row(m) + first;
        const Cell* next = row(two ? m + 1 : m) + first;
        for (int k = 0; k < kAtOnce; ++k) {
          moved[k] = moved[k] + sign(m) * (node(k) < n ? one[k * Team::kSize] : Cell{}) +
                     sign(m + 1) * (two && node(k) < n ? next[k * Team::kSize] : Cell{});
        }
      }
      Cell left[kAtOnce];
      Cell joined[kAtOnce];
      for (int k = 0; k < kAtOnce; ++k) {
        left[k] = node(k) < n ? from_[node(k) * stride_] : Cell{};
        joined[k] = node(k) < n ? to_[node(k) * stride_] : Cell{};
      }
      for (int k = 0; k < kAtOnce; ++k) {
        if (node(k) >= n) continue;
        from_[node(k) * stride_] = left[k] - moved[k];
        to_[node(k) * stride_] = joined[k] + moved[k];
      }
    }
  }

  const Parent& parent_;
  Migrants<int> migrants_;
  const RankingFlowView& flows_;
  Cell* from_;
  Cell* to_;
  int stride_;
};

}  // namespace hubfront
