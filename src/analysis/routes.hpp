// The load, duration and cost of each tour and direct link of a design.
#pragma once

#include <span>
#include <vector>

#include "engine/tables/problem.hpp"
#include "hubfront/design.hpp"

namespace hubfront {

/// What a route costs, by cause.
struct RouteCosts {
  double collection = 0;
  double delivery = 0;
  double links = 0;
  double vehicles = 0;
  double assignment = 0;
};

struct RouteFacts {
  int hub;
  int tour;                    ///< Its number among the tours of its hub, from 1. 0 for a direct link.
  std::span<const int> stops;  ///< They point into the design.
  double picked_up;
  double delivered;
  double load;      ///< What counts against the vehicle's capacity.
  double vehicles;  ///< 0 for a direct link that is a plain link.
  int type;         ///< The index in the fleet of the type of its vehicles.
  double duration;  ///< From the hub and back to it, with the stops.
  double cost;
  RouteCosts costs;
};

/// Hub by hub: its tours, and then its direct links.
std::vector<RouteFacts> routes_of(const Problem& problem, const Design& design);

/// The flow on each leg of a tour, from the hub and back to it: what it has picked up and has yet to deliver.
std::vector<double> leg_flows(const Problem& problem, const RouteFacts& tour);

}  // namespace hubfront
