#include "support/plain_model.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace hubfront::testing {
namespace {

using Real = long double;

class PlainModel {
 public:
  PlainModel(const Instance& instance, Approximation approximation)
      : in_(instance),
        par_(instance.parameters),
        approximation_(approximation),
        n_(static_cast<int>(instance.nodes.size())),
        out_(n_),
        in_flow_(n_),
        mean_out_(n_),
        mean_in_(n_),
        hub_(n_, -1),
        up_(n_),
        down_(n_),
        wait_(n_) {
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < n_; ++j) {
        out_[i] += flow(i, j);
        in_flow_[j] += flow(i, j);
        mean_out_[i] += mean(in_.flow.at(i * n_ + j));
        mean_in_[j] += mean(in_.flow.at(i * n_ + j));
      }
      out_[i] += amount(in_.nodes[i].collect);
      in_flow_[i] += amount(in_.nodes[i].deliver);
      mean_out_[i] += mean(in_.nodes[i].collect);
      mean_in_[i] += mean(in_.nodes[i].deliver);
    }
  }

  Solution evaluate(const Design& design) {
    Real social = 0;
    for (const Hub& hub : design.hubs) {
      const int k = hub.node;
      const Node& node = in_.nodes[k];
      hub_[k] = k;
      feasible_ = feasible_ && node.candidate;
      const HubSize size = size_of(hub);
      cost_ += mean(node.hub_cost) + size.cost;
      social += par_.employment_weight * (mean(node.fixed_jobs) + size.jobs + mean(node.variable_jobs)) *
                    node.unemployment_rate +
                par_.development_weight * mean(node.economic_value) * (1 - node.regional_development);
      for (const int i : hub.direct) add_direct_link(k, i);
      for (const std::vector<int>& tour : hub.tours) add_tour(k, tour);
    }
    for (int i = 0; i < n_; ++i) {
      if (hub_[i] >= 0 && hub_[i] != i) add_assignment(i, hub_[i]);
    }
    for (const Hub& hub : design.hubs) {
      for (const Hub& other : design.hubs) add_lane(hub.node, other.node);
      const HubSize size = size_of(hub);
      add_queue(hub.node, size.queue ? size.queue : in_.nodes[hub.node].queue);
      add_sorting(hub.node, size.handling_cost);
      check_capacity(hub.node, in_.nodes[hub.node].capacity);
      check_capacity(hub.node, size.capacity);
      if (const auto most = in_.nodes[hub.node].max_routes)
        feasible_ = feasible_ && std::ssize(hub.direct) + std::ssize(hub.tours) <= *most;
    }
    Real longest = 0;
    Real weighted_time = 0;
    Real weight = 0;
    Real punctual = 0;
    const auto add_trip = [&](Real trip, Real trip_weight, bool counts) {
      longest = counts ? std::max(longest, trip) : longest;
      weighted_time += trip_weight * trip;
      weight += trip_weight;
      punctual += within(trip, par_.deadline.value_or(0)) ? trip_weight : 0;
    };
    const bool all_trips =
        par_.trips.value_or(paper_ ? CountedTrips::all : CountedTrips::served) == CountedTrips::all;
    std::vector<bool> sends(n_, all_trips);
    std::vector<bool> receives(n_, all_trips);
    for (int cell = 0; cell < n_ * n_; ++cell) {
      if (cell / n_ != cell % n_ && flow(cell / n_, cell % n_) > 0)
        sends[cell / n_] = receives[cell % n_] = true;
    }
    for (int i = 0; i < n_; ++i) {
      if (hub_[i] < 0) continue;  // A site that is left out.
      const Real collected = amount(in_.nodes[i].collect);
      const Real delivered = amount(in_.nodes[i].deliver);
      add_trip(up_[i] + wait_[hub_[i]], collected, collected > 0);
      add_trip(wait_[hub_[i]] + down_[i], delivered, delivered > 0);
      for (int j = 0; j < n_; ++j) {
        if (hub_[j] < 0 || i == j) continue;
        if (flow(i, j) > 0) use_arc(hub_[i], hub_[j]);
        if (is_missing(hub_[i], hub_[j])) continue;
        cost_ += par_.hub_discount * flow(i, j) * unit(hub_[i], hub_[j]);
        add_trip(up_[i] + wait_[hub_[i]] + par_.hub_time_factor * time(hub_[i], hub_[j]) + wait_[hub_[j]] +
                     down_[j],
                 flow(i, j), sends[i] && receives[j]);
      }
    }
    require(longest, par_.max_time);
    const auto if_deadline = [&](Real share) {
      return par_.deadline ? std::optional(static_cast<double>(share)) : std::nullopt;
    };
    if (uses_missing_arc_) return {design, {NAN, NAN, NAN}, false, {}, NAN, if_deadline(NAN)};
    const Real on_time = weight > 0 ? punctual / weight : 1;
    feasible_ = feasible_ && on_time >= par_.min_on_time.value_or(0) * (1 - 1e-9L);
    return {design,
            {static_cast<double>(cost_), static_cast<double>(social), static_cast<double>(longest)},
            feasible_,
            {},
            weight > 0 ? static_cast<double>(weighted_time / weight) : 0,
            if_deadline(on_time)};
  }

 private:
  [[nodiscard]] Real mean(const Fuzzy& x) const {
    const Real optimism = par_.optimism;
    return (1 - optimism) / 2 * x.low + x.mode / 2.0L + optimism / 2 * x.high;
  }
  [[nodiscard]] Real flow(int i, int j) const { return amount(in_.flow.at(i * n_ + j)); }

  [[nodiscard]] Real amount(const Fuzzy& x) const {
    const Real a = par_.confidence;
    if (approximation_ == Approximation::uam) return x.mode + (1 - a) * (x.high - x.mode);
    return approximation_ == Approximation::lam ? x.mode - a * (x.mode - x.low) : mean(x);
  }
  [[nodiscard]] Real time(int i, int j) const {
    const Fuzzy x = i == j ? Fuzzy() : in_.travel_time.at(i * n_ + j);
    const Real a = par_.confidence;
    if (approximation_ == Approximation::uam) return x.mode - (1 - a) * (x.mode - x.low);
    return approximation_ == Approximation::lam ? x.mode + (1 - a) * (x.high - x.mode) : mean(x);
  }
  [[nodiscard]] Real unit(int i, int j) const { return i == j ? 0 : mean(in_.unit_cost.at(i * n_ + j)); }
  [[nodiscard]] Real link(int i, int j) const { return i == j ? 0 : mean(in_.link_cost.at(i * n_ + j)); }
  [[nodiscard]] bool is_missing(int i, int j) const {
    return i != j && std::isinf(in_.unit_cost.at(i * n_ + j).mode + in_.link_cost.at(i * n_ + j).mode +
                                in_.travel_time.at(i * n_ + j).mode);
  }

  [[nodiscard]] HubSize size_of(const Hub& hub) const {
    return in_.hub_sizes.empty() ? HubSize() : in_.hub_sizes.at(hub.size.value());
  }

  void use_arc(int i, int j) { uses_missing_arc_ = uses_missing_arc_ || is_missing(i, j); }

  void add_assignment(int i, int k) {
    cost_ += in_.assignment_cost.at(i * n_ + k).mode;
    if (const auto& hubs = in_.nodes[i].served_by) feasible_ = feasible_ && std::ranges::count(*hubs, k) > 0;
  }

  static bool within(Real value, double limit) { return value <= limit * (1 + 1e-9L); }
  void require(Real value, const std::optional<double>& limit) {
    feasible_ = feasible_ && (!limit || within(value, *limit));
  }

  /// A capacity of 0 stands for no limit.
  [[nodiscard]] std::vector<VehicleType> fleet() const {
    if (!in_.fleet.empty()) return in_.fleet;
    return {{"", par_.vehicle_capacity.value_or(0), par_.vehicle_cost, 1}};
  }

  static Real hire(const std::vector<VehicleType>& types, Real load, Real links) {
    Real least = HUGE_VALL;
    for (const VehicleType& type : types) {
      const Real vehicles =
          type.capacity > 0 ? std::max(1.0L, std::ceil(load / (type.capacity * (1 + 1e-9L)))) : 1;
      least = std::min(least, vehicles * (type.cost + type.link_factor * links));
    }
    return least;
  }

  void add_lane(int k, int l) {
    const HubLinks kind = par_.hub_links.value_or(paper_ ? HubLinks::link : HubLinks::vehicles);
    if (kind == HubLinks::link && !is_missing(k, l)) cost_ += link(k, l) / 2;
    if (kind != HubLinks::vehicles || k == l) return;
    Real load = 0;
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; hub_[i] == k && j < n_; ++j) load += hub_[j] == l ? flow(i, j) : 0;
    }
    if (load > 0) cost_ += hire(in_.linehaul.empty() ? fleet() : in_.linehaul, load, link(k, l));
  }

  void add_tour_vehicle(Real load, Real links) {
    std::vector<VehicleType> types = fleet();
    const double largest = std::ranges::max(types, {}, &VehicleType::capacity).capacity;
    const bool fits = largest == 0 || within(load, largest);
    feasible_ = feasible_ && fits && par_.vehicle_capacity != 0;
    std::erase_if(types, [&](const VehicleType& type) {
      return type.capacity < largest && !within(load, type.capacity);
    });
    cost_ += hire(types, 0, links);
  }

  void add_direct_link(int k, int i) {
    cost_ += collection_ * mean_out_[i] * unit(i, k) + distribution_ * mean_in_[i] * unit(k, i);
    tie(i, k);
    use_arc(i, k);
    use_arc(k, i);
    if (par_.direct_links.value_or(paper_ ? DirectLinks::link : DirectLinks::vehicles) == DirectLinks::link) {
      cost_ += link(i, k);
      return;
    }
    const Real load = distribution_ > 0 || together_ ? std::max(out_[i], in_flow_[i]) : out_[i];
    cost_ += hire(fleet(), load, link(k, i) + link(i, k));
    require(time(k, i) + in_.nodes[i].stop_time + time(i, k), par_.max_tour_time);
  }

  void check_capacity(int k, const std::optional<double>& capacity) {
    Real collected = 0;
    Real delivered = 0;
    for (int i = 0; i < n_; ++i) {
      if (hub_[i] == k) collected += out_[i];
      if (hub_[i] == k) delivered += in_flow_[i];
    }
    const CapacityCounts counts =
        par_.capacity_counts.value_or(paper_ ? CapacityCounts::collected : CapacityCounts::each);
    if (counts == CapacityCounts::both) return require(collected + delivered, capacity);
    if (counts != CapacityCounts::delivered) require(collected, capacity);
    if (counts != CapacityCounts::collected) require(delivered, capacity);
  }

  void tie(int i, int k) {
    hub_[i] = k;
    up_[i] = time(i, k);
    down_[i] = time(k, i);
  }

  void add_tour(int k, const std::vector<int>& tour) {
    std::vector<int> path{k};
    path.insert(path.end(), tour.begin(), tour.end());
    path.push_back(k);
    const std::size_t stops = tour.size();
    require(stops, par_.max_stops);
    Real duration = 0;
    for (std::size_t arc = 0; arc <= stops; ++arc) duration += time(path[arc], path[arc + 1]);
    for (const int stop : tour) duration += in_.nodes[stop].stop_time;
    require(duration, par_.max_tour_time);
    Real load = 0;
    Real links = 0;
    for (std::size_t arc = 0; arc <= stops; ++arc) {
      Real picked = 0;
      Real to_drop = 0;
      for (std::size_t s = 1; s <= stops; ++s)
        (s <= arc ? picked : to_drop) += s <= arc ? out_[path[s]] : in_flow_[path[s]];
      cost_ += par_.tour_discount * unit(path[arc], path[arc + 1]) *
               (collection_ * picked + distribution_ * to_drop);
      links += link(path[arc], path[arc + 1]);
      use_arc(path[arc], path[arc + 1]);
      load = std::max(load, together_ ? picked + to_drop : std::max(picked, distribution_ > 0 ? to_drop : 0));
    }
    add_tour_vehicle(load, links);
    for (std::size_t s = 1; s <= stops; ++s) {
      tie(path[s], k);
      if (par_.tour_time == TourTime::direct) {
        use_arc(path[s], k);
        use_arc(k, path[s]);
        continue;
      }
      up_[path[s]] = down_[path[s]] = 0;
      for (std::size_t arc = 0; arc <= stops; ++arc)
        (arc < s ? down_ : up_)[path[s]] += time(path[arc], path[arc + 1]);
      for (std::size_t other = 1; other <= stops; ++other) {
        if (other != s) (other < s ? down_ : up_)[path[s]] += in_.nodes[path[other]].stop_time;
      }
    }
  }

  void add_sorting(int k, double further_handling) {
    wait_[k] += in_.nodes[k].sort_time;
    for (int i = 0; i < n_; ++i)
      cost_ += hub_[i] == k ? (in_.nodes[k].handling_cost + further_handling) * (out_[i] + in_flow_[i]) : 0;
  }

  void add_queue(int k, const std::optional<Queue>& queue) {
    if (!queue) return;
    Real load = 0;
    for (int i = 0; i < n_; ++i) load += hub_[i] == k ? out_[i] + in_flow_[i] : 0;
    const PlainQueue result = plain_queue(*queue, par_.arrivals_per_flow * load);
    wait_[k] = result.time;
    feasible_ = feasible_ && within(result.blocking, par_.max_blocking.value_or(1));
  }

  const Instance& in_;
  const Parameters& par_;
  const bool paper_ = par_.rules == Rules::paper;
  const Real collection_ = par_.collection.value_or(paper_ ? 2 : 1);
  const Real distribution_ = par_.distribution.value_or(paper_ ? 0 : 1);
  const bool together_ =
      par_.tour_load.value_or(paper_ ? TourLoad::apart : TourLoad::together) == TourLoad::together;
  Approximation approximation_;
  int n_;
  std::vector<Real> out_, in_flow_, mean_out_, mean_in_;
  std::vector<int> hub_;
  std::vector<Real> up_, down_, wait_;
  Real cost_ = 0;
  bool feasible_ = true;
  bool uses_missing_arc_ = false;
};

}  // namespace

PlainQueue plain_queue(const Queue& queue, long double arrivals) {
  const Real service = 1.0L / queue.service_rate;
  if (arrivals == 0) return {service, 0};
  Real weight = 1;
  Real admitted = 0;
  Real waiting = 0;
  for (int m = 1; m <= queue.capacity; ++m) {
    admitted += weight;
    weight *= arrivals * service / std::min(m, queue.servers);
    waiting += std::max(m - queue.servers, 0) * weight;
    if (weight < 1e1000L) continue;
    for (Real* sum : {&admitted, &waiting, &weight}) *sum /= 1e1000L;
  }
  return {waiting / (arrivals * admitted) + service, weight / (admitted + weight)};
}

Solution plain_evaluate(const Instance& instance, Approximation approximation, const Design& design) {
  return PlainModel(instance, approximation).evaluate(design);
}

}  // namespace hubfront::testing
