// The flows between the nodes, and the views through which all code reads them.
#pragma once

#include "engine/portable/lanes.hpp"

namespace hubfront {

/// A flow as a whole number of small units. Twice the total fits in 62 bits, so sums are exact in any order.
using Flow = std::int64_t;

/// The exact flows as a matrix. It has a row for each of the nodes, and then one with the totals of the
/// columns. A row has `stride` cells, and is padded with zeros.
struct FlowMatrix {
  const Flow* cells;
  int stride;
};

/// The exact flows as lists. Those from node i are the entries from `starts[i]` up to `starts[i + 1]`, in the
/// order of their destinations.
struct FlowLists {
  const int* starts;
  const int* destinations;
  const Flow* amounts;
};

/// The exact flows. They are a matrix where the arcs are stored, and lists where those are computed.
class FlowView {
 public:
  FlowView() = default;
  explicit FlowView(const FlowMatrix& matrix) : matrix_(matrix), lists_{} {}
  explicit FlowView(const FlowLists& lists) : matrix_{}, lists_(lists) {}

  [[nodiscard]] HUBFRONT_KERNEL bool is_matrix() const { return matrix_.cells != nullptr; }

  [[nodiscard]] HUBFRONT_KERNEL Flow operator()(int from, int to) const {
    if (is_matrix()) return row(from)[to];
    const int end = lists_.starts[from + 1];
    const int place = first_at_least(lists_.destinations, lists_.starts[from], end, to);
    return place < end && lists_.destinations[place] == to ? lists_.amounts[place] : 0;
  }

  /// Calls visit(destination, flow) for every flow that starts at a node. Some of them may be 0.
  template <class Visit>
  HUBFRONT_KERNEL void for_each_from(int from, int nodes, const Visit& visit) const {
    if (is_matrix()) {
      for (int to = 0; to < nodes; ++to) visit(to, row(from)[to]);
    } else {
      for (int place = lists_.starts[from]; place < lists_.starts[from + 1]; ++place)
        visit(lists_.destinations[place], lists_.amounts[place]);
    }
  }

  /// For a matrix only: the flows that start at a node. The next row starts stride() cells later.
  [[nodiscard]] HUBFRONT_KERNEL const Flow* row(int from) const { return matrix_.cells + from * stride(); }
  [[nodiscard]] HUBFRONT_KERNEL int stride() const { return matrix_.stride; }

  /// See ArcView::relocate.
  template <class Copy>
  void relocate(const Copy& copy, std::size_t nodes) {
    if (is_matrix()) {
      matrix_.cells = copy(matrix_.cells, (nodes + 1) * stride());
    } else {
      const std::size_t pairs = lists_.starts[nodes];
      lists_ = {copy(lists_.starts, nodes + 1), copy(lists_.destinations, pairs),
                copy(lists_.amounts, pairs)};
    }
  }

 private:
  FlowMatrix matrix_;
  FlowLists lists_;
};

/// A flow out of a node and a flow into it, each multiplied by the rate at which it pays unit costs.
struct alignas(8) FlowPair {
  float out;
  float in;
};

HUBFRONT_KERNEL FlowPair operator+(const FlowPair& a, const FlowPair& b) {
  return {a.out + b.out, a.in + b.in};
}
HUBFRONT_KERNEL FlowPair operator-(const FlowPair& a, const FlowPair& b) {
  return {a.out - b.out, a.in - b.in};
}
HUBFRONT_KERNEL FlowPair operator*(float factor, const FlowPair& a) {
  return {factor * a.out, factor * a.in};
}

HUBFRONT_KERNEL float both_ways(float flow) { return flow; }
HUBFRONT_KERNEL float both_ways(const FlowPair& flows) { return flows.out + flows.in; }

/// The flows in single precision, for ranking moves. The cell in row i and column j has j's flow to i and
/// from i. A node's flow to itself is left out. The cells of a column are rounded so that all their sums are
/// exact.
///
/// A `Cell` is a FlowPair. Where every unit cost is the same both ways, it is one float with the sum of the
/// pair, which halves the work.
class RankingFlowView {
 public:
  RankingFlowView() = default;
  /// `matrix` is null if the flow between hubs costs nothing.
  RankingFlowView(const float* matrix, int nodes, int directions)
      : matrix_(matrix), nodes_(nodes), directions_(directions) {}

  /// The floats in a cell: 1 or 2.
  [[nodiscard]] HUBFRONT_KERNEL int directions() const { return directions_; }

  /// The flow between two nodes in both directions together. They are numbers, or vectors of lanes.
  template <class I>
  [[nodiscard]] HUBFRONT_KERNEL auto between(const I& one, const I& other) const {
    return look_up(one * nodes_ + other, [&](std::size_t cell) {
      return directions_ == 1 ? matrix_[cell] : both_ways(row<FlowPair>(0)[cell]);
    });
  }
  /// The same for a known type of cell, or 0 unless it is `wanted`. Nothing branches: what is not wanted is
  /// read as the flow of the first node to itself.
  template <class Cell>
  [[nodiscard]] HUBFRONT_KERNEL float between_if(unsigned one, unsigned other, bool wanted) const {
    return both_ways(row<Cell>(0)[wanted ? one * nodes_ + other : 0]);
  }

  /// The flows of all nodes with one node, for the passes that sum them by hub. The rows follow each other.
  template <class Cell>
  [[nodiscard]] HUBFRONT_KERNEL const Cell* row(int node) const {
    return reinterpret_cast<const Cell*>(matrix_) + node * nodes_;
  }

  /// See ArcView::relocate.
  template <class Copy>
  void relocate(const Copy& copy) {
    if (matrix_ != nullptr) matrix_ = copy(matrix_, static_cast<std::size_t>(nodes_) * nodes_ * directions_);
  }

 private:
  const float* matrix_;
  int nodes_;
  int directions_;
};

}  // namespace hubfront
