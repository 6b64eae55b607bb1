// The part of a sheet that holds a matrix. It is narrowed down by peeling off titles, labels and remarks.
#pragma once

#include "import/orientation.hpp"

namespace hubfront {

struct MatrixFrame {
  /// A row or a column of the sheet, within the frame.
  using Line = std::vector<SheetCell>;

  const Sheet& sheet;
  std::vector<int> rows{};
  int left = 0;
  int right = 0;
  std::vector<int> headers{};        ///< The rows of the columns' labels.
  std::vector<int> label_columns{};  ///< The columns of the rows' labels.
  int header_shift = 0;  ///< R writes no corner cell, so its labels stand one column too far left.
  Captions captions{};

  [[nodiscard]] int height() const { return static_cast<int>(rows.size()); }
  [[nodiscard]] int width() const { return right - left; }
  [[nodiscard]] bool is_labelled() const { return !headers.empty() && !label_columns.empty(); }
  /// The cells of a row of the sheet, from a column on.
  [[nodiscard]] Line across(int row, int from) const;
  /// The cells of a column of the sheet, from one of the frame's rows on.
  [[nodiscard]] Line down(int column, int from = 0) const;
};

Labels texts_of(const MatrixFrame::Line& line);

/// Leaves the values in the frame, and perhaps their totals. Throws InputError.
MatrixFrame frame_matrix(const Sheet& sheet, const PairContext& context);

/// Takes a first row or column of numbers for labels, if the evidence says that it is. Throws Undecided.
void peel_number_labels(MatrixFrame& frame, const PairContext& context);

/// Whether two lines hold the same labels, each once, in any order.
bool same_labels(const MatrixFrame::Line& a, const MatrixFrame::Line& b);

}  // namespace hubfront
