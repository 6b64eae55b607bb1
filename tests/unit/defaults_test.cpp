// What an instance means when it sets no more than its data.
#include <regex>

#include "hubfront/solve.hpp"
#include "io/instance_json.hpp"
#include "io/load.hpp"
#include "model/rules.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// Places on a road, at these distances from node 0, which is the only candidate. Links cost their length.
Instance on_a_road(const std::vector<double>& kilometres) {
  Instance instance;
  instance.hubs = 1;
  const std::size_t n = kilometres.size();
  instance.nodes.resize(n);
  instance.flow.mode.resize(n * n);
  instance.unit_cost.mode.resize(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    instance.nodes[i].candidate = i == 0;
    for (const double other : kilometres) {
      instance.link_cost.mode.push_back(std::abs(kilometres[i] - other));
      instance.travel_time.mode.push_back(std::abs(kilometres[i] - other) / 50);
    }
  }
  return instance;
}

SolveOptions exactly() {
  SolveOptions options;
  options.algorithm = "exact";
  options.objectives = {"cost"};
  return options;
}

TEST(Defaults, DirectLinksTakeVehiclesAndKeepToTheShift) {
  Instance instance = on_a_road({0, 100, -600});
  instance.flow.mode[1 * 3] = 1000;
  instance.flow.mode[2 * 3] = 10;
  instance.parameters = {.vehicle_capacity = 200, .vehicle_cost = 180};
  EXPECT_EQ(solve(instance, exactly()).solutions[0].objectives.cost, 3280);
  instance.parameters.max_tour_time = 8;
  EXPECT_THAT(why_infeasible(instance), HasSubstr("max_tour_time 8"));
  instance.parameters.rules = Rules::paper;
  EXPECT_EQ(solve(instance, exactly()).solutions[0].objectives.cost, 700);
}

TEST(Defaults, DeliveriesFillALorry) {
  Instance instance = on_a_road({0, 10, 11, 12});
  std::fill_n(&instance.flow.mode[1], 3, 900);
  instance.parameters = {.vehicle_capacity = 1000, .vehicle_cost = 1000};
  EXPECT_EQ(solve(instance, exactly()).solutions[0].objectives.cost, 3 * 1000 + 2 * (10 + 11 + 12));
}

TEST(Defaults, ACapacityHoldsInEachDirection) {
  Instance instance = on_a_road({0, 10, 20, 30});
  instance.hubs = 2;
  instance.nodes[2].candidate = true;
  instance.flow.mode[0 * 4 + 3] = 5000;
  const Design design{{{0, {1}, {}}, {2, {3}, {}}}};
  for (const int hub : {0, 2}) {
    Instance limited = instance;
    limited.nodes[hub].capacity = 100;
    EXPECT_THAT(evaluate(limited, {design})[0].reasons, ::testing::ElementsAre(HasSubstr("5,000"))) << hub;
    limited.nodes[hub].capacity = 5000;
    EXPECT_TRUE(evaluate(limited, {design})[0].feasible);
  }
  // The search must send the place that receives the flow to the far hub.
  instance.nodes[2].capacity = 100;
  SolveOptions options;
  options.evaluations = 5000;
  for (const Solution& solution : solve(instance, options).solutions)
    EXPECT_THAT(solution.design.hubs[1].direct, ::testing::Not(::testing::Contains(3)));
  instance.parameters.rules = Rules::paper;
  EXPECT_TRUE(evaluate(instance, {design})[0].feasible);
}

TEST(Defaults, RulesChooseOnlyTheKeysThatAreNotSetInAnyOrder) {
  const std::string text = instance_json(on_a_road({0, 1}));
  for (const std::vector<std::string>& settings :
       {std::vector<std::string>{"rules=paper", "collection=1"}, {"collection=1", "rules=paper"}}) {
    const Instance instance = parse_instance(text, "f", {{}, settings}, {});
    EXPECT_EQ(collection_of(instance.parameters), 1);
    EXPECT_EQ(distribution_of(instance.parameters), 0);
    EXPECT_EQ(instance.parameters.max_blocking, 0.05);
    EXPECT_TRUE(parse_instance(instance_json(instance), "f", {}, {}) == instance);
  }
  const Instance lifted = parse_instance(text, "f", {{}, {"max_blocking=null"}}, {});
  EXPECT_EQ(parse_instance(instance_json(lifted), "f", {}, {}).parameters.max_blocking, std::nullopt);
  EXPECT_THAT(input_error([&] {
                parse_instance(text, "f", {{}, {"collection=null"}}, {});
              }),
              HasSubstr("needs a number"));
}

TEST(Defaults, VersionOneMeansThePapersRules) {
  const auto rules_of = [](int version) {
    const std::string text =
        R"({"format": "hubfront-instance", "version": )" + std::to_string(version) +
        R"(, "hubs": 1, "nodes": [{}, {}], "flow": [[0, 1], [1, 0]], "unit_cost": [[0, 1], [1, 0]]})";
    return parse_instance(text, "f", {}, {}).parameters;
  };
  EXPECT_TRUE(rules_of(1) == Parameters{.rules = Rules::paper});
  EXPECT_TRUE(rules_of(2) == Parameters());
}

TEST(Defaults, TheHubsAndTheServersThatAreSaidToKeepBlockingDownDoSo) {
  SolveOptions options;
  options.evaluations = 200'000;
  Instance instance = shipped("random-30-7");
  instance.parameters.max_blocking = Parameters().max_blocking;
  instance.hubs = 3;
  const std::string message = why_infeasible(instance);
  std::smatch cure;
  ASSERT_TRUE(std::regex_search(message, cure,
                                std::regex(R"(takes (\d+) .*--hubs (\d+).* 3 hubs with (\d+) servers)")))
      << message;

  Instance more_hubs = instance;
  more_hubs.hubs = std::stoi(cure[2]);
  EXPECT_EQ(why_infeasible(more_hubs, options), "feasible");
  more_hubs.hubs = std::stoi(cure[1]) - 1;
  EXPECT_THAT(why_infeasible(more_hubs, options), HasSubstr("max_blocking 0.05"));
  for (Node& node : instance.nodes) {
    const Queue queue = node.queue.value_or(Queue());
    const int servers = std::max(queue.servers, std::stoi(cure[3]));
    node.queue = Queue{servers, queue.service_rate, queue.capacity + servers - queue.servers};
  }
  EXPECT_EQ(why_infeasible(instance, options), "feasible");
}

TEST(Defaults, AnObjectiveWithoutDataIsLeftOutQuietly) {
  Instance instance = on_a_road({0, 10, 20, 30});
  instance.flow.mode[1] = 1;
  SolveOptions options;
  std::string said;
  options.backend = Backend::cpu;
  options.on_message = [&](const std::string& message) { said += message; };
  EXPECT_THAT(solve(instance, options).run.objectives, ::testing::ElementsAre("cost", "time"));
  instance.travel_time = {};
  EXPECT_THAT(solve(instance, options).run.objectives, ::testing::ElementsAre("cost"));
  EXPECT_EQ(said, "");
  options.objectives = {"cost", "time"};
  solve(instance, options);
  EXPECT_THAT(said, HasSubstr("time is constant"));
}

TEST(Defaults, FlowScaleIsTheSameAsLargerFlows) {
  Instance scaled = shipped("planning-7");
  Instance larger = scaled;
  scaled.parameters.flow_scale = 1.25;
  for (std::vector<double>* part : {&larger.flow.low, &larger.flow.mode, &larger.flow.high}) {
    for (double& flow : *part) flow *= 1.25;
  }
  const Solution best = solve(larger, exactly()).solutions[0];
  EXPECT_TRUE(close_to(solve(scaled, exactly()).solutions[0].objectives, best.objectives));
  EXPECT_GT(best.objectives.cost, solve(shipped("planning-7"), exactly()).solutions[0].objectives.cost);
}

}  // namespace
}  // namespace hubfront::testing
