// The flows between the nodes, and the views through which all code reads them.
#pragma once

#include "engine/portable/lanes.hpp"

namespace hubfront {

/// A flow as a whole number of small units. Twice the total fits in 62 bits, so sums are exact in any order.
using Flow = std::int64_t;

/// The exact flows. They are stored as a matrix. Only the passes that sum all flows of a design by hub, in
/// the two back ends and for the mean time, ask for its rows. All other code asks for one flow at a time.
class FlowView {
 public:
  FlowView() = default;
  /// `matrix` has a row for each of the nodes, and then one with the totals of the columns. A row has
  /// `stride` cells, and is padded with zeros.
  FlowView(const Flow* matrix, int nodes, int stride) : matrix_(matrix), nodes_(nodes), stride_(stride) {}

  [[nodiscard]] HUBFRONT_KERNEL Flow operator()(int from, int to) const {
    return matrix_[from * stride_ + to];
  }
  /// The flow that ends at a node, its flow to itself included.
  [[nodiscard]] HUBFRONT_KERNEL Flow total_to(int node) const { return (*this)(nodes_, node); }

  /// The flows that start at a node. The next row starts stride() cells later.
  [[nodiscard]] HUBFRONT_KERNEL const Flow* row(int from) const { return matrix_ + from * stride_; }
  [[nodiscard]] HUBFRONT_KERNEL int stride() const { return stride_; }

  /// See ArcView::relocate.
  template <class Copy>
  void relocate(const Copy& copy) {
    matrix_ = copy(matrix_, static_cast<std::size_t>(nodes_ + 1) * stride_);
  }

 private:
  const Flow* matrix_;
  int nodes_;
  int stride_;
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
