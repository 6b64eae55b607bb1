#include "import/pair_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "import/layout.hpp"
#include "model/fuzzy.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

PairLayout find_layout(const Sheet& sheet, const PairContext& context) {
  std::optional<PairLayout> layout;
  if (context.choices.layout.value_or(TableLayout::long_table) == TableLayout::long_table)
    layout = find_long_table(sheet, context);
  if (!layout && !context.choices.layout) layout = find_outline(sheet, context);
  if (layout && context.choices.transposed.value_or(false)) layout->transpose();
  return layout ? std::move(*layout) : find_matrix(sheet, context);
}

Fuzzy combined(const Fuzzy& a, const Fuzzy& b, Repeats rule) {
  const auto each = [&](double Fuzzy::*part) {
    return rule == Repeats::min   ? std::min(a.*part, b.*part)
           : rule == Repeats::max ? std::max(a.*part, b.*part)
                                  : a.*part + b.*part;
  };
  return {each(&Fuzzy::low), each(&Fuzzy::mode), each(&Fuzzy::high)};
}

class ValueReader {
 public:
  ValueReader(const Sheet& sheet, const PairLayout& layout, const PairContext& context)
      : sheet_(sheet),
        layout_(layout),
        context_(context),
        numbers_(sheet, context.options),
        table_{sheet.source, layout.origins, layout.destinations, layout.is_long} {}

  PairTable read() {
    table_.allocate();
    const Heading& heading = layout_.value_heading;
    if (context_.quantity != PairQuantity::flow) numbers_.allow_durations(heading);
    layout_.for_each_entry(
        [&](int /*origin*/, int /*destination*/, int row, const std::vector<int>& columns) {
          for (const int column : columns) numbers_.study(row, column);
        });
    numbers_.settle();
    if (context_.choices.repeats == Repeats::mean) counts_.resize(table_.gaps.size());
    layout_.for_each_entry([&](int origin, int destination, int row, const std::vector<int>& columns) {
      read_entry(origin, destination, row, columns);
    });
    errors_.throw_if_any(sheet_.source);
    for (std::size_t cell = 0; cell < counts_.size(); ++cell) {
      const Fuzzy sum = table_.values.at(cell);
      const double count = std::max(1, counts_[cell]);
      set_cell(table_.values, cell, {sum.low / count, sum.mode / count, sum.high / count});
    }
    table_.time_unit = numbers_.time_unit();
    if (heading.mentions("scale"))
      context_.tell(Severity::warning, sheet_.source,
                    in_quotes(heading.text()) + " names a scale, but the numbers are taken as they stand");
    return std::move(table_);
  }

 private:
  void read_entry(int origin, int destination, int row, const std::vector<int>& columns) {
    const std::size_t cell = static_cast<std::size_t>(origin) * table_.destinations.size + destination;
    if (columns.size() == 1) {
      const SheetCell content = sheet_.at(row, columns[0]);
      if (content.text.empty()) return;
      Gap gap = gap_of(content);
      // No cost or time is negative, so some programs write -1 where there is no route.
      const double code = content.text[0] == '-' ? -parse_number(content.text).value_or(0) : 0;
      if (code == 1 || code == 999 || code == 9999 || code == 99999) gap = Gap::unreachable;
      if (gap == Gap::missing || (gap == Gap::unreachable && context_.quantity != PairQuantity::flow)) {
        if (table_.gaps[cell] != Gap::none)
          table_.mark(cell, gap, [&] {
            return fmt::format("{} ({})", in_quotes(content.text), sheet_.place(row, columns[0]));
          });
        return;
      }
    }
    const std::optional<Fuzzy> value =
        columns.empty() ? Fuzzy(1) : read_fuzzy(sheet_, numbers_, row, columns, errors_);
    if (!value) return;
    if (const auto fault = value_fault(*value))
      errors_.add(columns.size() == 1 ? sheet_.place(row, columns[0]) : sheet_.place(row), *fault);
    const std::optional<Repeats> rule = context_.choices.repeats;
    const bool repeated = table_.gaps[cell] == Gap::none;
    // The same cost twice leaves no doubt, but the same flow twice may be two flows.
    if (repeated && !rule && (context_.quantity == PairQuantity::flow || table_.values.at(cell) != *value))
      report_repeat(origin, destination, row);
    table_.gaps[cell] = Gap::none;
    set_cell(table_.values, cell,
             repeated && rule ? combined(table_.values.at(cell), *value, *rule) : *value);
    if (!counts_.empty()) ++counts_[cell];
  }

  void report_repeat(int origin, int destination, int row) {
    if (!repeat_advice_) {
      std::optional<int> first;
      layout_.for_each_entry([&](int from, int to, int other, const std::vector<int>& /*columns*/) {
        if (!first && from == origin && to == destination) first = other;
      });
      const std::string column = layout_.difference ? layout_.difference(row, first.value_or(row)) : "";
      const TableChoices& choices = context_.choices;
      repeat_advice_ =
          (column.empty() ? "" : ", in rows that differ in " + column) + "; " +
          (context_.quantity == PairQuantity::flow
               ? choices.flag("repeats", "sum") + " adds such rows up"
               : choices.flag("repeats", "mean") + ", =min or =max makes one value of such rows");
    }
    errors_.add(sheet_.place(row),
                fmt::format("{} to {} is given twice{}", in_quotes(table_.origins.labels[0][origin]),
                            in_quotes(table_.destinations.labels[0][destination]), *repeat_advice_));
  }

  const Sheet& sheet_;
  const PairLayout& layout_;
  const PairContext& context_;
  NumberReader numbers_;
  PairTable table_;
  std::vector<int> counts_;  ///< Of each cell's values, for their mean.
  std::optional<std::string> repeat_advice_;
  InputErrors errors_;
};

}  // namespace

void PairLayout::transpose() {
  std::swap(origins, destinations);
  for_each_entry = [entries = std::move(for_each_entry)](const Visit& visit) {
    entries(
        [&](int from, int to, int row, const std::vector<int>& columns) { visit(to, from, row, columns); });
  };
}

void PairTable::allocate() {
  if (const int places = std::max(origins.size, destinations.size); places > kMaxNodes)
    throw TooManyNodes(
        fmt::format("{}: {} places are more than the limit of {} nodes", source, places, kMaxNodes));
  gaps.assign(static_cast<std::size_t>(origins.size) * destinations.size, Gap::missing);
  values.mode.resize(gaps.size());
}

void PairTable::mark(std::size_t cell, Gap gap, const std::function<std::string()>& word) {
  gaps[cell] = gap;
  // That is enough to get past a whole diagonal of them.
  if (gap_words.size() < 2 * std::size_t{kMaxNodes}) gap_words[cell] = word();
}

PairTable read_pair_table(const Sheet& sheet, const PairContext& context) {
  PairLayout layout = find_layout(sheet, context);
  drop_totals(layout, sheet, context);
  return ValueReader(sheet, layout, context).read();
}

}  // namespace hubfront
