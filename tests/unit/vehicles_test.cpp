// Fleets, trucks between hubs, and one run that delivers and collects. The property tests also draw them.
#include "analysis/explain.hpp"
#include "io/fingerprint.hpp"
#include "io/instance_json.hpp"
#include "io/load.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

using ::testing::ElementsAre;

/// Places that are all the same distance apart, and whose only cost is for driving.
Instance evenly_spaced(std::size_t nodes, int hubs, double km) {
  Instance instance;
  instance.hubs = hubs;
  instance.nodes.resize(nodes);
  instance.flow.mode.resize(nodes * nodes);
  instance.unit_cost.mode.resize(nodes * nodes);
  instance.link_cost.mode.assign(nodes * nodes, km);
  return instance;
}

double cost_of(const Instance& instance, const Design& design) {
  return evaluate(instance, {design})[0].objectives.cost;
}

TEST(Trucks, AreWholeOnEachLane) {
  Instance instance = evenly_spaced(2, 2, 500);
  instance.flow.mode = {0, 12'000, 12'000, 0};
  instance.linehaul = {{"truck", 1200, 150, 1.2}};
  const Design design{{{0, {}, {}}, {1, {}, {}}}};
  EXPECT_DOUBLE_EQ(cost_of(instance, design), 15'000);
  instance.flow.mode = {0, 12'001, 0, 0};
  EXPECT_DOUBLE_EQ(cost_of(instance, design), 11 * 750);
  instance.flow.mode = {1e9, 1e-30, 0, 0};
  EXPECT_DOUBLE_EQ(cost_of(instance, design), 750);
  instance.parameters.hub_links = HubLinks::link;
  EXPECT_DOUBLE_EQ(cost_of(instance, design), 500);
  instance.parameters.hub_links = HubLinks::free;
  EXPECT_EQ(cost_of(instance, design), 0);
}

TEST(Trucks, AreOfTheCheapestTypeForEachLane) {
  Instance instance = evenly_spaced(2, 2, 100);
  instance.flow.mode = {0, 1000, 4000, 0};
  instance.fleet = {{"truck", 1200, 150, 1.2}, {"road train", 2400, 200, 1.5}};
  const Design design{{{0, {}, {}}, {1, {}, {}}}};
  EXPECT_DOUBLE_EQ(cost_of(instance, design), 270 + 2 * 350);
  const Explanation explanation = explain(Problem(instance, Approximation::expected), design);
  EXPECT_EQ(std::pair(explanation.lane(0, 1).type, explanation.lane(0, 1).vehicles), std::pair(0, 1.0));
  EXPECT_EQ(std::pair(explanation.lane(1, 0).type, explanation.lane(1, 0).vehicles), std::pair(1, 2.0));
}

TEST(Fleet, GivesEachRouteItsCheapestVehicles) {
  Instance instance = evenly_spaced(4, 1, 10);
  instance.fleet = {{"van", 400, 100, 0.5}, {"lorry", 1000, 180, 1}};
  const Design design{{{0, {3}, {{1, 2}}}}};
  const auto with_deliveries = [&](double first, double second, double direct) {
    instance.flow.mode[1] = first;
    instance.flow.mode[2] = second;
    instance.flow.mode[3] = direct;
    return evaluate(instance, {design})[0];
  };
  EXPECT_DOUBLE_EQ(with_deliveries(200, 200, 400).objectives.cost, 115 + 110);
  EXPECT_DOUBLE_EQ(with_deliveries(200, 201, 800).objectives.cost, 210 + 200);
  EXPECT_DOUBLE_EQ(with_deliveries(200, 201, 1100).objectives.cost, 210 + 3 * 110);
  const Solution overloaded = with_deliveries(600, 600, 0);
  EXPECT_DOUBLE_EQ(overloaded.objectives.cost, 210 + 110);
  EXPECT_THAT(overloaded.reasons,
              ElementsAre(HasSubstr("carries 1,200, over the largest vehicle's capacity 1,000 by 200")));
}

TEST(TourLoad, IsTheMostOnBoardOfOneRun) {
  Instance instance = evenly_spaced(3, 1, 10);
  instance.parameters.vehicle_capacity = 1000;
  instance.flow.mode[1 * 3 + 0] = 750;  // Node 1 only sends, and node 2 only receives.
  instance.flow.mode[0 * 3 + 2] = 750;
  const Design collects_first{{{0, {}, {{1, 2}}}}};
  const Design delivers_first{{{0, {}, {{2, 1}}}}};
  EXPECT_THAT(evaluate(instance, {collects_first})[0].reasons,
              ElementsAre(HasSubstr("carries 1,500, over vehicle_capacity 1,000 by 500")));
  EXPECT_TRUE(evaluate(instance, {delivers_first})[0].feasible);
  instance.parameters.distribution = 0;
  EXPECT_FALSE(evaluate(instance, {collects_first})[0].feasible);
  instance.parameters.tour_load = TourLoad::apart;
  EXPECT_TRUE(evaluate(instance, {collects_first})[0].feasible);
}

Instance with_all_rules() {
  Instance instance = shipped("random-8-3");
  const double capacity = instance.parameters.vehicle_capacity.value_or(0);
  const double link = instance.link_cost.mode[1];
  instance.parameters.rules = Rules::carrier;
  instance.parameters.vehicle_capacity.reset();
  instance.unit_cost.low = instance.unit_cost.high = {};
  std::ranges::fill(instance.unit_cost.mode, 0);
  instance.fleet = {{"van", capacity / 2, link, 0.6}, {"lorry", capacity * 0.8, 2 * link, 1}};
  instance.linehaul = {{"truck", capacity / 9, link / 4, 0.3}};
  return instance;
}

TEST(Vehicles, ArePricedByEveryAlgorithm) {
  const Instance instance = with_all_rules();
  SolveOptions options;
  options.backend = Backend::cpu;
  options.max_designs = 0;
  options.algorithm = "exact";
  const Front exact = solve(instance, options);
  for (const char* algorithm : {"nsga2", "mopso", "gviwo"}) {
    options.algorithm = algorithm;
    options.evaluations = options.algorithm == "gviwo" ? 1'500'000 : 50'000;
    const double cheapest = solve(instance, options).solutions[0].objectives.cost;
    EXPECT_TRUE(
        close_to(cheapest, exact.solutions[0].objectives.cost, options.algorithm == "gviwo" ? 1e-9 : 0.1))
        << algorithm;
  }
}

TEST(Vehicles, AreSavedAndCountInTheDigest) {
  const Instance instance = with_all_rules();
  EXPECT_EQ(parse_instance(instance_json(instance), "saved", {}, {}), instance);
  Instance other = instance;
  other.linehaul[0].cost += 1;
  EXPECT_NE(data_fingerprint(other), data_fingerprint(instance));
}

TEST(Vehicles, AreRefusedWithThePlaceOfTheFault) {
  const auto refusal = [](const std::string& members) {
    return input_error([&] {
      parse_instance(R"({"format": "hubfront-instance", "version": 2, "hubs": 1, "nodes": [{}, {}],
                         "flow": [[0, 1], [1, 0]], "unit_cost": [[0, 1], [1, 0]], )" +
                         members + "}",
                     "i.json", {}, {});
    });
  };
  EXPECT_EQ(refusal(R"("fleet": [{"capacity": 5}])"), "no error");
  EXPECT_THAT(refusal(R"("fleet": [])"), HasSubstr("fleet: lists no type"));
  EXPECT_THAT(refusal(R"("fleet": [{"name": "van"}])"), HasSubstr("fleet[0].capacity: each type needs"));
  EXPECT_THAT(refusal(R"("linehaul": [{"capacity": 5, "cost": -1}])"),
              HasSubstr("linehaul[0].cost: -1 is negative"));
  EXPECT_THAT(refusal(R"("fleet": [{"capacity": 5, "count": 2}])"), HasSubstr(R"(unknown key "count")"));
  EXPECT_THAT(refusal(R"("fleet": [{"name": "a", "capacity": 5}, {"name": "a", "capacity": 6}])"),
              HasSubstr(R"(fleet[1].name: "a" is also the name of fleet[0])"));
  EXPECT_THAT(refusal(R"("fleet": [{"capacity": 5}], "parameters": {"vehicle_cost": 3})"),
              HasSubstr("parameters.vehicle_cost: the instance has a fleet"));
  std::string many = R"("fleet": [{"capacity": 1})";
  for (int type = 0; type < 16; ++type) many += R"(, {"capacity": 1})";
  EXPECT_THAT(refusal(many + "]"), HasSubstr("17 types are more than the limit of 16"));
}

}  // namespace
}  // namespace hubfront::testing
