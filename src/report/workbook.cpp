#include "report/workbook.hpp"

#include <fmt/format.h>

#include "hubfront/version.hpp"
#include "report/design_listings.hpp"
#include "report/front_listings.hpp"
#include "report/xlsx_writer.hpp"

namespace hubfront {
namespace {

Listing summary_listing(const Briefing& briefing, std::size_t design, const Explanation& explanation) {
  Listing listing{"Summary", {"item", "value", "unit"}};
  const auto add = [&](const std::string& item, const Cell& value, const std::string& unit = "") {
    listing.rows.push_back({item, value, unit});
  };
  const Solution& solution = briefing.solutions[design];
  if (!briefing.instance.name.empty()) add("instance", briefing.instance.name);
  if (!briefing.instance.description.empty()) add("description", briefing.instance.description);
  add("design in this workbook", count_cell(design));
  add("recommended design", count_cell(briefing.recommended()));
  add("hubs", count_cell(solution.design.hubs.size()));
  for (int m = 0; m < kOnTime; ++m) {
    const double value = kMeasures[m].of(solution);
    if (briefing.shows(m) || value != 0) add(kMeasures[m].name, number_cell(value), briefing.unit_of(m));
  }
  if (const std::optional<double>& deadline = briefing.deadline())
    add("flow within " + briefing.figure(kTime, *deadline),
        number_cell(100 * explanation.on_time.value_or(1)), "%");
  if (briefing.has_queues())
    add("greatest blocking", number_cell(100 * briefing.greatest_blocking(design)), "%");
  for (const std::string& reason : solution.reasons) add("infeasible", reason);
  if (const std::optional<Baseline>& baseline = briefing.questions.baseline) {
    add("today's network", baseline->source);
    for (const std::string& reason : baseline->solution.reasons) add("today, outside the limits", reason);
    add("against today", briefing.verdict());
  }
  if (!briefing.hub_counts().empty()) add("hub counts", briefing.hub_count_caveat());
  add("made with", fmt::format("hubfront {}", kVersion));
  return listing;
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
  const Design& chosen = briefing.solutions[design].design;
  const Explanation explanation = briefing.explain(briefing.solutions[design]);
  std::vector<Listing> sheets{summary_listing(briefing, design, explanation)};
  if (const std::optional<Baseline>& baseline = briefing.questions.baseline) {
    sheets.push_back(saving_listing(briefing, baseline->solution, design));
    sheets.push_back(change_listing(instance, baseline->solution.design, chosen));
  }
  sheets.insert(sheets.end(), {hub_listing(briefing, chosen), tour_listing(briefing, chosen),
                               direct_link_listing(briefing, chosen), hub_flow_listing(instance, explanation),
                               cost_listing(briefing, explanation), allocation_listing(instance, chosen),
                               readable_front(briefing), hub_count_listing(briefing)});
  std::erase_if(sheets, [](const Listing& sheet) { return sheet.rows.empty(); });
  for (Listing& sheet : sheets) {
    // Whoever edits the allocation needs its columns for tours, even if it has none yet.
    if (sheet.title != "Allocation") sheet.drop_empty_columns();
  }
  return xlsx_file(sheets, instance.units);
}

}  // namespace hubfront
