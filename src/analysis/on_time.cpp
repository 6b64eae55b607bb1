#include "analysis/on_time.hpp"

#include <algorithm>
#include <vector>

#include "analysis/ties.hpp"
#include "engine/score/trip_sums.hpp"
#include "model/genes.hpp"

namespace hubfront {

std::optional<double> on_time_share(const Problem& problem, const Design& design) {
  if (!problem.has_deadline()) return std::nullopt;
  const std::size_t n = problem.nodes();
  Genes genes;
  append_genes(design, n, genes);
  const auto used = static_cast<int>(used_genes(genes).size());
  std::vector<HubLoad> hubs = hub_loads(problem, design);
  std::ranges::sort(hubs, {}, &HubLoad::node);  // That is their order in the genes.
  std::vector<double> times(3 * n);
  std::vector<int> hub_of(n);
  const Legs legs{times.data(), &times[n], &times[2 * n], hub_of.data()};
  const OneThread team;
  time_legs(
      team, problem.view(), genes.data(), used,
      [&](int slot) {
        return HubWait{hubs[slot].node, hubs[slot].wait};
      },
      legs);
  return share_on_time(problem.view(), count_late_flow(team, problem.view(), genes.data(), used, legs));
}

}  // namespace hubfront
