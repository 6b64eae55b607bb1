#include "study/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "study/distributions.hpp"

namespace hubfront {
namespace {

double sum_of(const Sample& sample) { return std::accumulate(sample.begin(), sample.end(), 0.0); }
double sum_of_squares(const Sample& sample) {
  return std::inner_product(sample.begin(), sample.end(), sample.begin(), 0.0);
}

/// The probability that ranks with random signs have a positive sum of at most `statistic`.
double signed_rank_tail(const Sample& ranks, double statistic) {
  Sample chance(static_cast<std::size_t>(2 * statistic) + 1);  // By twice the sum, which is whole.
  chance[0] = 1;
  for (const double rank : ranks) {
    const auto step = static_cast<std::size_t>(2 * rank);
    for (std::size_t sum = chance.size(); sum-- > 0;)
      chance[sum] = (chance[sum] + (sum >= step ? chance[sum - step] : 0)) / 2;
  }
  return sum_of(chance);
}

}  // namespace

double mean(const Sample& sample) { return sum_of(sample) / static_cast<double>(sample.size()); }

double deviation_of(const Sample& sample) {
  const double centre = mean(sample);
  double squares = 0;
  for (const double value : sample) squares += (value - centre) * (value - centre);
  return sample.size() < 2 ? 0 : std::sqrt(squares / static_cast<double>(sample.size() - 1));
}

Sample holm(const Sample& p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t test) { return p_values[test]; });
  Sample adjusted(p_values.size());
  double greatest = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    greatest = std::max(greatest, static_cast<double>(order.size() - place) * p_values[order[place]]);
    adjusted[order[place]] = std::min(greatest, 1.0);
  }
  return adjusted;
}

double median(Sample sample) {
  std::sort(sample.begin(), sample.end());
  return (sample[(sample.size() - 1) / 2] + sample[sample.size() / 2]) / 2;
}

Sample ranks_of(const Sample& sample) {
  Sample sorted = sample;
  std::sort(sorted.begin(), sorted.end());
  Sample ranks;
  for (const double value : sample) {
    const auto [first, end] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (end - sorted.begin()) + 1) / 2);
  }
  return ranks;
}

PairedT paired_t(const Sample& differences) {
  const auto count = static_cast<double>(differences.size());
  const double centre = mean(differences);
  const double deviation = deviation_of(differences);
  const double error = deviation / std::sqrt(count);
  const int degrees = static_cast<int>(differences.size()) - 1;
  const double margin = error * student_critical_value(0.05, degrees);
  const double t = centre == 0 ? 0 : centre / error;
  return {centre, deviation, error, centre - margin, centre + margin, t, degrees, student_tails(t, degrees)};
}

TestResult wilcoxon(const Sample& differences) {
  Sample signed_ones = differences;
  std::erase(signed_ones, 0.0);
  if (signed_ones.empty()) return {0, 1};
  Sample sizes;
  for (const double difference : signed_ones) sizes.push_back(std::abs(difference));
  const Sample ranks = ranks_of(sizes);
  double positive = 0;
  for (std::size_t i = 0; i < ranks.size(); ++i) positive += signed_ones[i] > 0 ? ranks[i] : 0;
  const double statistic = std::min(positive, sum_of(ranks) - positive);

  std::sort(sizes.begin(), sizes.end());
  const bool plain =
      sizes.size() == differences.size() && std::adjacent_find(sizes.begin(), sizes.end()) == sizes.end();
  if (differences.size() <= (plain ? 50 : 13))
    return {statistic, std::min(1.0, 2 * signed_rank_tail(ranks, statistic))};
  const double z = (sum_of(ranks) / 2 - statistic) / std::sqrt(sum_of_squares(ranks) / 4);
  return {statistic, std::erfc(z / std::sqrt(2.0))};
}

TestResult friedman(const std::vector<Sample>& blocks) {
  const auto treatments = static_cast<double>(blocks[0].size());
  Sample totals(blocks[0].size());
  double spread = 0;
  for (const Sample& block : blocks) {
    const Sample ranks = ranks_of(block);
    for (std::size_t t = 0; t < ranks.size(); ++t) {
      const double centred = ranks[t] - (treatments + 1) / 2;
      totals[t] += centred;
      spread += centred * centred;
    }
  }
  if (spread == 0) return {0, 1};
  const double statistic = (treatments - 1) * sum_of_squares(totals) / spread;
  return {statistic, chi_squared_tail(statistic, static_cast<int>(totals.size()) - 1)};
}

}  // namespace hubfront
