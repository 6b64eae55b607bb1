// Puts the values of a table into the order of the nodes, and settles what its gaps mean.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "import/pair_table.hpp"
#include "model/fuzzy.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

class Filler {
 public:
  Filler(const PairTable& table, const NodeTable& nodes, const PairContext& context)
      : table_(table),
        nodes_(nodes),
        context_(context),
        n_(static_cast<int>(nodes.nodes.size())),
        gaps_(static_cast<std::size_t>(n_) * n_, Gap::missing) {
    matrix_.mode.resize(gaps_.size());
  }

  Matrix fill(const Matching& matching) {
    place(matching);
    if (context_.choices.mirrored == true) mirror();
    if (context_.quantity == PairQuantity::flow) {
      tell_missing_flows(matching);
    } else {
      fill_missing_links(matching);
      if (!context_.choices.mirrored) refuse_triangle_of_zeros();
      if (!context_.choices.totals && !table_.is_long && matching[0].back() == matching[1].back())
        refuse_totals();
      fill_unreachable_links();
    }
    return std::move(matrix_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { throw InputError(table_.source + ": " + cause); }
  [[nodiscard]] int reverse(int cell) const { return cell % n_ * n_ + cell / n_; }
  [[nodiscard]] std::string pair_name(int cell) const {
    const auto word = words_.find(cell);
    return nodes_.quoted(cell / n_) + " to " + nodes_.quoted(cell % n_) +
           (word == words_.end() ? "" : ", which is " + word->second);
  }
  /// A site has no flow, so a table of flows need not list it.
  [[nodiscard]] bool may_be_absent(int node) const {
    return context_.quantity == PairQuantity::flow && nodes_.nodes[node].site_only;
  }

  /// How many pairs of different places have this gap, and the first of them.
  [[nodiscard]] std::pair<std::size_t, int> pairs_with(Gap gap) const {
    std::pair<std::size_t, int> found{0, 0};
    for (int from = 0; from < n_; ++from) {
      for (int to = 0; to < n_; ++to) {
        if (gaps_[from * n_ + to] == gap && from != to && !may_be_absent(from) && !may_be_absent(to) &&
            found.first++ == 0)
          found.second = from * n_ + to;
      }
    }
    return found;
  }

  [[nodiscard]] std::string describe(const std::pair<std::size_t, int>& pairs, const char* what) const {
    return fmt::format("{} pair{} {}, first {}", pairs.first, pairs.first == 1 ? " has" : "s have", what,
                       pair_name(pairs.second));
  }

  [[nodiscard]] std::string large_value_hint() const {
    return fmt::format("write a large value for a link that must not be used, or have {} fill one in",
                       context_.choices.flag("unreachable", "VALUE"));
  }

  void place(const Matching& matching) {
    InputErrors errors;
    const int width = table_.destinations.size;
    const bool adds_up =
        context_.choices.repeats == Repeats::sum || context_.choices.repeats == Repeats::count;
    const auto cell_of = [&](int own) { return matching[0][own / width] * n_ + matching[1][own % width]; };
    for (int own = 0; own < std::ssize(table_.gaps); ++own) {
      const int cell = cell_of(own);
      if (table_.gaps[own] != Gap::none) {
        if (gaps_[cell] == Gap::missing) gaps_[cell] = table_.gaps[own];
        continue;
      }
      if (gaps_[cell] == Gap::none && !adds_up)
        errors.add("", pair_name(cell) + " is given twice, under two spellings", "a pair is given twice");
      gaps_[cell] = Gap::none;
      const Fuzzy before = matrix_.at(cell);
      const Fuzzy value = table_.values.at(own);
      set_cell(matrix_, cell, {before.low + value.low, before.mode + value.mode, before.high + value.high});
    }
    errors.throw_if_any(table_.source);
    for (const auto& [own, word] : table_.gap_words) words_[cell_of(static_cast<int>(own))] = word;
  }

  void mirror() {
    for (int cell = 0; cell < n_ * n_; ++cell) {
      const bool is_zero = gaps_[cell] == Gap::none && matrix_.at(cell) == Fuzzy(0);
      if (gaps_[reverse(cell)] == Gap::missing ||
          (gaps_[cell] != Gap::missing && !(is_zero && context_.choices.mirrored == true)))
        continue;
      gaps_[cell] = gaps_[reverse(cell)];
      set_cell(matrix_, cell, matrix_.at(reverse(cell)));
    }
  }

  [[nodiscard]] std::vector<std::string> absent_places(const Matching& matching) const {
    std::vector<bool> listed(n_);
    for (const std::vector<int>& side : matching) {
      for (const int node : side) listed[node] = true;
    }
    std::vector<std::string> absent;
    for (int node = 0; node < n_; ++node) {
      if (!listed[node] && !may_be_absent(node)) absent.push_back(nodes_.quoted(node));
    }
    return absent;
  }

  [[nodiscard]] bool is_triangle() const {
    for (int cell = 0; cell < n_ * n_; ++cell) {
      if (cell / n_ < cell % n_ && (gaps_[cell] == Gap::missing) == (gaps_[reverse(cell)] == Gap::missing))
        return false;
    }
    return true;
  }

  void tell_missing_flows(const Matching& matching) const {
    const std::pair<std::size_t, int> missing = pairs_with(Gap::missing);
    if (missing.first == 0) return;
    std::string text = describe(missing, "no value, and so no flow");
    const std::vector<std::string> absent = absent_places(matching);
    if (!absent.empty()) text += fmt::format("; the table leaves out {}", some_of(absent));
    if (is_triangle())
      text += fmt::format("; each pair is given one way, and {} would copy that to the other",
                          context_.choices.flag("mirror"));
    context_.tell(absent.empty() ? Severity::note : Severity::warning, table_.source, text);
  }

  /// Totals are known only by their labels. Any others show in the last cell, which no cost of a place to
  /// itself would.
  void refuse_totals() const {
    const std::vector<double>& values = table_.values.mode;
    if (values.size() < 2 || values.back() <= *std::max_element(values.begin(), values.end() - 1)) return;
    refuse(
        fmt::format("the last row and column may be totals, as they meet in the largest value; remove them, "
                    "or say with {} that they are a place",
                    context_.choices.flag("totals", "no")));
  }

  void refuse_triangle_of_zeros() const {
    std::array<bool, 2> has_values{};  // Above the diagonal, and below.
    for (int from = 0; from < n_ && !(has_values[0] && has_values[1]); ++from) {
      for (int to = 0; to < n_; ++to)
        has_values[from > to ? 1 : 0] |=
            from != to && (matrix_.mode[from * n_ + to] != 0 || gaps_[from * n_ + to] != Gap::none);
    }
    if (has_values[0] == has_values[1]) return;
    refuse(
        fmt::format("every value {0} the diagonal is 0, so the table may be a triangle; copy the other half "
                    "with {1}, or keep the zeros with {1}=no",
                    has_values[0] ? "below" : "above", context_.choices.flag("mirror")));
  }

  void fill_missing_links(const Matching& matching) {
    const std::pair<std::size_t, int> missing = pairs_with(Gap::missing);
    if (missing.first == 0) return;
    if (const std::vector<std::string> absent = absent_places(matching); !absent.empty())
      refuse(
          fmt::format("there is no row and no column for {}, which {} has", some_of(absent), nodes_.source));
    if (is_triangle() && context_.choices.mirrored != false) {
      context_.tell(Severity::note, table_.source,
                    "it is a triangle, so each value holds in both directions");
      return mirror();
    }
    if (!context_.choices.unreachable)
      refuse(fmt::format("{}; give every pair, or one direction of every pair ({})",
                         describe(missing, "no value"), large_value_hint()));
    std::ranges::replace(gaps_, Gap::missing, Gap::unreachable);
  }

  /// Every design would use a link of a place that has no route, so its cost would be made up.
  void refuse_islands() const {
    for (int node = 0; node < n_; ++node) {
      for (const bool outward : {true, false}) {
        const auto cell_of = [&](int other) { return outward ? node * n_ + other : other * n_ + node; };
        int routes = 0;
        for (int other = 0; other < n_; ++other)
          routes += other != node && gaps_[cell_of(other)] == Gap::none ? 1 : 0;
        if (routes > 0) continue;
        refuse(fmt::format("{} has no route {} any other place, first {}; leave the place out, or {}",
                           nodes_.quoted(node), outward ? "to" : "from",
                           pair_name(cell_of(node == 0 ? 1 : 0)), large_value_hint()));
      }
    }
  }

  void fill_unreachable_links() {
    const std::pair<std::size_t, int> unreachable = pairs_with(Gap::unreachable);
    if (unreachable.first == 0) return;
    const std::optional<double> given = context_.choices.unreachable;
    if (!given) refuse_islands();
    const double largest = std::ranges::max(matrix_.high.empty() ? matrix_.mode : matrix_.high);
    const double value = given.value_or(
        std::min(kMaxValue, std::pow(10.0, std::ceil(std::log10(largest > 0 ? largest : 1)) + 3)));
    for (int cell = 0; cell < n_ * n_; ++cell) {
      if (gaps_[cell] == Gap::unreachable && cell / n_ != cell % n_) set_cell(matrix_, cell, value);
    }
    context_.tell(given ? Severity::note : Severity::warning, table_.source,
                  fmt::format("{}; a link that must not be used gets a large value, here {}{}",
                              describe(unreachable, "no route"), value,
                              given ? ""
                                    : fmt::format(", and {} sets another",
                                                  context_.choices.flag("unreachable", "VALUE"))));
  }

  const PairTable& table_;
  const NodeTable& nodes_;
  const PairContext& context_;
  int n_;
  Matrix matrix_;
  std::vector<Gap> gaps_;
  std::map<int, std::string> words_;
};

}  // namespace

Matrix fill_matrix(const PairTable& table, const Matching& matching, const NodeTable& nodes,
                   const PairContext& context) {
  return Filler(table, nodes, context).fill(matching);
}

}  // namespace hubfront
