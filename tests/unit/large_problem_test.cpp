// Problems that compute their arcs and list their flows, and the search on them.
#include "agreement/agreement.hpp"
#include "agreement/region_samples.hpp"
#include "analysis/explain.hpp"
#include "api/calls.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "engine/tables/nearest.hpp"
#include "model/globe.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "search/outline/savings.hpp"
#include "support/fixtures.hpp"
#include "support/plain_model.hpp"

namespace hubfront::testing {
namespace {

/// Synthetic customers in a square of side 100, with deliveries, and after them some sites.
Instance scattered_customers(int customers, int sites, int seed = 1) {
  Random random(seed);
  Instance instance;
  instance.hubs = 1;
  instance.max_hubs = sites;
  instance.nodes.resize(customers + sites);
  for (int index = 0; Node & node : instance.nodes) {
    node.x = 100 * random.uniform();
    node.y = 100 * random.uniform();
    node.candidate = node.site_only = index++ >= customers;
    node.hub_cost = node.site_only ? 600 : 0;
    node.deliver = node.site_only ? 0 : 1 + random.below(9);
  }
  instance.link_cost.per_distance = 1;
  instance.travel_time.per_distance = 0.02;
  instance.parameters.vehicle_capacity = 80;
  return instance;
}

Front quick_front(const Instance& instance, std::vector<std::string> objectives, SolveOptions options = {}) {
  options.backend = Backend::cpu;
  options.objectives = std::move(objectives);
  options.evaluations = options.evaluations.value_or(3'000'000);
  return solve(instance, options);
}

SolveOptions with_budget(std::uint64_t evaluations) {
  SolveOptions options;
  options.evaluations = evaluations;
  return options;
}

void expect_sound(const Instance& instance, const Front& front) {
  ASSERT_FALSE(front.solutions.empty());
  for (const Solution& solution : {front.solutions.front(), front.solutions.back()}) {
    const Solution expected = plain_evaluate(with_cells(instance), Approximation::expected, solution.design);
    EXPECT_TRUE(expected.feasible);
    EXPECT_TRUE(close_to(solution.objectives, expected.objectives));
    EXPECT_TRUE(close_to(solution.mean_time, expected.mean_time));
  }
}

TEST(Metric, GivesTheGreatCircleOfTheHaversineFormula) {
  Random random(1);
  for (int draw = 0; draw < 2000; ++draw) {
    const double reach = 80 / random.power_of_two(0, 17);
    const double lat = random.between(-80, 80);
    const double lon = random.between(-180, 180);
    const double other_lat = std::clamp(lat + reach * random.between(-1, 1), -90.0, 90.0);
    const double other_lon = lon + 2 * reach;
    const long double degree = std::numbers::pi_v<long double> / 180;
    const long double north = std::sin((other_lat - lat) * degree / 2);
    const long double east = std::sin((other_lon - lon) * degree / 2);
    const long double expected =
        2 * kEarthRadiusKm *
        std::asin(
            std::sqrt(north * north + std::cos(lat * degree) * std::cos(other_lat * degree) * east * east));
    ASSERT_TRUE(close_to(great_circle_km(lat, lon, other_lat, other_lon), static_cast<double>(expected)))
        << draw;
  }
  EXPECT_TRUE(close_to(great_circle_km(0, 0, 0, 180), std::numbers::pi * kEarthRadiusKm));
  EXPECT_EQ(great_circle_km(51.5, 7, 51.5, 7), 0);
}

TEST(LargeProblem, ScoresEveryDesignAsTheStoredTablesAndThePlainModelDo) {
  Agreement agreement;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 3 + random.below(40);
    const Instance instance =
        in_short_form(odd_instance(n, 1 + random.below(std::min(n, 8)), random, planning_for(seed)), random);
    require_valid(instance);
    const auto approximation = static_cast<Approximation>(seed / 3 % 3);
    const Problem computed(instance, approximation, measure_for(instance, seed), Tables::computed);
    const Problem stored(instance, approximation, measure_for(instance, seed), Tables::stored);
    ASSERT_TRUE(is_large(computed.view()) && !is_large(stored.view()));
    DesignBatch one = random_population(stored, 6, seed);
    DesignBatch other = one;
    make_cpu_evaluator(computed, 1)->run(&one);
    make_cpu_evaluator(stored, 1)->run(&other);
    agreement.compare(one, other);

    const Design design = decode(std::span(one.genes).first(n));
    const Solution solution =
        evaluate(instance, computed, {design}, {approximation, Backend::cpu}, built_in_gpu())[0];
    const Solution expected = plain_evaluate(with_cells(instance), approximation, design);
    EXPECT_TRUE(close_to(solution.objectives, expected.objectives));
    EXPECT_TRUE(close_to(solution.mean_time, expected.mean_time));
    EXPECT_TRUE(close_to(solution.on_time.value_or(-1), expected.on_time.value_or(-1)));
    EXPECT_EQ(solution.feasible, expected.feasible);
    EXPECT_TRUE(close_to(explain(computed, design).slowest.time, expected.objectives.time));
  }
  EXPECT_EQ(agreement.compared, 720);
  EXPECT_EQ(agreement.different, 0);
}

TEST(LargeProblem, IsOneThatHasManyNodesAndWritesOutNoMatrix) {
  EXPECT_FALSE(
      is_large(Problem(scattered_customers(kMostStoredNodes - 1, 1), Approximation::expected).view()));
  Instance instance = scattered_customers(kMostStoredNodes, 1);
  EXPECT_TRUE(is_large(Problem(instance, Approximation::expected).view()));
  instance.unit_cost.mode.resize(instance.nodes.size() * instance.nodes.size());
  EXPECT_FALSE(is_large(Problem(instance, Approximation::expected).view()));
}

TEST(LargeProblem, HasToursExactlyIfTwoPlacesFitOneVehicle) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    Instance instance = scattered_customers(2 + random.below(5), 1);
    bool expected = false;
    for (std::size_t i = 0; i + 1 < instance.nodes.size(); ++i) {
      Node& node = instance.nodes[i];
      node.collect = 10 * random.below(9);
      node.deliver = 10 * random.below(9);
      for (const Node& other : std::span(instance.nodes).first(i))
        expected = expected || std::max(node.collect.mode + other.collect.mode,
                                        node.deliver.mode + other.deliver.mode) <= 80;
    }
    EXPECT_EQ(Problem(instance, Approximation::expected).has_tours(), expected) << seed;
  }
}

TEST(NearestPlaces, AreThoseThatAFullSearchFinds) {
  const Problem problem(scattered_customers(300, 1), Approximation::expected, TimeMeasure::longest,
                        Tables::computed);
  const std::vector<int> lists = nearest_among(problem, problem.ordinary_nodes(), 5);
  for (const int place : problem.ordinary_nodes()) {
    std::vector<int> others = problem.ordinary_nodes();
    std::ranges::sort(others, {}, [&](int other) { return problem.arc(place, other).link_cost; });
    EXPECT_THAT(std::span(lists).subspan(5 * place, 5),
                ::testing::ElementsAreArray(std::span(others).subspan(1, 5)));
  }
}

TEST(Savings, ServeEveryStopOnToursThatKeepTheirLimits) {
  for (int seed = 0; seed < 12; ++seed) {
    Instance instance = scattered_customers(200, 1, seed);
    for (int node = 0; seed % 2 == 0 && node < 200; ++node) instance.nodes[node].collect = node % 11;
    instance.parameters.max_tour_time = 6;
    instance.parameters.max_stops = 8 + seed;
    const Problem problem(instance, Approximation::expected, TimeMeasure::longest, Tables::computed);
    Genes genes{hub_gene(200, 0)};
    append_saving_routes(problem, 200, problem.ordinary_nodes(), 3, genes);
    const Design design = decode(genes);
    const Solution solution = evaluate(instance, {design})[0];
    EXPECT_TRUE(solution.feasible);
    EXPECT_LE(solution.objectives.time, 3);
    EXPECT_LT(design.hubs[0].tours.size() + design.hubs[0].direct.size(), 50);
  }
}

TEST(LargeSearch, FindsAFrontWhoseValuesAreThoseOfTheModel) {
  Instance instance = scattered_customers(1100, 6);
  for (int node = 0; node < 1100; ++node) instance.flow.pairs.push_back({node, (7 * node + 1) % 1100, 1});
  instance.linehaul = {{"truck", 300, 20}};
  const Front front = quick_front(instance, {"cost", "time"});
  expect_sound(instance, front);
  EXPECT_GE(front.solutions.size(), 5);
  EXPECT_LT(front.solutions.back().objectives.time, 0.6 * front.solutions.front().objectives.time);
  EXPECT_LE(front.run.moves_scored + front.run.designs_scored, 3'000'000);
}

TEST(LargeSearch, GivesTheSameDesignsOnAnyNumberOfThreads) {
  const Instance instance = scattered_customers(1100, 4);
  SolveOptions options;
  options.evaluations = 1'000'000;
  options.threads = 1;
  const Front one = quick_front(instance, {"cost", "mean_time"}, options);
  options.threads = 3;
  EXPECT_EQ(quick_front(instance, {"cost", "mean_time"}, options).solutions, one.solutions);
}

TEST(LargeSearch, KeepsEachKindOfLimit) {
  const Instance loose = scattered_customers(1100, 8);
  const Solution free = quick_front(loose, {"cost"}).solutions[0];
  const std::vector<std::function<void(Instance&)>> limits{
      [](Instance& instance) { instance.parameters.max_tour_time = 2.2; },
      [](Instance& instance) { instance.parameters.max_stops = 7; },
      [&](Instance& instance) { instance.parameters.max_time = 0.6 * free.objectives.time; },
      [&](Instance& instance) {
        instance.parameters.deadline = free.mean_time;
        instance.parameters.min_on_time = 0.8;
      },
      [](Instance& instance) {
        for (Node& site : std::span(instance.nodes).last(8)) site.capacity = 830;
      },
      [](Instance& instance) {
        for (Node& site : std::span(instance.nodes).last(8)) site.max_routes = 11;
      },
      [](Instance& instance) {
        for (int node = 0; node < 1100; node += 10) instance.nodes[node].served_by = {1100 + node % 8};
      },
      [](Instance& instance) {
        instance.parameters.arrivals_per_flow = 0.01;
        for (Node& site : std::span(instance.nodes).last(8)) site.queue = Queue{10, 1, 15};
      }};
  for (std::size_t kind = 0; kind < limits.size(); ++kind) {
    SCOPED_TRACE(kind);
    Instance instance = loose;
    limits[kind](instance);
    EXPECT_FALSE(evaluate(instance, {free.design})[0].feasible);
    expect_sound(instance, quick_front(instance, {"cost"}));
  }
}

TEST(LargeSearch, ChoosesAmongAllPlacesAndKeepsTheHubsThatAreAskedFor) {
  Instance instance = scattered_customers(1100, 0);
  instance.hubs = 5;
  instance.max_hubs.reset();
  for (Node& node : instance.nodes) node.candidate = true;
  const Design first = quick_front(instance, {"cost"}).solutions[0].design;
  SolveOptions options;
  options.open = {17};
  options.closed = {first.hubs[0].node};
  options.initial = {first};
  const Front front = quick_front(instance, {"cost"}, options);
  expect_sound(instance, front);
  EXPECT_EQ(std::ranges::count(front.solutions[0].design.hubs, 17, &Hub::node), 1);
  EXPECT_EQ(std::ranges::count(front.solutions[0].design.hubs, first.hubs[0].node, &Hub::node), 0);
}

TEST(LargeSearch, TakesPlacesAtOneSpotOneEndlessTourAndTheLeastBudget) {
  Instance instance = scattered_customers(1100, 2);
  instance.parameters.vehicle_capacity.reset();
  const Front tour = quick_front(instance, {"cost"}, with_budget(300'000));
  // The shortest tour of n random points in a square of side L is close to 0.73 L sqrt(n) at this size.
  EXPECT_LT(tour.solutions[0].objectives.cost - 600, 0.8 * 100 * std::sqrt(1100));
  for (Node& node : instance.nodes) node.x = node.y = 5;
  EXPECT_EQ(quick_front(instance, {"cost"}, with_budget(300'000)).solutions[0].objectives.cost, 600);
  expect_sound(instance, quick_front(instance, {"cost", "time"}, with_budget(1)));
}

TEST(LargeSearch, IsTheOnlyOneBeyondTheLimitOfMatrices) {
  SolveOptions options;
  options.algorithm = "nsga2";
  options.evaluations = 4;
  EXPECT_FALSE(solve(scattered_customers(1100, 1), options).solutions.empty());
  EXPECT_THAT(input_error([&] { solve(scattered_customers(kMaxMatrixNodes, 1), options); }),
              HasSubstr("only the default search takes more than 4096 nodes"));
  EXPECT_THAT(input_error([] { solve(scattered_customers(kMaxNodes, 1)); }), HasSubstr("2 to 100000 nodes"));
}

}  // namespace
}  // namespace hubfront::testing
