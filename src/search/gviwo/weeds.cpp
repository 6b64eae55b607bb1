#include "search/gviwo/weeds.hpp"

#include <cmath>

#include "search/sorting.hpp"

namespace hubfront::gviwo {
namespace {

std::vector<Standing> standings_of(const std::vector<Weed>& colony, const Goals& goals) {
  std::vector<Score> scores;
  scores.reserve(colony.size());
  for (const Weed& weed : colony) scores.push_back(weed.score);
  return standings(scores, goals);
}

}  // namespace

std::vector<double> fuzzy_fitness(const std::vector<Weed>& colony, const Goals& goals) {
  const std::vector<Standing> ranks = standings_of(colony, goals);
  Box box;
  for (const Weed& weed : colony) box.add(goals.point(weed.score));
  const auto counted = static_cast<double>(std::count(goals.active.begin(), goals.active.end(), true));
  std::vector<double> fitness;
  for (std::size_t i = 0; i < colony.size(); ++i) {
    const double membership = 1 - dot(box.scaled(goals.point(colony[i].score)), {1, 1, 1}) / counted;
    fitness.push_back((membership + 1.0 / (1 + ranks[i].rank)) / 2);
  }
  return fitness;
}

std::vector<int> seed_counts(const std::vector<double>& fitness, const Settings& settings) {
  const auto [least, most] = std::minmax_element(fitness.begin(), fitness.end());
  const int fewest = std::min(settings.seeds_min, settings.seeds_max);
  std::vector<int> counts;
  for (const double own : fitness) {
    const double share = *most > *least ? (own - *least) / (*most - *least) : 1;
    counts.push_back(fewest + static_cast<int>(std::lround(share * (settings.seeds_max - fewest))));
  }
  return counts;
}

double spread(const Settings& settings, int generation) {
  const double left = std::max(settings.iter_max - generation, 0) / static_cast<double>(settings.iter_max);
  double factor = 1;
  for (int i = 0; i < settings.sigma_power; ++i) factor *= left;
  return settings.sigma_end + (settings.sigma_start - settings.sigma_end) * factor;
}

void exclude_by_rank(std::vector<Weed>& colony, std::size_t survivors, const Goals& goals) {
  std::vector<int> order = best_first(standings_of(colony, goals));
  order.resize(std::min(order.size(), survivors));
  std::vector<Weed> kept;
  kept.reserve(order.size());
  for (const int i : order) kept.push_back(std::move(colony[i]));
  colony = std::move(kept);
}

}  // namespace hubfront::gviwo
