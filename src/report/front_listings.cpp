#include "report/front_listings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "model/words.hpp"
#include "report/design_listings.hpp"

namespace hubfront {

Listing front_listing(const Briefing& briefing) {
  using enum Quantity;
  Listing listing{"Front",
                  {{"design", count},
                   {"cost", money},
                   "social",
                   {"time", time},
                   "feasible",
                   "recommended",
                   {"greatest_blocking", share}}};
  // A table of names may have more hubs than the instance allows, and it is the only design.
  const int most_hubs =
      std::max<int>(briefing.problem.most_hubs(), std::ssize(briefing.solutions[0].design.hubs));
  for (int k = 1; k <= most_hubs; ++k) listing.columns.emplace_back(fmt::format("hub_{}", k).c_str());
  const std::size_t after_hubs = listing.columns.size();
  listing.columns.insert(listing.columns.end(), {{"hubs", count}, {"mean_time", time}});
  const std::optional<double>& deadline = briefing.deadline();
  if (deadline) listing.columns.insert(listing.columns.end(), {{"deadline", time}, {"on_time", share}});
  for (std::size_t d = 0; d < briefing.solutions.size(); ++d) {
    const Solution& solution = briefing.solutions[d];
    std::vector<Cell> row{count_cell(d),
                          number_cell(solution.objectives.cost),
                          number_cell(solution.objectives.social),
                          number_cell(solution.objectives.time),
                          solution.feasible ? "true" : "false",
                          d == briefing.recommended() ? "true" : "false",
                          number_cell(briefing.greatest_blocking(d))};
    for (const Hub& hub : solution.design.hubs) row.emplace_back(place_name(briefing.instance, hub.node));
    row.resize(after_hubs, "");
    row.insert(row.end(), {count_cell(solution.design.hubs.size()), number_cell(solution.mean_time)});
    if (deadline) row.insert(row.end(), {number_cell(*deadline), optional_cell(solution.on_time)});
    listing.rows.push_back(std::move(row));
  }
  return listing;
}

Listing hub_count_listing(const Briefing& briefing) {
  Listing listing{"Hub counts",
                  {{"hubs", Quantity::count},
                   "best_in",
                   {"cost", Quantity::money},
                   {"longest_time", Quantity::time},
                   "design",
                   "at"}};
  const int time = measure_of(briefing.questions.goals, kTime);
  if (time != kTime)
    listing.columns[3] = {briefing.questions.goals.name(kTime),
                          time == kOnTime ? Quantity::share : Quantity::time};
  for (const auto& [hubs, records] : briefing.hub_counts()) {
    for (const auto& [k, solution, design] : records) {
      std::vector<std::string> names;
      for (const Hub& hub : solution->design.hubs) names.push_back(place_name(briefing.instance, hub.node));
      listing.rows.push_back(
          {count_cell(hubs), kMeasures[k].name,
           briefing.shows(kCost) ? number_cell(solution->objectives.cost) : "",
           briefing.shows(time)
               ? number_cell(std::abs(point_of(*solution, briefing.questions.goals.measure)[kTime]))
               : "",
           design ? count_cell(*design) : "off the front", fmt::format("{}", fmt::join(names, ", "))});
    }
  }
  return listing;
}

Listing saving_listing(const Briefing& briefing, const Solution& today, std::size_t design) {
  Listing listing{"Savings",
                  {{"design", Quantity::count},
                   "picked_as",
                   "measure",
                   "unit",
                   "today",
                   "value",
                   "saving",
                   {"share_saved", Quantity::share}}};
  std::vector<Pick> picks = briefing.picks();
  if (std::ranges::count(picks, design, &Pick::design) == 0) picks.push_back({design, "Chosen"});
  for (const Pick& pick : picks) {
    const Solution& solution = briefing.solution(pick.design);
    for (int m = 0; m < std::ssize(kMeasures); ++m) {
      if (!briefing.shows(m)) continue;
      const double before = kMeasures[m].of(today);
      const double saved = saving(m, today, solution);
      listing.rows.push_back({pick.design < briefing.solutions.size() ? count_cell(pick.design) : "",
                              pick.title, kMeasures[m].name, briefing.unit_of(m), number_cell(before),
                              number_cell(kMeasures[m].of(solution)), number_cell(saved),
                              optional_cell(share_used(saved, before))});
    }
  }
  return listing;
}

}  // namespace hubfront
