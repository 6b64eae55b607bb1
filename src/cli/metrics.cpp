#include <fmt/format.h>

#include "analysis/indicators.hpp"
#include "api/request.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "import/points.hpp"
#include "io/output.hpp"
#include "model/flags.hpp"
#include "report/table.hpp"

namespace hubfront::cli {
namespace {

class Metrics final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"metrics", "Quality indicators of fronts: QM, SM, DM, MID, hypervolume and IGD+",
            R"(  hubfront metrics ours.json theirs.csv
      each against both; a CSV file has the columns cost, social and time
  hubfront metrics front.json --reference best.csv -o metrics.csv
      also the share of the reference front's hypervolume)"};
  }

  Arguments arguments() override {
    return {{"FRONTS", "FILE", "Fronts as hubfront JSON, or points as CSV, TSV or xlsx", append_to(files_),
             Argument::one_or_more},
            {"--reference", "FILE", "A front to measure the share of hypervolume against", into(reference_)},
            {flags::kObjectives, "LIST",
             "Those to measure (default: the ones that the front files optimised, and all three for tables "
             "alone)",
             list_into(objectives_)},
            {"-o,--output", "OUT.csv", "Also write the table as CSV, with all digits", into(output_)},
            loader_.encoding_argument(),
            decimal_argument(decimal_)};
  }

  int run(const Gpu& /*gpu*/) override {
    std::vector<std::filesystem::path> inputs = files_;
    if (!reference_.empty()) inputs.push_back(reference_);
    check_outputs(given({output_}), inputs);
    const TableOptions options{loader_.text, decimal_};
    std::vector<PointSource> sources;
    for (const std::filesystem::path& file : inputs)
      sources.push_back(parse_point_source(load_table_file(TableSource(file.string()), options.text)));
    std::vector<Points> fronts = measured_points(
        sources, objectives_.empty() ? std::nullopt : std::optional(goals_of(objectives_)), options);
    const Points reference = reference_.empty() ? Points() : fronts.back();
    fronts.resize(files_.size());

    Table table{{"front", "points", "QM", "SM", "DM", "MID", "hypervolume", "IGD+"}, {}, ""};
    if (!reference.empty()) table.header.emplace_back("share of reference");
    const std::vector<Indicators> results = indicators(fronts);
    for (std::size_t f = 0; f < results.size(); ++f) {
      const Indicators& result = results[f];
      std::vector<Cell>& row = table.rows.emplace_back(
          std::vector<Cell>{files_[f].string(), number_cell(static_cast<double>(result.points), 1)});
      for (const double value :
           {result.qm, result.sm, result.dm, result.mid, result.hypervolume, result.igd_plus})
        row.push_back(fixed_cell(value, 6));
      if (!reference.empty()) row.push_back(fixed_cell(hypervolume_share(fronts[f], reference), 6));
    }
    if (!output_.empty()) write_file(output_, table.csv());
    print_summary(table.text(), given({output_}));
    return kDone;
  }

 private:
  std::vector<std::filesystem::path> files_;
  std::filesystem::path reference_;
  std::filesystem::path output_;
  std::vector<std::string> objectives_;
  Loader loader_;
  char decimal_ = 0;
};

}  // namespace

std::unique_ptr<Command> metrics_command() { return std::make_unique<Metrics>(); }

}  // namespace hubfront::cli
