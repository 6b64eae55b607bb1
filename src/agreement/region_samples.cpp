#include "agreement/region_samples.hpp"

#include <algorithm>
#include <cmath>

#include "model/cells.hpp"
#include "search/regions/region_batch.hpp"

namespace hubfront {
namespace {

/// A rate at which an arc of a typical distance costs what the first arc of a matrix does.
Matrix as_rate(const Matrix& matrix, double distance) {
  if (!is_given(matrix)) return {};
  const Fuzzy cell = matrix.at(1) == Fuzzy(kNoArc) ? Fuzzy(1) : matrix.at(1);
  return {.per_distance = Fuzzy(cell.low / distance, cell.mode / distance, cell.high / distance)};
}

}  // namespace

Instance in_short_form(Instance instance, Random& random) {
  const bool on_globe = random.coin();
  // On the globe, a side is from a few km up to half of the way round.
  const double side = on_globe ? 90 / random.power_of_two(0, 10) : 100;
  for (Node& node : instance.nodes) {
    node.lat = node.lon = node.x = node.y = std::nullopt;
    (on_globe ? node.lat : node.x) = side * random.uniform();
    (on_globe ? node.lon : node.y) = 2 * side * random.uniform();
  }
  instance.distance = {};
  instance.distance_rule = {random.between(1, 2), static_cast<Rounding>(random.below(4))};
  const double distance = on_globe ? 100 * side : side;
  for (Matrix* matrix :
       {&instance.unit_cost, &instance.link_cost, &instance.travel_time, &instance.assignment_cost})
    *matrix = as_rate(*matrix, distance);
  if (random.coin()) instance.unit_cost = {};

  // The flows that stay grow by as much as the others took, so the limits bind as they did.
  const std::size_t n = instance.nodes.size();
  const double share = std::min(1.0, 4.0 / static_cast<double>(n));
  Matrix flows;
  const FlowCells cells(instance.flow, n);
  for (int from = 0; from < std::ssize(instance.nodes); ++from) {
    cells.for_each_from(from, [&](int to, const Fuzzy& flow) {
      if (random.chance(share))
        flows.pairs.push_back({from, to, {flow.low / share, flow.mode / share, flow.high / share}});
    });
  }
  instance.flow = std::move(flows);
  return instance;
}

RegionBatch random_regions(const SearchProblem& problem, std::size_t designs, int rounds,
                           std::uint64_t seed) {
  RegionBatch batch;
  if (problem.view().missing_arcs.exists()) return batch;
  Random random(seed);
  for (std::size_t d = 0; d < designs; ++d) {
    Genes genes;
    const int longest = static_cast<int>(random.power_of_two(0, 7));
    append_genes(random_design(problem, longest, random), problem.nodes(), genes);
    problem.fit_sizes(genes);
    TimeLimits limits;
    if (random.coin())
      (random.coin() ? limits.trip : limits.leg) = problem.largest(&Arc::time) * random.power_of_two(0, 3);
    const double heat = random.power_of_two(-6, 2);
    add_regions(problem, genes, limits, {1, heat, 0, 1 + random.below(4)}, random, batch);
  }
  for (Rebuild& rebuild : batch.rebuilds) {
    rebuild.rounds = rounds - static_cast<int>(rebuild.key % 8);
    rebuild.evaluations_per_round = 1 << 14;  // So a card pauses every few rounds.
  }
  return batch;
}

}  // namespace hubfront
