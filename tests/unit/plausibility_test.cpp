// Data that is legal but can hardly be meant draws a warning, and ordinary data draws none.
#include "report/plausibility.hpp"

#include "model/fuzzy.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

template <class Change>
std::vector<std::string> doubts_of_iran(const Change& change) {
  Instance instance = shipped("iran-37");
  instance.nodes[5].name = "Here";
  change(instance);
  return implausible_values(instance);
}

TEST(Plausibility, AreNotRaisedByTheShippedInstances) {
  for (const char* name : {"iran-37", "random-8-3", "random-30-7", "random-70-10"}) {
    EXPECT_THAT(implausible_values(shipped(name)), IsEmpty()) << name;
    EXPECT_THAT(likely_blanks(shipped(name)), IsEmpty()) << name;
  }
}

TEST(Plausibility, NameAFreeLinkOnlyBetweenDistantPlaces) {
  const auto free_link = [](Instance& instance) { set_cell(instance.unit_cost, 5 * 37 + 1, 0); };
  EXPECT_THAT(doubts_of_iran(free_link), ElementsAre(HasSubstr("unit_cost is 0 from Here to ")));
  EXPECT_THAT(doubts_of_iran([&](Instance& instance) {
                free_link(instance);
                for (Node& node : instance.nodes) node.lat = node.lon = std::nullopt;
              }),
              ElementsAre(HasSubstr("unit_cost is 0 from Here to ")));
  EXPECT_THAT(doubts_of_iran([&](Instance& instance) {
                free_link(instance);
                instance.nodes[5].lat = instance.nodes[1].lat;
                instance.nodes[5].lon = instance.nodes[1].lon;
              }),
              IsEmpty());
}

TEST(Plausibility, NameAPlaceThatIsFarFromTheRest) {
  const auto moved = [](double lat, double lon) {
    return doubts_of_iran([&](Instance& instance) {
      std::tie(instance.nodes[5].lat, instance.nodes[5].lon) = std::pair(lat, lon);
    });
  };
  for (const auto& [lat, lon] : {std::pair{0.0, 0.0}, {-35.7, 51.4}, {35.7, -51.4}})
    EXPECT_THAT(moved(lat, lon), ElementsAre(AllOf(HasSubstr("Here (lat"), HasSubstr("far from all"))));
  EXPECT_THAT(moved(41, 29), IsEmpty());
}

}  // namespace
}  // namespace hubfront::testing
