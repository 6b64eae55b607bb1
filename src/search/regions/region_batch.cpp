#include "search/regions/region_batch.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "search/regions/partition.hpp"
#include "search/regions/stop_prices.hpp"
#include "search/regions/tuning.hpp"

namespace hubfront {
namespace {

/// Writes the regions of one design.
class RegionWriter {
 public:
  RegionWriter(const Problem& problem, const DesignRoutes& design, const TimeLimits& limits,
               RegionBatch& batch)
      : problem_(problem),
        design_(design),
        legs_(leg_limits(problem, design, limits)),
        prices_(problem, design),
        batch_(batch) {}

  Rebuild write(const RegionRoutes& region) {
    Rebuild rebuild{.first_gene = static_cast<int>(batch_.genes.size()),
                    .first_hub = static_cast<int>(batch_.hubs.size()),
                    .first_price = -1};
    std::vector<int> slots;
    for (auto route = region.begin(); route != region.end();) {
      const int slot = slots.emplace_back(design_.routes[*route].slot);
      batch_.genes.push_back(design_.hubs[slot].gene);
      Throughput brought{0, 0};
      int routes = 0;
      for (; route != region.end() && design_.routes[*route].slot == slot; ++route, ++routes) {
        const DesignRoutes::Route& own = design_.routes[*route];
        batch_.genes.insert(batch_.genes.end(), own.stops.begin(), own.stops.end());
        brought = brought + own.throughput;
      }
      batch_.hubs.push_back({room_for(slot, brought, routes), legs_[slot].up, legs_[slot].down});
    }
    rebuild.genes = static_cast<int>(batch_.genes.size()) - rebuild.first_gene;
    rebuild.hubs = static_cast<int>(slots.size());
    const bool bars_long_legs =
        problem_.view().direct_tour_time && std::min(legs_[0].up, legs_[0].down) < kInfinity;
    if (slots.size() == 1 || !(StopPrices::matter(problem_) || bars_long_legs)) return rebuild;
    rebuild.first_price = static_cast<int>(batch_.prices.size());
    for (const Gene gene : std::span(batch_.genes).last(rebuild.genes)) {
      for (const int slot : slots)
        batch_.prices.push_back(bars_long_legs && is_too_far(node_of(gene), slot)
                                    ? kBarredPrice
                                    : prices_.at(node_of(gene), slot));
    }
    return rebuild;
  }

 private:
  /// What some routes of a hub bring, and their share of the room that it has left. That is negative at a hub
  /// which is over a limit.
  HubAmounts room_for(int slot, const Throughput& brought, int routes) {
    const DesignRoutes::Hub& hub = design_.hubs[slot];
    const HubAmounts& limits = problem_.view().hub_sites[site_of(problem_.view(), hub.gene)].limits;
    const HubAmounts whole = amounts_of(hub.throughput.with_routes(hub.routes));
    HubAmounts room = amounts_of(brought.with_routes(routes));
    const int earlier = std::exchange(routes_written_[slot], routes_written_[slot] + routes);
    for (int rule = 0; rule < HubRules::kCount; ++rule) {
      const Flow left = limits.by_rule[rule] - whole.by_rule[rule];
      const auto share = [&](Flow count) {
        return left / hub.routes * count + left % hub.routes * count / hub.routes;
      };
      const bool binds = problem_.view().hub_rules.by_rule[rule];
      room.by_rule[rule] =
          binds ? room.by_rule[rule] + share(earlier + routes) - share(earlier) : limits.by_rule[rule];
    }
    return room;
  }

  [[nodiscard]] bool is_too_far(int node, int slot) const {
    const int hub = node_of(design_.hubs[slot].gene);
    return problem_.arc(node, hub).time > legs_[slot].up || problem_.arc(hub, node).time > legs_[slot].down;
  }

  const Problem& problem_;
  const DesignRoutes& design_;
  std::vector<LegLimit> legs_;
  StopPrices prices_;
  std::vector<int> routes_written_ = std::vector<int>(design_.hubs.size());
  RegionBatch& batch_;
};

/// What a stop of a region pays on average for an arc to a near neighbour, in the ranking's unit.
double mean_near_cost(const SearchProblem& problem, std::span<const Gene> genes) {
  const RoutePrices<double>& prices = problem.view().route_prices;
  double sum = 0;
  for (const Gene gene : genes) {
    const Arc& near = problem.near_arc(node_of(gene));
    const Customer& stop = problem.view().customers[node_of(gene)];
    sum += near.link_cost * prices.link_factor +
           near.unit_cost * (prices.collect_rate * stop.out + prices.deliver_rate * stop.in);
  }
  return sum / static_cast<double>(genes.size()) * problem.view().ranking.per_cost;
}

}  // namespace

RebuildSpan add_regions(const SearchProblem& problem, std::span<const Gene> genes, const TimeLimits& limits,
                        const RegionStep& step, Random& random, RegionBatch& batch) {
  const DesignRoutes design(problem, genes);
  RegionWriter writer(problem, design, limits, batch);
  const std::size_t first = batch.rebuilds.size();
  for (const RegionRoutes& region : draw_regions(problem, design, step.regions, random)) {
    Rebuild& rebuild = batch.rebuilds.emplace_back(writer.write(region));
    rebuild.key = random.word();
    const auto stops = [&](int route) { return static_cast<int>(design.routes[route].stops.size()); };
    rebuild.evaluations_per_round = evaluations_per_round(stops(std::ranges::max(region, {}, stops)));
    const double most = tuning::kMostRebuildEvaluations / rebuild.evaluations_per_round;
    rebuild.rounds =
        1 + static_cast<int>(std::min(step.rounds_per_stop * (rebuild.genes - rebuild.hubs), most));
    rebuild.temperature =
        ranking_value(step.heat * mean_near_cost(problem, std::span(batch.genes).last(rebuild.genes)));
    rebuild.cooling = static_cast<float>(1 / (1 + std::numbers::ln2 * step.halvings / rebuild.rounds));
  }
  return {first, batch.rebuilds.size()};
}

void append_rebuilt(std::span<const Gene> genes, const RegionBatch& batch, RebuildSpan span,
                    Genes& population) {
  std::map<Gene, Genes> routes_by_hub;
  for (std::size_t r = span.first; r < span.end; ++r) {
    Genes* routes = nullptr;
    for (const Gene gene :
         std::span(batch.genes).subspan(batch.rebuilds[r].first_gene, batch.rebuilds[r].genes)) {
      if (is_hub(gene) || routes == nullptr) {
        routes = &routes_by_hub[gene];
      } else {
        routes->push_back(gene);
      }
    }
  }
  const std::size_t end = population.size() + genes.size();
  for (const Gene gene : genes) {
    if (!is_hub(gene)) continue;
    population.push_back(gene);
    population.insert(population.end(), routes_by_hub[gene].begin(), routes_by_hub[gene].end());
  }
  population.resize(end, kUnusedGene);
}

}  // namespace hubfront
