// Regions of a design, and their rebuilds by ruin and recreate.
#include <set>

#include "agreement/region_samples.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "model/validate.hpp"
#include "search/regions/partition.hpp"
#include "search/regions/region_batch.hpp"
#include "search/regions/tuning.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

Genes random_genes(const Problem& problem, int longest, Random& random) {
  Genes genes;
  append_genes(random_design(problem, longest, random), problem.nodes(), genes);
  problem.fit_sizes(genes);
  return genes;
}

/// A design before and after one batch of rebuilds.
struct Rebuilt {
  Rebuilt(const SearchProblem& problem, const Genes& parent, const TimeLimits& limits, double heat,
          Random& random)
      : designs{parent} {
    const auto evaluator = make_cpu_evaluator(problem, 1);
    RegionBatch batch;
    const RebuildSpan span = add_regions(problem, parent, limits, {20, heat, 0, 3}, random, batch);
    evaluator->run(&batch);
    append_rebuilt(parent, batch, span, designs.genes);
    evaluator->run(&designs);
    genes.assign(designs.genes.begin() + problem.nodes(), designs.genes.end());
  }

  [[nodiscard]] const Score& before() const { return designs.scores[0]; }
  [[nodiscard]] const Score& after() const { return designs.scores[1]; }

  DesignBatch designs;
  Genes genes;
};

/// An instance with odd rules, but none that a rebuild only estimates or does not know.
Instance routing_instance_of(int seed, Random& random) {
  const int n = 4 + random.below(150);
  Instance instance = in_short_form(odd_instance(n, 1 + random.below(4), random, planning_for(seed)), random);
  instance.parameters.hub_discount = 0;
  instance.parameters.hub_links = HubLinks::link;
  instance.parameters.max_time.reset();
  instance.parameters.min_on_time.reset();
  return instance;
}

TEST(Regions, HoldEachRouteOnceAndNoMoreThanARebuildTakes) {
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const Problem problem(odd_instance(10 + random.below(300), 3, random), Approximation::expected);
    const Genes genes = random_genes(problem, 1 + seed % 4, random);
    const DesignRoutes design(problem, genes);
    std::multiset<int> routes;
    for (const RegionRoutes& region : draw_regions(problem, design, 1 + seed % 5, random)) {
      EXPECT_THAT(region.size(), AllOf(::testing::Gt(0), ::testing::Le(tuning::kMostRegionRoutes)));
      routes.insert(region.begin(), region.end());
    }
    EXPECT_EQ(routes.size(), design.routes.size());
    EXPECT_EQ(std::set(routes.begin(), routes.end()).size(), design.routes.size());
  }
}

TEST(Rebuilds, KeepAFeasibleDesignFeasibleAndWhenColdMakeItNoDearer) {
  int feasible = 0;
  int cheaper = 0;
  for (int seed = 0; seed < 240; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = routing_instance_of(seed, random);
    const SearchProblem problem(instance, Approximation::expected, TimeMeasure::longest,
                                seed % 2 == 0 ? Tables::computed : Tables::stored);
    const Genes parent = random_genes(problem, 6, random);
    const Rebuilt hot(problem, parent, {}, 2, random);
    InputErrors errors;
    check_design(instance, decode(hot.genes), "rebuilt", errors);
    ASSERT_TRUE(errors.empty());
    ASSERT_EQ(hubs_of(hot.genes), hubs_of(parent));
    if (hot.after().violation > 0) continue;
    ++feasible;
    const Rebuilt cold(problem, hot.genes, {}, 0, random);
    EXPECT_EQ(cold.after().violation, 0);
    EXPECT_LE(cold.after().cost, cold.before().cost * (1 + 1e-6));
    cheaper += cold.after().cost < cold.before().cost ? 1 : 0;
    EXPECT_EQ(Rebuilt(problem, cold.genes, {}, 100, random).after().violation, 0);
  }
  EXPECT_GT(feasible, 40);
  EXPECT_GT(cheaper, feasible / 4);
}

TEST(Rebuilds, KeepALimitOnTheLongestTrip) {
  int bound = 0;
  for (int seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance instance = routing_instance_of(seed, random);
    for (Node& node : instance.nodes) node.queue.reset();  // A wait changes with the load.
    for (HubSize& size : instance.hub_sizes) size.queue.reset();
    instance.parameters.trips = CountedTrips::all;
    instance.parameters.vehicle_capacity.reset();
    const SearchProblem problem(instance, Approximation::expected, TimeMeasure::longest, Tables::computed);
    const Genes direct = random_genes(problem, 1, random);
    const Rebuilt free(problem, direct, {}, 1, random);
    const double limit = 1.5 * free.before().time;
    if (free.before().violation > 0) continue;
    bound += free.after().time > limit ? 1 : 0;
    EXPECT_LE(Rebuilt(problem, direct, {limit}, 1, random).after().time, limit * (1 + 1e-9));
  }
  EXPECT_GE(bound, 3);
}

}  // namespace
}  // namespace hubfront::testing
