// A vehicle routing problem as an instance of the model, which the VRPLIB and location-routing readers share.
#pragma once

#include <span>
#include <vector>

#include "io/benchmark_files.hpp"

namespace hubfront {

/// The depots are the nodes that are `site_only`, and no other node becomes a candidate. Demand is flow from
/// a node to itself, and length is link cost. A customer that is served alone gets a vehicle's round trip.
/// Without `lengths`, a length is the distance, for which the caller sets the rule.
Instance routing_instance(std::vector<Node> nodes, std::span<const double> demands,
                          std::vector<double> lengths, double vehicle_capacity);

/// The types of a fleet that is listed vehicle by vehicle. Throws InputError if a type has fewer vehicles
/// than there are customers, because the model does not limit the number of one type.
std::vector<VehicleType> types_among(const std::vector<VehicleType>& vehicles, std::size_t customers,
                                     const std::string& source);

/// The straight line between each two nodes, times `scale`, and then rounded.
std::vector<double> euclidean_lengths(const std::vector<Node>& nodes, Rounding rounding, double scale = 1);

}  // namespace hubfront
