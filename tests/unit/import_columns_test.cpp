// Long tables and tables of nodes: what their columns are, and which nodes their labels name.
#include "support/importing.hpp"

namespace hubfront::testing {
namespace {

constexpr const char* kTwoFlows = "0 5 0; 0 0 6; 0 0 0";

TEST_F(Importing, KnowsTheHeadingsOfALongTableByTheirWords) {
  for (const std::string head :
       {"origin,destination,count", "FromNode,ToNode,w", "Origin Zone,Destination Zone,Number of trips",
        "start station name,end station name,rides", "PULocationID,DOLocationID,n", "InputID,TargetID,Freq",
        "source,target,weight", "o_zone,d_zone,Sum of tonnes", "Var1,Var2,Freq",
        "Area of residence,Area of workplace,All people", "zone1,zone2,S000", "i,j,value",
        "FROMNODE,TONODE,W", "ship from,ship to,pallets", "index,variable,value", ",,0"}) {
    EXPECT_EQ(flows(head + "\nAsh,Bay,5\nBay,Cove,6\n"), kTwoFlows) << head;
  }
  for (const char* table :
       {"Ash,Bay,5\nBay,Cove,6\n",
        "from,to,n\nAsh,Bay,5\nBay,Cove,6\n,,11\n",
        "# a comment\nAsh Bay 5\nBay Cove 6\n",
        "# from to trips\nAsh Bay 5\nBay Cove 6\n",
        "dest,orig,flow\nBay,Ash,5\nCove,Bay,6\nAsh,Cove,NA\n",
        "YEAR,MONTH,ORIGIN,DEST,PASSENGERS\n2031,1,Ash,Bay,5\n2031,1,Bay,Cove,6\n",
        "origin,dest,count,time,distance\nAsh,Bay,5,1,2\nBay,Cove,6,1,2\n",
        "origin,destination,mode,passengers\nAsh,Bay,1,5\nBay,Cove,2,6\n",
        "origin,destination,mode,widgets\nAsh,Bay,1,5\nBay,Cove,2,6\n",
        "from,to,transport_mode,tonnes\nAsh,Bay,rail,5\nBay,Cove,road,6\n",
        "origin_state,origin_city,origin_lat,dest_state,dest_city,dest_lat,trips\nN,Ash,1,N,Bay,2,5\nN,Bay,2,"
        "S,Cove,3,6\n",
        "trip_id,from,to,trips\n9,Ash,Bay,5\n8,Bay,Cove,6\n",
        "from,to,Sum of n\nAsh,Bay,5\nAsh Total,,5\nBay,Cove,6\nBay Total,,6\nGrand Total,,11\n",
        "from,to,n\nAsh,Bay,5\nAsh,All,5\nBay,Cove,6\nBay,All,6\nAll,Bay,5\nAll,Cove,6\nAll,All,11\n",
        "Trips from home to work\nfrom to n\nAsh Bay 5\nBay Cove 6\n",
        "from,to,flow,widgets\nAsh,Bay,5,1\nfrom,to,flow,widgets\nBay,Cove,6,2\nSource: none\n",
        "origin,dest,flow\n1,2,5\n2,3,6\n",
        "origin,dest,flow\n0,1,5\n1,2,6\n",
        "1,2,5\n2,3,6\n",
        "Report,final\n1,2,5\n2,3,6\nSource: none\n"}) {
    EXPECT_EQ(flows(table), kTwoFlows) << table;
  }
  EXPECT_EQ(
      costs(
          "origin,destination,km,cost,minutes\nAsh,Bay,1,5,2\nAsh,Cove,1,9,2\nBay,Cove,1,7,2\nBay,Bay,,,\n"),
      "0 5 9; 5 0 7; 9 7 0");
  EXPECT_EQ(times("ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_TravelTime,Total_Kilometers\n1,"
                  "a,1,2,1,5,1\n2,b,1,3,2,9,1\n3,c,2,3,1,7,1\n"),
            "0 5 9; 5 0 7; 9 7 0");
}

TEST_F(Importing, TakesNoColumnForAnEndUnlessItsHeadingSaysSo) {
  for (const char* table :
       {"a,b,c\nAsh,Bay,5\nBay,Cove,6\n", "Customer,Product,Demand\n1,1,5\n1,2,6\n2,1,7\n2,2,8\n3,1,9\n",
        "Customer,Crates,Weight\n1,2,5\n2,1,6\n3,3,7\n",
        "A,B,trucks from,trucks to,n\nAsh,Bay,1,2,5\nBay,Cove,2,3,6\n",
        "Row Labels,Sum of n\nAsh,5\nBay,5\nBay,6\nCove,6\nGrand Total,11\n"})
    expect_stop(table, "--column flow.origin=HEADING", "id,name,x,y\n1,Ash,0,0\n2,Bay,3,4\n3,Cove,6,8\n");
  choose({{"column", "flow.value=PaxTo2"}});
  EXPECT_EQ(flows("Town1,Town2,PaxTo2,MailFrom2,MailTo2\nAsh,Bay,5,1,2\nBay,Cove,6,2,3\n"), kTwoFlows);
  choose(
      {{"column", "flow.origin=Customer"}, {"column", "flow.destination=Customer"}, {"repeats", "flow=sum"}});
  EXPECT_EQ(flows("Customer,Product ID,Demand\nAsh,1,5\nAsh,2,6\nCove,1,7\n"), "11 0 0; 0 0 0; 0 0 7");
}

TEST_F(Importing, TakesNoPartForTheWhole) {
  for (const std::string values : {"all,car_passenger", "all,passengers", "trips to work,households",
                                   "flow_2030,flow_2031", "distance,year"})
    expect_stop("from,to," + values + "\nAsh,Bay,5,1\nBay,Cove,6,2\n", "--column flow.value=HEADING");
  expect_stop("from,to,distance\nAsh,Bay,5\n", "--column flow.value=HEADING");
  EXPECT_THAT(costs("from,to,entry_cost,total_cost\nAsh,Bay,1,5\n"),
              HasSubstr("--column unit-cost.value=HEADING"));
}

TEST_F(Importing, ListsTheColumnsWhereTheHeadingsDoNotDecide) {
  const std::string two = "from,to,passengers,tonnes\nAsh,Bay,5,1\nBay,Cove,6,2\n";
  EXPECT_THAT(
      flows(two),
      HasSubstr(
          R"(the columns are 1 "from", 2 "to", 3 "passengers", 4 "tonnes"; name the one to read with --column flow.value=HEADING)"));
  EXPECT_THAT(flows("from,to,mode\nAsh,Bay,1\nBay,Cove,2\n"),
              HasSubstr("no one column is known to hold the values"));
  EXPECT_THAT(flows("from,to,year,flow\nAsh,Bay,2030,5\nBay,Cove,6\n"),
              HasSubstr("line 3 has 3 cells for 4 columns"));
  EXPECT_THAT(flows("1,2,5\n2,3,6\n3,1,7\n"), HasSubstr("may be a matrix, or pairs with their values"));
  EXPECT_THAT(flows("from,to,n\nAsh,Bay,1\nBay,Ash,1\nCove,Ash,1\nAsh,Cove,1\n,Cove,2\n"),
              HasSubstr("line 6, column 1: the origin or destination is empty"));
  for (const char* column : {"flow.value=Passengers", "flow=3"}) {
    choose({{"column", column}});
    EXPECT_EQ(flows(two), kTwoFlows);
  }
  choose({{"column", "flow.origin=3"}, {"column", "flow.destination=1"}, {"column", "flow.value=2"}});
  EXPECT_EQ(flows("Bay,5,Ash\nCove,6,Bay\n"), kTwoFlows);
  EXPECT_EQ(flows("b,load,a\nBay,5,Ash\nCove,6,Bay\n"), kTwoFlows);
  choose({{"column", "flow.origin=p"}, {"column", "flow.destination=q"}});
  EXPECT_EQ(flows("Title\nq,p,r\nBay,Ash,5\nCove,Bay,6\n"), kTwoFlows);
  choose({{"column", "flow.value=cargo"}});
  EXPECT_THAT(flows(two), HasSubstr("--column flow.value=cargo names no one column; the columns are"));
  choose({{"layout", "flow=long"}});
  EXPECT_EQ(flows("1,2,5\n2,3,6\n3,1,7\n"), "0 5 0; 0 0 6; 7 0 0");
  choose({{"mirror", "travel-time"}});
  EXPECT_THAT(flows(two), HasSubstr("there is no --travel-time"));
  EXPECT_THAT(input_error([&] {
                choose({{"column", "flow.orign=a"}});
              }),
              HasSubstr("did you mean \"origin\""));
  EXPECT_THAT(input_error([&] { choose({{"repeats", "sum"}}); }), HasSubstr("it starts with the table"));
}

TEST_F(Importing, TakesAModeForFuzzyOnlyBetweenItsBounds) {
  for (const char* table :
       {"from,to,low,high,tonnes,km\nAsh,Bay,4,9,5,1\n", "j,i,w_lo,w,w_hi\nBay,Ash,4,5,9\n",
        "from,to,flow_min,flow,flow_max\nAsh,Bay,4,5,9\n", "from,to,Low,Most likely,High\nAsh,Bay,4,5,9\n",
        ",,Flow,,\nfrom,to,min,mode,max\nAsh,Bay,4,5,9\n"}) {
    EXPECT_EQ(import(table, kTowns).flow.at(1), Fuzzy(4, 5, 9)) << table;
  }
  // Bounds that are not understood are never dropped.
  expect_stop("from,to,mode,low,high,tonnes\nAsh,Bay,1,4,9,5\n", "--column flow.value=HEADING");
  expect_stop("from,to,flow_low,passengers,flow_high\nAsh,Bay,4,5,9\n", "--column flow.value=HEADING");
  expect_stop("j,i,wlo,w,whi\nBay,Ash,4,5,9\n", "--column flow.value=HEADING");
  expect_stop(kOneFlow, "--column nodes.fixed_jobs.low=HEADING",
              "name,x,y,fjlow,fj,fjhigh\nAsh,0,0,1,2,3\nBay,1,1,1,2,3\n");
}

TEST_F(Importing, RefusesAChoiceForAColumnThatIsNotRead) {
  for (const char* flag : {"scale", "blank"}) {
    choose({{flag, "nodes.hub_cost=1000"}});
    expect_stop(kOneFlow, "no column of values is read as hub_cost");
  }
}

TEST_F(Importing, CombinesRepeatedPairsOnlyOnRequest) {
  const std::string table = "from,to,month,value\nAsh,Bay,1,2\nAsh,Bay,2,4\nBay,Cove,1,6\nAsh,Cove,1,1\n";
  EXPECT_THAT(flows(table), HasSubstr(R"(line 3: "Ash" to "Bay" is given twice; --repeats flow=sum)"));
  EXPECT_EQ(costs("from,to,km\nAsh,Bay,5\nAsh,Bay,5\nBay,Cove,7\nAsh,Cove,9\n"), "0 5 9; 5 0 7; 9 7 0");
  for (const auto& [rule, value] : {std::pair{"sum", 6}, {"mean", 3}, {"min", 2}, {"max", 4}, {"count", 2}}) {
    choose({{"repeats", std::string("flow=") + rule}});
    EXPECT_EQ(import(table, kTowns).flow.mode[1], value) << rule;
  }
  EXPECT_EQ(flows("start,end\nAsh,Bay\nASH,Bay\nBay,Cove\n"), "0 2 0; 0 0 1; 0 0 0");
}

TEST_F(Importing, MatchesLabelsToTheColumnThatHasThem) {
  const std::string flow = "from,to,n\n1,2,5\n2,3,6\n";
  const auto nodes = [](const std::string& heading) {
    return heading + ",name,x,y\n3,Cove,6,8\n1,Ash,0,0\n2,Bay,3,4\n";
  };
  const std::string by_id = "0 0 0; 0 0 5; 6 0 0";
  for (const char* heading : {"station_id", "ZONEID", "Stop No.", "TAZ", "zone", "node", "Code"})
    EXPECT_EQ(flows(flow, nodes(heading)), by_id) << heading;
  for (const char* heading : {"rank", ""})
    EXPECT_THAT(flows(flow, nodes(heading)), AllOf(HasSubstr(R"(the label "1" is "Ash" by the column)"),
                                                   HasSubstr(R"(but "Cove" by the order of the rows)")))
        << heading;
  const std::string two_ids = "fid,zone_id,name,x,y\n1,3,Cove,6,8\n2,1,Ash,0,0\n3,2,Bay,3,4\n";
  EXPECT_THAT(flows(flow, two_ids), HasSubstr("--column nodes.id=HEADING"));
  EXPECT_THAT(flows(flow, "id,name,x,y\n1,Ash,0,0\n2,Bay,3,4\n4,Cove,6,8\n"),
              HasSubstr("unknown node \"3\""));
  EXPECT_THAT(flows("from,to,n\n1,2,5\n"), HasSubstr("--count-from flow=0 or --count-from flow=1"));
  EXPECT_THAT(flows(flow, "foo,x,y\n3,6,8\n1,0,0\n2,3,4\n"), HasSubstr(R"(is node 1 by the column "foo")"));
  EXPECT_EQ(flows("from,to,n\n11,12,5\n12,13,6\n", "foo,x,y\n13,6,8\n11,0,0\n12,3,4\n"), by_id);
  EXPECT_EQ(flows("from,to,n\nQA,QB,5\nQB,QC,6\n",
                  "iata,icao,name,city,latitude,longitude\nQA,KQA,Ash Field,Ash,50,8\nQB,KQB,Bay "
                  "Strip,Ash,51,9\nQC,KQC,Cove Strip,Cove,52,7\n"),
            kTwoFlows);
  const std::string bare = "0,5,0\n0,0,6\n0,0,0\n";
  expect_stop(bare, R"(or the numbers in its column "id"; say the first with --count-from flow=1)",
              nodes("id"));
  expect_stop(flow.substr(0, 10) + "Ash,Bay,1\n", "needs a column with these labels", "x,y\n0,0\n1,1\n");
  EXPECT_THAT(flows("from,to,n\nCove,Ash,1\nAsh,Bay,1\n", "", bare), HasSubstr("do not give them one order"));
  choose({{"column", "nodes.id=zone_id"}});
  EXPECT_EQ(flows(flow, two_ids), by_id);
  choose({{"count-from", "flow=1"}});
  EXPECT_EQ(flows(flow, nodes("rank")), kTwoFlows);
  EXPECT_EQ(flows(bare, nodes("id")), kTwoFlows);
}

TEST_F(Importing, KnowsTheHeadingsOfANodeTableByTheirWords) {
  for (const std::string table :
       {"stop_id,stop_name,stop_lat,stop_lon,Annual fixed cost (EUR)\n1,Ash,50,8,7\n2,Bay,51,9,8\n",
        "NAME,INTPTLAT,INTPTLONG,HubSetupCost\nAsh,+50,+008,7\nBay,+51,+009,8\n",
        "country_name,city,latitude_deg,longitude_deg,hub_cost_eur\nD,Ash,50,8,7\nD,Bay,51,9,8\n",
        "X,name,geometry,setup costs\n1,Ash,POINT (8 50),7\n2,Bay,POINT Z (9 51 3),8\n",
        "NAME,LAT,LON,HUBCOST（EUR）,parking capacity\nAsh,50,8,7,1\nBay,51,9,8,1\n",
        "name,lat,long,hub cost,,\nAsh,50,8,7,,a remark\nBay,51,9,8,,\n,,,,,another one\n",
        ",,,Hub cost,,\nname,lat,lon,low,mode,high\nAsh,50,8,6,7,9\nBay,51,9,,8,\n",
        "name   lat  lon  hub_cost\nAsh     50    8         7\nBay     51    9         8\n"}) {
    ASSERT_EQ(refusal(kOneFlow, table), "no error") << table;
    const Node node = import(kOneFlow, table).nodes[1];
    EXPECT_EQ(std::tuple(node.name, node.lat, node.lon, node.hub_cost.mode, node.capacity),
              std::tuple("Bay", 51, 9, 8, std::nullopt))
        << table;
  }
  EXPECT_EQ(import("0,1\n1,0\n", "id,name,x,y\n4,Ash,0,0\n5,Ash,1,1\n").nodes[1].name, "Ash (5)");
  EXPECT_EQ(import("0,1\n1,0\n", "Node\tX\tY\t;\n1\t50000\t510000\t;\n2\t320000\t510000\t;\n").nodes[1].x,
            320000);
  const std::string two_costs = "name,x,y,fixed cost,setup cost\nAsh,0,0,1,2\nBay,1,1,3,4\n";
  EXPECT_THAT(refusal(kOneFlow, two_costs), HasSubstr("choose one with --column nodes.hub_cost=HEADING"));
  EXPECT_THAT(refusal(kOneFlow, "name,lat,lon\nAsh,120.2,30.1\nBay,121.4,31.2\n"),
              HasSubstr("if they are swapped, give --column nodes.lon=2 --column nodes.lat=3"));
  EXPECT_THAT(refusal(kOneFlow, "name,lat,lon\nAsh,50100000,8200000\nBay,51,9\n"),
              HasSubstr("degrees need their decimal point"));
  choose({{"column", "nodes.hub_cost=setup cost"}, {"column", "nodes.lon=x"}, {"column", "nodes.lat=y"}});
  const Node node = import(kOneFlow, two_costs).nodes[1];
  EXPECT_EQ(std::tuple(node.hub_cost.mode, node.lat, node.x), std::tuple(4, 1, std::nullopt));
  choose({{"column", "nodes.name=1"}, {"column", "nodes.x=2"}, {"column", "nodes.y=3"}});
  EXPECT_EQ(import(kOneFlow, "Ash 0 0\nBay 3 4\n").unit_cost.mode[1], 5);
}

TEST_F(Importing, TakesAnEmptyLimitForNoLimitAndAsksWhatAnEmptyValueIs) {
  const std::string nodes =
      "name,x,y,hub_cost,capacity,candidate\nAsh,0,0,5,NA,yes\nBay,1,1,,7,yes\nCove,2,2,,,no\n";
  expect_stop(kOneFlow, R"("hub_cost" is empty for "Bay" but not for others)", nodes);
  expect_stop(kOneFlow, "spaces do not show which is empty",
              "name x y hub_cost capacity\nAsh 0 0 5 6\nBay 1 1 7\n");
  expect_stop(kOneFlow, "spaces do not show which is empty",
              "name people x y remark\nAsh 9 0 0 1\nBay 1 1 7\n");
  choose({{"blank", "nodes.hub_cost=9"}});
  const Instance instance = import(kOneFlow, nodes);
  EXPECT_EQ(instance.nodes[1].hub_cost, Fuzzy(9));
  EXPECT_EQ(instance.nodes[0].capacity, std::nullopt);
  EXPECT_THAT(said_, HasSubstr(R"("capacity" is empty for "Ash", so there is no limit there)"));
}

TEST_F(Importing, JoinsTablesOfNodes) {
  const auto joined = [&](const std::vector<std::string>& tables, const std::string& flow = kOneFlow) {
    request_.overrides.hubs = 1;
    give(request_.matrices[0], flow);
    request_.nodes.tables.clear();
    for (const std::string& table : tables) request_.nodes.tables.emplace_back(TableFile(table, "t.csv", {}));
    return import_instance(request_).nodes;
  };
  const std::string towns = "id,name,x,y\n7,Ash,0,0\n8,Bay,3,4\n";
  const std::vector<Node> expected{{.name = "Ash", .x = 0, .y = 0, .hub_cost = 5},
                                   {.name = "Bay", .x = 3, .y = 4, .hub_cost = 6}};
  EXPECT_EQ(joined({towns, "City;Hub cost\nBAY;6\nAsh;5\n"}), expected);
  EXPECT_EQ(joined({"id,hub cost\n7,5\n8,6\n", towns}, "from,to,n\n7,8,1\n"), expected);
  const std::vector<Node> with_depot = joined({"id,name,x,y,site only\n7,Yard,1,1,yes\n", towns});
  EXPECT_EQ(std::tuple(with_depot.size(), with_depot[0].site_only, with_depot[1].name),
            std::tuple(3, true, "Ash"));
  EXPECT_THAT(input_error([&] {
                joined({towns, "name,x,y\nBay,3,5\n"});
              }),
              HasSubstr(R"("Bay" has another y in an earlier table)"));
  EXPECT_THAT(input_error([&] { joined({towns, "x,y\n3,5\n"}); }), HasSubstr("needs a column of names"));
}

TEST_F(Importing, ReadsThePointsOfGeoJson) {
  const auto collection = [](const std::string& geometry, const std::string& more = "") {
    return R"({"type": "FeatureCollection", )" + more + R"("features": [
      {"type": "Feature", "id": 4, "properties": {"name": "Ash", "hub cost": 1.234}, "geometry": {"type": "Point", "coordinates": [0.2, 0.1, 30]}},
      {"type": "Feature", "id": 5, "geometry": )" +
           geometry +
           R"(, "properties": {"candidate": false, "name": "Bay", "Latitude": 9, "hub cost": null}}]})";
  };
  const std::string point = R"({"type": "Point", "coordinates": [8, 50]})";
  choose({{"blank", "nodes.candidate=yes"}});
  EXPECT_EQ(import("from,to,n\n4,5,1\n", collection(point)).nodes,
            (std::vector<Node>{{.name = "Ash", .lat = 0.1, .lon = 0.2, .hub_cost = 1.234},
                               {.name = "Bay", .lat = 50, .lon = 8, .candidate = false}}));
  const std::string projected =
      R"("crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}, )";
  choose({{"blank", "nodes.candidate=yes"}, {"column", "nodes.lat="}});
  EXPECT_EQ(import(kOneFlow, collection(point, projected)).nodes[1].y, 50);
  expect_stop(kOneFlow, "features[1]: its geometry is no Point",
              collection(R"({"type": "LineString", "coordinates": [[8, 50], [9, 51]]})"));
  expect_stop(kOneFlow, "a FeatureCollection of points", R"({"nodes": []})");
}

}  // namespace
}  // namespace hubfront::testing
