#include "search/start.hpp"

#include <algorithm>
#include <tuple>

#include "engine/score/hub.hpp"
#include "search/editing/network.hpp"
#include "search/random.hpp"
#include "search/tuning.hpp"

namespace hubfront {
namespace {

constexpr std::uint32_t kStartStream = 1;

/// On cost alone, good designs have few hubs however many are allowed, and closing the others one by one is
/// slow.
int draw_hub_count(const Search& search, Random& random) {
  const AllowedHubs& allowed = search.allowed;
  int most = allowed.most;
  if (!search.goals.active[kSocial] && !search.goals.active[kTime])
    most = std::min(most, static_cast<int>(2 * search.problem.typical_hubs()) - search.problem.least_hubs());
  return allowed.least + (most > allowed.least ? random.below(most - allowed.least + 1) : 0);
}

/// Adds hubs one by one, each the best of a few: by what it saves a sample of nodes, and by its social
/// benefit. Where their number is free, it is drawn at random, and raised until they can take the whole load.
std::vector<int> choose_hubs(const Search& search, double social_share, Random& random) {
  const ProblemView& problem = search.problem.view();
  const AllowedHubs& allowed = search.allowed;
  const int count = draw_hub_count(search, random);
  std::vector<int> sample = search.problem.ordinary_nodes();
  const auto nodes = static_cast<double>(sample.size());
  random.shuffle(sample);
  sample.resize(std::min<std::size_t>(sample.size(), tuning::kMostSampledNodes));
  std::vector<double> price(sample.size(), Box::kFar);
  const auto open = [&](int hub) {
    for (std::size_t i = 0; i < sample.size(); ++i)
      price[i] = std::min(price[i], direct_cost(problem, hub, sample[i]));
  };

  std::vector<int> hubs = allowed.forced;
  std::for_each(hubs.begin(), hubs.end(), open);
  std::vector<int> left = allowed.optional;
  while (std::ssize(hubs) < count ||
         (std::ssize(hubs) < allowed.most && capacity_share(search.problem, hubs) < 1)) {
    const int tried = std::min(tuning::kSitesTried, static_cast<int>(left.size() + 1) / 2);
    std::vector<Point> merits;
    for (int t = 0; t < tried; ++t) {
      std::swap(left[t], left[t + random.below(left.size() - t)]);
      double cost = 0;
      for (std::size_t i = 0; i < sample.size(); ++i)
        cost += std::min(price[i], direct_cost(problem, left[t], sample[i]));
      const HubSite& site = problem.hub_sites[left[t]];
      merits.push_back({cost * nodes / static_cast<double>(sample.size()) + site.cost, -site.social, 0});
    }
    const Box box = box_of(merits);
    const Point weights{1 - social_share, social_share, 0};
    const auto best = std::min_element(merits.begin(), merits.end(),
                                       [&](const Point& a, const Point& b) {
                                         return dot(weights, box.scaled(a)) < dot(weights, box.scaled(b));
                                       }) -
                      merits.begin();
    hubs.push_back(left[best]);
    open(left[best]);
    left.erase(left.begin() + best);
  }
  return hubs;
}

/// The hubs that can take the most flow under the rule that leaves them least room.
std::vector<int> hubs_with_most_room(const Search& search) {
  std::vector<std::vector<int>> choices;
  for (const int rule : rules_on_flow())
    choices.push_back(roomiest_hubs(search.problem, search.allowed, rule));
  return std::ranges::max(choices, {},
                          [&](const std::vector<int>& hubs) { return capacity_share(search.problem, hubs); });
}

/// Gives each node, heaviest first, to the cheapest hub that has room for it, or else to the one that it
/// overloads least. A hub that may serve it comes first, and then one from which a vehicle gets back within
/// its shift.
std::vector<std::vector<int>> cluster(const Problem& problem, const std::vector<int>& hubs) {
  const ProblemView& view = problem.view();
  std::vector<Throughput> loads;
  std::vector<bool> is_taken(view.nodes);
  for (const int hub : hubs) {
    loads.push_back(view.customers[hub].throughput);
    is_taken[hub] = true;
  }
  std::vector<int> nodes = problem.ordinary_nodes();
  std::erase_if(nodes, [&](int node) { return is_taken[node]; });
  std::stable_sort(nodes.begin(), nodes.end(), [&](int a, int b) {
    return view.customers[a].throughput.load > view.customers[b].throughput.load;
  });
  std::vector<std::vector<int>> clusters(hubs.size());
  for (const int node : nodes) {
    const auto offer = [&](std::size_t k) {
      // The node needs a route, and the nodes before it are taken to share theirs.
      const HubExcess excess = excess_of(view.hub_sites[hubs[k]].limits,
                                         (loads[k] + view.customers[node].throughput).with_routes(1));
      const auto stop = [node](int /*t*/) { return node; };
      const RouteScore link = score_route(view, hubs[k], 1, stop);
      return std::tuple(assign_stops(view, hubs[k], 1, stop).barred, link.rule_violation, excess.routes,
                        excess.flow, link.cost, k);
    };
    auto best = offer(0);
    for (std::size_t k = 1; k < hubs.size(); ++k) best = std::min(best, offer(k));
    const std::size_t chosen = std::get<5>(best);
    loads[chosen] = loads[chosen] + view.customers[node].throughput;
    clusters[chosen].push_back(node);
  }
  return clusters;
}

/// Starts each tour at the farthest node left and goes on to the nearest that fits, for up to `longest`
/// stops.
void route(int hub, std::vector<int> nodes, int longest, Network& network) {
  const int hub_node = network.hubs[hub];
  const auto distance = [&](int from, int to) { return network.problem().distance(from, to); };
  std::stable_sort(nodes.begin(), nodes.end(),
                   [&](int a, int b) { return distance(a, hub_node) < distance(b, hub_node); });
  while (!nodes.empty()) {
    int last = nodes.back();
    nodes.pop_back();
    network.add_route(hub, {&last, 1});
    const int tour = static_cast<int>(network.routes.size()) - 1;
    for (int count = 1; count < longest && !nodes.empty(); ++count) {
      const auto next = std::min_element(nodes.begin(), nodes.end(),
                                         [&](int a, int b) { return distance(last, a) < distance(last, b); });
      if (!network.has_room(network.routes[tour], *next, count)) break;
      last = *next;
      network.insert(last, tour, count);
      nodes.erase(next);
    }
  }
}

/// The two phases, for a network that has its hubs.
void serve_nodes(Network& network, bool with_tours, Random& random) {
  const std::vector<std::vector<int>> clusters = cluster(network.problem(), network.hubs);
  const int longest = with_tours ? 2 + random.below(tuning::kLongestStartTour - 1) : 1;
  for (int hub = 0; hub < network.hub_count(); ++hub) route(hub, clusters[hub], longest, network);
}

double draw_social_share(const Search& search, Random& random) {
  return search.goals.active[kSocial] ? random.uniform() : 0;
}

}  // namespace

Genes gathered_design(const Search& search, int least_hubs, Random& random) {
  const AllowedHubs& allowed = search.allowed;
  std::vector<int> hubs = allowed.forced;
  std::vector<int> left = allowed.optional;
  const int centre = left.empty() ? hubs.front() : random.pick(left);
  const auto distance = [&](int site) {
    return std::pair(site != centre, search.problem.distance(centre, site));
  };
  std::ranges::stable_sort(left, {}, distance);
  for (const int site : left) {
    if (std::ssize(hubs) >= allowed.most ||
        (std::ssize(hubs) >= least_hubs && capacity_share(search.problem, hubs) >= 1))
      break;
    hubs.push_back(site);
  }
  Network network(search.problem);
  network.reset(allowed.within_change_limits(hubs));
  serve_nodes(network, true, random);
  Genes genes;
  network.append_to(genes);
  return genes;
}

void start_population(const Search& search, int count, Genes& population) {
  const ProblemView& problem = search.problem.view();
  const int adopted = static_cast<int>(search.adopted().size() / problem.nodes);
  const int taken = std::min(adopted, static_cast<int>(count * tuning::kMostAdoptedShare));
  for (int d = 0; d < taken; ++d) {
    const auto first =
        search.adopted().begin() + static_cast<std::ptrdiff_t>(d) * adopted / taken * problem.nodes;
    population.insert(population.end(), first, first + problem.nodes);
  }
  Network network(search.problem);
  for (int d = 0; d < count - taken && (d == 0 || !search.stop_requested()); ++d) {
    Random random(search.seed, kStartStream, 0, d);
    const double social_share = draw_social_share(search, random);
    // Under tight limits on the hubs, the roomiest hubs are the likeliest to be feasible.
    const bool roomiest = d == 0 && capacity_share(search.problem, search.allowed.optional) <
                                        static_cast<double>(search.allowed.optional.size());
    network.reset(search.allowed.within_change_limits(roomiest ? hubs_with_most_room(search)
                                                               : choose_hubs(search, social_share, random)));
    serve_nodes(network, d % 2 == 1, random);
    network.append_to(population);
  }
}

std::vector<Scored> scored_start_designs(Search& search, int count) {
  DesignBatch batch;
  start_population(search, count, batch.genes);
  search.score(batch);
  const std::size_t n = search.problem.nodes();
  std::vector<Scored> designs;
  for (std::size_t d = 0; d < batch.scores.size(); ++d)
    designs.push_back({{&batch.genes[d * n], &batch.genes[d * n] + n}, batch.scores[d]});
  return designs;
}

}  // namespace hubfront
