// The flat form of a design: n genes of 16 bits, each a node and two flags.
//
// A hub is followed by its routes, and the first stop of a route is flagged. A route of one stop is a direct
// link, and a longer one a tour. A population is such rows, back to back.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "hubfront/design.hpp"

namespace hubfront {

using Gene = std::uint16_t;
using Genes = std::vector<Gene>;

inline constexpr int kHubFlag = 0x8000;
inline constexpr int kStartFlag = 0x4000;
inline constexpr int kNodeMask = 0x3fff;

/// Appends a well-formed design. Hubs go in node order, so that one hub set has one social benefit.
void append_genes(const Design& design, Genes& population);

/// The design that a row stands for, with direct links and tours in ascending order.
Design decode(std::span<const Gene> genes);

/// Why a row is no design with this many hubs, or nothing.
std::optional<std::string> row_fault(std::span<const Gene> genes, int hubs);

/// The hubs of a row, in its order.
std::vector<int> hubs_of(std::span<const Gene> genes);

}  // namespace hubfront
