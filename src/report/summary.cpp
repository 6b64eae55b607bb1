#include "report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/blocking.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"
#include "report/table.hpp"
#include "search/point.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kMostExplained = 5;

std::string count_of(std::size_t count, const char* noun) {
  return fmt::format("{} {}{}", readable(static_cast<double>(count), 1), noun, count == 1 ? "" : "s");
}

std::string objectives_line(const Solution& solution) {
  const Objectives& objectives = solution.objectives;
  return fmt::format("cost {}, social benefit {}, longest time {}, mean time {}",
                     readable(objectives.cost, 8), readable(objectives.social), readable(objectives.time),
                     readable(solution.mean_time));
}

std::string hub_table(const Instance& instance, const Design& design, const std::vector<HubLoad>& loads) {
  Table table{{"hub", "nodes", "direct", "tours", "load", "wait", "blocking"}, {}, ""};
  const bool has_capacities = std::ranges::any_of(
      loads, [&](const HubLoad& hub) { return instance.nodes[hub.node].capacity.has_value(); });
  if (has_capacities) table.header.insert(table.header.end(), {"handled", "capacity"});
  for (std::size_t k = 0; k < loads.size(); ++k) {
    const HubLoad& hub = loads[k];
    table.rows.push_back({node_label(instance, hub.node), number_cell(hub.nodes),
                          number_cell(static_cast<double>(design.hubs[k].direct.size()), 1),
                          number_cell(static_cast<double>(design.hubs[k].tours.size()), 1),
                          number_cell(hub.load, 4), number_cell(hub.wait, 4),
                          Cell(hub.blocking, fmt::format("{:.2f}%", 100 * hub.blocking))});
    if (!has_capacities) continue;
    const std::optional<double>& capacity = instance.nodes[hub.node].capacity;
    table.rows.back().push_back(number_cell(hub.handled, 4));
    table.rows.back().push_back(capacity ? number_cell(*capacity, 4) : Cell("no limit"));
  }
  return table.text("  ");
}

std::string run_lines(const Front& front) {
  const Run& run = front.run;
  const std::uint64_t evaluations = run.designs_scored + run.moves_scored;
  std::string text =
      fmt::format("{} on {} ({}): {} in {:.2f} s, {} evaluations per second\n", run.algorithm, run.backend,
                  printable(run.hardware), count_of(evaluations, "evaluation"), run.seconds,
                  readable(std::round(static_cast<double>(evaluations) / std::max(run.seconds, 1e-9)), 1));
  text += count_of(run.designs_found, "non-dominated design");
  if (front.solutions.size() < run.designs_found)
    text += fmt::format("; {} well spread ones are kept (--max-designs 0 keeps all)", front.solutions.size());
  if (run.exact) text += ": the exact front";
  if (run.stopped_by == StopReason::interrupted) text += "\nInterrupted: this is the front so far";
  if (run.stopped_by == StopReason::backend_failure)
    text += "\nThe back end failed: this is the front so far";
  if (run.algorithm == "exact" && !run.exact)
    text += "\nThis front was cut short or thinned, so it is not the exact one";
  return text + "\n";
}

std::string explained(const Instance& instance, const Solution& solution, const Explanation& explanation) {
  Table costs{{"cost term", "cost"}, {}, ""};
  for (std::size_t term = 0; term < kCostTerms.size(); ++term) {
    std::string name = kCostTerms[term];
    std::replace(name.begin(), name.end(), '_', ' ');
    costs.rows.push_back({name, number_cell(explanation.costs[term], 8)});
  }
  std::vector<std::string> path;
  for (const int node : explanation.slowest.path) path.push_back(node_label(instance, node));
  return fmt::format("{}{}  slowest trip, {} to {}, takes {}: {}\n", costs.text("  "),
                     hub_table(instance, solution.design, explanation.hubs), path.front(), path.back(),
                     readable(explanation.slowest.time), fmt::join(path, " > "));
}

}  // namespace

std::string instance_line(const Instance& instance) {
  return fmt::format("{}{}, {} hub{}", instance.name.empty() ? "" : printable(instance.name) + ": ",
                     count_of(instance.nodes.size(), "node"), hub_range_text(instance),
                     most_hubs(instance) == 1 ? "" : "s");
}

std::string front_summary(const Instance& instance, const Problem& problem, const Front& front) {
  std::string text = instance_line(instance) + "\n" + run_lines(front);
  const std::vector<Solution>& solutions = front.solutions;
  if (solutions.empty()) return text;
  std::vector<std::pair<std::size_t, std::string>> picks;
  const auto pick = [&](std::size_t index, const std::string& title) {
    const auto same =
        std::find_if(picks.begin(), picks.end(), [&](const auto& earlier) { return earlier.first == index; });
    if (same == picks.end()) {
      picks.emplace_back(index, title);
    } else {
      same->second += " = " + title;
    }
  };
  constexpr std::array kTitles{"Cheapest", "Most social", "Fastest"};
  for (int k = 0; k < kObjectives; ++k) {
    const auto better = [k](const Solution& a, const Solution& b) {
      return point_of(a.objectives)[k] < point_of(b.objectives)[k];
    };
    pick(std::min_element(solutions.begin(), solutions.end(), better) - solutions.begin(), kTitles[k]);
  }
  pick(front.recommended, "Recommended");
  for (const auto& [index, title] : picks) {
    const Solution& solution = solutions[index];
    text += fmt::format("\n{} (design {}): {}\n{}", title, index, objectives_line(solution),
                        hub_table(instance, solution.design, hub_loads(problem, solution.design)));
  }
  return text;
}

std::string evaluation_summary(const Instance& instance, const Problem& problem,
                               const std::vector<Solution>& solutions, std::optional<std::size_t> only) {
  const auto feasible = std::count_if(solutions.begin(), solutions.end(),
                                      [](const Solution& solution) { return solution.feasible; });
  std::string text = fmt::format("{}\n{}, {} feasible\n", instance_line(instance),
                                 count_of(solutions.size(), "design"), feasible);
  const bool in_full = only || solutions.size() <= kMostExplained;
  for (std::size_t d = only.value_or(0); d < (only ? *only + 1 : solutions.size()); ++d) {
    text += fmt::format("{}design {}: {}{}\n", in_full || d == 0 ? "\n" : "", d,
                        objectives_line(solutions[d]), solutions[d].feasible ? "" : ", infeasible");
    for (const std::string& reason : solutions[d].reasons) text += fmt::format("  {}\n", reason);
    if (in_full) text += explained(instance, solutions[d], explain(problem, solutions[d].design));
  }
  return in_full ? text : text + "\n--design N explains one design in full; -o writes the details of all.\n";
}

std::optional<std::string> blocking_warning(const Instance& instance, const Problem& problem,
                                            const std::vector<Solution>& solutions) {
  if (instance.parameters.max_blocking) return std::nullopt;
  std::size_t count = 0;
  HubLoad worst{};
  for (const Solution& solution : solutions) {
    const std::vector<HubLoad> loads = hub_loads(problem, solution.design);
    const HubLoad& most =
        *std::max_element(loads.begin(), loads.end(),
                          [](const HubLoad& a, const HubLoad& b) { return a.blocking < b.blocking; });
    count += most.blocking > kUsableBlocking ? 1 : 0;
    if (most.blocking > worst.blocking) worst = most;
  }
  if (count == 0) return std::nullopt;
  return fmt::format(
      "warning: blocking is over 5% at a hub in {} of {} (up to {:.1f}% at {}). A full hub turns arrivals "
      "away, so its wait understates the overload; --set max_blocking=0.05 rules such designs out",
      count, count_of(solutions.size(), "design"), 100 * worst.blocking, node_label(instance, worst.node));
}

}  // namespace hubfront
