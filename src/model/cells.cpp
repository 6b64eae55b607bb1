#include "model/cells.hpp"

#include <algorithm>

#include "model/fuzzy.hpp"

namespace hubfront {

MatrixRows::MatrixRows(const Instance& instance, const Matrix& matrix)
    : matrix_(matrix), distances_(instance), pairs_(matrix.pairs), row_(instance.nodes.size()) {
  std::ranges::sort(pairs_, {}, &PairFlow::origin);
}

std::span<const Fuzzy> MatrixRows::operator[](int from) {
  for (int to = 0; to < std::ssize(row_); ++to)
    row_[to] = cell_at(matrix_, from * row_.size() + to, matrix_.per_distance ? distances_(from, to) : 0);
  for (auto pair = std::ranges::lower_bound(pairs_, from, {}, &PairFlow::origin);
       pair != pairs_.end() && pair->origin == from; ++pair)
    row_[pair->destination] = pair->flow;
  return row_;
}

Matrix written_out(const Instance& instance, const Matrix& matrix) {
  if (!is_given(matrix) || !matrix.mode.empty()) return matrix;
  Matrix cells;
  MatrixRows rows(instance, matrix);
  for (int from = 0; from < std::ssize(instance.nodes); ++from) append_cells(cells, rows[from]);
  return cells;
}

}  // namespace hubfront
