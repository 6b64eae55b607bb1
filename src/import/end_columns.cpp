#include "import/end_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "import/totals.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

using EndPair = std::array<int, 2>;

constexpr std::array<const char*, 2> kEndKeys{"origin", "destination"};
constexpr const char* kEndTerms = "origin destination o d i j";
/// A column with one of these says something of a place, and does not name it.
constexpr const char* kAttributeTerms =
    "lat lon long x y geometry time clock date rank cost distance km flow amount share population pop type";
constexpr int kRowsSampled = 3000;
constexpr int kMostHeadings = 500;

std::set<std::string_view> sampled_labels(const Columns& columns, int column) {
  const Sheet& sheet = columns.sheet();
  std::set<std::string_view> labels;
  for (int row = columns.first_row(); row < std::min(sheet.rows(), columns.first_row() + kRowsSampled);
       ++row) {
    if (sheet.filled(row) > 1 && !sheet.at(row, column).text.empty())
      labels.insert(sheet.at(row, column).text);
  }
  return labels;
}

bool mostly_known(const Columns& columns, const EndPair& pair, const KnownPlaces& known) {
  return std::ranges::all_of(pair, [&](int column) {
    const std::set<std::string_view> labels = sampled_labels(columns, column);
    return 2 * std::ranges::count_if(labels, [&](std::string_view label) { return known.contains(label); }) >
           std::ssize(labels);
  });
}

bool is_row_of_data(const Sheet& sheet, int row, const KnownPlaces& known) {
  for (int column = sheet.first_column(row); column < sheet.width(row); ++column) {
    if (is_figure(sheet.at(row, column)) || known.contains(sheet.at(row, column).text)) return true;
  }
  return false;
}

/// Whether the would-be headings are labels of a matrix, whose places may well be called Start and End, or I
/// and J.
bool heads_a_matrix(const Columns& columns, const EndPair& pair, const KnownPlaces& known) {
  const Sheet& sheet = columns.sheet();
  const int next = columns.first_row();
  if (next == sheet.rows()) return false;
  if (sheet.at(next, pair[0]).text.empty() && sheet.width(next) > sheet.width(columns.header())) return true;
  const std::set<std::string_view> leads = sampled_labels(columns, sheet.first_column(next));
  const auto is_place = [&](int column) {
    return leads.contains(columns.heading(column).text()) || known.contains(columns.heading(column).text());
  };
  if (!is_word(sheet.at(next, pair[1])) && is_place(pair[0]) && is_place(pair[1])) return true;
  int places = 0;
  for (int column = 0; column < columns.count(); ++column) places += is_place(column) ? 1 : 0;
  const bool has_letters = columns.heading(pair[0]).text().size() == 1;
  return (places > 1 && 2 * places >= columns.count() - 1 && columns.count() > 3) ||
         (has_letters &&
          (std::min(pair[0], pair[1]) > 1 || std::abs(pair[1] - pair[0]) != 1 || columns.count() > 8));
}

/// The pairs of columns whose headings differ only in saying origin or destination, or else all such pairs.
std::vector<EndPair> pairs_by_words(const Columns& columns) {
  constexpr std::size_t kMostColumns = 30;
  std::array<std::vector<int>, 2> ends;
  for (int end = 0; end < 2; ++end) {
    if (const std::optional<int> chosen = columns.column(kEndKeys[end])) {
      ends[end] = {*chosen};
      continue;
    }
    for (const int column : columns.unknown()) {
      const Heading& heading = columns.heading(column);
      const bool is_letter = heading.fit(end == 0 ? "o|i" : "d|j", "id name node place area").has_value();
      if ((is_letter || (heading.has(kEndKeys[end]) && !heading.has(kEndKeys[1 - end]))) &&
          !heading.has(kAttributeTerms) && heading.terms().size() <= 5 && ends[end].size() < kMostColumns)
        ends[end].push_back(column);
    }
  }
  std::vector<EndPair> all;
  std::vector<EndPair> twins;
  for (const int from : ends[0]) {
    for (const int to : ends[1]) {
      // A single letter is such a heading only beside its fellow.
      if ((columns.heading(from).text().size() == 1) != (columns.heading(to).text().size() == 1) &&
          !columns.is_chosen("origin") && !columns.is_chosen("destination"))
        continue;
      all.push_back({from, to});
      if (columns.heading(from).terms_without(kEndTerms) == columns.heading(to).terms_without(kEndTerms))
        twins.push_back({from, to});
    }
  }
  return twins.empty() ? all : twins;
}

/// Whether two pairs of columns name the same places, one to one.
bool are_equivalent(const Columns& columns, const EndPair& a, const EndPair& b) {
  const Sheet& sheet = columns.sheet();
  std::array<std::unordered_map<std::string_view, std::string_view>, 2> partners;
  for (int row = columns.first_row(); row < sheet.rows(); ++row) {
    for (int end = 0; end < 2; ++end) {
      const std::string_view one = sheet.at(row, a[end]).text;
      const std::string_view other = sheet.at(row, b[end]).text;
      if (one.empty() || other.empty()) continue;
      if (partners[0].emplace(one, other).first->second != other ||
          partners[1].emplace(other, one).first->second != one)
        return false;
    }
  }
  return true;
}

/// Of several pairs, such as the airports and their states, takes those that name the nodes.
std::vector<EndPair> choose_pairs(const Columns& columns, std::vector<EndPair> pairs,
                                  const PairContext& context) {
  const auto narrow = [&](const auto& test) {
    if (pairs.size() > 1 && std::ranges::any_of(pairs, test)) std::erase_if(pairs, std::not_fn(test));
  };
  const auto all_equivalent = [&] {
    return std::all_of(pairs.begin() + 1, pairs.end(),
                       [&](const EndPair& pair) { return are_equivalent(columns, pairs[0], pair); });
  };
  narrow([&](const EndPair& pair) { return mostly_known(columns, pair, context.known); });
  if (!all_equivalent())
    narrow([&](const EndPair& pair) {
      return columns.heading(pair[0]).terms_without(kEndTerms).empty() &&
             columns.heading(pair[1]).terms_without(kEndTerms).empty();
    });
  if (!all_equivalent()) {
    throw Undecided(fmt::format(
        "{}: the places may be those of {} and {}, or those of {} and {}; choose with {} and {}; {}",
        columns.sheet().source, columns.title(pairs[0][0]), columns.title(pairs[0][1]),
        columns.title(pairs.back()[0]), columns.title(pairs.back()[1]), context.choices.column_flag("origin"),
        context.choices.column_flag("destination"), columns.listing()));
  }
  std::stable_partition(pairs.begin(), pairs.end(),
                        [&](const EndPair& pair) { return columns.heading(pair[0]).has("name"); });
  return pairs;
}

/// A table of two columns of labels and then the values, whose headings do not say so. It may have none at
/// all.
class UnnamedTable {
 public:
  UnnamedTable(const Sheet& sheet, const PairContext& context) : sheet_(sheet), context_(context) {
    while (top_ + 1 < std::min(sheet.rows(), kMostTitleRows) &&
           (sheet.filled(top_) == 1 || sheet.at(top_, 0).text.starts_with('#')))
      ++top_;
    const int second = std::min(top_ + 1, sheet.rows() - 1);
    first_ = sheet.first_column(second);
    // pandas and R put a column of row numbers first.
    const int width = std::max(sheet.width(top_), sheet.width(second));
    if (width - first_ > 3 && is_word(sheet.at(top_, first_ + 1)) &&
        counting_number(sheet.at(second, first_).text).value_or(2) <= 1 &&
        (sheet.at(top_, first_).text.empty() ||
         (is_word(sheet.at(top_, first_)) && sheet.fields(top_) + 1 == sheet.fields(second))))
      ++first_;
    width_ = width - first_;
  }

  [[nodiscard]] std::optional<EndColumns> find() const {
    const TableChoices& choices = context_.choices;
    const bool is_asked = choices.layout == TableLayout::long_table || !choices.columns.empty();
    if (width_ < (is_asked || choices.repeats == Repeats::count ? 2 : 3) && !is_asked) return std::nullopt;
    Columns columns(sheet_, top_, choices, !has_headings());
    const EndPair pair{columns.column("origin").value_or(first_),
                       columns.column("destination").value_or(first_ + 1)};
    if (std::max(pair[0], pair[1]) >= columns.count() || pair[0] == pair[1]) {
      if (!is_asked) return std::nullopt;
      columns.refuse(fmt::format("{}; {}", long_table_advice(choices), columns.listing()));
    }
    if (!is_asked && !is_long(columns, pair)) return std::nullopt;
    if (!columns.column("origin") || !columns.column("destination")) {
      context_.tell(Severity::note, sheet_.source,
                    fmt::format("no headings say origin and destination, so {} is taken for the origin and "
                                "{} for the destination; {} swaps them",
                                columns.title(pair[0]), columns.title(pair[1]), choices.flag("transpose")));
    }
    return EndColumns{columns, {pair}};
  }

 private:
  /// pandas calls a column of values that has no name "0".
  [[nodiscard]] bool has_headings() const {
    const SheetCell last = sheet_.at(top_, sheet_.width(top_) - 1);
    const std::string_view first = sheet_.at(top_, first_).text;
    if (!is_row_of_data(sheet_, top_, context_.known)) return width_ > 2 || !context_.known.labels.empty();
    if (is_word(last) && is_word({first}) && !context_.known.contains(last.text)) return true;
    if (last.text != "0" || !is_word({first}) || context_.known.contains(first)) return false;
    const Columns below(sheet_, top_, {});
    return (!context_.known.labels.empty() || first.starts_with("level_")) &&
           !sampled_labels(below, first_).contains(first);
  }

  [[nodiscard]] bool is_long(const Columns& columns, const EndPair& pair) const {
    const int rows = sheet_.rows() - columns.first_row();
    const std::set<std::string_view> origins = sampled_labels(columns, pair[0]);
    const std::set<std::string_view> destinations = sampled_labels(columns, pair[1]);
    const auto all_labels = [&](const auto& test) {
      return std::ranges::all_of(origins, test) && std::ranges::all_of(destinations, test);
    };
    if (rows == 0 || origins.empty() || destinations.empty() || heads_a_matrix_of_labels(columns))
      return false;
    const auto is_name = [](std::string_view label) { return !is_figure({label}); };
    const bool repeats = std::ssize(origins) < std::min(rows, kRowsSampled) - 1;
    // A matrix may have two columns of labels too, but it has each label once, and more than one column of
    // values.
    const auto is_worded = [](std::string_view label) { return is_word({label}); };
    if (all_labels(is_name) && std::ranges::any_of(destinations, is_worded)) {
      const std::set<std::string_view> values = sampled_labels(columns, first_ + width_ - 1);
      return width_ == 2 || ((width_ == 3 || repeats) && !std::ranges::all_of(values, is_worded));
    }
    const auto is_number = [](std::string_view label) {
      return parse_number(label).value_or(0.5) == std::floor(parse_number(label).value_or(0.5));
    };
    if (!all_labels(is_number) || (width_ > 3 && rows <= width_ + 2)) return false;
    for (int row = columns.first_row(); row < std::min(sheet_.rows(), kRowsSampled); ++row) {
      if (sheet_.at(row, pair[0]).text.empty() || sheet_.at(row, pair[1]).text.empty() ||
          sheet_.fields(row) < first_ + width_ || sheet_.width(row) > first_ + width_)
        return false;
    }
    const std::optional<int> count = context_.known.count;
    const bool counts_nodes = count && all_labels([&](std::string_view label) {
                                return counting_number(label).value_or(*count + 1) <= *count;
                              });
    const bool shares_labels =
        std::ranges::any_of(origins, [&](std::string_view label) { return destinations.contains(label); });
    const bool are_known = mostly_known(columns, pair, context_.known);
    if (!are_known && !counts_nodes && (count || !shares_labels)) return false;
    // Three headings over three rows may be the labels of a matrix.
    if (columns.first_row() > columns.header()) return rows != width_ || are_known;
    return rows > 4 || is_no_small_matrix(columns);
  }

  /// Whether the first row has the labels of a matrix's columns, and so is neither headings nor a pair.
  [[nodiscard]] bool heads_a_matrix_of_labels(const Columns& columns) const {
    if (sheet_.at(top_, first_).text.empty()) return true;
    if (columns.first_row() == top_) return false;
    const std::string_view last = sheet_.at(top_, sheet_.width(top_) - 1).text;
    const std::string_view second = sheet_.at(top_, first_ + 1).text;
    return (context_.known.contains(last) && context_.known.contains(second)) || is_figure({second}) ||
           sampled_labels(columns, first_).contains(second);
  }

  /// Up to four lines of three whole numbers may also be a matrix of two or three nodes.
  [[nodiscard]] bool is_no_small_matrix(const Columns& columns) const {
    const int rows = sheet_.rows() - top_;
    const int size = std::min(rows, 3);
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    std::set<std::string_view> labels;
    int zeros = 0;
    for (int row = top_; row < sheet_.rows(); ++row) {
      pairs.emplace(sheet_.at(row, first_).text, sheet_.at(row, first_ + 1).text);
      labels.insert({sheet_.at(row, first_).text, sheet_.at(row, first_ + 1).text});
    }
    for (int i = 0; i < size; ++i)
      zeros += parse_number(sheet_.at(sheet_.rows() - size + i, first_ + 3 - size + i).text) == 0 ? 1 : 0;
    if (zeros == size || std::ssize(pairs) < rows) return false;
    if (rows != 3 || context_.known.count.value_or(3) != 3) return true;
    if (labels.size() > 3) return false;
    throw Undecided(
        fmt::format("{}: the three lines from {} on may be a matrix, or three pairs with their values; say "
                    "which with {} or =long",
                    sheet_.source, sheet_.place(columns.header()), context_.choices.flag("layout", "bare")));
  }

  const Sheet& sheet_;
  const PairContext& context_;
  int top_ = 0;
  int first_ = 0;  ///< The first column of labels.
  int width_ = 0;  ///< From that column on.
};

}  // namespace

std::optional<EndColumns> find_end_columns(const Sheet& sheet, const PairContext& context) {
  for (int row = 0; row < std::min(sheet.rows(), kMostTitleRows); ++row) {
    if (sheet.filled(row) < 2 || is_figure(sheet.at(row, sheet.first_column(row)))) continue;
    if (sheet.filled(row) > kMostHeadings) break;
    const Columns columns(sheet, row, context.choices);
    // Flags that name columns by their numbers fit any row, so they do not show this one to be the headings.
    const auto is_by_number = [&](const char* key) {
      return columns.is_chosen(key) && parse_number(context.choices.columns.at(key));
    };
    const bool is_data = is_row_of_data(sheet, row, context.known);
    if (is_data && std::ranges::all_of(kEndKeys, is_by_number)) break;
    const std::vector<EndPair> pairs = pairs_by_words(columns);
    if (pairs.empty()) continue;
    // A row of data may have places called "Home" and "Work".
    const auto is_place = [&](int column) {
      const std::string& text = columns.heading(column).text();
      return context.known.contains(text) || std::ranges::any_of(pairs[0], [&](int end) {
               return sampled_labels(columns, end).contains(text);
             });
    };
    const auto ends_in_figure = [&](int at) {
      return sheet.width(at) == sheet.width(row) && sheet.filled(at) > 2 &&
             is_figure(sheet.at(at, sheet.width(at) - 1));
    };
    if (ends_in_figure(row) &&
        (std::ranges::any_of(pairs[0], is_place) || (row > 0 && ends_in_figure(row - 1))))
      break;
    if (context.choices.columns.empty() && !context.choices.layout &&
        heads_a_matrix(columns, pairs[0], context.known))
      break;
    return EndColumns{columns, choose_pairs(columns, pairs, context)};
  }
  return UnnamedTable(sheet, context).find();
}

}  // namespace hubfront
