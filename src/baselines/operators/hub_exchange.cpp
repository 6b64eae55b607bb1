#include "baselines/operators/hub_exchange.hpp"

#include <algorithm>

#include "baselines/tuning.hpp"
#include "search/editing/reallocation.hpp"

namespace hubfront {
namespace {

constexpr int kNoHub = -1;

/// Either side may be kNoHub.
struct Exchange {
  int hub;   ///< The hub that closes, as an index into the network's hubs.
  int node;  ///< The node that becomes a hub.
};

/// Draws exchanges for one design, and judges them by what depends on the hubs alone.
class Proposals {
 public:
  Proposals(const Search& search, const Network& network)
      : search_(search), problem_(search.problem.view()), network_(network) {
    const AllowedHubs& allowed = search.allowed;
    const int free_hubs = network.hub_count() - static_cast<int>(allowed.forced.size());
    const bool spare_site = std::ssize(allowed.optional) > free_hubs;
    can_replace_ = free_hubs > 0 && spare_site;
    can_add_ = network.hub_count() < allowed.most;
    can_drop_ = network.hub_count() > allowed.least;
  }

  [[nodiscard]] bool possible() const { return can_replace_ || can_add_ || can_drop_; }

  Exchange draw(const std::vector<int>& peer_hubs, Random& random) const {
    if (!(can_add_ || can_drop_) || (can_replace_ && !random.chance(tuning::kResizeChance)))
      return draw_replacement(peer_hubs, random);
    if (can_drop_ && (!can_add_ || random.coin())) return {draw_hub(random), kNoHub};
    return {kNoHub, draw_site(random.coin() ? peer_hubs : search_.allowed.optional, random)};
  }

  [[nodiscard]] double social_gain(const Exchange& exchange) const {
    return (exchange.node == kNoHub ? 0 : problem_.hub_sites[exchange.node].social) -
           (exchange.hub == kNoHub ? 0 : problem_.hub_sites[network_.hubs[exchange.hub]].social);
  }

  /// How much longer the slowest hop to or from the new hub is than that of the old one, if there are both.
  [[nodiscard]] double hop_time_rise(const Exchange& exchange) const {
    if (exchange.hub == kNoHub || exchange.node == kNoHub) return 0;
    const auto slowest_at = [&](int node) {
      double slowest = 0;
      for (int hub = 0; hub < network_.hub_count(); ++hub) {
        if (hub == exchange.hub) continue;
        slowest = std::max({slowest, hop_time(problem_, node, network_.hubs[hub]),
                            hop_time(problem_, network_.hubs[hub], node)});
      }
      return slowest;
    };
    return slowest_at(exchange.node) - slowest_at(network_.hubs[exchange.hub]);
  }

  /// Whether the hubs can then take the whole load, or at least more of it than now.
  [[nodiscard]] bool leaves_capacity(const Exchange& exchange) const {
    if (!problem_.hub_rules.limit(HubMeasure::load) && !problem_.hub_rules.limit(HubMeasure::flow))
      return true;
    std::vector<int> hubs = network_.hubs;
    if (exchange.hub != kNoHub) hubs.erase(hubs.begin() + exchange.hub);
    if (exchange.node != kNoHub) hubs.push_back(exchange.node);
    const double share = capacity_share(search_.problem, hubs);
    return share >= 1 || share > capacity_share(search_.problem, network_.hubs);
  }

 private:
  int draw_hub(Random& random) const {
    int hub = random.below(network_.hubs.size());
    while (is_forced(hub)) hub = random.below(network_.hubs.size());
    return hub;
  }

  /// One of the preferred nodes, or any candidate if that one cannot open.
  int draw_site(const std::vector<int>& preferred, Random& random) const {
    int node = random.pick(preferred.empty() ? search_.allowed.optional : preferred);
    while (!can_open(node)) node = random.pick(search_.allowed.optional);
    return node;
  }

  /// The new hub is a neighbour of the old one, a hub of the peer, or any candidate.
  Exchange draw_replacement(const std::vector<int>& peer_hubs, Random& random) const {
    Exchange exchange{draw_hub(random), kNoHub};
    const double kind = random.uniform();
    if (kind < tuning::kNeighbourHubChance) {
      exchange.node = neighbours_of(problem_, network_.hubs[exchange.hub], false,
                                    true)[random.low_rank(problem_.neighbour_count)];
      if (can_open(exchange.node)) return exchange;
    }
    const bool from_peer = kind < tuning::kNeighbourHubChance + tuning::kPeerHubChance;
    exchange.node = draw_site(from_peer ? peer_hubs : search_.allowed.optional, random);
    if (random.chance(tuning::kReplaceNearestChance)) {
      const auto distance = [&](int hub) {
        return search_.problem.distance(network_.hubs[hub], exchange.node);
      };
      for (int hub = 0; hub < network_.hub_count(); ++hub) {
        if (!is_forced(hub) && distance(hub) < distance(exchange.hub)) exchange.hub = hub;
      }
    }
    return exchange;
  }

  [[nodiscard]] bool is_forced(int hub) const { return search_.allowed.is_forced[network_.hubs[hub]]; }
  [[nodiscard]] bool can_open(int node) const {
    return search_.allowed.is_optional[node] && !network_.is_hub(node);
  }

  const Search& search_;
  const ProblemView& problem_;
  const Network& network_;
  bool can_replace_;
  bool can_add_;
  bool can_drop_;
};

void make_exchange(Network& network, const Exchange& exchange, Random& random) {
  if (exchange.node == kNoHub) return close_and_reallocate(network, exchange.hub);
  if (exchange.hub == kNoHub) return reallocate_round(network, network.open_hub(exchange.node));
  network.replace_hub(exchange.hub, exchange.node);
  if (random.chance(tuning::kReallocationChance)) reallocate_round(network, exchange.hub);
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
  make_exchange(network, exchange, random);
  return true;
}

bool exchange_for_social_benefit(const Search& search, Network& network, Random& random) {
  const Proposals proposals(search, network);
  // Near the greatest benefit only a few nodes will do, so every node gets about one chance on top.
  const int attempts = proposals.possible() ? tuning::kHubProposals + search.problem.nodes() : 0;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const Exchange exchange = proposals.draw({}, random);
    if (proposals.social_gain(exchange) <= 0 || !proposals.leaves_capacity(exchange)) continue;
    make_exchange(network, exchange, random);
    return true;
  }
  return false;
}

}  // namespace hubfront
