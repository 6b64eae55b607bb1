// The files in which the field publishes its problems.
#include "io/load.hpp"
#include "io/solution_file.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

using ::testing::ElementsAre;

std::string sample(const std::string& name) { return content_of(source_path("tests/fuzz/samples/" + name)); }

std::string replaced(std::string text, const std::string& old_text, const std::string& new_text) {
  return text.replace(text.find(old_text), old_text.size(), new_text);
}

Instance read(const std::string& text, const Overrides& overrides = {}) {
  return parse_instance(text, "f", overrides, {});
}

std::string refusal(const std::string& text, const Overrides& overrides = {}) {
  return input_error([&] { read(text, overrides); });
}

Overrides as_problem(const char* name, std::optional<int> hubs = {}) {
  return {hubs, {}, {}, {parse_hub_problem(name), {}}};
}

Overrides scaled(double scale, std::optional<int> hubs = {}) { return {hubs, {}, {}, {{}, scale}}; }

constexpr const char* kAp = "2\r\n0 0\r\n3000 4000\r\n1 2\r\n3 4\r\n1\r\n3.0\r\n0.75\r\n2.0\r\n";

TEST(HubFile, ReadsBothLayoutsAndRefusesOthers) {
  const Instance ap = read(kAp);
  EXPECT_THAT(ap.unit_cost.mode, ElementsAre(0, 5, 5, 0));
  EXPECT_EQ(
      std::tuple(ap.hubs, ap.parameters.collection, ap.parameters.hub_discount, ap.parameters.distribution),
      std::tuple(1, 3, 0.75, 2));
  const Instance cab = read("2\n\n0 1\n3 0\n\n0 25000\n25000 0\n", scaled(0.0001, 1));
  EXPECT_THAT(cab.flow.mode, ElementsAre(0, 0.25, 0.75, 0));
  EXPECT_EQ(cab.unit_cost.mode[1], 2.5);
  EXPECT_THAT(refusal("2\n0 1\n3 0\n"), AllOf(HasSubstr("fits none of the layouts"),
                                              HasSubstr("4 numbers follow. For 2 nodes an AP file has 12")));
  EXPECT_THAT(refusal("2\n0 1,5\n"), HasSubstr(R"(f: line 2: "1,5" is not a number)"));
}

TEST(HubFile, IsReadAsAnyOfTheFourProblems) {
  const std::string with_costs = kAp + std::string("70\n80\n");
  const std::string full = with_costs + "9\n11\n";
  const auto facts = [](const Instance& instance) {
    return std::tuple(instance.hubs, instance.max_hubs.value_or(0), instance.nodes[1].hub_cost.mode,
                      instance.nodes[1].capacity.value_or(-1));
  };
  EXPECT_EQ(facts(read(full)), std::tuple(1, 2, 80, 11));
  EXPECT_EQ(facts(read(full, as_problem("csahlp"))), std::tuple(1, 2, 80, 11));
  EXPECT_EQ(facts(read(full, as_problem("USAHLP"))), std::tuple(1, 2, 80, -1));
  EXPECT_EQ(facts(read(full, as_problem("CSApHMP", 2))), std::tuple(2, 0, 0, 11));
  EXPECT_EQ(facts(read(full, as_problem("USApHMP", 2))), std::tuple(2, 0, 0, -1));
  EXPECT_EQ(facts(read(with_costs, scaled(0.001))), std::tuple(1, 2, 80, -1));
  EXPECT_EQ(read(full, {{}, {}, {}, {{}, 0.005}}).unit_cost.mode[1], 25);

  EXPECT_THAT(refusal(full, as_problem("USApHMP")), HasSubstr("the number of hubs is missing"));
  EXPECT_THAT(refusal(with_costs, as_problem("CSAHLP")), HasSubstr("CSAHLP needs capacities"));
  EXPECT_THAT(refusal(kAp, as_problem("USAHLP")), HasSubstr("USAHLP needs hub costs"));
  EXPECT_THAT(refusal(kAp, {{}, {}, {}, {{}, 0}}), HasSubstr("--distance-scale: 0 is not between"));
  EXPECT_THAT(refusal(sample("benchmark-cvrp.vrp"), as_problem("USAHLP")),
              HasSubstr("only for AP and CAB files"));
  EXPECT_THAT(input_error([] { parse_hub_problem("USAHP"); }), HasSubstr("did you mean"));
}

TEST(HubFile, IsToldFromAnotherLayoutWithAsManyNumbers) {
  // With 4 nodes, a CAB file is as long as an AP file with hub costs.
  const std::string flows = "0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0\n";
  EXPECT_THAT(read("4\n" + flows + "0 9 9 9\n9 0 9 9\n9 9 0 9\n9 9 9 0\n", scaled(1, 1)).description,
              HasSubstr("CAB"));
  EXPECT_THAT(read("4\n5 0\n0 1\n1 0\n1 1\n" + flows + "2\n3\n0.75\n2\n7\n7\n7\n7\n", scaled(1)).description,
              HasSubstr("USAHLP"));
  EXPECT_THAT(read("4\n" + flows + flows, scaled(1, 1)).description, HasSubstr("CAB"));
  std::string one_line = "4\n" + flows + flows;
  std::ranges::replace(one_line, '\n', ' ');
  EXPECT_THAT(refusal(one_line), HasSubstr("a CAB file as well as an AP file"));
  // An AP file whose first x is 3 is as long as a location-routing file with 3 depots.
  EXPECT_THAT(read("4\n3 0\n0 1\n1 0\n1 1\n" + flows + "2\n3\n0.75\n1\n").description, HasSubstr("USApHMP"));
}

TEST(HubFile, IsNotRecognisedByItsCountOfNumbersAlone) {
  const std::string flows = "0 1 2\n3 0 4\n5 6 0\n";
  const std::string factors = "2\n3\n0.75\n2\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"3\n0 0\n1 9\n2 8\n3 9\n0 0\n4 7\n5 8\n6 7\n0 0\n", "9 lines of two numbers"},
      {"3\n0 1 2\n0 9 8\n3 0 4\n9 0 7\n5 6 0\n8 7 0\n",
       "line 5 the distance of node 1 from itself would be 9"},
      {"3\n1 10 20\n2 30 40\n3 50 60\n" + flows + factors, "line 2 has 3 numbers where x and y should be"},
      {"3\n10 30 50\n20 40 60\n" + flows + factors, "line 2 has 3 numbers where x and y should be"},
      {"3\n" + factors + "10 20\n30 40\n50 60\n" + flows, "line 6 has 2 numbers, but line 2 has 1"},
      {"3\n10 20\n30 40\n50 60\n" + factors + flows, "a row of the flows would end inside line 9"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text, {1, {}}), HasSubstr(message)) << text;
  std::string pairs = "4\n";  // They are as many as in an AP file with hub costs, too.
  for (int cell = 0; cell < 16; ++cell) pairs += cell % 5 == 0 ? "0 0\n" : "2 410.5\n";
  EXPECT_THAT(refusal(pairs, {1, {}}), HasSubstr("16 lines of two numbers"));
  // Lines that are only wrapped say nothing against a layout.
  for (const char* wrapped : {"3\n10 20 30 40 50\n60 0 1 2 3\n0 4 5 6 0\n2 3 0.75 2\n",
                              "3 10 20 30 40 50 60 0 1 2 3 0 4 5 6 0 2 3 0.75 2"})
    EXPECT_THAT(read(wrapped).flow.mode, ElementsAre(0, 1, 2, 3, 0, 4, 5, 6, 0));
}

TEST(HubFile, MayEndAfterTheFlows) {
  const std::string text = "3\n0 0\n3000 4000\n0 8000\n0 1 2\n3 0 4\n5 6 0\n";
  const Instance instance = read(text, {2, {"collection=1"}});
  EXPECT_EQ(std::tuple(instance.unit_cost.mode[1], instance.parameters.collection,
                       instance.parameters.hub_discount),
            std::tuple(5, 1, 0.75));
  EXPECT_THAT(refusal(text), HasSubstr("give it with --hubs"));
}

TEST(HubFile, StopsWhereItsReadingIsInDoubt) {
  const std::string flows = "0 1 9\n3 0 4\n5 6 0\n";
  const std::string miles = "0 300 400\n300 0 500\n400 500 0\n";
  EXPECT_THAT(refusal("3\n" + flows + miles, {1, {}}), HasSubstr("give --distance-scale 1"));
  EXPECT_EQ(read("3\n" + flows + miles, scaled(1, 1)).unit_cost.mode[1], 300);
  EXPECT_THAT(refusal("3\n" + miles + flows, scaled(1, 1)),
              HasSubstr("the first matrix looks like distances"));
  EXPECT_THAT(refusal(kAp + std::string("70\n80\n")), HasSubstr("--distance-scale 0.005"));
  const std::string reordered = replaced(kAp, "3.0\r\n0.75", "0.75\r\n3.0");
  EXPECT_THAT(refusal(reordered), HasSubstr("hub_discount 3"));
  EXPECT_EQ(read(reordered, {{}, {"collection=3", "hub_discount=0.75"}}).parameters.hub_discount, 0.75);
  // A front of version 1 was made with the first reading.
  EXPECT_EQ(
      read(kAp + std::string("70\n80\n"), {.benchmark_defaults = {.first_reading = true}}).unit_cost.mode[1],
      5);
}

TEST(HubFile, MayOpenAnyNumberOfHubsWhereThatIsFree) {
  constexpr int kNodes = 30;
  std::string text = "30\n";
  for (int i = 0; i < kNodes; ++i) text += std::to_string(1000 * i) + " 0\n";
  for (int cell = 1; cell <= kNodes * kNodes; ++cell) text += cell % kNodes == 0 ? "1\n" : "1 ";
  text += "2\n3\n0.75\n2\n";
  for (int i = 0; i < kNodes; ++i) text += "1\n";
  SolveOptions options;
  options.evaluations = 200'000;
  EXPECT_EQ(solve(read(text, scaled(0.001)), options).solutions[0].design.hubs.size(), kNodes);
}

TEST(LocationRoutingFile, CostsWhatItsDefinitionSays) {
  const std::string text = sample("benchmark-lrp.dat");
  const Instance instance = read(text);
  EXPECT_EQ(std::tuple(instance.hubs, instance.max_hubs, instance.nodes[2].name),
            std::tuple(1, 2, "customer 1"));
  const std::vector<Design> designs{{{{0, {}, {{2, 3}}}, {1, {4}, {}}}}, {{{0, {4}, {{2, 3}}}}}};
  const std::vector<Solution> solutions = evaluate(instance, designs);
  // Both depots, two vehicles, the tour 300 + 400 + 500, and twice the diagonal of 1 by 1.
  EXPECT_EQ(solutions[0].objectives.cost, 700 + 900 + 2 * 50 + 1200 + 2 * 142);
  EXPECT_TRUE(solutions[0].feasible);
  EXPECT_THAT(solutions[1].reasons, ElementsAre("hub depot 1 collects 17, over its capacity 15 by 2"));
  const Instance real = read(replaced(text, "50\n\n0", "50\n\n1"));
  EXPECT_TRUE(close_to(evaluate(real, designs)[0].objectives.cost, 1700 + 12 + 2 * std::sqrt(2.0)));

  EXPECT_THAT(refusal(replaced(text, "50\n\n0", "50\n\n2")), HasSubstr("f: the last number: 2 is neither"));
  EXPECT_THAT(refusal(replaced(text, "\n8\n", "\n11\n")),
              HasSubstr("f: customer 3: the demand 11 is above the vehicle capacity, 10"));
  EXPECT_THAT(refusal(replaced(text, "\n8\n", "\n")),
              HasSubstr("A location-routing file has 21 with 2 depots"));
}

TEST(Vrplib, CostsWhatItsDefinitionSaysAndWritesTheRoutes) {
  std::string said;
  const Instance instance = parse_instance(sample("benchmark-cvrp.vrp"), "f", {},
                                           {"", [&](const std::string& line) { said += line; }});
  EXPECT_THAT(said, AllOf(HasSubstr("note: f: A VRPLIB file"), HasSubstr("nearest integer")));
  EXPECT_EQ(instance.name, "four");
  const std::vector<Solution> solutions =
      evaluate(instance, {{{{0, {3}, {{1, 2}}}}}, {{{0, {}, {{1, 2, 3}}}}}});
  EXPECT_EQ(vrplib_solution(solutions[0]),
            "Route #1: 1 2\nRoute #2: 3\nCost 18\n");  // 3 + 4 + 5, and twice 2.83.
  EXPECT_TRUE(solutions[0].feasible);
  EXPECT_FALSE(solutions[1].feasible);
}

TEST(Vrplib, LimitsTheRoutesToItsVehicles) {
  const Instance instance =
      read(replaced(sample("benchmark-cvrp.vrp"), "CAPACITY", "VEHICLES : 2\nCAPACITY"));
  const std::vector<Solution> solutions =
      evaluate(instance, {{{{0, {3}, {{1, 2}}}}}, {{{0, {1, 2, 3}, {}}}}});
  EXPECT_TRUE(solutions[0].feasible);
  EXPECT_THAT(solutions[1].reasons, ElementsAre(HasSubstr("has 3 routes")));
}

TEST(Vrplib, AsksHowToRoundWhereTheCoordinatesHaveDecimals) {
  const std::string text = replaced(sample("benchmark-cvrp.vrp"), "4 -2 -2", "4 -2.5 0");
  const auto rounded = [](const char* name) {
    return Overrides{.benchmark = {.rounding = parse_rounding(name)}};
  };
  EXPECT_THAT(refusal(text), HasSubstr("--round nearest or --round none"));
  for (const auto& [name, length] : {std::pair{"none", 2.5}, {"nearest", 3.0}, {"up", 3.0}, {"down", 2.0}})
    EXPECT_EQ(with_cells(read(text, rounded(name))).link_cost.mode[3], length) << name;
  EXPECT_EQ(with_cells(read(text, {.benchmark_defaults = {.first_reading = true}})).link_cost.mode[3], 3);
  EXPECT_EQ(with_cells(read(replaced(text, "EUC_2D", "EXACT_2D"))).link_cost.mode[3], 2.5);
  EXPECT_EQ(read(sample("benchmark-lrp.dat"), rounded("down")).link_cost.mode[1 * 5 + 4], 141);
  EXPECT_THAT(refusal(sample("benchmark-explicit.vrp"), rounded("up")), HasSubstr("takes no --round"));
  EXPECT_THAT(refusal(kAp, rounded("up")), HasSubstr("--round is only for"));
}

TEST(SolutionFile, IsReadBackWithTheDepotForItsHub) {
  const Instance instance = read(sample("benchmark-cvrp.vrp"));
  const auto design = [&](const std::string& text) {
    return parse_solution_file(text, "f").design(instance);
  };
  const Design written{{{0, {3}, {{2, 1}}}}};
  EXPECT_EQ(design(vrplib_solution(evaluate(instance, {written})[0])), written);
  EXPECT_EQ(design("ROUTE #1 :\t2 1 \r\nRoute #2:\r\n\r\nRoute #3: 3\r\ncost: 18\r\nTime 0.1"), written);
  for (const auto& [text, cause] : {std::pair{"Route #1: 1 2\nRoute #2: x", R"(f: line 2: "x" is no index)"},
                                    {"Route #1: 1 2", "no hub serves"},
                                    {"Route #1: 1 2 3 4", "there is no node 4"},
                                    {"Route #1: 0 1 2 3", "but there are 0 of those"}})
    EXPECT_THAT(input_error([&, text = text] { design(text); }), HasSubstr(cause));
}

TEST(Vrplib, ReadsEveryFormOfMatrixAndALimitOnDistance) {
  const std::string text = sample("benchmark-explicit.vrp");
  const Instance lower = read(text);
  EXPECT_THAT(lower.link_cost.mode, ElementsAre(0, 3, 5, 3, 0, 4, 5, 4, 0));
  for (const auto& [format, numbers] : {std::pair{"FULL_MATRIX", "0 3 5 3 0 4 5 4 0"},
                                        {"UPPER_ROW", "3 5 4"},
                                        {"LOWER_DIAG_ROW", "0 3 0 5 4 0"},
                                        {"LOWER_DIAG_COL", "0 3 5 0 4 0"}})
    EXPECT_TRUE(read(replaced(replaced(text, "LOWER_ROW", format), "3\n5 4", numbers)) == lower) << format;
  EXPECT_THAT(evaluate(lower, {{{{0, {}, {{1, 2}}}}}})[0].reasons,
              ElementsAre(HasSubstr("takes 14, over max_tour_time 13 by 1")));
}

TEST(Vrplib, RefusesWhatItCannotModelByName) {
  const std::vector<std::array<std::string, 3>> cases{
      {"DEPOT_SECTION", "TIME_WINDOW_SECTION\n1 0 9\nDEPOT_SECTION",
       R"(f: line 17: "TIME_WINDOW_SECTION" is not supported)"},
      {"EOF", "BACKHAUL_SECTION\n2\nEOF", R"("BACKHAUL_SECTION" is not supported)"},
      {"CAPACITY", "VEHICLES : 0\nCAPACITY", "VEHICLES: 0 is below"},
      {": CVRP", ": VRPTW", R"(TYPE "VRPTW" is not supported)"},
      {"EUC_2D", "GEO", R"(EDGE_WEIGHT_TYPE "GEO" is not supported)"},
      {"1\n-1", "1\n2\n-1", "several depots are not supported"},
      {"CAPACITY : 10\n", "", "f: CAPACITY is missing"},
      {"CAPACITY : 10", "CAPACITY : 10\nCAPACITY : 12", "CAPACITY is given twice"},
      {"CAPACITY : 10", "CAPACITY : 7", "the demand of node 4, 8, is above CAPACITY 7"},
      {"DIMENSION : 4", "DIMENSION : 5", "NODE_COORD_SECTION ends after 4 of the 5 nodes"},
      {"DIMENSION : 4", "DIMENSION : 3", R"("4 -2 -2" stands where a keyword or a section should begin)"},
      {"DIMENSION : 4", "DIMENSION : 100001", "DIMENSION: 100001 is above"},
      {"4 -2 -2", "3 -2 -2", "line 11: NODE_COORD_SECTION has node 3 twice"},
      {"4 -2 -2", "4 -2 -2 1", "too many values for node 4"},
      {"4 8", "4 -8", "line 16: DEMAND_SECTION: -8 is negative"},
      {"1 0\n", "1 2\n", "the depot, node 1, has a demand"},
      {"EOF", "EOF\nTIME_WINDOW_SECTION", "follows EOF"},
  };
  for (const auto& [old_text, new_text, message] : cases)
    EXPECT_THAT(refusal(replaced(sample("benchmark-cvrp.vrp"), old_text, new_text)), HasSubstr(message));
}

TEST(PublishedFiles, AllOpen) {
  SKIP_WITHOUT(shared_path("data/cvrp"));
  int files = 0;
  for (const auto& [folder, words] : {std::pair{"cvrp", "VRPLIB"},
                                      {"prodhon", "rounded up"},
                                      {"tuzun", "is the distance,"},
                                      {"pickup", "collect and deliver"},
                                      {"fleet", "the fleet has"},
                                      {"hub", "SAHLP"}}) {
    for (const auto& entry : fs::directory_iterator(shared_path("data") / folder)) {
      EXPECT_THAT(
          load_instance(entry.path(), {.benchmark_defaults = {.distance_scale = 0.005}}, {}).description,
          HasSubstr(words))
          << entry.path();
      ++files;
    }
  }
  EXPECT_GE(files, 54);
}

TEST(PickupAndDelivery, IsOneRunOfUnroundedLength) {
  const std::string text = sample("benchmark-pickup.vrp");
  const std::vector<Solution> tours = evaluate(read(text), {{{{0, {}, {{2, 1}}}}}, {{{0, {}, {{1, 2}}}}}});
  EXPECT_TRUE(tours[0].feasible);
  EXPECT_DOUBLE_EQ(tours[0].objectives.cost, 2 + 2 * std::sqrt(2.0));
  EXPECT_THAT(tours[1].reasons, ElementsAre(HasSubstr("carries 17")));
  EXPECT_EQ(read(replaced(text, "999999", "4.5")).parameters.max_tour_time, 4.5);
  for (const char* window : {"2 0 1 10000000", "2 0 0 3"})
    EXPECT_THAT(refusal(replaced(text, "2 0 0 10000000", window)),
                HasSubstr("time windows are not supported"));
  EXPECT_THAT(refusal(replaced(text, "2 9", "2 11")),
              HasSubstr("the demand of node 3, 11, is above CAPACITY"));
  EXPECT_THAT(refusal(replaced(text, "VRPSPD", "CVRP")), HasSubstr("only under TYPE VRPSPD"));
}

TEST(MixedFleet, IsReadIfNoTypeIsScarce) {
  const std::string text = sample("benchmark-fleet.vrp");
  const Instance instance = read(text);
  EXPECT_THAT(instance.fleet, ElementsAre(VehicleType{"", 5, 10, 1}, VehicleType{"", 12, 30, 1}));
  EXPECT_DOUBLE_EQ(with_cells(instance).link_cost.mode[1], std::sqrt(2.0));
  EXPECT_THAT(refusal(replaced(text, "4 12", "4 9")),
              HasSubstr("a limited count of one type of vehicle is not supported"));
  EXPECT_THAT(refusal(replaced(text, "4 12", "")), HasSubstr("ends after 3 of the 4 vehicles"));
  EXPECT_THAT(refusal(replaced(text, "DIMENSION", "CAPACITY: 9\nDIMENSION")),
              HasSubstr("contradicts CAPACITY"));
}

}  // namespace
}  // namespace hubfront::testing
