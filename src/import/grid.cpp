#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "import/numbers.hpp"
#include "import/pair_table.hpp"
#include "io/names.hpp"
#include "model/fuzzy.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr int kMostLabels = 2;

/// A row or a column of the sheet, from some cell on.
using Line = std::vector<SheetCell>;

/// A dash is how accountants write zero, and how distance tables fill their diagonal. It counts as empty.
bool is_dash(std::string_view text) { return text == "-" || text == "\u2013" || text == "\u2014"; }

bool is_word(const SheetCell& cell) {
  return !cell.text.empty() && !is_dash(cell.text) && cell.kind == CellKind::text && !looks_numeric(cell);
}

bool mostly_words(const Line& line) {
  const auto words = std::count_if(line.begin(), line.end(), is_word);
  const auto numbers = std::count_if(line.begin(), line.end(), looks_numeric);
  std::set<std::string_view> distinct;
  for (const SheetCell& cell : line) distinct.insert(cell.text);
  return words > numbers && distinct.size() > 1;
}

/// 0, 1, 2, ... or 1, 2, 3, ...
bool is_count(const Line& line) {
  const double first = line.empty() ? -1 : parse_number(line[0].text).value_or(-1);
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (parse_number(line[i].text) != first + static_cast<double>(i)) return false;
  }
  return first == 0 || first == 1;
}

/// Whether two lines hold the same labels, each once, in any order.
bool same_labels(const Line& a, const Line& b) {
  const auto keys = [](const Line& line) {
    std::set<std::string> set;
    for (const SheetCell& cell : line) set.insert(name_key(cell.text));
    return set;
  };
  const std::set<std::string> own = keys(a);
  return own.size() == a.size() && a.size() == b.size() && !own.contains("") && own == keys(b);
}

/// Narrows the sheet down to its block of values, by peeling off titles, labels, totals and remarks.
class GridReader {
 public:
  GridReader(const Sheet& sheet, const TableOptions& options)
      : sheet_(sheet), options_(options), bottom_(sheet.rows()), numbers_(sheet, options) {}

  PairTable read() {
    peel_remarks();
    peel_word_labels();
    peel_named_totals();
    peel_side_remarks();
    peel_number_labels();
    if (std::min(height(), width()) > kMaxNodes + 1)
      sheet_.refuse(fmt::format("{} rows are more than the limit of {} nodes", height(), kMaxNodes));
    if (std::abs(height() - width()) > 1) refuse_shape();
    for (int row = top_; row < bottom_; ++row) {
      for (int column = left_; column < right_; ++column) numbers_.study(row, column);
    }
    numbers_.settle();
    peel_bare_totals();
    if (height() != width() || height() < kMinNodes) refuse_shape();
    if (height() > kMaxNodes) sheet_.refuse_size(counted(height(), "row"));
    return collect();
  }

 private:
  [[nodiscard]] int height() const { return bottom_ - top_; }
  [[nodiscard]] int width() const { return right_ - left_; }
  void note(const std::string& text) const {
    options_.text.tell(fmt::format("note: {}: {}", sheet_.source, text));
  }

  [[nodiscard]] Line row_at(int row, int from) const {
    Line line;
    for (int column = from; column < right_; ++column) line.push_back(sheet_.at(row, column));
    return line;
  }
  [[nodiscard]] Line column_at(int column, int from) const {
    Line line;
    for (int row = from; row < bottom_; ++row) line.push_back(sheet_.at(row, column));
    return line;
  }

  /// Titles and remarks have words in them, and far fewer cells than the rows of the matrix.
  void peel_remarks() {
    int fullest = 0;
    for (int row = 0; row < bottom_; ++row) fullest = std::max(fullest, sheet_.filled(row));
    const auto is_remark = [&](int row, int most_cells) {
      bool worded = false;
      for (int column = sheet_.first_column(row);
           sheet_.filled(row) <= most_cells && column < sheet_.width(row); ++column)
        worded = worded || is_word(sheet_.at(row, column));
      return worded || (sheet_.delimiter == ' ' && sheet_.at(row, 0).text.starts_with('#'));
    };
    while (height() > kMinNodes && is_remark(top_, std::clamp(fullest - 3, 1, 3))) ++top_;
    // In a triangular matrix the last row may be a label alone, which the first row has too.
    const auto is_label = [&](int row) {
      for (int column = 0; column < sheet_.width(top_); ++column) {
        if (sheet_.at(top_, column).text == sheet_.at(row, sheet_.first_column(row)).text) return true;
      }
      return false;
    };
    for (; height() > kMinNodes && is_remark(bottom_ - 1, 1) && !is_label(bottom_ - 1); --bottom_)
      note(sheet_.place(bottom_ - 1) + " is left out as a remark");
    if (height() > kMaxNodes + 8)
      sheet_.refuse(
          fmt::format("{} rows are more than the limit of {} nodes; a long table needs the headings origin "
                      "and destination",
                      height(), kMaxNodes));
    left_ = kMaxColumns;
    for (int row = top_; row < bottom_; ++row) {
      left_ = std::min(left_, sheet_.first_column(row));
      right_ = std::max(right_, sheet_.width(row));
    }
  }

  void take_header() { headers_.push_back(top_++); }
  void take_label_column() { label_columns_.push_back(left_++); }

  void peel_word_labels() {
    int columns = 0;
    for (int c = 0; c < kMostLabels && c + 1 < width(); ++c) {
      if (mostly_words(column_at(left_ + c, top_ + (height() > 4 ? kMostLabels : 1)))) columns = c + 1;
    }
    if (columns == 0 && height() == kMinNodes && mostly_words(column_at(left_, top_))) columns = 1;
    while (static_cast<int>(label_columns_.size()) < columns) take_label_column();
    int rows = 0;
    for (int r = 0; r < kMostLabels && r + 1 < height(); ++r) {
      if (mostly_words(row_at(top_ + r, left_))) rows = r + 1;
    }
    // R writes no corner cell, so its header stands one column too far to the left.
    if (columns == 1 && sheet_.width(top_) == right_ - 1 && sheet_.first_column(top_) == left_ - 1) {
      Line header = row_at(top_, left_ - 1);
      header.pop_back();
      header_shift_ = same_labels(header, column_at(left_ - 1, top_ + 1)) ? 1 : 0;
    }
    while (static_cast<int>(headers_.size()) < std::max(rows, header_shift_)) take_header();
  }

  /// Without labels in words, the word for a total stands in the first row or column all the same.
  void peel_named_totals() {
    const auto named = [&](int row, int column) { return is_total_label(sheet_.at(row, column).text); };
    const auto any_named = [&](const std::vector<int>& lines, int own, const auto& test) {
      return test(own) || std::any_of(lines.begin(), lines.end(), test);
    };
    if (height() > kMinNodes &&
        any_named(label_columns_, left_, [&](int column) { return named(bottom_ - 1, column); })) {
      note(sheet_.place(--bottom_) + " is left out as totals");
      has_totals_ = true;
    }
    if (width() > kMinNodes && any_named(headers_, top_, [&](int row) { return named(row, right_ - 1); })) {
      note(fmt::format("column {} is left out as totals", right_--));
      has_totals_ = true;
    }
  }

  /// Columns on the right that hold no number, in a matrix that is too wide with them.
  void peel_side_remarks() {
    while (!headers_.empty() && width() > height()) {
      const Line last = column_at(right_ - 1, top_);
      if (std::any_of(last.begin(), last.end(), looks_numeric)) return;
      if (label_columns_.empty() && mostly_words(last)) {
        label_columns_.push_back(--right_);
      } else {
        note(fmt::format("column {} is left out, as it holds no number", right_--));
      }
    }
  }

  /// Numbers are labels where the first row and column repeat each other round a corner that is no number, or
  /// where they count up and the block would not be square without them.
  void peel_number_labels() {
    if (height() > kMinNodes && width() > kMinNodes && headers_.size() < kMostLabels &&
        label_columns_.size() < kMostLabels) {
      const Line across = row_at(top_, left_ + 1);
      const Line down = column_at(left_, top_ + 1);
      const SheetCell corner = sheet_.at(top_, left_);
      const bool bare = headers_.empty() && label_columns_.empty();
      // A symmetric matrix with an empty diagonal has such a corner too.
      const bool empty_diagonal = !looks_numeric(sheet_.at(top_ + 1, left_ + 1)) &&
                                  !looks_numeric(sheet_.at(bottom_ - 1, right_ - 1));
      const bool counted = is_count(across) && is_count(down);
      if (!looks_numeric(corner) &&
          (counted ||
           (same_labels(across, down) &&
            (!empty_diagonal || (is_word(corner) && corner.text != sheet_.at(top_ + 1, left_ + 1).text))))) {
        take_header();
        take_label_column();
      } else if (bare && counted && across.size() > 2) {
        options_.text.tell(
            fmt::format("warning: {}: the first row and column count up like labels, but are read as values, "
                        "as their corner is a number; if they are labels, empty the corner",
                        sheet_.source));
      }
    }
    if (height() == width() + 1 && headers_.size() < kMostLabels && is_count(row_at(top_, left_)))
      take_header();
    if (width() == height() + 1 && label_columns_.size() < kMostLabels &&
        (is_count(column_at(left_, top_)) || is_index_column()))
      take_label_column();
  }

  /// Numbers under an empty corner, beside a header of words.
  [[nodiscard]] bool is_index_column() const {
    return !headers_.empty() && label_columns_.empty() && sheet_.at(headers_[0], left_).text.empty();
  }

  /// Whether the last row holds the sums of the others, or with `across` the last column.
  [[nodiscard]] bool ends_in_sums(bool across) const {
    Problems ignored;
    const int lines = across ? height() : width();
    const int length = across ? width() : height();
    bool any = false;
    for (int line = 0; line < std::min(lines, length - 1) && length > kMinNodes; ++line) {
      const auto value = [&](int i) {
        return numbers_.read(top_ + (across ? line : i), left_ + (across ? i : line), ignored)
            .value_or(0)
            .mode;
      };
      double sum = 0;
      for (int i = 0; i + 1 < length; ++i) sum += value(i);
      if (std::abs(sum - value(length - 1)) > 1e-4 * std::abs(sum)) return false;
      any = any || sum > 0;
    }
    return any;
  }

  void peel_bare_totals() {
    const auto unlabelled = [&](const std::vector<int>& lines, const auto& cell_at) {
      return std::all_of(lines.begin(), lines.end(), [&](int line) { return cell_at(line).text.empty(); });
    };
    const bool row = ends_in_sums(false);
    const bool column = ends_in_sums(true);
    Problems ignored;
    // Where the block is square as it stands, sums might be chance, so labels or a zero corner speak against
    // them.
    const bool both =
        row && column && height() == width() && !has_totals_ &&
        unlabelled(label_columns_, [&](int line) { return sheet_.at(bottom_ - 1, line); }) &&
        unlabelled(headers_, [&](int line) { return sheet_.at(line, right_ - 1 - header_shift_); }) &&
        numbers_.read(bottom_ - 1, right_ - 1, ignored) != Fuzzy(0);
    const bool tall = height() > width();
    const bool wide = width() > height();
    if (both || (row && tall))
      note(sheet_.place(--bottom_) + " is left out, as it holds the sums of the columns");
    if (both || (column && wide))
      note(fmt::format("column {} is left out, as it holds the sums of the rows", right_--));
  }

  [[noreturn]] void refuse_shape() const {
    std::string cause = fmt::format(
        "the values from {} on form {} rows and {} columns, but a matrix must be square, with two or more "
        "nodes",
        sheet_.place(top_), height(), width());
    for (int row = top_ + 1; row < bottom_; ++row) {
      if (sheet_.width(row) == sheet_.width(top_)) continue;
      sheet_.refuse(fmt::format("{}; {} has {} cells and {} has {}", cause, sheet_.place(top_),
                                sheet_.width(top_), sheet_.place(row), sheet_.width(row)));
    }
    if (height() > width()) cause += "; a long table needs the headings origin and destination";
    sheet_.refuse(cause);
  }

  [[nodiscard]] Axis axis(const std::vector<Line>& lines) const {
    Axis result{height(), {}};
    for (const Line& line : lines) {
      std::vector<std::string> labels;
      for (int i = 0; i < height(); ++i) labels.emplace_back(line[i].text);
      if (std::count(labels.begin(), labels.end(), "") > 0 && lines.size() > 1)
        continue;  // Such as a merged heading.
      result.labels.insert(mostly_words(line) && !result.labels.empty() && !mostly_words(lines[0])
                               ? result.labels.begin()
                               : result.labels.end(),
                           std::move(labels));
    }
    if (!lines.empty() && result.labels.empty())
      sheet_.refuse("some rows or columns of the matrix have no label");
    return result;
  }

  [[nodiscard]] PairTable collect() const {
    std::vector<Line> down;
    std::vector<Line> across;
    for (const int column : label_columns_) down.push_back(column_at(column, top_));
    for (const int row : headers_) across.push_back(row_at(row, left_ - header_shift_));
    PairTable table{sheet_.source, axis(down), axis(across), false, {}, {}};
    Problems problems;
    for (int row = top_; row < bottom_; ++row) {
      for (int column = left_; column < right_; ++column) {
        const std::optional<Fuzzy> value =
            is_dash(sheet_.at(row, column).text) ? std::nullopt : numbers_.read(row, column, problems);
        if (const auto fault = value_fault(value.value_or(0)))
          problems.add(sheet_.place(row, column), *fault);
        append_cell(table.values, value.value_or(0));
        table.given.push_back(value.has_value());
      }
    }
    problems.throw_if_any(sheet_.source);
    return table;
  }

  const Sheet& sheet_;
  const TableOptions& options_;
  int top_ = 0;
  int bottom_;
  int left_ = 0;
  int right_ = 0;
  int header_shift_ = 0;
  bool has_totals_ = false;
  std::vector<int> headers_;
  std::vector<int> label_columns_;
  NumberReader numbers_;
};

}  // namespace

PairTable read_grid(const Sheet& sheet, const TableOptions& options) {
  return GridReader(sheet, options).read();
}

}  // namespace hubfront
