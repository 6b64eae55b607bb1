// Reads the cells of a matrix in any of its forms: written out, as a rate on the distance, or as pairs.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/distances.hpp"

namespace hubfront {

inline bool is_given(const Matrix& matrix) {
  return !matrix.mode.empty() || matrix.per_distance || !matrix.pairs.empty();
}

/// Whether the instance writes out no matrix, so that its size follows from its nodes and its pairs with
/// flow.
bool has_short_form(const Instance& instance);

/// A cell of a matrix of costs or times, for a caller that knows the distance of that cell.
inline Fuzzy cell_at(const Matrix& matrix, std::size_t cell, double distance) {
  if (!matrix.per_distance) return matrix.at(cell);
  if (distance == kNoArc) return kNoArc;
  const Fuzzy& rate = *matrix.per_distance;
  return {rate.low * distance, rate.mode * distance, rate.high * distance};
}

/// Whether a cell of a matrix that is written out says that its arc does not exist.
inline bool lacks_arc(const Matrix& matrix, std::size_t cell) {
  return !matrix.mode.empty() && matrix.mode[cell] == kNoArc;
}

/// Whether any matrix of the instance says so. A node needs no arc to itself.
inline bool lacks_arc(const Instance& instance, std::size_t from, std::size_t to) {
  const std::size_t cell = from * instance.nodes.size() + to;
  return from != to && (lacks_arc(instance.unit_cost, cell) || lacks_arc(instance.link_cost, cell) ||
                        lacks_arc(instance.travel_time, cell) || lacks_arc(instance.distance, cell));
}

/// The rows of a well-formed matrix, one at a time. It is valid while the instance and the matrix are.
class MatrixRows {
 public:
  MatrixRows(const Instance& instance, const Matrix& matrix);

  /// The n cells of a row. They are valid until the next call.
  std::span<const Fuzzy> operator[](int from);

 private:
  const Matrix& matrix_;
  Distances distances_;
  std::vector<PairFlow> pairs_;  ///< In the order of their origins.
  std::vector<Fuzzy> row_;
};

/// The cells of a well-formed matrix of flows, without those that pairs leave out. It is valid while the
/// matrix is.
class FlowCells {
 public:
  FlowCells(const Matrix& flow, std::size_t nodes);

  /// Calls visit(destination, flow) for the cells of one row, in the order of their destinations.
  template <class Visit>
  void for_each_from(int from, const Visit& visit) const {
    for (std::size_t to = 0; to < written_; ++to) visit(static_cast<int>(to), flow_.at(from * written_ + to));
    auto pair = std::ranges::lower_bound(pairs_, from, {}, &PairFlow::origin);
    for (; pair != pairs_.end() && (*pair)->origin == from; ++pair)
      visit((*pair)->destination, (*pair)->flow);
  }

 private:
  const Matrix& flow_;
  std::size_t written_;  ///< The cells that each row writes out.
  std::vector<const PairFlow*> pairs_;
};

/// The same matrix with its cells written out. One that is not given stays empty.
Matrix written_out(const Instance& instance, const Matrix& matrix);

}  // namespace hubfront
