#include "search/gviwo/routing.hpp"

#include <algorithm>

#include "search/gviwo/width.hpp"
#include "search/regions/annealing.hpp"

namespace hubfront::gviwo {
namespace {

/// The archive's cheapest design and the best of other sets of hubs, the cheapest first.
std::vector<RegionChain> contenders(const State& state) {
  std::vector<RegionChain> chains{{state.normalisation.best({1, 0, 0})}};
  for (const Shortlist::Entry& entry : state.shortlist.entries()) {
    if (entry.hubs != key_of_hubs(chains[0].genes) && entry.score.violation == 0) chains.push_back({entry});
  }
  sort_by_cost(chains);
  const double dearest = chains[0].score.cost * (1 + tuning::kMostContenderGap);
  std::erase_if(chains, [&](const RegionChain& chain) {
    return chain.score.violation == 0 && chain.score.cost > dearest;
  });
  chains.resize(std::min<std::size_t>(chains.size(), tuning::kContenders));
  return chains;
}

}  // namespace

double routing_share(const Search& search, const Settings& settings, const Goals& goals) {
  const ProblemView& view = search.problem.view();
  if (goals.count() > 1 || !goals.active[kCost] || !tours_dominate(search.problem, goals) ||
      settings.generations > 0 || settings.elite_share == 0 || settings.heat == 0)
    return 0;
  // A rebuild only estimates what a stop's hub does to the hops, and would have to be told of any limit on
  // time.
  if (sums_hop_flows(view) || view.missing_arcs.exists() || view.trip_limit.applies || view.on_time.applies)
    return 0;
  const bool hubs_are_given = search.allowed.forced.size() + search.allowed.optional.size() ==
                              static_cast<std::size_t>(search.allowed.least);
  return hubs_are_given ? tuning::kSoleRoutingShare : tuning::kRoutingShare;
}

void improve_routes(const State& state, double end) {
  Search& search = state.search;
  if (search.archive().empty() && !search.archive().nearest_miss()) return;
  Random random(search.seed, kRegionStream);
  std::vector<RegionChain> chains = contenders(state);
  for (; std::ssize(chains) > tuning::kFinalists;
       chains.resize((chains.size() - 1) / tuning::kRaceRatio + 1)) {
    anneal_regions(search, chains, {tuning::kRaceHeat},
                   search.budget_used() + tuning::kRaceShare * (end - search.budget_used()), random);
    sort_by_cost(chains);
  }
  anneal_with_copies(search, std::move(chains), end, random);
}

}  // namespace hubfront::gviwo
