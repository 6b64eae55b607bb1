#include "report/listing.hpp"

#include <algorithm>
#include <cctype>

#include "model/units.hpp"

namespace hubfront {
namespace {

/// In the order of kUnitKeys.
constexpr std::array kQuantitiesWithUnits{Quantity::money, Quantity::time, Quantity::flow, Quantity::distance,
                                          Quantity::period};
static_assert(kQuantitiesWithUnits.size() == kUnitKeys.size());

}  // namespace

std::string ListedColumn::heading(const Units& units) const {
  std::string words = key;
  std::ranges::replace(words, '_', ' ');
  if (const std::size_t at = words.find("one off"); at != std::string::npos) words[at + 3] = '-';
  words[0] = static_cast<char>(std::toupper(words[0]));
  for (std::size_t u = 0; u < kUnitKeys.size(); ++u) {
    if (quantity == kQuantitiesWithUnits[u]) return heading_with_unit(words, units.*kUnitKeys[u].field);
  }
  return words;
}

std::string Listing::csv(const Units& units) const {
  Table table{{}, rows, ""};
  for (const ListedColumn& column : columns) table.header.push_back(column.key);
  for (std::size_t u = 0; u < kUnitKeys.size(); ++u) {
    const std::string& unit = units.*kUnitKeys[u].field;
    if (unit.empty() || std::ranges::count(columns, kQuantitiesWithUnits[u], &ListedColumn::quantity) == 0)
      continue;
    table.header.push_back(std::string(kUnitKeys[u].name) + "_unit");
    for (std::vector<Cell>& row : table.rows) row.emplace_back(unit);
  }
  return "\xef\xbb\xbf" + table.csv();
}

std::string Listing::text(const Units& units) const {
  Listing shown = *this;
  shown.drop_empty_columns();
  Table table{{}, shown.rows, ""};
  for (const ListedColumn& column : shown.columns) {
    std::string& heading = table.header.emplace_back(column.heading(units));
    heading[0] = static_cast<char>(std::tolower(heading[0]));
  }
  return table.text("  ");
}

void Listing::drop_column(std::string_view key) {
  const std::ptrdiff_t column = std::ranges::find(columns, key, &ListedColumn::key) - columns.begin();
  if (column == std::ssize(columns)) return;
  columns.erase(columns.begin() + column);
  for (std::vector<Cell>& row : rows) row.erase(row.begin() + column);
}

void Listing::drop_empty_columns() {
  for (std::size_t column = columns.size(); !rows.empty() && column-- > 0;) {
    if (std::ranges::all_of(rows, [&](const std::vector<Cell>& row) { return row[column].text.empty(); }))
      drop_column(std::string(columns[column].key));
  }
}

Cell optional_cell(const std::optional<double>& value) { return value ? number_cell(*value) : Cell(""); }

}  // namespace hubfront
