#include "import/type_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "import/columns.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// What tells a table of vehicles from one of sizes.
template <class Type>
struct TypeTable {
  const char* noun;
  const std::vector<Key<Type>>& keys;
  const char* needed;    ///< The table must have a column for one of these keys.
  const char* harmless;  ///< See Heading::fit.
  const char* headings;  ///< A sentence that lists them.
  std::size_t most;
  void (*check)(const Type&, const std::string& place, InputErrors&);
};

template <class Type>
Columns find_columns(const Sheet& sheet, const TypeTable<Type>& table) {
  Vocabulary vocabulary{{}, table.harmless};
  for (const Key<Type>& key : table.keys) vocabulary.meanings.push_back({key.name, key.headings});
  const std::vector<std::string_view> needed = split_at(table.needed, " ");
  const std::optional<Columns> found = Columns::find(sheet, vocabulary, {}, [&](const Columns& columns) {
    return std::ranges::any_of(
        needed, [&](std::string_view key) { return columns.column(std::string(key)).has_value(); });
  });
  if (!found)
    sheet.refuse(fmt::format("no column holds the {} of a {}; {}", needed[0], table.noun, table.headings));
  return *found;
}

/// A column of numbers that is left out would be a cost or a limit that the user expects to count.
void refuse_other_numbers(const Columns& columns, const std::vector<int>& rows, const char* noun,
                          const char* headings) {
  const std::vector<int> unread = columns.unread();
  for (int column = 0; column < columns.count(); ++column) {
    const Heading& heading = columns.heading(column);
    const bool is_identifier = heading.text().empty() || heading.fit("id", "tour type size");
    const bool has_numbers =
        std::ranges::any_of(rows, [&](int row) { return is_figure(columns.sheet().at(row, column)); });
    const bool is_unknown = std::ranges::count(unread, column) > 0 && has_numbers && !is_identifier;
    const bool is_rate =
        column == columns.column("cost") && (heading.mentions("km amount") || heading.rate_unit());
    if (!is_unknown && !is_rate && !heading.names_scale()) continue;
    columns.refuse(
        fmt::format("{} is no key of a {}; {}. Write plain numbers under those, and remove any others. There "
                    "are as many of each as a design needs",
                    columns.title(column), noun, headings));
  }
}

/// `values` has the numbers of a row that are no members of a size.
void set_queue(HubSize& size, const std::map<std::string, double>& values, const std::string& place,
               InputErrors& errors) {
  if (values.empty()) return;
  const auto is_count = [&](const char* key) {
    return values.at(key) == std::floor(values.at(key)) && std::abs(values.at(key)) <= kMaxCount;
  };
  if (values.size() < 3 || !is_count("servers") || !is_count("queue_capacity"))
    return errors.add(place,
                      "a queue needs all of servers, service_rate and queue_capacity, the first and the last "
                      "as whole numbers");
  size.queue = Queue{static_cast<int>(values.at("servers")), values.at("service_rate"),
                     static_cast<int>(values.at("queue_capacity"))};
}

template <class Type>
std::vector<Type> read_types(const Sheet& sheet, const TableOptions& options, const TypeTable<Type>& table) {
  const Columns columns = find_columns(sheet, table);
  const std::vector<int> rows = columns.data_rows(options.text);
  if (rows.size() > table.most)
    sheet.refuse(fmt::format("{} types are more than the limit of {}", rows.size(), table.most));
  refuse_other_numbers(columns, rows, table.noun, table.headings);
  columns.tell_read(options.text);

  std::vector<std::pair<const Key<Type>*, int>> values;
  NumberReader numbers(sheet, options);
  for (const Key<Type>& key : table.keys) {
    const std::optional<int> column = columns.column(key.name);
    if (!column || key.name == std::string_view("name")) continue;
    values.emplace_back(&key, *column);
    for (const int row : rows) numbers.study(row, *column);
  }
  numbers.settle();

  InputErrors errors;
  std::vector<Type> types;
  for (const int row : rows) {
    Type type;
    if (const std::optional<int> column = columns.column("name")) type.name = sheet.label(row, *column);
    if (!type.name.empty() && std::ranges::count(types, type.name, &Type::name) > 0)
      errors.add(sheet.place(row),
                 fmt::format("{} is also the name of an earlier type", in_quotes(type.name)));
    std::map<std::string, double> queue;
    for (const auto& [key, column] : values) {
      const Gap gap = gap_of(sheet.at(row, column));
      const bool of_queue = key->type() == KeyType::special;
      if (gap == Gap::unreachable && key->role == KeyRole::limit) continue;  // "inf" lifts it.
      if (gap == Gap::missing && !key->may_be_null() && !of_queue)
        errors.add(sheet.place(row, column), fmt::format("{} is empty; fill it in", key->name));
      const std::optional<double> value = numbers.read_crisp(row, column, errors);
      if (value && of_queue) queue[key->name] = *value;
      if (value && !of_queue) key->set(type, *value);
    }
    if constexpr (std::is_same_v<Type, HubSize>) set_queue(type, queue, sheet.place(row), errors);
    if (errors.empty()) table.check(type, sheet.place(row) + ": " + table.noun, errors);
    types.push_back(type);
  }
  errors.throw_if_any(sheet.source);
  return types;
}

}  // namespace

std::vector<VehicleType> read_vehicle_table(const Sheet& sheet, const TableOptions& options) {
  return read_types<VehicleType>(
      sheet, options,
      {"vehicle", vehicle_keys(), "capacity", "tour money amount",
       "the headings are name, capacity, cost (for each use), link_factor and emission", kMaxVehicleTypes,
       check_vehicle_type});
}

std::vector<HubSize> read_size_table(const Sheet& sheet, const TableOptions& options) {
  return read_types<HubSize>(
      sheet, options,
      {"size", hub_size_keys(), "capacity cost servers", "hub money amount",
       "the headings are name, capacity, cost, handling_cost, jobs, servers, service_rate and queue_capacity",
       kMaxHubSizes, check_hub_size});
}

}  // namespace hubfront
