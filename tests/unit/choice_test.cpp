// The designs that are picked for a planner, and that a thinned front keeps them.
#include "analysis/choice.hpp"

#include "analysis/compromise.hpp"
#include "api/calls.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

SolveOptions short_search(std::size_t max_designs) {
  SolveOptions options;
  options.backend = Backend::cpu;
  options.evaluations = 300000;
  options.max_designs = max_designs;
  return options;
}

TEST(Choice, RecommendsAFeasibleDesignIfThereIsOne) {
  std::vector<Alternative> designs{{{10, 0, 20}, 2}, {{11, 0, 11}, 2}, {{12, 0, 10.9}, 2}, {{20, 0, 10}, 2}};
  EXPECT_EQ(recommended_design(designs, {}), 1);
  EXPECT_EQ(recommended_design(designs, {{false, false, true}}), 3);
  designs[1].feasible = false;
  EXPECT_EQ(recommended_design(designs, {}), 2);
  for (Alternative& design : designs) design.feasible = false;
  EXPECT_EQ(recommended_design(designs, {}), 1);
}

TEST(Choice, TheCompromiseDependsOnNeitherFarEndsNorUnitsNorDensity) {
  // The front (cost - 1) * (time - 1) = 1 has its least product, and its centre, at (2, 2).
  std::vector<Point> front;
  for (int step = -200; step <= 200; ++step)
    front.push_back({1 + std::exp(step / 50.0), 0, 1 + std::exp(-step / 50.0)});
  EXPECT_EQ(compromise_of(front), 200);
  front.push_back({1e6, 0, 1.001});
  for (int step = 0; step < 2000; ++step) front.push_back({3 + step / 1e3, 0, 1 + 1 / (2 + step / 1e3)});
  for (Point& point : front) point[kCost] *= 1e-30;
  EXPECT_EQ(compromise_of(front), 200);
  EXPECT_EQ(compromise_of({{1, 0, 1}, {2, -5, 1}}), 1);
  EXPECT_EQ(compromise_of({{1, -1, 1}}), 0);
}

TEST(Choice, SeedsRecommendNearlyTheSameDesign) {
  const Instance instance = shipped("iran-37");
  Box box;
  SolveOptions options;
  options.backend = Backend::cpu;
  for (options.seed = 1; options.seed <= 5; ++options.seed) {
    const Front front = solve(instance, options);
    box.add(point_of(front.solutions[front.recommended]));
  }
  for (int k = 0; k < kObjectives; ++k)
    EXPECT_TRUE(close_to(box.best[k], box.worst[k], 0.02)) << Goals().name(k);
}

TEST(Choice, EachNumberOfHubsThatIsListedHasTheBestOfADefaultRun) {
  Instance instance = shipped("random-10-4");
  instance.hubs = 1;
  instance.max_hubs = 9;
  SolveOptions options;
  options.backend = Backend::cpu;
  const Front front = solve(instance, options);
  std::map<int, Box> listed;
  for (const Solution& solution : front.by_hub_count)
    listed[solution.design.hubs.size()].add(point_of(solution));
  EXPECT_TRUE(listed.contains(front.solutions[0].design.hubs.size()));
  EXPECT_LT(listed.size(), 9);
  Instance fixed = instance;
  fixed.max_hubs.reset();
  for (const auto& [hubs, box] : listed) {
    fixed.hubs = hubs;
    for (const Solution& solution : solve(fixed, options).solutions) {
      EXPECT_LE(box.best[kCost], 1.005 * solution.objectives.cost) << hubs;
      EXPECT_LE(box.best[kTime], 1.005 * solution.objectives.time) << hubs;
    }
  }
  options.evaluations = 20'000;
  EXPECT_THAT(solve(instance, options).by_hub_count, ::testing::IsEmpty());
}

bool always(int /*design*/) { return true; }

TEST(Choice, ImprovesOnABaselineByTheGreatestProductOfGains) {
  std::vector<Alternative> designs{{{1, -5, 11}, 2}, {{2, -5, 9}, 2}, {{7, -5, 7}, 2}, {{9, -5, 3}, 2}};
  EXPECT_EQ(best_improvement(designs, {}, {10, -5, 10}, always), 2);  // 3 * 3 against 8 * 1 and 1 * 7.
  EXPECT_EQ(best_improvement(designs, {}, {10, -6, 10}, always), std::nullopt);
  EXPECT_EQ(best_improvement(designs, {{true, false, false}}, {10, -6, 10}, always), 0);
  EXPECT_EQ(best_improvement(designs, {}, {7 - 1e-14, -5, 7}, always), 2);
  EXPECT_EQ(best_improvement(designs, {}, {10, -5, 10}, [](int design) { return design % 3 == 0; }), 3);
  EXPECT_EQ(best_improvement(designs, {}, {10, -5, 10}, [](int design) { return design == 0; }),
            std::nullopt);
  designs[2].feasible = false;
  EXPECT_EQ(best_improvement(designs, {}, {10, -5, 10}, always), 1);
}

TEST(Choice, RecommendsTheSameDesignHoweverFewAreKept) {
  const Instance instance = shipped("iran-37");
  const Front all = solve(instance, short_search(0));
  EXPECT_EQ(solve(instance, short_search(1)).solutions, std::vector{all.solutions[all.recommended]});
}

TEST(Choice, AThinnedFrontKeepsTheBestOfEachCountAndTheBestImprovement) {
  Instance instance = shipped("iran-37");
  instance.hubs = 3;
  instance.max_hubs = 6;
  SolveOptions hasty = short_search(1);
  hasty.evaluations = 100;
  const Solution today = solve(instance, hasty).solutions.at(0);
  const auto picks = [&](std::size_t max_designs) {
    SolveOptions options = short_search(max_designs);
    options.baseline = today.design;
    std::vector<Alternative> designs;
    for (const Solution& one : solve(instance, options).solutions)
      designs.push_back({point_of(one), static_cast<int>(one.design.hubs.size())});
    std::vector<Point> picked{
        designs.at(best_improvement(designs, {}, point_of(today), always).value_or(-1)).point};
    for (const BestOfCount& best : best_by_hub_count(designs))
      picked.insert(picked.end(), {designs[best.cheapest].point, designs[best.fastest].point});
    return picked;
  };
  EXPECT_EQ(picks(16), picks(0));
  EXPECT_GE(picks(0).size(), 7);
}

}  // namespace
}  // namespace hubfront::testing
