// The invasive weeds, which choose the hubs.
//
// Each weed has a weight vector of its own, as in MOEA/D (Zhang and Li 2007). It sows seeds that have other
// hubs, the more the fitter it is, and the best seed replaces it if that is better. A weed whose seeds keep
// failing is excluded, and a design of the archive takes its place. If that design's own seeds have been
// tried already, the wind first carries it off: a share sigma of its hubs is exchanged at random.
#pragma once

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

class Weeds final : public Part {
 public:
  Weeds(State& shared, std::uint32_t index, std::vector<Scored> founders);

  [[nodiscard]] double claim() const override;

 private:
  struct Weed : Scored {
    std::uint32_t hubs = 0;  ///< See key_of_hubs.
    WeightVector weights{};
    Score best{};              ///< Of the archive, under its weights.
    bool rooted = true;        ///< If not, it sows one seed, which descends to good hubs and takes its place.
    int random_exchanges = 0;  ///< For that seed. A founder has none.
    int failures = 0;          ///< Of its seeds, since the last that replaced it.
  };

  void propose(double share) override;
  void judge() override;

  /// Competitive exclusion: gives the place of a weed that has failed too often to a design of the archive.
  void exclude(Weed& weed);
  /// From 1 for a weed that is as good as the archive's best, down towards 0.
  [[nodiscard]] double fuzzy_fitness(const Weed& weed) const;
  void take_root(std::size_t weed);
  void sow(std::size_t weed, double moves);

  std::vector<Weed> weeds_;
  std::vector<std::size_t> parents_;  ///< The weed of each walk of the batch.
  Tally sown_;                        ///< The seeds that have been sown from each set of hubs.
  double novelty_ = 1;                ///< The share of the recent seeds whose hubs had not been tried.
};

}  // namespace hubfront::gviwo
