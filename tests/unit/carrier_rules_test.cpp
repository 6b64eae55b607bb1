// Missing arcs, the hubs that may serve a place, sizes of hubs and the promise of service, worked by hand.
// The property tests also draw them.
#include "analysis/mileage.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

using ::testing::ElementsAre;

/// Places at 0, 10 and 30 on a line, where a unit of length costs 1 to drive and takes 1. A sends 6 to B and
/// 4 to C.
Instance three_on_a_line(int hubs) {
  Instance instance;
  instance.hubs = hubs;
  for (const auto& [name, x] : {std::pair{"A", 0}, {"B", 10}, {"C", 30}}) {
    Node& node = instance.nodes.emplace_back();
    node.name = name;
    node.x = x;
    node.y = 0;
  }
  instance.flow.mode = {0, 6, 4, 0, 0, 0, 0, 0, 0};
  instance.link_cost.mode = instance.travel_time.mode = {0, 10, 30, 10, 0, 20, 30, 20, 0};
  return instance;
}

const Design kStarAtA{{{0, {1, 2}, {}}}};
const Design kTourFromA{{{0, {}, {{1, 2}}}}};

Solution scored(const Instance& instance, const Design& design) { return evaluate(instance, {design})[0]; }

std::vector<Solution> front_of(const Instance& instance, const std::string& algorithm) {
  SolveOptions options;
  options.backend = Backend::cpu;
  options.algorithm = algorithm;
  options.objectives = {"cost"};
  options.evaluations = 20'000;
  return solve(instance, options).solutions;
}

TEST(MissingArc, LeavesADesignThatUsesItWithoutValues) {
  Instance instance = three_on_a_line(1);
  instance.link_cost.mode[2] = kNoArc;
  const Solution star = scored(instance, kStarAtA);
  EXPECT_FALSE(star.feasible || star.has_values());
  EXPECT_THAT(star.reasons, ElementsAre(HasSubstr("needs the arc from A to C, which does not exist")));
  EXPECT_EQ(scored(instance, kTourFromA).objectives.cost, 60);
}

TEST(MissingArc, BetweenHubsMattersOnlyWithFlowThatWay) {
  Instance instance = three_on_a_line(2);
  const Design design{{{0, {1}, {}}, {2, {}, {}}}};
  instance.travel_time.mode[6] = kNoArc;
  EXPECT_TRUE(scored(instance, design).feasible);
  instance.travel_time.mode[2] = kNoArc;
  EXPECT_FALSE(scored(instance, design).has_values());
}

TEST(MissingArc, ThatCutsAPlaceOffIsNamedBeforeAnySearch) {
  Instance instance = three_on_a_line(1);
  for (const int cell : {2, 5, 6, 7}) instance.link_cost.mode[cell] = kNoArc;
  EXPECT_THAT(why_infeasible(instance), HasSubstr("C is cut off"));
}

TEST(Assignment, IsPricedAndPinnedInEveryAlgorithm) {
  Instance instance = three_on_a_line(2);
  instance.nodes[1].candidate = false;
  for (const char* algorithm : {"exact", "gviwo", "nsga2", "mopso"}) {
    SCOPED_TRACE(algorithm);
    Instance changed = instance;
    EXPECT_EQ(front_of(changed, algorithm)[0].objectives.cost, 20 + 30);
    changed.assignment_cost.mode = {9, 9, 9, 100, 9, 1, 9, 9, 9};
    EXPECT_EQ(front_of(changed, algorithm)[0].objectives.cost, 40 + 30 + 1);
    changed.nodes[1].served_by = {0};
    EXPECT_EQ(front_of(changed, algorithm)[0].objectives.cost, 20 + 30 + 100);
    EXPECT_THAT(scored(changed, {{{0, {}, {}}, {2, {1}, {}}}}).reasons, ElementsAre(HasSubstr("served_by")));
  }
}

TEST(HubSize, IsTheCheapestThatFitsOrElseTheLargestWhereADesignLeavesItOut) {
  Instance instance = three_on_a_line(1);
  instance.hub_sizes = {{"large", 50, 300}, {"small", 5, 100}, {"medium", 10, 200, 0.5}};
  const auto size_and_cost = [&](const Design& design) {
    const Solution solution = scored(instance, design);
    return std::tuple(solution.design.hubs[0].size, solution.objectives.cost, solution.feasible);
  };
  EXPECT_EQ(size_and_cost(kTourFromA), std::tuple(2, 60 + 200 + 0.5 * 20, true));
  EXPECT_EQ(size_and_cost({{{0, {}, {{1, 2}}, 1}}}), std::tuple(1, 60 + 100, false));
  for (const char* algorithm : {"exact", "gviwo", "nsga2", "mopso"})
    EXPECT_EQ(front_of(instance, algorithm)[0].design.hubs[0].size, 2) << algorithm;
  instance.parameters.flow_scale = 10;
  EXPECT_EQ(size_and_cost(kTourFromA), std::tuple(0, 60 + 300, false));
}

TEST(Promise, RulesOutDesignsWithTooMuchLateFlow) {
  Instance instance = three_on_a_line(1);
  instance.nodes[1].candidate = instance.nodes[2].candidate = false;
  instance.nodes[1].stop_time = 1;
  instance.parameters.deadline = 30;
  EXPECT_DOUBLE_EQ(scored(instance, kTourFromA).on_time.value_or(0), 0.6);
  EXPECT_DOUBLE_EQ(scored(instance, kTourFromA).mean_time, 0.6 * 10 + 0.4 * 31);
  instance.parameters.min_on_time = 0.9;
  EXPECT_THAT(scored(instance, kTourFromA).reasons, ElementsAre(HasSubstr("min_on_time")));
  for (const char* algorithm : {"exact", "gviwo", "nsga2", "mopso"})
    EXPECT_EQ(front_of(instance, algorithm)[0].design, kStarAtA) << algorithm;
}

TEST(Emission, CountsEachVehicleAndTruck) {
  Instance instance = three_on_a_line(2);
  instance.fleet = {{"van", 4, 0, 1, 0.25}};
  instance.linehaul = {{"truck", 100, 0, 1, 2}};
  const Design design{{{0, {1}, {}}, {2, {}, {}}}};
  const auto mileage = [&] {
    const Problem problem(instance, Approximation::expected);
    return mileage_of(instance, problem, design, explain(problem, design));
  };
  EXPECT_EQ(mileage().vehicles, std::vector{2.0});
  EXPECT_EQ(mileage().trucks, std::vector{1.0});
  EXPECT_EQ(mileage().distance, 2 * 20 + 30);
  EXPECT_EQ(mileage().emission, 2 * 20 * 0.25 + 30 * 2);
  instance.linehaul[0].emission.reset();
  EXPECT_EQ(mileage().emission, std::nullopt);
}

}  // namespace
}  // namespace hubfront::testing
