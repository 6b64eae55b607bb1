// A colony that decomposes the problem, as MOEA/D does (Zhang and Li 2007). Each weed solves the subproblem
// of its own weight vector, and competes only with its own seeds. A subproblem that stops making progress
// gives way to a new one, which starts from the archive; that is how the subproblems share their results.
#pragma once

#include "search/gviwo/colony.hpp"

namespace hubfront::gviwo {

class DecomposedColony final : public Colony {
 public:
  DecomposedColony(std::vector<Scored> founders, std::size_t survivors, const Generation& generation);

  /// The weeds that have been shaken least come first, because they have the most to gain.
  [[nodiscard]] std::vector<std::size_t> order_for_vns(const std::vector<double>& fitness) const override;
  [[nodiscard]] int next_shake_level(int level, bool /*improved*/) const override { return level + 1; }
  void exclude(const std::vector<Offspring>& seeds, const Generation& generation) override;

 private:
  struct Progress {
    Score record{};  ///< The best design since the subproblem began.
    int idle = 0;    ///< Generations since that record.
  };

  /// Gives a weed a new subproblem, and a design of the archive to start from.
  void restart(std::size_t weed, const Generation& generation, Random& random);

  std::vector<Progress> progress_;  ///< For each weed.
};

}  // namespace hubfront::gviwo
