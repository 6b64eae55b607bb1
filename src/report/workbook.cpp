#include "report/workbook.hpp"

#include <fmt/format.h>

#include "hubfront/version.hpp"
#include "report/certainty.hpp"
#include "report/design_listings.hpp"
#include "report/front_listings.hpp"
#include "report/key_figures.hpp"
#include "report/operation_listings.hpp"
#include "report/overview.hpp"
#include "report/steps.hpp"
#include "report/xlsx_writer.hpp"

namespace hubfront {
namespace {

/// The figures that a carrier asks for come first.
Listing summary_listing(const Briefing& briefing, std::size_t design, const Explanation& explanation) {
  const Instance& instance = briefing.instance;
  Listing listing{"Summary", {"item", "value", "unit"}};
  const auto add = [&](const std::string& item, const Cell& value, const std::string& unit = "") {
    listing.rows.push_back({item, value, unit});
  };
  const Solution& solution = briefing.solution(design);
  add("cost", number_cell(solution.objectives.cost), briefing.units.money);
  if (const std::optional<double>& deadline = briefing.deadline())
    add("flow within " + briefing.figure(kTime, *deadline),
        number_cell(100 * explanation.on_time.value_or(1)), "%");
  for (const KeyFigure& figure : key_figures(briefing, solution, explanation)) {
    add(figure.name, number_cell(figure.value), figure.unit);
    for (const auto& [type, count] : figure.parts) add(figure.name + ": " + type, number_cell(count));
  }
  add("hubs", count_cell(solution.design.hubs.size()));
  for (const HubLoad& hub : explanation.hubs) {
    const std::string name =
        place_name(instance, hub.node) + (hub.size ? " (" + size_name(instance, hub.size) + ")" : "");
    if (const std::optional<double> room = headroom(instance, hub)) {
      add("headroom at " + name, number_cell(100 * *room), "%");
    } else {
      add("hub", name);
    }
  }
  for (int m = kSocial; m < kOnTime; ++m) {
    const double value = kMeasures[m].of(solution);
    if (briefing.shows(m) || value != 0) add(kMeasures[m].name, number_cell(value), briefing.unit_of(m));
  }
  if (briefing.has_queues())
    add("greatest blocking",
        number_cell(100 * std::ranges::max(explanation.hubs, {}, &HubLoad::blocking).blocking), "%");
  for (const std::string& reason : solution.reasons) add("infeasible", reason);

  add("design in this workbook",
      design < briefing.solutions.size() ? count_cell(design) : "a step from today");
  add("recommended design", count_cell(briefing.recommended()));
  add("why it is recommended", briefing.reason_to_recommend());
  for (const std::string& remark : certainty_remarks(briefing)) add("how settled it is", remark);
  if (const std::optional<Baseline>& baseline = briefing.questions.baseline) {
    add("today's network", baseline->source);
    for (const std::string& reason : baseline->solution.reasons) add("today, outside the limits", reason);
    add("against today", briefing.verdict());
    for (const std::string& remark : step_remarks(briefing)) add("from today, in steps", remark);
  }
  if (!briefing.hub_counts().empty()) add("hub counts", briefing.hub_count_caveat());
  if (!instance.name.empty()) add("instance", instance.name);
  if (!instance.description.empty()) add("description", instance.description);
  add("made with", fmt::format("hubfront {}", kVersion));
  return listing;
}

/// With one figure for the volume of each hub: the one that counts against its capacity.
Listing readable_hubs(const Briefing& briefing, const Design& design) {
  Listing hubs = hub_listing(briefing, design);
  hubs.drop_column("load");
  std::ranges::find(hubs.columns, "handled", &ListedColumn::key)->key = "volume";
  return hubs;
}

Listing readable_front(const Briefing& briefing) {
  Listing front = front_listing(briefing);
  constexpr std::array kKeys{"cost", "social", "time", "mean_time"};
  for (int m = 0; m < kOnTime; ++m) {
    if (!briefing.shows(m)) front.drop_column(kKeys[m]);
    for (ListedColumn& column : front.columns)
      column.key = column.key == kKeys[m] ? kMeasures[m].name : column.key;
  }
  if (!briefing.has_queues()) front.drop_column("greatest_blocking");
  return front;
}

}  // namespace

std::string workbook(const Briefing& briefing, std::size_t design) {
  const Instance& instance = briefing.instance;
  const Design& chosen = briefing.solution(design).design;
  const Explanation explanation = briefing.explain(briefing.solution(design));
  std::vector<Listing> sheets{summary_listing(briefing, design, explanation)};
  if (const std::optional<Baseline>& baseline = briefing.questions.baseline) {
    sheets.push_back(step_listing(briefing));
    sheets.push_back(saving_listing(briefing, baseline->solution, design));
    sheets.push_back(change_listing(instance, baseline->solution.design, chosen));
  }
  sheets.insert(
      sheets.end(),
      {readable_hubs(briefing, chosen), alternative_listing(briefing), lane_listing(briefing, explanation),
       tour_listing(briefing, chosen), stop_listing(briefing, chosen), direct_link_listing(briefing, chosen),
       late_pair_listing(briefing, chosen), cost_listing(briefing, explanation),
       place_cost_listing(briefing, chosen, explanation), allocation_listing(instance, chosen),
       readable_front(briefing), hub_count_listing(briefing),
       counted_listing(instance, briefing.problem, briefing.questions.approximation,
                       briefing.questions.horizon.has_value())});
  std::erase_if(sheets, [](const Listing& sheet) { return sheet.rows.empty(); });
  for (Listing& sheet : sheets) {
    // Whoever edits the allocation needs its columns for tours, even if it has none yet.
    if (sheet.title != "Allocation") sheet.drop_empty_columns();
  }
  return xlsx_file(sheets, briefing.units);
}

}  // namespace hubfront
