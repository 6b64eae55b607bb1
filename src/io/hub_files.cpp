#include "io/hub_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "hubfront/error.hpp"
#include "io/routing_instance.hpp"

namespace hubfront {
namespace {

/// The most hubs where their number is free, unless --hubs gives another range.
constexpr std::size_t kMostFreeHubs = 20;

/// `extras` counts the lists that follow the flows: none, the hub costs, or those and the capacities.
HubProblem choose_problem(std::size_t extras, const std::string& source, const BenchmarkOptions& options) {
  const HubProblem fullest = *std::ranges::find_if(kHubProblems, [&](const HubProblem& problem) {
    return problem.free_hubs == (extras >= 1) && problem.capacitated == (extras == 2);
  });
  const HubProblem problem = options.problem.value_or(fullest);
  const bool lacks_costs = problem.free_hubs && !fullest.free_hubs;
  if (lacks_costs || (problem.capacitated && !fullest.capacitated)) {
    throw InputError(fmt::format("{}: --problem {} needs {}, and this file has none", source, problem.name,
                                 lacks_costs ? "hub costs" : "capacities"));
  }
  return problem;
}

/// Distances are divided by this, which is exact where the scale is a negative power of ten.
double distance_divisor(const BenchmarkOptions& options, double usual) {
  return options.distance_scale ? 1 / *options.distance_scale : usual;
}

}  // namespace

bool has_ap_hub_count(std::span<const double> numbers, std::size_t n) {
  const double hubs = numbers[ap_numbers(n) - 4];
  return hubs == std::floor(hubs) && hubs >= 1 && hubs <= static_cast<double>(n);
}

Instance ap_instance(std::span<const double> numbers, std::size_t n, const std::string& source,
                     const BenchmarkOptions& options) {
  const std::span<const double> factors = numbers.subspan(ap_numbers(n) - 4, 4);
  const std::span<const double> extras = numbers.subspan(ap_numbers(n));
  const HubProblem problem = choose_problem(extras.size() / n, source, options);
  const double divisor = distance_divisor(options, 1000);
  Instance instance;
  instance.nodes.resize(n);
  for (std::size_t i = 0; i < n; ++i) {
    Node& node = instance.nodes[i];
    node.x = numbers[2 * i];
    node.y = numbers[2 * i + 1];
    if (problem.free_hubs) node.hub_cost = extras[i];
    if (problem.capacitated) node.capacity = extras[n + i];
  }
  instance.unit_cost.mode = euclidean_lengths(instance.nodes, [](double line) { return line; });
  for (double& cost : instance.unit_cost.mode) cost /= divisor;
  const std::span<const double> flows = numbers.subspan(2 * n, n * n);
  instance.flow.mode.assign(flows.begin(), flows.end());
  instance.parameters.collection = factors[1];
  instance.parameters.hub_discount = factors[2];
  instance.parameters.distribution = factors[3];
  instance.parameters.vehicle_capacity = 0;

  instance.description = fmt::format(
      "An AP file (Ernst and Krishnamoorthy), read as {}, {}: no tours, and unit_cost is distance times {}",
      problem.name, problem.meaning, 1 / divisor);
  if (extras.size() == n && !options.distance_scale)
    instance.description += " (the Set I files need --distance-scale 0.005)";
  if (problem.capacitated) instance.description += "; capacity counts the flow that a hub collects";
  if (problem.free_hubs) {
    instance.hubs = 1;
    instance.max_hubs = static_cast<int>(std::min(n, kMostFreeHubs));
    instance.description +=
        fmt::format("; unless --hubs is given, there are 1 to {} hubs", *instance.max_hubs);
  } else if (!extras.empty()) {
    instance.description += "; the file's hub costs and its p are not used";
  } else if (has_ap_hub_count(numbers, n)) {
    instance.hubs = static_cast<int>(factors[0]);
  } else {
    throw InputError(fmt::format(
        "{}: the number of hubs, fourth from the end, is {}; it must be a whole number from 1 to {}", source,
        factors[0], n));
  }
  return instance;
}

bool has_cab_distances(std::span<const double> numbers, std::size_t n) {
  for (std::size_t i = 0; i < n; ++i) {
    if (numbers[n * n + i * n + i] != 0) return false;
  }
  return true;
}

Instance cab_instance(std::span<const double> numbers, std::size_t n, const std::string& source,
                      const BenchmarkOptions& options) {
  const HubProblem problem = choose_problem(0, source, options);
  const double divisor = distance_divisor(options, 1e4);
  Instance instance;
  instance.description = fmt::format(
      "A CAB file (O'Kelly 1987), read as {}, {}: no tours, flows are scaled to sum to 1, and unit_cost is "
      "distance times {}",
      problem.name, problem.meaning, 1 / divisor);
  instance.nodes.resize(n);
  const std::span<const double> flows = numbers.first(n * n);
  const double total = std::accumulate(flows.begin(), flows.end(), 0.0);
  for (const double flow : flows) instance.flow.mode.push_back(total > 0 ? flow / total : flow);
  for (const double distance : numbers.last(n * n)) instance.unit_cost.mode.push_back(distance / divisor);
  instance.parameters.collection = 1;
  instance.parameters.distribution = 1;
  instance.parameters.vehicle_capacity = 0;
  return instance;
}

}  // namespace hubfront
