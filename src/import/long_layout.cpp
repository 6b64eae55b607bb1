// Gives each row of a long table its origin and its destination.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <unordered_map>

#include "import/end_columns.hpp"
#include "import/layout.hpp"
#include "import/totals.hpp"
#include "import/value_columns.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

struct LongEntry {
  int row;
  std::array<std::uint16_t, 2> ends;
};

/// Numbers the labels of the origins (end 0) or the destinations, in the order in which they first come.
class LabelColumn {
 public:
  LabelColumn(const Sheet& sheet, const EndColumns& found, int end) : sheet_(sheet) {
    for (const std::array<int, 2>& pair : found.pairs) columns_.push_back(pair[end]);
    axis_.labels.resize(columns_.size());
  }

  /// A pivot table writes a label once for all the rows of its group, in a merged cell or a plain one.
  std::uint16_t index(int row) {
    const std::string_view label = sheet_.label(row, columns_[0]);
    if (label.empty()) {
      if (blanks_++ == 0) first_blank_ = row;
      if (!last_) refuse_blank(row);
      return last_.value_or(0);
    }
    const auto [entry, fresh] = indices_.emplace(label, static_cast<std::uint16_t>(axis_.size));
    const bool is_written = !sheet_.at(row, columns_[0]).text.empty();
    repeats_label_ = repeats_label_ || (!fresh && is_written &&
                                        (entry->second == last_ || sheet_.first_column(row) == columns_[0]));
    ++filled_;
    if (fresh) {
      for (std::size_t i = 0; i < columns_.size(); ++i)
        axis_.labels[i].emplace_back(sheet_.shown_at(row, columns_[i]).text);
      // A few more may be totals.
      if (++axis_.size > kMaxNodes + 8) sheet_.refuse_size("the places up to " + sheet_.place(row));
    }
    last_ = entry->second;
    return entry->second;
  }

  /// A blank stands for the label above only in the outer column, if blanks are common there and no label is
  /// repeated.
  Axis finish(bool is_outer, const PairContext& context) {
    if (first_blank_ && (repeats_label_ || !is_outer || 4 * blanks_ < filled_)) refuse_blank(*first_blank_);
    if (first_blank_)
      context.tell(Severity::note, sheet_.source,
                   fmt::format("an empty label, first in {}, is taken to be the one above it",
                               sheet_.place(*first_blank_, columns_[0])));
    return std::move(axis_);
  }

 private:
  [[noreturn]] void refuse_blank(int row) const {
    sheet_.refuse(fmt::format("{}: the origin or destination is empty", sheet_.place(row, columns_[0])));
  }

  const Sheet& sheet_;
  std::vector<int> columns_;
  std::unordered_map<std::string_view, std::uint16_t> indices_;
  Axis axis_;
  std::optional<std::uint16_t> last_;
  std::optional<int> first_blank_;
  int blanks_ = 0;
  int filled_ = 0;
  bool repeats_label_ = false;
};

/// A row such as "Ash Total,,30", which has one end and a word for a total, or a last row with no end at all.
/// Others are judged by their numbers.
bool is_subtotal(const Sheet& sheet, int row, const std::array<int, 2>& ends) {
  if (!sheet.shown_at(row, ends[0]).text.empty() && !sheet.shown_at(row, ends[1]).text.empty()) return false;
  if (row + 1 == sheet.rows() && sheet.first_column(row) > std::max(ends[0], ends[1])) return true;
  const std::string_view lead = sheet.at(row, sheet.first_column(row)).text;
  const std::vector<std::string_view> words = split_at(lead, " ");
  const bool has_inner = !sheet.at(row, std::max(ends[0], ends[1])).text.empty();
  return !has_inner && (is_total_label(lead) || is_total_label(words.front()) ||
                        is_total_label(words.back()) || words.back() == "Result");
}

}  // namespace

std::optional<PairLayout> find_long_table(const Sheet& sheet, const PairContext& context) {
  std::optional<EndColumns> found = find_end_columns(sheet, context);
  if (!found) return std::nullopt;
  Columns& columns = found->columns;
  columns.require_chosen();
  for (const std::array<int, 2>& pair : found->pairs) {
    for (const int column : pair) columns.adopt(column, "end " + std::to_string(column));
  }
  const std::array<int, 2> ends = found->pairs[0];
  const std::vector<int> values = choose_value_columns(columns, context);
  columns.list_unknown(context.options.text);

  std::array labels{LabelColumn(sheet, *found, 0), LabelColumn(sheet, *found, 1)};
  const auto has_inner_end = [&](int row) {
    return !sheet.at(row, std::max(ends[0], ends[1])).text.empty() && sheet.filled(row) > 1 &&
           !sheet.at(row, 0).text.starts_with('#');
  };
  const auto entries = std::make_shared<std::vector<LongEntry>>();
  std::optional<int> subtotal;
  for (const int row : columns.data_rows(context.options.text, has_inner_end)) {
    if (!values.empty() && sheet.fields(row) <= values.back() && columns.count() > 2 + std::ssize(values) &&
        has_inner_end(row)) {
      sheet.refuse(
          fmt::format("{} has {} for {} columns, so it lacks its value, or else an earlier cell, which has "
                      "shifted the rest; write a delimiter for each empty cell",
                      sheet.place(row), counted(sheet.fields(row), "cell"), columns.count()));
    }
    if (!is_subtotal(sheet, row, ends)) {
      entries->push_back({row, {labels[0].index(row), labels[1].index(row)}});
    } else if (!subtotal) {
      subtotal = row;
    }
  }
  if (entries->empty()) sheet.refuse("the table has nothing but totals");
  if (subtotal)
    context.tell(Severity::note, sheet.source,
                 fmt::format("rows of subtotals are left out, first {}", sheet.place(*subtotal)));

  PairLayout layout{labels[0].finish(ends[0] < ends[1], context),
                    labels[1].finish(ends[1] < ends[0], context), true,
                    [entries, values](const PairLayout::Visit& visit) {
                      for (const LongEntry& entry : *entries)
                        visit(entry.ends[0], entry.ends[1], entry.row, values);
                    }};
  // In "time_min, time, time_max" it is the middle one that may name a unit.
  if (!values.empty()) layout.value_heading = columns.heading(values[values.size() / 2]);
  layout.difference = [&sheet, columns](int row, int other) {
    for (const int column : columns.unknown()) {
      if (!columns.heading(column).text().empty() &&
          sheet.at(row, column).text != sheet.at(other, column).text)
        return columns.title(column);
    }
    return std::string();
  };
  return layout;
}

}  // namespace hubfront
