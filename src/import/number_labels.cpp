// Tells numbers that label the rows or columns of a matrix from its values.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "import/frame.hpp"
#include "import/heading.hpp"
#include "import/totals.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// What a first row or column would be like as labels.
struct Candidate {
  Candidate(MatrixFrame::Line line, const KnownPlaces& known) : cells(std::move(line)) {
    has_total = std::erase_if(cells, [](const SheetCell& cell) {
                  return is_word(cell) && is_total_label(cell.text);
                }) > 0;
    std::set<double> numbers;
    for (const SheetCell& cell : cells) {
      const double number = parse_number(cell.text).value_or(0.5);
      ascends = ascends && (numbers.empty() || number > *numbers.rbegin());
      if (number == std::floor(number)) numbers.insert(number);
    }
    is_possible = !cells.empty() && numbers.size() == cells.size();
    largest = numbers.empty() ? 0 : *numbers.rbegin();
    counts = is_possible && counts_up(texts_of(cells));
    is_known = is_possible &&
               std::ranges::all_of(cells, [&](const SheetCell& cell) { return known.contains(cell.text); });
  }

  MatrixFrame::Line cells;   ///< Without the word for a total.
  bool has_total = false;    ///< That word can only stand among labels.
  bool is_possible = false;  ///< They are whole numbers, and all different.
  bool ascends = true;
  double largest = 0;
  bool counts = false;
  bool is_known = false;
};

bool is_symmetric_past_first(const MatrixFrame& frame) {
  for (int i = 1; i < frame.height(); ++i) {
    for (int j = 1; j < i; ++j) {
      if (frame.sheet.at(frame.rows[i], frame.left + j).text !=
          frame.sheet.at(frame.rows[j], frame.left + i).text)
        return false;
    }
  }
  return true;
}

/// Whether the square block that starts so many rows down and columns across has nothing but 0 on its
/// diagonal.
bool has_clear_diagonal(const MatrixFrame& frame, int down, int across) {
  for (int i = 0; i + down < frame.height() && i + across < frame.width(); ++i) {
    if (either_value(frame.sheet.at(frame.rows[i + down], frame.left + i + across)).value_or(0) != 0)
      return false;
  }
  return frame.height() - down > kMinNodes;
}

/// For a frame that has no labels yet.
bool has_number_labels(const MatrixFrame& frame, const Candidate& across, const Candidate& down,
                       const PairContext& context) {
  const Sheet& sheet = frame.sheet;
  if (context.choices.layout == TableLayout::labelled) return true;
  const SheetCell corner = sheet.at(frame.rows[0], frame.left);
  if (across.has_total || down.has_total) return !is_figure(corner) || (across.has_total && down.has_total);
  if (!across.is_possible || !down.is_possible) return false;
  if (is_word(corner)) return true;
  const bool is_square = frame.height() == frame.width();
  const bool same = same_labels(across.cells, down.cells);
  const bool counted = across.counts && down.counts;
  const std::optional<int> count = context.known.count;
  if (is_figure(corner)) {
    if (!is_square || !(counted || (same && across.is_known))) return false;
    if (count) return *count == frame.height() - 1;
    if (across.cells.size() <= 2) return false;
    // Labels seldom have a number for their corner.
    if (context.is_last_try) {
      context.tell(Severity::warning, sheet.source,
                   fmt::format("the first row and column count up like labels, but are read as values, as "
                               "their corner is a number; {} reads them as labels",
                               context.choices.flag("layout", "labelled")));
      return false;
    }
  } else {
    // A bare matrix with an empty diagonal has an empty corner too.
    const auto is_empty = [&](int i) { return !is_figure(sheet.at(frame.rows[i], frame.left + i)); };
    const int size = std::min(frame.height(), frame.width());
    // The last row and column may be totals.
    const bool empty_diagonal = is_empty(1) && is_empty(std::max(1, size - 2));
    const bool all_known = across.is_known && down.is_known;
    if (!empty_diagonal ||
        ((!is_square || count.value_or(size) != size) &&
         (all_known || counted || same || !count || std::max(across.largest, down.largest) <= *count)))
      return true;
    if (count && !all_known && !counted) return false;
    if (!count && (counted || (same && !is_symmetric_past_first(frame)))) return true;
    if (!count && !(same && size > 3) && !(across.ascends && down.ascends)) return false;
  }
  throw Undecided(fmt::format(
      "{}: the first row and column, from {} on, may be labels or values; say which with {} or =bare",
      sheet.source, sheet.place(frame.rows[0]), context.choices.flag("layout", "labelled")));
}

/// Whether a cell over the first column, or before the first row, is a corner and no label of a place.
bool is_corner(const SheetCell& cell, const MatrixFrame::Line& labels, const KnownPlaces& known) {
  if (cell.text.empty()) return true;
  const bool is_label = known.contains(cell.text) || std::ranges::any_of(labels, [&](const SheetCell& label) {
                          return name_key(label.text) == name_key(cell.text);
                        });
  return !is_label && cell.text.find_first_of("0123456789") == std::string_view::npos &&
         Heading(cell.text)
             .fit("origin|destination|id|name|node|place|area|row",
                  "origin destination id name node place area")
             .has_value();
}

}  // namespace

void peel_number_labels(MatrixFrame& frame, const PairContext& context) {
  if (frame.height() < kMinNodes || frame.width() < kMinNodes) return;
  const Sheet& sheet = frame.sheet;
  const KnownPlaces& known = context.known;
  const auto take_header = [&] {
    frame.headers.push_back(frame.rows[0]);
    frame.rows.erase(frame.rows.begin());
  };
  const auto take_column = [&] { frame.label_columns.push_back(frame.left++); };
  const Candidate across(frame.across(frame.rows[0], frame.left + 1), known);
  const Candidate down(frame.down(frame.left, 1), known);
  const bool is_wide =
      frame.height() > kMinNodes || frame.width() > kMinNodes ||
      (across.is_known && down.is_known && sheet.at(frame.rows[0], frame.left).text.empty() &&
       is_figure(sheet.at(frame.rows[1], frame.left + 1)));
  // A second list of labels may follow the first, round a corner such as "ID".
  const bool has_second =
      frame.headers.size() == 1 && frame.label_columns.size() == 1 &&
      !is_figure(sheet.at(frame.rows[0], frame.left)) && across.is_possible &&
      same_labels(across.cells, down.cells) &&
      is_corner(sheet.at(frame.headers[0], frame.left), frame.down(frame.label_columns[0]), known);
  if (has_second ||
      (frame.headers.empty() && frame.label_columns.empty() && (is_wide || context.choices.layout) &&
       has_number_labels(frame, across, down, context))) {
    take_header();
    return take_column();
  }

  const bool is_asked = context.choices.layout == TableLayout::labelled;
  const Candidate row(frame.across(frame.rows[0], frame.left), known);
  const bool is_tall = frame.height() == frame.width() + 1 && !frame.is_labelled();
  // Values are hardly the identifiers of all the places, even if a row with no value has left the block
  // square.
  const bool names_all = frame.headers.empty() && frame.label_columns.empty() && row.is_known &&
                         frame.width() > 3 && known.count == frame.width() &&
                         !has_clear_diagonal(frame, 0, 0);
  const bool row_has_corner =
      !frame.label_columns.empty() && (frame.height() != frame.width() || row.is_known || row.counts) &&
      is_corner(sheet.at(frame.rows[0], frame.label_columns[0]),
                frame.headers.empty() ? MatrixFrame::Line() : frame.across(frame.headers[0], frame.left),
                known);
  if (frame.headers.size() < 2 &&
      ((row.is_possible && (row_has_corner || row.has_total || names_all ||
                            (is_tall && (row.counts || row.is_known || has_clear_diagonal(frame, 1, 0))))) ||
       (is_asked && frame.headers.empty())))
    take_header();

  const Candidate column(frame.down(frame.left), known);
  const bool is_broad = frame.width() == frame.height() + 1 && !frame.is_labelled();
  const bool column_has_corner =
      !frame.headers.empty() && frame.header_shift == 0 &&
      is_corner(sheet.at(frame.headers[0], frame.left),
                frame.label_columns.empty() ? MatrixFrame::Line() : frame.down(frame.label_columns[0]),
                known);
  if (frame.label_columns.size() < 2 &&
      ((column.is_possible &&
        (column_has_corner || column.has_total ||
         (is_broad && (column.counts || column.is_known || has_clear_diagonal(frame, 0, 1))))) ||
       (is_asked && frame.label_columns.empty())))
    take_column();
}

}  // namespace hubfront
