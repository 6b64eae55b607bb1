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
  const Fuzzy& rate = *matrix.per_distance;
  return {rate.low * distance, rate.mode * distance, rate.high * distance};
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
