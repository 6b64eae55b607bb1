// Variable neighbourhood search, which untangles the tours.
//
// It works in stages. In each, some of the best designs are shaken by heating them, and are then cooled
// slowly over a chain of walks. Each stage takes more of the budget than all before it together, and has half
// as many chains as the one before. The last ends with the budget. This is successive halving: the sets of
// hubs that do well in one stage get the longer chains of the next.
#pragma once

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

class Vns final : public Part {
 public:
  using Part::Part;

  [[nodiscard]] double work_weight() const override;

 private:
  /// A design that is annealed over several walks, one in each batch.
  struct Chain : Scored {
    WeightVector weights{};
    // The weights on violations with which its last walk ended.
    double violation_weight = 0;
    double route_violation_weight = 0;
  };

  void propose(double share) override;
  void judge() override;

  void begin_stage(double share);
  /// Starts a chain from the most promising design, and adds the key of its hubs to those that are taken.
  Chain start_chain(std::vector<std::uint32_t>& taken);
  /// The moves that this part can expect to draw before the stage's end.
  [[nodiscard]] double moves_left(double share) const;
  /// The fewest and the most moves that a chain is worth.
  [[nodiscard]] double shortest_chain() const;
  [[nodiscard]] double longest_chain() const;

  std::vector<Chain> chains_;
  double stage_end_ = 0;      ///< The share of the budget at which this stage ends.
  double chain_moves_ = 0;    ///< The moves that each chain has drawn in this stage.
  double halvings_left_ = 0;  ///< How often the temperature is still to be halved in this stage.
  bool closing_ = false;      ///< Whether the last stage is over, so that walks only polish the best designs.
};

}  // namespace hubfront::gviwo
