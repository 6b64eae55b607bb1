#include "import/vehicle_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "import/columns.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr const char* kHeadings = "the headings are name, capacity, cost (for each use) and link_factor";

Columns find_columns(const Sheet& sheet) {
  Vocabulary vocabulary{{}, "tour money amount"};
  for (const Key<VehicleType>& key : vehicle_keys()) vocabulary.meanings.push_back({key.name, key.headings});
  const std::optional<Columns> found = Columns::find(
      sheet, vocabulary, {}, [](const Columns& columns) { return columns.column("capacity").has_value(); });
  if (!found) sheet.refuse(fmt::format("no column holds the capacity of a vehicle; {}", kHeadings));
  return *found;
}

/// A column of numbers that is left out would be a cost or a limit that the user expects to count.
void refuse_other_numbers(const Columns& columns, const std::vector<int>& rows) {
  const std::vector<int> unread = columns.unread();
  for (int column = 0; column < columns.count(); ++column) {
    const Heading& heading = columns.heading(column);
    const bool is_identifier = heading.text().empty() || heading.fit("id", "tour type");
    const bool has_numbers =
        std::ranges::any_of(rows, [&](int row) { return is_figure(columns.sheet().at(row, column)); });
    const bool is_unknown = std::ranges::count(unread, column) > 0 && has_numbers && !is_identifier;
    const bool is_rate =
        column == columns.column("cost") && (heading.mentions("km amount") || heading.rate_unit());
    if (!is_unknown && !is_rate && !heading.names_scale()) continue;
    columns.refuse(fmt::format(
        "{} is no key of a vehicle; {}. Write plain numbers under those, and remove any others. There "
        "are as many vehicles of each type as a design needs",
        columns.title(column), kHeadings));
  }
}

}  // namespace

std::vector<VehicleType> read_vehicle_table(const Sheet& sheet, const TableOptions& options) {
  const Columns columns = find_columns(sheet);
  const std::vector<int> rows = columns.data_rows(options.text);
  if (rows.size() > kMaxVehicleTypes)
    sheet.refuse(fmt::format("{} types are more than the limit of {}", rows.size(), kMaxVehicleTypes));
  refuse_other_numbers(columns, rows);
  columns.tell_read(options.text);

  std::vector<std::pair<const Key<VehicleType>*, int>> values;
  NumberReader numbers(sheet, options);
  for (const Key<VehicleType>& key : vehicle_keys()) {
    const std::optional<int> column = columns.column(key.name);
    if (!column || key.type() != KeyType::number) continue;
    values.emplace_back(&key, *column);
    for (const int row : rows) numbers.study(row, *column);
  }
  numbers.settle();

  InputErrors errors;
  std::vector<VehicleType> types;
  for (const int row : rows) {
    VehicleType type;
    if (const std::optional<int> column = columns.column("name")) type.name = sheet.label(row, *column);
    if (!type.name.empty() && std::ranges::count(types, type.name, &VehicleType::name) > 0)
      errors.add(sheet.place(row),
                 fmt::format("{} is also the name of an earlier type", in_quotes(type.name)));
    for (const auto& [key, column] : values) {
      if (gap_of(sheet.at(row, column)) == Gap::missing) {
        errors.add(sheet.place(row, column), fmt::format("{} is empty; fill it in", key->name));
      } else if (const std::optional<double> value = numbers.read_crisp(row, column, errors)) {
        key->set(type, *value);
      }
    }
    if (errors.empty()) check_vehicle_type(type, sheet.place(row) + ": vehicle", errors);
    types.push_back(type);
  }
  errors.throw_if_any(sheet.source);
  return types;
}

}  // namespace hubfront
