#include "study/stress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/changes.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "model/fuzzy_ends.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"
#include "search/default_moves.hpp"

namespace hubfront {
namespace {

constexpr int kMostSets = 26;
constexpr std::array kUsualFlowScales{0.8, 1.1, 1.25};
/// A run starts from good routes and chooses no hubs, so it gets only this share of a default budget.
constexpr double kReplanningBudget = 0.05;

/// The recommended design, today's hubs, the cheapest design and the steps. Then come the other picks, and
/// the designs that are nearest to the recommended one.
std::vector<std::pair<std::string, const Solution*>> leading_designs(const Briefing& briefing) {
  const Questions& questions = briefing.questions;
  const Solution& recommended = briefing.solutions[briefing.recommended()];
  std::vector<std::pair<std::string, const Solution*>> designs{{"recommended", &recommended}};
  if (questions.baseline) designs.emplace_back("today", &questions.baseline->solution);
  designs.emplace_back("cheapest", &*std::ranges::min_element(briefing.solutions, {}, kMeasures[kCost].of));
  for (const auto& [changes, solution] : questions.steps) {
    if (changes > 0) designs.emplace_back(counted(*changes, "change"), &solution);
  }
  if (briefing.improvement())
    designs.emplace_back("no worse than today", &briefing.solutions[*briefing.improvement()]);

  const auto first_other = static_cast<std::ptrdiff_t>(designs.size());
  for (std::size_t d = 0; d < briefing.solutions.size(); ++d)
    designs.emplace_back(fmt::format("design {}", d), &briefing.solutions[d]);
  for (const auto& [hub, other] : questions.alternatives) {
    if (other) designs.emplace_back("without " + place_name(briefing.instance, hub), &*other);
  }
  const auto loss = [&](const auto& design) {
    const TimeMeasure measure = questions.goals.measure;
    return greatest_loss(point_of(*design.second, measure), point_of(recommended, measure), questions.goals);
  };
  std::ranges::stable_sort(designs.begin() + first_other, designs.end(), {}, loss);
  return designs;
}

std::vector<HubSet> leading_sets(const Briefing& briefing, int most) {
  if (most < 1 || most > kMostSets)
    throw InputError(fmt::format("sets: {} is not between 1 and {}", most, kMostSets));
  std::vector<HubSet> sets;
  std::set<std::string> seen;
  for (const auto& [title, solution] : leading_designs(briefing)) {
    Design design = solution->design;
    std::ranges::sort(design.hubs, {}, &Hub::node);
    if (std::ssize(sets) < most && seen.insert(Replanning{design}.text()).second)
      sets.push_back({column_letters(static_cast<int>(sets.size())), title, std::move(design)});
  }
  return sets;
}

/// The instance, in which every set is allowed with and without each of its hubs.
Instance allowing(const std::vector<HubSet>& sets, Instance instance) {
  instance.hubs = 1;
  instance.max_hubs = 1;
  for (const HubSet& set : sets) {
    instance.max_hubs = std::max<int>(*instance.max_hubs, std::ssize(set.design.hubs));
    for (const Hub& hub : set.design.hubs) instance.nodes[hub.node].candidate = true;
  }
  return instance;
}

}  // namespace

StressPlan::StressPlan(const Briefing& briefing, const StressRequest& request)
    : sets(leading_sets(briefing, request.sets)), options(request.options) {
  const Instance planned = allowing(sets, briefing.instance);
  const auto add = [&](const std::string& name, Instance instance, std::optional<double> flow_scale = {}) {
    if (std::ranges::count(scenarios, name, &Scenario::name) > 0)
      throw InputError(fmt::format("the scenario {} is given twice", in_quotes(name)));
    try {
      require_valid(instance);
    } catch (const InputError& error) {
      throw InputError(fmt::format("the scenario {}: {}", in_quotes(name), error.what()));
    }
    scenarios.push_back({name, std::make_shared<Instance>(std::move(instance)), flow_scale});
  };
  add("as planned", planned, 1);

  const bool is_usual =
      request.flow_scales.empty() && request.flows.empty() && !request.fuzzy_ends && !request.outages;
  has_outages = is_usual || request.outages;
  std::vector<double> scales =
      is_usual ? std::vector(kUsualFlowScales.begin(), kUsualFlowScales.end()) : request.flow_scales;
  std::ranges::sort(scales);
  std::erase(scales, 1.0);
  for (const double scale : scales) {
    Instance scaled = planned;
    scaled.parameters.flow_scale *= scale;
    add(fmt::format("flow × {}", scale), std::move(scaled), scale);
  }
  for (const auto& [name, flow] : request.flows) {
    Instance other = planned;
    other.flow = flow;
    add(name, std::move(other));
  }
  if (request.fuzzy_ends && !has_fuzzy_values(planned))
    throw InputError("the ends of fuzzy data cannot be tested, as the instance has no fuzzy value");
  if (request.fuzzy_ends || (is_usual && has_fuzzy_values(planned))) {
    add("all values low", at_fuzzy_end(planned, &Fuzzy::low));
    add("all values high", at_fuzzy_end(planned, &Fuzzy::high));
  }

  options.objectives = {"cost"};
  options.approximation = briefing.questions.approximation;
  if (!options.evaluations && !options.time_limit)
    options.evaluations = default_moves(problem_for(planned, options), kReplanningBudget);
}

std::vector<int> StressPlan::lost_hubs(const HubSet& set) const {
  return has_outages && set.design.hubs.size() > 1 ? hubs_of(set.design) : std::vector<int>();
}

std::vector<Job> StressPlan::jobs() const {
  std::vector<Job> all;
  for (const HubSet& set : sets) {
    for (const Scenario& scenario : scenarios)
      all.push_back({fmt::format("set {}, {}", set.name, scenario.name), scenario.instance, options, true,
                     Replanning{set.design}});
    for (const int hub : lost_hubs(set))
      all.push_back({fmt::format("set {}, {} out", set.name, place_name(instance(), hub)),
                     scenarios[0].instance, options, true, Replanning{set.design, hub}});
  }
  return all;
}

}  // namespace hubfront
