// The planning rules: the words for a broken limit, the plain proofs that nothing is feasible, and the
// search's way down to a feasible design. model_test.cpp checks their arithmetic.
#include "analysis/infeasibility.hpp"
#include "api/algorithms.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "model/keys.hpp"
#include "study/generator.hpp"
#include "support/fixtures.hpp"
#include "support/plain_model.hpp"

namespace hubfront::testing {
namespace {

using ::testing::ElementsAre;

/// Towns A to E at km 0, 1, 2, 3 and 10 of a road, of which A and B may be hubs. An hour covers a km, and
/// each town sends 1 to each other.
Instance road() {
  const std::array km{0, 1, 2, 3, 10};
  Instance instance;
  instance.hubs = 1;
  instance.parameters.rules = Rules::paper;
  for (const int from : km) {
    Node& node = instance.nodes.emplace_back();
    node.name = std::string(1, static_cast<char>('A' + instance.nodes.size() - 1));
    node.candidate = from < 2;
    for (const int to : km) {
      instance.flow.mode.push_back(from == to ? 0 : 1);
      instance.unit_cost.mode.push_back(std::abs(from - to));
    }
  }
  instance.travel_time = instance.unit_cost;
  return instance;
}

std::string infeasibility(const Instance& instance, SolveOptions options = {}) {
  options.evaluations = 20'000;
  return why_infeasible(instance, options);
}

TEST(Planning, EachBrokenLimitIsNamedWithItsPlaceAndAmount) {
  Instance instance = road();
  instance.nodes[0].capacity = 30;
  instance.nodes[2].stop_time = 0.5;
  for (const auto& [key, value] : {std::pair{"capacity_counts", "both"},
                                   {"max_stops", "2"},
                                   {"max_tour_time", "6"},
                                   {"direct_links", "vehicles"},
                                   {"max_time", "15"},
                                   {"vehicle_capacity", "11"},
                                   {"distribution", "1"}})
    set_parameter(instance.parameters, key, value);
  EXPECT_THAT(evaluate(instance, {{{{0, {4}, {{1, 2, 3}}}}}})[0].reasons,
              ElementsAre("hub A collects and delivers 40, over its capacity 30 by 10",
                          "the round trip from hub A to E takes 20, over max_tour_time 6 by 14",
                          "the tour of hub A from B to D carries 12, over vehicle_capacity 11 by 1",
                          "the tour of hub A from B to D has 3 stops, over max_stops 2 by 1",
                          "the tour of hub A from B to D takes 6.5, over max_tour_time 6 by 0.5",
                          "the longest trip takes 15.5, over max_time 15 by 0.5"));
}

TEST(Planning, AValueAtItsLimitIsFeasible) {
  Instance instance = road();
  instance.nodes[0].capacity = 20;
  instance.parameters.max_stops = 3;
  instance.parameters.max_tour_time = 6;
  instance.parameters.max_time = 15;
  EXPECT_TRUE(evaluate(instance, {{{{0, {4}, {{1, 2, 3}}}}}})[0].feasible);
}

TEST(Planning, TheViolationGrowsWithEachExcess) {
  Genes genes;
  append_genes({{{0, {}, {{1, 2, 3, 4}}}}}, 5, genes);
  const std::vector<std::function<void(Instance&, int)>> limits{
      [](Instance& instance, int value) { instance.nodes[0].capacity = value; },
      [](Instance& instance, int value) { instance.parameters.max_stops = value; },
      [](Instance& instance, int value) { instance.parameters.max_tour_time = value; },
      [](Instance& instance, int value) { instance.parameters.max_time = value; }};
  for (const auto& set_limit : limits) {
    double before = 0;
    for (const int value : {3, 2, 1}) {
      Instance instance = road();
      set_limit(instance, value);
      const SearchProblem problem(instance, Approximation::expected);
      DesignBatch batch{genes};
      make_cpu_evaluator(problem, 1)->run(&batch);
      EXPECT_GT(batch.scores[0].violation, std::exchange(before, batch.scores[0].violation));
    }
  }
}

TEST(Planning, APlainReasonForNoFeasibleDesignIsGivenAtOnce) {
  const auto with = [](const std::function<void(Instance&)>& change, const SolveOptions& options = {}) {
    Instance instance = road();
    change(instance);
    return infeasibility(instance, options);
  };
  const auto capacities = [](double a, double b) {
    return [=](Instance& instance) {
      instance.max_hubs = 2;
      instance.nodes[0].capacity = a;
      instance.nodes[1].capacity = b;
    };
  };
  EXPECT_EQ(with(capacities(8, 9)),
            "no feasible design exists: capacity binds: the largest 2 hubs can handle 17, and the flow is "
            "20; add hubs or capacity");
  SolveOptions open_a;
  open_a.open = {0};
  EXPECT_THAT(with(capacities(3, 30), open_a),
              HasSubstr("A collects 4 of its own flow alone, over its capacity 3, and it must be a hub"));
  EXPECT_THAT(with([&](Instance& instance) {
                capacities(30, 30)(instance);
                instance.flow.mode[4 * 5 + 4] = 25;
              }),
              HasSubstr("capacity binds: no candidate has room for the flow of E, which sends 29"));
  const auto shift = [](Instance& instance) {
    instance.parameters.direct_links = DirectLinks::vehicles;
    instance.parameters.max_tour_time = 17;
  };
  EXPECT_THAT(with(shift), HasSubstr("max_tour_time 17 binds: E is too far from every candidate; the "
                                     "shortest round trip, from B, takes 18"));
  EXPECT_THAT(with(
                  [&](Instance& instance) {
                    shift(instance);
                    instance.nodes[4].candidate = true;
                  },
                  open_a),
              HasSubstr("E is too far from every hub; the shortest round trip, from A"));
  EXPECT_THAT(with([](Instance& instance) { instance.parameters.max_time = 9; }),
              HasSubstr("max_time 9 binds: the trip from A to E takes at least 10"));
}

TEST(Planning, ANodeIsNotCalledTooFarIfATourReachesIt) {
  Instance instance = road();
  instance.parameters.direct_links = DirectLinks::vehicles;
  instance.parameters.max_tour_time = 17;
  instance.travel_time.mode[3 * 5 + 4] = 1;  // From D, a ferry gets to E in an hour.
  EXPECT_EQ(infeasibility(instance), "feasible");
}

TEST(Planning, AFruitlessSearchNamesWhatTheNearestDesignBreaks) {
  Instance instance = road();
  instance.hubs = 2;
  instance.nodes[0].capacity = instance.nodes[1].capacity = 11;  // Each takes two towns, and there are five.
  EXPECT_THAT(infeasibility(instance), AllOf(HasSubstr("no feasible design was found"),
                                             HasSubstr("collects 12, over its capacity 11 by 1")));
}

TEST(Planning, TheSearchFollowsEachViolationDownFromAnInfeasibleStart) {
  const Instance loose = generate({40, 5, 1, 3});
  SolveOptions options;
  options.backend = Backend::cpu;
  options.evaluations = 300'000;
  options.objectives = {"time"};
  const double quickest = solve(loose, options).solutions[0].objectives.time;
  const SearchProblem measured(loose, Approximation::expected);
  const double flow = static_cast<double>(measured.total().handled) * measured.flow_unit();

  Instance full = loose;
  for (Node& node : full.nodes) node.capacity = 1.0005 * flow / 5;
  Instance hurried = loose;
  hurried.parameters.max_time = 1.03 * quickest;
  Instance short_shift = loose;
  short_shift.parameters.direct_links = DirectLinks::vehicles;
  short_shift.parameters.max_tour_time = 6;
  for (const Instance* instance : {&full, &hurried, &short_shift}) {
    SCOPED_TRACE(instance == &full ? "capacity" : instance == &hurried ? "max_time" : "max_tour_time");
    const SearchProblem problem(*instance, Approximation::expected);
    const auto evaluator = make_cpu_evaluator(problem, 1);
    // Only cost counts, so nothing but the violation leads to a feasible design.
    Search search(problem, *evaluator, AllowedHubs(problem, {}, {}), Goals{{true, false, false}}, 1,
                  {1'500'000});
    std::vector<bool> feasible;  // After each batch, of which the first is the start.
    search.observer = [&](const Search& state) { feasible.push_back(!state.archive().empty()); };
    const Algorithm& gviwo = find_algorithm("gviwo");
    gviwo.run(search, gviwo.presets.at("default"));
    EXPECT_FALSE(feasible.front());
    ASSERT_TRUE(feasible.back());
    const Design design = decode(search.archive().design(search.archive().points().members()[0].id).genes);
    EXPECT_TRUE(plain_evaluate(*instance, Approximation::expected, design).feasible);
  }
}

TEST(Planning, ADesignHasASiteAsAHubOrNotAtAll) {
  const Instance instance = shipped("planning-7");
  const auto error = [&](const Design& design) { return input_error([&] { evaluate(instance, {design}); }); };
  EXPECT_EQ(error({{{0, {1, 2}, {}}, {6, {3, 4}, {}}}}), "no error");
  EXPECT_THAT(error({{{0, {1, 2, 5}, {}}, {6, {3, 4}, {}}}}),
              HasSubstr("direct[2]: Site 1 (index 5) is site_only"));
  EXPECT_THAT(error({{{0, {1, 2, 3, 4}, {}}}}), HasSubstr("has 1 hub, but the instance asks for 2 to 3"));
}

TEST(Planning, ARangeOfHubsIsReadOrRefused) {
  EXPECT_EQ(std::tuple(parse_hub_range("3-8").least, parse_hub_range("3-8").most), std::tuple(3, 8));
  EXPECT_FALSE(parse_hub_range("3").most);
  for (const auto& [text, message] : {std::pair{"8-3", "the least number of hubs comes first"},
                                      {"3-", "a range such as 3-8"},
                                      {"2.5", "a range such as 3-8"},
                                      {"-3", "-3 is"},
                                      {"0-3", "0 is"},
                                      {"3-300", "300 is above"}})
    EXPECT_THAT(input_error([range = text] { parse_hub_range(range); }), HasSubstr(message));
}

}  // namespace
}  // namespace hubfront::testing
