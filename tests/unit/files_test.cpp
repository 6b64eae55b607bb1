// Instance and front files: round trips, and a message with the key and the place for each fault.
#include "io/front_json.hpp"
#include "io/instance_json.hpp"
#include "io/load.hpp"
#include "io/plain_row.hpp"
#include "report/table.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// What is said of tiny.json with one piece of its text replaced.
std::string tiny_error(const std::string& old_text, const std::string& new_text) {
  std::string text = content_of(source_path("instances/tiny.json"));
  text.replace(text.find(old_text), old_text.size(), new_text);
  return input_error([&] { parse_instance(text, "t.json", {}, {}); });
}

std::string design_error(const std::string& hubs) {
  return input_error([&] {
    check_front(parse_front(R"({"designs": [{"hubs": )" + hubs + "}]}", "f.json"), shipped("tiny"), {});
  });
}

TEST(InstanceFile, SurvivesARoundTrip) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Instance instance = odd_instance(2 + random.below(6), 2, random, planning_for(seed));
    instance.nodes[0].name = "İz\"mir\\ \n";
    EXPECT_TRUE(parse_instance(instance_json(instance), "saved", {}, {}) == instance) << seed;
  }
}

TEST(InstanceFile, ANegativeZeroIsSavedAsZero) {
  const auto saved_with = [](double zero) {
    Instance instance{"", "", 1, {}, std::vector<Node>(2)};
    instance.nodes[0].capacity = zero;
    instance.nodes[1].hub_cost = {zero, zero, 1};
    instance.flow.mode = {zero, 1, 1, zero};
    return instance_json(instance);
  };
  EXPECT_EQ(saved_with(-0.0), saved_with(0.0));
}

TEST(InstanceFile, EachFaultIsNamedWithItsPlace) {
  const std::vector<std::array<std::string, 3>> cases{
      {R"("hub_discount")", R"("hub_discont")",
       R"(t.json: parameters: unknown key "hub_discont"; did you mean "hub_discount"?)"},
      {"0.75", "null", "parameters.hub_discount: must be a number, not null"},
      {"[18, 0, 6", "[-18, 0, 6", "flow[1][0]: -18 is negative"},
      {"[16, 20, 28]", "[26, 20, 28]", "flow[0][1]: [26, 20, 28] is not in the order"},
      {"[16, 20, 28]", "[16, 20]", "flow[0][1]: must be a number or [low, mode, high]"},
      {"[18, 0, 6", R"(["18", 0, 6)",
       R"(flow[1][0]: must be a number or [low, mode, high], not the text "18")"},
      {"[18, 0, 6", "[NaN, 0, 6",
       "flow[1][0]: line 17, column 41: not valid JSON: NaN and Infinity are not finite"},
      {"[18, 0, 6", "[1e999, 0, 6", "flow[1][0]: line 17"},
      {"[18, 0, 6", "[0, 6", "flow[1]: has 4 cells, but there are 5 nodes"},
      {R"("queue_capacity": 10)", R"("queue_capacity": 2)",
       "nodes[0].queue_capacity: 2 is below servers (3)"},
      {R"("servers": 3, )", "", "nodes[0]: lacks servers"},
      {R"("servers": 3)", R"("servers": 2.5)", "nodes[0].servers: must be a whole number"},
      {R"("service_rate": 1.5)", R"("service_rate": 0)", "nodes[0].service_rate: 0 is not above 0"},
      {R"("unemployment_rate": 0.1)", R"("unemployment_rate": 10)",
       "nodes[0].unemployment_rate: 10 is above"},
      {R"("name": "B")", R"("name": "A")", R"(nodes[1].name: "A" is also the name of nodes[0])"},
      {R"("hubs": 2)", R"("hubs": 4)",
       "hubs: the instance asks for 4 hubs, but has only 3 candidates among its 5 nodes"},
      {R"("hubs": 2)", R"("hubs": 2, "hubs": 3)", "hubs: this key is given twice"},
      {R"("hubs": 2,)", "", "hubs: the number of hubs is missing"},
      {R"("unit_cost")", R"("unitcost")", R"(unknown key "unitcost")"},
      {R"("hubs": 2)", R"("hubs": 2, "max_hubs": 1)", "max_hubs: 1 is below hubs (2)"},
      {R"("hubs": 2)", R"("hubs": 2, "max_hubs": 2.5)", "max_hubs: must be a whole number"},
      {R"("name": "B")", R"("capacity": -1)", "nodes[1].capacity: -1 is negative"},
      {R"("name": "B")", R"("stop_time": -1)", "nodes[1].stop_time: -1 is negative"},
      {R"("name": "B")", R"("site_only": 1)", "nodes[1].site_only: must be true or false"},
      {R"("name": "B")", R"("name": "B", "site_only": true)",
       "nodes[1].site_only: B is only a site, so it has no flow of its own, but flow[0][1] is not 0"},
      {R"("hub_discount")", R"("max_stops": 1.5, "hub_discount")",
       "parameters.max_stops: must be a whole number"},
      {R"("hub_discount")", R"("max_stops": -2, "hub_discount")", "parameters.max_stops: -2 is negative"},
      {R"("hub_discount")", R"("vehicle_cost": -2, "hub_discount")",
       "parameters.vehicle_cost: -2 is negative"},
      {R"("hub_discount")", R"("max_tour_time": -2, "hub_discount")",
       "parameters.max_tour_time: -2 is negative"},
      {R"("hub_discount")", R"("max_time": -2, "hub_discount")", "parameters.max_time: -2 is negative"},
      {R"("hub_discount")", R"("hub_time_factor": null, "hub_discount")",
       "parameters.hub_time_factor: must be a number"},
      {R"("hub_discount")", R"("direct_links": "vehicle", "hub_discount")", R"(did you mean "vehicles")"},
      {R"("hub_discount")", R"("capacity_counts": "all", "hub_discount")",
       "known: collected, delivered, both"},
      {R"("version": 2)", R"("version": 3)", "version: 3 is unknown"},
      {"hubfront-instance", "hubfront-front", "format: must be"},
      {R"("tiny")", std::string(40, '[') + std::string(40, ']'), "nested deeper than the limit of 32"},
  };
  for (const auto& [old_text, new_text, message] : cases)
    EXPECT_THAT(tiny_error(old_text, new_text), HasSubstr(message));
}

TEST(InstanceFile, APlainRowIsReadAsTheFullParserReadsIt) {
  const std::vector<std::string> pieces{"0",
                                        "1",
                                        "7",
                                        "25",
                                        "18446744073709551617",
                                        "9007199254740993",
                                        ".",
                                        ".5",
                                        "e",
                                        "E+",
                                        "e-",
                                        "e308",
                                        "-",
                                        "+",
                                        ",",
                                        ",",
                                        ",",
                                        " ",
                                        "\n",
                                        "[",
                                        "]",
                                        "[1,2,3]",
                                        "\f"};
  Random random(1);
  int plain = 0;
  for (int trial = 0; trial < 40000; ++trial) {
    std::string text;
    for (int piece = random.below(7); piece >= 0; --piece) text += pieces[random.below(std::ssize(pieces))];
    text += "]";
    std::vector<Fuzzy> row;
    const std::optional<std::size_t> end = read_plain_row(text, row);
    if (!end) continue;
    ++plain;
    const Json parsed = Json::parse("[" + text.substr(0, *end + 1), nullptr, false);
    ASSERT_TRUE(parsed.is_array()) << text;
    std::vector<Fuzzy> expected;
    for (const Json& cell : parsed)
      expected.push_back(cell.is_array() ? Fuzzy(cell.at(0), cell.at(1), cell.at(2))
                                         : Fuzzy(cell.get<double>()));
    EXPECT_EQ(row, expected) << text;
  }
  EXPECT_GT(plain, 2000);
}

TEST(InstanceFile, ReportsAllProblemsAtOnce) {
  EXPECT_THAT(
      input_error([] {
        parse_instance(
            R"({"format": "hubfront-instance", "version": 1, "hubs": 3, "nodes": [{"nmae": "A"}, {"x": 1}],
                                   "flow": [[0, -1], [0]], "unit_cost": [[0, [3, 2, 1]], [1, "x"]]})",
            "t.json", {}, {});
      }),
      AllOf(HasSubstr(R"(did you mean "name")"), HasSubstr("hubs: the instance asks for 3 hubs"),
            HasSubstr("x and y go together"), HasSubstr("flow[0][1]"), HasSubstr("flow[1]: has 1"),
            HasSubstr("unit_cost[0][1]"), HasSubstr("unit_cost[1][1]")));
}

TEST(FrontFile, EachFaultIsNamedWithItsPlace) {
  EXPECT_EQ(design_error(R"([{"node": 0, "direct": [2, 3, 4]}, {"node": 1}])"), "no error");
  EXPECT_THAT(design_error(R"([{"node": 0, "direct": [2, 3, 9]}, {"node": 1}])"),
              HasSubstr("f.json: designs[0].hubs[0].direct[2]: there is no node 9"));
  EXPECT_THAT(design_error(R"([{"node": 0, "direct": [2, 3, 3]}, {"node": 1}])"),
              AllOf(HasSubstr("D (index 3) is in the design twice"), HasSubstr("no hub serves E")));
  EXPECT_THAT(design_error(R"([{"node": 0, "direct": [2, 3], "tours": [[4]]}, {"node": 1}])"),
              HasSubstr("tours[0]: a tour needs two or more stops"));
  EXPECT_THAT(design_error(R"([{"node": 0, "direct": [1, 2, 3, 4]}])"),
              HasSubstr("has 1 hub, but the instance asks for 2"));
  EXPECT_THAT(design_error(R"([{"node": 0, "tour": [[2, 3, 4]]}, {"node": 1}])"),
              HasSubstr(R"(did you mean "tours")"));
  EXPECT_THAT(design_error(R"([{"node": "A"}, {"node": 1}])"),
              HasSubstr("hubs[0].node: must be a whole number"));
}

TEST(Text, IsUtf8OrWhatTheFlagSays) {
  using namespace std::string_literals;
  const auto decoded = [](const std::string& bytes, const char* encoding) {
    return decode_text(bytes, "f", {encoding, {}});
  };
  EXPECT_EQ(decoded("\xef\xbb\xbfİz", ""), "İz");
  EXPECT_EQ(decoded("\xff\xfe\x30\x01z\0"s, "utf-16"), "İz");
  EXPECT_EQ(decoded("\243\363d\237", "windows-1250"), "Łódź");
  EXPECT_EQ(decoded("Da Lat", "windows-1258"),
            "Da Lat");  // iconv holds a last letter back until it is flushed.
  EXPECT_EQ(decoded(std::string(50'000, '\xe9'), "latin1").size(), 100'000);
  EXPECT_EQ(decode_text("Łódź", "f.json", {"windows-1250", {}, true}), "Łódź");
  EXPECT_EQ(decode_text("\243", "f.json", {"windows-1250", {}}), "Ł");
  for (const auto& [bytes, encoding, cause] :
       {std::tuple{"a\nb\n\243\363d\237"s, "", "f: line 3 is not valid UTF-8"},
        {"\xff\xfe\x30\x01z\0"s, "", "f: line 1 is not valid UTF-8"},
        {"\0a\0,\0b"s, "", "f: line 1 is not valid UTF-8"},
        {"a\r\n\x81\n"s, "windows-1252", "f: line 2 is not valid windows-1252"},
        {"a"s, "klingon", "unknown encoding"}}) {
    const std::string error =
        input_error([&, bytes = bytes, encoding = encoding] { decoded(bytes, encoding); });
    EXPECT_THAT(error, AllOf(HasSubstr(cause), HasSubstr("--encoding")));
  }
}

TEST(Table, KeepsANameAsTextInEveryForm) {
  const Table table{
      {"name", "n"}, {{"=1+1", number_cell(-2)}, {"a,\"b\" <i> 5% \\x\x1b", number_cell(1234.5)}}, "c"};
  EXPECT_EQ(table.csv(), "name,n\n'=1+1,-2\n\"a,\"\"b\"\" <i> 5% \\x\x1b\",1234.5\n");
  EXPECT_THAT(table.latex(), HasSubstr(R"(\textless{}i\textgreater{} 5\% \textbackslash{}x)"));
  EXPECT_THAT(table.markdown(), HasSubstr("&lt;i>"));
  EXPECT_THAT(table.text(), AllOf(HasSubstr("\\x1b  1,234.50"), ::testing::Not(HasSubstr("\x1b"))));
}

}  // namespace
}  // namespace hubfront::testing
