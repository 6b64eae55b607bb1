#include "import/node_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// The headings of a table of nodes: those of the keys of a node, an identifier, and a point in one cell.
Vocabulary node_vocabulary() {
  Vocabulary vocabulary{
      {{"id", "id", Meaning::label}, {"geometry", "geometry|lat lon|lat long"}},
      "node place area site stop hub coordinate mean money amount km clock h s m date scale"};
  for (const Key<Node>& key : node_keys()) {
    if (key.name == std::string_view("name")) {
      vocabulary.meanings.insert(vocabulary.meanings.begin(), {key.name, key.headings, Meaning::label});
    } else {
      vocabulary.meanings.push_back(
          {key.name, key.headings, key.type() == KeyType::fuzzy ? Meaning::fuzzy : Meaning::single});
    }
  }
  return vocabulary;
}

std::optional<Labels> distinct_labels(const Sheet& sheet, const std::vector<int>& rows, int column) {
  Labels labels;
  for (const int row : rows) labels.emplace_back(sheet.at(row, column).text);
  const std::set<std::string> seen(labels.begin(), labels.end());
  return seen.size() == rows.size() && !seen.contains("") ? std::optional(labels) : std::nullopt;
}

bool names_identifiers(const Heading& heading) {
  return (!heading.terms().empty() && heading.terms().back() == "id") ||
         heading.fit("id|node|place|area|site|stop", "id node place area site stop");
}

}  // namespace

Columns find_node_columns(const Sheet& sheet, const TableChoices& choices) {
  static const Vocabulary vocabulary = node_vocabulary();
  std::optional<Columns> columns = Columns::find(sheet, vocabulary, choices);
  if (!columns) {
    sheet.refuse(fmt::format("no row has a heading of a node table, such as {}; {}, and {} says what one is",
                             fmt::join(node_key_names(), ", "), Columns(sheet, 0, choices, true).listing(),
                             choices.column_flag("KEY", "NUMBER")));
  }
  // R calls a column of row numbers "X".
  if (columns->column("x").has_value() != columns->column("y").has_value() && columns->column("x") == 0 &&
      !columns->is_chosen("x"))
    columns->release("x");
  if (columns->column("lat") || columns->column("x")) columns->release("geometry");
  return *columns;
}

std::vector<KeyColumn> find_key_columns(Columns& columns, const std::vector<int>& rows,
                                        const TextOptions& options) {
  const Sheet& sheet = columns.sheet();
  for (const char* key : {"name", "id"}) {
    if (!columns.is_chosen(key)) columns.release(key);
  }
  const auto has_words = [&](int column) {
    return std::ranges::any_of(rows, [&](int row) {
      return !looks_numeric(sheet.at(row, column)) && !sheet.at(row, column).text.empty();
    });
  };
  std::vector<std::pair<int, KeyColumn>> keys;
  for (const int column : columns.unknown()) {
    std::optional<Labels> labels = distinct_labels(sheet, rows, column);
    if (labels && !columns.is_chosen("id"))
      keys.push_back({column,
                      {names_identifiers(columns.heading(column)) ? KeyColumn::identifier : KeyColumn::other,
                       columns.title(column), std::move(*labels)}});
  }
  if (const std::optional<int> id = columns.column("id")) {
    std::optional<Labels> labels = distinct_labels(sheet, rows, *id);
    if (!labels)
      columns.refuse(fmt::format("{} cannot identify the nodes, as it has an empty cell or a label twice",
                                 columns.title(*id)));
    keys.push_back({*id, {KeyColumn::identifier, columns.title(*id), std::move(*labels)}});
  }

  // "name" is better than "city", and that than "country name", which may also have a name twice.
  std::vector<std::tuple<bool, int, bool, Fit, int>> names;
  for (const int column : columns.unknown()) {
    const Heading& heading = columns.heading(column);
    const std::optional<Fit> fit =
        heading.fit("name*|place|site|stop|hub|node|area", "node place site stop hub");
    const bool is_distinct = distinct_labels(sheet, rows, column).has_value();
    const bool is_plain = fit && fit->strangers == 0 && !heading.has("area");
    if (fit && (has_words(column) || heading.has("name")) && (is_plain || is_distinct))
      names.emplace_back(!is_plain, fit->strangers, !is_distinct && !heading.has("name"), *fit, column);
  }
  if (!columns.is_chosen("name") && !names.empty())
    columns.adopt(std::get<4>(std::ranges::min(names)), "name");
  std::erase_if(keys, [&](const auto& key) { return key.first == columns.column("name"); });
  const auto id = std::ranges::min_element(
      keys, {}, [&](const auto& key) { return std::pair(key.second.kind, !has_words(key.first)); });
  const bool has_id = id != keys.end() && id->second.kind == KeyColumn::identifier;
  if (has_id) columns.adopt(id->first, "id");
  if (!columns.is_chosen("name") && names.empty()) {
    const auto worded = std::ranges::find_if(keys, [&](const auto& key) { return has_words(key.first); });
    if (worded != keys.end() && worded->second.kind == KeyColumn::other &&
        worded->first <= sheet.first_column(rows[0]) + 1) {
      columns.adopt(worded->first, "name");
      options.tell(Severity::note,
                   fmt::format("{}: {} is taken for the names", sheet.source, worded->second.title));
    } else if (has_id) {
      columns.adopt(id->first, "name");
    }
  }
  std::vector<KeyColumn> result;
  for (auto& [column, key] : keys) {
    if (column != columns.column("name")) result.push_back(std::move(key));
  }
  return result;
}

}  // namespace hubfront
