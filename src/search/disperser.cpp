#include "search/disperser.hpp"

#include <algorithm>
#include <tuple>

#include "search/start.hpp"

namespace hubfront {
namespace {

constexpr int kProposals = 24;
constexpr double kReallocated = 0.7;  ///< Otherwise the new hub just takes over the routes of the old.
/// A hub move may be expected to win back about this share of the front's width in cost and time.
constexpr double kLikelyGain = 0.015;

}  // namespace

Disperser::Disperser(const Search& search) : search_(search), problem_(search.problem.view()) {}

void Disperser::read(std::span<const Gene> genes) {
  network_.read(genes);
  disturbance_.assign(problem_.hubs, 0);
}

bool Disperser::can_replace() const {
  const HubRules& rules = search_.rules;
  const int free_hubs = problem_.hubs - static_cast<int>(rules.forced.size());
  return free_hubs > 0 && static_cast<int>(rules.optional.size()) > free_hubs;
}

bool Disperser::can_open(int node) const {
  return search_.rules.is_optional[node] && hub_index(node) == problem_.hubs;
}

/// A node near the hub, a hub of the peer or any node; far ones may instead replace the hub nearest to them.
Disperser::Exchange Disperser::propose(const std::vector<int>& others, Random& random) const {
  Exchange exchange{};
  do {
    exchange.hub = random.below(problem_.hubs);
  } while (search_.rules.is_forced[network_.hubs[exchange.hub]]);
  const double kind = random.uniform();
  if (kind < 0.4) {
    const double draw = random.uniform();
    const auto rank = static_cast<int>(draw * draw * problem_.neighbour_count);
    exchange.node = neighbours_of(problem_, network_.hubs[exchange.hub], false, true)[rank];
    if (can_open(exchange.node)) return exchange;
  }
  exchange.node = random.pick(kind < 0.7 && !others.empty() ? others : search_.rules.optional);
  while (!can_open(exchange.node)) exchange.node = random.pick(search_.rules.optional);
  if (random.chance(0.35)) {
    const auto distance = [&](int hub) {
      return arc_between(problem_, network_.hubs[hub], exchange.node).unit_cost;
    };
    for (int hub = 0; hub < problem_.hubs; ++hub) {
      if (!search_.rules.is_forced[network_.hubs[hub]] && distance(hub) < distance(exchange.hub))
        exchange.hub = hub;
    }
  }
  return exchange;
}

double Disperser::social_gain(const Exchange& exchange) const {
  return problem_.hub_sites[exchange.node].social - problem_.hub_sites[network_.hubs[exchange.hub]].social;
}

/// How much longer the slowest hop to or from the new hub is than that of the old one.
double Disperser::hop_time_rise(const Exchange& exchange) const {
  const auto slowest_at = [&](int node, int left_out) {
    double slowest = 0;
    for (int hub = 0; hub < problem_.hubs; ++hub) {
      if (hub == left_out) continue;
      slowest = std::max({slowest, arc_between(problem_, node, network_.hubs[hub]).time,
                          arc_between(problem_, network_.hubs[hub], node).time});
    }
    return slowest;
  };
  return slowest_at(exchange.node, exchange.hub) - slowest_at(network_.hubs[exchange.hub], exchange.hub);
}

double Disperser::capacity_after(const Exchange& exchange) const {
  std::vector<int> hubs = network_.hubs;
  hubs[exchange.hub] = exchange.node;
  return capacity_share(search_.problem, hubs);
}

bool Disperser::replace_hub(const Point& weights, const std::vector<int>& others, Random& random) {
  if (!can_replace()) return false;
  // Social benefit, capacity and the hops depend on the hubs alone, so hopeless exchanges are passed over
  // unscored.
  const double needed = std::min(1.0, capacity_share(search_.problem, network_.hubs) * (1 + 1e-9));
  const double allowed_loss = kLikelyGain * random.exponential();
  Exchange exchange = propose(others, random);
  for (int attempt = 0; attempt < kProposals; ++attempt) {
    const double loss = weights[kTime] * hop_time_rise(exchange) - weights[kSocial] * social_gain(exchange);
    if (loss <= allowed_loss && capacity_after(exchange) >= needed) break;
    exchange = propose(others, random);
  }
  apply(exchange, random.chance(kReallocated));
  return true;
}

bool Disperser::raise_social(Random& random) {
  for (int attempt = 0; can_replace() && attempt < 8 * kProposals; ++attempt) {
    const Exchange exchange = propose({}, random);
    if (social_gain(exchange) <= 0 || capacity_after(exchange) < 1) continue;
    apply(exchange, random.chance(kReallocated));
    return true;
  }
  return false;
}

bool Disperser::obey_rules() {
  const HubRules& rules = search_.rules;
  std::vector<int>& hubs = network_.hubs;
  const auto barred = [&](int node) { return !rules.is_forced[node] && !rules.is_optional[node]; };
  const auto distance = [&](int from, int to) { return arc_between(problem_, from, to).unit_cost; };
  const std::vector<int> before = hubs;
  for (const int node : rules.forced) {
    if (hub_index(node) < problem_.hubs) continue;
    const auto claim = [&](int hub) {
      return std::tuple(rules.is_forced[hub], !barred(hub), distance(hub, node));
    };
    const auto weakest =
        std::min_element(hubs.begin(), hubs.end(), [&](int a, int b) { return claim(a) < claim(b); });
    apply({static_cast<int>(weakest - hubs.begin()), node}, true);
  }
  for (int hub = 0; hub < problem_.hubs; ++hub) {
    if (!barred(hubs[hub])) continue;
    const auto claim = [&](int node) { return std::pair(!can_open(node), distance(hubs[hub], node)); };
    apply({hub, *std::min_element(rules.optional.begin(), rules.optional.end(),
                                  [&](int a, int b) { return claim(a) < claim(b); })},
          true);
  }
  return hubs != before;
}

void Disperser::apply(const Exchange& exchange, bool reallocate) {
  const int old_node = network_.hubs[exchange.hub];
  const int former = network_.remove(exchange.node);
  network_.hubs[exchange.hub] = exchange.node;
  ++disturbance_[former];
  disturbance_[exchange.hub] += problem_.nodes;
  network_.add_route(exchange.hub, {&old_node, 1});
  if (reallocate) reallocate_round(exchange.hub);
}

/// What the two arcs that tie a route to a hub cost, if they carried its flow as a direct link does.
double Disperser::attachment(std::span<const int> stops, int hub_node) const {
  if (stops.size() == 1) return link_price(problem_, stops[0], hub_node);
  const Arc& out = arc_between(problem_, hub_node, stops.front());
  const Arc& back = arc_between(problem_, stops.back(), hub_node);
  double price = out.link_cost + back.link_cost;
  for (const int stop : stops) {
    price += problem_.collect_rate * problem_.sites[stop].out * back.unit_cost +
             problem_.deliver_rate * problem_.sites[stop].in * out.unit_cost;
  }
  return price;
}

/// The routes of the replaced hub go to whichever hub suits them, and other routes may come to the new one.
void Disperser::reallocate_round(int hub) {
  // A hub far from where the load is makes every unit of flow dearer.
  const int p = problem_.hubs;
  std::vector<double> load(p);
  std::vector<double> route_load;
  for (const Network::Route& route : network_.routes) {
    double sum = 0;
    for (const int stop : network_.stops(route)) sum += static_cast<double>(problem_.sites[stop].load);
    route_load.push_back(sum);
    load[route.hub] += sum;
  }
  std::vector<double> remoteness(p);
  for (int k = 0; k < p; ++k) load[k] += static_cast<double>(problem_.sites[network_.hubs[k]].load);
  for (int k = 0; k < p; ++k) {
    for (int l = 0; l < p; ++l) {
      const double share = load[l] * problem_.load_violation_weight / p;
      remoteness[k] +=
          share * problem_.hub_rate * arc_between(problem_, network_.hubs[k], network_.hubs[l]).unit_cost;
    }
  }

  for (std::size_t r = 0; r < network_.routes.size(); ++r) {
    Network::Route& route = network_.routes[r];
    if (route.count == 0) continue;
    const auto price = [&](int k) {
      return attachment(network_.stops(route), network_.hubs[k]) + route_load[r] * remoteness[k];
    };
    int chosen = route.hub;
    double least = price(chosen);
    for (int k = route.hub == hub ? 0 : hub; k < (route.hub == hub ? p : hub + 1); ++k) {
      if (load[k] + route_load[r] > static_cast<double>(problem_.hub_sites[network_.hubs[k]].max_load))
        continue;
      if (const double offered = price(k); offered < least) {
        least = offered;
        chosen = k;
      }
    }
    if (chosen == route.hub) continue;
    load[route.hub] -= route_load[r];
    load[chosen] += route_load[r];
    disturbance_[route.hub] += route.count;
    disturbance_[chosen] += route.count;
    route.hub = chosen;
  }
}

int Disperser::hub_index(int node) const {
  return static_cast<int>(std::find(network_.hubs.begin(), network_.hubs.end(), node) -
                          network_.hubs.begin());
}

bool Disperser::graft(std::span<const Gene> other, Random& random) {
  donor_.read(other);
  const int given = random.below(problem_.hubs);
  const int node = donor_.hubs[given];
  if (hub_index(node) == problem_.hubs) {
    const auto claim = [&](int hub) {
      return std::pair(std::find(donor_.hubs.begin(), donor_.hubs.end(), hub) != donor_.hubs.end(),
                       arc_between(problem_, hub, node).unit_cost);
    };
    const int weakest = *std::min_element(network_.hubs.begin(), network_.hubs.end(),
                                          [&](int a, int b) { return claim(a) < claim(b); });
    apply({hub_index(weakest), node}, true);
  }
  const double share = random.chance(0.5) ? 1 : random.uniform();
  bool changed = false;
  std::vector<int> stops;
  for (const Network::Route& route : donor_.routes) {
    if (route.hub != given || !random.chance(share)) continue;
    stops.assign(donor_.stops(route).begin(), donor_.stops(route).end());
    std::erase_if(stops, [&](int stop) { return hub_index(stop) < problem_.hubs; });
    for (const int stop : stops) network_.remove(stop);
    network_.add_route(hub_index(node), stops);
    changed = true;
  }
  return changed;
}

void Disperser::scatter_node(Random& random) {
  if (problem_.hubs == problem_.nodes) return;
  int node = random.below(problem_.nodes);
  while (hub_index(node) < problem_.hubs) node = random.below(problem_.nodes);
  ++disturbance_[network_.remove(node)];

  const double draw = random.uniform();
  const bool after = random.chance(0.5);
  const bool by_time = random.chance(0.5) && search_.goals.active[kTime];
  const int near =
      neighbours_of(problem_, node, by_time, after)[static_cast<int>(draw * draw * problem_.neighbour_count)];
  int hub = hub_index(near);
  if (hub == problem_.hubs) {
    const int route = network_.route_of(near);
    hub = network_.routes[route].hub;
    if (random.chance(0.6) && network_.has_room(problem_, network_.routes[route], node)) {
      const std::span<const int> stops = network_.stops(network_.routes[route]);
      network_.insert(
          node, route,
          static_cast<int>(std::find(stops.begin(), stops.end(), near) - stops.begin()) + (after ? 1 : 0));
      ++disturbance_[hub];
      return;
    }
  }
  network_.add_route(hub, {&node, 1});
  ++disturbance_[hub];
}

std::vector<int> Disperser::disturbed_slots() const {
  std::vector<int> hubs;
  for (int hub = 0; hub < problem_.hubs; ++hub) {
    if (disturbance_[hub] > 0) hubs.push_back(hub);
  }
  std::stable_sort(hubs.begin(), hubs.end(), [&](int a, int b) { return disturbance_[a] > disturbance_[b]; });
  for (int& hub : hubs) hub = network_.slot_of(hub);
  return hubs;
}

}  // namespace hubfront
