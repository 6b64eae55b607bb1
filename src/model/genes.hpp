// The flat form of a design: a row of n genes. A gene has 32 bits, and holds a node, two flags and, for a
// hub, the number of its size.
//
// A hub is followed by its routes, and the first stop of a route is flagged. A route of one stop is a direct
// link, and a longer one a tour. Each site that the design leaves out adds an unused gene at the end. A
// population is such rows, back to back.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "hubfront/design.hpp"

namespace hubfront {

using Gene = std::int32_t;
using Genes = std::vector<Gene>;

inline constexpr int kNodeMask = (1 << 24) - 1;
inline constexpr int kStartFlag = 1 << 24;
inline constexpr int kHubFlag = 1 << 25;
/// The number of a hub's size stands above the flags, and is below kHubSizes. It is 1 more than the index of
/// the size, or 0 if the hub has none. Where an instance has sizes, every hub that an evaluator gets must
/// have one.
inline constexpr int kSizeShift = 26;
inline constexpr int kHubSizes = 16;
/// It is flagged, so it ends the route before it. It stands for no node.
inline constexpr Gene kUnusedGene = kStartFlag | kNodeMask;

/// Appends a well-formed design as a row of `nodes` genes. Hubs go in node order, so that one hub set has one
/// social benefit.
void append_genes(const Design& design, std::size_t nodes, Genes& population);

/// The design that a row stands for, with direct links and tours in ascending order.
Design decode(std::span<const Gene> genes);

/// A row without its unused genes.
std::span<const Gene> used_genes(std::span<const Gene> genes);

int count_hubs(std::span<const Gene> genes);

/// The hubs of a row, in its order.
std::vector<int> hubs_of(std::span<const Gene> genes);

}  // namespace hubfront
