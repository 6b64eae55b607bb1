// The work of one generation on its way through the evaluator: designs to score, and walks from designs.
#pragma once

#include <optional>

#include "baselines/paper/settings.hpp"
#include "search/editing/network.hpp"
#include "search/normalisation.hpp"

namespace hubfront::paper {

/// Names one piece of a generation's work.
struct Ticket {
  bool is_walk = false;
  std::size_t index = 0;  ///< The index of the design or the walk in its batch.
};

class Generation {
 public:
  /// Starts as generation 0.
  Generation(Search& search, const Settings& settings, const Normalisation& normalisation);

  Search& search;
  const Settings& settings;
  const Normalisation& normalisation;

  /// What a stream of random numbers is for.
  enum Purpose : std::uint32_t { kStart, kSeeds, kShakes, kGames, kExclusion };
  /// The stream of this generation for one purpose and one weed, seed or game.
  [[nodiscard]] Random random(Purpose purpose, std::size_t member) const;
  [[nodiscard]] int number() const { return number_; }

  Ticket add_design(const Network& network);
  /// A walk by these weights, from a design that was made from one of that score. With `focused`, it
  /// works mostly on the hubs that have changed since.
  Ticket add_walk(const Network& network, const Score& parent, const WeightVector& weights, Scope scope,
                  bool focused, Random& random);

  /// Has the evaluator do the work, and offers every design that it finds to the archive.
  void run();
  /// The scored design, or the best of the walk's local archive. There is none if the budget ran out first.
  [[nodiscard]] std::optional<Scored> result(const Ticket& ticket, const WeightVector& weights) const;
  /// Drops the work, and becomes the next generation.
  void advance();

 private:
  int number_ = 0;
  DesignBatch designs_;
  MoveBatch walks_;
};

}  // namespace hubfront::paper
