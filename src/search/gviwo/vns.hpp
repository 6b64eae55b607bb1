// Variable neighbourhood search, which untangles the tours.
//
// It works in seasons. In each, some of the best designs are shaken by heating them, and are then cooled
// slowly over a chain of walks. Each season takes more of the budget than all before it together, and has
// half as many chains as the last, so the shaking reaches ever further and the final season ends with the
// budget. That is successive halving: the sets of hubs that do well in one season are those that get the
// longer one.
#pragma once

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

class Vns final : public Part {
 public:
  using Part::Part;

  /// How much of the work it asks for, beside the other parts. It is 0 if it has nothing to do.
  [[nodiscard]] double claim() const;

 private:
  /// One design on its way from hot to cold.
  struct Chain : Scored {
    WeightVector weights{};
    // The weights on violations with which its last walk ended.
    double violation_weight = 0;
    double route_violation_weight = 0;
  };

  void propose(double share) override;
  void judge() override;

  void begin_season(double share);
  /// Starts a chain from the most promising design, and adds the key of its hubs to those that are taken.
  Chain start_chain(std::vector<std::uint32_t>& taken);
  /// How much better than it is, in widths, a design might be after a long chain.
  [[nodiscard]] double hope(const Shortlist::Entry& entry) const;
  /// The moves that this part can expect to draw before the season's end.
  [[nodiscard]] double moves_left(double share) const;
  /// The fewest and the most moves that a chain is worth.
  [[nodiscard]] double shortest_chain() const;
  [[nodiscard]] double longest_chain() const;

  std::vector<Chain> chains_;
  double season_end_ = 0;     ///< As a share of the budget.
  double chain_moves_ = 0;    ///< That each chain has drawn in this season.
  double halvings_left_ = 0;  ///< Of the temperature, before the season ends.
  bool closing_ = false;  ///< Whether the last season is over, so that walks only polish the best designs.
};

}  // namespace hubfront::gviwo
