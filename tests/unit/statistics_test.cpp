// The expected values are SciPy's; tests/python/test_study.py checks whole tables against it too.
#include "study/statistics.hpp"

#include "analysis/indicators.hpp"
#include "study/distributions.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// Whole numbers with ties and zeros.
Sample tied_sample(int count) {
  Sample sample;
  for (int i = 0; i < count; ++i) sample.push_back(i * i % 13 % 11 - 4 + i % 2);
  return sample;
}

TEST(Distributions, StudentsTailsNearAndFar) {
  const std::vector<std::tuple<double, int, double>> cases{
      {0.01, 1, 0.993634014470186},     {3, 1, 0.20483276469913345},    {1.2, 2, 0.3530033607793695},
      {40, 9, 1.8982998449339822e-11},  {1.7, 55, 0.09478015239109014}, {12, 400, 1.508426338306566e-28},
      {2, 100000, 0.04550296345750651},
  };
  for (const auto& [t, degrees, tails] : cases) {
    EXPECT_TRUE(close_to(student_tails(t, degrees), tails)) << t << " with " << degrees;
    EXPECT_EQ(student_tails(-t, degrees), student_tails(t, degrees));
  }
  EXPECT_EQ(student_tails(0, 3), 1);
  EXPECT_EQ(student_tails(std::numeric_limits<double>::infinity(), 3), 0);
  EXPECT_TRUE(close_to(student_critical_value(0.05, 1), 12.706204736174705));
  EXPECT_TRUE(close_to(student_critical_value(0.05, 4), 2.7764451051977943));
  EXPECT_TRUE(close_to(student_critical_value(0.05, 279), 1.9685031265484392));
}

TEST(Distributions, ChiSquaredTailForOddAndEvenDegrees) {
  const std::vector<std::tuple<double, int, double>> cases{
      {0.3, 1, 0.583882420770365},     {5, 2, 0.0820849986238988},     {2.5, 3, 0.4752910833430205},
      {300, 4, 1.083439491947837e-63}, {40, 7, 1.258790387371308e-06}, {180, 200, 0.84177901081357},
  };
  for (const auto& [value, degrees, tail] : cases)
    EXPECT_TRUE(close_to(chi_squared_tail(value, degrees), tail)) << value << " with " << degrees;
  EXPECT_EQ(chi_squared_tail(0, 2), 1);
}

TEST(Statistics, PairedT) {
  const PairedT result = paired_t({1.5, -0.5, 2, 3.25, 0.75, -1, 4});
  EXPECT_TRUE(close_to(result.t, 2.052857277706828));
  EXPECT_TRUE(close_to(result.p, 0.08590157182689721));
  EXPECT_TRUE(close_to(result.lower, -0.27422028361390893));
  EXPECT_EQ(paired_t({0, 0, 0}).p, 1);
}

TEST(Statistics, WilcoxonWithAndWithoutTies) {
  EXPECT_TRUE(close_to(wilcoxon({1.5, -0.5, 2, 3.25, 0.75, -1, 4}).p, 0.109375));
  EXPECT_TRUE(close_to(wilcoxon(tied_sample(12)).p, 0.4453125));
  EXPECT_TRUE(close_to(wilcoxon(tied_sample(56)).p, 0.21402190454096692));
  EXPECT_EQ(wilcoxon(tied_sample(56)).statistic, 447.0);
}

TEST(Statistics, FriedmanWithTies) {
  const TestResult result = friedman({{1, 2, 2}, {0, 0, 3}, {1, 5, 4}, {2, 2, 2}, {3, 4, 9}, {7, 1, 8}});
  EXPECT_TRUE(close_to(result.statistic, 5.444444444444438));
  EXPECT_TRUE(close_to(result.p, 0.06572852861653068));
}

TEST(Indicators, AreAsWorkedByHand) {
  // Scaled, the first front is (0, 0, 1), (0.3, 0, 0.6), (1, 0, 0) and the second (0, 0, 1), (0.6, 0, 0.8).
  const std::vector<Indicators> results =
      indicators({{{10, 0, 5}, {13, 0, 3}, {20, 0, 0}, {20, 0, 4}}, {{10, 0, 5}, {16, 0, 4}}});
  const double gap = std::sqrt(0.85);
  EXPECT_EQ(results[0].points, 3);
  EXPECT_EQ(results[0].qm, 1);
  EXPECT_TRUE(close_to(results[1].qm, 1.0 / 3));
  EXPECT_TRUE(close_to(results[0].sm, (gap - 0.5) / (gap + 0.5)));
  EXPECT_TRUE(close_to(results[0].dm, std::sqrt(2.0)));
  EXPECT_TRUE(close_to(results[1].mid, 1));
  EXPECT_TRUE(close_to(results[1].hypervolume, 1.1 * (0.6 * 0.1 + 0.5 * 0.3)));
  EXPECT_TRUE(close_to(results[1].igd_plus, (0 + std::sqrt(0.13) + 0.8) / 3));
}

TEST(Indicators, TheShareCountsAnObjectiveThatIsConstantInTheReference) {
  const Points one{{100, -50, 8}};
  EXPECT_EQ(hypervolume_share(one, one), 1);
  EXPECT_TRUE(close_to(hypervolume_share({{110, -50, 8}}, one), 1.0 / 1.1));
  EXPECT_TRUE(close_to(hypervolume_share({{100, -25, 8}}, one), 0.6 / 1.1));
  EXPECT_TRUE(close_to(hypervolume_share({{100, -50, 4}}, one), 1.6 / 1.1));
  EXPECT_EQ(hypervolume_share({{300, -50, 8}}, one), 0);
  EXPECT_TRUE(close_to(hypervolume_share({{100, 0, 3}}, {{100, 0, 0}}), 0.1 / 1.1));

  // A range that is only rounding is no range.
  const Points reference{{1, -50, 2}, {2, -50 * (1 + 1e-15), 1}};
  EXPECT_TRUE(close_to(hypervolume_share({{1, -45, 2}, {2, -45, 1}}, reference), 1.0 / 1.1));
}

}  // namespace
}  // namespace hubfront::testing
