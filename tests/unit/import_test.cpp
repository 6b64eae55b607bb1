// Tables as people save them give the instance that clean ones give, or a message that names the cause.
#include "support/importing.hpp"

namespace hubfront::testing {
namespace {

TEST_F(Importing, ReadsOneMatrixInManyLayouts) {
  const std::vector<std::string> layouts{
      kFlow,
      "0 1200.5   3\n4 0 6\n 7 8.25 0",
      ",İzmir,تبریز,Van\r\nİzmir,0,1200.5,3\r\nتبریز,4,0,6\r\nVan,7,8.25,0\r\n",
      "from/to;VAN ; izmir;تبريز\nvan;;7;8,25\n\n;;;\nتبریز;6;4;\nIZMIR;3;-;1.200,5\n",
      "Flows in "
      "2024\n\n\tİzmir\tتبریز\tVan\tTotal\nİzmir\t0\t1,200.50\t3\t1,203.50\nتبریز\t4\t0\t6\t10\nVan\t7\t8."
      "25\t0\t15.25\nTotal\t11\t1208.75\t9\t1228.75\nSource: none\n",
      "Van,İzmir,تبریز\n0,7,8.25\n3,0,1200.5\n6,4,0\n",
      "Van,İzmir,تبریز\nVan,0,7,8.25\nİzmir,3,0,1200.5\nتبریز,6,4,0\n",
      ",1,2,3\n1,0,1200.5,3\n2,4,0,6\n3,7,8.25,0\n",
      ",İzmir,تبریز,Van,Remark\nİzmir,0,1200.5,3,port\nتبریز,4,0,6,\nVan,7,8.25,0,lake\n",
      "İzmir,تبریز,Van,\n7,8.25,0,Van\n0,1200.5,3,İzmir\n4,0,6,تبریز\n",
      "0,1,2\n0,1200.5,3\n4,0,6\n7,8.25,0\n",
      ",,İzmir,تبریز,Van\nName,ID,1,2,3\nİzmir,1,0,1200.5,3\nتبریز,2,4,0,6\nVan,3,7,8.25,0\n",
      "sep=;\n0;1 200,5;۳\n4;0;6\n7;۸٫۲۵;0\n",
      "To,From,Flow "
      "(t)\nتبریز,İzmir,\"1,200.5\"\nVan,İzmir,3\nİzmir,تبریز,4\nVan,تبریز,6\nİzmir,Van,7\nتبریز,Van,8."
      "25\nTotal,,1228.75\n",
  };
  for (const std::string& layout : layouts) {
    SCOPED_TRACE(layout);
    EXPECT_EQ(refusal(layout), "no error");
    EXPECT_EQ(import(layout).flow.mode, (std::vector<double>{0, 1200.5, 3, 4, 0, 6, 7, 8.25, 0.0}));
  }
}

TEST_F(Importing, ReadsFuzzyValues) {
  const Instance instance = import("origin,destination,high,mode,low\nİzmir,Van,5,3,2\nVan,İzmir,,7,\n",
                                   "City,x,y,Hub cost (min),Hub cost,Hub cost "
                                   "(max),fixed_jobs\nİzmir,0,0,1,2,4,\"[1, 2, 3]\"\nVan,1,1,,5,,6\n");
  EXPECT_EQ(instance.flow.at(1), Fuzzy(2, 3, 5));
  EXPECT_EQ(instance.flow.at(2), Fuzzy(7));
  EXPECT_EQ(instance.nodes[0].hub_cost, Fuzzy(1, 2, 4));
  EXPECT_EQ(instance.nodes[0].fixed_jobs, Fuzzy(1, 2, 3));
}

TEST_F(Importing, ReadsANodeTableAndListsWhatItLeavesOut) {
  const Instance instance = import("0;1\n1;0\n",
                                   "Our cities\nID;City;Latitude;LNG;Is candidate?;Unemployment "
                                   "(%);Servers;Service rate;Queue capacity;Mayor\n"
                                   "35;İzmir;38,4;27,1;Yes;12,5;2;1,5;8;A\n65;Van;38,5;43,4;no;7%;;;;B\n");
  EXPECT_EQ(instance.nodes[0].lat, 38.4);
  EXPECT_EQ(instance.nodes[0].unemployment_rate, 0.125);
  EXPECT_EQ(instance.nodes[0].queue, (Queue{2, 1.5, 8}));
  EXPECT_EQ(instance.nodes[1].unemployment_rate, 0.07);
  EXPECT_FALSE(instance.nodes[1].candidate);
  EXPECT_THAT(said_, HasSubstr("unknown columns, which are not imported: \"Mayor\""));
}

TEST_F(Importing, DerivesCostAndTimeFromCoordinatesAndSaysSo) {
  request_.rates.cost_rate = 2;
  request_.rates.speed = 50;
  const Instance instance = import("0,1\n1,0\n", "name,lat,lon\nA,0,10\nB,0,100\n");
  EXPECT_NEAR(instance.unit_cost.mode[1], 2 * 10007.557, 0.01);  // A quarter of the equator.
  EXPECT_NEAR(instance.travel_time.mode[2], 10007.557 / 50, 0.001);
  EXPECT_THAT(said_, AllOf(HasSubstr("unit_cost is derived"), HasSubstr("travel_time is derived")));
}

TEST_F(Importing, MirrorsATriangleOfCostsButFillsNoOtherGap) {
  EXPECT_EQ(import(kFlow, kNodes, "0\n5,0\n6,7,0\n").unit_cost.mode,
            (std::vector<double>{0, 5, 6, 5, 0, 7, 6, 7, 0}));
  EXPECT_THAT(refusal(kFlow, kNodes, "0,5,6\n5,0,\n6,7,0\n"),
              HasSubstr("1 pair has no value, first \"تبریز\" to \"Van\""));
}

TEST_F(Importing, NamesTheCauseWhereItCannotBeSure) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"0;1.200;3\n4;0;6\n7;8;0\n", R"(t.csv: "1.200" (line 1, column 2) may have decimals or thousands)"},
      {"0;1.5;3\n4;0;6,5\n7;8;0\n", "has a decimal point, but"},
      {"0,1,200.5,3\n4,0,6\n7,8,0\n", "line 1 has 4 cells and line 2 has 3"},
      {"0,1,3\n4,0,#REF!\n7,8,0\n", R"(line 2, column 3: "#REF!" is not a number)"},
      {"0,1,3\n4,0,-6\n7,8,0\n", "line 2, column 3: -6 is negative"},
      {"0,1,3,4\n4,0,6,10\n7,8,0,15\n11,9,9,29\n", "remove any totals that have no label"},
      {"0,1.5,3\n4,0,6\n7,8,0\n11,9.5,9\n", "remove any totals that have no label"},
      {"0\t1.200\t3\n4\t0\t6\n7\t8\t0\n", "--decimal point or --decimal comma"},
      {"from,to,flow\nİzmir,Van,\"1,200\"\nVan,İzmir,\"2,500\"\n", "--decimal point or --decimal comma"},
      {"0,1\n4,0\n", "the matrix has 2 rows and 2 columns, but t.csv has 3 nodes"},
      {",İzmir,تبریز,Vann\nİzmir,0,1,3\nتبریز,4,0,6\nVan,7,8,0\n",
       R"(unknown node "Vann"; did you mean "Van"?)"},
      {",İzmir,Van,Van\nİzmir,0,1,3\nتبریز,4,0,6\nVan,7,8,0\n", "two columns for \"Van\""},
      {"from,to,flow\nİzmir,Van,1\nİzmir,Van,2\n", "line 3: \"İzmir\" to \"Van\" is given twice"},
      {"from,to,a,b\nİzmir,Van,1,2\n",
       R"(3 "a", 4 "b"; name the one to read with --column flow.value=HEADING)"},
      {"from,to,low,mode\nİzmir,Van,1,2\n", "needs all three columns"},
      {"from,to,flow\nİzmir,Van,1,5\n", "line 2, column 4: \"5\" has no heading"},
      {"0,\"1,3\n4,0,6\n7,8,0\n", "line 1: a quotation mark is never closed"},
  };
  for (const auto& [table, message] : cases) EXPECT_THAT(refusal(table), HasSubstr(message));
  EXPECT_THAT(refusal(kFlow, "name,x,y,candidate\nA,0,0,x\nB,1,1,\nC,2,2,x\n"),
              HasSubstr("--blank nodes.candidate=no"));
  request_.options.decimal = ',';
  EXPECT_EQ(import("0;1.200;3\n4;0;6\n7;8;0\n").flow.mode[1], 1200);
}

TEST_F(Importing, TellsTheDecimalMarkFromTheOtherCells) {
  for (const auto& [values, expected] : {std::pair{"0,1.250,3", 1.25},
                                         {"0,\"1,250\",3", 1250.0},
                                         {"0;1,250;3000", 1.25},
                                         {"0;1.250;0,5", 1250.0}}) {
    const std::string rest = values[1] == ';' ? "\n4;0;6\n7;8;0\n" : "\n4,0,6\n7,8,0\n";
    EXPECT_EQ(import(values + rest).flow.mode[1], expected) << values;
  }
  // No latitude has thousands.
  EXPECT_EQ(import(kOneFlow, "name\tlat\tlon\nAsh\t50.125\t8.250\nBay\t51.375\t9.625\n").nodes[1].lon, 9.625);
}

TEST_F(Importing, StopsAtAScaleInAHeadingUntilAFlagGivesIt) {
  const auto towns = [](const std::string& heading) {
    return "name,x,y," + heading + "\nAsh,0,0,12\nBay,1,1,15\n";
  };
  for (const char* heading : {"Hub cost (thousands)", "hub_cost_keur", "Hub cost (k€)", "Hub cost ($m)",
                              "hub cost in millions", "Hub cost ('000)", "Hub cost (x 1000)"})
    expect_stop(kOneFlow, "--scale nodes.hub_cost=1000", towns(heading));
  const std::vector<std::string> tables{
      "from,to,tonnes (1000)\nAsh,Bay,2\n",
      "Trips in thousands\n,Ash,Bay,Cove\nAsh,0,2,0\nBay,0,0,0\nCove,0,0,0\n"};
  for (const std::string& table : tables) expect_stop(table, "--scale flow.value=1000");
  EXPECT_EQ(import(kOneFlow, towns("Hub cost 2000")).nodes[0].hub_cost, Fuzzy(12));
  choose({{"scale", "flow=1e3"}});
  for (const std::string& table : tables) EXPECT_EQ(flows(table), "0 2000 0; 0 0 0; 0 0 0");
  choose({{"scale", "nodes.hub_cost=1000"}});
  EXPECT_EQ(import(kOneFlow, towns("Hub cost (thousands)")).nodes[1].hub_cost, Fuzzy(15000));
}

TEST_F(Importing, ReadsTablesOfVehicles) {
  const std::vector<VehicleType> types{{"van", 400, 130, 0.55}, {"lorry", 1200, 190, 1}};
  for (const char* table :
       {"name,capacity,cost,link_factor\nvan,400,130,0.55\nlorry,1200,190,1\n",
        "Our fleet\n\nVehicle type;Link factor;Capacity (parcels);Fixed cost "
        "(EUR)\nvan;0,55;400;130\nlorry;1;1.200;190\n",
        ",Vehicle,Capacity,Vehicle cost,LinkFactor,Remarks\n0,van,400,130,.55,new\n1,lorry,1200,190,1,\n"}) {
    give(request_.fleets[0], table);
    give(request_.fleets[1], table);
    const Instance instance = import(kFlow);
    EXPECT_EQ(instance.fleet, types) << table;
    EXPECT_EQ(instance.linehaul, types) << table;
  }
}

TEST_F(Importing, LeavesNoNumberOfAVehicleUnread) {
  for (const auto& [table, cause] :
       {std::pair{"name,capacity,cost per km\nvan,400,1\n", "\"cost per km\" is no key"},
        {"name,capacity,cost (EUR/km)\nvan,400,1\n", "is no key"},
        {"name,capacity,cost per parcel\nvan,400,1\n", "is no key"},
        {"name,capacity,cost per hour\nvan,400,1\n", "is no key"},
        {"name,capacity (thousands)\nvan,4\n", "is no key"},
        {"name,capacity,available\nvan,400,3\n", "as many of each as a design needs"},
        {"name,cost\nvan,400\n", "no column holds the capacity"},
        {"name,capacity,cost\nvan,400,\nlorry,9,1\n", "line 2, column 3: cost is empty"},
        {"name,capacity\nvan,0\n", "needs a capacity above 0"},
        {"name,capacity\nvan,1\nvan,2\n", "line 3: \"van\" is also the name"}}) {
    give(request_.fleets[0], table);
    EXPECT_THAT(refusal(kFlow), HasSubstr(cause)) << table;
  }
}

TEST_F(Importing, SaysWhichColumnsItRead) {
  import("Year,From,To,Trips\n2031,Ash,Bay,1\n", "City,lat,Lng\nAsh,0.1,0.2\nBay,0.6,0.9\n");
  EXPECT_THAT(said_,
              AllOf(HasSubstr(R"(t.csv: read "City" as name, "lat" and "Lng" as lon)"),
                    HasSubstr(R"(t.csv: read "From" as origin, "To" as destination and "Trips" as value)")));
}

TEST_F(Importing, DerivesLinkCostsFromVehicleKilometresWithADetour) {
  request_.rates = {.vehicle_km_cost = 3, .speed = 4, .detour = 1.2};
  const Instance instance = import(kFlow);
  EXPECT_DOUBLE_EQ(instance.link_cost.mode[1], 18);  // The places are 5 apart.
  EXPECT_DOUBLE_EQ(instance.travel_time.mode[1], 1.5);
  EXPECT_EQ(instance.unit_cost.mode[1], 0);
  EXPECT_THAT(said_, AllOf(HasSubstr("times 1.2 (--detour) times 3"), HasSubstr("times 0 (--cost-rate)")));
  request_.rates.cost_rate = 2;
  EXPECT_DOUBLE_EQ(import(kFlow).unit_cost.mode[1], 12);
  request_.rates = {.detour = 0.3};
  EXPECT_THAT(refusal(kFlow), HasSubstr("--detour: 0.3 is below 1"));
  request_.rates = {.detour = 1.3};
  EXPECT_THAT(refusal(kFlow, kNodes, kFlow), HasSubstr("nothing is derived"));
}

TEST_F(Importing, TakesTheDefaultSpeedForHoursAlone) {
  const std::string towns = "name,lat,lon\nİzmir,38.4,27.1\nتبریز,38.1,46.3\nVan,38.5,43.4\n";
  EXPECT_EQ(import(kFlow, towns).units.time, "h");
  request_.overrides.units = {"time=min"};
  EXPECT_THAT(refusal(kFlow, towns), HasSubstr("give --speed"));
  request_.rates.speed = 1;
  EXPECT_EQ(import(kFlow, towns).units.time, "min");
}

}  // namespace
}  // namespace hubfront::testing
