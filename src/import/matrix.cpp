// Finds the values of a matrix among its titles, labels, totals and remarks.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "import/pair_table.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

bool is_word_text(const std::string& text) { return is_word({text}); }

/// It starts with the whole sheet, and takes rows and columns away until only the values are left.
class MatrixFinder {
 public:
  MatrixFinder(const Sheet& sheet, const PairContext& context)
      : sheet_(sheet), context_(context), known_(context.known) {
    if (sheet.rows() > kMaxMatrixNodes + kSpareLines)
      sheet.refuse(fmt::format("{} rows are more than the limit of {} nodes; {}", sheet.rows(),
                               kMaxMatrixNodes, context.long_table_advice()));
    rows_.resize(sheet.rows());
    std::iota(rows_.begin(), rows_.end(), 0);
  }

  PairLayout find() {
    take_titles_and_remarks();
    if (context_.choices.layout != TableLayout::bare) take_labels();
    drop_lines(rows_, row_labels_, false);
    drop_lines(columns_, column_labels_, true);
    if (std::max(rows_.size(), columns_.size()) > kMaxMatrixNodes)
      throw TooManyNodes(sheet_.source, counted(std::max(rows_.size(), columns_.size()), "place"));
    check_shape();
    settle_labels();
    check_short_rows();
    for (const int column : columns_) sheet_.refuse_if_hidden(column);
    const bool is_transposed = rows_are_destinations(captions_, sheet_, context_.choices);
    context_.tell(Severity::note, sheet_.source,
                  fmt::format("read a matrix {} labels, with {} of {} and {}, from {} on",
                              row_labels_.empty() ? "without" : "with", counted(rows_.size(), "row"),
                              is_transposed ? "destinations" : "origins", counted(columns_.size(), "column"),
                              sheet_.place(rows_[0], columns_[0])));
    return {{static_cast<int>(rows_.size()), row_labels_},
            {static_cast<int>(columns_.size()), column_labels_},
            false,
            Heading(fmt::format("{} {}", known_.contains(captions_.of_rows) ? "" : captions_.of_rows,
                                fmt::join(captions_.titles, " "))),
            [rows = rows_, columns = columns_](const PairLayout::Visit& visit) {
              std::vector<int> column(1);
              for (int i = 0; i < std::ssize(rows); ++i) {
                for (int j = 0; j < std::ssize(columns); ++j) {
                  column[0] = columns[j];
                  visit(i, j, rows[i], column);
                }
              }
            },
            is_transposed};
  }

 private:
  /// The texts of a row or a column, without its first `skipped` cells.
  [[nodiscard]] Labels across(int row, int skipped = 0) const {
    Labels texts;
    for (std::size_t j = skipped; j < columns_.size(); ++j) texts.push_back(sheet_.text(row, columns_[j]));
    return texts;
  }
  [[nodiscard]] Labels down(int column, int skipped = 0) const {
    Labels texts;
    for (std::size_t i = skipped; i < rows_.size(); ++i) texts.push_back(sheet_.text(rows_[i], column));
    return texts;
  }
  static int take_first(std::vector<int>& lines) {
    const int first = lines[0];
    lines.erase(lines.begin());
    return first;
  }

  /// Whether more of the texts are words than numbers. A place may be called "X" or "NA".
  [[nodiscard]] bool are_words(const Labels& texts) const {
    int balance = 0;
    for (const std::string& text : texts)
      balance += is_figure({text}) ? -1 : is_word_text(text) || known_.contains(text) ? 1 : 0;
    return balance > 0;
  }

  /// Over all the rows that are left.
  void fit_columns() {
    int left = kMaxColumns;
    int right = 0;
    for (const int row : rows_) {
      left = std::min(left, sheet_.first_column(row));
      right = std::max(right, sheet_.width(row));
    }
    columns_.resize(right - left);
    std::iota(columns_.begin(), columns_.end(), left);
  }

  /// A title has words, and after its first cell at most one text, which may be repeated as in "Year,2027" or
  /// ",flow,flow,flow". So is any row of words that has the labels of the columns below it.
  [[nodiscard]] bool starts_with_title() const {
    const Labels texts = across(rows_[0]);
    const bool counts_rows = sheet_.width(rows_[0]) == 1 && texts[0] == std::to_string(rows_.size() - 1);
    if (counts_rows || is_comment(sheet_, rows_[0])) return true;
    if (std::ranges::none_of(texts, is_word_text) || known_.contains(texts[0])) return false;
    // A square with labels on its left alone may have the same value all along its first row.
    if (columns_.size() == rows_.size() + 1 && has_figure(sheet_, rows_[0]) && has_figure(sheet_, rows_[1]))
      return false;
    std::set<std::string> rest(texts.begin() + 1, texts.end());
    rest.erase("");
    const Labels next = across(rows_[1], 2);
    const bool is_above_labels =
        !next.empty() && std::ranges::all_of(next, is_word_text) && !has_figure(sheet_, rows_[1]);
    return rest.size() <= (columns_.size() > 2 ? 1 : 0) || is_above_labels;
  }

  /// The last row of a triangle may be a label alone.
  [[nodiscard]] bool is_remark(int row) const {
    const std::string lead = sheet_.first_cell(row).spelled();
    const bool is_place = known_.contains(lead) || std::ranges::count(across(rows_[0]), lead) > 0;
    return is_comment(sheet_, row) || (sheet_.filled(row) == 1 && is_word_text(lead) && !is_place);
  }

  void take_titles_and_remarks() {
    for (fit_columns();
         rows_.size() > kMinNodes && captions_.titles.size() < kMostTitleRows && starts_with_title();
         fit_columns()) {
      const Labels texts = across(take_first(rows_));
      captions_.titles.push_back(tidy_name(fmt::format("{}", fmt::join(texts, " "))));
      const auto banner =
          std::find_if(texts.begin() + 1, texts.end(), [](const std::string& text) { return !text.empty(); });
      if (banner != texts.end())
        std::tie(captions_.of_rows, captions_.of_columns) = std::pair(texts[0], *banner);
    }
    for (; rows_.size() > kMinNodes && is_remark(rows_.back()); rows_.pop_back())
      context_.tell(Severity::note, sheet_.source, sheet_.place(rows_.back()) + " is left out as a remark");
    fit_columns();
  }

  /// Whether the first row holds labels, and whether the first column does.
  struct Sides {
    bool top;
    bool left;
  };

  [[nodiscard]] Sides find_labels() const {
    const std::string corner = sheet_.text(rows_[0], columns_[0]);
    const bool top = are_words(across(rows_[0], 1));
    const bool left = are_words(down(columns_[0], 1));
    if (context_.choices.layout == TableLayout::labelled || (top && left)) return {true, true};
    if (!top && !left) return is_word_text(corner) ? Sides{true, true} : find_number_labels(corner);
    // With words on one side, the corner is the first of them if that leaves a square.
    const bool leaves_square =
        top ? rows_.size() == columns_.size() + 1 : columns_.size() == rows_.size() + 1;
    const bool has_corner =
        corner.empty() || (is_word_text(corner) && !known_.contains(corner) && !leaves_square);
    return {top || has_corner, left || has_corner};
  }

  /// Numbers are labels beside an empty corner, or where they count up or name places and the matrix is too
  /// large with them.
  [[nodiscard]] Sides find_number_labels(const std::string& corner) const {
    const auto are_labels = [&](const Labels& texts) {
      return counts_up(texts) || (known_.contains_all(texts) && are_distinct(texts));
    };
    const Labels top = across(rows_[0], 1);
    const Labels left = down(columns_[0], 1);
    const auto size = std::ssize(rows_);
    const bool fits_as_values = rows_.size() == columns_.size() && known_.count.value_or(size) == size;
    bool has_clear_diagonal = fits_as_values;
    for (int i = 1; has_clear_diagonal && i < size; ++i)
      has_clear_diagonal = sheet_.text(rows_[i], columns_[i]) == corner;
    if (corner.empty() && !has_clear_diagonal) return {true, true};
    if (!fits_as_values) {
      const bool both = top == left && are_labels(top);
      return {both || (rows_.size() == columns_.size() + 1 && are_labels(across(rows_[0]))),
              both || (columns_.size() == rows_.size() + 1 && are_labels(down(columns_[0])))};
    }
    const auto is_whole = [](const std::string& text) { return counting_number(text).has_value(); };
    bool may_be_labels = false;
    if (corner.empty()) {  // A matrix without labels has that too, if its diagonal is empty.
      may_be_labels = known_.count
                          ? known_.contains_all(top) && known_.contains_all(left)
                          : are_distinct(top) && are_distinct(left) && std::ranges::all_of(top, is_whole);
    } else if (size > 3) {  // A row with no value is skipped, which leaves the matrix square with its labels.
      may_be_labels =
          known_.count ? !has_clear_diagonal && are_labels(across(rows_[0])) : top == left && counts_up(top);
    }
    if (!may_be_labels) return {false, false};
    if (corner.empty() && top == left && counts_up(top)) return {true, true};
    sheet_.refuse(
        fmt::format("the numbers of {} may be labels or values; say which with {} or =bare, and write 0 in a "
                    "row that has no value",
                    sheet_.place(rows_[0]), context_.choices.flag("layout", "labelled")));
  }

  /// R writes no corner, so its first line is one cell short.
  [[nodiscard]] bool lacks_corner() const {
    const std::string first = sheet_.text(rows_[0], columns_[0]);
    const bool is_label =
        is_word_text(first) || known_.contains(first) || first == sheet_.text(rows_[1], columns_[0]);
    return !first.empty() && is_label && sheet_.fields(rows_[0]) == columns_.back() &&
           !is_word(sheet_.at(rows_[1], columns_.back())) &&
           std::all_of(rows_.begin() + 1, rows_.end(), [&](int row) { return !is_short(row); });
  }

  void take_labels() {
    if (rows_.size() < 2 || columns_.size() < 2) return;
    // The labels of the rows may also stand in a later column.
    const Labels top = across(rows_[0]);
    const auto holds_places = [&](int column) {
      return is_word(sheet_.at(rows_[1], column)) &&
             std::ranges::count(top, sheet_.text(rows_[1], column)) > 0;
    };
    const auto later = std::ranges::find_if(columns_, holds_places);
    if (later != columns_.end() && !are_words(down(columns_[0], 1)) && !top[0].empty())
      std::rotate(columns_.begin(), later, later + 1);
    const int shift = lacks_corner() ? 1 : 0;
    const Sides sides = shift == 1 ? Sides{true, true} : find_labels();
    const int header = sides.top ? take_first(rows_) : -1;
    std::vector<int> label_columns;
    if (sides.left) label_columns.push_back(take_first(columns_));
    if (sides.top && sides.left && shift == 0) {
      const std::string corner = sheet_.text(header, label_columns[0]);
      const std::string next = sheet_.text(header, columns_[0]);
      const auto is_place = [&](const std::string& text) {
        return !text.empty() &&
               (known_.contains(text) || std::ranges::count(down(label_columns[0]), text) > 0);
      };
      if (is_word_text(corner) && is_place(corner))
        sheet_.refuse(
            fmt::format("{}: the place {} stands over the labels of the rows, so the labels of the columns "
                        "may be shifted",
                        sheet_.place(header), in_quotes(corner)));
      // A second column of labels stands under an empty cell, or under a heading such as "origin" or "name".
      const bool has_second =
          columns_.size() > 1 && !is_place(next) &&
          (next.empty() || Heading(next).fit("origin|destination|id|name", "id name node place area"));
      if (has_second) label_columns.push_back(take_first(columns_));
      if (const std::string name = tidy_name(corner + " " + (has_second ? next : "")); !name.empty())
        captions_.of_rows = name;
    }
    for (std::size_t j = 0; sides.top && j < columns_.size(); ++j)
      column_labels_.push_back(sheet_.label(header, columns_[j] - shift));
    if (sides.left) take_row_labels(label_columns);
  }

  /// Of two columns of labels, the one is read that has more in common with the labels of the columns.
  void take_row_labels(const std::vector<int>& label_columns) {
    const std::set<std::string> others(column_labels_.begin(), column_labels_.end());
    // The other one may stand in a second row too.
    const auto is_in_first_row = [&](int column) { return down(column, 1) == across(rows_[0]); };
    if (label_columns.size() == 2 && rows_.size() > 1 && std::ranges::any_of(label_columns, is_in_first_row))
      take_first(rows_);
    // pandas names the rows in a line of its own. The corner then names the columns.
    const std::string first = sheet_.text(rows_[0], label_columns[0]);
    const bool is_name =
        is_word_text(first) && !known_.contains(first) && !others.empty() && !others.contains(first);
    if (is_name && rows_.size() > 1 && sheet_.filled(rows_[0]) == 1) {
      captions_.of_columns = std::exchange(captions_.of_rows, first);
      take_first(rows_);
    }
    const auto shared = [&](int column) {
      return std::pair(std::ranges::count_if(
                           down(column), [&](const std::string& label) { return others.contains(label); }),
                       column);
    };
    const int chosen = std::ranges::max(label_columns, {}, shared);
    for (const int row : rows_) row_labels_.push_back(sheet_.label(row, chosen));
    // One word for all the rows, such as "From", may stand beside their labels.
    if (is_name && chosen != label_columns[0] && sheet_.at(rows_.back(), label_columns[0]).empty())
      captions_.of_rows = first;
  }

  /// Leaves out the totals, and the lines that have no number and are no place, such as a column of remarks.
  void drop_lines(std::vector<int>& lines, Labels& labels, bool are_columns) {
    const Labels& others = are_columns ? row_labels_ : column_labels_;
    const std::vector<int>& crossing = are_columns ? rows_ : columns_;
    for (auto k = std::ssize(labels) - 1; k >= 0; --k) {
      const std::string label = labels[k];
      const std::string name = are_columns ? fmt::format("column {}", lines[k] + 1) : sheet_.place(lines[k]);
      const bool has_numbers = std::ranges::any_of(crossing, [&](int other) {
        return is_figure(are_columns ? sheet_.at(other, lines[k]) : sheet_.at(lines[k], other));
      });
      if (has_numbers && label.empty())
        sheet_.refuse(name + " of the matrix has no label; if it holds totals, label it Total");
      const bool is_total = context_.is_total(label, sheet_);
      if (!is_total && (has_numbers || known_.contains(label))) continue;
      const bool is_on_both_sides =
          others.empty() ? lines.size() <= crossing.size() : std::ranges::count(others, label) > 0;
      if (!is_total && is_on_both_sides && !label.empty() && label != "(blank)") continue;
      context_.tell(Severity::note, sheet_.source,
                    fmt::format("{}, {}, is left out, as it holds {}", name, in_quotes(label),
                                is_total ? "totals" : "no number"));
      lines.erase(lines.begin() + k);
      labels.erase(labels.begin() + k);
    }
  }

  void check_shape() const {
    const std::string advice = context_.long_table_advice();
    if (rows_.empty() || columns_.empty()) sheet_.refuse("there are labels, but no values; " + advice);
    // A long table whose headings are not known ends up here.
    const bool names_places = known_.labels.empty()
                                  ? are_distinct(row_labels_)
                                  : std::ranges::any_of(column_labels_, [&](const std::string& label) {
                                      return known_.contains(label);
                                    });
    if (!names_places && are_words(column_labels_) && !counts_up(column_labels_))
      sheet_.refuse(
          fmt::format("no column names a destination, and this is no matrix, as {} is no known place; {}",
                      in_quotes(column_labels_[0]), advice));
    if ((!row_labels_.empty() && !column_labels_.empty()) ||
        (rows_.size() == columns_.size() && rows_.size() >= kMinNodes))
      return;
    const auto odd =
        std::ranges::find_if(rows_, [&](int row) { return sheet_.width(row) != sheet_.width(rows_[0]); });
    const std::string cause =
        odd == rows_.end() ? "remove any totals that have no label; " + advice
                           : fmt::format("{} has {} cells and {} has {}", sheet_.place(rows_[0]),
                                         sheet_.width(rows_[0]), sheet_.place(*odd), sheet_.width(*odd));
    sheet_.refuse(fmt::format(
        "the values from {} on form {} and {}, but a matrix must be square, with two or more nodes, unless "
        "it has labels on both sides; {}",
        sheet_.place(rows_[0]), counted(rows_.size(), "row"), counted(columns_.size(), "column"), cause));
  }

  /// A side that has no labels follows the order of the other. So does one that pandas or R has only
  /// numbered.
  void settle_labels() {
    const bool has_every_place =
        rows_.size() == columns_.size() && known_.count.value_or(std::ssize(rows_)) == std::ssize(rows_);
    const auto is_numbered = [&](const Labels& labels) {
      return has_every_place && counts_up(labels) &&
             (context_.choices.count_from || !known_.contains_all(labels));
    };
    const bool is_from_r = !column_labels_.empty() && column_labels_[0] == "V1";
    const bool is_from_pandas = !known_.labels.empty() && !column_labels_.empty() && column_labels_[0] == "0";
    if ((is_from_r || is_from_pandas) && is_numbered(column_labels_) &&
        (row_labels_.empty() || counts_up(row_labels_)))
      row_labels_ = column_labels_ = {};
    for (const auto& [own, other] :
         {std::pair{&row_labels_, &column_labels_}, {&column_labels_, &row_labels_}}) {
      const bool names_places =
          !other->empty() && (!counting_number(other->front()) || known_.contains_all(*other));
      if (own->empty() || (is_numbered(*own) && names_places)) *own = *other;
    }
  }

  [[nodiscard]] bool is_short(int row) const { return sheet_.fields(row) <= columns_.back(); }

  /// A short line has lost its last cells, or others that were empty. That is plain only in a lower triangle,
  /// and in a file that marks every other gap with a delimiter.
  void check_short_rows() const {
    const auto length = [&](int row) { return std::max(0, sheet_.width(row) - columns_[0]); };
    const auto first = std::ranges::find_if(rows_, [&](int row) { return is_short(row); });
    if (first == rows_.end() || context_.choices.layout) return;
    bool is_triangle = length(rows_[0]) <= 1;
    bool marks_gaps = false;
    bool trims_ends = true;
    for (int i = 0; i < std::ssize(rows_); ++i) {
      const int row = rows_[i];
      const SheetCell diagonal = sheet_.at(row, i < std::ssize(columns_) ? columns_[i] : -1);
      const bool is_unshifted =
          !is_short(row) || gap_of(diagonal) != Gap::none || parse_number(diagonal.text) == 0;
      is_triangle = is_triangle && length(row) == i + length(rows_[0]);
      marks_gaps = marks_gaps || sheet_.filled(row) < sheet_.width(row);
      trims_ends = trims_ends && sheet_.fields(row) == sheet_.width(row) && is_unshifted;
    }
    if (is_triangle || (marks_gaps && trims_ends)) return;
    sheet_.refuse(
        fmt::format("{} has {} for {} columns, so it may lack its last ones or others, which would shift the "
                    "rest; write 0 or NA in the gaps, or give {} if only last ones are left out",
                    sheet_.place(*first), counted(length(*first), "value"), columns_.size(),
                    context_.choices.flag("layout", row_labels_.empty() ? "bare" : "labelled")));
  }

  const Sheet& sheet_;
  const PairContext& context_;
  const KnownPlaces& known_;
  std::vector<int> rows_;
  std::vector<int> columns_;
  Labels row_labels_;
  Labels column_labels_;
  Captions captions_;
};

}  // namespace

PairLayout find_matrix(const Sheet& sheet, const PairContext& context) {
  return MatrixFinder(sheet, context).find();
}

}  // namespace hubfront
