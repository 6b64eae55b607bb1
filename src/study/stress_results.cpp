#include "study/stress_results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/fuzzy.hpp"
#include "model/hub_sizes.hpp"
#include "model/units.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// One set of hubs in one scenario.
struct Trial {
  std::string scenario;
  std::optional<Solution> values;  ///< Empty if no network was found that keeps the limits.
  std::string broken;              ///< Which limit it breaks then.
  std::optional<double> regret{};  ///< How much more it costs than the cheapest set that holds there.

  [[nodiscard]] double cost() const { return values ? values->objectives.cost : kInfinity; }
};

struct SetTrials {
  std::vector<Trial> scenarios;  ///< Those of the plan, and then the worst outage if there are any.
  std::vector<Trial> outages;

  /// The scenarios that it fails in. The outages count as one, by the share of them that it fails in.
  [[nodiscard]] double failures() const {
    const auto failed = [](const std::vector<Trial>& trials) {
      return static_cast<double>(std::ranges::count(trials, kInfinity, &Trial::cost));
    };
    if (outages.empty() || failed(outages) == 0) return failed(scenarios);
    return failed(scenarios) - 1 + failed(outages) / static_cast<double>(outages.size());
  }
  /// Over the scenarios that it holds in.
  [[nodiscard]] std::optional<double> greatest_regret() const {
    return std::ranges::max(scenarios, {}, &Trial::regret).regret;
  }
};

/// The part of an InfeasibleError's message that names the limit.
std::string cause_of(const std::string& failure) {
  for (const std::string_view lead : {"; in the nearest, ", "exists: "}) {
    if (const std::size_t at = failure.find(lead); at != std::string::npos)
      return printable(failure.substr(at + lead.size()));
  }
  return printable(failure);
}

/// A hub that is out of action still costs what it does without any flow.
double standing_cost(const Instance& instance, const Design& design, int node) {
  const Hub& hub = *std::ranges::find(design.hubs, node, &Hub::node);
  return Defuzzifier(instance.parameters, Approximation::expected)
      .expected(sized_node(instance, node, hub.size).hub_cost);
}

std::vector<SetTrials> read_trials(const StressPlan& plan, const Study& study) {
  std::size_t run = 0;
  const auto next = [&](const std::string& scenario) {
    const Outcome outcome = study.outcome(run++);
    return Trial{scenario, outcome.values, cause_of(outcome.failure)};
  };
  std::vector<SetTrials> all;
  for (const HubSet& set : plan.sets) {
    SetTrials& own = all.emplace_back();
    for (const Scenario& scenario : plan.scenarios) own.scenarios.push_back(next(scenario.name));
    for (const int hub : plan.lost_hubs(set)) {
      Trial& trial = own.outages.emplace_back(next(place_name(plan.instance(), hub) + " out"));
      if (trial.values) trial.values->objectives.cost += standing_cost(plan.instance(), set.design, hub);
    }
    if (!plan.has_outages) continue;
    if (own.outages.empty())
      own.outages.push_back(
          {place_name(plan.instance(), set.design.hubs[0].node) + " out", {}, "no hub is left"});
    Trial worst = std::ranges::max(own.outages, {}, &Trial::cost);
    worst.scenario = "worst hub out";
    own.scenarios.push_back(std::move(worst));
  }
  for (std::size_t s = 0; s < all[0].scenarios.size(); ++s) {
    double least = kInfinity;
    for (const SetTrials& set : all) least = std::min(least, set.scenarios[s].cost());
    for (SetTrials& set : all) {
      if (set.scenarios[s].values) set.scenarios[s].regret = set.scenarios[s].cost() - least;
    }
  }
  return all;
}

Listing trial_listing(const char* title) {
  using enum Quantity;
  return {title,
          {"scenario",
           "set",
           "holds",
           {"cost", money},
           {"regret", money},
           {"longest_time", time},
           {"mean_time", time},
           {"on_time", share},
           "broken_limit"}};
}

void add_trial(const HubSet& set, const Trial& trial, Listing& listing) {
  const Solution values = trial.values.value_or(Solution());
  const auto time_cell = [](double time) { return time > 0 ? number_cell(time, 4) : Cell(""); };
  listing.rows.push_back(
      {trial.scenario, set.name, trial.values ? "yes" : "no",
       trial.values ? number_cell(trial.cost(), 4) : "", trial.regret ? number_cell(*trial.regret, 4) : "",
       time_cell(values.objectives.time), time_cell(values.mean_time),
       values.on_time ? Cell(*values.on_time, on_time_text(*values.on_time)) : "", trial.broken});
}

/// The first trial that fails. The flows come in ascending order, so of those it is the least that breaks a
/// limit.
const Trial* first_failure(const StressPlan& plan, const SetTrials& trials) {
  for (std::size_t s = 0; s < plan.scenarios.size(); ++s) {
    if (!trials.scenarios[s].values) return &trials.scenarios[s];
  }
  const auto outage = std::ranges::find(trials.outages, kInfinity, &Trial::cost);
  return outage == trials.outages.end() ? nullptr : &*outage;
}

std::string held_text(const std::vector<Trial>& trials) {
  return fmt::format("{} of {}", std::ssize(trials) - std::ranges::count(trials, kInfinity, &Trial::cost),
                     trials.size());
}

Listing set_listing(const StressPlan& plan, const std::vector<SetTrials>& trials) {
  using enum Quantity;
  const Instance& instance = plan.instance();
  Listing listing{"Sets",
                  {"set",
                   "picked_as",
                   "scenarios_held",
                   "outages_held",
                   {"greatest_regret", money},
                   "hubs_full_at",
                   "full_by",
                   "hubs",
                   "breaks_first_in",
                   "broken_limit"}};
  for (std::size_t s = 0; s < plan.sets.size(); ++s) {
    const HubSet& set = plan.sets[s];
    std::vector<std::string> hubs;
    for (const Hub& hub : set.design.hubs)
      hubs.push_back(place_name(instance, hub.node) +
                     (hub.size ? " (" + size_name(instance, hub.size) + ")" : ""));
    const std::optional<GrowthLimit> growth = growth_limit(instance, plan.options.approximation, set.design);
    const std::optional<double> regret = trials[s].greatest_regret();
    const Trial* failure = first_failure(plan, trials[s]);
    listing.rows.push_back(
        {set.name, set.title, held_text(trials[s].scenarios),
         plan.has_outages ? held_text(trials[s].outages) : "", regret ? number_cell(*regret, 4) : "",
         growth ? Cell(growth->factor, fmt::format("flow × {:.2f}", growth->factor)) : "",
         growth ? growth->key : "", fmt::format("{}", fmt::join(hubs, ", ")),
         failure != nullptr ? failure->scenario : "", failure != nullptr ? failure->broken : ""});
  }
  return listing;
}

std::string verdict(const StressPlan& plan, const std::vector<SetTrials>& trials, std::size_t safest) {
  const SetTrials& own = trials[safest];
  const std::optional<double> regret = own.greatest_regret();
  if (!regret) return "No set holds in any scenario.";
  const bool is_tied = std::ranges::count(trials, own.failures(), &SetTrials::failures) > 1;
  const std::string amount = with_unit(readable(*regret, 4), plan.instance().units.money);
  return fmt::format("The safest is set {} ({}): it holds {}, and {}.", plan.sets[safest].name,
                     plan.sets[safest].title,
                     own.failures() == 0 ? "in every scenario"
                     : is_tied           ? "as often as any other"
                                         : "most often",
                     is_tied ? "of those that do it has the least regret, at most " + amount
                             : "its regret is at most " + amount);
}

std::string stress_text(const StressPlan& plan, const std::vector<SetTrials>& trials, StressResults results) {
  std::string failures;
  for (std::size_t s = 0; s < plan.sets.size(); ++s) {
    const Trial* failure = first_failure(plan, trials[s]);
    failures += failure == nullptr
                    ? fmt::format("  {} breaks no limit in these scenarios\n", plan.sets[s].name)
                    : fmt::format("  {} ({}): {}\n", plan.sets[s].name, printable(failure->scenario),
                                  failure->broken);
  }
  for (const char* key : {"breaks_first_in", "broken_limit"}) results.sets.drop_column(key);
  results.scenarios.drop_column("broken_limit");
  const Units& units = plan.instance().units;
  return fmt::format(
      "{}\n\nThe sets of hubs\n{}\nThe limit that breaks first\n{}\nEach set in each scenario, with its "
      "routes planned anew at least cost\n{}"
      "  The regret is what a set costs more than the cheapest that holds in the same scenario.\n",
      printable(verdict(plan, trials, results.safest)), results.sets.text(units), failures,
      results.scenarios.text(units));
}

}  // namespace

StressResults stress_results(const StressPlan& plan, const Study& study) {
  const std::vector<SetTrials> trials = read_trials(plan, study);
  StressResults results{set_listing(plan, trials), trial_listing("Scenarios"), trial_listing("Outages")};
  for (std::size_t scenario = 0; scenario < trials[0].scenarios.size(); ++scenario) {
    for (std::size_t s = 0; s < trials.size(); ++s)
      add_trial(plan.sets[s], trials[s].scenarios[scenario], results.scenarios);
  }
  for (std::size_t s = 0; s < trials.size(); ++s) {
    for (const Trial& outage : trials[s].outages) add_trial(plan.sets[s], outage, results.outages);
  }
  results.outages.drop_column("regret");
  const auto risk = [](const SetTrials& set) {
    return std::pair(set.failures(), set.greatest_regret().value_or(kInfinity));
  };
  results.safest = std::ranges::min_element(trials, {}, risk) - trials.begin();
  results.text = stress_text(plan, trials, results);

  const Units& units = plan.instance().units;
  study.save("sets.csv", results.sets.csv(units));
  study.save("scenarios.csv", results.scenarios.csv(units));
  if (plan.has_outages) study.save("outages.csv", results.outages.csv(units));
  return results;
}

}  // namespace hubfront
