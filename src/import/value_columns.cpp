// Says which columns of a long table hold its values.
#include <fmt/format.h>

#include <algorithm>

#include "import/pair_table.hpp"

namespace hubfront {
namespace {

/// What a heading says that its numbers are. The first four are in the order of PairQuantity.
enum class Measure { flow, unit_cost, link_cost, time, cost, distance, unknown, description };

/// A heading with any other word is unknown, because that word may make it a part of the whole.
Measure measure_of(const Heading& heading, int column) {
  const auto fits = [&](const char* patterns, const char* harmless) {
    return heading.fit(patterns, fmt::format("{} mean date scale value low min mode high max", harmless))
        .has_value();
  };
  // "Number of trips" is a flow, and "trip number" is not. pandas and R put the numbers of the rows first.
  const bool is_identifier = !heading.terms().empty() && heading.terms().back() == "id";
  const bool numbers_rows = column == 0 && (heading.text().empty() || heading.has("unnamed"));
  if (is_identifier || numbers_rows || heading.has("lat lon long x y name type rank share") ||
      heading.fit("date|origin|destination", "id node place area site stop time"))
    return Measure::description;
  if (fits("flow|amount|w", "amount clock id t")) return Measure::flow;
  if (fits("unit cost", "money")) return Measure::unit_cost;
  if (fits("link cost|fixed cost|g", "link fixed money")) return Measure::link_cost;
  if (fits("cost|money|c", "travel money")) return Measure::cost;
  if (fits("distance|km", "travel km m")) return Measure::distance;
  return fits("time|clock|min|t", "travel clock h s") ? Measure::time : Measure::unknown;
}

/// A column that is empty so far may have numbers further down.
bool holds_numbers(const Columns& columns, int column) {
  constexpr int kRowsSampled = 200;
  const Sheet& sheet = columns.sheet();
  int balance = 0;
  for (int row = columns.first_row(); row < std::min(sheet.rows(), columns.first_row() + kRowsSampled); ++row)
    balance += is_word(sheet.at(row, column)) ? -1 : sheet.at(row, column).empty() ? 0 : 1;
  return balance > 0 || (balance == 0 && !columns.heading(column).text().empty());
}

/// The columns of numbers, without those whose headings say that they hold something else.
std::vector<int> possible_columns(const Columns& columns, PairQuantity quantity) {
  const std::vector<int> unread = columns.unread();
  const bool has_bounds =
      std::ranges::any_of(unread, [&](int column) { return columns.heading(column).fuzzy_part() == "high"; });
  std::map<Measure, std::vector<int>> found;
  for (const int column : unread) {
    // Without an upper bound, "min" is minutes and "mode" is the means of transport.
    const Heading& heading = columns.heading(column);
    const bool is_part = has_bounds && heading.fit("low|min|mode|high|max", "value");
    // The only other column is taken even if it has no numbers, so that its cells get the messages.
    if ((unread.size() == 1 || holds_numbers(columns, column)) &&
        (is_part || !heading.fit("mode|transport mode")))
      found[is_part ? Measure::unknown : measure_of(heading, column)].push_back(column);
  }
  std::vector<int> possible = found[static_cast<Measure>(quantity)];
  for (const Measure measure : {Measure::cost, Measure::distance}) {
    if (possible.empty() && (quantity == PairQuantity::unit_cost || quantity == PairQuantity::link_cost))
      possible = found[measure];
  }
  // A column that has the very name of the table wins over those that are unknown.
  constexpr std::array kOwnNames{"flow", "unitcost", "linkcost", "traveltime"};
  if (!has_bounds && possible.size() == 1 &&
      heading_key(columns.heading(possible[0]).text()) == kOwnNames[static_cast<int>(quantity)])
    return possible;
  possible.insert(possible.end(), found[Measure::unknown].begin(), found[Measure::unknown].end());
  return possible;
}

}  // namespace

std::vector<int> find_value_columns(Columns& columns, const PairContext& context) {
  const TableChoices& choices = context.choices;
  if (choices.repeats == Repeats::count) return {};
  const auto refuse = [&](const char* cause) {
    columns.refuse(fmt::format("{}; {}; name the one to read with {}{}", cause, columns.listing(),
                               choices.column_flag("value"),
                               context.quantity == PairQuantity::flow
                                   ? ", or count the rows with " + choices.flag("repeats", "count")
                                   : ""));
  };
  if (std::ranges::none_of(std::array{"value", "low", "mode", "high"},
                           [&](const char* key) { return columns.is_chosen(key); })) {
    const std::vector<int> possible = possible_columns(columns, context.quantity);
    // The stem of "flow_low" is "flow". Bounds that have a stem belong only to a column of that name.
    std::set<std::vector<std::string>> stems;
    std::vector<std::string> plain_terms;
    for (const int column : possible) {
      const std::string part = columns.heading(column).fuzzy_part();
      const bool is_minutes = possible.size() == 1 && !columns.heading(column).mentions("low high");
      columns.adopt(column, part.empty() || is_minutes ? "value" : part);
      const std::vector<std::string> stem =
          columns.heading(column).terms_without("low min mode high max mean value");
      if (part.empty()) {
        plain_terms = stem;
      } else {
        stems.insert(stem);
      }
    }
    const bool have_one_stem =
        stems.size() == 1 && (plain_terms.empty() || stems.begin()->empty() || stems.contains(plain_terms));
    const bool is_fuzzy =
        possible.size() == 3 && have_one_stem && columns.column("low") && columns.column("high");
    if (possible.size() != 1 && !is_fuzzy)
      refuse(stems.size() == 1 && possible.size() == 2
                 ? "a fuzzy value needs all three columns: low, mode and high"
                 : "no one column is known to hold the values");
  }
  const std::optional<int> low = columns.column("low");
  const std::optional<int> mode = columns.column("mode") ? columns.column("mode") : columns.column("value");
  const std::optional<int> high = columns.column("high");
  if (!mode || low.has_value() != high.has_value())
    refuse("a fuzzy value needs all three columns: low, mode and high");
  return low && high ? std::vector{*low, mode.value_or(0), *high} : std::vector{mode.value_or(0)};
}

}  // namespace hubfront
