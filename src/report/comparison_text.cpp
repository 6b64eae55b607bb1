#include "report/comparison_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/changes.hpp"
#include "model/flags.hpp"
#include "model/units.hpp"
#include "model/words.hpp"
#include "report/certainty.hpp"
#include "report/design_text.hpp"
#include "report/steps.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kMostBaselineReasons = 5;
constexpr std::size_t kMostNamesInALine = 12;
constexpr std::size_t kMostTransferLines = 20;

std::string names_text(const Instance& instance, const std::vector<int>& nodes, std::size_t most = SIZE_MAX) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(nodes.size(), most); ++i)
    names.push_back(node_label(instance, nodes[i]));
  if (nodes.size() > most) names.push_back(fmt::format("and {} more", nodes.size() - most));
  return fmt::format("{}", fmt::join(names, ", "));
}

Cell saving_cell(int measure, const Solution& today, const Solution& solution) {
  const double saved = saving(measure, today, solution);
  const double before = kMeasures[measure].of(today);
  if (saved == 0) return {0, "0"};
  return {saved, readable(saved, 4) + (before == 0 ? "" : fmt::format(" ({:.1f}%)", 100 * saved / before))};
}

std::string savings_table(const Briefing& briefing, const Solution& today) {
  Table table{{"design", ""}, {}, ""};
  for (int m = 0; m < std::ssize(kMeasures); ++m) {
    if (briefing.shows(m)) table.header.push_back(heading_with_unit(kMeasures[m].name, briefing.unit_of(m)));
  }
  for (const auto& [design, title] : briefing.picks()) {
    std::vector<Cell> row{count_cell(design), title};
    for (int m = 0; m < std::ssize(kMeasures); ++m) {
      if (briefing.shows(m)) row.push_back(saving_cell(m, today, briefing.solutions[design]));
    }
    table.rows.push_back(std::move(row));
  }
  return "Savings against today; a negative one is a loss\n" + table.text("  ");
}

std::string indented_lines(const std::vector<std::string>& sentences) {
  std::string text;
  for (const std::string& sentence : sentences) text += "  " + printable(sentence) + "\n";
  return text;
}

std::string steps_text(const Briefing& briefing) {
  const Listing steps = step_listing(briefing);
  return "\nFrom today, in steps\n" + (steps.rows.empty() ? "" : steps.text(briefing.units)) +
         indented_lines(step_remarks(briefing));
}

std::string changes_text(const Instance& instance, const Design& today, const Design& design) {
  const auto [opened, closed, resized, transfers] = changes_between(today, design, instance.nodes.size());
  std::string text = opened.empty() && closed.empty() ? "  the hubs stay\n" : "";
  if (!opened.empty()) text += fmt::format("  open {}\n", names_text(instance, opened));
  if (!closed.empty()) text += fmt::format("  close {}\n", names_text(instance, closed));
  for (const auto& [hub, from, to] : resized) {
    text += fmt::format("  resize {} from {} to {}\n", node_label(instance, hub),
                        printable(size_name(instance, from)), printable(size_name(instance, to)));
  }
  if (transfers.empty()) return text + "  no place changes hub\n";
  text += fmt::format("  {} change{} hub:\n", counted(transfers.size(), "place"),
                      transfers.size() == 1 ? "s" : "");
  bool cut = false;
  auto first = transfers.begin();
  for (std::size_t lines = 0; first != transfers.end() && lines < kMostTransferLines; ++lines) {
    const Transfer lead = *first;
    std::vector<int> nodes;
    for (; first != transfers.end() && first->from == lead.from && first->to == lead.to; ++first)
      nodes.push_back(first->node);
    text += fmt::format("    from {} to {}: {}\n", node_label(instance, lead.from),
                        node_label(instance, lead.to), names_text(instance, nodes, kMostNamesInALine));
    cut = cut || nodes.size() > kMostNamesInALine;
  }
  return cut || first != transfers.end()
             ? text + fmt::format("    The page and `hubfront export {}` list them all.\n", flags::kChanges)
             : text;
}

}  // namespace

std::string baseline_text(const Briefing& briefing) {
  if (!briefing.questions.baseline) return "";
  const auto& [source, today] = *briefing.questions.baseline;
  std::string text = fmt::format(
      "\nToday ({}){}: {}\n{}{}{}\n{}{}\n", source, today.feasible ? "" : ", outside the limits",
      figures_line(briefing, today), reason_lines(today, kMostBaselineReasons),
      key_figure_lines(briefing, today, briefing.explain(today)) + hub_table(briefing, today.design),
      steps_text(briefing), savings_table(briefing, today), briefing.verdict());
  for (const auto& [design, title] : briefing.picks()) {
    if (design != briefing.recommended() && !std::cmp_equal(design, briefing.improvement().value_or(-1)))
      continue;
    text += fmt::format("\nFrom today to design {} ({})\n{}", design, title,
                        changes_text(briefing.instance, today.design, briefing.solutions[design].design));
  }
  return text;
}

std::string certainty_text(const Briefing& briefing) {
  const Listing alternatives = alternative_listing(briefing);
  const std::string text = indented_lines(certainty_remarks(briefing)) +
                           (alternatives.rows.empty() ? "" : alternatives.text(briefing.units));
  return text.empty() ? "" : "\nHow settled the recommended design is\n" + text;
}

std::string hub_count_text(const Briefing& briefing) {
  const std::vector<CountRow> counts = briefing.hub_counts();
  const std::string caveat = briefing.hub_count_caveat();
  if (counts.empty()) return caveat.empty() ? "" : "\n" + caveat + "\n";
  Table table{{"hubs"}, {}, ""};
  for (const CountRecord& record : counts[0].records) {
    const int k = record.measure;
    table.header.insert(
        table.header.end(),
        {heading_with_unit(fmt::format("{} {}", k == kOnTime ? "greatest" : "least", kMeasures[k].name),
                           briefing.unit_of(k)),
         "design"});
  }
  for (const auto& [hubs, records] : counts) {
    std::vector<Cell> row{count_cell(hubs)};
    for (const auto& [k, solution, design] : records)
      row.insert(row.end(),
                 {number_cell(kMeasures[k].of(*solution)), design ? count_cell(*design) : "off the front"});
    table.rows.push_back(std::move(row));
  }
  return fmt::format("\nThe best by number of hubs\n{}{}\n", table.text("  "), caveat);
}

}  // namespace hubfront
