// TNTP trip tables, and the tables of a routing service.
#include "support/importing.hpp"

namespace hubfront::testing {
namespace {

std::string fuzz_sample(const std::string& name) {
  return content_of(source_path("tests/fuzz/samples/" + name));
}

std::string changed(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

TEST_F(Importing, ReadsATntpTripTable) {
  const std::string trips = fuzz_sample("flow-trips.tntp");
  EXPECT_EQ(flows(trips), "0 100.5 20; 0 0 0; 7 0 0");
  EXPECT_THAT(said_, ::testing::Not(HasSubstr("warning")));
  EXPECT_EQ(flows(trips, "node x y ;\n3 6 8 ;\n1 0 0 ;\n2 3 4 ;\n"), "0 7 0; 20 0 100.5; 0 0 0");
  EXPECT_EQ(
      flows(trips, "Node \tX \tY \t;\n3  \t6 \t \t8 \t \t; \n1  \t0 \t \t0 \t \t; \n2  \t3 \t \t4 \t \t; \n"),
      "0 7 0; 20 0 100.5; 0 0 0");
  EXPECT_EQ(flows("<NUMBER OF ZONES> 2\nOrigin 700\n 705 : 3;\n", "id,x,y\n705,0,0\n700,1,1\n"), "0 0; 3 0");
  expect_stop("<NUMBER OF ZONES> 3\nOrigin 700\n 705 : 3;\n",
              "the file has 2 zones, but <NUMBER OF ZONES> is 3");
  expect_stop(trips.substr(0, trips.find("Origin \t3")),
              "the trips add up to 120.5, but <TOTAL OD FLOW> is 127.5");
  expect_stop(changed(trips, "3 :", "4 :"), "one more than the 3 of <NUMBER OF ZONES>");
  EXPECT_THAT(flows(changed(trips, "3 :", "2 :")), HasSubstr("zone 1 to zone 2 is given twice"));
  EXPECT_THAT(flows(changed(trips, "100.5;", "100.5")), HasSubstr("is not of the form"));
  EXPECT_THAT(flows(changed(trips, "> 3", "> 5000")), HasSubstr("more than the limit of 4096 nodes"));
  EXPECT_THAT(flows(changed(trips, "<END", "<NUMBER OF LINKS> 5\n<END")),
              HasSubstr("this is a TNTP network"));
}

TEST_F(Importing, ReadsTheTableOfARoutingService) {
  const std::string table = fuzz_sample("time-osrm.json");
  EXPECT_EQ(costs(table), "0 158000 271000; 157000 0 428000; 272000 182000 0");
  EXPECT_THAT(said_, HasSubstr(R"("Bay" to "Cove", which is null (distances[1][2]))"));
  EXPECT_EQ(times(table), "0 5400 9000; 5400 0 14400; 9000 7200 0");
  EXPECT_EQ(import(kOneFlow, kTowns, "", table).units.time, "s");
  EXPECT_EQ(costs(table, "name,lat,lon\nBay,51.3,9.4\nAsh,50.1,8.2\nCove,52.5,7.6\n"),
            "0 157000 428000; 158000 0 271000; 182000 272000 0");
  EXPECT_THAT(costs(table, "name,lon,lat\nAsh,50.1,8.2\nBay,51.3,9.4\nCove,52.5,7.6\n"),
              HasSubstr("the service takes the longitude first"));
  const std::string three = R"({"distances": [[0, 1, 2], [1, 0, 3], [2, 3, 0]])";
  EXPECT_EQ(costs(three + R"(, "fallback_speed_cells": [[1, 2]]})"),
            costs(changed(three, "0, 3]", "0, null]") + "}"));
  EXPECT_THAT(costs(three + R"(, "fallback_speed_cells": [[1, 3]]})"),
              HasSubstr("a cell that the table lacks"));
  EXPECT_THAT(costs(changed(three, "0, 3]", "0, -0.5]") + "}"),
              HasSubstr(R"(1 pair has no value, first "Bay" to "Cove", which is -0.5)"));
  costs(three + R"(, "metadata": {"query": {"units": "mi"}}})");
  EXPECT_THAT(said_, HasSubstr("read its distances, in mi"));
  EXPECT_THAT(costs(R"({"rows": [{"elements": []}]})"), HasSubstr("give any other as a long table"));
  EXPECT_NEAR(import("0,1,1\n1,0,1\n1,1,0\n", "", table).nodes[2].lat.value_or(0), 52.5, 0.01);
  EXPECT_THAT(times(R"({"code": "TooBig", "message": "Too many table coordinates"})"),
              HasSubstr("Too many table coordinates"));
  EXPECT_THAT(times(R"({"durations": [[0, 1, 2]]})"), HasSubstr("ask the service for all pairs"));
  EXPECT_THAT(times(R"({"durations": [[0, 1], [1, "x"]]})"),
              HasSubstr("durations[1][1]: must be a number or null"));
  EXPECT_THAT(times(R"({"distances": [[0, 1], [1, 0]]})"), HasSubstr("annotations=duration"));
  EXPECT_THAT(flows(table), HasSubstr("not flows"));
  choose({{"unreachable", "travel-time=360000"}});
  request_.overrides.units = {"time=h"};
  EXPECT_EQ(times(table), "0 1.5 2.5; 1.5 0 100; 2.5 2 0");
}

}  // namespace
}  // namespace hubfront::testing
