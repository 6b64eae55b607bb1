#include "search/start.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/route.hpp"
#include "search/operators/network.hpp"
#include "search/random.hpp"
#include "search/tuning.hpp"

namespace hubfront {
namespace {

constexpr std::uint32_t kStartStream = 1;

/// Adds hubs one by one, each the best of a few: by what it saves a sample of nodes, and by its social
/// benefit.
std::vector<int> choose_hubs(const Search& search, double social_share, Random& random) {
  const ProblemView& problem = search.problem.view();
  std::vector<int> sample(problem.nodes);
  std::iota(sample.begin(), sample.end(), 0);
  random.shuffle(sample);
  sample.resize(std::min(problem.nodes, tuning::kMostSampledNodes));
  std::vector<double> price(sample.size(), Box::kFar);
  const auto open = [&](int hub) {
    for (std::size_t i = 0; i < sample.size(); ++i)
      price[i] = std::min(price[i], direct_cost(problem, hub, sample[i]));
  };

  std::vector<int> hubs = search.rules.forced;
  std::for_each(hubs.begin(), hubs.end(), open);
  std::vector<int> left = search.rules.optional;
  while (static_cast<int>(hubs.size()) < problem.hubs) {
    const int tried = std::min(tuning::kSitesTried, static_cast<int>(left.size() + 1) / 2);
    std::vector<Point> merits;
    for (int t = 0; t < tried; ++t) {
      std::swap(left[t], left[t + random.below(left.size() - t)]);
      double cost = 0;
      for (std::size_t i = 0; i < sample.size(); ++i)
        cost += std::min(price[i], direct_cost(problem, left[t], sample[i]));
      const HubSite& site = problem.hub_sites[left[t]];
      merits.push_back(
          {cost * problem.nodes / static_cast<double>(sample.size()) + site.cost, -site.social, 0});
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

/// Gives each node, heaviest first, to the cheapest hub that has room for it, or else to the one with most
/// room.
std::vector<std::vector<int>> cluster(const ProblemView& problem, const std::vector<int>& hubs) {
  std::vector<Flow> room;
  std::vector<bool> is_taken(problem.nodes);
  for (const int hub : hubs) {
    room.push_back(problem.hub_sites[hub].max_load - problem.sites[hub].load);
    is_taken[hub] = true;
  }
  std::vector<int> nodes;
  for (int node = 0; node < problem.nodes; ++node) {
    if (!is_taken[node]) nodes.push_back(node);
  }
  std::stable_sort(nodes.begin(), nodes.end(),
                   [&](int a, int b) { return problem.sites[a].load > problem.sites[b].load; });
  std::vector<std::vector<int>> clusters(hubs.size());
  for (const int node : nodes) {
    auto chosen = static_cast<std::size_t>(std::max_element(room.begin(), room.end()) - room.begin());
    double least = Box::kFar;
    for (std::size_t k = 0; k < hubs.size(); ++k) {
      const double price = direct_cost(problem, hubs[k], node);
      if (room[k] < problem.sites[node].load || price >= least) continue;
      least = price;
      chosen = k;
    }
    room[chosen] -= problem.sites[node].load;
    clusters[chosen].push_back(node);
  }
  return clusters;
}

/// Starts each tour at the farthest node left and goes on to the nearest that fits, for up to `longest`
/// stops.
void route(const ProblemView& problem, int hub, std::vector<int> nodes, int longest, Network& network) {
  const int hub_node = network.hubs[hub];
  const auto distance = [&](int from, int to) { return arc_between(problem, from, to).unit_cost; };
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
      if (!network.has_room(problem, network.routes[tour], *next)) break;
      last = *next;
      network.insert(last, tour, count);
      nodes.erase(next);
    }
  }
}

}  // namespace

void start_population(const Search& search, int count, Genes& population) {
  const ProblemView& problem = search.problem.view();
  const int adopted = static_cast<int>(search.adopted().size() / problem.nodes);
  const int taken = std::min(adopted, static_cast<int>(count * tuning::kMostAdoptedShare));
  for (int d = 0; d < taken; ++d) {
    const auto first =
        search.adopted().begin() + static_cast<std::ptrdiff_t>(d) * adopted / taken * problem.nodes;
    population.insert(population.end(), first, first + problem.nodes);
  }
  Network network;
  for (int d = 0; d < count - taken && (d == 0 || !search.stop_requested()); ++d) {
    Random random(search.seed, kStartStream, 0, d);
    const double social_share = search.goals.active[kSocial] ? random.uniform() : 0;
    // Under a tight blocking limit, the roomiest hubs are the likeliest to be feasible.
    const bool roomiest = d == 0 && capacity_share(search.problem, search.rules.optional) <
                                        static_cast<double>(search.rules.optional.size());
    network.reset(roomiest ? roomiest_hubs(search.problem, search.rules)
                           : choose_hubs(search, social_share, random));
    const std::vector<std::vector<int>> clusters = cluster(problem, network.hubs);
    const int longest = d % 2 == 0 ? 1 : 2 + random.below(tuning::kLongestStartTour - 1);
    for (int hub = 0; hub < problem.hubs; ++hub) route(problem, hub, clusters[hub], longest, network);
    network.append_to(population);
  }
}

}  // namespace hubfront
