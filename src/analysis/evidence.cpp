#include "analysis/evidence.hpp"

#include <algorithm>
#include <set>

#include "analysis/choice.hpp"

namespace hubfront {
namespace {

/// One design may well stay untouched while all round it improves, so the mean gain on the front counts too.
double late_gain(const Search& search, const Point& chosen, const std::vector<Point>& earlier) {
  constexpr std::size_t kSampledDesigns = 64;
  const auto gain_on = [&](const Point& design) {
    double gain = 1;
    for (const Point& point : earlier) gain = std::min(gain, greatest_loss(point, design, search.goals));
    return std::max(gain, 0.0);
  };
  std::vector<Point> front = search.archive().points().all_points();
  std::ranges::sort(front);
  const std::size_t count = std::min(front.size(), kSampledDesigns);
  double sum = 0;
  for (std::size_t k = 0; k < count; ++k) sum += gain_on(front[(2 * k + 1) * front.size() / (2 * count)]);
  return std::max(gain_on(chosen), sum / static_cast<double>(count));
}

}  // namespace

Evidence evidence_of(const Search& search, const Scored& recommended,
                     const std::optional<std::vector<Point>>& earlier) {
  const Point chosen = search.goals.point(recommended.score);
  Evidence evidence;
  if (earlier) evidence.late_gain = late_gain(search, chosen, *earlier);
  if (search.runners_up.empty()) return evidence;

  const auto is_good = [&](const Score& score) {
    return greatest_loss(search.goals.point(score), chosen, search.goals) <= kGoodDesignLoss;
  };
  std::set<std::vector<int>> sets;
  const auto add = [&](std::vector<int> hubs) {
    std::ranges::sort(hubs);
    sets.insert(std::move(hubs));
  };
  for (const ParetoSet::Member& member : search.archive().points().members()) {
    const Scored& design = search.archive().design(member.id);
    if (is_good(design.score)) add(hubs_of(design.genes));
  }
  for (const RunnerUp& other : search.runners_up) {
    if (is_good(other.score)) add(other.hubs);
  }
  evidence.good_sets = static_cast<int>(sets.size());
  for (const int hub : hubs_of(recommended.genes)) {
    if (std::ranges::all_of(sets, [hub](const auto& hubs) { return std::ranges::binary_search(hubs, hub); }))
      evidence.shared_hubs.push_back(hub);
  }
  return evidence;
}

}  // namespace hubfront
