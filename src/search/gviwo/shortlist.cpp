#include "search/gviwo/shortlist.hpp"

#include <algorithm>

#include "search/gviwo/tuning.hpp"

namespace hubfront::gviwo {

void Shortlist::offer(const Score& score, std::span<const Gene> genes, std::uint32_t hubs,
                      const WeightVector& weights, const Score& best) {
  const double regret = normalisation_.regret(weights, score, best);
  if (regret > most_regret_) return;
  const auto known = std::ranges::find(entries_, hubs, &Entry::hubs);
  if (known == entries_.end()) {
    entries_.push_back({{{genes.begin(), genes.end()}, score}, hubs, weights, regret});
    if (std::ssize(entries_) >= 2 * tuning::kShortlisted) prune();
    return;
  }
  if (normalisation_.prefers(weights, score, known->score)) {
    known->genes.assign(genes.begin(), genes.end());
    known->score = score;
    known->weights = weights;
  }
}

void Shortlist::prune() {
  for (Entry& entry : entries_)
    entry.regret =
        normalisation_.regret(entry.weights, entry.score, normalisation_.best(entry.weights).score);
  std::ranges::stable_sort(entries_, {}, &Entry::regret);
  entries_.resize(tuning::kShortlisted);
  most_regret_ = entries_.back().regret;
}

}  // namespace hubfront::gviwo
