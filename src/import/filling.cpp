// Puts the values of a table into the order of the nodes, and settles what its gaps mean.
#include <fmt/format.h>

#include <algorithm>

#include "import/chains.hpp"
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
    if (!context_.choices.mirrored) settle_one_way_pairs();
    std::ranges::replace(gaps_, Gap::missing, Gap::unreachable);
  }

  /// A pair that is given one way only holds for both ways if all pairs are given like that. Among others, it
  /// may be a one-way road or an oversight.
  void settle_one_way_pairs() {
    std::pair<std::size_t, int> one_way{0, 0};
    bool has_both_ways = false;
    for (int cell = 0; cell < n_ * n_; ++cell) {
      if (cell == reverse(cell) || gaps_[reverse(cell)] != Gap::none) continue;
      has_both_ways |= gaps_[cell] == Gap::none;
      if (gaps_[cell] == Gap::missing && one_way.first++ == 0) one_way.second = cell;
    }
    if (!has_both_ways) {
      context_.tell(Severity::note, table_.source,
                    fmt::format("{}, so each value holds in both directions",
                                is_triangle() ? "it is a triangle" : "each pair is given one way"));
      return mirror();
    }
    if (one_way.first == 0 || context_.choices.unreachable) return;
    refuse(
        fmt::format("{0}, though the way back has one; fill it in, copy the way back with {1}, or say with "
                    "{1}=no that there is no route",
                    describe(one_way, "no value"), context_.choices.flag("mirror")));
  }

  void fill_unreachable_links() {
    const std::pair<std::size_t, int> unreachable = pairs_with(Gap::unreachable);
    if (unreachable.first == 0) return;
    const std::optional<double> given = context_.choices.unreachable;
    for (int cell = 0; cell < n_ * n_; ++cell) {
      if (gaps_[cell] == Gap::unreachable && cell != reverse(cell))
        set_cell(matrix_, cell, given.value_or(kNoArc));
    }
    const auto tell = [&](const std::pair<std::size_t, int>& pairs, const char* lack,
                          const std::string& cure) {
      if (pairs.first > 0) context_.tell(Severity::note, table_.source, describe(pairs, lack) + "; " + cure);
    };
    if (given) return tell(unreachable, "no route", fmt::format("each gets the value {}", *given));
    const std::vector<int> chained = fill_by_chains(matrix_, n_);
    for (const int cell : chained) gaps_[cell] = Gap::none;
    if (!chained.empty())
      tell({chained.size(), chained[0]}, "no route",
           "each gets the shortest chain of the legs that are given");
    tell(pairs_with(Gap::unreachable), "no route and no chain of legs",
         "each is a missing arc, which no design may use");
  }

  const PairTable& table_;
  const NodeTable& nodes_;
  const PairContext& context_;
  int n_;
  Matrix matrix_;
  std::vector<Gap> gaps_;
  std::map<int, std::string> words_;
};

Matrix as_pairs_if_sparse(Matrix flows, int nodes) {
  const std::vector<double>& greatest = flows.high.empty() ? flows.mode : flows.high;
  if (kCellsPerSparseFlow * (greatest.size() - std::ranges::count(greatest, 0)) > greatest.size())
    return flows;
  Matrix sparse;
  for (int cell = 0; cell < nodes * nodes; ++cell) {
    if (greatest[cell] > 0) sparse.pairs.push_back({cell / nodes, cell % nodes, flows.at(cell)});
  }
  return sparse;
}

}  // namespace

Matrix fill_matrix(const PairTable& table, const Matching& matching, const NodeTable& nodes,
                   const PairContext& context) {
  const std::size_t n = nodes.nodes.size();
  const bool is_flow = context.quantity == PairQuantity::flow;
  if (is_flow && (n > kMaxMatrixNodes || !table.listed.empty()))
    return fill_flow_pairs(table, matching, nodes, context);
  if (n > kMaxMatrixNodes)
    throw TooManyNodes(table.source, fmt::format("the {} places of {}", n, nodes.source));
  Matrix matrix = Filler(table, nodes, context).fill(matching);
  return is_flow ? as_pairs_if_sparse(std::move(matrix), static_cast<int>(n)) : std::move(matrix);
}

}  // namespace hubfront
