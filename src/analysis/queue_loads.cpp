#include "analysis/queue_loads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/score/hub.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

// The periods that are most often mixed up differ by a factor of 7 or more, which takes a queue with an
// ordinary load past one of these bounds.
constexpr double kSwampedLoad = 3;
constexpr double kIdleLoad = 0.05;
constexpr double kOrdinaryLoad = 0.7;

struct PeriodPair {
  const char* longer;
  const char* shorter;
  double ratio;
};
constexpr std::array<PeriodPair, 9> kPeriodPairs{{{"week", "day", 7},
                                                  {"day", "hour", 24},
                                                  {"hour", "minute", 60},
                                                  {"week", "hour", 168},
                                                  {"year", "day", 365},
                                                  {"day", "minute", 1440},
                                                  {"year", "hour", 8760},
                                                  {"day", "second", 86400},
                                                  {"year", "minute", 525600}}};

/// The mix-up that would best explain this load, and its cure.
std::string likely_mix_up(double load, double arrivals_per_flow) {
  const bool swamped = load > kOrdinaryLoad;
  const double excess = swamped ? load / kOrdinaryLoad : kOrdinaryLoad / load;
  const PeriodPair pair = std::ranges::min(
      kPeriodPairs, {}, [&](const PeriodPair& other) { return std::abs(std::log(other.ratio / excess)); });
  return fmt::format("If, say, flows are per {} and service_rate is per {}, give {} arrivals_per_flow={:.4g}",
                     swamped ? pair.longer : pair.shorter, swamped ? pair.shorter : pair.longer, flags::kSet,
                     swamped ? arrivals_per_flow / pair.ratio : arrivals_per_flow * pair.ratio);
}

}  // namespace

double even_arrivals(const Problem& problem, int hubs) {
  return arrivals_of(problem.view(), problem.total().load / hubs);
}

std::vector<QueueLoad> queue_loads(const Instance& instance, const Problem& problem, int hubs) {
  const ProblemView& view = problem.view();
  std::vector<QueueLoad> loads;
  for (int node = 0; node < problem.nodes(); ++node) {
    const Station<double>& queue = view.hub_sites[node].station;
    if (queue.servers == 0 || !instance.nodes[node].candidate) continue;
    const double can_serve = queue.servers / queue.service_time;
    loads.push_back({node, static_cast<int>(queue.servers), can_serve,
                     arrivals_of(view, view.customers[node].throughput.load) / can_serve,
                     even_arrivals(problem, hubs) / can_serve,
                     problem.waiting(node, problem.total().load / hubs).blocking});
  }
  return loads;
}

std::optional<std::string> time_unit_warning(const Instance& instance, const Problem& problem) {
  const std::vector<QueueLoad> with_most = queue_loads(instance, problem, problem.most_hubs());
  if (with_most.empty() || even_arrivals(problem, 1) == 0) return std::nullopt;
  const double lightest = std::ranges::min(with_most, {}, &QueueLoad::load).load;
  std::vector<QueueLoad> with_fewest = queue_loads(instance, problem, problem.least_hubs());
  std::ranges::sort(with_fewest, {}, &QueueLoad::load);
  const double heaviest = with_fewest.back().load;
  if (lightest <= kSwampedLoad && heaviest >= kIdleLoad) return std::nullopt;
  return fmt::format(
      "service_rate and the flows look to be in different units of time: with an even share of the flow, {}. "
      "{}",
      lightest > kSwampedLoad
          ? fmt::format("even the largest queue gets {} times what it can serve", readable(lightest, 3))
          : fmt::format("even the smallest queue is busy {:.2g}% of the time", 100 * heaviest),
      likely_mix_up(with_fewest[with_fewest.size() / 2].load, instance.parameters.arrivals_per_flow));
}

}  // namespace hubfront
