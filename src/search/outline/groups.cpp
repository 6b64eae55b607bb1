#include "search/outline/groups.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "engine/score/route.hpp"
#include "search/outline/tuning.hpp"

namespace hubfront {
namespace {

constexpr std::array kAxes{&Position::x, &Position::y, &Position::z};

std::size_t group_count(const Problem& problem) {
  return static_cast<std::size_t>(
      std::clamp(tuning::kGroupsPerHub * problem.typical_hubs(), tuning::kLeastGroups, tuning::kMostGroups));
}

/// Some places, with what decides whether and where they are split.
struct Cluster {
  Cluster(const Problem& problem, std::vector<int> members) : places(std::move(members)) {
    const Position* positions = problem.view().arcs.metric.positions;
    for (const int place : places) {
      // Half of all weight goes by the load, and half by the number of stops.
      const double load = static_cast<double>(problem.view().customers[place].throughput.load) /
                          static_cast<double>(std::max<Flow>(problem.total().load, 1));
      const double own = (load + 1.0 / problem.nodes()) / 2;
      weight += own;
      for (const auto axis : kAxes) mean.*axis += own * positions[place].*axis;
    }
    for (const auto axis : kAxes) mean.*axis /= weight;
    for (const int place : places) {
      radius = std::max(radius, straight_line(mean, positions[place]));
      for (const auto axis : kAxes)
        spread.*axis += (positions[place].*axis - mean.*axis) * (positions[place].*axis - mean.*axis);
    }
  }

  /// Keeps the places on one side of the mean along the widest axis, and returns the others.
  std::vector<int> split(const Position* positions) {
    const auto axis = std::ranges::max(kAxes, {}, [&](auto other) { return spread.*other; });
    auto cut = std::stable_partition(places.begin(), places.end(),
                                     [&](int place) { return positions[place].*axis < mean.*axis; });
    if (cut == places.begin() || cut == places.end()) cut = places.begin() + std::ssize(places) / 2;
    std::vector<int> others(cut, places.end());
    places.erase(cut, places.end());
    return others;
  }

  std::vector<int> places;
  double weight = 0;
  double radius = 0;
  Position mean{0, 0, 0};
  Position spread{0, 0, 0};
};

std::vector<Cluster> clusters_by_first_hub(const Instance& instance, const Problem& problem) {
  std::map<int, std::vector<int>> classes;
  for (const int place : problem.ordinary_nodes()) {
    const std::optional<std::vector<int>>& served_by = instance.nodes[place].served_by;
    const int first = served_by && !served_by->empty() ? served_by->front() : -1;
    classes[classes.contains(first) || 2 * classes.size() < static_cast<std::size_t>(tuning::kMostGroups)
                ? first
                : -1]
        .push_back(place);
  }
  std::vector<Cluster> clusters;
  for (auto& [hub, places] : classes) clusters.emplace_back(problem, std::move(places));
  return clusters;
}

PlaceGroup group_of(Cluster cluster, const Position* positions) {
  PlaceGroup group{std::move(cluster.places)};
  group.centre = std::ranges::min(group.places, {},
                                  [&](int place) { return straight_line(cluster.mean, positions[place]); });
  for (const auto axis : kAxes) {
    const auto [low, high] =
        std::ranges::minmax(group.places, {}, [&](int place) { return positions[place].*axis; });
    group.rim.insert(group.rim.end(), {low, high});
  }
  return group;
}

/// The candidates that are nearest to each group.
std::vector<std::vector<int>> candidates_by_group(const Problem& problem, const AllowedHubs& allowed,
                                                  const std::vector<PlaceGroup>& groups) {
  const Position* positions = problem.view().arcs.metric.positions;
  std::vector<std::vector<int>> lists(groups.size());
  for (std::size_t g = 0; g < groups.size(); ++g)
    std::ranges::copy_if(groups[g].places, std::back_inserter(lists[g]),
                         [&](int place) { return allowed.is_optional[place]; });
  for (const int site : allowed.optional) {
    if (!problem.is_site_only(site)) continue;
    const auto gap = [&](const PlaceGroup& group) {
      return straight_line(positions[site], positions[group.centre]);
    };
    lists[std::ranges::min_element(groups, {}, gap) - groups.begin()].push_back(site);
  }
  return lists;
}

}  // namespace

std::vector<PlaceGroup> group_places(const Instance& instance, const Problem& problem) {
  const Position* positions = problem.view().arcs.metric.positions;
  const std::size_t count = group_count(problem);
  const double extent = Cluster(problem, problem.ordinary_nodes()).radius;
  std::vector<Cluster> clusters = clusters_by_first_hub(instance, problem);
  // A wide group misjudges distances, and a heavy one is hard to fit into a hub. Far places decide the
  // longest trip however light they are, so each group counts as a little heavier.
  const auto coarseness = [&](const Cluster& cluster) {
    const double heaviness = cluster.weight + 0.25 / static_cast<double>(count);
    return std::tuple(cluster.places.size() > 1, heaviness * (cluster.radius + extent * cluster.weight),
                      cluster.weight);
  };
  for (const std::size_t most = count + clusters.size() / 2; clusters.size() < most;) {
    Cluster& coarsest = *std::ranges::max_element(clusters, {}, coarseness);
    if (coarsest.places.size() == 1) break;
    Cluster other(problem, coarsest.split(positions));
    coarsest = Cluster(problem, std::move(coarsest.places));
    clusters.push_back(std::move(other));
  }
  std::vector<PlaceGroup> groups;
  for (Cluster& cluster : clusters) groups.push_back(group_of(std::move(cluster), positions));
  return groups;
}

std::vector<int> choose_sites(const Instance& instance, const Problem& problem, const AllowedHubs& allowed,
                              const Goals& goals, const std::vector<PlaceGroup>& groups) {
  const ProblemView& view = problem.view();
  std::set<int> sites(allowed.forced.begin(), allowed.forced.end());
  for (const int site : allowed.optional) {
    if (allowed.is_current[site]) sites.insert(site);
  }
  const std::vector<std::vector<int>> candidates = candidates_by_group(problem, allowed, groups);
  for (std::size_t g = 0; g < groups.size(); ++g) {
    for (const int listed : instance.nodes[groups[g].centre].served_by.value_or(std::vector<int>())) {
      if (allowed.allows(listed) && sites.size() < groups.size()) sites.insert(listed);
    }
    if (candidates[g].empty()) continue;
    // A hub that stands off the centre lengthens the ways of its own group, and shortens as many others.
    const int centre = groups[g].centre;
    const auto cost = [&](int site) {
      const double detours = static_cast<double>(groups[g].places.size()) *
                             (direct_cost(view, site, centre) - direct_cost(view, centre, centre));
      return view.hub_sites[site].cost +
             view.hub_sites[site].handling_cost(problem.total().load) / problem.typical_hubs() +
             detours / tuning::kSampledPlaces;
    };
    // The groups take turns to put cost, room or social benefit first.
    const auto demerit = [&](int site) {
      const double first = g % 3 == 1                            ? -capacity_share(problem, {site})
                           : g % 3 == 2 && goals.active[kSocial] ? -view.hub_sites[site].social
                                                                 : 0;
      return std::tuple(first, cost(site), view.arcs.metric(site, centre));
    };
    sites.insert(std::ranges::min(candidates[g], {}, demerit));
  }
  const std::size_t wanted =
      std::min(groups.size() + allowed.forced.size(), allowed.optional.size() + allowed.forced.size());
  for (auto site = allowed.optional.begin();
       site != allowed.optional.end() && sites.size() < std::max<std::size_t>(wanted, allowed.most); ++site)
    sites.insert(*site);
  return {sites.begin(), sites.end()};
}

}  // namespace hubfront
