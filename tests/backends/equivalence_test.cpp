// The cases of the suite. The files that instantiate it name the back ends.
#include "backends/equivalence.hpp"

#include "api/algorithms.hpp"

namespace hubfront::testing {
namespace {

TEST_P(Equivalence, AroundOneWarpOfNodes) {
  for (const int n : {2, 31, 32, 33}) compare_sizes(n, 11, {3, 50, 25, 37});
  EXPECT_GT(infeasible_, 20);
}

TEST_P(Equivalence, AtSeventyNodes) { compare_sizes(70, 19, {3, 70, 70, 32}); }
TEST_P(Equivalence, AtTwoHundredNodes) { compare_sizes(200, 9, {2, 40, 12, 20}); }
TEST_P(Equivalence, AtAThousandNodes) { compare_sizes(1000, 3, {1, 20, 4, 16}); }

TEST_P(Equivalence, UnderAnyMixOfPlanningRules) {
  for (int seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 3 + random.below(40);
    compare_on(odd_instance(n, 1 + random.below(std::min(n, 10)), random, 0.5), 9, {4, 30, 30, 32}, seed);
  }
}

TEST_P(Equivalence, WhereArcsAreComputed) {
  for (int seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 3 + random.below(150);
    const Instance instance =
        in_short_form(odd_instance(n, 1 + random.below(std::min(n, 10)), random, planning_for(seed)), random);
    const SearchProblem problem(instance, Approximation::expected, measure_for(instance, seed),
                                Tables::computed);
    const auto tested = open(problem);
    const auto reference = open_reference(problem);
    compare(*tested, *reference, random_population(problem, 9, seed));
    compare(*tested, *reference, random_regions(problem, seed % 3, 30, seed));
  }
}

TEST_P(Equivalence, OnARebuildLongEnoughToPackItsRoutes) {
  Random random(1);
  Instance instance = in_short_form(shipped("random-70-10"), random);
  instance.parameters.vehicle_capacity.reset();
  instance.parameters.max_blocking.reset();
  const SearchProblem problem(instance, Approximation::expected, TimeMeasure::longest, Tables::computed);
  RegionBatch batch = random_regions(problem, 1, 400, 1);
  batch.rebuilds.resize(1);
  batch.rebuilds[0].temperature = 0x1p30F;  // Each round that is accepted takes fresh cells.
  EXPECT_NE(compare(*open(problem), *open_reference(problem), batch).genes, batch.genes);
}

TEST_P(Equivalence, OnBatchesOfAnySize) {
  const SearchProblem problem(shipped("random-30-7"), Approximation::uam);
  const auto tested = open(problem);
  const auto reference = open_reference(problem);
  for (const std::size_t size : {0, 1, 7, 8, 0, 9, 37, 1}) {
    EXPECT_EQ(compare(*tested, *reference, random_population(problem, size, size)).scores.size(), size);
    EXPECT_EQ(compare(*tested, *reference,
                      random_moves(problem, {size, size % 3, 5, 1 + static_cast<int>(2 * size)}, size))
                  .results.size(),
              size);
  }
}

TEST_P(Equivalence, OnEveryMove) {
  Random random(5);
  const SearchProblem problem(odd_instance(11, 3, random), Approximation::lam);
  MoveBatch batch = random_moves(problem, {1, 0, 0, 1}, 8);
  for (int pair = 0; pair < 11 * 11; ++pair) {
    for (int variant = 0; variant < kMoveKinds * 3 * 3 * 4; ++variant) {
      const auto digit = [&](int unit, int base) { return static_cast<std::uint8_t>(variant / unit % base); };
      batch.moves.push_back({pair / 11, pair % 11, digit(36, kMoveKinds),
                             static_cast<std::uint8_t>(1 + digit(12, 3)),
                             static_cast<std::uint8_t>(1 + digit(4, 3)), digit(1, 4)});
    }
  }
  batch = compare(*open(problem), *open_reference(problem), batch);
  std::set<int> scored;
  for (std::size_t m = 0; m < batch.moves.size(); ++m) {
    if (batch.move_deltas[m].valid) scored.insert(batch.moves[m].kind);
  }
  EXPECT_EQ(scored.size(), kMoveKinds);
}

TEST_P(Equivalence, OnTheSizesOfHubsWhichSowingsAndWalksKeep) {
  Instance instance = shipped("random-30-7");
  instance.parameters.max_blocking.reset();  // An overloaded hub would get another size.
  instance.hub_sizes.resize(kMaxHubSizes);
  const SearchProblem problem(instance, Approximation::expected);
  MoveBatch batch = random_seeds(problem, {6, 0, 30, 32}, 1);
  for (Sowing& sowing : batch.sowing.sowings) sowing = {sowing.crossover};
  batch.sowing.donors = batch.genes;
  const auto size_at = [](int node) { return 1 + node % kMaxHubSizes; };
  for (Gene& gene : batch.genes) gene = is_hub(gene) ? hub_gene(node_of(gene), size_at(node_of(gene))) : gene;
  batch = compare(*open(problem), *open_reference(problem), batch);
  int hubs = 0;
  for (std::size_t w = 0; w < batch.walks.size(); ++w) {
    for (const Gene gene : std::span(batch.archived_genes).subspan(w * batch.archive_capacity * 30, 30)) {
      if (!is_hub(gene)) continue;
      ++hubs;
      EXPECT_EQ(size_of(gene), size_at(node_of(gene)));
    }
  }
  EXPECT_EQ(hubs, 6 * 7);
}

TEST_P(Equivalence, WithSeveralBatchesUnderWay) {
  const SearchProblem problem(shipped("random-30-7"), Approximation::expected);
  const auto tested = open(problem);
  const auto reference = open_reference(problem);
  DesignBatch designs = random_population(problem, 20, 1);
  std::array<MoveBatch, 2> moves{random_moves(problem, {4, 3, 20, 16}, 2),
                                 random_moves(problem, {2, 0, 30, 8}, 3)};
  const DesignBatch expected = compare(*tested, *reference, designs);
  const std::array<MoveBatch, 2> expected_moves{compare(*tested, *reference, moves[0]),
                                                compare(*tested, *reference, moves[1])};
  for (const Batch batch : {Batch(moves.data()), Batch(&designs), Batch(&moves[1])}) tested->submit(batch);
  tested->collect(&designs);
  agreement_.compare(designs, expected);
  tested->collect(&moves[1]);
  agreement_.compare(moves[1], expected_moves[1]);
  tested->collect(moves.data());
  agreement_.compare(moves[0], expected_moves[0]);
  EXPECT_EQ(agreement_.different, 0);
}

TEST_P(Equivalence, OverAWholeSearch) {
  Instance instance = shipped("random-30-7");
  instance.parameters.max_blocking = 0.1;
  instance.parameters.distribution = 1;
  for (const auto& [solved, preset, evaluations, walks] :
       {std::tuple{instance, "default", 90'000, 0},
        {instance, "paper", 4000, 0},
        {shipped("planning-24"), "default", 120'000, 70}}) {
    const SearchProblem problem(solved, Approximation::expected);
    const auto found_by = [&, name = preset, budget = evaluations, width = walks](Evaluator& evaluator) {
      Search search(problem, evaluator, AllowedHubs(problem, {}, {}), Goals(), 7, {budget});
      const Algorithm& algorithm = find_algorithm("gviwo");
      algorithm.run(search,
                    resolve_options(algorithm, name, {{"pop_size", 12}, {"pop_max", 12}, {"width", width}}));
      std::vector<std::pair<Point, Genes>> found;
      for (const auto& member : search.archive().points().members())
        found.emplace_back(member.point, search.archive().design(member.id).genes);
      return found;
    };
    const auto expected = found_by(*open_reference(problem));
    EXPECT_GT(expected.size(), 10);
    EXPECT_TRUE(found_by(*open(problem)) == expected) << preset;
  }
}

TEST_P(Equivalence, AfterWalksThatWereStoppedOnTheirWay) {
  const SearchProblem problem(shipped("random-30-7"), Approximation::expected);
  const auto tested = open(problem);
  constexpr int kEndless = 1'000'000'000;
  MoveBatch batch = random_moves(problem, {3, 0, kEndless, 8}, 1);
  std::atomic<int> questions = 0;
  batch.stop_requested = [&] { return ++questions > 3; };
  tested->run(&batch);
  // On every card that is fast enough to matter, one launch has more rounds than this.
  for (const WalkResult& result : batch.results) EXPECT_LT(result.rounds, 10'000);
  compare(*tested, *open_reference(problem), random_moves(problem, {3, 0, 200, 8}, 2));
}

TEST(Agreement, NoticesOneBit) {
  const DesignBatch one{{}, {}, {{1, 2, 3, 0}}};
  const DesignBatch other{{}, {}, {{1, 2, std::nextafter(3.0, 4.0), 0}}};
  Agreement agreement;
  agreement.compare(one, other);
  EXPECT_EQ(agreement.different, 1);
  EXPECT_GT(agreement.largest_difference, 0);
}

}  // namespace
}  // namespace hubfront::testing
