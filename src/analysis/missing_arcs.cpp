#include "analysis/missing_arcs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>

#include "analysis/ties.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// For each node, the nodes to which some chain of arcs leads (Warshall's algorithm).
using Reach = std::vector<std::bitset<kMaxMatrixNodes>>;

Reach reach_by_chains(const ProblemView& problem) {
  Reach reach(problem.nodes);
  for (int from = 0; from < problem.nodes; ++from) {
    for (int to = 0; to < problem.nodes; ++to) reach[from][to] = !is_missing(problem, from, to);
  }
  for (int via = 0; via < problem.nodes; ++via) {
    for (auto& row : reach) {
      if (row[via]) row |= reach[via];
    }
  }
  return reach;
}

/// For each node, the lowest node to which it can go and from which it can come back.
std::vector<int> regions_of(const Reach& reach) {
  std::vector<int> regions(reach.size());
  for (std::size_t node = 0; node < reach.size(); ++node) {
    while (!reach[node][regions[node]] || !reach[regions[node]][node]) ++regions[node];
  }
  return regions;
}

Flow flow_between(const ProblemView& problem, const Hub& from, const Hub& to) {
  Flow flow = 0;
  for_each_node(from, [&](int i) { for_each_node(to, [&](int j) { flow += problem.flows(i, j); }); });
  return flow;
}

}  // namespace

std::vector<std::string> missing_arcs_used(const Instance& instance, const Problem& problem,
                                           const Design& design) {
  const ProblemView& view = problem.view();
  std::vector<std::string> lines;
  if (!view.missing_arcs.exists()) return lines;
  const auto need = [&](const char* user, int hub, int from, int to) {
    if (!is_missing(view, from, to)) return;
    lines.push_back(fmt::format("{} hub {} needs the arc from {} to {}, which does not exist", user,
                                node_label(instance, hub), node_label(instance, from),
                                node_label(instance, to)));
  };
  for (const Hub& hub : design.hubs) {
    const auto need_link = [&](const char* user, int node) {
      need(user, hub.node, hub.node, node);
      need(user, hub.node, node, hub.node);
    };
    for (const int node : hub.direct) need_link("a direct link of", node);
    for (const std::vector<int>& tour : hub.tours) {
      for (std::size_t leg = 0; leg <= tour.size(); ++leg)
        need("a tour of", hub.node, leg == 0 ? hub.node : tour[leg - 1],
             leg == tour.size() ? hub.node : tour[leg]);
      for (std::size_t t = 0; view.direct_tour_time && t < tour.size(); ++t)
        need_link("under tour_time direct, a stop of", tour[t]);
    }
    for (const Hub& other : design.hubs) {
      if (is_missing(view, hub.node, other.node) && flow_between(view, hub, other) > 0)
        need("the flow from", hub.node, hub.node, other.node);
    }
  }
  return lines;
}

std::optional<std::string> cut_off_places(const Instance& instance, const Problem& problem,
                                          const AllowedHubs& allowed) {
  const ProblemView& view = problem.view();
  if (!view.missing_arcs.exists()) return std::nullopt;
  const Reach reach = reach_by_chains(view);
  const std::vector<int> regions = regions_of(reach);
  const auto label = [&](int node) { return node_label(instance, node); };
  const auto region_size = [&](int node) { return std::ranges::count(regions, regions[node]); };
  std::vector<bool> has_candidate(view.nodes);
  std::vector<int> first_places;  // One for each region that needs a hub.
  for (int from = 0; from < view.nodes; ++from) {
    if (allowed.allows(from)) has_candidate[regions[from]] = true;
    for (int to = 0; to < view.nodes; ++to) {
      if (reach[from][to] || view.flows(from, to) == 0) continue;
      return fmt::format("{} is cut off: flow goes from {} to {}, and no chain of arcs does",
                         label(region_size(from) <= region_size(to) ? from : to), label(from), label(to));
    }
  }
  std::vector<bool> counted_already(view.nodes);
  for (const int node : problem.ordinary_nodes()) {
    if (!has_candidate[regions[node]])
      return fmt::format("{} is cut off: no chain of arcs leads there from a candidate and back",
                         label(node));
    if (!counted_already[regions[node]]) first_places.push_back(node);
    counted_already[regions[node]] = true;
  }
  if (std::ssize(first_places) <= allowed.most) return std::nullopt;
  return fmt::format(
      "{} is cut off: missing arcs part the places into {} regions, each of which needs a hub, and there can "
      "be only {}",
      label(std::ranges::min(first_places, {}, region_size)), first_places.size(),
      counted(allowed.most, "hub"));
}

}  // namespace hubfront
