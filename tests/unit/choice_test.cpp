// The designs that are picked for a planner, and that a thinned front keeps them.
#include "analysis/choice.hpp"

#include "analysis/blocking.hpp"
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

TEST(Choice, RecommendsAmongTheUsableDesignsIfThereAreAny) {
  std::vector<Alternative> designs{
      {{0, 0, 10}, 2, true}, {{3, 0, 3}, 2, false}, {{5, 0, 2.5}, 2, true}, {{10, 0, 0}, 2, true}};
  EXPECT_EQ(recommended_design(designs, {}), 2);
  designs[2].feasible = false;
  EXPECT_EQ(recommended_design(designs, {}), 0);
  for (Alternative& design : designs) design.usable = false;
  EXPECT_EQ(recommended_design(designs, {}), 1);
}

TEST(Choice, ImprovesOnABaselineByTheGreatestProductOfGains) {
  std::vector<Alternative> designs{
      {{1, 5, 11}, 2, true}, {{2, 5, 9}, 2, true}, {{7, 5, 7}, 2, true}, {{9, 5, 3}, 2, true}};
  EXPECT_EQ(best_improvement(designs, {}, {10, 5, 10}), 2);  // 3 * 3 against 8 * 1 and 1 * 7.
  EXPECT_EQ(best_improvement(designs, {}, {10, 6, 10}), std::nullopt);
  EXPECT_EQ(best_improvement(designs, {{true, false, false}}, {10, 6, 10}), 0);
  EXPECT_EQ(best_improvement(designs, {}, {7 - 1e-14, 5, 7}), 2);
  designs[2].usable = false;
  EXPECT_EQ(best_improvement(designs, {}, {10, 5, 10}), 1);
}

TEST(Choice, RecommendsAUsableDesignHoweverFewAreKept) {
  const Instance instance = shipped("iran-37");
  const Problem problem(instance, Approximation::expected);
  const Front all = solve(instance, short_search(0));
  UsableDesigns usable(problem);
  int blocking = 0;
  for (const Solution& solution : all.solutions) {
    const bool fine = is_usable(most_blocking_hub(problem, solution.design).blocking);
    ASSERT_EQ(usable.contain(checked_genes(instance, {solution.design}, "")), fine);
    blocking += fine ? 0 : 1;
  }
  EXPECT_GT(2 * blocking, all.solutions.size());
  EXPECT_LE(most_blocking_hub(problem, all.solutions[all.recommended].design).blocking, 0.05);
  EXPECT_EQ(solve(instance, short_search(1)).solutions, std::vector{all.solutions[all.recommended]});
}

TEST(Choice, AThinnedFrontKeepsTheBestOfEachCountAndTheBestImprovement) {
  Instance instance = shipped("iran-37");
  instance.hubs = 3;
  instance.max_hubs = 6;
  const Objectives today{6e7, 900, 60};
  const auto picks = [&](std::size_t max_designs) {
    const Problem problem(instance, Approximation::expected);
    std::vector<Alternative> designs;
    for (const Solution& one :
         solve(instance, problem, short_search(max_designs), built_in_gpu(), today).solutions) {
      designs.push_back({one.objectives, static_cast<int>(one.design.hubs.size()),
                         is_usable(most_blocking_hub(problem, one.design).blocking)});
    }
    std::vector<Objectives> picked{designs.at(best_improvement(designs, {}, today).value_or(-1)).objectives};
    for (const BestOfCount& best : best_by_hub_count(designs))
      picked.insert(picked.end(), {designs[best.cheapest].objectives, designs[best.fastest].objectives});
    return picked;
  };
  EXPECT_EQ(picks(16), picks(0));
  EXPECT_GE(picks(0).size(), 7);
}

TEST(Choice, TheCureForBlockingFitsTheLoad) {
  Instance instance = shipped("iran-37");
  const auto cure = [&] {
    const Problem problem(instance, Approximation::expected);
    return blocking_cure(instance, problem, HubRules(problem, {}, {}));
  };
  EXPECT_EQ(cure(), "Solve with --set max_blocking=0.05 to rule such designs out");
  instance.hubs = 1;
  EXPECT_THAT(cure(), HasSubstr("--hubs 2 --set max_blocking=0.05"));
  instance.parameters.arrivals_per_flow *= 10;
  EXPECT_THAT(cure(), HasSubstr("No choice of hubs can take this load"));
}

}  // namespace
}  // namespace hubfront::testing
