#include "study/replanning.hpp"

#include <fmt/format.h>

#include "analysis/changes.hpp"
#include "api/calls.hpp"
#include "api/request.hpp"
#include "model/hub_sizes.hpp"
#include "search/editing/repair.hpp"

namespace hubfront {
namespace {

/// An instance without sizes, in which each hub of the network has the values of its own. The other
/// nodes get those of the first hub's, so that none seems to lack a queue that the hubs have.
Instance with_sizes_of(const Design& network, const Instance& given) {
  Instance instance = given;
  for (int node = 0; node < std::ssize(given.nodes); ++node)
    instance.nodes[node] = sized_node(given, node, network.hubs[0].size);
  for (const Hub& hub : network.hubs) instance.nodes[hub.node] = sized_node(given, hub.node, hub.size);
  instance.hub_sizes.clear();
  instance.hubs = static_cast<int>(network.hubs.size());
  instance.max_hubs.reset();
  return instance;
}

}  // namespace

std::string Replanning::text() const {
  std::string words;
  for (const Hub& hub : network.hubs)
    words += fmt::format("{}{}{}", words.empty() ? "" : " ", hub.node,
                         hub.size ? fmt::format(":{}", *hub.size) : "");
  return lost_hub ? fmt::format("{} without {}", words, *lost_hub) : words;
}

Front replan(const Instance& instance, const Replanning& replanning, SolveOptions options, const Gpu& gpu) {
  Instance fixed = with_sizes_of(replanning.network, instance);
  options.open = hubs_of(replanning.network);
  if (replanning.lost_hub) std::erase(options.open, *replanning.lost_hub);
  fixed.hubs = static_cast<int>(options.open.size());
  const SearchProblem problem = problem_for(fixed, options);

  Design start = replanning.network;
  for (Hub& hub : start.hubs) hub.size.reset();
  options.initial = {with_allowed_hubs(problem, AllowedHubs(problem, options.open, {}), start)};
  Front front = solve(fixed, problem, options, gpu);
  for (Solution& solution : front.solutions) {
    for (Hub& hub : solution.design.hubs)
      hub.size = std::ranges::find(replanning.network.hubs, hub.node, &Hub::node)->size;
  }
  return front;
}

std::optional<GrowthLimit> growth_limit(const Instance& instance, Approximation approximation,
                                        const Design& network) {
  // A problem keeps only the limits that its whole flow would break, so this one has far more flow.
  constexpr double kMostGrowth = 64;
  Instance grown = with_sizes_of(network, instance);
  grown.parameters.flow_scale *= kMostGrowth;
  const Problem problem(grown, approximation);
  GrowthLimit least{kMostGrowth, nullptr};
  HubRules::for_each([&]<class Rule>(Rule, int index) {
    if (Rule::kMeasure == HubMeasure::routes) return;
    const double factor = kMostGrowth * capacity_share(problem, hubs_of(network), index);
    if (factor < least.factor) least = {factor, Rule::kKey};
  });
  return least.key == nullptr ? std::nullopt : std::optional(least);
}

}  // namespace hubfront
