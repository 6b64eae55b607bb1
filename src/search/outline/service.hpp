// Estimates what it costs and how long it takes to serve a place from a hub, without knowing its tour.
#pragma once

#include "engine/tables/search_problem.hpp"

namespace hubfront {

struct Service {
  double cost;
  double direct_time;  ///< From the hub straight to the place.
  double longest_leg;  ///< That of its tour.
};

/// The place is taken to share its tour with others that stand as densely, and that all have the flows and
/// the stop time of `typical`. No leg of the tour is to take longer than `longest_leg`.
Service estimate_service(const SearchProblem& problem, int place, const Customer& typical, int hub,
                         double longest_leg);

}  // namespace hubfront
