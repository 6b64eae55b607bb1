#include "import/chains.hpp"

#include <algorithm>
#include <array>
#include <queue>

#include "model/fuzzy.hpp"

namespace hubfront {
namespace {

/// The legs of a matrix, followed forwards or backwards.
class Legs {
 public:
  Legs(const Matrix& matrix, int places, bool backwards)
      : matrix_(matrix), places_(places), backwards_(backwards), next_(places) {
    for (int near = 0; near < places; ++near) {
      for (int far = 0; far < places; ++far) {
        const double length = matrix.mode[cell(near, far)];
        if (near != far && length != kNoArc) next_[near].emplace_back(length, far);
      }
    }
  }

  [[nodiscard]] int cell(int near, int far) const {
    return backwards_ ? far * places_ + near : near * places_ + far;
  }

  /// The shortest chain between `start` and each place (Dijkstra's algorithm).
  [[nodiscard]] std::vector<Fuzzy> chains(int start) const {
    std::vector<Fuzzy> sums(places_, kNoArc);
    sums[start] = 0;
    std::priority_queue<Step, std::vector<Step>, std::greater<>> open;
    open.emplace(0, start);
    while (!open.empty()) {
      const auto [so_far, near] = open.top();
      open.pop();
      if (so_far > sums[near].mode) continue;
      for (const auto& [length, far] : next_[near]) {
        if (so_far + length >= sums[far].mode) continue;
        const Fuzzy leg = matrix_.at(cell(near, far));
        sums[far] = {sums[near].low + leg.low, so_far + length, sums[near].high + leg.high};
        open.emplace(sums[far].mode, far);
      }
    }
    return sums;
  }

 private:
  using Step = std::pair<double, int>;  ///< A length, and the place that it leads to.

  const Matrix& matrix_;
  int places_;
  bool backwards_;
  std::vector<std::vector<Step>> next_;
};

}  // namespace

std::vector<int> fill_by_chains(Matrix& matrix, int places) {
  const Matrix given = matrix;
  std::array gaps{std::vector<int>(places), std::vector<int>(places)};  // In each row, and in each column.
  for (int cell = 0; cell < places * places; ++cell) {
    if (given.mode[cell] != kNoArc) continue;
    ++gaps[0][cell / places];
    ++gaps[1][cell % places];
  }
  // A gap is searched from the end that has more gaps, so an island takes a search for each of its own places
  // only.
  std::vector<int> filled;
  for (const bool backwards : {false, true}) {
    const Legs legs(given, places, backwards);
    for (int near = 0; near < places; ++near) {
      std::vector<Fuzzy> sums;
      for (int far = 0; far < places; ++far) {
        const int cell = legs.cell(near, far);
        if (given.mode[cell] != kNoArc || backwards != (gaps[0][cell / places] < gaps[1][cell % places]))
          continue;
        if (sums.empty()) sums = legs.chains(near);
        if (sums[far].mode == kNoArc) continue;
        set_cell(matrix, cell, sums[far]);
        filled.push_back(cell);
      }
    }
  }
  std::ranges::sort(filled);
  return filled;
}

}  // namespace hubfront
