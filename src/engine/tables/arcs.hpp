// The arcs between the nodes, and the view through which all code reads them.
#pragma once

#include "engine/portable/lanes.hpp"
#include "model/metric.hpp"

namespace hubfront {

struct Arc {
  double unit_cost;
  double link_cost;
  double time;
};

/// A stored matrix with a `Row` for each pair of nodes: an Arc, a RankingArc, or any other fact about a pair.
template <class Row>
class ArcView {
 public:
  ArcView() = default;
  /// `matrix` has a row for each of the nodes.
  ArcView(const Row* matrix, int nodes) : matrix_(matrix), nodes_(nodes) {}

  /// Whether it has a table. A view of something that the problem lacks has none.
  [[nodiscard]] HUBFRONT_KERNEL bool exists() const { return matrix_ != nullptr; }

  /// The nodes are numbers, or vectors with a number for each lane.
  template <class I>
  [[nodiscard]] HUBFRONT_KERNEL auto operator()(const I& from, const I& to) const {
    return gather(matrix_, from * nodes_ + to);
  }
  /// One member of the arc. For a vector of lanes, that is quicker than the whole arc.
  template <class I, class Member>
  [[nodiscard]] HUBFRONT_KERNEL auto only(Member member, const I& from, const I& to) const {
    return look_up(from * nodes_ + to, [&](std::size_t cell) { return matrix_[cell].*member; });
  }
  /// Tells a CPU that a vector of arcs will be read soon.
  template <class I>
  HUBFRONT_KERNEL void expect(const I& from, const I& to) const {
    prefetch(matrix_, from * nodes_ + to);
  }

  /// Calls `visit` with every arc, those from a node to itself among them.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (int from = 0; from < nodes_; ++from) {
      for (int to = 0; to < nodes_; ++to) visit((*this)(from, to));
    }
  }
  /// Moves the view to a copy of its memory. `copy(table, count)` makes the copy and returns its address.
  template <class Copy>
  void relocate(const Copy& copy) {
    if (exists()) matrix_ = copy(matrix_, static_cast<std::size_t>(nodes_) * nodes_);
  }

 private:
  const Row* matrix_;
  int nodes_;
};

/// The exact arcs. They are stored, or else computed from the coordinates, with the same bits either way.
struct Arcs {
  ArcView<Arc> stored;
  Metric metric;  ///< It has positions only where the arcs are computed.
  Arc rates;      ///< An arc of distance 1.

  [[nodiscard]] HUBFRONT_KERNEL Arc operator()(int from, int to) const {
    if (stored.exists()) return stored(from, to);
    const double distance = metric(from, to);
    return {rates.unit_cost * distance, rates.link_cost * distance, rates.time * distance};
  }
};

}  // namespace hubfront
