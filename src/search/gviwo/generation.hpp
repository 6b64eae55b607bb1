// The work of one generation on its way through the evaluator: designs to score, and walks from designs.
#pragma once

#include <optional>

#include "search/gviwo/walk_plan.hpp"
#include "search/operators/network.hpp"

namespace hubfront::gviwo {

/// Names one piece of a generation's work.
struct Ticket {
  bool is_walk = false;
  std::size_t index = 0;  ///< In its batch.
};

class Generation {
 public:
  /// Starts as generation 0. `part` tells its random streams from those of the other parts of the colony.
  Generation(Search& search, const Settings& settings, const Normalisation& normalisation, int part);

  Search& search;
  const Settings& settings;
  const Normalisation& normalisation;

  /// What a stream of random numbers is for.
  enum Purpose : std::uint32_t { kFounding, kSeeds, kShakes, kGames, kExclusion, kPurposes };
  /// The stream of this generation for one purpose and one weed, seed or game.
  [[nodiscard]] Random random(Purpose purpose, std::size_t member) const;
  [[nodiscard]] int number() const { return number_; }

  /// The warm-up: the share of their full length that walks have. They start short, so that a fair front
  /// comes early, and lengthen as the front gets harder to improve.
  [[nodiscard]] double effort_share() const;
  /// The share of the work that takes risks. It grows as the usual work stops adding to the archive.
  [[nodiscard]] double reheated_share() const;
  /// With that chance, makes a walk much hotter.
  void maybe_reheat(WalkPlan& plan, Random& random) const;

  Ticket add_design(const Network& network);
  Ticket add_walk(std::span<const Gene> genes, const WalkPlan& plan, Random& random);
  Ticket add_walk(const Network& network, const WalkPlan& plan, Random& random);

  /// Hands the work to the evaluator.
  void submit();
  /// Waits for the results, and offers every design in them to the archive.
  void collect();
  /// The scored design, or the best of the walk's local archive. There is none if the budget ran out first.
  [[nodiscard]] std::optional<Scored> result(const Ticket& ticket, const WeightVector& weights) const;
  /// Drops the work, and becomes the next generation.
  void advance();

 private:
  Ticket add_walk_from_last_row(const WalkPlan& plan, Random& random);

  int part_;
  int number_ = 0;
  double yield_ = 1;  ///< How many designs have lately entered the archive, for each walk.
  DesignBatch designs_;
  MoveBatch walks_;
};

}  // namespace hubfront::gviwo
