#include "search/gviwo/phases.hpp"

#include "search/default_moves.hpp"
#include "search/gviwo/tuning.hpp"

namespace hubfront::gviwo {
namespace {

double share_of_end(const Search& search, const Settings& settings, int objective) {
  if (!search.goals.active[objective] || search.goals.count() == 1 || search.focus ||
      settings.generations > 0)
    return 0;
  if (search.ends_only) return objective == kTime ? tuning::kSoleTimeShare : tuning::kSoleCostShare;
  return expected_evaluations(search) >= tuning::kLeastMovesForEnds * search.problem.nodes()
             ? tuning::kEndShare
             : 0;
}

}  // namespace

std::vector<Phase> phases_of(const Search& search, const Settings& settings) {
  double end = 0;
  std::vector<Phase> phases;
  for (const int objective : {kTime, kCost}) {
    const double share = share_of_end(search, settings, objective);
    if (share == 0) continue;
    Goals alone{{false, false, false}, search.goals.measure};
    alone.active[objective] = true;
    phases.push_back({alone, end += share});
  }
  phases.push_back({search.goals});
  return phases;
}

}  // namespace hubfront::gviwo
