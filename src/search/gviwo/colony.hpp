// The colony of weeds, and how it takes in their seeds.
#pragma once

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

struct Weed : Scored {
  std::uint32_t hubs = 0;  ///< See key_of_hubs.
  WeightVector weights{};
  Score best{};              ///< Of the archive, under its weights.
  bool settled = true;       ///< If not, it sows one seed, which descends to good hubs and takes its place.
  int random_exchanges = 0;  ///< For that seed. A founder has none.
  int failures = 0;          ///< Of its seeds, since the last that replaced it.
};

class Colony {
 public:
  /// A wide search has more weeds than founders, so some founders start several, with different weights.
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

/// A part whose walks settle seeds of the colony.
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
