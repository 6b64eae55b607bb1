#include "baselines/exact/exact.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <exception>

#include "baselines/exact/allocations.hpp"
#include "baselines/tuning.hpp"
#include "engine/score/trip_sums.hpp"
#include "hubfront/error.hpp"
#include "model/flags.hpp"
#include "model/keys.hpp"
#include "search/start.hpp"

namespace hubfront {
namespace exact {
namespace {

constexpr int kMostNodes = 18;  // The tables have an entry for every set of nodes.
constexpr std::size_t kHubSetsAtOnce = 16;

/// Each choice of hubs and sizes is held in memory, and takes a copy of the front so far.
constexpr double kMostHubChoices = 2e6;

/// The allowed sets of hubs, each in the order of its nodes.
std::vector<std::vector<int>> hub_sets(const AllowedHubs& allowed) {
  std::vector<std::vector<int>> sets;
  const std::vector<int>& optional = allowed.optional;
  for (NodeSet chosen = 0; chosen < 1U << optional.size(); ++chosen) {
    const int count = std::popcount(chosen) + static_cast<int>(allowed.forced.size());
    if (count < allowed.least || count > allowed.most) continue;
    std::vector<int>& hubs = sets.emplace_back(allowed.forced);
    for (NodeSet left = chosen; left != 0; left &= left - 1) hubs.push_back(optional[std::countr_zero(left)]);
    std::sort(hubs.begin(), hubs.end());
    if (allowed.excess_changes(hubs) > 0) sets.pop_back();
  }
  return sets;
}

/// The number of ways to give so many hubs their sizes.
double size_choices(const ProblemView& problem, std::size_t hubs) {
  return std::pow(std::max(problem.hub_sizes, 1), hubs);
}

/// Each set of hubs with each choice of their sizes, the greatest social benefit first.
std::vector<Genes> hub_choices(const ProblemView& problem, const std::vector<std::vector<int>>& sets) {
  const int sizes = std::max(problem.hub_sizes, 1);
  std::vector<std::pair<double, Genes>> ranked;
  for (const std::vector<int>& hubs : sets) {
    for (int choice = 0; choice < size_choices(problem, hubs.size()); ++choice) {
      auto& [loss, genes] = ranked.emplace_back();
      int digits = choice;
      for (const int hub : hubs) {
        genes.push_back(hub_gene(hub, problem.hub_sizes > 0 ? 1 + digits % sizes : 0));
        loss -= problem.hub_sites[site_of(problem, genes.back())].social;
        digits /= sizes;
      }
    }
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Genes> choices;
  choices.reserve(ranked.size());
  for (auto& entry : ranked) choices.push_back(std::move(entry.second));
  return choices;
}

/// Counts the allocations, the orders of tours, and about how many ways the tables combine.
double estimated_steps(const Problem& solved, const std::vector<std::vector<int>>& sets) {
  const ProblemView& problem = solved.view();
  NodeSet ordinary = 0;
  for (const int node : solved.ordinary_nodes()) ordinary |= 1U << node;
  double steps = 0;
  for (const std::vector<int>& hubs : sets) {
    NodeSet others = ordinary;
    for (const int hub : hubs) others &= ~(1U << hub);
    steps += size_choices(problem, hubs.size()) * std::pow(hubs.size(), std::popcount(others));
  }
  for (NodeSet nodes = 1; nodes < 1U << problem.nodes; ++nodes) {
    if ((nodes & ~ordinary) != 0) continue;
    const int stops = std::popcount(nodes);
    double picked = 0;
    double dropped = 0;
    for (NodeSet left = nodes; left != 0; left &= left - 1) {
      picked += problem.customers[std::countr_zero(left)].out;
      dropped += problem.customers[std::countr_zero(left)].in;
    }
    if (stops < 2 || stops > most_served(solved) ||
        size_violation(problem.route_limits, route_totals(problem, stops, picked, dropped)) > 0)
      continue;
    const double supersets = std::ldexp(1.0, problem.nodes - 1 - std::countr_zero(nodes) - stops);
    steps += size_choices(problem, 1) * (problem.nodes - stops) *
             (std::tgamma(stops + 1) + tuning::kWaysPerRoute * supersets);
  }
  return steps;
}

/// An exception must not leave an OpenMP region, so it is carried out of it.
template <class Work>
void in_parallel(const Search& search, std::size_t count, const Work& work) {
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic) num_threads(search.threads)
  for (std::size_t i = 0; i < count; ++i) {
    try {
      work(i);
    } catch (...) {
#pragma omp critical
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

[[noreturn]] void refuse(const Problem& problem, const std::string& reason) {
  throw InputError(fmt::format("{} nodes with {} are out of reach of {} exact: {}; use gviwo",
                               problem.nodes(), counted_hubs(problem.least_hubs(), problem.most_hubs()),
                               flags::kAlgorithm, reason));
}

bool run(Search& search, const OptionValues& options) {
  const Problem& problem = search.problem;
  if (problem.nodes() > kMostNodes) refuse(problem, fmt::format("it takes up to {} nodes", kMostNodes));
  const std::vector<std::vector<int>> sets = hub_sets(search.allowed);
  if (const double steps = estimated_steps(problem, sets); steps > options.at("max_steps")) {
    refuse(problem, fmt::format("it would take about {:.1e} steps, and the option max_steps allows {:.1e}",
                                steps, options.at("max_steps")));
  }
  double choice_count = 0;
  for (const std::vector<int>& hubs : sets) choice_count += size_choices(problem.view(), hubs.size());
  if (choice_count > kMostHubChoices)
    refuse(problem, fmt::format("there are {:.1e} choices of hubs and sizes, and it takes up to {:.1e}",
                                choice_count, kMostHubChoices));
  const std::vector<Genes> choices = hub_choices(problem.view(), sets);

  DesignBatch batch;
  start_population(search, tuning::kExactStartDesigns, batch.genes);
  search.score(batch);

  std::vector<ClusterTable> tables(site_count(problem.view()));
  in_parallel(search, tables.size(), [&](std::size_t site) {
    const Gene hub =
        hub_gene(static_cast<int>(site) % problem.nodes(), static_cast<int>(site) / problem.nodes());
    if (search.allowed.allows(node_of(hub)) && (size_of(hub) > 0 || problem.view().hub_sizes == 0))
      tables[site].build(problem, hub, [&] { return search.stop_requested(); });
  });

  Staircase known;
  for (std::size_t first = 0; first < choices.size(); first += kHubSetsAtOnce) {
    if (!search.running()) return false;
    std::vector<Staircase> found(std::min(kHubSetsAtOnce, choices.size() - first), known);
    in_parallel(search, found.size(),
                [&](std::size_t i) { enumerate(search, tables, choices[first + i], found[i]); });
    batch.genes.clear();
    for (const Staircase& stairs : found) {
      for (const Staircase::Step& step : stairs.steps()) {
        if (step.design.hubs.empty() || known.covers(step.cost, step.time)) continue;
        append_genes(step.design, problem.nodes(), batch.genes);
        known.add({step.cost, step.time, {}});
      }
    }
    const std::size_t wanted = batch.genes.size();
    search.score(batch);
    if (batch.genes.size() < wanted || search.stop_requested()) return false;
  }
  return true;
}

}  // namespace
}  // namespace exact

bool is_quick_to_enumerate(const Problem& problem, const AllowedHubs& allowed) {
  if (problem.nodes() > exact::kMostNodes) return false;
  const ProblemView& view = problem.view();
  const double slowdown = counts_late_flow(view)  ? tuning::kDeadlineSlowdown
                          : times_each_node(view) ? tuning::kMeanTimeSlowdown
                                                  : 1;
  return slowdown * exact::estimated_steps(problem, exact::hub_sets(allowed)) <= tuning::kQuickSteps;
}

Algorithm exact_algorithm() {
  const OptionValues values{{"max_steps", 1e10}};
  return {"exact",
          {{"max_steps", 1, 1e18, false,
            "estimated steps above which an instance is refused; 1e10 take several minutes"}},
          {{"default", values}, {"paper", values}},
          [](const SearchProblem&, const std::string&, const OptionValues&) {
            return std::optional<std::uint64_t>();
          },
          [](const SearchProblem&, const Goals&, const OptionValues&, double) { return Workload{}; },
          exact::run,
          true};
}

}  // namespace hubfront
