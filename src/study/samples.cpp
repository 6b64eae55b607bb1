#include "study/samples.hpp"

#include <numeric>

#include "search/gviwo/walk_plan.hpp"

namespace hubfront {
namespace {

Move random_move(int nodes, Random& random) {
  const auto small = [&](int count) { return static_cast<std::uint8_t>(random.below(count)); };
  return {static_cast<std::uint16_t>(random.below(nodes)),
          static_cast<std::uint16_t>(random.below(nodes)),
          small(kMoveKinds),
          small(5),
          small(4),
          small(4)};
}

Walk random_walk(const Problem& problem, const WalkSample& sample, Random& random) {
  const Arc& arc = problem.arc(0, 1);
  const double node_cost =
      1e-3 + arc.link_cost +
      arc.unit_cost * problem.flow_unit() * static_cast<double>(problem.total_load()) / problem.nodes();
  const double trip = 1 + 4 * arc.time;
  // One walk in eight ignores cost, and one in eight ignores time.
  const int ignored = random.below(8);
  const double priced = ignored == 0 ? 0 : 1;
  const double timed = ignored == 1 ? 0 : 1;
  Walk walk{random.key(), sample.rounds, sample.tries};
  walk.scalarisation = {priced * random.uniform() / node_cost, timed * random.uniform() * 10 / trip,
                        timed * random.uniform() / trip, trip * random.uniform(), 10 * random.uniform()};
  walk.temperature = 0.02 * random.factor(3);
  walk.cooling = 0.98;
  walk.sharpness = random.between(40, 140);
  walk.expected_time = trip;
  walk.neighbourhood = gviwo::default_neighbourhood(problem);
  Neighbourhood& hood = walk.neighbourhood;
  for (std::uint8_t& slot : hood.focus) slot = static_cast<std::uint8_t>(random.below(problem.hubs()));
  hood.focus_share = static_cast<std::uint16_t>(random.below(200));
  hood.by_time_share = static_cast<std::uint16_t>(random.below(257));
  if (random.chance(0.2)) hood.scope = random.chance(0.5) ? Scope::tours : Scope::allocation;
  return walk;
}

}  // namespace

Design random_design(int nodes, int hubs, int longest, Random& random) {
  std::vector<int> order(nodes);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  Design design;
  for (int k = 0; k < hubs; ++k) design.hubs.push_back({order[k], {}, {}});
  for (int next = hubs; next < nodes;) {
    const int count = std::min(1 + random.below(longest), nodes - next);
    Hub& hub = design.hubs[random.below(hubs)];
    if (count == 1) {
      hub.direct.push_back(order[next]);
    } else {
      hub.tours.emplace_back(order.begin() + next, order.begin() + next + count);
    }
    next += count;
  }
  return design;
}

void make_symmetric(Matrix& matrix, std::size_t nodes) {
  for (std::vector<double>* cells : {&matrix.mode, &matrix.low, &matrix.high}) {
    for (std::size_t i = 0; !cells->empty() && i < nodes; ++i) {
      for (std::size_t j = 0; j < i; ++j) (*cells)[i * nodes + j] = (*cells)[j * nodes + i];
    }
  }
}

DesignBatch random_population(const Problem& problem, std::size_t count, std::uint64_t seed) {
  DesignBatch batch;
  Random random(seed);
  for (std::size_t d = 0; d < count; ++d) {
    append_genes(random_design(problem.nodes(), problem.hubs(), 2 + random.below(5), random), batch.genes);
  }
  return batch;
}

MoveBatch random_moves(const Problem& problem, const WalkSample& sample, std::uint64_t seed) {
  MoveBatch batch;
  batch.genes = random_population(problem, sample.parents, seed).genes;
  batch.archive_capacity = 4;
  Random random(seed, 1);
  for (std::size_t w = 0; w < sample.parents; ++w)
    batch.walks.push_back(random_walk(problem, sample, random));
  for (std::size_t m = 0; m < sample.parents * sample.listed; ++m)
    batch.moves.push_back(random_move(problem.nodes(), random));
  return batch;
}

}  // namespace hubfront
