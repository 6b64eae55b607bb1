#include "analysis/trips.hpp"

#include <algorithm>
#include <tuple>

namespace hubfront {

std::vector<TripFlow> late_trips(const Problem& problem, const Design& design, std::size_t most) {
  std::vector<TripFlow> late;
  if (!problem.has_deadline()) return late;
  const auto keep_largest = [&] {
    std::ranges::sort(late, {}, [](const TripFlow& trip) {
      return std::tuple(-trip.flow, trip.origin, trip.destination, trip.is_local);
    });
    late.resize(std::min(late.size(), most));
  };
  Flow least = 0;  // No smaller flow can be among those that are kept.
  for_each_trip(problem, design, hub_loads(problem, design), ties_of(problem, design),
                [&](const TripFlow& trip) {
                  if (!trip.is_timed() || trip.time <= problem.view().on_time.deadline || trip.flow < least)
                    return;
                  late.push_back(trip);
                  if (late.size() <= 2 * most) return;
                  keep_largest();
                  least = late.back().flow;
                });
  keep_largest();
  return late;
}

}  // namespace hubfront
