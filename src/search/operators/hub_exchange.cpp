#include "search/operators/hub_exchange.hpp"

#include <algorithm>

#include "search/operators/reallocation.hpp"
#include "search/tuning.hpp"

namespace hubfront {
namespace {

struct Exchange {
  int hub;   ///< Index into the network's hubs.
  int node;  ///< That takes its place.
};

/// Draws exchanges for one design, and judges them by what depends on the hubs alone.
class Proposals {
 public:
  Proposals(const Search& search, const Network& network)
      : search_(search), problem_(search.problem.view()), network_(network) {}

  [[nodiscard]] bool possible() const {
    const int free_hubs = problem_.hubs - static_cast<int>(search_.rules.forced.size());
    return free_hubs > 0 && static_cast<int>(search_.rules.optional.size()) > free_hubs;
  }

  /// The new hub is a neighbour of the old one, a hub of the peer, or any candidate.
  Exchange draw(const std::vector<int>& peer_hubs, Random& random) const {
    Exchange exchange{};
    do {
      exchange.hub = random.below(problem_.hubs);
    } while (is_forced(exchange.hub));
    const double kind = random.uniform();
    if (kind < tuning::kNeighbourHubChance) {
      exchange.node = neighbours_of(problem_, network_.hubs[exchange.hub], false,
                                    true)[random.low_rank(problem_.neighbour_count)];
      if (can_open(exchange.node)) return exchange;
    }
    const bool from_peer = kind < tuning::kNeighbourHubChance + tuning::kPeerHubChance && !peer_hubs.empty();
    exchange.node = random.pick(from_peer ? peer_hubs : search_.rules.optional);
    while (!can_open(exchange.node)) exchange.node = random.pick(search_.rules.optional);
    if (random.chance(tuning::kReplaceNearestChance)) {
      const auto distance = [&](int hub) {
        return arc_between(problem_, network_.hubs[hub], exchange.node).unit_cost;
      };
      for (int hub = 0; hub < problem_.hubs; ++hub) {
        if (!is_forced(hub) && distance(hub) < distance(exchange.hub)) exchange.hub = hub;
      }
    }
    return exchange;
  }

  [[nodiscard]] double social_gain(const Exchange& exchange) const {
    return problem_.hub_sites[exchange.node].social - problem_.hub_sites[network_.hubs[exchange.hub]].social;
  }

  /// How much longer the slowest hop to or from the new hub is than that of the old one.
  [[nodiscard]] double hop_time_rise(const Exchange& exchange) const {
    const auto slowest_at = [&](int node) {
      double slowest = 0;
      for (int hub = 0; hub < problem_.hubs; ++hub) {
        if (hub == exchange.hub) continue;
        slowest = std::max({slowest, arc_between(problem_, node, network_.hubs[hub]).time,
                            arc_between(problem_, network_.hubs[hub], node).time});
      }
      return slowest;
    };
    return slowest_at(exchange.node) - slowest_at(network_.hubs[exchange.hub]);
  }

  /// Whether the hubs can then take the whole load, or at least more of it than now.
  [[nodiscard]] bool leaves_capacity(const Exchange& exchange) const {
    if (!problem_.has_load_limits) return true;
    std::vector<int> hubs = network_.hubs;
    hubs[exchange.hub] = exchange.node;
    const double share = capacity_share(search_.problem, hubs);
    return share >= 1 || share > capacity_share(search_.problem, network_.hubs);
  }

 private:
  [[nodiscard]] bool is_forced(int hub) const { return search_.rules.is_forced[network_.hubs[hub]]; }
  [[nodiscard]] bool can_open(int node) const {
    return search_.rules.is_optional[node] && !network_.is_hub(node);
  }

  const Search& search_;
  const ProblemView& problem_;
  const Network& network_;
};

void make_exchange(const Search& search, Network& network, const Exchange& exchange, Random& random) {
  network.replace_hub(exchange.hub, exchange.node);
  if (random.chance(tuning::kReallocationChance)) reallocate_round(search.problem, network, exchange.hub);
}

}  // namespace

bool exchange_random_hub(const Search& search, Network& network, const Point& caution,
                         const std::vector<int>& peer_hubs, Random& random) {
  const Proposals proposals(search, network);
  if (!proposals.possible()) return false;
  const double allowed_loss = tuning::kLikelyGain * random.exponential();
  Exchange exchange = proposals.draw(peer_hubs, random);
  for (int attempt = 0; attempt < tuning::kHubProposals; ++attempt) {
    double loss = -caution[kSocial] * proposals.social_gain(exchange);
    if (caution[kTime] > 0) loss += caution[kTime] * proposals.hop_time_rise(exchange);
    if (loss <= allowed_loss && proposals.leaves_capacity(exchange)) break;
    exchange = proposals.draw(peer_hubs, random);
  }
  make_exchange(search, network, exchange, random);
  return true;
}

bool exchange_for_social_benefit(const Search& search, Network& network, Random& random) {
  const Proposals proposals(search, network);
  // Near the greatest benefit only a few nodes will do, so every node gets about one chance on top.
  const int attempts = proposals.possible() ? tuning::kHubProposals + search.problem.nodes() : 0;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const Exchange exchange = proposals.draw({}, random);
    if (proposals.social_gain(exchange) <= 0 || !proposals.leaves_capacity(exchange)) continue;
    make_exchange(search, network, exchange, random);
    return true;
  }
  return false;
}

}  // namespace hubfront
