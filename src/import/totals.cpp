#include "import/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "import/layout.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::set<std::string> keys_of(std::initializer_list<const char*> words) {
  std::set<std::string> keys;
  for (const char* word : words) keys.insert(heading_key(word));
  return keys;
}

/// What a pivot table calls the rows of its data that have no label.
bool is_blank_label(std::string_view label) { return label == "(blank)" || label == "(empty)"; }

/// What the numbers say of one origin or destination whose label is a word for a total.
struct Suspect {
  std::vector<RunningSum> others;          ///< For each place on the other axis.
  std::vector<std::optional<double>> own;  ///< The same.
  std::optional<double> corner;            ///< Where it meets its own label.
  bool on_both_axes = false;

  [[nodiscard]] bool is_empty() const {
    return std::ranges::none_of(own, [](const auto& value) { return value.has_value(); });
  }
  [[nodiscard]] bool holds(bool (RunningSum::*test)(double) const) const {
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (own[i] ? !(others[i].*test)(*own[i]) : others[i].sum > 0) return false;
    }
    return !is_empty();
  }
};

class TotalsJudge {
 public:
  TotalsJudge(const PairLayout& layout, const Sheet& sheet, const PairContext& context)
      : layout_(layout), sheet_(sheet), context_(context) {
    for (int side = 0; side < 2; ++side) {
      for (int i = 0; i < axis(side).size; ++i) {
        suspected_[side].push_back(std::ranges::any_of(axis(side).labels, [&](const Labels& labels) {
          return (is_total_label(labels[i]) || is_blank_label(labels[i])) &&
                 (context.choices.totals || !context.known.contains(labels[i]));
        }));
      }
    }
  }

  /// For each origin (side 0) or destination, its index without the totals, or -1.
  [[nodiscard]] std::vector<int> kept(int side) const {
    constexpr int kMostSuspects = 8;
    std::vector<int> indices;
    for (int i = 0, next = 0, suspects = 0; i < axis(side).size; ++i)
      indices.push_back(suspected_[side][i] && ++suspects <= kMostSuspects && is_total(side, i) ? -1
                                                                                                : next++);
    return indices;
  }

 private:
  [[nodiscard]] const Axis& axis(int side) const {
    return side == 0 ? layout_.origins : layout_.destinations;
  }

  [[nodiscard]] const std::string& label_of(int side, int index) const {
    const std::vector<Labels>& lists = axis(side).labels;
    const auto worded =
        std::ranges::find_if(lists, [&](const Labels& labels) { return is_total_label(labels[index]); });
    return (worded == lists.end() ? lists[0] : *worded)[index];
  }

  [[nodiscard]] Suspect examine(int side, int index, char decimal) const {
    const int across = axis(1 - side).size;
    Suspect suspect{std::vector<RunningSum>(across), std::vector<std::optional<double>>(across), {}, false};
    const auto is_twin = [&](int other) {
      return suspected_[1 - side][other] && label_of(1 - side, other) == label_of(side, index);
    };
    for (int other = 0; other < across; ++other)
      suspect.on_both_axes = suspect.on_both_axes || is_twin(other);
    layout_.for_each_entry([&](int origin, int destination, int row, const std::vector<int>& columns) {
      const auto [along, other] = side == 0 ? std::pair(origin, destination) : std::pair(destination, origin);
      const std::optional<Fuzzy> value =
          columns.empty() ? Fuzzy(1) : value_with(sheet_.at(row, columns[columns.size() / 2]), decimal);
      if (!value) return;
      if (along == index && is_twin(other)) suspect.corner = value->mode;
      if (suspected_[1 - side][other]) return;
      if (along == index) suspect.own[other] = suspect.own[other].value_or(0) + value->mode;
      if (!suspected_[side][along]) suspect.others[other].add(value->mode);
    });
    return suspect;
  }

  [[nodiscard]] bool is_total(int side, int index) const {
    const std::string& label = label_of(side, index);
    const Suspect suspect = examine(side, index, '.');
    const Suspect with_commas = examine(side, index, ',');
    const bool is_empty = suspect.is_empty() && with_commas.is_empty();
    if (is_blank_label(label)) return is_empty;
    const auto holds = [&](bool (RunningSum::*test)(double) const) {
      return suspect.holds(test) || with_commas.holds(test);
    };
    const bool adds_up = holds(&RunningSum::has_sum) || holds(&RunningSum::has_mean);
    const TableChoices& choices = context_.choices;
    const std::string line = fmt::format("the {} {}",
                                         layout_.is_long ? (side == 0 ? "origin" : "destination")
                                         : side == 0     ? "row"
                                                         : "column",
                                         in_quotes(label));
    std::optional<bool> verdict = choices.totals;
    if (!verdict && !context_.known.labels.empty()) verdict = true;
    // A place is at 0 from itself, but no grand total is 0.
    if (!verdict && suspect.corner == 0 && !is_empty) verdict = false;
    if (!verdict && (adds_up || is_empty)) verdict = true;
    if (!verdict && is_surely_total(label) && !suspect.on_both_axes && !layout_.is_long) verdict = true;
    if (!verdict && !is_surely_total(label) && !suspect.corner) verdict = false;
    if (!verdict) {
      throw Undecided(
          fmt::format("{}: {} may be totals or a place, as its numbers are not the sums of the others; say "
                      "which with {} or =no",
                      sheet_.source, line, choices.flag("totals", "yes")));
    }
    if (*verdict && !adds_up && !is_empty && !choices.totals) {
      context_.tell(Severity::warning, sheet_.source,
                    line +
                        " is no known place, so it is left out as totals, though its numbers are not the "
                        "sums of the others");
    } else if (*verdict) {
      context_.tell(Severity::note, sheet_.source, line + " is left out as totals");
    }
    return *verdict;
  }

  const PairLayout& layout_;
  const Sheet& sheet_;
  const PairContext& context_;
  std::array<std::vector<bool>, 2> suspected_;
};

/// Returns whether any was dropped.
bool keep_only(Axis& axis, const std::vector<int>& kept) {
  const auto dropped = static_cast<int>(std::ranges::count(kept, -1));
  for (Labels& labels : axis.labels) {
    for (int i = axis.size - 1; i >= 0; --i) {
      if (kept[i] < 0) labels.erase(labels.begin() + i);
    }
  }
  axis.size -= dropped;
  return dropped > 0;
}

}  // namespace

bool is_surely_total(std::string_view label) {
  static const std::set<std::string> words = keys_of(
      {"total",         "totals",        "grand total", "row total",      "column total", "row totals",
       "column totals", "row sum",       "column sum",  "row sums",       "column sums",  "total flow",
       "total result",  "total general", "toplam",      "genel toplam",   "جمع",          "جمع کل",
       "مجموع",         "gesamt",        "insgesamt",   "gesamtergebnis", "totale",       "totaal"});
  return words.contains(heading_key(label));
}

bool is_total_label(std::string_view label) {
  static const std::set<std::string> words = keys_of({"sum", "sums", "all", "summe", "somme", "suma"});
  return label == "(all)" || is_surely_total(label) || words.contains(heading_key(label));
}

bool RunningSum::has_sum(double total) const { return std::abs(sum - total) <= 2e-3 * std::abs(sum); }

void drop_totals(PairLayout& layout, const Sheet& sheet, const PairContext& context) {
  const TotalsJudge judge(layout, sheet, context);
  std::vector<int> origins = judge.kept(0);
  std::vector<int> destinations = judge.kept(1);
  // A side with no labels is in the order of the other, and has its totals in the same places.
  if (origins.size() == destinations.size() && layout.origins.labels.empty()) origins = destinations;
  if (origins.size() == destinations.size() && layout.destinations.labels.empty()) destinations = origins;
  const bool any_origin = keep_only(layout.origins, origins);
  const bool any_destination = keep_only(layout.destinations, destinations);
  if ((layout.origins.labels.empty() || layout.destinations.labels.empty()) &&
      layout.origins.size != layout.destinations.size)
    sheet.refuse("the matrix is not square, apart from any totals, and has labels on one side only");
  if (layout.origins.size == 0 || layout.destinations.size == 0)
    sheet.refuse("the table has nothing but totals");
  if (!any_origin && !any_destination) return;
  layout.for_each_entry = [entries = std::move(layout.for_each_entry), origins = std::move(origins),
                           destinations = std::move(destinations)](const PairLayout::Visit& visit) {
    entries([&](int from, int to, int row, const std::vector<int>& columns) {
      if (origins[from] >= 0 && destinations[to] >= 0) visit(origins[from], destinations[to], row, columns);
    });
  };
}

}  // namespace hubfront
