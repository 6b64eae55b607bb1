// The archive, sorting and selection, against brute force.
#include <cmath>

#include "baselines/operators/sorting.hpp"
#include "search/archive.hpp"
#include "search/selection.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// Near a plane, on a grid coarse enough for ties.
std::vector<Point> cloud(int count, int grid, Random& random) {
  std::vector<Point> points;
  for (int i = 0; i < count; ++i) {
    const double x = random.below(grid);
    const double y = random.below(grid);
    points.push_back({x, y, random.below(grid / 4 + 1) - x - y});
  }
  return points;
}

Score score_at(const Point& point, double violation = 0) {
  return {point[0], -point[1], point[2], violation, point[2]};
}

TEST(ParetoSet, KeepsWhatBruteForceKeeps) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const std::vector<Point> points = cloud(900, 4 + 9 * seed, random);
    std::vector<int> expected;
    for (int i = 0; i < 900; ++i) {
      const auto beats = [&](const Point& other) {
        return dominates(other, points[i]) || (other == points[i] && &other < &points[i]);
      };
      if (std::none_of(points.begin(), points.end(), beats)) expected.push_back(i);
    }
    EXPECT_EQ(non_dominated(points), expected);
  }
}

TEST(ParetoSet, FindsTheBestInAnyDirection) {
  Random random(1);
  Archive archive(Goals(), 100'000);
  const std::vector<Point> points = cloud(3000, 200, random);
  for (const Point& point : points) archive.offer(score_at(point), Genes{0});
  for (int attempt = 0; attempt < 30; ++attempt) {
    const Point weights{random.uniform(), random.uniform(), random.uniform()};
    const auto value = [&](const Point& point) { return dot(weights, point); };
    double least = Box::kFar;
    for (const Point& point : points) least = std::min(least, value(point));
    EXPECT_EQ(value(archive.points().least(value).point), least);
  }
}

TEST(ParetoSet, TakesValuesWithinRoundingAsEqual) {
  EXPECT_EQ(non_dominated(merge_near_values(
                {{1e6, -5, 3}, {1e6 - 1e-6, -5, 4}, {1e6, -5 - 1e-12, 3}, {1e6 - 1e-4, -5, 4}})),
            (std::vector{0, 3}));
}

TEST(Archive, HoldsOverAHundredThousandDesignsAtTwoHundredNodes) {
  Archive archive(Goals(), Archive::default_capacity(200));
  Random random(1);
  for (int i = 0; i < 110'000; ++i) {
    const double x = random.uniform();
    const double y = random.uniform();
    archive.offer(score_at({x, y, -x - y}), Genes{0});
  }
  EXPECT_EQ(archive.size(), 110'000);
  EXPECT_FALSE(archive.thinned());
}

TEST(Archive, ThinsPastItsCapAndKeepsEachBest) {
  Archive archive(Goals(), 100);
  for (int i = 0; i < 1000; ++i) {
    const auto x = i * 7 % 1000;
    archive.offer(score_at({1.0 * x, 0, 1000.0 - x}), Genes{x});
  }
  EXPECT_TRUE(archive.thinned());
  EXPECT_THAT(archive.size(), AllOf(::testing::Ge(40), ::testing::Le(100)));
  EXPECT_EQ(archive.design(archive.points().least([](const Point& point) { return point[kCost]; }).id).genes,
            Genes{0});
  EXPECT_EQ(archive.design(archive.points().least([](const Point& point) { return point[kTime]; }).id).genes,
            Genes{999});
}

TEST(Archive, SetsInfeasibleDesignsAside) {
  Archive archive(Goals(), 10);
  for (const Gene violation : {3, 1, 2}) archive.offer(score_at({0, 0, 0}, violation), Genes{violation});
  EXPECT_TRUE(archive.empty());
  EXPECT_EQ(archive.nearest_miss().value_or(Scored()).genes, Genes{1});
}

TEST(Sorting, RanksByDominanceThenExcessThenRepeats) {
  const std::vector<Standing> result =
      standings({score_at({0, 0, 4}), score_at({1, 0, 1}), score_at({4, 0, 0}), score_at({2, 0, 2}),
                 score_at({0, 0, 0}, 2), score_at({9, 9, 9}, 1), score_at({1, 0, 1})},
                Goals());
  EXPECT_EQ(best_first(result), (std::vector{0, 2, 1, 3, 5, 4, 6}));
  EXPECT_EQ(result[1].crowding, 2);
  EXPECT_EQ(result[3].rank, 1);
}

TEST(Selection, RecommendsTheGreatestProductOfGains) {
  // Gains over the worst, (10, 0, 10): 6 * 2 * 6 = 72 against 3 * 5 * 5 = 75.
  EXPECT_EQ(bargaining_point({{0, 0, 10}, {4, -2, 4}, {7, -5, 5}, {10, -6, 0}}), 2);
  EXPECT_EQ(bargaining_point({{0, 0, 10}, {2, 0, 3}, {10, 0, 0}}), 1);
}

TEST(Selection, KeepsEachBestAndTheRecommended) {
  Random random(2);
  const std::vector<Point> front = cloud(500, 1000, random);
  const std::vector<int> kept = spread_out(front, 12, 5, {77});
  std::vector<Point> points;
  points.reserve(kept.size());
  for (const int i : kept) points.push_back(front[i]);
  EXPECT_EQ(kept.size(), 12);
  EXPECT_THAT(kept, AllOf(::testing::Contains(77), ::testing::Contains(5)));
  EXPECT_EQ(box_of(points).best, box_of(front).best);
  EXPECT_EQ(spread_out(front, 1, 5), std::vector{5});
}

}  // namespace
}  // namespace hubfront::testing
