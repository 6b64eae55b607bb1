// A parent that a test holds itself, to make moves on with the kernels' own code.
#pragma once

#include <vector>

#include "engine/tables/search_problem.hpp"
#include "engine/walk/annealing.hpp"

namespace hubfront::testing {

class HeldParent {
 public:
  /// The walk says which objectives count, and how sharp the smooth maximum is.
  HeldParent(const SearchProblem& problem, const Walk& walk, const Gene* genes);
  HeldParent(const HeldParent&) = delete;
  HeldParent& operator=(const HeldParent&) = delete;

  [[nodiscard]] MoveDelta rank(const Move& move) const;
  /// Makes a move, even one that overloads a vehicle. Returns false if it is void.
  bool make(const Move& move);
  [[nodiscard]] Genes genes() const { return {parent_.genes, parent_.genes + parent_.nodes}; }

 private:
  const ProblemView& problem_;
  std::vector<std::byte> memory_;
  Parent parent_{};
  Walker walker_{};
};

}  // namespace hubfront::testing
