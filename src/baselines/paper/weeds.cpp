#include "baselines/paper/weeds.hpp"

#include <cmath>

#include "baselines/operators/hub_exchange.hpp"
#include "baselines/operators/mutation.hpp"
#include "baselines/operators/sorting.hpp"
#include "baselines/tuning.hpp"

namespace hubfront::paper {
namespace {

/// Changes a copy of a weed into a seed. The share of its hubs that are exchanged, and of its other nodes
/// that are scattered, is normally distributed with the generation's spread.
void make_seed(const Weed& weed, const Generation& generation, Network& seed, Random& random) {
  const Search& search = generation.search;
  const int p = seed.hub_count();
  const double share =
      std::abs(random.bell()) *
      spread(generation.settings, static_cast<double>(generation.number()) / generation.settings.iter_max);
  const Point per_unit = generation.normalisation.per_unit(weed.weights);
  bool exchanged = false;
  for (int left = random.round(share * p); left > 0; --left) {
    const std::vector<int> peer_hubs = hubs_of(generation.normalisation.by_hypervolume(random).genes);
    const double hop_caution = random.chance(tuning::kHopCautionChance) ? tuning::kHopCaution : 0;
    const Point caution{0, tuning::kSocialCaution * per_unit[kSocial], hop_caution * per_unit[kTime]};
    exchanged = exchange_random_hub(search, seed, caution, peer_hubs, random);
  }
  const int scattered = random.round(share * (search.problem.nodes() - p));
  for (int left = std::max(scattered, exchanged ? 0 : 1); left > 0; --left)
    scatter_node(search, seed, random);
}

/// The non-dominated rank and the crowding distance of each weed.
std::vector<Standing> standings_of(const std::vector<Weed>& weeds, const Goals& goals) {
  std::vector<Score> scores;
  scores.reserve(weeds.size());
  for (const Weed& weed : weeds) scores.push_back(weed.score);
  return standings(scores, goals);
}

}  // namespace

std::vector<Weed> first_colony(std::vector<Scored> start, const Generation& generation) {
  std::vector<Weed> weeds;
  for (Scored& design : start) {
    Random random = generation.random(Generation::kStart, weeds.size());
    weeds.push_back({std::move(design), draw_weights(generation.search.goals, random)});
  }
  return weeds;
}

std::vector<double> fuzzy_fitness(const std::vector<Weed>& weeds, const Goals& goals) {
  const std::vector<Standing> ranks = standings_of(weeds, goals);
  Box box;
  for (const Weed& weed : weeds) box.add(goals.point(weed.score));
  const auto counted = static_cast<double>(goals.count());
  std::vector<double> fitness;
  for (std::size_t i = 0; i < weeds.size(); ++i) {
    const double membership = 1 - dot(box.scaled(goals.point(weeds[i].score)), {1, 1, 1}) / counted;
    fitness.push_back((membership + 1.0 / (1 + ranks[i].rank)) / 2);
  }
  return fitness;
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
      seeds.push_back({weed, generation.add_design(seed)});
    }
  }
  return seeds;
}

void exclude(std::vector<Weed>& weeds, const std::vector<Offspring>& seeds, const Generation& generation) {
  const Goals& goals = generation.search.goals;
  for (const Offspring& offspring : seeds) {
    std::optional<Scored> seed = generation.result(offspring.ticket, weeds[offspring.weed].weights);
    if (!seed) continue;
    Random random = generation.random(Generation::kExclusion, offspring.ticket.index);
    weeds.push_back({std::move(*seed), draw_weights(goals, random)});
  }
  std::vector<int> order = best_first(standings_of(weeds, goals));
  order.resize(std::min<std::size_t>(order.size(), generation.settings.pop_max));
  std::vector<Weed> kept;
  kept.reserve(order.size());
  for (const int i : order) kept.push_back(std::move(weeds[i]));
  weeds = std::move(kept);
}

}  // namespace hubfront::paper
