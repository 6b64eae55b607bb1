#include "import/pair_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/fuzzy.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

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
        is_flow_(context.quantity == PairQuantity::flow),
        numbers_(sheet, context.options),
        table_{sheet.source, layout.origins, layout.destinations, layout.is_long} {}

  PairTable read() {
    const double scale = scale_of(layout_.heading, "value", context_.choices, sheet_);
    if (layout_.is_transposed) std::swap(table_.origins, table_.destinations);
    allocate();
    layout_.for_each_entry(
        [&](int /*origin*/, int /*destination*/, int row, const std::vector<int>& columns) {
          for (const int column : columns) numbers_.study(row, column);
        });
    numbers_.settle();
    if (context_.choices.repeats == Repeats::mean) counts_.resize(table_.gaps.size());
    layout_.for_each_entry([&](int from, int to, int row, const std::vector<int>& columns) {
      read_entry(layout_.is_transposed ? to : from, layout_.is_transposed ? from : to, row, columns);
    });
    errors_.throw_if_any(sheet_.source);
    for (std::size_t cell = 0; (scale != 1 || !counts_.empty()) && cell < table_.gaps.size(); ++cell) {
      const Fuzzy sum = table_.values.at(cell);
      const double count = counts_.empty() ? 1 : std::max(1, counts_[cell]);
      set_cell(table_.values, cell,
               {sum.low * scale / count, sum.mode * scale / count, sum.high * scale / count});
    }
    table_.time_unit = numbers_.take_time_unit(layout_.heading);
    return std::move(table_);
  }

 private:
  void allocate() {
    const std::size_t cells = static_cast<std::size_t>(table_.origins.size) * table_.destinations.size;
    const int places = std::max(table_.origins.size, table_.destinations.size);
    if (!is_flow_ || !table_.is_long || places <= kMostStoredNodes ||
        (places <= kMaxMatrixNodes && cells < kCellsPerSparseFlow * layout_.entries))
      return table_.allocate();
    std::vector<std::array<int, 2>>& listed = table_.listed;
    layout_.for_each_entry([&](int from, int to, int /*row*/, const std::vector<int>& /*columns*/) {
      listed.push_back(layout_.is_transposed ? std::array{to, from} : std::array{from, to});
    });
    std::ranges::sort(listed);
    listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
    table_.gaps.assign(listed.size(), Gap::missing);
    table_.values.mode.resize(listed.size());
  }

  void read_entry(int origin, int destination, int row, const std::vector<int>& columns) {
    const std::vector<std::array<int, 2>>& listed = table_.listed;
    const std::size_t cell =
        listed.empty() ? static_cast<std::size_t>(origin) * table_.destinations.size + destination
                       : std::ranges::lower_bound(listed, std::array{origin, destination}) - listed.begin();
    if (columns.size() == 1) {
      const SheetCell content = sheet_.at(row, columns[0]);
      if (content.empty()) return;
      // No cost or time is negative, so some programs write -1 where there is no route.
      const bool is_minus_one =
          content.value.mode == -1 || (content.text.starts_with('-') && parse_number(content.text) == -1);
      const Gap gap = is_minus_one ? Gap::unreachable : gap_of(content);
      if (gap == Gap::missing || (gap == Gap::unreachable && !is_flow_)) {
        const auto word = [&] {
          return fmt::format("{} ({})", in_quotes(content.spelled()), sheet_.place(row, columns[0]));
        };
        return table_.gaps[cell] == Gap::none ? void() : table_.mark(cell, gap, word);
      }
    }
    const std::optional<Fuzzy> value = columns.empty() ? Fuzzy(1)
                                       : is_flow_
                                           ? numbers_.read(row, columns, errors_)
                                           : numbers_.read_time(row, columns, layout_.heading, errors_);
    if (!value) return;
    if (const auto fault = value_fault(*value))
      errors_.add(columns.size() == 1 ? sheet_.place(row, columns[0]) : sheet_.place(row), *fault);
    const TableChoices& choices = context_.choices;
    const bool repeated = table_.gaps[cell] == Gap::none;
    // The same cost twice leaves no doubt, but the same flow twice may be two flows.
    if (repeated && !choices.repeats && (is_flow_ || table_.values.at(cell) != *value)) {
      errors_.add(sheet_.place(row),
                  fmt::format("{} to {} is given twice; {}", in_quotes(table_.origins.labels[origin]),
                              in_quotes(table_.destinations.labels[destination]),
                              is_flow_ ? choices.flag("repeats", "sum") + " adds such rows up"
                                       : choices.flag("repeats", "mean") +
                                             ", =min or =max makes one value of such rows"));
    }
    table_.gaps[cell] = Gap::none;
    set_cell(
        table_.values, cell,
        repeated && choices.repeats ? combined(table_.values.at(cell), *value, *choices.repeats) : *value);
    if (!counts_.empty()) ++counts_[cell];
  }

  const Sheet& sheet_;
  const PairLayout& layout_;
  const PairContext& context_;
  bool is_flow_;
  NumberReader numbers_;
  PairTable table_;
  std::vector<int> counts_;  ///< Of each cell's values, for their mean.
  InputErrors errors_;
};

}  // namespace

bool PairContext::is_total(const std::string& label, const Sheet& sheet) const {
  const TotalLabel kind = as_total(label);
  if (kind == TotalLabel::no || choices.totals)
    return kind != TotalLabel::no && choices.totals.value_or(false);
  if (kind == TotalLabel::surely || !known.labels.empty()) return !known.contains(label);
  sheet.refuse(fmt::format("{} may be totals or a place; say which with {} or =no", in_quotes(label),
                           choices.flag("totals", "yes")));
}

std::string PairContext::long_table_advice() const {
  return fmt::format(
      "a long table needs the headings origin and destination, or {} and {}{}", choices.column_flag("origin"),
      choices.column_flag("destination"),
      quantity == PairQuantity::flow
          ? "; for demand by place, give the table as --nodes, or name the column of the places as both"
          : "");
}

void PairTable::allocate() {
  gaps.assign(static_cast<std::size_t>(origins.size) * destinations.size, Gap::missing);
  values.mode.resize(gaps.size());
}

void PairTable::mark(std::size_t cell, Gap gap, const std::function<std::string()>& word) {
  gaps[cell] = gap;
  // That is enough to get past a whole diagonal of them.
  if (gap_words.size() < 2 * std::size_t{kMaxMatrixNodes}) gap_words[cell] = word();
}

PairTable read_pair_table(const Sheet& sheet, const PairContext& context) {
  const bool may_be_long =
      context.choices.layout.value_or(TableLayout::long_table) == TableLayout::long_table;
  const std::optional<PairLayout> long_table = may_be_long ? find_long_table(sheet, context) : std::nullopt;
  return ValueReader(sheet, long_table ? *long_table : find_matrix(sheet, context), context).read();
}

}  // namespace hubfront
