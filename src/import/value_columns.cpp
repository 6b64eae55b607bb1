#include "import/value_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

struct ValueWords {
  const char* noun;
  std::array<const char*, 3> tiers;  ///< Patterns, from the surest to the vaguest.
  const char* foreign;               ///< The terms of other quantities.
};

/// In the order of PairQuantity.
constexpr std::array<ValueWords, 4> kValueWords{{
    {"flows", {"flow*", "amount*|value*|w", ""}, "cost distance km time money"},
    {"unit costs", {"unit cost*", "cost*|value*|c", "distance*|km*"}, "link fixed"},
    {"link costs", {"link cost*|fixed cost*", "cost*|value*|g", "distance*|km*"}, "unit"},
    {"travel times", {"time*", "clock|min|value*|t", ""}, "cost flow amount distance km"},
}};

constexpr const char* kHarmlessToValues =
    "travel mean money km clock min h s amount date scale value low mode high max";
/// These describe a row, so they are never its value.
constexpr const char* kDescribingTerms = "id rank share lat lon long x y name type";
constexpr int kValuesSampled = 200;

class ValueChooser {
 public:
  ValueChooser(Columns& columns, const PairContext& context)
      : columns_(columns),
        sheet_(columns.sheet()),
        context_(context),
        words_(kValueWords[static_cast<int>(context.quantity)]) {
    for (const int column : columns.unknown()) {
      if (holds_numbers(column) && !numbers_its_rows(column)) numeric_.push_back(column);
    }
  }

  std::vector<int> choose() {
    if (context_.choices.repeats == Repeats::count) return {};
    if (columns_.column("low") || columns_.column("high") || columns_.column("mode")) return chosen_parts();
    if (const std::optional<int> chosen = columns_.column("value")) return {*chosen};
    if (const std::optional<std::array<int, 2>> bounds = find_bounds())
      return adopt({(*bounds)[0], mode_between(*bounds), (*bounds)[1]});
    return adopt({crisp_column(numeric_)});
  }

 private:
  [[nodiscard]] const Heading& heading(int column) const { return columns_.heading(column); }
  [[nodiscard]] int last_sampled() const {
    return std::min(sheet_.rows(), columns_.first_row() + kValuesSampled);
  }

  /// A column that is empty so far may have numbers further down.
  [[nodiscard]] bool holds_numbers(int column) const {
    int balance = 0;
    for (int row = columns_.first_row(); row < last_sampled(); ++row)
      balance += is_word(sheet_.at(row, column)) ? -1 : sheet_.at(row, column).text.empty() ? 0 : 1;
    return balance > 0 || (balance == 0 && !heading(column).text().empty());
  }

  /// As the first column of pandas and R does.
  [[nodiscard]] bool numbers_its_rows(int column) const {
    return column == 0 && (heading(0).text().empty() || heading(0).has("unnamed x")) && columns_.count() > 3;
  }

  /// The tier of the heading and its count of strange words, where it names this table's quantity.
  [[nodiscard]] std::optional<std::pair<int, int>> rank(int column) const {
    const Heading& own = heading(column);
    // "Number of trips" is no identifier, but "trip number" and "start time" are no values.
    const bool is_identifier = !own.terms().empty() && own.terms().back() == "id";
    const bool is_of_one_end = own.has("origin") != own.has("destination") && !own.has("distance");
    if (own.has(words_.foreign) || own.has("rank share") || is_identifier || is_of_one_end)
      return std::nullopt;
    for (int tier = 0; tier < 3; ++tier) {
      if (const std::optional<Fit> fit = own.fit(words_.tiers[tier], std::string(kHarmlessToValues) + " id"))
        return std::pair(tier, fit->strangers);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> stem(int column) const {
    return heading(column).terms_without("low min mode high max");
  }

  /// The columns of the low and the high values. "min" alone is more likely minutes.
  [[nodiscard]] std::optional<std::array<int, 2>> find_bounds() const {
    const bool any_named =
        std::ranges::any_of(numeric_, [&](int column) { return rank(column).has_value(); });
    std::optional<int> lone;
    for (const int low : numeric_) {
      const bool is_ours = stem(low).empty() || rank(low) || !any_named;
      if (is_ours && heading(low).mentions("low high")) lone = low;
      if (!is_ours || fuzzy_part(heading(low)) != "low") continue;
      for (const int high : numeric_) {
        if (fuzzy_part(heading(high)) == "high" && stem(high) == stem(low)) return std::array{low, high};
      }
    }
    if (lone) refuse("a fuzzy value needs all three columns: low, mode and high");
    return std::nullopt;
  }

  /// A column called "mode" may also be that of the means of transport, which will not lie between the
  /// bounds.
  [[nodiscard]] int mode_between(const std::array<int, 2>& bounds) const {
    std::vector<int> candidates;
    for (const int column : numeric_) {
      const bool is_mode =
          fuzzy_part(heading(column)) == "mode" && (stem(column).empty() || stem(column) == stem(bounds[0]));
      const bool is_plain =
          !heading(column).has("mode") &&
          (stem(bounds[0]).empty() ? rank(column).has_value() : stem(column) == stem(bounds[0]));
      if (column != bounds[0] && column != bounds[1] && (is_mode || is_plain)) candidates.push_back(column);
    }
    const auto strays = [&](int column) {
      for (int row = columns_.first_row(); row < last_sampled(); ++row) {
        const auto number = [&](int at) { return parse_number(sheet_.at(row, at).text); };
        if (number(bounds[0]) && number(bounds[1]) &&
            (number(column) < number(bounds[0]) || number(column) > number(bounds[1])))
          return true;
      }
      return false;
    };
    if (candidates.size() > 1) std::erase_if(candidates, strays);
    if (candidates.size() != 1)
      refuse(
          fmt::format("a fuzzy value needs all three columns, and no one column is known to hold the mode "
                      "between {} and {}",
                      columns_.title(bounds[0]), columns_.title(bounds[1])));
    return candidates[0];
  }

  [[nodiscard]] int crisp_column(std::vector<int> candidates) const {
    // A column wins if no other is as good in both its tier and its plainness.
    const auto beats = [&](int a, int b) {
      const auto [own, other] = std::pair(rank(a), rank(b));
      return own && (a == b || !other ||
                     (own->first <= other->first && own->second <= other->second && own != other) ||
                     (own == other && heading(a).terms().size() == 1 && heading(b).terms().size() > 1 &&
                      heading(b).has(heading(a).terms()[0]) && own->first == 0));
    };
    for (const int column : candidates) {
      if (std::ranges::all_of(candidates, [&](int other) { return beats(column, other); })) return column;
    }
    const bool any_named =
        std::ranges::any_of(candidates, [&](int column) { return rank(column).has_value(); });
    const auto describes_row = [&](int column) {
      const Heading& own = heading(column);
      return own.has(kDescribingTerms) || own.fit("date|mode*", "") ||
             own.has("origin") != own.has("destination");
    };
    std::erase_if(candidates, describes_row);
    const std::vector<int> all = columns_.unknown();
    // The only other column is taken even if it has no numbers, so that its cells get the messages.
    if (all.size() == 1 && !heading(all[0]).has("mode date")) candidates = all;
    if (candidates.size() > 1 && !any_named)
      std::erase_if(candidates, [&](int column) {
        return heading(column).has(std::string(words_.foreign) + " time clock");
      });
    if (any_named || candidates.size() != 1)
      refuse(fmt::format("no one column is known to hold the {}", words_.noun));
    if (describes_row(candidates[0]) || heading(candidates[0]).has(words_.foreign) ||
        heading(candidates[0]).has("flow time clock"))
      context_.tell(Severity::warning, sheet_.source,
                    fmt::format("{} is taken for the {}, as no other column can hold them",
                                columns_.title(candidates[0]), words_.noun));
    return candidates[0];
  }

  [[nodiscard]] std::vector<int> chosen_parts() const {
    const std::optional<int> low = columns_.column("low");
    const std::optional<int> mode =
        columns_.column("mode") ? columns_.column("mode") : columns_.column("value");
    const std::optional<int> high = columns_.column("high");
    if (!low || !mode || !high)
      columns_.refuse(
          fmt::format("a fuzzy value needs a {} for all three: low, mode and high", flags::kColumn));
    return {*low, *mode, *high};
  }

  std::vector<int> adopt(const std::vector<int>& values) {
    std::vector<std::string> titles;
    for (const int column : values) {
      columns_.adopt(column, "value " + std::to_string(column));
      titles.push_back(columns_.title(column));
    }
    if (numeric_.size() > values.size())
      context_.tell(Severity::note, sheet_.source,
                    fmt::format("the {} are taken from {}; {} names another column", words_.noun,
                                listed(titles, "and"), context_.choices.column_flag("value")));
    return values;
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    const TableChoices& choices = context_.choices;
    columns_.refuse(fmt::format("{}; {}; name the one to read with {}{}", cause, columns_.listing(),
                                choices.column_flag("value"),
                                context_.quantity == PairQuantity::flow
                                    ? ", or count the rows with " + choices.flag("repeats", "count")
                                    : ""));
  }

  Columns& columns_;
  const Sheet& sheet_;
  const PairContext& context_;
  const ValueWords& words_;
  std::vector<int> numeric_;
};

}  // namespace

std::vector<int> choose_value_columns(Columns& columns, const PairContext& context) {
  return ValueChooser(columns, context).choose();
}

}  // namespace hubfront
