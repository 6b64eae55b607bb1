// What people are told of a design agrees with its score, and with the model worked by hand.
#include "analysis/explain.hpp"

#include <numeric>

#include "analysis/routes.hpp"
#include "hubfront/solve.hpp"
#include "support/fixtures.hpp"
#include "support/plain_model.hpp"

namespace hubfront::testing {
namespace {

/// Four nodes on a line, one unit apart, with hubs at 0 and 3 and the tour 0, 1, 2, 0.
Instance line_of_four() {
  Instance instance{.hubs = 2, .nodes = std::vector<Node>(4)};
  instance.flow.mode = {9, 1, 0, 2, 0, 0, 4, 8, 16, 0, 0, 0, 0, 32, 0, 0};
  for (int cell = 0; cell < 16; ++cell) instance.unit_cost.mode.push_back(std::abs(cell / 4 - cell % 4));
  instance.link_cost = instance.travel_time = instance.unit_cost;
  instance.nodes[1].stop_time = 0.5;
  instance.parameters = {.collection = 1, .distribution = 3, .vehicle_cost = 7};
  return instance;
}

const Design kTourOnALine{{{0, {}, {{1, 2}}}, {3, {}, {}}}};

TEST(Explaining, GivesTheLoadDurationAndCostOfATour) {
  const Problem problem(line_of_four(), Approximation::expected);
  const RouteFacts tour = routes_of(problem, kTourOnALine).at(0);
  EXPECT_EQ(std::tuple(tour.picked_up, tour.delivered, tour.load, tour.duration),
            std::tuple(28, 37, 37, 4.5));
  EXPECT_EQ(tour.costs.collection, 12 * 1 + 28 * 2);
  EXPECT_EQ(tour.costs.delivery, 3 * (33 * 1 + 4 * 2));
  EXPECT_EQ(tour.cost, 68 + 123 + 4 + 7);
  EXPECT_THAT(leg_flows(problem, tour), ::testing::ElementsAre(37, 16, 28));
  EXPECT_THAT(explain(problem, kTourOnALine).hub_flows, ::testing::ElementsAre(30, 10, 32, 0));
}

TEST(Explaining, CountsTheFlowThatArrivesByTheDeadline) {
  // The trips take: 0 to 1, 1; 2 to 0, 2; 0 to 3, 3; 3 to 1, 4; 1 to 2, 5.5; 1 to 3, 6.
  Instance instance = line_of_four();
  for (const auto& [deadline, flow] :
       {std::pair{0.9, 0}, {1, 1}, {2, 17}, {3.5, 19}, {4, 51}, {5.5, 55}, {6, 63}}) {
    instance.parameters.deadline = deadline;
    const Problem problem(instance, Approximation::expected);
    EXPECT_DOUBLE_EQ(explain(problem, kTourOnALine).on_time.value_or(-1), flow / 63.0) << deadline;
  }
}

TEST(Explaining, AddsUpToTheScoreOnOddInstances) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    Instance instance = odd_instance(12, 3, random, planning_for(seed));
    SolveOptions options;
    options.backend = Backend::cpu;
    options.threads = 1;
    options.evaluations = 3000;
    options.max_designs = 4;
    options.approximation = seed % 2 == 0 ? Approximation::expected : Approximation::uam;
    instance.parameters.max_blocking = instance.parameters.max_time = instance.parameters.max_tour_time = {};
    instance.parameters.min_on_time.reset();
    for (Node& node : instance.nodes) node.capacity.reset();
    for (HubSize& size : instance.hub_sizes) size.capacity.reset();
    const Problem problem(instance, options.approximation);
    for (const Solution& solution : solve(instance, options).solutions) {
      const Solution plain = plain_evaluate(instance, options.approximation, solution.design);
      const Objectives& expected = plain.objectives;
      const Explanation told = explain(problem, solution.design);
      EXPECT_TRUE(close_to(std::accumulate(told.costs.begin(), told.costs.end(), 0.0), expected.cost))
          << seed;
      EXPECT_TRUE(
          close_to(std::accumulate(told.cost_parts.begin(), told.cost_parts.end(), 0.0), expected.cost))
          << seed;
      EXPECT_TRUE(close_to(told.slowest.time, expected.time)) << seed;
      EXPECT_TRUE(close_to(told.on_time.value_or(-1), plain.on_time.value_or(-1))) << seed;
    }
  }
}

}  // namespace
}  // namespace hubfront::testing
