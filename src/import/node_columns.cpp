// Says what each column of a table of nodes is.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "import/node_table.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr const char* kPlaceTerms = "node place site stop hub";

Vocabulary node_vocabulary() {
  Vocabulary vocabulary{
      {{"geometry", "geometry"}},
      fmt::format("{} area coordinate mean money amount km clock h s m date scale", kPlaceTerms)};
  for (const Key<Node>& key : node_keys()) {
    // "Delivery area" and "Pickup date" are no demand.
    const char* harmless = is_among(key.name, "collect deliver") ? "amount mean scale" : nullptr;
    if (key.name != std::string_view("name"))
      vocabulary.meanings.push_back({key.name, key.headings, key.type() == KeyType::fuzzy, harmless});
  }
  return vocabulary;
}

std::optional<int> fit_of_name(const Heading& heading) {
  return heading.fit(find_key(node_keys(), "name")->headings, kPlaceTerms);
}

bool names_identifiers(const Heading& heading) {
  return (!heading.terms().empty() && heading.terms().back() == "id") ||
         heading.fit("id|node|place|area|site|stop", "id node place area site stop");
}

/// For a table that has nothing but the labels of its nodes, or no headings.
Columns plain_columns(const Sheet& sheet, const TableChoices& choices) {
  for (int row = 0; row < std::min(sheet.rows(), kMostTitleRows) && !has_figure(sheet, row); ++row) {
    Columns columns(sheet, row, choices);
    const auto is_label = [&](int column) {
      return fit_of_name(columns.heading(column)) || names_identifiers(columns.heading(column));
    };
    if (columns.count() == sheet.width(row) && std::ranges::any_of(columns.unread(), is_label))
      return columns;
  }
  Columns headless(sheet, 0, choices, true);
  if (!choices.columns.empty()) return headless;
  sheet.refuse(fmt::format("no row has a heading of a node table, such as {}; {}, and {} says what one is",
                           fmt::join(node_key_names(), ", "), headless.listing(),
                           choices.column_flag("KEY", "NUMBER")));
}

/// The literature on location-routing calls the running cost of a depot its opening cost.
void refuse_lone_opening_cost(const Columns& columns, const TableChoices& choices) {
  const std::optional<int> column = columns.column("opening_cost");
  if (!column || columns.is_chosen("opening_cost") || columns.column("closing_cost") ||
      !columns.fuzzy_columns("hub_cost").empty() || columns.heading(*column).text() == "opening_cost")
    return;
  const std::string heading = printable(columns.heading(*column).text());
  columns.refuse(
      fmt::format("{} may be paid once, or be the cost of a hub in every period; give {} for the first, or "
                  "{} for the second",
                  columns.title(*column), choices.column_flag("opening_cost", heading),
                  choices.column_flag("hub_cost", heading)));
}

}  // namespace

Columns find_node_columns(const Sheet& sheet, const TableChoices& choices) {
  static const Vocabulary vocabulary = node_vocabulary();
  const std::optional<Columns> found = Columns::find(sheet, vocabulary, choices);
  Columns columns = found ? *found : plain_columns(sheet, choices);
  // R calls a column of row numbers "X".
  if (columns.column("x") == 0 && !columns.column("y") && !columns.is_chosen("x")) columns.release("x");
  if (columns.column("lat") || columns.column("x")) columns.release("geometry");
  refuse_lone_opening_cost(columns, choices);
  for (const Key<Node>& key : node_keys()) {
    if (key.type() != KeyType::fuzzy || columns.fuzzy_columns(key.name).size() != 1 ||
        columns.is_chosen(key.name))
      continue;
    const int own = columns.fuzzy_columns(key.name)[0];
    for (const int other : columns.unread()) {
      const std::string text = heading_key(columns.heading(other).text());
      const std::string stem = heading_key(columns.heading(own).text());
      if (!text.starts_with(stem) || Heading(text.substr(stem.size())).fuzzy_part().empty()) continue;
      columns.refuse(
          fmt::format("{} may be a bound of {}; write a space before its last word, name it with {}, or "
                      "leave it out with {}",
                      columns.title(other), columns.title(own),
                      choices.column_flag(fmt::format("{}.low", key.name)), choices.column_flag(key.name)));
    }
  }
  return columns;
}

std::vector<KeyColumn> find_key_columns(Columns& columns, const std::vector<int>& rows) {
  const auto labels_of = [&](int column) {
    Labels labels;
    for (const int row : rows) labels.push_back(columns.sheet().text(row, column));
    return labels;
  };
  const auto has_words = [&](int column) {
    return std::ranges::any_of(rows, [&](int row) { return is_word(columns.sheet().at(row, column)); });
  };
  // Each list is in the order of preference. "name" is better than "city", and that than "country name".
  std::multimap<std::tuple<int, bool, bool>, int> names;
  std::multimap<std::pair<KeyColumn::Kind, bool>, int> distinct;
  for (const int column : columns.unread()) {
    const Heading& heading = columns.heading(column);
    const bool is_distinct = are_distinct(labels_of(column));
    const std::optional<int> others = fit_of_name(heading);
    if (others && (has_words(column) || heading.has("name")) &&
        (is_distinct || (others == 0 && !heading.has("area"))))
      names.emplace(std::tuple(*others + (heading.has("area") ? 1 : 0), !heading.has("name"), !is_distinct),
                    column);
    if (is_distinct && !columns.is_chosen("id"))
      distinct.emplace(std::pair(names_identifiers(heading) ? KeyColumn::identifier : KeyColumn::other,
                                 !has_words(column)),
                       column);
  }
  if (const std::optional<int> id = columns.column("id")) {
    if (!are_distinct(labels_of(*id)))
      columns.refuse(fmt::format("{} cannot identify the nodes, as it has an empty cell or a label twice",
                                 columns.title(*id)));
    distinct.emplace(std::pair(KeyColumn::identifier, false), *id);
  }
  // With no heading for the names, they are the words that lead the rows, or else the identifiers.
  for (const auto& [rank, column] : distinct) {
    const bool leads = !rank.second && column <= columns.sheet().first_column(rows[0]) + 1;
    if (rank.first == KeyColumn::identifier || leads)
      names.emplace(std::tuple(kMaxColumns, rank.first == KeyColumn::identifier, false), column);
  }
  if (!columns.is_chosen("name") && !names.empty()) columns.adopt(names.begin()->second, "name");

  std::vector<KeyColumn> keys;
  for (const auto& [rank, column] : distinct) {
    const bool is_name = column == columns.column("name");
    if (rank.first == KeyColumn::identifier && !columns.column("id") &&
        !(is_name && fit_of_name(columns.heading(column)) && has_words(column)))
      columns.adopt(column, "id");
    if (!is_name) keys.push_back({rank.first, columns.title(column), labels_of(column)});
  }
  return keys;
}

}  // namespace hubfront
