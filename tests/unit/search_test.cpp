// What every search promises: true values, a true front, repeatability and the limits of the run.
#include <set>

#include "analysis/indicators.hpp"
#include "api/algorithms.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "search/pareto_set.hpp"
#include "search/weed_settings.hpp"
#include "study/generator.hpp"
#include "support/fixtures.hpp"
#include "support/plain_model.hpp"

namespace hubfront::testing {
namespace {

SolveOptions budget(std::uint64_t evaluations, const std::string& algorithm = "gviwo",
                    const std::string& preset = "default") {
  SolveOptions options;
  options.backend = Backend::cpu;
  options.threads = 1;
  options.algorithm = algorithm;
  options.preset = preset;
  options.evaluations = evaluations;
  options.max_designs = 0;
  return options;
}

Points points_of(const std::vector<Solution>& solutions) {
  Points points;
  for (const Solution& solution : solutions) points.push_back(point_of(solution));
  return points;
}

bool has_hub(const Design& design, int node) {
  return std::any_of(design.hubs.begin(), design.hubs.end(),
                     [&](const Hub& hub) { return hub.node == node; });
}

std::vector<Design> designs_of(const Front& front) {
  std::vector<Design> designs;
  for (const Solution& solution : front.solutions) designs.push_back(solution.design);
  return designs;
}

using Setting = std::pair<std::string, std::string>;

class EverySearch : public ::testing::TestWithParam<Setting> {
 protected:
  /// A whole design takes as long as many moves.
  static SolveOptions options(std::uint64_t designs) {
    const bool by_moves = GetParam().first == "gviwo" && GetParam().second != "paper";
    return budget(by_moves ? 20 * designs : designs, GetParam().first, GetParam().second);
  }
};

TEST_P(EverySearch, ReturnsFeasibleDesignsWithTheirTrueValues) {
  int solved = 0;
  for (int seed = 0; seed < 75; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 2 + random.below(18);
    const Instance instance =
        odd_instance(n, random.pick<int>({1, n, 1 + random.below(n), 1 + random.below(n / 2)}), random,
                     planning_for(seed));
    SolveOptions chosen = options(700);
    chosen.approximation = static_cast<Approximation>(seed / 3 % 3);
    try {
      const Front front = solve(instance, chosen);
      for (const Solution& solution : front.solutions) {
        const Solution expected = plain_evaluate(instance, chosen.approximation, solution.design);
        ASSERT_TRUE(expected.feasible);
        ASSERT_TRUE(close_to(solution.objectives, expected.objectives));
        ASSERT_TRUE(close_to(solution.mean_time, expected.mean_time));
      }
      EXPECT_EQ(evaluate(instance, designs_of(front)).size(),
                front.solutions.size());  // All are well formed.
      EXPECT_EQ(non_dominated(merge_near_values(points_of(front.solutions))).size(), front.solutions.size());
      ++solved;
    } catch (const InfeasibleError& error) {
      EXPECT_THAT(error.what(), ::testing::ContainsRegex("max_blocking|capacity|max_tour_time|max_time|min_"
                                                         "on_time|served_by|does not exist|is cut off"));
    }
  }
  EXPECT_GE(solved, 50);
}

TEST_P(EverySearch, GivesTheSameDesignsOnOneTwoAndSevenThreads) {
  const Instance instance = shipped("random-30-7");
  SolveOptions chosen = options(6000);
  const Front first = solve(instance, chosen);
  EXPECT_EQ(first.run.designs_scored + first.run.moves_scored, chosen.evaluations);
  for (const int threads : {2, 7}) {
    chosen.threads = threads;
    EXPECT_TRUE(solve(instance, chosen).solutions == first.solutions) << threads << " threads";
  }
  chosen.seed = 2;
  EXPECT_FALSE(solve(instance, chosen).solutions == first.solutions);
}

TEST_P(EverySearch, OpensAndClosesHubsAsTold) {
  const Instance instance = shipped("random-10-4");
  SolveOptions chosen = options(1500);
  chosen.initial = {solve(instance, chosen).solutions[0].design};
  chosen.closed = {chosen.initial[0].hubs[0].node, chosen.initial[0].hubs[1].node};
  for (int node = 0; chosen.open.empty(); ++node) {
    if (!has_hub(chosen.initial[0], node)) chosen.open = {node};
  }
  for (const Solution& solution : solve(instance, chosen).solutions) {
    EXPECT_TRUE(has_hub(solution.design, chosen.open[0]));
    EXPECT_FALSE(has_hub(solution.design, chosen.closed[0]) || has_hub(solution.design, chosen.closed[1]));
  }
}

TEST_P(EverySearch, EndsNoWorseThanItsInitialDesigns) {
  const Instance instance = shipped("random-30-7");
  const Front earlier = solve(instance, budget(150'000));
  SolveOptions chosen = options(100);
  chosen.max_designs.reset();
  for (const Solution& solution : earlier.solutions) chosen.initial.push_back(solution.design);
  const Points later = points_of(solve(instance, chosen).solutions);
  for (Point point : points_of(earlier.solutions)) {
    for (double& value : point) value += 1e-10 * std::abs(value);
    EXPECT_TRUE(
        std::any_of(later.begin(), later.end(), [&](const Point& own) { return covers(own, point); }));
  }
}

TEST_P(EverySearch, ReturnsOneFrontAcrossARangeOfHubs) {
  Instance instance = shipped("random-10-4");
  instance.hubs = 2;
  instance.max_hubs = 6;
  for (Node& node : instance.nodes) node.hub_cost = 1e5;
  SolveOptions chosen = options(10'000);
  // A start of one design has one number of hubs, so only the search itself can reach the others.
  if (chosen.algorithm == "gviwo") chosen.options["pop_size"] = 1;
  std::set<std::size_t> counts;
  for (const Design& design : designs_of(solve(instance, chosen))) counts.insert(design.hubs.size());
  EXPECT_THAT(counts, ::testing::ElementsAre(2, 3, 4, 5, 6));
}

TEST_P(EverySearch, OpensAndClosesSitesAsToldWithinARange) {
  Instance instance = shipped("planning-7");
  instance.hubs = 1;
  instance.max_hubs = 5;
  for (Node& node : instance.nodes) node.capacity.reset();
  instance.parameters.max_tour_time.reset();
  SolveOptions chosen = options(1000);
  // The first has too few hubs for the forced ones, and the second more than there are candidates left.
  chosen.initial = {{{{0, {1, 2, 3, 4}, {}}}},
                    {{{0, {}, {}}, {2, {1}, {}}, {3, {}, {}}, {4, {}, {}}, {5, {}, {}}}}};
  chosen.open = {2, 6};
  chosen.closed = {0, 1, 3, 5};
  const std::vector<Design> designs = designs_of(solve(instance, chosen));
  EXPECT_EQ(evaluate(instance, designs).size(), designs.size());
  for (const Design& design : designs) {
    for (const int node : chosen.open) EXPECT_TRUE(has_hub(design, node));
    for (const int node : chosen.closed) EXPECT_FALSE(has_hub(design, node));
  }
}

TEST_P(EverySearch, IgnoresTheHubDataOfNodesThatCannotBeHubs) {
  Instance instance = shipped("random-10-4");
  instance.parameters.max_blocking = 0.6;
  instance.nodes[2].candidate = false;
  Instance changed = instance;
  for (const int node : {2, 7}) {
    changed.nodes[node].queue = Queue{5000, 1e-9, 1'000'000'000};
    changed.nodes[node].capacity = 1;
    changed.nodes[node].hub_cost = changed.nodes[node].fixed_jobs = Fuzzy(1e30);
  }
  SolveOptions chosen = options(2000);
  chosen.closed = {7};
  EXPECT_TRUE(designs_of(solve(changed, chosen)) == designs_of(solve(instance, chosen)));

  const Algorithm& algorithm = find_algorithm(chosen.algorithm);
  const auto default_budget = [&](const Instance& solved) {
    return algorithm.default_budget(SearchProblem(solved, Approximation::expected), chosen.preset,
                                    algorithm.presets.at(chosen.preset));
  };
  EXPECT_EQ(default_budget(changed), default_budget(instance));
}

TEST_P(EverySearch, IgnoresTimesAndSocialDataWhenOnlyCostCounts) {
  const Instance instance = shipped("random-30-7");
  Instance changed = instance;
  Random random(1);
  changed.travel_time = {};
  for (int from = 0; from < 30; ++from) {
    for (int to = 0; to < 30; ++to) changed.travel_time.mode.push_back(random.factor(10));
    changed.nodes[from].queue = Queue{1 + random.below(500), random.factor(5), 1000};
    changed.nodes[from].fixed_jobs = Fuzzy(random.factor(20));
  }
  SolveOptions chosen = options(2000);
  chosen.objectives = {"cost"};
  EXPECT_TRUE(designs_of(solve(changed, chosen)) == designs_of(solve(instance, chosen)));
}

TEST_P(EverySearch, EndsWithinItsBudgetWhenNoMoveIsValid) {
  Instance instance = shipped("random-30-7");
  instance.hubs = 1;
  instance.parameters.vehicle_capacity = 0;  // Every node has a direct link to the one hub.
  const SearchProblem problem(instance, Approximation::expected);
  struct Counting final : Evaluator {
    void submit(Batch batch) override {
      if (auto* const* moves = std::get_if<MoveBatch*>(&batch)) {
        for (const Walk& walk : (*moves)->walks)
          drawn += static_cast<std::uint64_t>(walk.rounds) * walk.tries;
      }
      inner->submit(batch);
    }
    void collect(Batch batch) override { inner->collect(batch); }
    [[nodiscard]] std::string name() const override { return inner->name(); }
    [[nodiscard]] std::string hardware() const override { return inner->hardware(); }
    [[nodiscard]] int concurrency() const override { return inner->concurrency(); }

    std::unique_ptr<Evaluator> inner;
    std::uint64_t drawn = 0;
  } evaluator;
  evaluator.inner = make_cpu_evaluator(problem, 1);
  constexpr std::uint64_t kBudget = 5000;
  Search search(problem, evaluator, AllowedHubs(problem, {}, {}), Goals(), 1, {kBudget});
  const Algorithm& algorithm = find_algorithm(GetParam().first);
  algorithm.run(search, algorithm.presets.at(GetParam().second));
  EXPECT_EQ(search.moves_scored(), 0);
  EXPECT_LE(evaluator.drawn, 10 * kBudget);
  // Void moves use the budget up, so it does not go on a long tail of generations with a few empty walks
  // each.
  EXPECT_LE(search.designs_scored() + evaluator.drawn / 8, kBudget);
  EXPECT_EQ(search.stop_reason(), StopReason::evaluations);
  EXPECT_FALSE(search.archive().empty());
}

INSTANTIATE_TEST_SUITE_P(Search, EverySearch,
                         ::testing::Values(Setting{"gviwo", "default"}, Setting{"gviwo", "paper"},
                                           Setting{"gviwo", "wide"}, Setting{"nsga2", "default"},
                                           Setting{"nsga2", "paper"}, Setting{"mopso", "default"},
                                           Setting{"mopso", "paper"}),
                         [](const auto& test) { return test.param.first + "_" + test.param.second; });

TEST(Gviwo, FindsTheExactFrontOfASmallInstance) {
  for (const auto& [name, evaluations] :
       {std::pair<std::string, int>{"random-8-3", 3'000'000}, {"planning-7", 300'000}}) {
    const Instance instance = shipped(name);
    const std::vector<Solution> exact = evaluate(
        instance, load_designs(source_path("tests/data/expected/exact/" + name + ".json"), instance));
    const Front front = solve(instance, budget(evaluations));
    ASSERT_EQ(front.solutions.size(), exact.size()) << name;
    for (std::size_t d = 0; d < exact.size(); ++d)
      EXPECT_TRUE(close_to(front.solutions[d].objectives, exact[d].objectives));
  }
}

TEST(Gviwo, EachOfItsThreePartsImprovesTheStartAlone) {
  const Instance instance = shipped("random-30-7");
  const auto with = [&](const std::string& part) {
    SolveOptions options = budget(100'000);
    options.options = {{"seeds_max", 0}, {"elite_share", 0}, {"games", 0}};
    options.options.erase(part);
    return points_of(solve(instance, options).solutions);
  };
  const Points start = with("none");
  for (const char* part : {"seeds_max", "elite_share", "games"})
    EXPECT_GT(hypervolume_share(with(part), start), 1.02) << part;
}

TEST(Gviwo, FollowsTheViolationDownFromAnInfeasibleStart) {
  Instance instance = generate({40, 5, 1, 3});
  instance.parameters.max_blocking = 0.002;
  for (Node& node : instance.nodes) node.queue = Queue{5, 1, 20};
  // The five hubs can take only 0.05% more than the whole load, so only a finely balanced design is feasible.
  const SearchProblem loose(instance, Approximation::expected);
  const double capacity = 5 * static_cast<double>(loose.view().hub_sites[0].limits.of<BlockingRule>());
  instance.parameters.arrivals_per_flow *= capacity / static_cast<double>(loose.total().load) / 1.0005;

  const SearchProblem problem(instance, Approximation::expected);
  const auto evaluator = make_cpu_evaluator(problem, 1);
  Search search(problem, *evaluator, AllowedHubs(problem, {}, {}), Goals(), 1, {300'000});
  std::vector<double> least_violations;  // After each batch, of which the first is the start.
  search.observer = [&](const Search& state) {
    least_violations.push_back(
        state.archive().empty() ? state.archive().nearest_miss().value().score.violation : 0);
  };
  const Algorithm& gviwo = find_algorithm("gviwo");
  gviwo.run(search, gviwo.presets.at("default"));
  ASSERT_GT(least_violations.front(), 0);
  ASSERT_EQ(least_violations.back(), 0);
  for (const auto& member : search.archive().points().members()) {
    const Design design = decode(search.archive().design(member.id).genes);
    EXPECT_TRUE(plain_evaluate(instance, Approximation::expected, design).feasible);
  }
}

TEST(Gviwo, SearchesAlikeInAnyUnits) {
  const Instance instance = shipped("iran-37");
  Instance scaled = instance;  // By powers of two, so that no rounding differs.
  const auto scale = [](Matrix& matrix, double factor) {
    for (std::vector<double>* part : {&matrix.low, &matrix.mode, &matrix.high}) {
      for (double& cell : *part) cell *= factor;
    }
  };
  scale(scaled.unit_cost, 0x1p-30);
  scale(scaled.link_cost, 0x1p-30);
  scale(scaled.travel_time, 0x1p12);
  scaled.parameters.arrivals_per_flow *= 0x1p-12;
  scaled.parameters.employment_weight = scaled.parameters.development_weight = 0x1p20;
  for (Node& node : scaled.nodes) {
    node.hub_cost = {node.hub_cost.low * 0x1p-30, node.hub_cost.mode * 0x1p-30, node.hub_cost.high * 0x1p-30};
    if (node.queue) node.queue->service_rate *= 0x1p-12;
  }
  EXPECT_TRUE(designs_of(solve(scaled, budget(200'000))) == designs_of(solve(instance, budget(200'000))));
}

TEST(Gviwo, SpreadsAndCountsSeedsByTheFormulasOfInvasiveWeeds) {
  WeedSettings settings{};
  settings.seeds_min = 2;
  settings.seeds_max = 8;
  EXPECT_EQ(seed_counts({0.2, 0.5, 0.8}, settings), (std::vector{2, 5, 8}));
  EXPECT_EQ(seed_counts({0.3, 0.3}, settings), (std::vector{8, 8}));
  settings.sigma_start = 0.9;
  settings.sigma_end = 0.1;
  settings.sigma_power = 2;
  EXPECT_DOUBLE_EQ(spread(settings, 0), 0.9);
  EXPECT_DOUBLE_EQ(spread(settings, 0.5), 0.3);
  EXPECT_DOUBLE_EQ(spread(settings, 1.4), 0.1);
}

TEST(Gviwo, RefusesAnOptionThatWouldHaveNoEffect) {
  const auto error_for = [](const std::string& preset, const std::map<std::string, double>& changes) {
    SolveOptions options = budget(100, "gviwo", preset);
    options.options = changes;
    return input_error([&] { solve(shipped("tiny"), options); });
  };
  EXPECT_THAT(error_for("default", {{"iter_max", 3}}), HasSubstr("option iter_max: it has no effect"));
  EXPECT_THAT(error_for("paper", {{"patience", 3}}), HasSubstr("option patience: it has no effect"));
  EXPECT_EQ(error_for("paper", {{"patience", 3}, {"niches", 1}}), "no error");
  // A run records every option, and that record can be given back.
  EXPECT_EQ(error_for("paper", solve(shipped("tiny"), budget(100, "gviwo", "paper")).run.options),
            "no error");
}

TEST(Solve, JudgesDominanceByTheObjectivesThatCount) {
  const Instance instance = shipped("random-8-3");
  SolveOptions options = budget(200'000);
  options.objectives = {"cost"};
  const Front front = solve(instance, options);
  ASSERT_EQ(front.solutions.size(), 1);
  EXPECT_TRUE(close_to(front.solutions[0].objectives, {227669.5373526, 2883.283862888, 37.52915060370093}));
}

TEST(Solve, KeepsTheBestAndTheRecommendedAmongAReadableNumber) {
  const Instance instance = shipped("random-30-7");
  SolveOptions options = budget(300'000);
  const Front all = solve(instance, options);
  options.max_designs.reset();
  const Front few = solve(instance, options);
  ASSERT_GT(all.solutions.size(), 50);
  EXPECT_EQ(few.solutions.size(), 50);
  EXPECT_EQ(few.solutions[few.recommended], all.solutions[all.recommended]);
  EXPECT_EQ(box_of(points_of(few.solutions)).best, box_of(points_of(all.solutions)).best);
}

TEST(Solve, StopsAtTheFirstLimitAndOnInterrupt) {
  const Instance instance = shipped("random-30-7");
  SolveOptions options = budget(1'000'000'000'000);
  options.time_limit = 1e-9;
  const Front rushed = solve(instance, options);
  EXPECT_EQ(rushed.run.stopped_by, StopReason::time_limit);
  EXPECT_FALSE(rushed.solutions.empty());

  std::atomic<bool> interrupt{false};
  options.time_limit.reset();
  options.interrupt = &interrupt;
  options.on_progress = [&](const Progress& progress) { interrupt = progress.evaluations > 10'000; };
  const Front stopped = solve(instance, options);
  EXPECT_EQ(stopped.run.stopped_by, StopReason::interrupted);
  EXPECT_FALSE(stopped.solutions.empty());
}

TEST(Solve, RefusesWrongOptionsByName) {
  const auto error = [](const std::function<void(SolveOptions&)>& change) {
    SolveOptions options = budget(10);
    change(options);
    return input_error([&] { solve(shipped("tiny"), options); });
  };
  EXPECT_THAT(error([](auto& o) { o.options["pop_sise"] = 3; }), HasSubstr("did you mean \"pop_size\""));
  EXPECT_THAT(error([](auto& o) { o.options["tries"] = 0; }), HasSubstr("tries: 0 is below"));
  EXPECT_THAT(error([](auto& o) { o.options["tries"] = 1.5; }), HasSubstr("not a whole number"));
  EXPECT_THAT(error([](auto& o) { o.objectives = {"cots"}; }), HasSubstr("did you mean \"cost\""));
  EXPECT_THAT(error([](auto& o) { o.open = {3}; }), HasSubstr("D is not a candidate"));
  EXPECT_THAT(error([](auto& o) { o.closed = {0, 1}; }), HasSubstr("leaves only 1 candidate for"));
  EXPECT_THAT(error([](auto& o) { o.open = o.closed = {0}; }), HasSubstr("both open and closed"));
  EXPECT_THAT(error([](auto& o) { o.time_limit = 0; }), HasSubstr("time limit"));
}

}  // namespace
}  // namespace hubfront::testing
