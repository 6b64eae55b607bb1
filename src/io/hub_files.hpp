// The AP and CAB files of the hub location literature. Each function takes the numbers that follow the count
// of nodes, and throws InputError.
#pragma once

#include <span>

#include "io/benchmark_files.hpp"

namespace hubfront {

/// The numbers of an AP file: coordinates, flows, p and three factors. It may go on with n hub costs, and
/// then with n capacities.
constexpr std::size_t ap_numbers(std::size_t n) { return 2 * n + n * n + 4; }
/// Some copies end after the flows.
constexpr std::size_t short_ap_numbers(std::size_t n) { return ap_numbers(n) - 4; }
/// Whether there is a p, and it is a possible number of hubs.
bool has_ap_hub_count(std::span<const double> numbers, std::size_t n);
BenchmarkFile read_ap(std::span<const double> numbers, std::size_t n, const std::string& source,
                      const BenchmarkOptions& options);

/// The numbers of a CAB file: flows, then distances.
constexpr std::size_t cab_numbers(std::size_t n) { return 2 * n * n; }
BenchmarkFile read_cab(std::span<const double> numbers, std::size_t n, const std::string& source,
                       const BenchmarkOptions& options);

}  // namespace hubfront
