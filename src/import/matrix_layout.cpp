// Gives each value in the frame of a matrix its origin and its destination.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "import/frame.hpp"
#include "import/layout.hpp"
#include "import/totals.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

class MatrixFinder {
 public:
  MatrixFinder(const Sheet& sheet, const PairContext& context)
      : sheet_(sheet), context_(context), frame_(frame_matrix(sheet, context)) {}

  PairLayout find() {
    peel_unlabelled_totals();
    PairLayout layout{axis(0), axis(1), false, {}};
    const int spare = std::abs(count_places(layout.origins) - count_places(layout.destinations));
    if (frame_.height() == 0 || frame_.width() == 0 ||
        (!frame_.is_labelled() && (spare > 0 || frame_.height() < kMinNodes)))
      refuse_shape();
    const Shape shape = find_shape();
    if (shape.hidden > 0) layout.origins.size = layout.destinations.size = frame_.height() + 1;
    layout.for_each_entry = [rows = frame_.rows, left = frame_.left, width = frame_.width(),
                             shape](const PairLayout::Visit& visit) {
      std::vector<int> column(1);
      for (int i = 0; i < std::ssize(rows); ++i) {
        const int start = shape.is_upper ? i + shape.past_diagonal : 0;
        for (int j = start; j < width + (shape.is_upper ? shape.hidden : 0); ++j) {
          column[0] = left + j - start;
          visit(i + (shape.is_upper ? 0 : shape.hidden), j, rows[i], column);
        }
      }
    };
    const Captions& captions = frame_.captions;
    layout.value_heading =
        Heading(fmt::format("{} {}", fmt::join(captions.corners, " "), fmt::join(captions.titles, " ")));
    if (rows_are_destinations(captions, sheet_.source, context_)) layout.transpose();
    return layout;
  }

 private:
  /// Where the values of each row start.
  struct Shape {
    bool is_upper = false;  ///< Each row starts at the diagonal, though it is written from the left edge.
    int past_diagonal = 0;  ///< 1 if it starts just after the diagonal.
    int hidden = 0;  ///< 1 for a triangle with no diagonal and no labels, which has a row less than nodes.
  };

  [[nodiscard]] SheetCell cell(int i, int j) const { return sheet_.at(frame_.rows[i], frame_.left + j); }
  [[nodiscard]] int length(int i) const {
    return std::clamp(sheet_.width(frame_.rows[i]) - frame_.left, 0, frame_.width());
  }
  [[nodiscard]] bool is_short(int i) const { return sheet_.fields(frame_.rows[i]) < frame_.right; }
  [[nodiscard]] bool is_nothing(int i, int j) const {
    return gap_of(cell(i, j)) != Gap::none || value_with(cell(i, j), '.') == Fuzzy(0) ||
           value_with(cell(i, j), ',') == Fuzzy(0) || hours_in(cell(i, j).text) == 0;
  }

  template <class Test>
  [[nodiscard]] bool each_row(const Test& test) const {
    for (int i = 0; i < frame_.height(); ++i) {
      if (!test(i)) return false;
    }
    return true;
  }

  [[nodiscard]] int count_places(const Axis& axis) const {
    const auto is_total = [&](const std::string& label) {
      return is_total_label(label) && !context_.known.contains(label);
    };
    return axis.size - (axis.labels.empty() || frame_.height() == frame_.width()
                            ? 0
                            : static_cast<int>(std::ranges::count_if(axis.labels[0], is_total)));
  }

  /// Whether the last row holds the sums of the others, or with `across` the last column.
  [[nodiscard]] bool ends_in_sums(bool across, char decimal) const {
    const int lines = across ? frame_.height() : frame_.width();
    const int length = across ? frame_.width() : frame_.height();
    bool any = false;
    for (int line = 0; line < std::min(lines, length - 1) && length > kMinNodes; ++line) {
      const auto value = [&](int i) {
        return value_with(across ? cell(line, i) : cell(i, line), decimal).value_or(0).mode;
      };
      const SheetCell last = across ? cell(line, length - 1) : cell(length - 1, line);
      if (!value_with(last, decimal) && gap_of(last) == Gap::none) return false;
      RunningSum tally;
      for (int i = 0; i + 1 < length; ++i) tally.add(value(i));
      if (!tally.has_sum(value(length - 1))) return false;
      any = any || tally.sum > 0;
    }
    return any;
  }

  void peel_unlabelled_totals() {
    if (context_.choices.totals == false || frame_.height() == 0 || frame_.width() == 0) return;
    const bool row = (ends_in_sums(false, '.') || ends_in_sums(false, ',')) &&
                     std::ranges::all_of(frame_.label_columns, [&](int column) {
                       return sheet_.at(frame_.rows.back(), column).text.empty();
                     });
    const bool column = (ends_in_sums(true, '.') || ends_in_sums(true, ',')) &&
                        std::ranges::all_of(frame_.headers, [&](int header) {
                          return sheet_.at(header, frame_.right - 1 - frame_.header_shift).text.empty();
                        });
    // Where the block is square as it stands, sums might be chance, so a zero corner speaks against them.
    const bool both = row && column && frame_.height() == frame_.width() &&
                      context_.known.count != frame_.height() &&
                      value_with(cell(frame_.height() - 1, frame_.width() - 1), '.') != Fuzzy(0);
    const bool tall = frame_.height() > frame_.width() || !frame_.label_columns.empty();
    const bool wide = frame_.width() > frame_.height() || !frame_.headers.empty();
    if (both || (row && tall)) {
      context_.tell(Severity::note, sheet_.source,
                    sheet_.place(frame_.rows.back()) + " is left out, as it holds the sums of the columns");
      frame_.rows.pop_back();
    }
    if (both || (column && wide))
      context_.tell(Severity::note, sheet_.source,
                    fmt::format("column {} is left out, as it holds the sums of the rows", frame_.right--));
  }

  /// Whether a triangle with no labels and no zeros along its edge lacks the diagonal.
  [[nodiscard]] int hidden_nodes() const {
    if (!frame_.headers.empty() || !frame_.label_columns.empty()) return 0;
    if (context_.known.count) return *context_.known.count == frame_.height() + 1 ? 1 : 0;
    throw Undecided(
        fmt::format("{}: this triangle may be of {} nodes with its diagonal, or of {} without; a table of "
                    "nodes ({}) would tell",
                    sheet_.source, frame_.height(), frame_.height() + 1, flags::kNodes));
  }

  [[nodiscard]] Shape find_shape() const {
    const int n = frame_.width();
    if (frame_.height() == n && (n > kMinNodes || context_.known.count == n + 1)) {
      if (each_row([&](int i) { return length(i) == i + 1 && !is_nothing(i, i); }))
        return {false, 0, hidden_nodes()};
      const bool falls = each_row([&](int i) { return length(i) == n - i; });
      Shape shape;
      if (falls && each_row([&](int i) { return is_nothing(i, 0); })) {
        shape = {true, 0, 0};
      } else if (falls && is_short(1) && hidden_nodes() == 1) {
        shape = {true, 1, 1};
      } else if (is_short(0) && each_row([&](int i) { return length(i) == n - 1 - i; }) &&
                 !is_nothing(0, 0)) {
        shape = {true, 1, 0};
      }
      if (shape.is_upper) {
        context_.tell(Severity::note, sheet_.source,
                      "each row is one shorter than the last, so they are read as the upper triangle");
        return shape;
      }
    }
    check_short_rows();
    return {};
  }

  /// A short line has lost its last cells, or others that were empty. That is plain only in a lower triangle,
  /// and in a file that marks every other gap with a delimiter.
  void check_short_rows() const {
    if (context_.choices.layout) return;
    const auto is_total = [&](int i) {
      return !frame_.label_columns.empty() &&
             is_total_label(sheet_.at(frame_.rows[i], frame_.label_columns[0]).text);
    };
    int first = 0;
    while (first < frame_.height() && (!is_short(first) || is_total(first))) ++first;
    if (first == frame_.height()) return;
    if (each_row([&](int i) { return length(i) == i + 1; }) ||
        each_row([&](int i) { return length(i) == i; }))
      return;
    const bool marks_gaps = !each_row([&](int i) {
      for (int j = 0; j < length(i); ++j) {
        if (cell(i, j).text.empty()) return false;
      }
      return true;
    });
    const bool trims =
        each_row([&](int i) { return sheet_.fields(frame_.rows[i]) == sheet_.width(frame_.rows[i]); });
    if (marks_gaps && trims &&
        each_row([&](int i) { return !is_short(i) || i >= frame_.width() || is_nothing(i, i); }))
      return;
    sheet_.refuse(
        fmt::format("{} has {} for {} columns, so it may lack its last ones or others, which would shift the "
                    "rest; write 0 or NA in the gaps, or give {} if only last ones are left out",
                    sheet_.place(frame_.rows[first]), counted(length(first), "value"), frame_.width(),
                    context_.choices.flag("layout", frame_.is_labelled() ? "labelled" : "bare")));
  }

  [[noreturn]] void refuse_shape() const {
    if (frame_.height() == 0) sheet_.refuse("there are labels, but no values");
    const int top = frame_.rows[0];
    std::string cause = fmt::format(
        "the values from {} on form {} and {}, but a matrix must be square, with two or more nodes, unless "
        "it has labels on both sides",
        sheet_.place(top), counted(frame_.height(), "row"), counted(frame_.width(), "column"));
    for (const int row : frame_.rows) {
      if (sheet_.width(row) == sheet_.width(top)) continue;
      sheet_.refuse(fmt::format("{}; {} has {} cells and {} has {}", cause, sheet_.place(top),
                                sheet_.width(top), sheet_.place(row), sheet_.width(row)));
    }
    if (frame_.height() > frame_.width()) cause += "; " + long_table_advice(context_.choices);
    sheet_.refuse(cause);
  }

  /// Side 0 is that of the rows.
  [[nodiscard]] Axis axis(int side) const {
    Axis result{side == 0 ? frame_.height() : frame_.width()};
    std::string fault;
    for (const int line : side == 0 ? frame_.label_columns : frame_.headers) {
      MatrixFrame::Line cells =
          side == 0 ? frame_.down(line) : frame_.across(line, frame_.left - frame_.header_shift);
      cells.resize(result.size);
      Labels labels = texts_of(cells);
      const auto blank = static_cast<int>(std::ranges::find(labels, "") - labels.begin());
      const bool is_total =
          blank == result.size - 1 && !result.labels.empty() && is_total_label(result.labels[0][blank]);
      if (blank < result.size &&
          !is_total) {  // Such as a merged heading, if there is another line of labels.
        fault = side == 0 ? sheet_.place(frame_.rows[blank], line) : sheet_.place(line, frame_.left + blank);
        continue;
      }
      const bool has_names =
          !cells.empty() && is_word(cells[0]) && !result.labels.empty() && parse_number(result.labels[0][0]);
      result.labels.insert(has_names ? result.labels.begin() : result.labels.end(), std::move(labels));
    }
    if (!fault.empty() && result.labels.empty())
      sheet_.refuse(fmt::format("{} is empty, so a {} of the matrix has no label", fault,
                                side == 0 ? "row" : "column"));
    // A line that repeats its labels names groups, such as regions, or is the first column of a long table.
    const auto repeated = [](Labels labels) {
      std::ranges::sort(labels);
      const auto twice = std::ranges::adjacent_find(labels);
      return twice == labels.end() ? std::nullopt : std::optional(*twice);
    };
    if (result.labels.size() > 1 && repeated(result.labels[0]) && !repeated(result.labels[1]))
      result.labels.erase(result.labels.begin());
    if (side == 0 && result.labels.size() == 1 && frame_.height() > frame_.width() + 1) {
      if (const std::optional<std::string> twice = repeated(result.labels[0]))
        sheet_.refuse(fmt::format("there are two rows for {}, so this is no matrix; {}", in_quotes(*twice),
                                  long_table_advice(context_.choices)));
    }
    return result;
  }

  const Sheet& sheet_;
  const PairContext& context_;
  MatrixFrame frame_;
};

}  // namespace

PairLayout find_matrix(const Sheet& sheet, const PairContext& context) {
  return MatrixFinder(sheet, context).find();
}

}  // namespace hubfront
