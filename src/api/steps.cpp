#include "api/steps.hpp"

#include "analysis/changes.hpp"
#include "analysis/infeasibility.hpp"

namespace hubfront {

StepSearches::StepSearches(const FollowUps& follow_ups, const Design& today)
    : follow_ups_(follow_ups),
      main_(follow_ups.main),
      cost_alone_{{true, false, false}, main_.goals.measure},
      todays_hubs_(hubs_of(today)) {
  append_genes(today, main_.problem.nodes(), today_);
  const std::optional<int>& most = follow_ups.run.max_changes;
  for (int changes = 0; changes <= kMostStepChanges && changes != most; ++changes)
    limits_.emplace_back(changes);
  limits_.push_back(most);
}

AllowedHubs StepSearches::allowed_at(const std::optional<int>& changes) const {
  return changes ? main_.allowed.with_changes(todays_hubs_, *changes) : main_.allowed;
}

Budget StepSearches::budget_for_one() const {
  return follow_ups_.budget(follow_ups_.plan.steps / static_cast<double>(limits_.size()));
}

void StepSearches::run() {
  for (const std::optional<int>& changes : limits_) {
    if (follow_ups_.interrupted()) return;
    if (const AllowedHubs allowed = allowed_at(changes); allowed.has_sets()) {
      search_step(allowed);
    } else if (changes == 0) {
      search_todays_hubs_apart();
    }
  }
  is_done_ = !follow_ups_.interrupted();
}

void StepSearches::search_step(const AllowedHubs& allowed) {
  if (proven_infeasible(*main_.instance, main_.problem, allowed)) return;
  const std::unique_ptr<Search> search =
      follow_ups_.prepare(allowed, cost_alone_, main_.seed, budget_for_one());
  search->take_designs(main_.archive());
  std::vector<Genes> starts{found_.empty() ? today_ : found_.back().genes};
  if (!main_.archive().empty()) starts.push_back(main_.archive().best_in(kCost).genes);
  start_from(starts, *search);
  follow_ups_.finish(*search);
  if (!search->archive().empty()) found_.push_back(search->archive().best_in(kCost));
}

void StepSearches::search_todays_hubs_apart() {
  Instance instance = *main_.instance;
  instance.hubs = static_cast<int>(todays_hubs_.size());
  instance.max_hubs.reset();
  for (const int hub : todays_hubs_) instance.nodes[hub].candidate = true;
  const ProblemView& view = main_.problem.view();
  const SearchProblem problem(instance, follow_ups_.run.approximation, view.time_measure,
                              is_large(view) ? Tables::computed : Tables::stored);
  const AllowedHubs allowed(problem, todays_hubs_, {});
  if (proven_infeasible(instance, problem, allowed)) return;
  const std::unique_ptr<Evaluator> evaluator = main_.open_evaluator(problem);
  const std::unique_ptr<Search> search =
      follow_ups_.prepare(problem, *evaluator, allowed, cost_alone_, main_.seed, budget_for_one());
  search->instance = &instance;
  start_from({today_}, *search);
  follow_ups_.carry_out(*search);
  if (!search->archive().empty()) found_apart_ = decode(search->archive().best_in(kCost).genes);
}

std::vector<Step> StepSearches::steps() const {
  if (!is_done_) return {};
  std::vector<const Scored*> designs;
  for (const ParetoSet::Member& member : main_.archive().points().members())
    designs.push_back(&main_.archive().design(member.id));
  for (const Scored& design : found_) designs.push_back(&design);
  std::ranges::stable_sort(designs, {}, [](const Scored* design) { return design->score.cost; });

  std::vector<Step> steps;
  if (found_apart_) steps.push_back({0, {*found_apart_}});
  for (const std::optional<int>& changes : limits_) {
    const AllowedHubs allowed = allowed_at(changes);
    const auto best = std::ranges::find_if(
        designs, [&](const Scored* design) { return allowed.admits(hubs_of(design->genes)); });
    if (best != designs.end()) steps.push_back({changes, {decode((*best)->genes)}});
  }
  return steps;
}

}  // namespace hubfront
