#include "search/gviwo/colony.hpp"

#include <algorithm>
#include <utility>

namespace hubfront::gviwo {

Colony::Colony(State& state, const std::vector<Scored>& start)
    : state_(state), random_(state.search.seed, kFirstStream, 1) {
  const Goals& goals = state.goals;
  const auto count =
      std::max(start.size(), static_cast<std::size_t>(tuning::kStartWeedShare * state.width()));
  for (std::size_t k = 0; k < count; ++k) {
    WeightVector weights = state.next_weights(random_);
    // The first weeds get the weights of the corners of the front, which set its ranges.
    if (k < kObjectives && goals.active[k] && !state.search.focus) {
      for (double& weight : weights) weight *= tuning::kTieBreakWeight;
      weights[k] += 1 - tuning::kTieBreakWeight;
    }
    weeds.push_back({start[k % start.size()], 0, weights, {}, false});
  }
}

bool Colony::judge(std::size_t parent, const Found& seed) {
  const Normalisation& scale = state_.normalisation;
  Weed& weed = weeds[parent];
  const std::uint32_t hubs = key_of_hubs(seed.genes);
  novelty_ += tuning::kNoveltySmoothing * ((state_.tried.count(hubs) == 0 ? 1 : 0) - novelty_);
  state_.tried.add(hubs);
  if (seed.score.violation == 0 || capacity_share(state_.search.problem, hubs_of(seed.genes)) >= 1)
    state_.shortlist.offer(seed.score, seed.genes, hubs, weed.weights, weed.best);

  const bool gains = !weed.settled || scale.prefers(weed.weights, seed.score, weed.score, -tuning::kRounding);
  weed.failures = gains ? 0 : weed.failures + 1;
  weed.settled = true;
  if (!gains &&
      !scale.prefers(weed.weights, seed.score, weed.score, state_.settings.tolerance * random_.exponential()))
    return false;
  seed.copy_to(weed);
  return std::exchange(weed.hubs, hubs) != hubs && gains;
}

}  // namespace hubfront::gviwo
