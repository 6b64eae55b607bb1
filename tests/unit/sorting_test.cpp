// The cost of handling and the time of sorting at a hub. The property tests also draw them.
#include "support/importing.hpp"

namespace hubfront::testing {
namespace {

/// Three places between which travel is free and takes no time.
Instance with_free_travel() {
  Instance instance;
  instance.hubs = 1;
  instance.nodes.resize(3);
  instance.flow.mode = {5, 10, 0, 20, 0, 0, 0, 30, 0};
  instance.unit_cost.mode.resize(9);
  return instance;
}

TEST(Sorting, IsPaidOnTheWayInAndOutAndDelaysATripAtEachHub) {
  Instance instance = with_free_travel();
  instance.hubs = 2;
  instance.nodes[0].handling_cost = 0.5;
  instance.nodes[2].handling_cost = 2;
  instance.nodes[0].sort_time = 1;
  instance.nodes[2].sort_time = 3;
  const Solution solution = evaluate(instance, {{{{0, {1}, {}}, {2, {}, {}}}}})[0];
  EXPECT_DOUBLE_EQ(solution.objectives.cost, 0.5 * 100 + 2 * 30);
  EXPECT_DOUBLE_EQ(solution.objectives.time, 1 + 3);
  EXPECT_DOUBLE_EQ(solution.mean_time, (30 * 2 + 30 * 4) / 60.0);
}

TEST(Sorting, AloneGivesEveryAlgorithmAFront) {
  Instance instance = with_free_travel();
  for (int node = 0; node < 3; ++node) {
    instance.nodes[node].handling_cost = 1 + node;
    instance.nodes[node].sort_time = 3 - node;
  }
  for (const char* algorithm : {"exact", "nsga2", "mopso", "gviwo"}) {
    SolveOptions options;
    options.backend = Backend::cpu;
    options.algorithm = algorithm;
    if (options.algorithm != "exact") options.evaluations = 20'000;
    const Front front = solve(instance, options);
    ASSERT_EQ(front.solutions.size(), 3) << algorithm;
    EXPECT_TRUE(close_to(front.solutions[0].objectives, {130, 0, 6})) << algorithm;
    EXPECT_TRUE(close_to(front.solutions[2].objectives, {390, 0, 2})) << algorithm;
  }
}

TEST_F(Importing, GivesEachTimeOfANodeItsOwnUnit) {
  const auto towns = [](const std::string& headings, const std::string& cells) {
    return fmt::format("name,lat,lon,{0}\nAsh,50.1,8.2,{1}\nBay,51.3,9.4,{1}\n", headings, cells);
  };
  for (const std::string& table : {towns("Stop time (min),Sorting time (h),Handling cost", "30,1.5,0.1"),
                                   towns("stop_time_min,sort_time,Handling cost per parcel", "30,1:30,0.1"),
                                   towns("stop_time,sort_time_min,handling_cost", "0:30,90,0.1")}) {
    const Node node = import(kOneFlow, table).nodes[0];
    EXPECT_EQ(std::tuple(node.stop_time, node.sort_time, node.handling_cost), std::tuple(0.5, 1.5, 0.1))
        << table;
  }
  expect_stop(kOneFlow, "sort_time names no unit", towns("stop time (min),sort time", "30,90"));
}

}  // namespace
}  // namespace hubfront::testing
