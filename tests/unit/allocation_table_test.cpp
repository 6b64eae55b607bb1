// Today's network, as planners write it, gives its design or a message that names the place.
#include "import/allocation_table.hpp"

#include "api/calls.hpp"
#include "import/table_file.hpp"
#include "model/validate.hpp"
#include "search/editing/repair.hpp"
#include "support/fixtures.hpp"
#include "support/plain_model.hpp"

namespace hubfront::testing {
namespace {

class AllocationTable : public ::testing::Test {
 protected:
  Design read(const std::string& table) {
    said_.clear();
    const TextOptions text{"", [this](const std::string& message) { said_ += message + "\n"; }};
    return read_allocation_table(parse_sheet({table, "t.csv", {}}, ""), instance_, {text});
  }
  std::string refusal(const std::string& table) {
    return input_error([&] { read(table); });
  }

  Instance instance_{
      .hubs = 2,
      .nodes = {{"İzmir"}, {"Van"}, {"Bursa"}, {"Total"}, {"=Muş"}, {.name = "Plot", .site_only = true}}};
  std::string said_;
};

TEST_F(AllocationTable, ReadsOneNetworkInManyLayouts) {
  const Design expected{{{0, {4}, {{3, 2}}}, {1, {}, {}}}};
  for (const char* table :
       {"name,hub,tour,stop\nİzmir,İzmir,,\nVan,Van,,\nBursa,İzmir,1,2\n=Muş,İzmir,,\nTotal,İzmir,1,1\n",
        "Our network\n\nCity;Depot;Route\nTOTAL;izmir;North\nbursa; IZMIR "
        ";north\nVan;Van;\n=Mus;Izmir;direct\nSource: us\n",
        ",name,hub,tour,stop\n0,İzmir,,,\n1,Van,Van,,\n2,Bursa,İzmir,7.0,20.0\n3,Total,İzmir,7,10.0\n4,=Muş,"
        "İzmir,NaN,NaN\n5,Plot,,,\n",
        "place\thub\tsequence\nVan\tVan\t\nBursa\tİzmir\t2\n=Muş\tİzmir\t\nTotal\tİzmir\t1\n",
        "name,hub,tour,stop\nİzmir,İzmir,A,0\nTotal,İzmir,A,1\nBursa,İzmir,A,2\nİzmir,İzmir,A,3\n=Muş,İzmir,"
        "B,1\nVan,Van,-,-\n",
        "node,name,role,hub,hub_name,tour,stop\n0,İzmir,hub,0,İzmir,,\n1,Van,hub,1,Van,,\n2,Bursa,tour,0,"
        "İzmir,1,2\n"
        "3,Total,tour,0,İzmir,1,1\n4,'=Muş,direct,0,İzmir,,\n5,Plot,unused,,,,\n"}) {
    EXPECT_EQ(read(table), expected) << table;
    EXPECT_THAT(said_, ::testing::Not(HasSubstr("warning"))) << table;
  }
}

TEST_F(AllocationTable, NamesThePlaceThatIsMissingDoubledOrMisspelt) {
  const std::string start = "name,hub\nİzmir,Van\nTotal,Van\n=Muş,Van\n";
  EXPECT_EQ(refusal(start), R"(t.csv: 1 place of the instance is missing: "Bursa")");
  EXPECT_EQ(refusal(start + "Brusa,Van\n"),
            R"(t.csv: line 5, column 1: unknown place "Brusa"; the nearest match is "Bursa")");
  EXPECT_EQ(refusal(start + "Bursa,Vna\n"),
            R"(t.csv: line 5, column 2: unknown hub "Vna"; the nearest match is "Van")");
  EXPECT_EQ(refusal(start + "Bursa,Van\nizmir,Van\n"),
            R"(t.csv: line 6: "İzmir" is listed twice, first on line 2)");
  EXPECT_THAT(refusal(start + "Bursa,\n"), HasSubstr(R"(line 5: "Bursa" has no hub)"));
  EXPECT_THAT(refusal(start + "Bursa,Total\n"), HasSubstr(R"(line 3: "Total" is the hub of other places)"));
  EXPECT_THAT(refusal(start + "Bursa,Van\nPlot,Van\n"), HasSubstr(R"("Plot" is only a site)"));
  EXPECT_THAT(refusal(start + "Bursa,1\n"), HasSubstr(R"(unknown hub "1")"));
  EXPECT_THAT(refusal("town,lat\nVan,38\n"), HasSubstr("no row has the headings name and hub"));
}

TEST_F(AllocationTable, RefusesStopsWithNoClearOrder) {
  const std::string start = "name,hub,tour,stop\nİzmir,Van,1,1\nTotal,Van,1,2\n=Muş,Van,,\n";
  EXPECT_THAT(refusal(start + "Bursa,Van,1,2\n"), HasSubstr(R"("Total" and "Bursa" are both stop 2)"));
  EXPECT_THAT(refusal(start + "Bursa,Van,1,\n"), HasSubstr(R"("Bursa" has no stop number)"));
  EXPECT_THAT(refusal(start + "Bursa,Van,,3\n"), HasSubstr(R"("Bursa" is stop 3, but of no tour)"));
}

TEST_F(AllocationTable, WarnsOfALaterStopThatIsAloneOnItsTour) {
  const Design design = read("name,hub,tour,stop\nİzmir,Van,I,1\nTotal,Van,1,2\n=Muş,Van,,\nBursa,Van,,\n");
  EXPECT_EQ(design, (Design{{{1, {0, 2, 3, 4}, {}}}}));
  EXPECT_THAT(said_,
              HasSubstr(R"(warning: t.csv: line 3: "Total" is stop 2 of a tour that has no other stop)"));
}

TEST_F(AllocationTable, GoesByTheNamesOfAnEditedExportAndSaysSo) {
  const Design design = read("name,hub,hub_name\nİzmir,1,Van\nBursa,1,Plot\nTotal,1,Van\n=Muş,1,Van\n");
  EXPECT_EQ(design, (Design{{{1, {0, 3, 4}, {}}, {5, {2}, {}}}}));
  EXPECT_THAT(said_, HasSubstr(R"(line 3: the column hub has the index of "Van", but the name is "Plot")"));
}

TEST_F(AllocationTable, TakesIndicesForNodesWithoutNames) {
  instance_.nodes = std::vector<Node>(3);
  EXPECT_EQ(read("node,hub\n0,node 2\nNode 1,2\n"), (Design{{{2, {0, 1}, {}}}}));
}

TEST(AnotherHubCount, IsScoredAsABrokenLimitAndCanStartASearch) {
  Instance instance = shipped("iran-37");
  instance.parameters.max_blocking.reset();
  const Problem problem(instance, Approximation::expected);
  for (const int hubs : {1, 4, 9}) {
    Design design;
    for (int node = 0; node < hubs; ++node) design.hubs.push_back({node, {}, {}});
    for (int node = hubs; node < 37; ++node) design.hubs[node % hubs].direct.push_back(node);
    const Solution solution =
        evaluate_as_given(instance, problem, design, {.backend = Backend::cpu}, built_in_gpu());
    const Solution expected = plain_evaluate(instance, Approximation::expected, design);
    EXPECT_TRUE(close_to(solution.objectives, expected.objectives));
    EXPECT_TRUE(close_to(solution.mean_time, expected.mean_time));
    EXPECT_EQ(solution.feasible, hubs == 4);
    EXPECT_EQ(solution.reasons.size(), hubs == 4 ? 0 : 1);
    InputErrors errors;
    check_design(instance, with_allowed_hubs(problem, AllowedHubs(problem, {}, {}), design), "", errors);
    EXPECT_TRUE(errors.empty()) << hubs;
  }
}

}  // namespace
}  // namespace hubfront::testing
