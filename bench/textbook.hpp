// The evaluator that a first course would write: double loops over all O-D pairs, and the queue state by
// state. It is the baseline of the throughput benchmark, so it reads the same flat input and allocates
// nothing. It has the paper's model, without the optional rules.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "engine/tables/problem.hpp"

namespace hubfront::bench {

class Textbook {
 public:
  explicit Textbook(const Problem& problem)
      : view_(problem.view()),
        n_(problem.nodes()),
        flow_unit_(problem.flow_unit()),
        hub_of_(n_),
        up_(n_),
        down_(n_),
        load_(n_),
        wait_(n_) {
    if (view_.has_sites) throw std::runtime_error("the textbook evaluator cannot leave out sites");
    for (int cell = 0; cell < n_ * n_; ++cell) {
      const Flow units = view_.flows(cell / n_, cell % n_);
      flow_.push_back(static_cast<double>(units) * flow_unit_);
      unit_cost_.push_back(view_.arcs(cell / n_, cell % n_).unit_cost);
      link_cost_.push_back(view_.arcs(cell / n_, cell % n_).link_cost);
      time_.push_back(view_.arcs(cell / n_, cell % n_).time);
    }
  }

  /// Any positive violation means infeasible.
  Score score(const Gene* genes) {
    Score score{0, 0, 0, 0};
    hubs_.clear();
    for (int q = 0; q < n_;) {
      int count = 1;
      while (q + count < n_ && !is_flagged(genes[q + count])) ++count;
      if (is_hub(genes[q])) {
        hubs_.push_back(node_of(genes[q]));
        load_[hubs_.back()] = 0;
      }
      add_route(hubs_.back(), genes + q, count, score);
      q += count;
    }
    for (const int k : hubs_) {
      const HubSite& site = view_.hub_sites[k];
      score.cost += site.cost;
      score.social += site.social;
      score.violation +=
          site.rule_violation > 0 || load_[k] > static_cast<double>(site.limits.of<BlockingRule>()) ? 1 : 0;
      wait_[k] = time_at_hub(site.station, load_[k] * view_.arrival_rate);
      for (const int l : hubs_) score.cost += link_cost_[k * n_ + l] / 2;
    }
    double between = 0;
    double longest = 0;
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < n_; ++j) {
        const int k = hub_of_[i];
        const int l = hub_of_[j];
        between += flow_[i * n_ + j] * unit_cost_[k * n_ + l];
        if (i != j) longest = std::max(longest, up_[i] + wait_[k] + time_[k * n_ + l] + wait_[l] + down_[j]);
      }
    }
    return {score.cost + view_.hub_links.flow_rate / flow_unit_ * between, score.social, longest,
            score.violation};
  }

 private:
  void add_route(int hub, const Gene* stops, int count, Score& score) {
    double to_drop = 0;
    for (int t = 0; t < count; ++t) {
      const int i = node_of(stops[t]);
      hub_of_[i] = hub;
      up_[i] = time_[i * n_ + hub];
      down_[i] = time_[hub * n_ + i];
      load_[hub] += static_cast<double>(view_.customers[i].throughput.load);
      to_drop += view_.customers[i].in;
    }
    if (count == 1) {
      const int i = node_of(stops[0]);
      score.cost += view_.customers[i].direct_out * unit_cost_[i * n_ + hub] +
                    view_.customers[i].direct_in * unit_cost_[hub * n_ + i] + link_cost_[i * n_ + hub];
      return;
    }
    const double delivered = to_drop;
    double picked = 0;
    double clock = 0;
    for (int t = 0, from = hub; t <= count; ++t) {
      const int to = t < count ? node_of(stops[t]) : hub;
      score.cost += unit_cost_[from * n_ + to] * (view_.route_prices.collect_rate * picked +
                                                  view_.route_prices.deliver_rate * to_drop) +
                    link_cost_[from * n_ + to];
      clock += time_[from * n_ + to];
      if (t == count) break;
      if (!view_.direct_tour_time) down_[to] = clock;
      picked += view_.customers[to].out;
      to_drop -= view_.customers[to].in;
      from = to;
    }
    for (int t = 0; t < count && !view_.direct_tour_time; ++t)
      up_[node_of(stops[t])] = clock - down_[node_of(stops[t])];
    score.violation +=
        picked > vehicle_capacity(view_) || (view_.counts_deliveries && delivered > vehicle_capacity(view_))
            ? 1
            : 0;
  }

  static double time_at_hub(const Station<double>& station, double arrivals) {
    if (station.servers == 0) return 0;
    if (arrivals == 0) return station.service_time;
    double weight = 1;
    double admitted = 0;
    double waiting = 0;
    for (int m = 1; m <= static_cast<int>(station.servers + station.room); ++m) {
      admitted += weight;
      weight *= arrivals * station.service_time / std::min<double>(m, station.servers);
      waiting += std::max(m - station.servers, 0.0) * weight;
    }
    return waiting / (arrivals * admitted) + station.service_time;
  }

  ProblemView view_;
  int n_;
  double flow_unit_;
  std::vector<double> flow_;
  std::vector<double> unit_cost_;
  std::vector<double> link_cost_;
  std::vector<double> time_;
  std::vector<int> hubs_;
  std::vector<int> hub_of_;
  std::vector<double> up_;
  std::vector<double> down_;
  std::vector<double> load_;
  std::vector<double> wait_;
};

}  // namespace hubfront::bench
