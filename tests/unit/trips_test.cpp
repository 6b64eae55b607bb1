// Demand by place, and which trips count towards the longest. The property tests also draw them.
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// A depot, and two shops that are 1 and 3 hours from it and 5 from each other.
Instance depot_and_shops() {
  Instance instance;
  instance.hubs = 1;
  instance.nodes.resize(3);
  instance.travel_time.mode = {0, 1, 3, 1, 0, 5, 3, 5, 0};
  return instance;
}

Solution served_directly(const Instance& instance) { return evaluate(instance, {{{{0, {1, 2}, {}}}}})[0]; }

TEST(Demand, MakesTripsThatEndAtTheHub) {
  Instance instance = depot_and_shops();
  instance.nodes[0].sort_time = 0.5;
  instance.nodes[1].deliver = 30;
  instance.nodes[2].collect = 10;
  const Solution solution = served_directly(instance);
  EXPECT_DOUBLE_EQ(solution.objectives.time, 3.5);
  EXPECT_DOUBLE_EQ(solution.mean_time, (30 * 1.5 + 10 * 3.5) / 40);
}

TEST(Demand, PaysForItsWayAndFillsVehicles) {
  Instance instance = depot_and_shops();
  instance.unit_cost = instance.travel_time;
  instance.nodes[1].deliver = 30;
  instance.nodes[2].collect = 10;
  instance.parameters.vehicle_capacity = 20;
  instance.parameters.vehicle_cost = 100;
  EXPECT_DOUBLE_EQ(served_directly(instance).objectives.cost, 30 * 1 + 10 * 3 + 3 * 100);
}

TEST(Demand, FillsAHubThatOnlyDelivers) {
  Instance instance;
  instance.hubs = 1;
  instance.nodes.resize(2);
  instance.nodes[1].deliver = 10;
  for (const double capacity : {9, 10}) {
    instance.nodes[0].capacity = capacity;
    EXPECT_EQ(evaluate(instance, {{{{0, {1}, {}}}}})[0].feasible, capacity == 10);
  }
}

TEST(LongestTrip, IsAmongThePlacesThatSendAndReceive) {
  Instance instance = depot_and_shops();
  instance.flow.pairs = {{0, 1, 5}, {0, 2, 5}};
  EXPECT_DOUBLE_EQ(served_directly(instance).objectives.time, 3);
  instance.parameters.trips = CountedTrips::all;
  EXPECT_DOUBLE_EQ(served_directly(instance).objectives.time, 4);
}

TEST(LongestTrip, IsZeroWithoutAnyTrip) {
  const Solution solution = served_directly(depot_and_shops());
  EXPECT_EQ(solution.objectives.time, 0);
  EXPECT_EQ(solution.mean_time, 0);
}

}  // namespace
}  // namespace hubfront::testing
