#include "analysis/infeasibility.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include "analysis/blocking.hpp"
#include "analysis/missing_arcs.hpp"
#include "analysis/reasons.hpp"
#include "engine/score/route.hpp"
#include "model/hub_sizes.hpp"
#include "model/keys.hpp"
#include "model/rules.hpp"
#include "model/units.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

using Proof = std::optional<std::string>;

/// A bound proves nothing unless it passes its limit by more than rounding could.
constexpr double kSafeMargin = 1 + 1e-12;

/// The least travel time from a node to each other, or to it if `inbound`, by way of any nodes (Dijkstra's
/// algorithm). A time above `limit` may be too long.
std::vector<double> quickest_ways(const Problem& problem, int source, bool inbound, double limit) {
  std::vector<double> times(problem.nodes(), kInfinity);
  if (is_large(problem.view())) {
    // No way round is shorter than the line. Rounding down could make one so, and then nothing is known.
    const Rounding rounding = problem.view().arcs.metric.rounding;
    const bool is_metric = rounding == Rounding::none || rounding == Rounding::up;
    for (int node = 0; node < problem.nodes(); ++node)
      times[node] = is_metric ? problem.arc(source, node).time : 0;
    return times;
  }
  std::vector<char> settled(problem.nodes());
  times[source] = 0;
  for (int node = source; node >= 0 && times[node] <= limit;) {
    settled[node] = 1;
    int next = -1;
    for (int other = 0; other < problem.nodes(); ++other) {
      if (settled[other] != 0) continue;
      times[other] = std::min(
          times[other], times[node] + (inbound ? problem.arc(other, node) : problem.arc(node, other)).time);
      if (next < 0 || times[other] < times[next]) next = other;
    }
    node = next;
  }
  return times;
}

class Bounds {
 public:
  Bounds(const Instance& instance, const Problem& problem, const AllowedHubs& allowed)
      : instance_(instance),
        problem_(problem),
        view_(problem.view()),
        allowed_(allowed),
        candidates_(allowed.forced) {
    candidates_.insert(candidates_.end(), allowed.optional.begin(), allowed.optional.end());
  }

  /// A node that must be a hub is over a limit with its own flow alone.
  [[nodiscard]] Proof overloaded_hub() const {
    for (const int hub : candidates_) {
      const Throughput& own = view_.customers[hub].throughput;
      const HubSite& site = view_.hub_sites[hub];
      if (site.can_take(own.with_routes(0))) continue;
      const char* cause =
          allowed_.is_forced[hub] ? "it must be a hub" : "too few other candidates stay within their limits";
      if (own.load > site.limits.of<BlockingRule>()) {
        return fmt::format("{} binds: {} blocks {:.3g} of its own flow alone, and {}{}", blocking_limit(),
                           label(hub), problem_.waiting(hub, own.load).blocking, cause, cure());
      }
      return fmt::format("capacity binds: {} {} {} of its own flow alone, over its capacity {}, and {}",
                         label(hub), capacity_verb(capacity_counts_of(instance_.parameters)),
                         flow_text(problem_.handled(own)), greatest_capacity(hub), cause);
    }
    return {};
  }

  [[nodiscard]] Proof too_little_room() const {
    const auto best_share = [&](int rule) {
      return capacity_share(problem_, roomiest_hubs(problem_, allowed_, rule), rule);
    };
    if (const double share = best_share(HubRules::index_of<BlockingRule>()); share * kSafeMargin < 1) {
      return fmt::format("{} binds: within it, the best {} can take only {:.4g}% of the load{}",
                         blocking_limit(), counted(allowed_.most, "hub"), 100 * share, cure());
    }
    if (const double share = best_share(HubRules::index_of<HubCapacityRule>()); share * kSafeMargin < 1) {
      const double total = amount(problem_.total().handled);
      return fmt::format(
          "capacity binds: the largest {} can handle {}, and the flow is {}; add hubs or capacity",
          counted(allowed_.most, "hub"), flow_text(share * total), flow_text(total));
    }
    return {};
  }

  /// Each node is at one hub, which must take all its flow.
  [[nodiscard]] Proof too_heavy_node() const {
    for (const int node : problem_.ordinary_nodes()) {
      const Throughput& own = view_.customers[node].throughput;
      const auto takes_it = [&](int hub) {
        return view_.hub_sites[hub].can_take((view_.customers[hub].throughput + own).with_routes(0));
      };
      if (allowed_.allows(node) || std::ranges::any_of(candidates_, takes_it)) continue;
      const std::string limits =
          !view_.hub_rules.has<BlockingRule>()
              ? "capacity binds"
              : blocking_limit() + (view_.hub_rules.has<HubCapacityRule>() ? " and capacity bind" : " binds");
      return fmt::format("{}: no candidate has room for the flow of {}, which sends {} and receives {}{}",
                         limits, label(node), flow_text(view_.customers[node].out),
                         flow_text(view_.customers[node].in), cure());
    }
    return {};
  }

  [[nodiscard]] Proof cut_off() const { return cut_off_places(instance_, problem_, allowed_); }

  [[nodiscard]] Proof no_listed_hub() const {
    for (const int node : problem_.ordinary_nodes()) {
      const std::optional<std::vector<int>>& served_by = instance_.nodes[node].served_by;
      if (!served_by || allowed_.allows(node) ||
          std::ranges::any_of(*served_by, [&](int hub) { return allowed_.allows(hub); }))
        continue;
      return fmt::format("served_by binds: neither {} nor any node of its list can be a hub", label(node));
    }
    return {};
  }

  /// A node that no vehicle can reach and leave within a shift must be a hub itself.
  [[nodiscard]] Proof too_far_for_a_shift() const {
    if (shift_.least_stops != kEveryRoute) return {};
    const std::string limit = fmt::format("max_tour_time {}", instance_.parameters.max_tour_time.value_or(0));
    std::vector<std::string> lone_hubs;
    constexpr int kMostFalseAlarms = 16;  // Each takes O(n²).
    int false_alarms = 0;
    for (const int node : problem_.ordinary_nodes()) {
      const auto round_trip = [&](int hub) {
        return hub == node ? kInfinity : round_trip_time(view_, hub, node);
      };
      const auto is_near = [&](int hub) { return round_trip(hub) <= shift_.limit.most; };
      if (allowed_.is_forced[node] || std::ranges::any_of(candidates_, is_near)) continue;
      const int nearest = std::ranges::min(candidates_, {}, round_trip);
      if (tour_may_reach(node)) {
        if (++false_alarms == kMostFalseAlarms) break;
        continue;
      }
      if (!allowed_.allows(node)) {
        const char* sites = allowed_.optional.empty() ? "hub" : "candidate";
        if (is_missing(view_, nearest, node) || is_missing(view_, node, nearest))
          return fmt::format("{} binds: {} is too far from every {}", limit, label(node), sites);
        return fmt::format(
            "{} binds: {} is too far from every {}; the shortest round trip, from {}, takes {}", limit,
            label(node), sites, label(nearest), time_text(round_trip(nearest)));
      }
      lone_hubs.push_back(label(node));
      if (std::ssize(lone_hubs) + std::ssize(allowed_.forced) > allowed_.most) {
        return fmt::format(
            "{} binds: {}{} must be a hub, as it is too far from every other candidate, but there can be "
            "only {}{}",
            limit, lone_hubs.size() > 1 ? "each of " : "", fmt::join(lone_hubs, ", "),
            counted(allowed_.most, "hub"),
            allowed_.forced.empty() ? "" : fmt::format(", with {} open already", allowed_.forced.size()));
      }
    }
    return {};
  }

  /// No trip is quicker than the quickest way between its ends, with two waits at hubs.
  [[nodiscard]] Proof too_far_apart() const {
    if (!view_.trip_limit.applies) return {};
    double waits = kInfinity;
    for (const int hub : candidates_) {
      for (const int site : problem_.sites_at(hub))
        waits = std::min(waits, 2 * problem_.waiting(site, 0).time);
    }
    const std::vector<int>& nodes = problem_.ordinary_nodes();
    const TripEnds<float>* ends = view_.trip_ends;
    // The node that is farthest from any node is likely to be at one end of the longest way.
    int origin = std::ranges::max(nodes, {}, [&](int node) { return ends[node].origin; });
    for (int sweep = 0; sweep < 3 && ends[origin].origin == 0; ++sweep) {
      const std::vector<double> times = quickest_ways(problem_, origin, false, kInfinity);
      const int farthest = std::ranges::max(nodes, {}, [&](int node) {
        return node == origin ? kNoTrip : times[node] + ends[node].destination;
      });
      const double least = std::min(1.0, view_.hub_links.time_factor) * times[farthest] + waits;
      // A trip without flow does not count if its hubs lack their arc.
      const bool counts = !view_.missing_arcs.exists() || view_.flows(origin, farthest) > 0;
      if (counts && ends[farthest].destination == 0 && farthest != origin &&
          least > view_.trip_limit.most * kSafeMargin) {
        return fmt::format("max_time {} binds: the trip from {} to {} takes at least {}",
                           instance_.parameters.max_time.value_or(0), label(origin), label(farthest),
                           time_text(least));
      }
      origin = farthest;
    }
    return {};
  }

 private:
  /// Travel times need not obey the triangle inequality, so a tour may be quicker than a round trip.
  [[nodiscard]] bool tour_may_reach(int node) const {
    if (!problem_.has_tours()) return false;
    const double driving = shift_.limit.most * kSafeMargin - view_.customers[node].stop_time;
    const std::vector<double> there = quickest_ways(problem_, node, true, driving);
    const std::vector<double> back = quickest_ways(problem_, node, false, driving);
    return std::ranges::any_of(candidates_,
                               [&](int hub) { return hub != node && there[hub] + back[hub] <= driving; });
  }

  [[nodiscard]] double greatest_capacity(int hub) const {
    double greatest = instance_.hub_sizes.empty() ? instance_.nodes[hub].capacity.value_or(0) : 0;
    for (int size = 0; size < view_.hub_sizes; ++size)
      greatest = std::max(greatest, sized_node(instance_, hub, size).capacity.value_or(0));
    return greatest;
  }

  [[nodiscard]] std::string cure() const {
    const std::string sentence = blocking_cure(instance_, problem_, allowed_);
    return sentence.empty() ? "" : ". " + sentence;
  }
  [[nodiscard]] std::string label(int node) const { return node_label(instance_, node); }
  [[nodiscard]] double amount(Flow flow) const { return static_cast<double>(flow) * problem_.flow_unit(); }
  [[nodiscard]] std::string flow_text(double flow) const {
    return with_unit(readable(flow, 7), instance_.units.flow);
  }
  [[nodiscard]] std::string time_text(double time) const {
    return with_unit(readable(time), instance_.units.time);
  }
  [[nodiscard]] std::string blocking_limit() const {
    return fmt::format("max_blocking {}", instance_.parameters.max_blocking.value_or(1));
  }

  const Instance& instance_;
  const Problem& problem_;
  const ProblemView& view_;
  const RouteLimit<double>& shift_ = view_.route_limits.of<ShiftRule>();
  const AllowedHubs& allowed_;
  std::vector<int> candidates_;  ///< The nodes that may be hubs.
};

}  // namespace

Proof proven_infeasible(const Instance& instance, const Problem& problem, const AllowedHubs& allowed) {
  const Bounds bounds(instance, problem, allowed);
  for (const auto bound :
       {&Bounds::cut_off, &Bounds::no_listed_hub, &Bounds::overloaded_hub, &Bounds::too_little_room,
        &Bounds::too_heavy_node, &Bounds::too_far_for_a_shift, &Bounds::too_far_apart}) {
    if (Proof proof = (bounds.*bound)()) return proof;
  }
  return {};
}

}  // namespace hubfront
