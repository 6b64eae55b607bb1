#include "report/briefing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "analysis/changes.hpp"
#include "model/distances.hpp"
#include "model/flags.hpp"
#include "model/globe.hpp"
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

Units shown_units(const Instance& instance) {
  Units units = instance.units;
  if (units.distance.empty() && instance.distance.mode.empty() && all_on_globe(instance))
    units.distance = "km";
  if (units.period.empty()) units.period = "periods";
  return units;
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
      units(shown_units(solved)),
      has_queues_(std::ranges::any_of(std::span(problem.view().hub_sites, site_count(problem.view())),
                                      [](const HubSite& site) { return site.station.servers > 0; })) {
  for (const Solution& solution : solutions)
    alternatives_.push_back(alternative_of(solution, questions.goals));
  const std::vector<Alternative> priced = priced_designs();
  recommended_ = recommended_design(priced, questions.goals);
  if (stated && solutions[*stated].feasible == solutions[recommended_].feasible) {
    recommended_ = *stated;
  } else {
    questions.alternatives.clear();
    questions.evidence = {};
  }
  const std::optional<Baseline>& baseline = questions.baseline;
  if (baseline) {
    const Solution& today = baseline->solution;
    improvement_ =
        best_improvement(priced, questions.goals, point_of(today, questions.goals.measure),
                         [&](int index) { return is_as_punctual(solutions[index].on_time, today.on_time); });
  }

  const bool one_point = !varies(kCost) && !varies(kSocial) && !varies(measure_of(questions.goals, kTime));
  for (int m = 0; m < std::ssize(kMeasures); ++m) {
    shown_[m] = varies(m) || (baseline && saving(m, baseline->solution, solutions[0]) != 0) ||
                (one_point && kMeasures[m].of(solutions[0]) != 0);
  }
  shown_[kOnTime] = shown_[kOnTime] && questions.goals.measure == TimeMeasure::on_time;
}

std::vector<Alternative> Briefing::priced_designs() const {
  std::vector<Alternative> priced = alternatives_;
  if (!questions.horizon || !questions.baseline) return priced;
  for (std::size_t d = 0; d < priced.size(); ++d)
    priced[d].point[kCost] +=
        one_off_cost(instance, questions.baseline->solution.design, solutions[d].design) / *questions.horizon;
  return priced;
}

bool Briefing::has_one_off_costs() const {
  return std::ranges::any_of(instance.nodes,
                             [](const Node& node) { return node.opening_cost + node.closing_cost > 0; });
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
  // Figures without units are mostly those of benchmarks, which are compared to many digits.
  const int digits = unit_of(measure).empty() ? 6 : 3;
  return with_unit(readable(value, measure == kCost ? digits + 2 : digits), unit_of(measure));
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

std::vector<std::string> Briefing::objective_names() const {
  std::vector<std::string> names;
  for (int k = 0; k < kObjectives; ++k) {
    const int m = measure_of(questions.goals, k);
    if (questions.goals.active[k] && shows(m)) names.emplace_back(kMeasures[m].name);
  }
  return names;
}

std::string Briefing::reason_to_recommend() const {
  if (!solutions[recommended_].feasible) return "No design here keeps every limit.";
  const std::string horizon = questions.horizon && has_one_off_costs()
                                  ? fmt::format(", with one-off costs spread over {}",
                                                with_unit(readable(*questions.horizon), units.period))
                                  : "";
  const std::vector<std::string> names = objective_names();
  if (names.empty()) return "It keeps every limit, and no design here is better.";
  if (names.size() == 1 || solutions.size() == 1)
    return fmt::format("It has the best {} of the designs found that keep every limit{}.",
                       listed(names, "and"), horizon);

  const std::vector<Alternative> designs = priced_designs();
  const Point& own = designs[recommended_].point;
  const Point cheapest = std::ranges::min(designs, {}, [](const Alternative& one) {
                           return std::pair(!one.feasible, one.point[kCost]);
                         }).point;
  std::vector<std::string> differences;
  for (int k = 0; k < kObjectives; ++k) {
    if (!questions.goals.active[k] || cheapest[k] == 0 || !values_differ(own[k], cheapest[k])) continue;
    const double ratio = own[k] / cheapest[k];
    differences.push_back(fmt::format("its {} is {:.1f}% {}", kMeasures[measure_of(questions.goals, k)].name,
                                      100 * std::abs(ratio - 1), ratio > 1 ? "higher" : "lower"));
  }
  return fmt::format("It is the best balance of {}, where one per cent counts the same in each{}{}.",
                     listed(names, "and"), horizon,
                     own == cheapest       ? ", and it is also the cheapest"
                     : differences.empty() ? ""
                                           : ": against the cheapest design, " + listed(differences, "and"));
}

std::string Briefing::verdict() const {
  const Solution& today = questions.baseline.value().solution;
  std::vector<std::string> names = objective_names();
  const bool adds_promise = deadline() && !shows(kOnTime);
  if (adds_promise) names.emplace_back(kMeasures[kOnTime].name);
  if (improvement_) {
    bool gains = false;
    for (int k = 0; k < kObjectives; ++k)
      gains = gains || (questions.goals.active[k] &&
                        saving(measure_of(questions.goals, k), today, solutions[*improvement_]) > 0);
    return gains ? fmt::format("Design {} is the best of those that are no worse than today in {}.",
                               *improvement_, listed(names, "or"))
                 : fmt::format("Design {} only equals today's network; none beats it without a loss.",
                               *improvement_);
  }
  const bool only_promise_fails = adds_promise && best_improvement(priced_designs(), questions.goals,
                                                                   point_of(today, questions.goals.measure),
                                                                   [](int /*index*/) { return true; });
  // The share is rounded up, so that a design which keeps it is no worse than today.
  const double promise = std::ceil(1e4 * today.on_time.value_or(1)) / 1e4;
  return fmt::format(
      "No design here is as good as today's network{}. {}",
      names.empty() ? "" : " in " + listed(names, "and") + (names.size() > 1 ? " at once" : ""),
      only_promise_fails ? fmt::format("{} min_on_time={} makes the search keep today's share on time.",
                                       flags::kSet, promise)
      : today.feasible   ? fmt::format("Give that to {} too, and the search starts from it.", flags::kInitial)
                         : "They keep to limits that it breaks.");
}

}  // namespace hubfront
