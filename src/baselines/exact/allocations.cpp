#include "baselines/exact/allocations.hpp"
#include "engine/score/trip_sums.hpp"

#include <algorithm>

namespace hubfront::exact {
namespace {

class Enumeration {
 public:
  Enumeration(const Search& search, const std::vector<ClusterTable>& tables, const Genes& hubs,
              Staircase& stairs)
      : search_(search),
        problem_(search.problem),
        hubs_(hubs_of(hubs)),
        stairs_(stairs),
        p_(static_cast<int>(hubs.size())),
        order_(hubs_),
        slots_(problem_.nodes()),
        sets_(p_),
        clusters_(p_),
        ways_(p_),
        chosen_(p_) {
    for (const Gene hub : hubs) tables_.push_back(&tables[site_of(problem_.view(), hub)]);
    for (const int node : problem_.ordinary_nodes()) {
      if (std::ranges::count(hubs_, node) == 0) order_.push_back(node);
    }
    for (const int from : hubs_) {
      for (const int to : hubs_) {
        hops_.push_back(problem_.arc(from, to));
        hops_.back().time = hop_time(problem_.view(), from, to);
        if (is_missing(problem_.view(), from, to)) hops_.back().link_cost = 0;
      }
    }
  }

  void run() {
    double cost = 0;
    for (const Arc& hop : hops_) cost += problem_.view().hub_links.fixed_cost(hop.link_cost);
    for (int k = 0; k < p_; ++k) {
      slots_[k] = k;
      if (strands_flow(k, k)) return;
      cost += exchange_cost(k, k);
    }
    allocate(p_, cost);
  }

 private:
  /// Of the flow between the node at `depth`, if it joins hub `slot`, and the nodes before it.
  [[nodiscard]] double exchange_cost(int depth, int slot) const {
    const ProblemView& view = problem_.view();
    const auto flow = [&](int from, int to) {
      return static_cast<double>(view.flows(order_[from], order_[to]));
    };
    double cost = 0;
    for (int earlier = 0; earlier < depth; ++earlier) {
      cost += flow(earlier, depth) * hops_[slots_[earlier] * p_ + slot].unit_cost +
              flow(depth, earlier) * hops_[slot * p_ + slots_[earlier]].unit_cost;
    }
    return view.hub_links.flow_cost(cost);
  }

  /// Whether some of that flow would have to take a missing arc.
  [[nodiscard]] bool strands_flow(int depth, int slot) const {
    const ProblemView& view = problem_.view();
    for (int earlier = 0; may_strand_flow(view) && earlier < depth; ++earlier) {
      const int other = hubs_[slots_[earlier]];
      if ((view.flows(order_[earlier], order_[depth]) > 0 && is_missing(view, other, hubs_[slot])) ||
          (view.flows(order_[depth], order_[earlier]) > 0 && is_missing(view, hubs_[slot], other)))
        return true;
    }
    return false;
  }

  void allocate(int depth, double cost) {
    if (depth == std::ssize(order_)) return route(cost);
    constexpr int kQuickNodes = 4;  // Allocating so few takes less time than reading the clock is worth.
    if (std::ssize(order_) - depth > kQuickNodes && search_.stop_requested()) return;
    for (int slot = 0; slot < p_; ++slot) {
      slots_[depth] = slot;
      sets_[slot] ^= 1U << order_[depth];
      if (!(*tables_[slot])[sets_[slot]].overloaded && !strands_flow(depth, slot))
        allocate(depth + 1, cost + exchange_cost(depth, slot));
      sets_[slot] ^= 1U << order_[depth];
    }
  }

  void route(double cost) {
    for (int k = 0; k < p_; ++k) {
      clusters_[k] = &(*tables_[k])[sets_[k]];
      if (clusters_[k]->ways.empty()) return;
      ways_[k] = &clusters_[k]->bound;
      cost += clusters_[k]->handling_cost;
    }
    choose_way(0, has_trucks(problem_.view()) ? cost + truck_cost() : cost);
  }

  /// The cost of the trucks on all lanes, once every node has its hub.
  double truck_cost() {
    const ProblemView& view = problem_.view();
    lane_flows_.assign(hops_.size(), 0);
    for (std::size_t from = 0; from < order_.size(); ++from) {
      for (std::size_t to = 0; to < order_.size(); ++to) {
        if (slots_[from] != slots_[to])
          lane_flows_[slots_[from] * p_ + slots_[to]] += view.flows(order_[from], order_[to]);
      }
    }
    double cost = 0;
    for (std::size_t lane = 0; lane < hops_.size(); ++lane)
      cost += view.hub_links.truck_cost(lane_flows_[lane], hops_[lane].link_cost);
    return cost;
  }

  /// The sums over all trips for the ways as they stand, once every node has its hub.
  [[nodiscard]] TripSums trip_sums() const {
    const ProblemView& view = problem_.view();
    const bool counts_late = counts_late_flow(view);
    TripSums sums{0, 0};
    const auto add_trip = [&](Flow weight, double waits_and_hop, double legs) {
      sums.delay += static_cast<double>(weight) * waits_and_hop;
      sums.late += counts_late && waits_and_hop + legs > view.on_time.deadline ? weight : 0;
    };
    const auto up = [&](std::size_t i) {
      return counts_late ? time_up(ways_[slots_[i]]->legs, order_[i]) : 0;
    };
    const auto down = [&](std::size_t i) {
      return counts_late ? time_down(ways_[slots_[i]]->legs, order_[i]) : 0;
    };
    for (int k = 0; k < p_; ++k) sums.delay += ways_[k]->legs[0];
    for (std::size_t i = 0; i < order_.size(); ++i) {
      const double wait = clusters_[slots_[i]]->wait;
      add_trip(view.trip_weights[order_[i]].collected, wait, up(i));
      add_trip(view.trip_weights[order_[i]].delivered, wait, down(i));
      for (std::size_t j = 0; j < order_.size(); ++j) {
        const Flow flow = i == j ? 0 : view.flows(order_[i], order_[j]);
        if (flow > 0)
          add_trip(flow, wait + hops_[slots_[i] * p_ + slots_[j]].time + clusters_[slots_[j]]->wait,
                   up(i) + down(j));
      }
    }
    return sums;
  }

  /// The hubs before `slot` have a way, and the others stand at their bounds.
  void choose_way(int slot, double between_hubs) {
    double cost = between_hubs;
    double time = 0;
    for (int k = 0; k < p_; ++k) {
      const double leave = ways_[k]->trips.access.up + clusters_[k]->wait;
      cost += ways_[k]->cost;
      time = std::max({time, ways_[k]->trips.access.within + 2 * clusters_[k]->wait,
                       ways_[k]->trips.local + clusters_[k]->wait});
      for (int l = 0; l < p_; ++l) {
        if (l != k)
          time = std::max(
              time, leave + hops_[k * p_ + l].time + (ways_[l]->trips.access.down + clusters_[l]->wait));
      }
    }
    const ProblemView& view = problem_.view();
    if (view.trip_limit.violation(time) > 0) return;
    const TripSums sums = times_each_node(view) ? trip_sums() : TripSums{};
    const Point point = search_.goals.counted({cost, 0, time_objective_of(view, time, sums)});
    if (promise_violation(view, sums.late) > 0 || stairs_.covers(point[kCost], point[kTime])) return;
    if (slot == p_) {
      Design design;
      for (int k = 0; k < p_; ++k) design.hubs.push_back(tables_[k]->hub_of(sets_[k], chosen_[k]));
      return stairs_.add({point[kCost], point[kTime], std::move(design)});
    }
    const std::vector<Way>& ways = clusters_[slot]->ways;
    for (chosen_[slot] = 0; chosen_[slot] < static_cast<int>(ways.size()); ++chosen_[slot]) {
      ways_[slot] = &ways[chosen_[slot]];
      choose_way(slot + 1, between_hubs);
    }
    ways_[slot] = &clusters_[slot]->bound;
  }

  const Search& search_;
  const Problem& problem_;
  std::vector<const ClusterTable*> tables_;  ///< One for each hub.
  std::vector<int> hubs_;
  Staircase& stairs_;
  int p_;
  std::vector<Arc> hops_;
  std::vector<Flow> lane_flows_;
  std::vector<int> order_;  ///< The hubs, and then the nodes that they serve.
  std::vector<int> slots_;  ///< The slot of each node's hub, in the order in which nodes are allocated.
  std::vector<NodeSet> sets_;
  std::vector<const Cluster*> clusters_;
  std::vector<const Way*> ways_;
  std::vector<int> chosen_;
};

}  // namespace

bool Staircase::covers(double cost, double time) const {
  const auto dearer =
      std::partition_point(steps_.begin(), steps_.end(), [&](const Step& step) { return step.cost <= cost; });
  return dearer != steps_.begin() && std::prev(dearer)->time <= time;
}

void Staircase::add(Step step) {
  std::erase_if(steps_, [&](const Step& old) { return step.cost <= old.cost && step.time <= old.time; });
  const auto dearer = std::partition_point(steps_.begin(), steps_.end(),
                                           [&](const Step& old) { return old.cost < step.cost; });
  steps_.insert(dearer, std::move(step));
}

void enumerate(const Search& search, const std::vector<ClusterTable>& tables, const Genes& hubs,
               Staircase& stairs) {
  Enumeration(search, tables, hubs, stairs).run();
}

}  // namespace hubfront::exact
