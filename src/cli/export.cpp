#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/saved_front.hpp"
#include "hubfront/error.hpp"
#include "io/output.hpp"
#include "io/vrplib.hpp"
#include "report/exports.hpp"

namespace hubfront::cli {
namespace {

class Export final : public SavedFrontCommand {
 public:
  [[nodiscard]] Help help() const override {
    return {"export", "Write a front as CSV, or a design as CSV, GeoJSON, SVG or a VRPLIB solution",
            R"(  hubfront export iran.json front.json --csv front.csv
  hubfront export iran.json front.json --design 0 --allocation nodes.csv --geojson network.geojson --svg network.svg)"};
  }

  Arguments arguments() override {
    return front_arguments() +
           Arguments{{"--csv", "FILE", "The front: a row for each design", into(csv_)},
                     {"--allocation", "FILE", "The design: a row for each node, as CSV", into(allocation_)},
                     {"--geojson", "FILE", "The design's network, for a GIS", into(geojson_)},
                     {"--svg", "FILE", "The design's network, as a picture", into(svg_)},
                     {"--sol", "FILE", "The design's routes, as a VRPLIB solution; it must have one hub",
                      into(sol_)},
                     {"--design", "N", "Which design (0-based; default: the recommended)", into(design_)}};
  }

  int run(const Gpu& gpu) override {
    const std::vector<std::filesystem::path> outputs = given({csv_, allocation_, geojson_, svg_, sol_});
    if (outputs.empty()) throw InputError("name an output: --csv, --allocation, --geojson, --svg or --sol");
    const Briefing briefing = load(outputs, gpu);
    const std::size_t index = design_.value_or(briefing.recommended());
    if (index >= briefing.solutions.size())
      throw InputError(fmt::format("--design: there is no design {}; {} has {}", index, shown(front_file()),
                                   briefing.solutions.size()));
    const Solution& solution = briefing.solutions[index];
    if (!sol_.empty()) require_one_hub(solution.design.hubs.size());
    // GeoJSON goes first, as it alone can still be refused.
    if (!geojson_.empty())
      write_file(geojson_, network_geojson(briefing.instance, briefing.problem, solution.design));
    if (!csv_.empty())
      write_file(csv_, kByteOrderMark + front_csv(briefing.instance, briefing.problem, briefing.solutions,
                                                  briefing.recommended()));
    if (!allocation_.empty())
      write_file(allocation_, kByteOrderMark + allocation_csv(briefing.instance, solution.design));
    if (!svg_.empty()) write_file(svg_, network_svg(briefing.instance, solution));
    if (!sol_.empty()) write_file(sol_, vrplib_solution(solution));
    return kDone;
  }

 private:
  /// Without it, Excel garbles names that are not ASCII.
  static constexpr const char* kByteOrderMark = "\xef\xbb\xbf";

  std::filesystem::path csv_;
  std::filesystem::path allocation_;
  std::filesystem::path geojson_;
  std::filesystem::path svg_;
  std::filesystem::path sol_;
  std::optional<std::size_t> design_;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<Export>(); }

}  // namespace hubfront::cli
