// The limit on the routes of a hub. The property tests also draw it, with the other optional rules.
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

Instance with_most_routes(Instance instance, int most) {
  for (Node& node : instance.nodes) node.max_routes = most;
  return instance;
}

std::size_t most_routes_in(const Front& front) {
  std::size_t most = 0;
  for (const Solution& solution : front.solutions) {
    for (const Hub& hub : solution.design.hubs) most = std::max(most, hub.direct.size() + hub.tours.size());
  }
  return most;
}

TEST(RouteCount, CountsToursAndDirectLinksTogether) {
  Instance instance = shipped("random-8-3");
  instance.parameters.vehicle_capacity = instance.parameters.max_blocking = std::nullopt;
  const Design design{{{0, {3, 4}, {{5, 6}}}, {1, {7}, {}}, {2, {}, {}}}};
  EXPECT_TRUE(evaluate(with_most_routes(instance, 3), {design})[0].feasible);
  EXPECT_THAT(evaluate(with_most_routes(instance, 2), {design})[0].reasons,
              ::testing::ElementsAre(HasSubstr("has 3 routes, over its max_routes 2 by 1")));
}

TEST(RouteCount, IsKeptByEveryAlgorithm) {
  Instance instance = shipped("random-8-3");
  instance.parameters.vehicle_capacity = std::nullopt;
  SolveOptions options;
  options.backend = Backend::cpu;
  options.max_designs = 0;
  options.algorithm = "exact";
  ASSERT_GT(most_routes_in(solve(instance, options)), 1);
  const Instance limited = with_most_routes(instance, 1);
  const Front exact = solve(limited, options);
  EXPECT_EQ(most_routes_in(exact), 1);
  for (const char* algorithm : {"nsga2", "mopso", "gviwo"}) {
    options.algorithm = algorithm;
    options.evaluations = options.algorithm == "gviwo" ? 500'000 : 20'000;
    EXPECT_EQ(most_routes_in(solve(limited, options)), 1) << algorithm;
  }
  EXPECT_TRUE(close_to(solve(limited, options).solutions[0].objectives, exact.solutions[0].objectives));
}

TEST(RouteCount, IsNamedWhenNoDesignKeepsIt) {
  EXPECT_THAT(why_infeasible(with_most_routes(shipped("random-8-3"), 0)), HasSubstr("max_routes"));
}

}  // namespace
}  // namespace hubfront::testing
