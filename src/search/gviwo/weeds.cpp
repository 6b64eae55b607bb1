#include "search/gviwo/weeds.hpp"

#include <cmath>

#include "search/operators/hub_exchange.hpp"
#include "search/operators/mutation.hpp"
#include "search/tuning.hpp"

namespace hubfront::gviwo {
namespace {

/// Changes a copy of a weed into a seed. The share of its hubs that are exchanged, and of its other nodes
/// that are scattered, is normally distributed with the generation's spread.
void make_seed(const Weed& weed, const Generation& generation, Network& seed, Random& random) {
  const Search& search = generation.search;
  const int p = seed.hub_count();
  const double share = std::abs(random.bell()) * spread(generation.settings, generation.number());
  const Point per_unit = generation.normalisation.per_unit(weed.weights);
  // A walk that settles the seed would undo scattered nodes, so such a seed exchanges a hub at least.
  const bool settles = generation.settings.settle_effort > 0;
  bool exchanged = false;
  for (int left = random.round(share * p) + (settles ? 1 : 0); left > 0; --left) {
    const std::vector<int> peer_hubs = hubs_of(generation.normalisation.by_hypervolume(random).genes);
    const double hop_caution = random.chance(tuning::kHopCautionChance) ? tuning::kHopCaution : 0;
    const Point caution{0, tuning::kSocialCaution * per_unit[kSocial], hop_caution * per_unit[kTime]};
    exchanged = exchange_random_hub(search, seed, caution, peer_hubs, random);
  }
  if (settles && exchanged) return;
  const int scattered = random.round(share * (search.problem.nodes() - p));
  for (int left = std::max(scattered, exchanged ? 0 : 1); left > 0; --left)
    scatter_node(search, seed, random);
}

/// A seed is judged after a short walk round the hubs that it disturbed, or else as it falls.
Ticket add_seed(const Weed& weed, const Network& seed, Generation& generation, Random& random) {
  const Settings& settings = generation.settings;
  if (settings.settle_effort == 0) return generation.add_design(seed);
  WalkPlan plan{weed.weights, weed.score, settings.settle_effort * generation.effort_share(),
                settings.temperature * tuning::kSettlingTemperature};
  plan.focus = seed.disturbed_slots();
  generation.maybe_reheat(plan, random);
  return generation.add_walk(seed, plan, random);
}

}  // namespace

std::vector<Standing> standings_of(const std::vector<Weed>& weeds, const Goals& goals) {
  std::vector<Score> scores;
  scores.reserve(weeds.size());
  for (const Weed& weed : weeds) scores.push_back(weed.score);
  return standings(scores, goals);
}

std::vector<double> fuzzy_fitness(const std::vector<Weed>& weeds, const Goals& goals) {
  const std::vector<Standing> ranks = standings_of(weeds, goals);
  Box box;
  for (const Weed& weed : weeds) box.add(goals.point(weed.score));
  const auto counted = static_cast<double>(std::count(goals.active.begin(), goals.active.end(), true));
  std::vector<double> fitness;
  for (std::size_t i = 0; i < weeds.size(); ++i) {
    const double membership = 1 - dot(box.scaled(goals.point(weeds[i].score)), {1, 1, 1}) / counted;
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

std::vector<Offspring> disperse_seeds(const std::vector<Weed>& weeds, const std::vector<double>& fitness,
                                      Generation& generation) {
  const std::vector<int> counts = seed_counts(fitness, generation.settings);
  std::vector<Offspring> seeds;
  Network seed(generation.search.problem);
  for (std::size_t weed = 0; weed < weeds.size() && !generation.search.stop_requested(); ++weed) {
    Random random = generation.random(Generation::kSeeds, weed);
    for (int sown = 0; sown < counts[weed]; ++sown) {
      seed.read(weeds[weed].genes);
      make_seed(weeds[weed], generation, seed, random);
      seeds.push_back({weed, add_seed(weeds[weed], seed, generation, random)});
    }
  }
  return seeds;
}

}  // namespace hubfront::gviwo
