// The evaluator against the reference values and against the plain model.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numeric>
#include <sstream>

#include "agreement/samples.hpp"
#include "analysis/explain.hpp"
#include "analysis/mean_time.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "io/front_json.hpp"
#include "io/load.hpp"
#include "model/keys.hpp"
#include "search/point.hpp"
#include "support/fixtures.hpp"
#include "support/plain_model.hpp"

namespace hubfront::testing {
namespace {

/// The rows of a CSV file with no quoting, without the header.
std::vector<std::vector<std::string>> expected_rows(const std::string& name) {
  std::vector<std::vector<std::string>> rows;
  std::istringstream lines(content_of(source_path("tests/data/expected/" + name)));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  rows.erase(rows.begin());
  return rows;
}

Waiting<double> solve_queue(const Queue& queue, double arrivals) {
  return wait_at(station_of(queue), arrivals);
}

TEST(Queue, MatchesTheSixtyDigitValues) {
  const auto rows = expected_rows("queue.csv");
  ASSERT_EQ(rows.size(), 17);
  for (const auto& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row));
    const Queue queue{std::stoi(row[2]), std::stod(row[1]), std::stoi(row[3])};
    const Waiting<double> result = solve_queue(queue, std::stod(row[0]));
    EXPECT_TRUE(close_to(result.time, std::stod(row[4])));
    EXPECT_TRUE(close_to(result.blocking, std::stod(row[5])));

    // The same through every vector width: two nodes at one hub, with no travel time, wait there twice.
    Instance instance{
        "", "", 1, {}, std::vector<Node>(2), {{0, std::stod(row[0]) / 2, 0, 0}}, {{0, 1, 1, 0}}};
    instance.nodes[0].queue = queue;
    instance.parameters.trips = CountedTrips::all;  // One row has no arrivals, and so no flow.
    const Problem problem(instance, Approximation::expected);
    for (std::size_t target = 0; target < vector_targets().size(); ++target) {
      DesignBatch batch;
      append_genes({{{0, {1}, {}}}}, 2, batch.genes);
      make_cpu_evaluator(problem, 1, target)->run(&batch);
      EXPECT_TRUE(close_to(batch.scores[0].time, 2 * std::stod(row[4])));
    }
  }
}

RC_GTEST_PROP(Queue, MatchesTheBirthDeathChain, ()) {
  const int servers = *rc::gen::element(1, 3, 100, 190, 200, 3000, 100'000) - *rc::gen::inRange(0, 3);
  RC_PRE(servers > 0);
  const Queue queue{servers, 0.75, servers + *rc::gen::inRange(0, 20000)};
  const double load = *rc::gen::element(1e-6, 0.5, 1 - 1e-4, 1 - 1e-13, 1.0, 1 + 1e-13, 1 + 1e-4, 3.0, 1e7);
  const Waiting<double> result = solve_queue(queue, load * servers * 0.75);
  const PlainQueue expected = plain_queue(queue, load * servers * 0.75);
  RC_ASSERT(static_cast<bool>(close_to(result.time, static_cast<double>(expected.time))));
  RC_ASSERT(std::abs(result.blocking - expected.blocking) <= 1e-9 * expected.blocking + 1e-290);
}

class ReferenceValues : public ::testing::TestWithParam<std::string> {};

TEST_P(ReferenceValues, AreMatchedByTheEvaluatorAndThePlainModel) {
  fs::path file = source_path("instances/" + GetParam() + ".json");
  if (!fs::exists(file)) file = shared_path("instances/" + GetParam() + ".json");
  SKIP_WITHOUT(file);
  const Instance original = load_instance(file);
  int cases = 0;
  const std::string kind = GetParam().substr(0, GetParam().find('-'));
  const bool with_means = kind == "planning" || kind == "carrier";
  const fs::path values =
      source_path("tests/data/expected") / ((with_means ? kind : "evaluations") + ".json");
  for (const Json& item : Json::parse(content_of(values))) {
    if (item["instance"] != GetParam()) continue;
    SCOPED_TRACE(item["approximation"].dump() + item["set"].dump());
    Instance instance = original;
    for (const auto& setting : item["set"].items()) {
      set_parameter(
          instance.parameters, setting.key(),
          setting.value().is_string() ? setting.value().get<std::string>() : setting.value().dump());
    }
    const Approximation approximation = parse_approximation(item["approximation"].get<std::string>());
    const std::vector<Solution> solutions =
        evaluate(instance, parse_front(item.dump(), "case").designs, {approximation, Backend::cpu});
    for (std::size_t d = 0; d < solutions.size(); ++d, ++cases) {
      const Json& stated = item["designs"][d];
      for (const Solution& solution :
           {solutions[d], plain_evaluate(instance, approximation, solutions[d].design)}) {
        EXPECT_EQ(solution.feasible, stated["feasible"].get<bool>());
        ASSERT_EQ(solution.has_values(), stated.contains("objectives"));
        if (!solution.has_values()) continue;
        const Json& expected = stated["objectives"];
        EXPECT_TRUE(close_to(solution.objectives, {expected["cost"], expected["social"], expected["time"]}));
        EXPECT_TRUE(!with_means || close_to(solution.mean_time, stated["mean_time"].get<double>()));
        EXPECT_TRUE(close_to(solution.on_time.value_or(-1), stated.value("on_time", -1.0)));
      }
      EXPECT_EQ(solutions[d].reasons.empty(), solutions[d].feasible);
    }
  }
  EXPECT_GE(cases, 9);
}

INSTANTIATE_TEST_SUITE_P(Model, ReferenceValues,
                         ::testing::Values("tiny", "random-8-3", "random-10-4", "random-30-7", "turkey-81-6",
                                           "ap-200-10", "planning-7", "planning-24", "carrier-6",
                                           "carrier-24"));

TEST(Model, OrLibraryAllocationsCostWhatIsPublished) {
  SKIP_WITHOUT(shared_path("data/ap"));
  int checked = 0;
  for (const auto& row : expected_rows("p-hub-median.csv")) {
    const Instance instance = load_instance(shared_path("data/" + row[0]), {std::stoi(row[1]), {}}, {});
    std::map<int, Hub> hubs;
    std::istringstream allocation(row[4]);
    for (int node = 0, hub = 0; allocation >> hub; ++node) {
      hubs[hub].node = hub;
      if (node != hub) hubs[hub].direct.push_back(node);
    }
    Design design;
    for (const auto& entry : hubs) design.hubs.push_back(entry.second);
    EXPECT_NEAR(evaluate(instance, {design})[0].objectives.cost, std::stod(row[2]), 0.01)
        << row[0] << " with " << row[1];
    ++checked;
  }
  EXPECT_EQ(checked, 28);
}

TEST(Model, EveryVectorWidthMatchesThePlainModel) {
  std::array<int, 2> by_feasibility{};
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const int n = random.pick<int>({2, 3, 5, 7, 8, 9, 13, 17, 31, 33, 57, 61, 67, 121});
    const int p = random.pick<int>({1, n, 1 + random.below(n), 1 + random.below(std::min(n, 12))});
    const Instance instance = odd_instance(n, p, random, planning_for(seed));
    const auto approximation = static_cast<Approximation>(seed / 3 % 3);
    const TimeMeasure measure = measure_for(instance, seed / 9);
    const Problem problem(instance, approximation, measure);
    DesignBatch batch = random_population(problem, 5, seed);
    std::vector<Solution> expected;
    for (std::size_t d = 0; d < 5; ++d)
      expected.push_back(
          plain_evaluate(instance, approximation, decode(std::span(batch.genes).subspan(d * n, n))));
    for (std::size_t target = 0; target < vector_targets().size(); ++target) {
      make_cpu_evaluator(problem, 1, target)->run(&batch);
      for (std::size_t d = 0; d < expected.size(); ++d) {
        const Score& score = batch.scores[d];
        ASSERT_EQ(score.violation == 0, expected[d].feasible) << "seed " << seed;
        if (!expected[d].has_values()) continue;
        ASSERT_TRUE(close_to({score.cost, score.social, score.time}, expected[d].objectives))
            << "seed " << seed;
        ASSERT_TRUE(close_to(score.time_objective, point_of(expected[d], measure)[kTime])) << "seed " << seed;
        ++by_feasibility[expected[d].feasible ? 1 : 0];
      }
    }
  }
  EXPECT_GT(std::min(by_feasibility[0], by_feasibility[1]), 200);
}

TEST(Model, AnExplanationAddsUpToTheObjectives) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 2 + random.below(20);
    const Instance instance = odd_instance(n, 1 + random.below(std::min(n, 5)), random, planning_for(seed));
    const Problem problem(instance, Approximation::expected);
    const Design design = random_design(problem, 4, random);
    const Solution expected = plain_evaluate(instance, Approximation::expected, design);
    EXPECT_EQ(evaluate(instance, {design})[0].reasons.empty(), expected.feasible);
    if (!expected.has_values()) continue;
    const Explanation explanation = explain(problem, design);
    EXPECT_TRUE(close_to(std::accumulate(explanation.costs.begin(), explanation.costs.end(), 0.0),
                         expected.objectives.cost));
    EXPECT_TRUE(close_to(explanation.slowest.time, expected.objectives.time));
  }
}

TEST(MeanTime, IsThePlainModelsWhateverDesignCameBefore) {
  int positive = 0;
  for (int seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 2 + random.below(25);
    const Instance instance = odd_instance(n, 1 + random.below(std::min(n, 6)), random, planning_for(seed));
    const auto approximation = static_cast<Approximation>(seed / 3 % 3);
    const Problem problem(instance, approximation);
    MeanTime in_turn(problem);
    for (int d = 0; d < 6; ++d) {
      const Design design = random_design(problem, 5, random);
      const double mean = in_turn.of(design);
      ASSERT_EQ(mean, MeanTime(problem).of(design));
      const Solution expected = plain_evaluate(instance, approximation, design);
      if (!expected.has_values()) continue;
      ASSERT_TRUE(close_to(mean, expected.mean_time));
      positive += mean > 0 ? 1 : 0;
    }
  }
  EXPECT_GT(positive, 350);
}

TEST(Model, TinyIsExplainedAsByHand) {
  const Instance instance = shipped("tiny");
  const Explanation explanation =
      explain(Problem(instance, Approximation::expected), {{{0, {2}, {{4, 3}}}, {1, {}, {}}}});
  // Between hubs 0.75 * 8 * 62.75; the tour 0.5 * 2 * (9.75 * 3 + 20.75 * 4) + 10 + 6 + 8; C 2 * 13 * 3 + 6.
  EXPECT_THAT(explanation.costs, ::testing::ElementsAre(376.5, 136.25, 84, 16, 90));
  EXPECT_EQ(explanation.slowest.path, (std::vector{1, 0, 4, 3}));
}

}  // namespace
}  // namespace hubfront::testing
