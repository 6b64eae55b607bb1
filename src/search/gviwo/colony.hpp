// The colony of weeds, and how it takes in their seeds.
#pragma once

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

struct Weed : Scored {
  std::uint32_t hubs = 0;  ///< The key of its set of hubs; see key_of_hubs.
  WeightVector weights{};
  Score best{};         ///< The score of the archive's best design under the weed's weights.
  bool settled = true;  ///< Whether it has had its first walk. Until then it sows no seeds; see restarts.hpp.
  /// The hubs that are exchanged at random before that first walk. A start design has none.
  int random_exchanges = 0;
  int failures = 0;  ///< The seeds in a row that have not improved it.
};

class Colony {
 public:
  /// Makes a weed of each start design. A wide search needs more weeds, so it uses each design several times,
  /// with different weights.
  Colony(State& state, const std::vector<Scored>& start);

  /// Lets a seed replace its parent if it is better, or by the Metropolis rule if it is a little worse.
  void judge(std::size_t parent, const Found& seed);
  /// The share of the recent seeds whose hubs had not been tried.
  [[nodiscard]] double novelty() const { return novelty_; }

  std::vector<Weed> weeds;

 private:
  State& state_;
  Random random_;
  double novelty_ = 1;
};

/// A part whose walks settle seeds. The colony judges the result of each.
class SeedPart : public Part {
 public:
  SeedPart(State& shared, std::uint32_t index, Colony& sown) : Part(shared, index), colony(sown) {}

 protected:
  Colony& colony;
  std::vector<std::size_t> parents;  ///< The weed of each walk of the batch.

 private:
  void judge() final;
};

}  // namespace hubfront::gviwo
