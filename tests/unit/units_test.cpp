// The units that an instance names are kept, checked and shown.
#include "hubfront/solve.hpp"
#include "io/instance_json.hpp"
#include "io/load.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

TEST(Units, SurviveASaveAndGiveWayToTheFlag) {
  Instance instance = shipped("tiny");
  EXPECT_THAT(instance_json(instance), ::testing::Not(HasSubstr("units")));
  instance.units = {"€", "", "pallets"};
  EXPECT_EQ(parse_instance(instance_json(instance), "f", {}, {}), instance);
  Overrides overrides;
  overrides.units = {"time=min", "flow="};
  EXPECT_EQ(parse_instance(instance_json(instance), "f", overrides, {}).units, (Units{"€", "min", ""}));
}

TEST(Units, AreRefusedByPlace) {
  const auto refusal = [](const std::string& units) {
    const std::string text = instance_json(shipped("tiny")).insert(1, "\"units\": " + units + ",");
    return input_error([&] { parse_instance(text, "f", {}, {}); });
  };
  EXPECT_EQ(refusal(R"({"mony": "EUR"})"), R"(f: units: unknown key "mony"; did you mean "money"?)");
  EXPECT_THAT(refusal(R"({"time": 60})"), HasSubstr("f: units.time: "));
  EXPECT_THAT(refusal("{\"flow\": \"" + std::string(41, 't') + "\"}"), HasSubstr("limit of 40 bytes"));
}

TEST(Units, StandInTheReasonsOfADesign) {
  Instance instance = shipped("tiny");
  instance.units.time = "h";
  instance.parameters.max_time = 9;
  const Design design{{{0, {2}, {{4, 3}}}, {1, {}, {}}}};
  EXPECT_THAT(evaluate(instance, {design})[0].reasons,
              ::testing::ElementsAre("the longest trip takes 9.960518 h, over max_time 9 by 0.9605 h"));
}

}  // namespace
}  // namespace hubfront::testing
