// How the default search learns which of its ways succeed.
#include "search/gviwo/odds.hpp"

#include <gtest/gtest.h>

namespace hubfront::testing {
namespace {

enum class Way { first, second, count };

/// How often the first way is drawn in a thousand trials, in which only `good` ever succeeds.
int draws_of_first(gviwo::Odds<Way>& odds, Way good, Random& random) {
  int draws = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const Way way = odds.draw(random);
    odds.record(way, way == good && random.chance(0.1));
    draws += way == Way::first ? 1 : 0;
  }
  return draws;
}

TEST(Odds, FavourTheWayThatSucceedsAndNoticeWhenThatChanges) {
  gviwo::Odds<Way> odds({1, 1});
  Random random(1);
  const int early = draws_of_first(odds, Way::first, random);
  EXPECT_GT(early, 700);
  EXPECT_LT(early, 950);
  draws_of_first(odds, Way::second, random);
  EXPECT_LT(draws_of_first(odds, Way::second, random), 300);
}

}  // namespace
}  // namespace hubfront::testing
