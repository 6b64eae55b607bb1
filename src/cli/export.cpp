#include <fmt/format.h>

#include <array>

#include "cli/commands.hpp"
#include "cli/saved_front.hpp"
#include "hubfront/error.hpp"
#include "io/output.hpp"
#include "io/solution_file.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"
#include "report/certainty.hpp"
#include "report/design_listings.hpp"
#include "report/front_listings.hpp"
#include "report/geojson.hpp"
#include "report/network_svg.hpp"
#include "report/operation_listings.hpp"
#include "report/steps.hpp"
#include "report/workbook.hpp"

namespace hubfront::cli {
namespace {

/// A front, and the design of it that is to be written.
struct Chosen {
  const Briefing& briefing;
  std::size_t index;
  const Solution& solution = briefing.solution(index);
  const Design& design = solution.design;

  [[nodiscard]] std::string csv(const Listing& listing) const { return listing.csv(briefing.instance.units); }
};

struct Format {
  const char* flag;
  const char* help;
  std::string (*content)(const Chosen&);  ///< Throws InputError if the format cannot hold the design.
};

std::string changes_csv(const Chosen& chosen) {
  const std::optional<Baseline>& baseline = chosen.briefing.questions.baseline;
  if (!baseline) throw InputError("--changes needs today's network; give it with --baseline");
  return chosen.csv(change_listing(chosen.briefing.instance, baseline->solution.design, chosen.design));
}

std::string vrplib_routes(const Chosen& chosen) {
  require_one_hub(chosen.design.hubs.size());
  return vrplib_solution(chosen.solution);
}

constexpr std::array<Format, 17> kFormats{{
    {"--xlsx", "A workbook with all the tables",
     [](const Chosen& c) { return workbook(c.briefing, c.index); }},
    {"--csv", "The front: a row for each design",
     [](const Chosen& c) { return c.csv(front_listing(c.briefing)); }},
    {"--allocation", "The design, as CSV: a row for each node",
     [](const Chosen& c) { return c.csv(allocation_listing(c.briefing.instance, c.design)); }},
    {"--tours", "Its tours, with stops, load, duration and cost",
     [](const Chosen& c) { return c.csv(tour_listing(c.briefing, c.design)); }},
    {"--direct-links", "Its direct links, with flows, vehicles and cost",
     [](const Chosen& c) { return c.csv(direct_link_listing(c.briefing, c.design)); }},
    {"--hub-loads", "Its hubs, with load against capacity",
     [](const Chosen& c) { return c.csv(hub_listing(c.briefing, c.design)); }},
    {"--lanes", "Its lanes between hubs, with flow, trucks, fill, distance and cost",
     [](const Chosen& c) { return c.csv(lane_listing(c.briefing, c.briefing.explain(c.solution))); }},
    {"--stops", "The load after each stop of its tours",
     [](const Chosen& c) { return c.csv(stop_listing(c.briefing, c.design)); }},
    {"--late-pairs", "The pairs that miss the deadline, those with the most flow first",
     [](const Chosen& c) { return c.csv(late_pair_listing(c.briefing, c.design)); }},
    {"--place-costs", "What it costs to serve each place",
     [](const Chosen& c) {
       return c.csv(place_cost_listing(c.briefing, c.design, c.briefing.explain(c.solution)));
     }},
    {"--steps", "The steps from today, with their savings and paybacks",
     [](const Chosen& c) { return c.csv(step_listing(c.briefing)); }},
    {flags::kAlternatives, "The best other site for each hub of the recommended design",
     [](const Chosen& c) { return c.csv(alternative_listing(c.briefing)); }},
    {"--costs", "The parts of its cost",
     [](const Chosen& c) { return c.csv(cost_listing(c.briefing, c.briefing.explain(c.solution))); }},
    {flags::kChanges, "The hubs to open and close, and the places that change hub; needs --baseline",
     changes_csv},
    {"--geojson", "Its network with loads and flows, for a GIS",
     [](const Chosen& c) { return network_geojson(c.briefing.instance, c.briefing.problem, c.design); }},
    {"--svg", "Its network, as a picture",
     [](const Chosen& c) { return network_svg(c.briefing, c.solution); }},
    {"--sol", "Its routes, as a VRPLIB solution; it must have one hub", vrplib_routes},
}};

class Export final : public SavedFrontCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"export", "Write a front and a design as xlsx, CSV, GeoJSON, SVG or a VRPLIB solution",
            R"(  hubfront export iran.json front.json --baseline today.csv --xlsx plan.xlsx
      every table of the front and of the recommended design, compared with today's network
  hubfront export iran.json front.json --csv front.csv --tours tours.csv
  hubfront export iran.json front.json --design 0 --allocation nodes.csv --geojson network.geojson --svg network.svg)"};
  }

  Arguments arguments() override {
    Arguments own{{"--design", "N", "Which design (0-based; default: the recommended)", into(design_)},
                  {"--step", "K", "In place of a design, the step from today with K changes", into(step_)}};
    for (std::size_t f = 0; f < kFormats.size(); ++f)
      own.push_back({kFormats[f].flag, "FILE", kFormats[f].help, into(files_[f])});
    return own + front_arguments();
  }

  int run(const Gpu& gpu) override {
    std::vector<std::filesystem::path> outputs(files_.begin(), files_.end());
    std::erase(outputs, std::filesystem::path());
    if (outputs.empty()) {
      std::vector<std::string> flags;
      for (const Format& format : kFormats) flags.emplace_back(format.flag);
      throw InputError("name an output: " + listed(flags, "or"));
    }
    const Briefing briefing = load(outputs, gpu);
    const std::size_t index = chosen_index(briefing);
    // Nothing is written until no format can refuse.
    std::vector<std::string> contents;
    for (std::size_t f = 0; f < kFormats.size(); ++f) {
      if (!files_[f].empty()) contents.push_back(kFormats[f].content({briefing, index}));
    }
    for (std::size_t o = 0; o < outputs.size(); ++o) write_file(outputs[o], contents[o]);
    return kDone;
  }

 private:
  [[nodiscard]] std::size_t chosen_index(const Briefing& briefing) const {
    if (step_) {
      if (design_) throw InputError("--step and --design both choose what to write; give one of them");
      const std::vector<Step>& steps = briefing.questions.steps;
      const auto step = std::ranges::find(steps, step_, &Step::max_changes);
      if (step == steps.end())
        throw InputError(
            fmt::format("--step: {} has no step with {}; `hubfront report` lists those that it has",
                        shown(front_file()), counted(*step_, "change")));
      return briefing.solutions.size() + (step - steps.begin());
    }
    const std::size_t index = design_.value_or(briefing.recommended());
    if (index >= briefing.solutions.size()) {
      throw InputError(fmt::format("--design: there is no design {}; {} has {}", index, shown(front_file()),
                                   briefing.solutions.size()));
    }
    return index;
  }

  std::array<std::filesystem::path, kFormats.size()> files_;
  std::optional<std::size_t> design_;
  std::optional<int> step_;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<Export>(); }

}  // namespace hubfront::cli
