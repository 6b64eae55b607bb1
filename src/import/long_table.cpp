#include <fmt/format.h>

#include <unordered_map>

#include "import/columns.hpp"
#include "import/pair_table.hpp"
#include "model/fuzzy.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

Spellings pair_spellings(const std::vector<std::string>& value_names) {
  Spellings spellings{{"origin",
                       "origin origins orig from fromnode fromcity fromid originid originname origincity "
                       "originnode source src o i kaynak nereden çıkış مبدأ"},
                      {"destination",
                       "destination destinations dest to tonode tocity toid destinationid destinationname "
                       "destinationcity destinationnode target dst d j hedef nereye varış مقصد"},
                      {"value", fmt::format("value {}", fmt::join(value_names, " "))}};
  add_fuzzy_spellings(spellings, "value");
  spellings["value.low"] += " low lower min minimum lo";
  spellings["value.mode"] += " mode mid likely mostlikely";
  spellings["value.high"] += " high upper max maximum hi";
  return spellings;
}

/// Numbers the labels of a column in the order in which they first come.
class LabelColumn {
 public:
  LabelColumn(const Sheet& sheet, int column) : sheet_(sheet), column_(column) {}

  int index(int row) {
    const std::string_view label = sheet_.at(row, column_).text;
    if (label.empty())
      sheet_.refuse(fmt::format("{}: the origin or destination is empty", sheet_.place(row, column_)));
    const auto [entry, fresh] = indices_.emplace(label, static_cast<int>(labels_.size()));
    if (fresh) labels_.emplace_back(label);
    if (labels_.size() > 2 * std::size_t{kMaxNodes})
      sheet_.refuse(fmt::format("{}: more than the limit of {} nodes", sheet_.place(row), kMaxNodes));
    return entry->second;
  }
  [[nodiscard]] Axis axis() const { return {static_cast<int>(labels_.size()), {labels_}}; }

 private:
  const Sheet& sheet_;
  int column_;
  std::unordered_map<std::string_view, int> indices_;
  std::vector<std::string> labels_;
};

/// Nodes may be called O and D, or I and J, so a row of headings must have labels under those, not values
/// only.
bool is_really_long(const Sheet& sheet, const Columns& columns) {
  const std::optional<int> from = columns.column("origin");
  const std::optional<int> to = columns.column("destination");
  if (!from || !to) return false;
  const int origin = *from;
  const int destination = *to;
  const int header = columns.header();
  const bool single_letters =
      sheet.at(header, origin).text.size() == 1 || sheet.at(header, destination).text.size() == 1;
  if (!single_letters) return true;
  for (int row = header + 1; row < sheet.rows(); ++row) {
    if (sheet.at(row, sheet.first_column(row)).text == sheet.at(header, destination).text &&
        looks_numeric(sheet.at(row, destination)))
      return false;
  }
  return origin == sheet.first_column(header) && destination == origin + 1 && sheet.filled(header) <= 8;
}

}  // namespace

std::optional<PairTable> read_long_table(const Sheet& sheet, const std::vector<std::string>& value_names,
                                         const TableOptions& options) {
  std::optional<Columns> columns = Columns::find(
      sheet, pair_spellings(value_names), [&](const Columns& found) { return is_really_long(sheet, found); });
  if (!columns) return std::nullopt;
  if (!columns->column("value") && !columns->column("value.mode")) {
    if (columns->unknown().size() != 1) {
      sheet.refuse(
          fmt::format("{}: {} column is known to hold the values; call it value, or low, mode and high",
                      sheet.place(columns->header()), columns->unknown().empty() ? "no" : "no one"));
    }
    columns->adopt(columns->unknown()[0], "value");
  }
  const std::vector<int> value_columns = columns->fuzzy_columns("value");
  columns->list_unknown(options.text);
  const std::vector<int> rows = columns->data_rows(options.text);

  NumberReader numbers(sheet, options);
  LabelColumn origins(sheet, columns->column("origin").value_or(0));
  LabelColumn destinations(sheet, columns->column("destination").value_or(0));
  for (const int row : rows) {
    origins.index(row);
    destinations.index(row);
    for (const int column : value_columns) numbers.study(row, column);
  }
  numbers.settle();

  PairTable table{sheet.source, origins.axis(), destinations.axis(), true, {}, {}};
  if (std::max(table.origins.size, table.destinations.size) > kMaxNodes)
    sheet.refuse(fmt::format("more than the limit of {} nodes", kMaxNodes));
  table.given.resize(static_cast<std::size_t>(table.origins.size) * table.destinations.size);
  table.values.mode.resize(table.given.size());
  Problems problems;
  for (const int row : rows) {
    const std::optional<Fuzzy> value = read_fuzzy(sheet, numbers, row, value_columns, problems);
    if (!value) continue;
    const std::size_t cell =
        static_cast<std::size_t>(origins.index(row)) * table.destinations.size + destinations.index(row);
    if (const auto fault = value_fault(*value)) problems.add(sheet.place(row), *fault);
    if (table.given[cell]) {
      problems.add(sheet.place(row),
                   fmt::format("{} to {} is given twice; keep one row, or add them up",
                               in_quotes(table.origins.labels[0][origins.index(row)]),
                               in_quotes(table.destinations.labels[0][destinations.index(row)])));
    }
    table.given[cell] = true;
    set_cell(table.values, cell, *value);
  }
  problems.throw_if_any(sheet.source);
  return table;
}

}  // namespace hubfront
