// The parameters whose defaults depend on `rules`. Read them through these functions.
#pragma once

#include "hubfront/instance.hpp"

namespace hubfront {

inline double collection_of(const Parameters& parameters) {
  return parameters.collection.value_or(parameters.rules == Rules::paper ? 2 : 1);
}

inline double distribution_of(const Parameters& parameters) {
  return parameters.distribution.value_or(parameters.rules == Rules::paper ? 0 : 1);
}

inline DirectLinks direct_links_of(const Parameters& parameters) {
  return parameters.direct_links.value_or(parameters.rules == Rules::paper ? DirectLinks::link
                                                                           : DirectLinks::vehicles);
}

inline CapacityCounts capacity_counts_of(const Parameters& parameters) {
  return parameters.capacity_counts.value_or(parameters.rules == Rules::paper ? CapacityCounts::collected
                                                                              : CapacityCounts::each);
}

inline HubLinks hub_links_of(const Parameters& parameters) {
  return parameters.hub_links.value_or(parameters.rules == Rules::paper ? HubLinks::link
                                                                        : HubLinks::vehicles);
}

inline TourLoad tour_load_of(const Parameters& parameters) {
  return parameters.tour_load.value_or(parameters.rules == Rules::paper ? TourLoad::apart
                                                                        : TourLoad::together);
}

inline CountedTrips trips_of(const Parameters& parameters) {
  return parameters.trips.value_or(parameters.rules == Rules::paper ? CountedTrips::all
                                                                    : CountedTrips::served);
}

/// The types of truck between hubs. The list is empty if the one type of the parameters serves there.
inline const std::vector<VehicleType>& linehaul_of(const Instance& instance) {
  return instance.linehaul.empty() ? instance.fleet : instance.linehaul;
}

/// The same parameters, with a value for each key that was left to `rules`.
inline Parameters spelled_out(Parameters parameters) {
  parameters.collection = collection_of(parameters);
  parameters.distribution = distribution_of(parameters);
  parameters.direct_links = direct_links_of(parameters);
  parameters.capacity_counts = capacity_counts_of(parameters);
  parameters.hub_links = hub_links_of(parameters);
  parameters.tour_load = tour_load_of(parameters);
  parameters.trips = trips_of(parameters);
  return parameters;
}

/// Whether two sets of parameters give every design the same objectives and feasibility. A deadline without a
/// promise changes neither.
inline bool score_alike(Parameters one, Parameters other) {
  for (Parameters* parameters : {&one, &other}) {
    if (!parameters->min_on_time) parameters->deadline.reset();
  }
  return spelled_out(one) == spelled_out(other);
}

/// The values of `spelled`. A key stays left to `rules` if `own` leaves it so and that gives the same value.
inline Parameters left_to_rules_like(const Parameters& own, Parameters spelled) {
  const Parameters defaults = spelled_out({.rules = spelled.rules});
  const auto leave = [&](auto key) {
    if (!(own.*key) && spelled.*key == defaults.*key) (spelled.*key).reset();
  };
  leave(&Parameters::collection);
  leave(&Parameters::distribution);
  leave(&Parameters::direct_links);
  leave(&Parameters::capacity_counts);
  leave(&Parameters::hub_links);
  leave(&Parameters::tour_load);
  leave(&Parameters::trips);
  return spelled;
}

}  // namespace hubfront
