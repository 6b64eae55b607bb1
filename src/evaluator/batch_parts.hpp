// Takes a part out of a batch, and puts its results back. No result depends on the others of its batch, so
// parts can go to different evaluators.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "evaluator/evaluator.hpp"

namespace hubfront {

using OwnedBatch = std::variant<DesignBatch, MoveBatch, RegionBatch>;

inline Batch batch_in(OwnedBatch& owned) {
  return std::visit([](auto& work) { return Batch(&work); }, owned);
}

/// A batch's items are its designs, walks or rebuilds. This gives the work of each, in evaluations.
std::vector<double> work_of_items(Batch batch, const ProblemView& problem);

/// A batch of these items alone.
OwnedBatch part_of(Batch batch, std::span<const std::size_t> items, const ProblemView& problem);

/// Makes room in a batch for all its results.
void size_results(Batch batch, const ProblemView& problem);

/// Copies the results of a part to the places of its items.
void put_back(const OwnedBatch& part, std::span<const std::size_t> items, Batch batch);

}  // namespace hubfront
