// The final descent, against whole evaluations of every move.
#include "search/gviwo/descent.hpp"

#include "agreement/samples.hpp"
#include "api/algorithms.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "search/editing/merge.hpp"
#include "study/generator.hpp"
#include "support/fixtures.hpp"
#include "support/held_parent.hpp"

namespace hubfront::testing {
namespace {

/// The greatest share of an objective that one move to a feasible design gains.
double best_gain(const SearchProblem& problem, const Genes& genes, int objective) {
  const int n = problem.nodes();
  DesignBatch batch{genes};
  const HeldParent parent(problem, Walk{}, genes.data());
  for (int index = 0; index < n * n * kMoveKinds * 36; ++index) {
    int left = index;
    const auto digit = [&](int base) {
      return static_cast<std::uint8_t>(std::exchange(left, left / base) % base);
    };
    const Move move{digit(n),
                    digit(n),
                    digit(kMoveKinds),
                    static_cast<std::uint8_t>(1 + digit(3)),
                    static_cast<std::uint8_t>(1 + digit(3)),
                    digit(4)};
    if (!parent.rank(move).valid) continue;
    HeldParent moved(problem, Walk{}, genes.data());
    moved.make(move);
    const Genes child = moved.genes();
    batch.genes.insert(batch.genes.end(), child.begin(), child.end());
  }
  make_cpu_evaluator(problem, 1)->run(&batch);
  const double before = Goals().point(batch.scores[0])[objective];
  double gain = 0;
  for (const Score& score : batch.scores) {
    if (score.violation == 0) gain = std::max(gain, 1 - Goals().point(score)[objective] / before);
  }
  return gain;
}

const Scored& extreme_of(const Search& search, int objective) {
  const Archive& archive = search.archive();
  return archive.design(archive.points().least([&](const Point& point) { return point[objective]; }).id);
}

TEST(Descent, MergesTheVariantsThatChangeDifferentRoutes) {
  const auto row = [](const Design& design) {
    Genes genes;
    append_genes(design, 11, genes);  // Node 10 is a site that is left out.
    return genes;
  };
  const Genes original = row({{{0, {2}, {{3, 4, 5}}}, {1, {6, 7}, {{8, 9}}}}});
  const Genes reordered = row({{{0, {2}, {{4, 3, 5}}}, {1, {6, 7}, {{8, 9}}}}});
  const Genes clashing = row({{{0, {2}, {{3, 4}}}, {1, {6, 7}, {{8, 9, 5}}}}});
  const Genes joined = row({{{0, {}, {{3, 4, 5}}}, {1, {7}, {{6, 2}, {8, 9}}}}});
  const std::vector<std::span<const Gene>> variants{reordered, clashing, joined};

  const Genes merged = merge_variants(original, variants);
  ASSERT_EQ(merged.size(), 22);
  EXPECT_EQ(row(decode(std::span(merged).first(11))), reordered);
  EXPECT_EQ(row(decode(std::span(merged).last(11))),
            row({{{0, {}, {{4, 3, 5}}}, {1, {7}, {{6, 2}, {8, 9}}}}}));
}

TEST(Descent, LeavesNoMoveThatImprovesAnExtreme) {
  int improvable = 0;
  for (int seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SearchProblem problem(odd_instance(10, 1 + random.below(3), random, planning_for(seed)),
                                Approximation::expected);
    const auto evaluator = make_cpu_evaluator(problem, 1);
    Search search(problem, *evaluator, AllowedHubs(problem, {}, {}), Goals(), 1, {});
    DesignBatch start = random_population(problem, 40, seed);
    search.score(start);
    if (search.archive().empty()) continue;
    improvable += best_gain(problem, extreme_of(search, kCost).genes, kCost) > 1e-3 ? 1 : 0;
    gviwo::descend(search);
    for (const int objective : {kCost, kTime})
      EXPECT_LT(best_gain(problem, extreme_of(search, objective).genes, objective), 1e-5) << objective;
  }
  EXPECT_GT(improvable, 5);
}

TEST(Descent, EndsADefaultRun) {
  for (const int nodes : {25, 320}) {  // The larger network has no far partners.
    const SearchProblem problem(generate({nodes, 4, 1, 1}), Approximation::expected);
    const Algorithm& algorithm = find_algorithm("gviwo");
    const OptionValues options =
        resolve_options(algorithm, "default", {{"generations", nodes > 100 ? 2 : 0}});
    const auto evaluator = make_cpu_evaluator(problem, 2);
    const Budget budget{algorithm.default_budget(problem, "default", options)};
    Search search(problem, *evaluator, AllowedHubs(problem, {}, {}), Goals(), 1, budget);
    algorithm.run(search, options);
    EXPECT_LT(search.evaluations(), budget.evaluations.value_or(UINT64_MAX));
    for (const int objective : {kCost, kTime}) {
      const Scored& extreme = extreme_of(search, objective);
      MoveBatch batch{extreme.genes, {gviwo::sweep_of(problem, objective, extreme.score, 0, nodes)}};
      batch.sweeps = true;
      evaluator->run(&batch);
      EXPECT_GT(batch.results[0].moves_scored, 10 * nodes);
      EXPECT_GT(Goals().point(batch.archived_scores[0])[objective],
                Goals().point(extreme.score)[objective] * (1 - 1e-5))
          << nodes;
    }
  }
}

}  // namespace
}  // namespace hubfront::testing
