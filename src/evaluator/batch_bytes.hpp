// A batch and its results as bytes, for another process of the same program on the same kind of machine.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "evaluator/batch_parts.hpp"

namespace hubfront {

using Bytes = std::vector<std::byte>;

/// All but its results and its request to stop.
Bytes work_bytes(Batch batch);
OwnedBatch read_work(std::span<const std::byte> bytes);

Bytes result_bytes(Batch batch);
void read_results(std::span<const std::byte> bytes, Batch batch);

}  // namespace hubfront
