#include "io/hub_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "hubfront/error.hpp"
#include "io/routing_instance.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"

namespace hubfront {
namespace {

/// `extras` counts the lists that follow the flows: none, the hub costs, or those and the capacities.
HubProblem choose_problem(std::size_t extras, const std::string& source, const BenchmarkOptions& options) {
  const HubProblem fullest = *std::ranges::find_if(kHubProblems, [&](const HubProblem& problem) {
    return problem.free_hubs == (extras >= 1) && problem.capacitated == (extras == 2);
  });
  const HubProblem problem = options.problem.value_or(fullest);
  const bool lacks_costs = problem.free_hubs && !fullest.free_hubs;
  if (lacks_costs || (problem.capacitated && !fullest.capacitated)) {
    throw InputError(fmt::format("{}: {} {} needs {}, and this file has none", source, flags::kProblem,
                                 problem.name, lacks_costs ? "hub costs" : "capacities"));
  }
  return problem;
}

/// Distances are divided by this, which is exact where the scale is a negative power of ten.
double distance_divisor(const BenchmarkOptions& options, double usual) {
  return options.distance_scale ? 1 / *options.distance_scale : usual;
}

/// Whether a matrix is symmetric and varied, and no way through one of the first nodes is a short cut.
bool looks_like_distances(std::span<const double> cells, std::size_t n) {
  constexpr std::size_t kStopsTried = 8;
  constexpr double kRounding = 1.02;
  bool varied = false;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double direct = cells[i * n + j];
      if (direct <= 0 || direct != cells[j * n + i]) return false;
      varied = varied || direct != cells[n];
      for (std::size_t k = 0; k < std::min(n, kStopsTried); ++k) {
        if (direct > kRounding * (cells[i * n + k] + cells[k * n + j])) return false;
      }
    }
  }
  return varied;
}

/// Stops at a file whose reading is in doubt.
void refuse_to_guess(const std::string& source, const BenchmarkOptions& options, const std::string& cause) {
  if (!options.first_reading) throw InputError(fmt::format("{}: {}", source, cause));
}

void check_cab(std::span<const double> flows, std::span<const double> distances, std::size_t n,
               const std::string& source, const BenchmarkOptions& options) {
  if (looks_like_distances(flows, n) && !looks_like_distances(distances, n)) {
    refuse_to_guess(
        source, options,
        fmt::format(
            "the first matrix looks like distances and the second does not, but a CAB file has the flows "
            "first; change their order, or give them to `hubfront import` as two tables, {} and {}",
            flags::kFlow, flags::kUnitCost));
  }
  constexpr double kTenMiles = 1e5;
  if (const double longest = std::ranges::max(distances); longest < kTenMiles && !options.distance_scale) {
    refuse_to_guess(
        source, options,
        fmt::format("a CAB file has its distances in ten-thousandths of a mile, but the longest here is only "
                    "{}; give {} 1 if they are plain miles or km, or {} 0.0001 if they are not",
                    longest, flags::kDistanceScale, flags::kDistanceScale));
  }
}

}  // namespace

bool has_ap_hub_count(std::span<const double> numbers, std::size_t n) {
  if (numbers.size() < ap_numbers(n)) return false;
  const double hubs = numbers[ap_numbers(n) - 4];
  return hubs == std::floor(hubs) && hubs >= 1 && hubs <= static_cast<double>(n);
}

BenchmarkFile read_ap(std::span<const double> numbers, std::size_t n, const std::string& source,
                      const BenchmarkOptions& options) {
  static constexpr std::array<double, 4> kUsualFactors{0, 3, 0.75, 2};
  const bool is_short = numbers.size() == short_ap_numbers(n);
  const std::span<const double> factors =
      is_short ? std::span<const double>(kUsualFactors) : numbers.subspan(short_ap_numbers(n), 4);
  const std::span<const double> extras = numbers.subspan(std::min(numbers.size(), ap_numbers(n)));
  const HubProblem problem = choose_problem(extras.size() / n, source, options);
  if (extras.size() == n && !options.distance_scale) {
    refuse_to_guess(
        source, options,
        fmt::format(
            "AP files with hub costs and no capacities are published in two scales; give {} 0.005 for the "
            "Set I files of Contreras, Cordeau and Laporte, or {} 0.001 for that of OR-Library",
            flags::kDistanceScale, flags::kDistanceScale));
  }
  if (factors[2] > std::max(factors[1], factors[3]) && !options.discount_given) {
    refuse_to_guess(
        source, options,
        fmt::format("in OR-Library's order the factors are collection {}, hub_discount {} and distribution "
                    "{}, which makes the way between hubs the dearest; give all three with {}",
                    factors[1], factors[2], factors[3], flags::kSet));
  }
  const double divisor = distance_divisor(options, 1000);
  Instance instance;
  instance.parameters.rules = Rules::paper;
  instance.nodes.resize(n);
  for (std::size_t i = 0; i < n; ++i) {
    Node& node = instance.nodes[i];
    node.x = numbers[2 * i];
    node.y = numbers[2 * i + 1];
    if (problem.free_hubs) node.hub_cost = extras[i];
    if (problem.capacitated) node.capacity = extras[n + i];
  }
  instance.unit_cost.mode = euclidean_lengths(instance.nodes, Rounding::none);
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
  if (problem.capacitated) instance.description += "; capacity counts the flow that a hub collects";
  if (problem.free_hubs) {
    instance.hubs = 1;
    instance.max_hubs = static_cast<int>(std::min<std::size_t>(n, kMaxHubs));
    instance.description +=
        fmt::format("; unless {} is given, there are 1 to {} hubs", flags::kHubs, *instance.max_hubs);
  } else if (!extras.empty()) {
    instance.description += "; the file's hub costs and its p are not used";
  } else if (is_short) {
    instance.description += fmt::format(
        "; the file ends after the flows, so unless {} gives others, collection, hub_discount and "
        "distribution are the usual 3, 0.75 and 2",
        flags::kSet);
  } else if (has_ap_hub_count(numbers, n)) {
    instance.hubs = static_cast<int>(factors[0]);
  } else {
    throw InputError(fmt::format(
        "{}: the number of hubs, fourth from the end, is {}; it must be a whole number from 1 to {}", source,
        factors[0], n));
  }
  return {BenchmarkKind::ap, std::move(instance)};
}

BenchmarkFile read_cab(std::span<const double> numbers, std::size_t n, const std::string& source,
                       const BenchmarkOptions& options) {
  const HubProblem problem = choose_problem(0, source, options);
  const double divisor = distance_divisor(options, 1e4);
  Instance instance;
  instance.parameters.rules = Rules::paper;
  instance.description = fmt::format(
      "A CAB file (O'Kelly 1987), read as {}, {}: no tours, flows are scaled to sum to 1, and unit_cost is "
      "distance times {}",
      problem.name, problem.meaning, 1 / divisor);
  instance.nodes.resize(n);
  const std::span<const double> flows = numbers.first(n * n);
  check_cab(flows, numbers.last(n * n), n, source, options);
  const double total = std::accumulate(flows.begin(), flows.end(), 0.0);
  for (const double flow : flows) instance.flow.mode.push_back(total > 0 ? flow / total : flow);
  for (const double distance : numbers.last(n * n)) instance.unit_cost.mode.push_back(distance / divisor);
  instance.parameters.collection = 1;
  instance.parameters.distribution = 1;
  instance.parameters.vehicle_capacity = 0;
  return {BenchmarkKind::cab, std::move(instance)};
}

}  // namespace hubfront
