#include "import/frame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "import/totals.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

using Line = MatrixFrame::Line;

constexpr int kMostLabelLines = 2;
/// The most rows of filters and banners that a pivot table is taken to have.
constexpr int kMostBannerRows = 10;

std::set<std::string_view> distinct_texts(const Line& line) {
  std::set<std::string_view> texts;
  for (const SheetCell& cell : line) {
    if (!cell.text.empty()) texts.insert(cell.text);
  }
  return texts;
}

/// The one word that a line has, once or repeated, as over merged cells. It is empty for any other line.
std::string_view banner_of(const Line& line) {
  const std::set<std::string_view> texts = distinct_texts(line);
  return line.size() > 1 && texts.size() == 1 && is_word({*texts.begin()}) && !is_total_label(*texts.begin())
             ? *texts.begin()
             : "";
}

class Peeler {
 public:
  Peeler(const Sheet& sheet, const PairContext& context)
      : sheet_(sheet), context_(context), frame_{sheet, std::vector<int>(sheet.rows())} {
    std::iota(rows().begin(), rows().end(), 0);
  }

  MatrixFrame peel() {
    peel_titles();
    peel_last_remarks();
    if (frame_.height() > kMaxNodes + 64)
      sheet_.refuse(fmt::format("{} rows are more than the limit of {} nodes; {}", frame_.height(), kMaxNodes,
                                long_table_advice(context_.choices)));
    peel_size_line();
    fit_columns();
    if (context_.choices.layout == TableLayout::bare) return std::move(frame_);
    peel_banners();
    peel_row_numbers();
    peel_word_labels();
    peel_side_remarks();
    peel_number_labels(frame_, context_);
    name_corners();
    return std::move(frame_);
  }

 private:
  /// A place may be called "X" or "NA".
  [[nodiscard]] bool mostly_words(const Line& line) const {
    const std::size_t distinct = distinct_texts(line).size();
    const auto is_name = [&](const SheetCell& cell) {
      return is_word(cell) ||
             (distinct == line.size() && !is_figure(cell) && context_.known.contains(cell.text));
    };
    return std::ranges::count_if(line, is_name) > std::ranges::count_if(line, is_figure) &&
           (distinct > 1 || line.size() == 1);
  }

  std::vector<int>& rows() { return frame_.rows; }
  [[nodiscard]] SheetCell lead(int row) const { return sheet_.at(row, sheet_.first_column(row)); }
  void note(const std::string& text) const { context_.tell(Severity::note, sheet_.source, text); }

  [[nodiscard]] std::string text_of(int row) const {
    std::string text;
    for (int column = sheet_.first_column(row); column < sheet_.width(row); ++column)
      text += fmt::format("{} ", sheet_.at(row, column).text);
    return tidy_name(text);
  }

  /// Of a row that stands above the labels. A lone cell that is set in from the edge names the columns.
  void drop_top_row() {
    const int row = rows()[0];
    rows().erase(rows().begin());
    frame_.captions.titles.push_back(text_of(row));
    int edge = kMaxColumns;
    for (const int other : rows()) edge = std::min(edge, sheet_.first_column(other));
    if (sheet_.width(row) - 1 > edge)
      frame_.captions.of_columns.emplace_back(sheet_.at(row, sheet_.width(row) - 1).text);
  }

  [[nodiscard]] bool is_remark(int row, int most_cells) const {
    if (lead(row).text.starts_with('#') && (sheet_.delimiter == ' ' || sheet_.filled(row) == 1) &&
        is_word(lead(row)))
      return true;
    bool worded = false;
    for (int column = sheet_.first_column(row);
         sheet_.filled(row) <= most_cells && column < sheet_.width(row); ++column)
      worded = worded || is_word(sheet_.at(row, column));
    return worded && !context_.known.contains(lead(row).text);
  }

  /// Titles have words in them, and far fewer cells than the rows of the matrix.
  void peel_titles() {
    int fullest = 0;
    for (const int row : rows()) fullest = std::max(fullest, sheet_.filled(row));
    const auto starts_triangle = [&] {
      return sheet_.filled(rows()[0]) == 2 && sheet_.filled(rows()[1]) == 3 &&
             parse_number(sheet_.at(rows()[0], sheet_.width(rows()[0]) - 1).text) == 0;
    };
    for (int dropped = 0; dropped < 1000 && frame_.height() > kMinNodes &&
                          is_remark(rows()[0], std::clamp(fullest - 3, 1, 3)) && !starts_triangle();
         ++dropped)
      drop_top_row();
  }

  void peel_last_remarks() {
    // In a triangular matrix the last row may be a label alone, which the first row has too.
    const auto is_label = [&](int row) {
      for (int top = 0; top < kMostLabelLines; ++top) {
        for (int column = 0; column < sheet_.width(rows()[top]); ++column) {
          if (sheet_.at(rows()[top], column).text == lead(row).text) return true;
        }
      }
      return false;
    };
    for (; frame_.height() > kMinNodes && is_remark(rows().back(), 1) && !is_label(rows().back());
         rows().pop_back())
      note(sheet_.place(rows().back()) + " is left out as a remark");
  }

  /// A first line such as "3" or "3 3", which counts the rows that follow.
  void peel_size_line() {
    const int top = rows()[0];
    const double size = parse_number(lead(top).text).value_or(0);
    const int filled = sheet_.filled(top);
    if (frame_.height() <= kMinNodes || size < kMinNodes || sheet_.width(top) > 2 ||
        (filled == 2 && parse_number(sheet_.at(top, sheet_.width(top) - 1).text) != size))
      return;
    const int next = sheet_.filled(rows()[1]);
    const int rest = frame_.height() - 1;
    if (next == filled + 1 && sheet_.filled(rows()[2]) == filled + 2) return;  // It is the tip of a triangle.
    if (size == rest || (size == rest - 1 && next >= size)) rows().erase(rows().begin());
  }

  void fit_columns() {
    frame_.left = kMaxColumns;
    frame_.right = 0;
    for (const int row : rows()) {
      frame_.left = std::min(frame_.left, sheet_.first_column(row));
      frame_.right = std::max(frame_.right, sheet_.width(row));
    }
  }

  /// A pivot table has the names of its fields over and beside its labels, and its filters above those.
  void peel_banners() {
    for (int top = 0; top < std::min(kMostBannerRows, frame_.height() - kMinNodes); ++top) {
      const std::string_view banner = banner_of(frame_.across(rows()[top], frame_.left + 1));
      if (banner.empty() && sheet_.filled(rows()[top]) > 2) break;
      if (banner.empty() || context_.known.contains(banner) ||
          context_.known.contains(lead(rows()[top]).text))
        continue;
      for (; top >= 0; --top) drop_top_row();
      fit_columns();
    }
    if (const std::string_view banner = banner_of(frame_.down(frame_.left));
        !banner.empty() && frame_.width() > kMinNodes + 1 &&
        sheet_.at(rows()[0], frame_.left + 1).text != banner) {
      // If it is the corner alone, the rows have no labels.
      frame_.captions.of_rows.emplace_back(banner);
      ++frame_.left;
    }
    // pandas names the rows in a line of its own, under the labels of the columns. The corner then names the
    // columns.
    if (frame_.height() > kMinNodes && sheet_.filled(rows()[1]) == 1 &&
        sheet_.first_column(rows()[1]) == frame_.left && is_word(lead(rows()[1]))) {
      const std::string_view name = lead(rows()[1]).text;
      if (context_.known.contains(name) ||
          distinct_texts(frame_.across(rows()[0], frame_.left + 1)).contains(name))
        return;
      frame_.captions.of_rows.emplace_back(name);
      corner_names_columns_ = true;
      rows().erase(rows().begin() + 1);
    }
  }

  /// Whether the first row is one short because it has no cell over the labels of the rows, which stand in
  /// `edge`.
  [[nodiscard]] bool lacks_corner(int edge) const {
    const int top = frame_.rows[0];
    if (frame_.height() < 2 || sheet_.first_column(top) != edge || sheet_.width(top) != frame_.right - 1)
      return false;
    Line header = frame_.across(top, edge);
    header.pop_back();
    const Line labels = frame_.down(edge, 1);
    const auto is_known = [&](const SheetCell& cell) { return context_.known.contains(cell.text); };
    const bool is_short =
        sheet_.fields(top) < frame_.right && std::ranges::none_of(frame_.down(frame_.right - 1), is_word);
    return same_labels(header, labels) ||
           (is_short && (mostly_words(header) ||
                         (std::ranges::all_of(header, is_known) && std::ranges::all_of(labels, is_known))));
  }

  /// pandas and R put a column of row numbers before one such as "origin".
  void peel_row_numbers() {
    const int top = rows()[0];
    if (sheet_.at(top, frame_.left).text.empty() &&
        Heading(sheet_.at(top, frame_.left + 1).text).has("origin destination") &&
        !context_.known.contains(sheet_.at(top, frame_.left + 1).text) &&
        counts_up(texts_of(frame_.down(frame_.left, 1))) && frame_.width() > 2)
      ++frame_.left;
  }

  void peel_word_labels() {
    const int height = frame_.height();
    int columns = 0;
    for (int c = 0; c < kMostLabelLines && c + 1 < frame_.width(); ++c) {
      const Line line = frame_.down(frame_.left + c, height > 4 ? kMostLabelLines : 1);
      if (mostly_words(line) && (c == 0 || std::ranges::count_if(line, is_word) > 1 || columns == 0))
        columns = c + 1;
    }
    while (std::ssize(frame_.label_columns) < columns) frame_.label_columns.push_back(frame_.left++);
    int headers = 0;
    for (int r = 0; r < kMostLabelLines && r + 1 < height; ++r) {
      const Line line = frame_.across(rows()[r], frame_.left);
      if (mostly_words(line) && (r == 0 || std::ranges::count_if(line, is_word) > 1 || headers == 0))
        headers = r + 1;
    }
    if (columns <= 1 && lacks_corner(frame_.left - columns)) {
      frame_.header_shift = 1;
      if (columns == 0) frame_.label_columns.push_back(frame_.left++);
    }
    for (headers = std::max(headers, frame_.header_shift); headers > 0; --headers) {
      frame_.headers.push_back(rows()[0]);
      rows().erase(rows().begin());
    }
  }

  /// Columns on the right that have words and no number, or that make the matrix too wide and are empty.
  void peel_side_remarks() {
    while (!frame_.headers.empty() && frame_.width() > 1) {
      const Line last = frame_.down(frame_.right - 1);
      const std::string_view label =
          sheet_.at(frame_.headers[0], frame_.right - 1 - frame_.header_shift).text;
      const bool is_empty = std::ranges::none_of(last, is_word);
      if (std::ranges::any_of(last, is_figure) || context_.known.contains(label) || is_total_label(label) ||
          (is_empty && frame_.width() <= frame_.height()))
        return;
      if (frame_.label_columns.empty() && mostly_words(last) && distinct_texts(last).size() == last.size()) {
        frame_.label_columns.push_back(--frame_.right);
      } else {
        note(fmt::format("column {} is left out, as it holds no number", frame_.right--));
      }
    }
  }

  void name_corners() {
    if (frame_.header_shift > 0) return;
    for (const int row : frame_.headers) {
      for (const int column : frame_.label_columns)
        (corner_names_columns_ ? frame_.captions.of_columns : frame_.captions.corners)
            .emplace_back(sheet_.at(row, column).text);
    }
  }

  const Sheet& sheet_;
  const PairContext& context_;
  MatrixFrame frame_;
  bool corner_names_columns_ = false;
};

}  // namespace

Line MatrixFrame::across(int row, int from) const {
  Line line;
  for (int column = from; column < right; ++column) line.push_back(sheet.at(row, column));
  return line;
}

Line MatrixFrame::down(int column, int from) const {
  Line line;
  for (int i = from; i < height(); ++i) line.push_back(sheet.at(rows[i], column));
  return line;
}

Labels texts_of(const Line& line) {
  Labels texts;
  for (const SheetCell& cell : line) texts.emplace_back(cell.text);
  return texts;
}

bool same_labels(const Line& a, const Line& b) {
  const auto keys = [](const Line& line) {
    std::set<std::string> set;
    for (const SheetCell& cell : line) set.insert(name_key(canonical_label(cell.text)));
    return set;
  };
  const std::set<std::string> own = keys(a);
  return own.size() == a.size() && a.size() == b.size() && !own.contains("") && own == keys(b);
}

MatrixFrame frame_matrix(const Sheet& sheet, const PairContext& context) {
  return Peeler(sheet, context).peel();
}

}  // namespace hubfront
