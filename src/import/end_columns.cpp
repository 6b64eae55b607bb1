// Finds the headings of a long table, and its columns of origins and destinations.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "import/pair_table.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// The columns of the origin and the destination.
using Ends = std::array<int, 2>;
constexpr std::array<const char*, 2> kEndKeys{"origin", "destination"};
constexpr const char* kEndTerms = "origin destination o d i j";
constexpr const char* kLabelTerms = "id name node place area site stop hub";

/// The different labels in the first rows of a column.
Labels sampled_labels(const Columns& columns, int column) {
  constexpr int kRowsSampled = 3000;
  const Sheet& sheet = columns.sheet();
  std::set<std::string> labels;
  for (int row = columns.first_row(); row < std::min(sheet.rows(), columns.first_row() + kRowsSampled);
       ++row) {
    const std::string label = sheet.text(row, column);
    if (sheet.filled(row) > 1 && !label.empty() && as_total(label) == TotalLabel::no) labels.insert(label);
  }
  return {labels.begin(), labels.end()};
}

bool is_fraction(const std::string& label) {
  return parse_number(label).value_or(0) != std::floor(parse_number(label).value_or(0));
}

/// "zone1" and "zone2", or what R and pandas call the second column when they make a matrix long.
bool are_first_and_second(const Columns& columns, int first) {
  const std::string one = heading_key(columns.heading(first).text());
  const std::string two = heading_key(columns.heading(first + 1).text());
  const bool are_numbered = one.ends_with('1') && two == one.substr(0, one.size() - 1) + '2';
  const bool name_places =
      columns.heading(first).fit("place|node|area|site|stop|id|name|variable", kLabelTerms).has_value();
  // A Series with two levels that have no names is written as ",,0".
  const Sheet& sheet = columns.sheet();
  const bool is_series = two.empty() && columns.count() == 3 && !columns.heading(2).text().empty() &&
                         sheet.filled(columns.first_row()) > 1 && !is_word(sheet.at(columns.first_row(), 2));
  return (are_numbered && name_places) || two == "variable" || two == "level1" || is_series;
}

/// The columns whose headings say which end they are. With `other_words`, those may be such as "ship from",
/// but the column must then hold names, as "trucks to" does not.
std::vector<int> columns_of_end(const Columns& columns, int end, bool other_words) {
  if (columns.is_chosen(kEndKeys[end])) return columns.fuzzy_columns(kEndKeys[end]);
  std::vector<int> found = columns.unread();
  std::erase_if(found, [&](int column) {
    const Heading& heading = columns.heading(column);
    if (heading.fit(end == 0 ? "origin|o|i" : "destination|d|j", kLabelTerms)) return false;
    const auto is_name = [](const std::string& label) { return !is_figure({label}); };
    return !other_words || !heading.has(kEndKeys[end]) || heading.has(kEndKeys[1 - end]) ||
           !std::ranges::all_of(sampled_labels(columns, column), is_name);
  });
  return found;
}

/// The pairs of columns that the flags or the headings name as the two ends.
std::vector<Ends> named_ends(const Columns& columns) {
  std::vector<Ends> pairs;
  for (const bool other_words : {false, true}) {
    const std::vector<int> origins = columns_of_end(columns, 0, other_words);
    const std::vector<int> destinations = columns_of_end(columns, 1, other_words);
    // Of several, only those go together whose headings differ in nothing but the end.
    for (const int from : origins) {
      for (const int to : destinations) {
        const bool are_twins =
            columns.heading(from).terms_without(kEndTerms) == columns.heading(to).terms_without(kEndTerms);
        if (are_twins || (origins.size() == 1 && destinations.size() == 1)) pairs.push_back({from, to});
      }
    }
    if (!pairs.empty() || columns.is_chosen("origin") || columns.is_chosen("destination")) return pairs;
  }
  for (int first = 0; first + 1 < columns.count(); ++first) {
    if (!are_first_and_second(columns, first)) continue;
    pairs.push_back(columns.heading(first).has("destination") ? Ends{first + 1, first}
                                                              : Ends{first, first + 1});
  }
  return pairs;
}

/// The would-be headings may be a row of data, the labels of a matrix with places such as Start and End, or a
/// banner over such labels.
bool are_headings(const Columns& columns, const Ends& ends, const PairContext& context) {
  const Sheet& sheet = columns.sheet();
  const int edge = sheet.first_column(columns.first_row());
  for (int end = 0; end < 2; ++end) {
    const std::string& text = columns.heading(ends[end]).text();
    if (columns.is_chosen(kEndKeys[end]) &&
        name_key(context.choices.columns.at(kEndKeys[end])) == name_key(text))
      continue;
    const auto is_in = [&](int column) {
      return column != ends[end] && std::ranges::count(sampled_labels(columns, column), text) > 0;
    };
    if (is_figure({text}) || context.known.contains(text) || is_in(ends[1 - end]) || is_in(edge))
      return false;
    if (columns.is_chosen(kEndKeys[end]) && has_figure(sheet, columns.header())) return false;
  }
  const auto is_filled = [&](int column) { return !sheet.at(columns.first_row(), column).empty(); };
  return is_filled(std::min(ends[0], ends[1])) || !is_filled(std::max(ends[0], ends[1]));
}

/// Of several pairs, such as the airports and their states, takes the one that names the nodes.
Ends choose_ends(const Columns& columns, std::vector<Ends> pairs, const PairContext& context) {
  const auto prefer = [&](const auto& test) {
    if (std::ranges::any_of(pairs, test)) std::erase_if(pairs, std::not_fn(test));
  };
  const auto size = [&](const Ends& ends) {
    return std::pair(sampled_labels(columns, ends[0]).size(), sampled_labels(columns, ends[1]).size());
  };
  prefer([&](const Ends& ends) {
    return context.known.contains_all(sampled_labels(columns, ends[0])) &&
           context.known.contains_all(sampled_labels(columns, ends[1]));
  });
  prefer([&](const Ends& ends) { return columns.heading(ends[0]).terms_without(kEndTerms).empty(); });
  // The same places may stand there by their identifiers and by their names.
  const auto stem = [&](const Ends& ends) {
    return columns.heading(ends[0]).terms_without(fmt::format("{} id name", kEndTerms));
  };
  const auto other = std::ranges::find_if(
      pairs, [&](const Ends& ends) { return stem(ends) != stem(pairs[0]) || size(ends) != size(pairs[0]); });
  if (other != pairs.end()) {
    columns.refuse(
        fmt::format("the places may be those of {} and {}, or those of {} and {}; choose with {} and {}",
                    columns.title(pairs[0][0]), columns.title(pairs[0][1]), columns.title((*other)[0]),
                    columns.title((*other)[1]), context.choices.column_flag("origin"),
                    context.choices.column_flag("destination")));
  }
  prefer([&](const Ends& ends) { return columns.heading(ends[0]).has("name"); });
  return pairs[0];
}

/// With no headings, a long table has three columns: two of labels, and the values.
bool is_plain_list(const Columns& columns, const PairContext& context) {
  const Sheet& sheet = columns.sheet();
  const int top = columns.header();
  if (columns.count() != 3 || sheet.filled(top) != 3 || !is_figure(sheet.at(top, 2))) return false;
  if (!is_figure(sheet.at(top, 0)) || !is_figure(sheet.at(top, 1)))
    return !is_figure(sheet.at(top, 0)) && !is_figure(sheet.at(top, 1));
  Labels labels = sampled_labels(columns, 0);
  for (const std::string& label : sampled_labels(columns, 1)) labels.push_back(label);
  int end = sheet.rows();
  while (end > top + 1 && is_word(sheet.first_cell(end - 1))) --end;  // Totals and remarks.
  if (std::ranges::any_of(labels, is_fraction) || sheet.width(end - 1) > 3) return false;
  // Three rows, or four that start with labels, may also be a matrix of three nodes.
  const Labels first{sheet.text(top, 0), sheet.text(top, 1), sheet.text(top, 2)};
  const auto is_label = [&](const std::string& text) {
    return counting_number(text).value_or(4) <= 3 || context.known.contains(text);
  };
  const bool may_be_matrix =
      end - top == 3 || (end - top == 4 && are_distinct(first) && std::ranges::all_of(first, is_label));
  if (!may_be_matrix || context.known.count.value_or(3) != 3) return true;
  const auto is_zero = [&](int i) { return parse_number(sheet.text(end - 3 + i, i)).value_or(0) == 0; };
  if (std::set(labels.begin(), labels.end()).size() > 3 || std::ranges::all_of(std::array{0, 1, 2}, is_zero))
    return false;
  sheet.refuse(fmt::format(
      "the numbers from {} on may be a matrix, or pairs with their values; say which with {} or =long",
      sheet.place(top), context.choices.flag("layout", "bare")));
}

}  // namespace

std::optional<Columns> find_end_columns(const Sheet& sheet, const PairContext& context) {
  constexpr int kMostHeadings = 500;
  const TableChoices& choices = context.choices;
  std::optional<Columns> found;
  std::vector<Ends> pairs;
  // A title may have the words "from" and "to" too, so the last such row above the data is taken.
  for (int row = 0; row + 1 < std::min(sheet.rows(), kMostTitleRows); ++row) {
    if (sheet.filled(row) > kMostHeadings || (found && has_figure(sheet, row))) break;
    const Columns columns(sheet, row, choices);
    const std::vector<Ends> named = named_ends(columns);
    const bool is_row_of_units = found && sheet.filled(row) == 1;
    if (named.empty() || is_row_of_units || !are_headings(columns, named[0], context)) continue;
    found = columns;
    pairs = named;
  }
  if (!found) {
    int top = 0;
    const auto is_title = [&](int row) {
      return is_comment(sheet, row) ||
             (sheet.width(row) < sheet.width(row + 1) && is_word(sheet.first_cell(row)));
    };
    while (top + 1 < std::min(sheet.rows(), kMostTitleRows) && (sheet.filled(top) == 1 || is_title(top)))
      ++top;
    const bool is_asked = choices.layout || !choices.columns.empty();
    found.emplace(sheet, top, choices, has_figure(sheet, top) || context.known.contains(sheet.text(top, 0)));
    if (!is_asked && !is_plain_list(*found, context)) return std::nullopt;
    // Headings that do not name the ends are no evidence that the first two columns hold them.
    const bool is_by_position = choices.layout || found->first_row() == top;
    pairs = {{found->column("origin").value_or(is_by_position ? 0 : -1),
              found->column("destination").value_or(is_by_position ? 1 : -1)}};
  }
  for (const auto& [key, said] : choices.columns) {
    if (!found->column(key))
      found->refuse(fmt::format("{} names no one column; {}", choices.column_flag(key, printable(said)),
                                found->listing()));
  }
  if (std::ranges::min(pairs[0]) < 0 || std::ranges::max(pairs[0]) >= found->count())
    found->refuse(context.long_table_advice() + "; " + found->listing());
  const Ends ends = pairs.size() == 1 ? pairs[0] : choose_ends(*found, pairs, context);
  for (int end = 0; end < 2; ++end) found->adopt(ends[end], kEndKeys[end]);
  return found;
}

}  // namespace hubfront
