// Makes in one design the changes that several variants of it have made.
#pragma once

#include <span>

#include "model/genes.hpp"

namespace hubfront {

/// The variants have the hubs of the original, and other routes. They are taken in turn, and one is left out
/// if it has changed a route that an earlier one has changed too. The result has a row of genes for each
/// variant that is taken, with its changes and all earlier ones.
Genes merge_variants(std::span<const Gene> original, std::span<const std::span<const Gene>> variants);

}  // namespace hubfront
