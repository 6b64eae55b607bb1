// Turns triangular fuzzy values into numbers. A crisp value stays exactly as it is.
#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "hubfront/instance.hpp"

namespace hubfront {

/// A matrix stays crisp for as long as its cells are.
inline void set_cell(Matrix& matrix, std::size_t index, const Fuzzy& cell) {
  matrix.mode[index] = cell.mode;
  if (matrix.low.empty() && cell == Fuzzy(cell.mode)) return;
  if (matrix.low.empty()) matrix.low = matrix.high = matrix.mode;
  matrix.low[index] = cell.low;
  matrix.high[index] = cell.high;
}

inline void append_cells(Matrix& matrix, std::span<const Fuzzy> cells) {
  const auto append = [&](std::vector<double>& values, double Fuzzy::*part) {
    values.resize(values.size() + cells.size());
    std::transform(cells.begin(), cells.end(), values.end() - std::ssize(cells), std::mem_fn(part));
  };
  if (!matrix.low.empty() ||
      std::ranges::any_of(cells, [](const Fuzzy& cell) { return cell != Fuzzy(cell.mode); })) {
    if (matrix.low.empty()) {
      matrix.low.reserve(matrix.mode.capacity());
      matrix.high.reserve(matrix.mode.capacity());
      matrix.low = matrix.high = matrix.mode;
    }
    append(matrix.low, &Fuzzy::low);
    append(matrix.high, &Fuzzy::high);
  }
  append(matrix.mode, &Fuzzy::mode);
}

inline void append_cell(Matrix& matrix, const Fuzzy& cell) { append_cells(matrix, {&cell, 1}); }

class Defuzzifier {
 public:
  Defuzzifier(const Parameters& parameters, Approximation approximation)
      : optimism_(parameters.optimism), confidence_(parameters.confidence), approximation_(approximation) {}

  [[nodiscard]] double expected(const Fuzzy& x) const {
    if (x.low == x.high) return x.mode + 0.0;  // Adding zero turns -0 into +0.
    return (1 - optimism_) / 2 * x.low + x.mode / 2 + optimism_ / 2 * x.high;
  }

  [[nodiscard]] double flow(const Fuzzy& x) const {
    if (approximation_ == Approximation::expected) return expected(x);
    return approximation_ == Approximation::uam ? above(x) : below(x, confidence_);
  }

  [[nodiscard]] double time(const Fuzzy& x) const {
    if (approximation_ == Approximation::expected) return expected(x);
    return approximation_ == Approximation::uam ? below(x, 1 - confidence_) : above(x);
  }

 private:
  [[nodiscard]] double above(const Fuzzy& x) const { return x.mode + (1 - confidence_) * (x.high - x.mode); }

  /// mode - share * (mode - low), in a form that does not cancel.
  static double below(const Fuzzy& x, double share) { return x.low + (1 - share) * (x.mode - x.low); }

  double optimism_;
  double confidence_;
  Approximation approximation_;
};

}  // namespace hubfront
