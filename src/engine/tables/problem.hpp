// An instance under one approximation, as the tables from which designs are scored.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "engine/tables/pair_tables.hpp"
#include "engine/tables/view.hpp"
#include "hubfront/instance.hpp"

namespace hubfront {

/// A view of some types of vehicle, which is valid while they stay where they are.
template <class Real>
Fleet<Real> fleet_of(const std::vector<Vehicle<Real>>& types) {
  Fleet<Real> fleet{types.data(), static_cast<int>(types.size()), 0};
  for (const Vehicle<Real>& type : types) fleet.largest = std::max(fleet.largest, type.capacity);
  return fleet;
}

/// Which hubs get a fitting size in place of the one that they have. A hub without a size always gets one.
enum class Refit { none, overloaded, all };

/// Whether a problem stores a cell for each pair of nodes, or computes its arcs and lists its flows. Only an
/// instance that has_short_form can do the second. Both give every design the same score.
enum class Tables {
  by_size,  ///< They are computed above kMostStoredNodes nodes.
  stored,
  computed
};

class Problem {
 public:
  /// The instance must be well formed, and have a deadline if the measure is the share on time.
  Problem(const Instance& instance, Approximation approximation, TimeMeasure measure = TimeMeasure::longest,
          Tables tables = Tables::by_size);
  /// For designs with other numbers of hubs than the instance asks for.
  Problem(const Instance& instance, Approximation approximation, int least, int most,
          Tables tables = Tables::by_size);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;
  virtual ~Problem() = default;

  [[nodiscard]] const ProblemView& view() const { return view_; }
  [[nodiscard]] int nodes() const { return view_.nodes; }
  [[nodiscard]] int least_hubs() const { return view_.least_hubs; }
  [[nodiscard]] int most_hubs() const { return view_.most_hubs; }
  /// For estimates: the middle of that range. A very wide range only says that the number is free, and good
  /// designs then have few hubs, so this stays near its lower end.
  [[nodiscard]] double typical_hubs() const {
    return std::min((view_.least_hubs + view_.most_hubs) / 2.0, 2.0 * view_.least_hubs + 10);
  }
  /// Whether a node is only a site, which a design has as a hub or leaves out.
  [[nodiscard]] bool is_site_only(int node) const { return site_only_[node]; }
  /// All the other nodes.
  [[nodiscard]] const std::vector<int>& ordinary_nodes() const { return ordinary_nodes_; }
  [[nodiscard]] Arc arc(int from, int to) const { return view_.arcs(from, to); }
  /// The greatest value that any arc has in one member. Where arcs are computed, it is at least half of that.
  [[nodiscard]] double largest(double Arc::*member) const { return largest_.*member; }
  /// Orders arcs from near to far: by unit cost, and where that is equal by link cost.
  [[nodiscard]] std::pair<double, double> distance(int from, int to) const {
    return {arc(from, to).unit_cost, arc(from, to).link_cost};
  }
  /// The flow that one unit of the grid stands for.
  [[nodiscard]] double flow_unit() const { return flow_unit_; }
  [[nodiscard]] const Throughput& total() const { return total_; }
  /// The part of the total load that is not collected or delivered locally, and so may pass between hubs.
  [[nodiscard]] Flow paired_load() const { return paired_load_; }
  /// The same as a share of the total load.
  [[nodiscard]] double paired_share() const {
    return static_cast<double>(paired_load_) / static_cast<double>(std::max<Flow>(total_.load, 1));
  }
  /// The sums of the weights of all nodes' trips.
  [[nodiscard]] const TripWeights<Flow>& total_trips() const { return total_trips_; }
  /// Whether any two nodes may share a tour, to judge by its load and its number of stops.
  [[nodiscard]] bool has_tours() const { return has_tours_; }
  [[nodiscard]] bool has_deadline() const { return has_deadline_; }

  [[nodiscard]] bool has_assignment_costs() const { return pairs_.has_assignment_costs(); }
  /// Whether any node pays for handling as a hub.
  [[nodiscard]] bool has_handling_costs() const {
    return std::ranges::any_of(hub_sites_, [](const HubSite& site) { return site.handling_rate > 0; });
  }
  /// The types of truck between hubs, even if they cost nothing. There are none unless `hub_links` is
  /// `vehicles`.
  [[nodiscard]] Fleet<double> linehaul() const { return fleet_of(linehaul_); }
  /// Time and blocking at a hub with this load; see site_of. The time includes sorting.
  [[nodiscard]] Waiting<double> waiting(int site_index, Flow load) const;

  /// The indices in ProblemView::hub_sites of a node in each size that it can have.
  [[nodiscard]] std::vector<int> sites_at(int node) const {
    std::vector<int> sites;
    for (int size = std::min(view_.hub_sizes, 1); size <= view_.hub_sizes; ++size)
      sites.push_back(site_of(view_, hub_gene(node, size)));
    return sites;
  }

  /// The gene of a hub with the cheapest size that keeps its limits, or else with that of greatest capacity.
  [[nodiscard]] Gene fitted_hub(int node, const Throughput& brought) const;

  /// Gives the hubs of a well-formed row such sizes, if the problem has sizes.
  void fit_sizes(std::span<Gene> row, Refit refit = Refit::none) const;

  /// The flow that a hub with this throughput sets against its capacity.
  [[nodiscard]] double handled(const Throughput& brought) const {
    return HubCapacityRule::handled_flow(counts_each_, flow_unit_, brought.with_routes(0));
  }
  /// For the rules of a hub. The instance must be the one that the problem was built from.
  [[nodiscard]] HubRuleInput hub_rule_input(const Instance& instance) const {
    return {instance, flow_unit_, view_.arrival_rate, total_.with_routes(view_.nodes)};
  }

 protected:
  ProblemView view_{};

 private:
  void read_flows(const Instance& instance, Approximation approximation, bool is_stored);
  void read_trips(const Instance& instance);
  [[nodiscard]] bool any_two_fit_a_vehicle() const;
  void read_hub_sites(const Instance& instance);
  void read_vehicles(const Instance& instance);
  void read_hub_links(const Instance& instance);

  double flow_unit_ = 1;
  Throughput total_{0, 0};
  Flow paired_load_ = 0;
  TripWeights<Flow> total_trips_{};
  int largest_size_ = 0;  ///< The number in a gene of the size of greatest capacity.
  bool has_deadline_ = false;
  bool has_tours_ = false;
  bool counts_each_ = false;  ///< Whether capacity_counts is `each`, even if no capacity can bind.
  std::vector<bool> site_only_;
  std::vector<int> ordinary_nodes_;
  Arc largest_{};
  PairTables pairs_;
  std::vector<Customer> customers_;
  std::vector<TripEnds<float>> trip_ends_;
  std::vector<TripWeights<Flow>> trip_weights_;
  std::vector<HubSite> hub_sites_;
  std::vector<Vehicle<double>> fleet_;
  std::vector<Vehicle<double>> linehaul_;
};

}  // namespace hubfront
