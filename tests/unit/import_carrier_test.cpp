// A carrier's tables: demand by place, sizes of hubs, the hubs that may serve a place, and chains of legs.
#include "import/chains.hpp"
#include "support/importing.hpp"

namespace hubfront::testing {
namespace {

using ::testing::ElementsAre;

TEST_F(Importing, TakesATableOfCustomersAlone) {
  for (const std::string headings :
       {"deliver,collect", "Demand,Returns", "Delivery (kg),Pick-up", "demand per day,pickup"}) {
    const Instance instance = import("", "id,x,y," + headings + "\nDepot,0,0,,\nK1,3,4,4,1\nK2,6,8,7,\n");
    EXPECT_EQ(std::tuple(instance.nodes[0].deliver, instance.nodes[1].deliver, instance.nodes[2].deliver),
              std::tuple(Fuzzy(0), Fuzzy(4), Fuzzy(7)))
        << headings;
    EXPECT_EQ(instance.nodes[1].collect, Fuzzy(1)) << headings;
    EXPECT_EQ(instance.flow, Matrix());
  }
  EXPECT_THAT(refusal("", "id,x,y,people,delivery area\nA,0,0,5,1\nB,3,4,6,2\n"),
              HasSubstr("there is no flow"));
  EXPECT_THAT(refusal("", "id,x,y,demand\nA,0,0,5\nB,3,4,-6\n"), HasSubstr("line 3"));
}

TEST_F(Importing, AsksWhetherADemandAddsToATableOfFlows) {
  const std::string rows = "\nAsh,0,0,1\nBay,3,4,2\nCove,6,8,3\n";
  EXPECT_EQ(import(kOneFlow, "name,x,y,deliver" + rows).nodes[2].deliver, Fuzzy(3));
  EXPECT_THAT(refusal(kOneFlow, "name,x,y,Demand" + rows), HasSubstr("--column nodes.deliver=Demand"));
  choose({{"column", "nodes.deliver=Demand"}});
  EXPECT_EQ(import(kOneFlow, "name,x,y,Demand" + rows).nodes[2].deliver, Fuzzy(3));
  choose({{"column", "nodes.deliver="}});
  EXPECT_EQ(import(kOneFlow, "name,x,y,Demand" + rows).nodes[2].deliver, Fuzzy(0));
}

TEST_F(Importing, LooksUpTheHubsThatMayServeAPlace) {
  const auto nodes = [](const std::string& cell) {
    return "name,x,y,Served by\nAsh,0,0,\nBay,3,4," + cell + "\n\"Cove, North\",6,8,\n";
  };
  EXPECT_EQ(import(kOneFlow, nodes("ash")).nodes[0].served_by, std::nullopt);
  EXPECT_EQ(import(kOneFlow, nodes("ash")).nodes[1].served_by, std::vector{0});
  EXPECT_EQ(import(kOneFlow, nodes("\"Cove, North\"")).nodes[1].served_by, std::vector{2});
  EXPECT_EQ(import(kOneFlow, nodes("\"Ash; Cove, North\"")).nodes[1].served_by, (std::vector{0, 2}));
  EXPECT_EQ(import(kOneFlow, nodes("\"Ash, Bay\"")).nodes[1].served_by, (std::vector{0, 1}));
  EXPECT_THAT(refusal(kOneFlow, nodes("Elm")), HasSubstr(R"("Bay": served_by names "Elm")"));
  EXPECT_EQ(import(kOneFlow, "name,x,y,customers served\nAsh,0,0,2\nBay,3,4,1\n").nodes[0].served_by,
            std::nullopt);
}

TEST_F(Importing, ReadsATableOfSizes) {
  give(request_.hub_sizes,
       "Size;Capacity;Cost;Handling cost;Jobs;Servers;Service rate;Queue "
       "capacity\nsmall;500;100;0,25;4;;;\nlarge;;300;0,1;9;2;1,5;8\n");
  EXPECT_THAT(import(kFlow).hub_sizes, ElementsAre(HubSize{"small", 500, 100, 0.25, 4},
                                                   HubSize{"large", {}, 300, 0.1, 9, Queue{2, 1.5, 8}}));
  give(request_.hub_sizes, "name,capacity,servers\nsmall,500,2\n");
  EXPECT_THAT(refusal(kFlow), HasSubstr("line 2: a queue needs all of"));
  give(request_.hub_sizes, "name,capacity,count\nsmall,500,2\n");
  EXPECT_THAT(refusal(kFlow), HasSubstr(R"("count" is no key of a size)"));
  give(request_.hub_sizes, "name,capacity,cost\nsmall,500,-2\n");
  EXPECT_THAT(refusal(kFlow), AllOf(HasSubstr("line 2"), HasSubstr("negative")));
}

TEST(Chains, AreTheShortestPathsOfFloydAndWarshall) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const int n = 2 + random.below(12);
    Matrix given;
    for (int cell = 0; cell < n * n; ++cell)
      given.mode.push_back(cell % (n + 1) == 0 ? 0 : random.below(6) <= seed % 5 ? kNoArc : random.below(20));
    std::vector<double> shortest = given.mode;
    for (int via = 0; via < n; ++via) {
      for (int cell = 0; cell < n * n; ++cell)
        shortest[cell] =
            std::min(shortest[cell], shortest[cell / n * n + via] + shortest[via * n + cell % n]);
    }
    Matrix filled = given;
    fill_by_chains(filled, n);
    for (int cell = 0; cell < n * n; ++cell)
      ASSERT_EQ(filled.mode[cell], given.mode[cell] == kNoArc ? shortest[cell] : given.mode[cell]) << seed;
  }
}

}  // namespace
}  // namespace hubfront::testing
