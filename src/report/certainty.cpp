#include "report/certainty.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/changes.hpp"
#include "analysis/evidence.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// A search counts as still improving if its late part has gained more than this.
constexpr double kLeastNotableGain = 0.005;

std::string progress_remark(double gain) {
  if (gain <= kLeastNotableGain)
    return fmt::format("The search had almost stopped improving: the last quarter of it gained {:.1f}%.",
                       100 * gain);
  return fmt::format(
      "The search was still improving: {}. A longer run or another seed may find a better design.",
      gain < 1 ? fmt::format("the last quarter of it gained {:.1f}%", 100 * gain)
               : "nothing like this design was found before the last quarter of it");
}

std::string sharing_remark(const Briefing& briefing, const Evidence& evidence) {
  const std::string near = fmt::format("came within {:.0f}% of it{}", 100 * kGoodDesignLoss,
                                       briefing.questions.goals.count() > 1 ? " in every objective" : "");
  if (evidence.good_sets == 1) return fmt::format("No other set of hubs that the search tried {}.", near);
  std::vector<std::string> shared;
  std::vector<std::string> others;
  for (const int hub : hubs_of(briefing.solutions[briefing.recommended()].design))
    (std::ranges::count(evidence.shared_hubs, hub) > 0 ? shared : others)
        .push_back(node_label(briefing.instance, hub));
  const std::string lead = fmt::format("{} of hubs {}.", counted(evidence.good_sets - 1, "other set"), near);
  if (shared.empty())
    return lead + " No hub is in all the good designs, so the data does not decide on any site.";
  return fmt::format("{} All the good designs have {}{}.", lead, listed(shared, "and"),
                     others.empty() ? "" : ", and some do without " + listed(others, "or"));
}

}  // namespace

std::vector<std::string> certainty_remarks(const Briefing& briefing) {
  const Evidence& evidence = briefing.questions.evidence;
  std::vector<std::string> remarks;
  if (evidence.late_gain) remarks.push_back(progress_remark(*evidence.late_gain));
  if (evidence.good_sets > 0) remarks.push_back(sharing_remark(briefing, evidence));
  if (evidence.good_sets > 0 && briefing.questions.alternatives.empty())
    remarks.push_back(fmt::format("solve {} gives the best other site for each hub.", flags::kAlternatives));
  return remarks;
}

Listing alternative_listing(const Briefing& briefing) {
  using enum Quantity;
  const Instance& instance = briefing.instance;
  const Questions& questions = briefing.questions;
  const Solution& chosen = briefing.solutions[briefing.recommended()];
  Listing listing{"Alternatives",
                  {"hub",
                   "best_other_site",
                   {"extra_cost", money},
                   {"share_of_cost", share},
                   {"extra_one_off_cost", money},
                   "social_benefit_lost",
                   {"extra_longest_time", time},
                   {"extra_mean_time", time},
                   {"on_time_lost", share}}};
  for (const auto& [hub, other] : questions.alternatives) {
    std::vector<Cell>& row = listing.rows.emplace_back(listing.columns.size(), "");
    row[0] = place_name(instance, hub);
    row[1] = "none found";
    if (!other) continue;
    const Changes changes = changes_between(chosen.design, other->design, instance.nodes.size());
    std::vector<std::string> sites;
    for (const int site : changes.opened) sites.push_back(place_name(instance, site));
    std::vector<std::string> also_closed;
    for (const int closed : changes.closed) {
      if (closed != hub) also_closed.push_back(place_name(instance, closed));
    }
    row[1] = listed(sites, "and") +
             (also_closed.empty() ? "" : ", also in place of " + listed(also_closed, "and"));
    const auto lost = [&, &solution = *other](int measure) { return 0 - saving(measure, chosen, solution); };
    row[2] = number_cell(lost(kCost), 4);
    if (chosen.objectives.cost > 0) row[3] = percent_cell(lost(kCost) / chosen.objectives.cost, 1);
    if (const std::optional<Baseline>& today = questions.baseline; today && briefing.has_one_off_costs())
      row[4] = number_cell(one_off_cost(instance, today->solution.design, other->design) -
                               one_off_cost(instance, today->solution.design, chosen.design),
                           4);
    if (questions.goals.active[kSocial]) row[5] = number_cell(lost(kSocial), 4);
    const int measure = measure_of(questions.goals, kTime);
    if (questions.goals.active[kTime] && measure != kOnTime)
      row[measure == kTime ? 6 : 7] = fixed_cell(lost(measure), 2);
    if (briefing.deadline()) row[8] = percent_cell(lost(kOnTime) / 100, 1);
  }
  return listing;
}

}  // namespace hubfront
