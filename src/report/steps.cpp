#include "report/steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/changes.hpp"
#include "analysis/infeasibility.hpp"
#include "api/steps.hpp"
#include "model/flags.hpp"
#include "model/units.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// The network that only re-routes today's, if one was found.
const Solution* rerouted(const Briefing& briefing) {
  const std::vector<Step>& steps = briefing.questions.steps;
  return !steps.empty() && steps[0].max_changes == 0 ? &steps[0].solution : nullptr;
}

std::string step_title(const std::optional<int>& changes) {
  return !changes ? "any changes" : changes == 0 ? "today's hubs" : counted(*changes, "change");
}

Cell payback_cell(double one_off, double saved) {
  if (one_off == 0) return "";
  return saved > 0 ? number_cell(one_off / saved, 4) : Cell("never");
}

/// Such as "saves 1,200 EUR (1.8% of today's cost)".
std::string saves(const Briefing& briefing, double amount, double todays_cost) {
  if (amount == 0) return "saves nothing";
  return fmt::format(
      "{} {}{}{}", amount > 0 ? "saves" : "costs",
      with_unit(readable(std::abs(amount), 4), briefing.units.money), amount > 0 ? "" : " more",
      todays_cost > 0 ? fmt::format(" ({:.1f}% of today's cost)", 100 * std::abs(amount) / todays_cost) : "");
}

/// Why no network has today's hubs, as far as a bound shows that.
std::string obstacle_to_rerouting(const Briefing& briefing, const Design& today) {
  const std::optional<std::string> proof =
      hub_count_fault(briefing.instance, today.hubs.size())
          ? std::nullopt
          : proven_infeasible(briefing.instance, briefing.problem,
                              AllowedHubs(briefing.problem, {}, {})
                                  .with_forced(hubs_of(today), static_cast<int>(today.hubs.size())));
  return proof ? "no network with today's hubs can keep the limits: " + *proof
               : "no network with today's hubs was found that keeps the limits";
}

std::string split_of_saving(const Briefing& briefing, const Solution& today) {
  const Solution* kept = rerouted(briefing);
  if (kept == nullptr)
    return fmt::format("The saving cannot be split, because {}.",
                       obstacle_to_rerouting(briefing, today.design));
  const bool resizes =
      !changes_between(today.design, kept->design, briefing.instance.nodes.size()).resized.empty();
  std::string first = fmt::format("Re-routing with today's hubs{} {}.", resizes ? ", in the best sizes," : "",
                                  saves(briefing, saving(kCost, today, *kept), today.objectives.cost));
  const Solution& last = briefing.questions.steps.back().solution;
  if (&last == kept) return first;
  return fmt::format("{} Beyond that, moving hubs {}.", first,
                     saves(briefing, saving(kCost, *kept, last), today.objectives.cost));
}

}  // namespace

std::string hub_changes_text(const Instance& instance, const Design& before, const Design& after) {
  const Changes changes = changes_between(before, after, instance.nodes.size());
  std::vector<int> resized;
  for (const Resize& resize : changes.resized) resized.push_back(resize.hub);
  std::vector<std::string> clauses;
  for (const auto& [verb, hubs] :
       {std::pair{"open", changes.opened}, {"close", changes.closed}, {"resize", resized}}) {
    std::vector<std::string> names;
    for (const int hub : hubs) names.push_back(place_name(instance, hub));
    if (!names.empty()) clauses.push_back(fmt::format("{} {}", verb, listed(names, "and")));
  }
  return fmt::format("{}", fmt::join(clauses, "; "));
}

std::vector<std::size_t> step_designs(const Briefing& briefing) {
  std::vector<std::size_t> designs;
  for (std::size_t step = 0; step < briefing.questions.steps.size(); ++step)
    designs.push_back(briefing.solutions.size() + step);
  if (!designs.empty()) designs.push_back(briefing.recommended());
  return designs;
}

Listing step_listing(const Briefing& briefing) {
  using enum Quantity;
  Listing listing{"Steps",
                  {"step",
                   {"cost", money},
                   {"saving", money},
                   {"from_moving_hubs", money},
                   {"one_off_cost", money},
                   {"payback", period},
                   {"longest_time", time},
                   {"on_time", share},
                   "changes"}};
  if (!briefing.questions.baseline) return listing;
  const Solution& today = briefing.questions.baseline->solution;
  const Solution* kept = rerouted(briefing);
  for (const std::size_t index : step_designs(briefing)) {
    const Solution& solution = briefing.solution(index);
    const double from_hubs = saving(kCost, kept != nullptr ? *kept : today, solution);
    const double one_off = one_off_cost(briefing.instance, today.design, solution.design);
    listing.rows.push_back(
        {index < briefing.solutions.size() ? "recommended" : step_title(briefing.step(index).max_changes),
         number_cell(solution.objectives.cost, 4), number_cell(saving(kCost, today, solution), 4),
         kept != nullptr && &solution != kept ? number_cell(from_hubs, 4) : "",
         one_off > 0 ? number_cell(one_off, 4) : "", payback_cell(one_off, from_hubs),
         solution.objectives.time > 0 ? number_cell(solution.objectives.time, 4) : "",
         solution.on_time ? Cell(*solution.on_time, on_time_text(*solution.on_time)) : "",
         hub_changes_text(briefing.instance, today.design, solution.design)});
  }
  return listing;
}

std::vector<std::string> step_remarks(const Briefing& briefing) {
  const Questions& questions = briefing.questions;
  if (!questions.baseline) return {};
  if (questions.steps.empty())
    return {fmt::format("A search on cost with {} splits the saving into re-routing and moving hubs.",
                        flags::kBaseline)};
  const Solution& today = questions.baseline->solution;
  std::vector<std::string> remarks{split_of_saving(briefing, today),
                                   fmt::format("Each step is the cheapest network found that opens at most "
                                               "so many hubs and closes at most so many{}.",
                                               questions.horizon ? ", with its one-off cost counted" : "")};
  std::vector<std::string> lacking;
  for (int changes = 1;
       changes <= kMostStepChanges && changes < questions.steps.back().max_changes.value_or(kMaxHubs);
       ++changes) {
    if (std::ranges::count(questions.steps, changes, &Step::max_changes) == 0)
      lacking.push_back(step_title(changes));
  }
  if (!lacking.empty())
    remarks.push_back(fmt::format("None with {} was found that keeps the limits.", listed(lacking, "or")));
  if (const Solution* kept = rerouted(briefing); kept != nullptr && !kept->feasible)
    remarks.push_back(fmt::format("The network with today's hubs is shown for comparison, though {}.",
                                  kept->reasons.front()));
  if (briefing.has_one_off_costs())
    remarks.push_back(
        rerouted(briefing) != nullptr
            ? "The payback counts only the saving from moving hubs, as re-routing needs no one-off cost."
            : "The payback counts the whole saving.");
  return remarks;
}

}  // namespace hubfront
