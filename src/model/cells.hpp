// Reads the cells of a matrix in any of its forms: written out, as a rate on the distance, or as pairs.
#pragma once

#include <span>
#include <vector>

#include "model/distances.hpp"

namespace hubfront {

inline bool is_given(const Matrix& matrix) {
  return !matrix.mode.empty() || matrix.per_distance || !matrix.pairs.empty();
}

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

/// The same matrix with its cells written out. One that is not given stays empty.
Matrix written_out(const Instance& instance, const Matrix& matrix);

}  // namespace hubfront
