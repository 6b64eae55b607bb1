// Non-dominated sorting and crowding (Deb, Pratap, Agarwal and Meyarivan, 2002).
#pragma once

#include <vector>

#include "search/point.hpp"

namespace hubfront {

struct Standing {
  int rank = 0;  ///< 0 for the non-dominated. Infeasible designs follow, by violation, and repeats come last.
  double crowding = 0;  ///< Greater where a design has more room among those of its rank.

  [[nodiscard]] bool beats(const Standing& other) const {
    return rank < other.rank || (rank == other.rank && crowding > other.crowding);
  }
};

std::vector<Standing> standings(const std::vector<Score>& scores, const Goals& goals);

/// All indices, by rank, then crowding, then index.
std::vector<int> best_first(const std::vector<Standing>& standings);

}  // namespace hubfront
