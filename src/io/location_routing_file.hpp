// The location-routing files of Prins, Prodhon and Wolfler Calvo (2006), and of Tuzun and Burke (1999).
#pragma once

#include <span>
#include <string>

#include "io/benchmark_files.hpp"

namespace hubfront {

/// The numbers that follow the count of customers: the count of depots; x and y of each depot and then of
/// each customer; the vehicle capacity; the depot capacities; the demands; the opening costs; the cost of a
/// vehicle; and 1 for real lengths or 0 for whole ones.
constexpr std::size_t location_routing_numbers(std::size_t customers, std::size_t depots) {
  return 3 * customers + 4 * depots + 4;
}

/// Takes those numbers. The depots become the first nodes. Throws InputError.
Instance location_routing_instance(std::span<const double> numbers, std::size_t customers,
                                   const std::string& source, const BenchmarkOptions& options);

}  // namespace hubfront
