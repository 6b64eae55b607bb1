// What is shown of a front: its tables, its map, its page and its indicators.
#include <fmt/format.h>

#include <algorithm>

#include "analysis/indicators.hpp"
#include "api/calls.hpp"
#include "api/request.hpp"
#include "import/points.hpp"
#include "io/output.hpp"
#include "model/words.hpp"
#include "python/bridge.hpp"
#include "report/certainty.hpp"
#include "report/design_listings.hpp"
#include "report/front_listings.hpp"
#include "report/key_figures.hpp"
#include "report/network_svg.hpp"
#include "report/operation_listings.hpp"
#include "report/overview.hpp"
#include "report/page.hpp"
#include "report/scored_front.hpp"
#include "report/steps.hpp"
#include "report/summary.hpp"
#include "report/workbook.hpp"

namespace hubfront::python {
namespace {

const Solution& today_of(const Briefing& briefing) {
  if (!briefing.questions.baseline)
    throw InputError("this table needs today's network; give it to solve or Front.load as baseline");
  return briefing.questions.baseline->solution;
}

/// A row for each of the figures that the summary gives beside the objectives.
Listing key_figure_listing(const Briefing& briefing, const Solution& solution) {
  Listing listing{"Figures", {"figure", "value", "unit"}};
  for (const KeyFigure& figure : key_figures(briefing, solution, briefing.explain(solution))) {
    listing.rows.push_back({figure.name, number_cell(figure.value), figure.unit});
    for (const auto& [type, count] : figure.parts)
      listing.rows.push_back({figure.name + ": " + type, number_cell(count), ""});
  }
  return listing;
}

Listing listing_named(const std::string& name, const Briefing& briefing, std::size_t index) {
  const Solution& solution = briefing.solution(index);
  const Design& design = solution.design;
  const Questions& questions = briefing.questions;
  const std::vector<std::pair<std::string, std::function<Listing()>>> tables{
      {"front", [&] { return front_listing(briefing); }},
      {"figures", [&] { return key_figure_listing(briefing, solution); }},
      {"allocation", [&] { return allocation_listing(briefing.instance, design); }},
      {"tours", [&] { return tour_listing(briefing, design); }},
      {"stops", [&] { return stop_listing(briefing, design); }},
      {"direct_links", [&] { return direct_link_listing(briefing, design); }},
      {"hubs", [&] { return hub_listing(briefing, design); }},
      {"lanes", [&] { return lane_listing(briefing, briefing.explain(solution)); }},
      {"late_pairs", [&] { return late_pair_listing(briefing, design); }},
      {"costs", [&] { return cost_listing(briefing, briefing.explain(solution)); }},
      {"place_costs", [&] { return place_cost_listing(briefing, design, briefing.explain(solution)); }},
      {"changes", [&] { return change_listing(briefing.instance, today_of(briefing).design, design); }},
      {"savings", [&] { return saving_listing(briefing, today_of(briefing), index); }},
      {"steps", [&] { return step_listing(briefing); }},
      {"alternatives", [&] { return alternative_listing(briefing); }},
      {"counted", [&] {
         return counted_listing(briefing.instance, briefing.problem, questions.approximation,
                                questions.horizon.has_value());
       }}};
  std::vector<std::string> names;
  for (const auto& [own, make] : tables) {
    if (own == name) return make();
    names.push_back(own);
  }
  throw InputError(unknown_word("table", name, names));
}

/// A front file with no designs, and the findings that still hold.
std::string findings_text(const Questions& questions) {
  Findings findings{{}, questions.steps, questions.alternatives, questions.evidence};
  if (questions.baseline) findings.baseline = questions.baseline->solution;
  return R"({"designs": [])" + findings_json(findings) + "}";
}

ScoredFront scored_front(Instance instance, const FrontFile& front, const GivenDesigns* today,
                         const std::string& settings, const MessageHandler& tell) {
  Overrides overrides;
  overrides.set_hubs(hubs_to_show(front));
  const Json given = parse_json(settings, "options");
  given.at("settings").get_to(overrides.settings);
  overrides.apply(instance);
  require_valid(instance);
  ScoredFront scored(std::move(instance), front, overrides, std::nullopt, {"", tell}, built_in_gpu());
  scored.compare_with(
      baseline_of(today, scored.instance, *scored.problem, scored.questions.approximation, tell),
      optional_at<double>(given, "horizon"));
  return scored;
}

/// The text of a front file, which is checked but not scored.
std::string front_text(const std::filesystem::path& file, const MessageHandler& tell) {
  std::string text = read_text(file, {"", tell});
  parse_front(text, shown(file));
  return text;
}

/// The names of some objectives, if they are known.
using GivenGoals = std::optional<std::vector<std::string>>;

/// Each front comes with the objectives of its search. If `has_reference`, the last is the reference front.
std::string indicators_json(const std::vector<std::pair<GivenTable, GivenGoals>>& tables, bool has_reference,
                            const GivenGoals& chosen, const MessageHandler& tell) {
  const TableOptions options{{"", tell}};
  const auto goals = [](const GivenGoals& names) {
    return names ? std::optional(goals_of(*names)) : std::nullopt;
  };
  std::vector<PointSource> sources;
  for (const auto& [table, optimised] : tables) {
    const auto* file = std::get_if<std::filesystem::path>(&table);
    sources.push_back(file != nullptr
                          ? parse_point_source(load_table_file(TableSource(file->string()), options.text))
                          : PointSource{*std::get<const Sheet*>(table), goals(optimised)});
  }
  std::vector<Points> fronts = measured_points(sources, goals(chosen), options);
  const Points best = fronts.back();
  if (has_reference) fronts.pop_back();
  Json results = Json::array();
  for (const Indicators& found : indicators(fronts)) {
    const Json share = has_reference ? Json(hypervolume_share(fronts[results.size()], best)) : Json();
    results.push_back({{"points", found.points},
                       {"qm", found.qm},
                       {"sm", found.sm},
                       {"dm", found.dm},
                       {"mid", found.mid},
                       {"hypervolume", found.hypervolume},
                       {"igd_plus", found.igd_plus},
                       {"share_of_reference", share}});
  }
  return results.dump();
}

}  // namespace

std::optional<Baseline> baseline_of(const GivenDesigns* given, const Instance& instance,
                                    const Problem& problem, Approximation approximation,
                                    const MessageHandler& tell) {
  if (given == nullptr) return std::nullopt;
  const Design design = single_design(given->file, instance, {"", tell});
  const Solution today =
      evaluate_as_given(instance, problem, design, {approximation, Backend::cpu}, built_in_gpu());
  require_values(today, given->name);
  return Baseline{given->name, today};
}

Json listing_json(const Listing& listing) {
  Json columns = Json::array();
  for (std::size_t c = 0; c < listing.columns.size(); ++c) {
    Json values = Json::array();
    for (const std::vector<Cell>& row : listing.rows) {
      const Cell& cell = row[c];
      const std::optional<double> number = parse_number(cell.exact);
      values.push_back(number ? Json(*number) : cell.text.empty() ? Json() : Json(cell.text));
    }
    const Quantity quantity = listing.columns[c].quantity;
    columns.push_back(Json::array({listing.columns[c].key,
                                   quantity == Quantity::plain   ? "plain"
                                   : quantity == Quantity::count ? "count"
                                                                 : "measure",
                                   std::move(values)}));
  }
  return columns;
}

void define_fronts(nb::module_& module) {
  nb::class_<BriefedFront>(module, "Briefing")
      .def(
          "__init__",
          [](BriefedFront* self, const Instance& instance, const GivenDesigns& front,
             const GivenDesigns* today, const std::string& settings, const MessageHandler& tell) {
            new (self)
                BriefedFront(scored_front(instance, std::get<FrontFile>(front.file), today, settings, tell));
          },
          nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), WithoutGil())
      .def("instance", [](const BriefedFront& self) { return self.front.instance; })
      .def("recommended", [](const BriefedFront& self) { return self.briefing.recommended(); })
      .def(
          "scores",
          [](const BriefedFront& self) {
            const ScoredFront& front = self.front;
            return evaluation_json(front.instance, front.questions.approximation, front.solutions, {});
          },
          WithoutGil())
      .def(
          "findings", [](const BriefedFront& self) { return findings_text(self.briefing.questions); },
          WithoutGil())
      .def(
          "summary",
          [](const BriefedFront& self) {
            return front_summary(self.briefing, instance_line(self.front.instance) + "\n");
          },
          WithoutGil())
      .def(
          "save_workbook",
          [](const BriefedFront& self, const std::filesystem::path& file, std::size_t design) {
            write_file(file, workbook(self.briefing, design));
          },
          WithoutGil())
      .def(
          "table",
          [](const BriefedFront& self, const std::string& name, std::size_t design) {
            return listing_json(listing_named(name, self.briefing, design)).dump();
          },
          WithoutGil())
      .def(
          "map",
          [](const BriefedFront& self, std::size_t design) {
            return network_svg(self.briefing, self.briefing.solution(design));
          },
          WithoutGil())
      .def(
          "page", [](const BriefedFront& self) { return report_page(self.briefing); }, WithoutGil());
  module.def("front_text", &front_text, WithoutGil());
  module.def("indicators", &indicators_json, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), WithoutGil());
}

}  // namespace hubfront::python
