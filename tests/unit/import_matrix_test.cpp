// Matrices: their labels, totals, short rows and orientation.
#include "support/importing.hpp"

namespace hubfront::testing {
namespace {

constexpr const char* kFullMatrix = "0 10 20; 30 0 40; 50 60 0";
constexpr const char* kNumberedTowns = "id,x,y\n7,0,0\n12,3,4\n30,6,8\n";

TEST_F(Importing, ReadsAMatrixUnderAnyHeadingLines) {
  const std::string body = "Ash,0,10,20\nBay,30,0,40\nCove,50,60,0\n";
  for (const char* head :
       {"from \\ to,Ash,Bay,Cove\n", "O/D,Ash,Bay,Cove\n", ",flow,flow,flow\ndest,Ash,Bay,Cove\norigin,,,\n",
        ",Destination,,\nOrigin,Ash,Bay,Cove\n", "Origin,Destination,,\n,Ash,Bay,Cove\n",
        "Year,2031,,\n,,,\nSum of trips,Column Labels,,\nRow Labels,Ash,Bay,Cove\n",
        "Trips to each town\n,Ash,Bay,Cove\n", "From ↓ To →,Ash,Bay,Cove\n", "3\n,Ash,Bay,Cove\n", ",0,1,2\n",
        "Ash,Bay,Cove\n", "", "# trips\n"}) {
    EXPECT_EQ(flows(head + body), kFullMatrix) << head;
    EXPECT_EQ(flows(head + body, "", "0,5,9\n5,0,7\n9,7,0\n"), kFullMatrix) << head;
  }
  for (const char* table :
       {"3\n0 10 20\n30 0 40\n50 60 0\n", "Table 3,final\n0,10,20\n30,0,40\n50,60,0\nSource: none\n",
        "Ash,Bay,Cove,Total\n0,10,20,30\n30,0,40,70\n50,60,0,110\n",
        ",,To,,\n,,Ash,Bay,Cove\nFrom,Ash,0,10,20\n,Bay,30,0,40\n,Cove,50,60,0\n",
        ",Total,Ash,Bay,Cove\nTotal,210,80,70,60\nAsh,30,0,10,20\nBay,70,30,0,40\nCove,110,50,60,0\n",
        "Row Labels,Ash,Bay,Cove,(blank),Grand "
        "Total\nAsh,,10,20,,30\nBay,30,,40,,70\nCove,50,60,,,110\n(blank),,,,,\nGrand Total,80,70,60,,210\n",
        ",Ash,Bay,Cove\nAsh,NA,10,20\nBay,30,NaN,40\nCove,50,60,X\n",
        "zone,Ash,Bay,Cove\n1,0,10,20\n2,30,0,40\n3,50,60,0\n",
        ",1,2,3\nCove,0,50,60\nAsh,20,0,10\nBay,40,30,0\n"}) {
    EXPECT_EQ(flows(table), kFullMatrix) << table;
  }
}

TEST_F(Importing, TakesNoRowOfEqualValuesForATitle) {
  EXPECT_EQ(costs("Ash,0,0,0\nBay,3,0,4\nCove,1,1,0\n", ""), "0 0 0; 3 0 4; 1 1 0");
}

TEST_F(Importing, LeavesOutLabelsThatNameGroupsOfPlaces) {
  for (const char* table :
       {",,North,North,South\n,,Ash,Bay,Cove\nNorth,Ash,0,10,20\nNorth,Bay,30,0,40\nSouth,Cove,50,60,0\n",
        ",,North,,South\n,,Ash,Bay,Cove\nNorth,Ash,0,10,20\n,Bay,30,0,40\nSouth,Cove,50,60,0\n"}) {
    EXPECT_EQ(flows(table), kFullMatrix) << table;
    EXPECT_EQ(flows(table, "", table), kFullMatrix) << table;
  }
}

TEST_F(Importing, TakesTheRowsForDestinationsOnlyWhereBothSidesAreNamed) {
  const std::string body = "Ash,0,30,50\nBay,10,0,60\nCove,20,40,0\n";
  for (const char* head : {"to \\ from,Ash,Bay,Cove\n", "D/O,Ash,Bay,Cove\n", "From → To ↓,Ash,Bay,Cove\n",
                           "rows: to,Ash,Bay,Cove\n", "origin,Ash,Bay,Cove\ndestination,,,\n",
                           "Sum of n,from,,\nto,Ash,Bay,Cove\n"}) {
    EXPECT_EQ(flows(head + body), kFullMatrix) << head;
    EXPECT_THAT(said_, HasSubstr("3 rows of destinations")) << head;
  }
  EXPECT_EQ(flows(",,Origin,,\n,,Ash,Bay,Cove\nDestination,Ash,0,30,50\n,Bay,10,0,60\n,Cove,20,40,0\n"),
            kFullMatrix);
  for (const char* head :
       {"Destination,Ash,Bay,Cove\n", "To:,Ash,Bay,Cove\n", "dest_id,Ash,Bay,Cove\n",
        ",Origin,,\n,Ash,Bay,Cove\n", ",Origin,,\nOrigin,Ash,Bay,Cove\n",
        "Rows are destinations\n,Ash,Bay,Cove\n", "Trips (origins in columns)\n,Ash,Bay,Cove\n"}) {
    choose({});
    expect_stop(head + body, "with --transpose flow, or that they are not with --transpose flow=no");
    choose({{"transpose", "flow"}});
    EXPECT_EQ(flows(head + body), kFullMatrix) << head;
    choose({{"transpose", "flow=no"}});
    EXPECT_EQ(flows(head + body), "0 30 50; 10 0 60; 20 40 0") << head;
  }
}

TEST_F(Importing, NeverShiftsAShortRow) {
  EXPECT_EQ(flows(",Ash,Bay,Cove\nAsh,,10,20\nBay,,,40\nCove\n"), "0 10 20; 0 0 40; 0 0 0");
  for (const char* table : {"0\n5 0\n9 7 0\n", "3\n0\n5 0\n9 7 0\n", ",Ash,Bay\nBay,5\nCove,9,7\n",
                            ",Ash,Bay,Cove\nAsh,0\nBay,5,0\nCove,9,7,0\n"})
    EXPECT_EQ(costs(table), "0 5 9; 5 0 7; 9 7 0") << table;
  for (const char* table :
       {"      Ash  Bay  Cove\nAsh     0   10    20\nBay          0    40\nCove               0\n",
        "      Ash  Bay  Cove\nAsh         10    20\nBay    30         40\nCove   50   60\n", "10 20\n40\n"})
    expect_stop(table, "an empty cell needs NA");
  for (const char* table :
       {",Ash,Bay,Cove\nAsh,0,10,20\nBay,0,40\nCove,0\n", ",Ash,Bay,Cove\nAsh,10,20\nBay,40\nCove\n"})
    expect_stop(table, "write 0 or NA in the gaps");
  const std::string gap = ",Ash,Bay,Cove\nAsh,0,10,20\nBay,30,40\nCove,50,60,0\n";
  for (const std::string& table : {gap, std::string("0 10 20\n30 40\n50 60 0\n"),
                                   std::string(",Ash,Bay,Cove\nAsh,,10,20\nBay,30,40\nCove,50,60\n")})
    expect_stop(table, "has 2 values for 3 columns");
  choose({{"layout", "flow=labelled"}});
  EXPECT_EQ(flows(gap), "0 10 20; 30 40 0; 50 60 0");
}

TEST_F(Importing, ReadsAMatrixThatLeavesOutPlacesWithNoFlow) {
  for (const char* table :
       {"origin,Bay,Cove\nAsh,10,20\nBay,,40\n",
        "Row Labels,Bay,Cove,Grand Total\nAsh,10,20,30\nBay,,40,40\nGrand Total,10,60,70\n",
        ",Ash,Bay,Cove\nBay,0,0,40\nAsh,0,10,20\n"}) {
    EXPECT_EQ(flows(table), "0 10 20; 0 0 40; 0 0 0") << table;
    EXPECT_EQ(flows(table, "", ",Ash,Bay,Cove\nAsh,0,5,9\nBay,5,0,7\nCove,9,7,0\n"), "0 10 20; 0 0 40; 0 0 0")
        << table;
  }
  EXPECT_EQ(flows(",12,30\n7,10,20\n12,,40\n", kNumberedTowns), "0 10 20; 0 0 40; 0 0 0");
  EXPECT_EQ(flows("origin,Cove\nAsh,20\nBay,40\n"), "0 0 20; 0 0 40; 0 0 0");
  EXPECT_EQ(flows("origin,Bay,Cove\nAsh,10,20\n"), "0 10 20; 0 0 0; 0 0 0");
  EXPECT_EQ(flows(",Ash,Bay\nAsh,0,10\nBay,30,0\n"), "0 10 0; 30 0 0; 0 0 0");
  EXPECT_THAT(said_, HasSubstr("the table leaves out \"Cove\""));
  EXPECT_THAT(costs(",Ash,Bay\nAsh,0,10\nBay,30,0\n"), HasSubstr("no row and no column for \"Cove\""));
}

TEST_F(Importing, TellsAPlaceFromATotal) {
  for (const std::string name : {"ALL", "Sum", "Total"}) {
    const std::string nodes = "name,lat,lon\nAsh,50.1,8.2\nBay,51.3,9.4\n" + name + ",49.9,2.3\n";
    const std::string matrix = fmt::format(",Ash,Bay,{0}\nAsh,0,10,20\nBay,30,0,40\n{0},50,60,0\n", name);
    const std::string totals = fmt::format(",Ash,Bay,{0}\nAsh,0,10,10\nBay,30,0,30\n{0},30,10,40\n", name);
    choose({});
    EXPECT_EQ(flows(totals, "name,x,y,hub cost\nAsh,1,1,5\nBay,2,4,6\n" + name + ",,,11\n"), "0 10; 30 0")
        << name;
    EXPECT_EQ(flows(totals, "name;lat;lon\nAsh;1,5;1\nBay;2;4\n" + name + ";3,5;5\n"), "0 10; 30 0") << name;
    expect_stop(matrix, "may be totals or a place; say which with --totals nodes=yes or =no", nodes);
    EXPECT_THAT(flows(totals, "", totals),
                HasSubstr(name == "Total" ? "0 10; 30 0" : "--totals unit-cost=yes or =no"));
    choose({{"totals", "nodes=no"}});
    EXPECT_EQ(flows(matrix, nodes), kFullMatrix) << name;
    EXPECT_EQ(flows(fmt::format("from,to,n\nAsh,Bay,1\n{},Bay,1\n", name), nodes), "0 1 0; 0 0 0; 0 1 0")
        << name;
    choose({{"totals", "unit-cost=no"}});
    EXPECT_EQ(flows(matrix, "", matrix), kFullMatrix) << name;
  }
  choose({});
  const std::string somme = ",Ash,Bay,Somme\nAsh,0,10,20\nBay,30,0,40\nSomme,50,60,0\n";
  EXPECT_EQ(flows(somme, "", somme), kFullMatrix);
  // Totals with no label, or with one that is not known, never become a place.
  for (const char* table :
       {",Ash,Bay,Summe\nAsh,0,10,10\nBay,30,0,30\nSumme,30,10,40\n", "0,10.5,10.5\n30,0,30\n30,10.5,40.5\n"})
    EXPECT_THAT(flows(table, "", table), HasSubstr("the last row and column may be totals")) << table;
  expect_stop(",Ash,Bay,Cove,\nAsh,0,10,20,30\nBay,30,0,40,70\nCove,50,60,0,110\n,80,70,60,210\n",
              "label it Total");
}

TEST_F(Importing, TakesNoColumnBesideAMatrixForAPlace) {
  const std::string table = ",Ash,Bay,Latitude,Longitude\nAsh,0,5,50.1,8.2\nBay,5,0,51.3,9.4\n";
  EXPECT_THAT(costs(table, ""), HasSubstr(R"(the matrix has no rows for "Latitude" and "Longitude")"));
  expect_stop(table, R"(unknown node "Latitude")");
}

TEST_F(Importing, TellsNumbersThatAreLabelsFromValues) {
  for (const char* table :
       {"12,0,40,30\n30,60,0,50\n7,10,20,0\n", ",7,12,30\n7,,10,20\n12,30,,40\n30,50,60,\n",
        "0,7,12,30\n7,0,10,20\n12,30,0,40\n30,50,60,0\n", "zone,30,7,12\n7,20,0,10\n12,40,30,0\n30,0,50,60\n",
        ",X7,X12,X30\n7,0,10,20\n12,30,0,40\n30,50,60,0\n",
        ",7,12,30,Total\n7,0,10,20,30\n12,30,0,40,70\n30,50,60,0,110\n",
        ",0,1,2\n0,0,10,20\n1,30,0,40\n2,50,60,0\n", ",10,20\n30,,40\n50,60,\n"}) {
    EXPECT_EQ(flows(table, kNumberedTowns), kFullMatrix) << table;
  }
  EXPECT_THAT(flows("4,5,6,7\n,1,,2\n3,,1,\n,,,\n1,1,1,\n", "id,x,y\n4,0,0\n5,0,1\n6,1,0\n7,1,1\n"),
              HasSubstr("write 0 in a row that has no value"));
  const std::string line = "0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n";
  const std::string hollow = ",5,9\n5,,7\n9,7,\n";
  EXPECT_THAT(flows(hollow, "", hollow), HasSubstr("may be labels or values"));
  EXPECT_THAT(flows(line, "", line), HasSubstr("may be labels or values"));
  choose({{"layout", "unit-cost=labelled"}});
  EXPECT_EQ(flows("0,1,1\n1,0,1\n1,1,0\n", "", line), "0 1 1; 1 0 1; 1 1 0");
  choose({{"layout", "unit-cost=bare"}});
  EXPECT_EQ(flows(hollow, "", hollow), "0 5 9; 5 0 7; 9 7 0");
  EXPECT_EQ(flows(line, "", line), "0 1 2 3; 1 0 1 2; 2 1 0 1; 3 2 1 0");
}

TEST_F(Importing, TakesNoPlaceForAHeading) {
  const std::string nodes = "name,x,y\nStart,0,0\nEnd,3,4\nI,6,8\n";
  for (const char* table :
       {",Start,End,I\nStart,0,10,20\nEnd,30,0,40\nI,50,60,0\n", "Start,End,I\n0,10,20\n30,0,40\n50,60,0\n",
        "Start,End,10\nStart,I,20\nEnd,Start,30\nEnd,I,40\nI,Start,50\nI,End,60\n"}) {
    EXPECT_EQ(flows(table, nodes), kFullMatrix) << table;
  }
  const std::string letters = "A,O,1\nO,D,2\nD,A,3\n";
  EXPECT_EQ(flows(letters, "", letters), "0 1 0; 0 0 2; 3 0 0");
  EXPECT_EQ(flows("origin,NA,Bay,Cove\nNA,NA,NA,5\nBay,6,NA,NA\n", "name,x,y\nNA,0,0\nBay,3,4\nCove,6,8\n"),
            "0 0 5; 6 0 0; 0 0 0");
  EXPECT_EQ(flows("A,B,C\n0,1,2\n1,0,3\n2,3,0\n", "", "0,5,9\n5,0,7\n9,7,0\n"), "0 1 2; 1 0 3; 2 3 0");
}

TEST_F(Importing, GivesAPairWithNoRouteItsShortestChainAndSaysSo) {
  for (const std::string word :
       {"inf", "Inf", "Infinity", "∞", "no route", "-1", "1.7976931348623157e+308"}) {
    EXPECT_EQ(costs(",Ash,Bay,Cove\nAsh," + word + "," + word + ",9\nBay,5,0,7\nCove,9,7,0\n"),
              "0 16 9; 5 0 7; 9 7 0")
        << word;
    EXPECT_THAT(said_, AllOf(HasSubstr("\"Ash\" to \"Bay\", which is \"" + word + "\" (line 2, column 3)"),
                             HasSubstr("shortest chain")));
  }
  EXPECT_EQ(costs("from,to,cost\nAsh,Bay,5\nCove,Bay,7\n"), "0 5 12; 5 0 7; 12 7 0");
  EXPECT_EQ(costs("0,5,\n6,0,7\n,8,0\n"), "0 5 12; 6 0 7; 14 8 0");
  EXPECT_EQ(
      import(kOneFlow, kTowns, "from,to,low,mode,high\nAsh,Bay,4,5,7\nBay,Cove,6,7,8\n").unit_cost.at(2),
      Fuzzy(10, 12, 15));
  EXPECT_EQ(costs("0,5,9\n5,0,7\ninf,inf,0\n").find("Cove is cut off"), 0);
  const std::string island = ",Ash,Bay,Cove\nAsh,0,inf,inf\nBay,inf,0,7\nCove,inf,7,0\n";
  const std::string unknown = "0,NA,9\n5,0,7\n9,7,0\n";
  EXPECT_THAT(costs(island), HasSubstr("Ash is cut off"));
  EXPECT_THAT(costs(unknown),
              AllOf(HasSubstr("\"NA\" (line 1, column 2)"), HasSubstr("--mirror unit-cost=no")));
  request_.overrides.max_hubs = 2;
  EXPECT_EQ(read(&Instance::unit_cost, "from,to,flow\nBay,Cove,1\n", kTowns, island),
            "0 inf inf; inf 0 7; inf 7 0");
  EXPECT_THAT(said_, HasSubstr("4 pairs have no route and no chain of legs"));
  EXPECT_THAT(flows("0,inf,9\n5,0,7\n9,7,0\n"), HasSubstr("line 1, column 2: \"inf\" is not a number"));
  choose({{"unreachable", "unit-cost=99"}});
  EXPECT_EQ(costs(island), "0 99 99; 99 0 7; 99 7 0");
  EXPECT_EQ(costs(unknown), "0 99 9; 5 0 7; 9 7 0");
  EXPECT_THAT(costs("0,5,9\n0,0,7\n0,0,0\n"), HasSubstr("copy the other half with --mirror unit-cost"));
  choose({{"mirror", "unit-cost=no"}});
  EXPECT_EQ(costs("0,5,9\n0,0,7\n0,0,0\n"), "0 5 9; 0 0 7; 0 0 0");
  EXPECT_EQ(costs(unknown), "0 16 9; 5 0 7; 9 7 0");
  choose({{"mirror", "unit-cost"}});
  EXPECT_EQ(costs("0,5,9\n0,0,7\n0,0,0\n"), "0 5 9; 5 0 7; 9 7 0");
}

TEST_F(Importing, ReadsTimesInTheUnitThatTheyName) {
  const std::string hours = "0 1.5 2.25; 1.5 0 0.75; 2.25 0.75 0";
  EXPECT_EQ(times(",Ash,Bay,Cove\nAsh,0:00,1:30,2:15\nBay,1:30,0,0:45\nCove,2:15,0:45,-\n"), hours);
  EXPECT_EQ(times("from,to,duration\nAsh,Bay,1 hour 30 mins\nAsh,Cove,PT2H15M\nBay,Cove,2700s\n"), hours);
  EXPECT_EQ(times("from,to,time (mm:ss)\nAsh,Bay,90:00\nAsh,Cove,135:00\nBay,Cove,45:00\n"), hours);
  EXPECT_THAT(times("from,to,time\nAsh,Bay,1:30\nAsh,Cove,135\nBay,Cove,0:45\n"),
              HasSubstr("may be days, hours or minutes"));
  for (const std::string heading :
       {"time (min)", "time_min", "duration_min", "Minutes", "TravelTimeMins", "min"}) {
    const std::string table =
        "from,to,distance_km," + heading + "\nAsh,Bay,1,90\nAsh,Cove,2,135\nBay,Cove,3,45\n";
    request_.overrides.units = {};
    EXPECT_EQ(times(table), "0 90 135; 90 0 45; 135 45 0") << heading;
    EXPECT_EQ(import(kOneFlow, kTowns, "", table).units.time, "min") << heading;
    EXPECT_EQ(costs(table), "0 1 2; 1 0 3; 2 3 0") << heading;
    request_.overrides.units = {"time=h"};
    EXPECT_EQ(times(table), hours) << heading;
  }
  EXPECT_EQ(
      import(kOneFlow, "name,lat,lon,stop time (min)\nAsh,50.1,8.2,30\nBay,51.3,9.4,15\n").nodes[1].stop_time,
      0.25);
}

TEST_F(Importing, NeverAddsTimesWhoseUnitsMayDiffer) {
  const auto towns = [](const std::string& heading) {
    return "name,x,y," + heading + "\nAsh,0,0,30\nBay,3,4,15\n";
  };
  const auto links = [](const std::string& heading) { return "from,to," + heading + "\nAsh,Bay,90\n"; };
  EXPECT_THAT(refusal(kOneFlow, towns("stop time (min)"), "", links("time")),
              HasSubstr("the unit of the travel times is not known; give it with --units time="));
  EXPECT_THAT(refusal(kOneFlow, towns("stop time (min)")), HasSubstr("--units time="));
  EXPECT_THAT(refusal(kOneFlow, towns("stop time"), "", links("seconds")),
              HasSubstr("stop_time names no unit"));
  EXPECT_EQ(import(kOneFlow, towns("stop time (min)"), "", links("seconds")).nodes[0].stop_time, 1800);
  EXPECT_EQ(import(kOneFlow, towns("stop time (min)"), links("cost")).units.time, "min");
  const std::string queues =
      "name,x,y,servers,service rate (per hour),queue capacity\nAsh,0,0,1,30,5\nBay,3,4,1,30,5\n";
  EXPECT_THAT(refusal(kOneFlow, queues, "", links("minutes")),
              HasSubstr("service_rate is per h, but the other times are in min"));
  request_.overrides.units = {"time=h"};
  EXPECT_EQ(import(kOneFlow, queues, "", links("minutes")).travel_time.mode[1], 1.5);
  EXPECT_EQ(import(kOneFlow, towns("stop time (min)"), "", links("time")).nodes[0].stop_time, 0.5);
  request_.overrides.units = {"time=shifts"};
  EXPECT_THAT(refusal(kOneFlow, towns("stop time"), "", links("minutes")),
              HasSubstr("--units time=s, min, h or d"));
}

}  // namespace
}  // namespace hubfront::testing
