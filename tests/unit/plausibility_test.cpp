// Data that is legal but can hardly be meant draws a warning, and ordinary data draws none.
#include "report/plausibility.hpp"

#include "model/fuzzy.hpp"
#include "model/globe.hpp"
#include "report/land.hpp"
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

TEST(Plausibility, KnowTheLandFromTheSea) {
  // Moscow, Denver, Alice Springs, Honolulu, Suva, Chukotka east of the antimeridian, Kinshasa and Manaus.
  for (const auto& [lat, lon] : {std::pair{55.8, 37.6},
                                 {39.7, -105.0},
                                 {-23.7, 133.9},
                                 {21.3, -157.9},
                                 {-18.1, 178.4},
                                 {67.0, -177.0},
                                 {-4.3, 15.3},
                                 {-3.1, 300.0}})
    EXPECT_TRUE(is_near_settled_land(lat, lon)) << lat << " " << lon;
  for (int lon = -180; lon <= 180; ++lon)
    EXPECT_TRUE((lon > -75 && lon < -20) || (lon > 150 && lon < 172) || !is_near_settled_land(-56.5, lon))
        << lon;
  for (const auto& [lat, lon] :
       {std::pair{0.0, 0.0}, {35.0, -40.0}, {-80.0, 20.0}, {40.0, 180.0}, {90.0, 0.0}})
    EXPECT_FALSE(is_near_settled_land(lat, lon)) << lat << " " << lon;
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
  for (const auto& [lat, lon] : {std::pair{0.0, 0.0}, {-35.7, 51.4}, {35.7, -51.4}, {3.57, 51.4}})
    EXPECT_THAT(moved(lat, lon), ElementsAre(AllOf(HasSubstr("Here (lat"), HasSubstr("far from all"))));
  EXPECT_THAT(moved(41, 29), IsEmpty());
}

TEST(Plausibility, NameCoordinatesInTheWrongUnit) {
  const auto with_each = [](const auto& change) {
    return doubts_of_iran([&](Instance& instance) { std::ranges::for_each(instance.nodes, change); });
  };
  EXPECT_THAT(with_each([](Node& node) {
                std::tie(node.lat, node.lon) =
                    std::pair(node.lat.value_or(0) * kDegree, node.lon.value_or(0) * kDegree);
              }),
              ElementsAre(HasSubstr("radians")));
  EXPECT_THAT(with_each([](Node& node) {
                node = {.x = node.lon.value_or(0) * kDegree, .y = node.lat.value_or(0) * kDegree};
              }),
              ElementsAre(HasSubstr("radians")));
  EXPECT_THAT(with_each([](Node& node) { node.lon = -node.lon.value_or(0); }),
              ElementsAre(HasSubstr("wrong sign")));
  EXPECT_THAT(with_each([](Node& node) {
                std::swap(node.x, node.lon);
                std::swap(node.y, node.lat);
              }),
              ElementsAre(HasSubstr("x and y look like degrees")));
}

}  // namespace
}  // namespace hubfront::testing
