#include "model/cells.hpp"

#include <algorithm>

#include "model/fuzzy.hpp"
#include "model/keys.hpp"

namespace hubfront {

bool has_short_form(const Instance& instance) {
  return std::ranges::all_of(all_matrix_keys(),
                             [&](const auto& key) { return (instance.*key.field).mode.empty(); });
}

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

FlowCells::FlowCells(const Matrix& flow, std::size_t nodes)
    : flow_(flow), written_(flow.mode.empty() ? 0 : nodes) {
  pairs_.reserve(flow.pairs.size());
  for (const PairFlow& pair : flow.pairs) pairs_.push_back(&pair);
  std::ranges::sort(pairs_, {},
                    [](const PairFlow* pair) { return std::pair(pair->origin, pair->destination); });
}

Matrix written_out(const Instance& instance, const Matrix& matrix) {
  if (!is_given(matrix) || !matrix.mode.empty()) return matrix;
  Matrix cells;
  MatrixRows rows(instance, matrix);
  for (int from = 0; from < std::ssize(instance.nodes); ++from) append_cells(cells, rows[from]);
  return cells;
}

}  // namespace hubfront
