#include "report/briefing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "model/flags.hpp"
#include "model/units.hpp"
#include "model/words.hpp"
#include "report/table.hpp"

namespace hubfront {

const std::array<Measure, kOnTime + 1> kMeasures{{
    {"cost", &Units::money, 1, [](const Solution& one) { return one.objectives.cost; }},
    {"social benefit", nullptr, -1, [](const Solution& one) { return one.objectives.social; }},
    {"longest time", &Units::time, 1, [](const Solution& one) { return one.objectives.time; }},
    {"mean time", &Units::time, 1, [](const Solution& one) { return one.mean_time; }},
    {"share on time", nullptr, -1, [](const Solution& one) { return 100 * one.on_time.value_or(0); }},
}};

namespace {

Alternative alternative_of(const Solution& solution, const Goals& goals) {
  return {solution.has_values() ? point_of(solution, goals.measure) : Point(),
          static_cast<int>(solution.design.hubs.size()), solution.feasible};
}

}  // namespace

double saving(int measure, const Solution& baseline, const Solution& solution) {
  const double before = kMeasures[measure].of(baseline);
  const double after = kMeasures[measure].of(solution);
  return values_differ(before, after) ? kMeasures[measure].sign * (before - after) : 0;
}

Briefing::Briefing(const Instance& solved, const Problem& tables, const std::vector<Solution>& designs,
                   std::optional<std::size_t> stated, Questions asked)
    : instance(solved),
      problem(tables),
      solutions(designs),
      questions(std::move(asked)),
      has_queues_(std::ranges::any_of(std::span(problem.view().hub_sites, site_count(problem.view())),
                                      [](const HubSite& site) { return site.station.servers > 0; })) {
  for (const Solution& solution : solutions)
    alternatives_.push_back(alternative_of(solution, questions.goals));
  recommended_ = recommended_design(alternatives_, questions.goals);
  if (stated && solutions[*stated].feasible == solutions[recommended_].feasible) recommended_ = *stated;

  const std::optional<Baseline>& baseline = questions.baseline;
  if (baseline)
    improvement_ = best_improvement(alternatives_, questions.goals,
                                    point_of(baseline->solution, questions.goals.measure));
  const bool one_point = !varies(kCost) && !varies(kSocial) && !varies(measure_of(questions.goals, kTime));
  for (int m = 0; m < std::ssize(kMeasures); ++m) {
    shown_[m] = varies(m) || (baseline && saving(m, baseline->solution, solutions[0]) != 0) ||
                (one_point && kMeasures[m].of(solutions[0]) != 0);
  }
  shown_[kOnTime] = shown_[kOnTime] && questions.goals.measure == TimeMeasure::on_time;
}

bool Briefing::varies(int measure) const {
  return std::ranges::any_of(
      solutions, [&](const Solution& other) { return saving(measure, solutions[0], other) != 0; });
}

std::vector<Pick> Briefing::picks() const {
  std::vector<Pick> all;
  const auto pick = [&](std::size_t design, const std::string& title) {
    const auto same = std::ranges::find(all, design, &Pick::design);
    if (same == all.end()) return all.push_back({design, title});
    same->title += " = " + title;
  };
  constexpr std::array kTitles{"Cheapest", "Most social", "Fastest", "Fastest on average", "Most punctual"};
  const bool one_design = solutions.size() == 1;
  for (int k = 0; k < kObjectives; ++k) {
    const int m = measure_of(questions.goals, k);
    if (one_design ? !questions.goals.active[k] || !shows(m) : !varies(m)) continue;
    const auto rank = [k](const Alternative& one) { return std::pair(!one.feasible, one.point[k]); };
    pick(std::ranges::min_element(alternatives_, {}, rank) - alternatives_.begin(), kTitles[m]);
  }
  if (improvement_) pick(*improvement_, "No worse than today");
  pick(recommended_, "Recommended");
  return all;
}

std::vector<CountRow> Briefing::hub_counts() const {
  if (problem.most_hubs() == problem.least_hubs()) return {};
  std::vector<Alternative> all = alternatives_;
  for (const Solution& one : questions.by_count) all.push_back(alternative_of(one, questions.goals));
  std::vector<CountRow> rows;
  for (const auto& [hubs, cheapest, fastest] : best_by_hub_count(all)) {
    const auto has_these = [count = hubs](const Solution& one) {
      return std::ssize(one.design.hubs) == count;
    };
    if (std::ranges::none_of(questions.by_count, has_these)) continue;
    rows.push_back({hubs, {}});
    for (const auto& [k, index] : {std::pair<int, std::size_t>{kCost, cheapest}, {kTime, fastest}}) {
      // Nothing sought the least value of an objective that does not count.
      if (!questions.goals.active[k]) continue;
      rows.back().records.push_back(
          index < solutions.size()
              ? CountRecord{measure_of(questions.goals, k), &solutions[index], index}
              : CountRecord{
                    measure_of(questions.goals, k), &questions.by_count[index - solutions.size()], {}});
    }
  }
  return rows;
}

std::string Briefing::hub_count_caveat() const {
  if (problem.most_hubs() == problem.least_hubs()) return "";
  if (questions.by_count.empty())
    return questions.each_count
               ? ""
               : fmt::format("solve {} gives the least cost and time of each number of hubs.",
                             flags::kEachCount);
  if (!questions.each_count) {
    return fmt::format(
        "These are the numbers that could win, and each was searched for itself. solve {} does that for "
        "every number.",
        flags::kEachCount);
  }
  const bool has_gaps = std::ssize(hub_counts()) <= problem.most_hubs() - problem.least_hubs();
  return fmt::format("Each number was searched for itself{}. {} P gives the front of one number.",
                     has_gaps ? ", and no feasible design was found for the others" : "", flags::kHubs);
}

double Briefing::greatest_blocking(std::size_t design) const {
  return std::ranges::max(hub_loads(problem, solutions[design].design), {}, &HubLoad::blocking).blocking;
}

Explanation Briefing::explain(const Solution& solution) const {
  return hubfront::explain(problem, solution.design);
}

std::string Briefing::unit_of(int measure) const {
  if (measure == kOnTime) return "%";
  return kMeasures[measure].unit == nullptr ? "" : instance.units.*kMeasures[measure].unit;
}

std::string Briefing::figure(int measure, double value) const {
  return with_unit(readable(value, measure == kCost ? 8 : 6), unit_of(measure));
}

std::vector<std::string> Briefing::constants() const {
  std::vector<std::string> sentences;
  for (int m = 0; m < kOnTime; ++m) {
    const double value = kMeasures[m].of(solutions[0]);
    if (!shows(m) && value != 0)
      sentences.push_back(fmt::format("The {} is {} in every design.", kMeasures[m].name, figure(m, value)));
  }
  return sentences;
}

std::string Briefing::verdict() const {
  const Solution& today = questions.baseline.value().solution;
  std::vector<std::string> names;
  bool gains = false;
  for (int k = 0; k < kObjectives; ++k) {
    const int m = measure_of(questions.goals, k);
    if (!questions.goals.active[k] || !shows(m)) continue;
    names.emplace_back(kMeasures[m].name);
    gains = gains || (improvement_ && saving(m, today, solutions[*improvement_]) > 0);
  }
  if (improvement_ && !gains)
    return fmt::format("Design {} only equals today's network; none beats it without a loss.", *improvement_);
  if (improvement_)
    return fmt::format("Design {} is the best of those that are no worse than today in {}.", *improvement_,
                       listed(names, "or"));
  return fmt::format(
      "No design here is as good as today's network{}. {}",
      names.empty() ? "" : " in " + listed(names, "and") + (names.size() > 1 ? " at once" : ""),
      today.feasible ? fmt::format("Give that to {} too, and the search starts from it.", flags::kInitial)
                     : "They keep to limits that it breaks.");
}

}  // namespace hubfront
