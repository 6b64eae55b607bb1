#include "agreement/samples.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/fuzzy.hpp"
#include "model/limits.hpp"
#include "search/gviwo/descent.hpp"
#include "search/walk_plan.hpp"

namespace hubfront {
namespace {

Move random_move(int nodes, Random& random) {
  const auto small = [&](int count) { return static_cast<std::uint8_t>(random.below(count)); };
  return {random.below(nodes), random.below(nodes), small(kMoveKinds), small(5), small(4), small(4)};
}

Walk random_walk(const SearchProblem& problem, const WalkSample& sample, Random& random) {
  const Arc arc = problem.arc(0, 1);
  const double node_cost =
      1e-3 + arc.link_cost +
      arc.unit_cost * problem.flow_unit() * static_cast<double>(problem.total().load) / problem.nodes();
  const double trip = 1 + 4 * arc.time;
  // One walk in eight ignores cost, and one in eight ignores time.
  const int ignored = random.below(8);
  const double priced = ignored == 0 ? 0 : 1;
  const double timed = ignored == 1 ? 0 : 1;
  Walk walk{random.key(), sample.rounds, sample.tries};
  walk.scalarisation = {priced * random.uniform() / node_cost, timed * random.uniform() * 10 / trip,
                        timed * random.uniform() / trip, trip * random.uniform(), 10 * random.uniform()};
  if (problem.view().time_measure == TimeMeasure::on_time) walk.scalarisation.time_goal /= -trip;
  walk.scalarisation.route_violation_weight = 10 * random.uniform();
  walk.scalarisation.route_slack = random.coin() ? random.uniform() : 0;
  walk.penalty_step = random.coin() ? 0.1 * random.uniform() : 0;
  walk.burn_in = random.coin() ? random.below(sample.rounds + 2) : 0;
  walk.temperature = 0.02 * random.factor(3);
  walk.cooling = 0.98;
  walk.sharpness = random.between(40, 140);
  walk.expected_time = trip;
  walk.neighbourhood = default_neighbourhood(problem);
  Neighbourhood& hood = walk.neighbourhood;
  for (std::uint8_t& slot : hood.focus) slot = static_cast<std::uint8_t>(random.below(problem.least_hubs()));
  hood.focus_share = random.below(200);
  hood.by_time_share = random.below(257);
  if (random.chance(0.2)) hood.scope = random.chance(0.5) ? Scope::tours : Scope::allocation;
  return walk;
}

/// The median of a matrix's first row, which a few forbidden arcs do not move.
double typical_cell(const Matrix& matrix, std::size_t nodes) {
  std::vector<double> row;
  for (std::size_t j = 1; j < nodes; ++j) row.push_back(matrix.at(j).mode);
  std::sort(row.begin(), row.end());
  return row[(row.size() - 1) / 2];
}

void draw_sites(Instance& instance, Random& random) {
  const std::size_t n = instance.nodes.size();
  std::size_t ordinary = n;
  for (std::size_t i = 0; i < n && ordinary > kMinNodes; ++i) {
    if (!random.chance(0.25)) continue;
    instance.nodes[i].site_only = true;
    --ordinary;
    for (std::vector<double>* cells : {&instance.flow.low, &instance.flow.mode, &instance.flow.high}) {
      for (std::size_t j = 0; !cells->empty() && j < n; ++j) (*cells)[i * n + j] = (*cells)[j * n + i] = 0;
    }
  }
}

void draw_capacities(Instance& instance, Random& random) {
  const auto counts = static_cast<CapacityCounts>(random.below(4));
  instance.parameters.capacity_counts = counts;
  const double flow = std::accumulate(instance.flow.mode.begin(), instance.flow.mode.end(), 0.0);
  const double even_share = (counts == CapacityCounts::both ? 2 : 1) * flow / instance.hubs;
  for (Node& node : instance.nodes) {
    if (random.chance(0.8)) node.capacity = even_share * random.between(0.7, 3);
  }
}

/// One to three types, whose capacities are about `load`.
std::vector<VehicleType> draw_vehicle_types(double load, double link_cost, Random& random) {
  std::vector<VehicleType> types(1 + random.below(3));
  for (VehicleType& type : types)
    type = {"", (1 + load) * random.factor(1), link_cost * random.between(0, 2), random.between(0.3, 1.5)};
  return types;
}

void draw_vehicles(Instance& instance, double chance, Random& random) {
  Parameters& parameters = instance.parameters;
  const std::size_t n = instance.nodes.size();
  const double flow = std::accumulate(instance.flow.mode.begin(), instance.flow.mode.end(), 0.0);
  const double link_cost = 1 + typical_cell(instance.link_cost, n);
  if (random.chance(chance)) parameters.tour_load = TourLoad::together;
  if (random.chance(chance)) parameters.hub_links = HubLinks::vehicles;
  if (!parameters.hub_links && random.chance(chance / 2)) parameters.hub_links = HubLinks::free;
  if (random.chance(chance))
    instance.linehaul = draw_vehicle_types(flow / (2.0 * instance.hubs * instance.hubs), link_cost, random);
  if (!random.chance(chance)) return;
  instance.fleet = draw_vehicle_types(3 * flow / static_cast<double>(n), link_cost, random);
  parameters.vehicle_capacity.reset();
  parameters.vehicle_cost = 0;
}

void draw_trips(Instance& instance, double chance, Random& random) {
  const std::size_t n = instance.nodes.size();
  if (random.chance(chance)) instance.parameters.trips = CountedTrips::served;
  if (random.chance(chance)) {
    const double flow = 1 + std::accumulate(instance.flow.mode.begin(), instance.flow.mode.end(), 0.0);
    for (Node& node : instance.nodes) {
      for (Fuzzy* demand : {&node.collect, &node.deliver}) {
        const double mode = flow / static_cast<double>(n) * random.uniform() / 2;
        if (!node.site_only && random.coin()) *demand = {0.75 * mode, mode, 1.5 * mode};
      }
    }
  }
  if (!random.chance(chance)) return;
  // Some nodes send nothing to the others, and some receive nothing.
  const double silent = random.pick<double>({0.3, 0.6, 1});
  std::vector<bool> is_silent(2 * n);  // First as an origin, and then as a destination.
  std::generate(is_silent.begin(), is_silent.end(), [&] { return random.chance(silent); });
  const Matrix flow = std::exchange(instance.flow, {});
  for (std::size_t cell = 0; cell < n * n; ++cell)
    append_cell(instance.flow, is_silent[cell / n] || is_silent[n + cell % n] ? Fuzzy() : flow.at(cell));
}

void draw_assignments(Instance& instance, double chance, Random& random) {
  const std::size_t n = instance.nodes.size();
  if (random.chance(chance)) {
    const double typical = 1 + typical_cell(instance.link_cost, n);
    for (std::size_t cell = 0; cell < n * n; ++cell)
      append_cell(instance.assignment_cost, typical * random.uniform());
  }
  if (!random.chance(chance)) return;
  for (Node& node : instance.nodes) {
    if (node.site_only || !random.chance(0.2)) continue;
    std::vector<int>& hubs = node.served_by.emplace();
    for (int hub = 0; hub < static_cast<int>(n); ++hub) {
      if (random.chance(0.7)) hubs.push_back(hub);
    }
  }
}

/// One to three sizes, round an even share of the flow and the values of the first node.
void draw_hub_sizes(Instance& instance, Random& random) {
  const double flow = std::accumulate(instance.flow.mode.begin(), instance.flow.mode.end(), 0.0);
  const std::size_t n = instance.nodes.size();
  const Node& node = instance.nodes[0];
  instance.hub_sizes.resize(1 + random.below(3));
  for (HubSize& size : instance.hub_sizes) {
    if (random.chance(0.7)) size.capacity = flow / instance.hubs * random.between(0.7, 4);
    size.cost = (1 + node.hub_cost.mode) * random.factor(1);
    size.handling_cost = typical_cell(instance.unit_cost, n) * random.uniform();
    size.jobs = (1 + node.fixed_jobs.mode) * random.uniform();
    if (!node.queue || random.coin()) continue;
    const int servers = node.queue->servers + random.below(4);
    size.queue = {servers, node.queue->service_rate, servers + random.below(20)};
  }
}

/// Takes so few arcs away that some designs use none of them.
void draw_missing_arcs(Instance& instance, Random& random) {
  const std::size_t n = instance.nodes.size();
  const double share = random.pick<double>({0.2, 0.5, 2}) / static_cast<double>(n);
  for (Matrix* matrix : {&instance.unit_cost, &instance.link_cost, &instance.travel_time}) {
    const Matrix whole = std::exchange(*matrix, {});
    for (std::size_t cell = 0; cell < n * n; ++cell)
      append_cell(*matrix, random.chance(share / 3) ? Fuzzy(kNoArc) : whole.at(cell));
  }
}

}  // namespace

void draw_planning_rules(Instance& instance, double chance, Random& random) {
  const std::size_t n = instance.nodes.size();
  const double time = typical_cell(instance.travel_time, n);
  Parameters& parameters = instance.parameters;
  if (random.chance(chance)) draw_sites(instance, random);
  if (random.chance(chance)) draw_capacities(instance, random);
  if (random.chance(chance)) {
    instance.max_hubs = std::min(instance.hubs + random.below(3), kMaxHubs);
    instance.hubs = std::max(1, instance.hubs - 1 - random.below(3));
  }
  if (random.chance(chance)) {
    for (Node& node : instance.nodes) node.stop_time = time * random.uniform() / 2;
  }
  if (random.chance(chance))
    parameters.vehicle_cost = (1 + typical_cell(instance.link_cost, n)) * random.factor(2);
  if (random.chance(chance)) parameters.max_tour_time = time * random.between(3, 8);
  if (random.chance(chance)) parameters.max_stops = random.pick<int>({0, 1, 2, 3, 3, 4, 5, 9});
  if (random.chance(chance)) parameters.direct_links = DirectLinks::vehicles;
  if (random.chance(chance)) parameters.hub_time_factor = random.pick<double>({0, 0.4, 0.7, 1.5});
  if (random.chance(chance)) parameters.max_time = time * random.between(6, 16);
  if (random.chance(chance)) {
    for (Node& node : instance.nodes) {
      if (random.coin()) node.max_routes = random.below(2 + static_cast<int>(n) / instance.hubs);
    }
  }
  draw_vehicles(instance, chance, random);
  if (random.chance(chance)) {
    const double unit_cost = typical_cell(instance.unit_cost, n);
    for (Node& node : instance.nodes) node.handling_cost = unit_cost * random.uniform();
  }
  if (random.chance(chance)) {
    for (Node& node : instance.nodes) node.sort_time = random.coin() ? time * random.uniform() : 0;
  }
  draw_trips(instance, chance, random);
  if (random.chance(chance)) {
    parameters.deadline = time * random.between(2, 10);
    if (random.coin()) parameters.min_on_time = random.between(0.1, 1);
  }
  draw_assignments(instance, chance, random);
  if (random.chance(chance)) draw_hub_sizes(instance, random);
  if (random.chance(chance / 2)) draw_missing_arcs(instance, random);
}

TimeMeasure measure_for(const Instance& instance, int number) {
  if (!instance.parameters.deadline) return number % 5 == 1 ? TimeMeasure::mean : TimeMeasure::longest;
  return number % 4 == 0 ? TimeMeasure::longest : number % 4 == 1 ? TimeMeasure::mean : TimeMeasure::on_time;
}

Design random_design(const Problem& problem, int longest, Random& random) {
  const int spare = problem.most_hubs() - problem.least_hubs();
  const int hubs = problem.least_hubs() + (spare > 0 ? random.below(spare + 1) : 0);
  std::vector<int> order(problem.nodes());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  order.erase(
      std::remove_if(order.begin() + hubs, order.end(), [&](int node) { return problem.is_site_only(node); }),
      order.end());
  const auto nodes = static_cast<int>(order.size());
  Design design;
  for (int k = 0; k < hubs; ++k) {
    const int sizes = problem.view().hub_sizes;
    design.hubs.push_back({order[k], {}, {}, sizes > 0 ? std::optional(random.below(sizes)) : std::nullopt});
  }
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
    append_genes(random_design(problem, 2 + random.below(5), random), problem.nodes(), batch.genes);
  }
  return batch;
}

MoveBatch random_moves(const SearchProblem& problem, const WalkSample& sample, std::uint64_t seed) {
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

MoveBatch random_seeds(const SearchProblem& problem, const WalkSample& sample, std::uint64_t seed) {
  MoveBatch batch = random_moves(problem, sample, seed);
  SowingBatch& sown = batch.sowing;
  Random random(seed, 2);
  sown.donors = random_population(problem, sample.parents, random.key()).genes;
  sown.least_hubs = problem.least_hubs();
  sown.most_hubs = problem.most_hubs();
  sown.site_status.assign(problem.nodes(), SiteStatus::optional);
  // Parents that are over these limits on changes are no harm, as their seeds only get no further over them.
  if (seed % 2 == 1) {
    for (int node = 0; node < problem.nodes(); node += 2) sown.site_status[node] = SiteStatus::current;
    sown.changes = {(sown.most_hubs + 1) / 2, sown.least_hubs / 2};
  }
  for (std::uint32_t key = 0; key < kTrialCounters; ++key)
    sown.tried.push_back(static_cast<std::uint8_t>(random.below(4)));
  for (const Walk& walk : batch.walks) {
    const Scalarisation<double>& weights = walk.scalarisation;
    sown.sowings.push_back({static_cast<Crossover>(random.below(3)), random.chance(0.25), random.below(2),
                            random.below(3), static_cast<Reallocation>(random.below(3)), weights.cost_weight,
                            random.uniform() / 100, weights.time_weight, static_cast<float>(random.uniform()),
                            static_cast<float>(random.uniform())});
    Sowing& sowing = sown.sowings.back();
    sowing.stays_near = random.coin();
    if (problem.view().hub_sizes == 0) continue;
    sowing.refit_chance = static_cast<float>(random.uniform());
    sowing.size_spread = static_cast<float>(random.uniform() / 4);
    sowing.resizes = random.below(3);
  }
  return batch;
}

MoveBatch random_sweeps(const SearchProblem& problem, std::size_t parents, std::uint64_t seed) {
  MoveBatch batch = random_moves(problem, {parents}, seed);
  batch.sweeps = true;
  Random random(seed, 3);
  for (Walk& walk : batch.walks) {
    const int first = random.below(problem.nodes());
    walk = gviwo::sweep_of(problem, random.coin() ? kCost : kTime, {0, 0, walk.expected_time}, first,
                           std::min(3, problem.nodes() - first));
  }
  return batch;
}

}  // namespace hubfront
