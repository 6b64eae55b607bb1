// Gives each row of a long table its origin and its destination.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <unordered_map>

#include "import/pair_table.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Numbers the labels of one column, in the order in which they first come.
class LabelColumn {
 public:
  static constexpr int kTotal = -1;

  LabelColumn(const Sheet& sheet, int column, bool is_outer, const PairContext& context)
      : sheet_(sheet), context_(context), column_(column), may_be_blank_(is_outer) {}

  /// A pivot table writes the label of its outer column once, for all the rows of the group.
  int index(int row) {
    std::string label = sheet_.label(row, column_);
    if (!may_be_blank_ && last_ && label == last_label_) return *last_;
    if (label.empty()) {
      first_blank_ = first_blank_.value_or(row);
    } else {
      const auto [entry, fresh] = indices_.try_emplace(label, axis.size);
      if (fresh && context_.is_total(label, sheet_)) entry->second = kTotal;
      if (fresh && entry->second != kTotal) {
        axis.labels.push_back(label);
        // Only a table of nodes can give the coordinates that so many places need.
        const bool may_be_sparse =
            context_.quantity == PairQuantity::flow && context_.known.count > kMaxMatrixNodes;
        const int limit = may_be_sparse ? kMaxNodes : kMaxMatrixNodes;
        if (++axis.size > limit)
          throw TooManyNodes(sheet_.source, "the places up to " + sheet_.place(row), limit);
      }
      may_be_blank_ =
          may_be_blank_ && (fresh || sheet_.at(row, column_).empty() || sheet_.first_column(row) < column_);
      last_ = entry->second;
      last_label_ = std::move(label);
    }
    if (!last_ || (first_blank_ && !may_be_blank_))
      sheet_.refuse(fmt::format("{}: the origin or destination is empty",
                                sheet_.place(first_blank_.value_or(row), column_)));
    return *last_;
  }

  Axis axis;

 private:
  const Sheet& sheet_;
  const PairContext& context_;
  int column_;
  bool may_be_blank_;
  std::unordered_map<std::string, int> indices_;
  std::string last_label_;
  std::optional<int> last_;  ///< Its index.
  std::optional<int> first_blank_;
};

struct LongEntry {
  int row;
  int origin;
  int destination;
};

}  // namespace

std::optional<PairLayout> find_long_table(const Sheet& sheet, const PairContext& context) {
  std::optional<Columns> columns = find_end_columns(sheet, context);
  if (!columns) return std::nullopt;
  const std::array ends{columns->column("origin").value_or(0), columns->column("destination").value_or(0)};
  const int inner = std::ranges::max(ends);
  const std::vector<int> values = find_value_columns(*columns, context);
  columns->tell_read(context.options.text);

  LabelColumn origins(sheet, ends[0], ends[0] < inner, context);
  LabelColumn destinations(sheet, ends[1], ends[1] < inner, context);
  const auto has_inner_end = [&](int row) {
    return !sheet.at(row, inner).empty() && sheet.filled(row) > 1 && !is_comment(sheet, row);
  };
  const std::vector<int> rows = columns->data_rows(context.options.text, has_inner_end);
  // A subtotal is such as "Ash Total,,30", and a last row may have a sum and no label.
  const auto is_subtotal = [&](int row) {
    const std::string_view lead = sheet.first_cell(row).text;
    return as_total(lead.substr(lead.rfind(' ') + 1)) != TotalLabel::no ||
           (row == rows.back() && sheet.first_column(row) > inner);
  };
  const auto entries = std::make_shared<std::vector<LongEntry>>();
  entries->reserve(rows.size());
  for (const int row : rows) {
    if (sheet.at(row, inner).empty() && is_subtotal(row)) continue;
    if (!values.empty() && sheet.fields(row) <= values.back() && columns->count() > 2 + std::ssize(values)) {
      sheet.refuse(
          fmt::format("{} has {} for {} columns, so it lacks its value, or else an earlier cell, which has "
                      "shifted the rest; write a delimiter for each empty cell",
                      sheet.place(row), counted(sheet.fields(row), "cell"), columns->count()));
    }
    const LongEntry entry{row, origins.index(row), destinations.index(row)};
    if (entry.origin != LabelColumn::kTotal && entry.destination != LabelColumn::kTotal)
      entries->push_back(entry);
  }
  if (entries->empty()) sheet.refuse("the table has nothing but totals");
  if (entries->size() < rows.size())
    context.tell(Severity::note, sheet.source,
                 fmt::format("{} of totals left out", counted(rows.size() - entries->size(), "row")));
  // In "time_min, time, time_max" it is the middle one that may name a unit.
  return PairLayout{std::move(origins.axis),
                    std::move(destinations.axis),
                    true,
                    values.empty() ? Heading() : columns->heading(values[values.size() / 2]),
                    [entries, values](const PairLayout::Visit& visit) {
                      for (const LongEntry& entry : *entries)
                        visit(entry.origin, entry.destination, entry.row, values);
                    },
                    context.choices.transposed.value_or(false),
                    entries->size()};
}

}  // namespace hubfront
