// The front file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/explain.hpp"
#include "hubfront/solve.hpp"
#include "io/benchmark_files.hpp"
#include "io/input.hpp"
#include "io/json.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "search/point.hpp"

namespace hubfront {

inline constexpr int kFrontVersion = 2;

/// A front as it was read. Only the designs are required.
struct FrontFile {
  std::string source;
  std::vector<Design> designs;
  /// The values of each design as the file has them, or nothing if it is infeasible. A mean time that it
  /// lacks is NaN.
  std::vector<std::optional<Solution>> values;
  Json header;                         ///< All but the designs.
  std::vector<Design> by_hub_count{};  ///< The best of each number of hubs, that was searched for itself.
  Findings findings{};                 ///< Its solutions have only their designs.
};

/// These throw InputError, with every problem that was found.
FrontFile parse_front(std::string_view text, const std::string& source);
FrontFile load_front(const std::filesystem::path& file, const TextOptions& options);

/// Throws InputError if the front names other nodes or has a malformed design. Warns if the instance's data
/// changed since the front was written.
void check_front(const FrontFile& front, const Instance& instance, const TextOptions& options,
                 HubCount count = HubCount::as_asked);

/// The points of the designs that have stated values. Throws InputError if one lacks this measure of time.
std::vector<Point> stated_points(const FrontFile& front, TimeMeasure measure);

/// What a front's run was made with, where it says so.
BenchmarkOptions recorded_benchmark_options(const FrontFile& front);
/// The numbers of hubs that its run allowed, widened to take in its designs. It has at least one design.
HubRange recorded_hubs(const FrontFile& front);
/// These are spelled out.
std::optional<Parameters> recorded_parameters(const FrontFile& front);
std::optional<Approximation> recorded_approximation(const FrontFile& front);
std::optional<std::size_t> recorded_recommendation(const FrontFile& front);
std::optional<double> recorded_horizon(const FrontFile& front);
/// What reports call its baseline.
std::string recorded_baseline_name(const FrontFile& front);
bool recorded_each_count(const FrontFile& front);
/// `own`, with the front's units where it names none.
Units recorded_units(const FrontFile& front, Units own);
/// The objectives that counted; all three if it does not say.
Goals recorded_goals(const FrontFile& front);

const char* to_string(StopReason reason);

/// The file that `solve` writes. `notes` are further members of "run".
std::string front_json(const Instance& instance, const Front& front,
                       const OrderedJson& notes = OrderedJson::object());

/// The members of that file which hold the findings, each led by a comma.
std::string findings_json(const Findings& findings);
/// The file that `evaluate` writes, with one explanation for each solution.
std::string evaluation_json(const Instance& instance, Approximation approximation,
                            const std::vector<Solution>& solutions,
                            const std::vector<Explanation>& explanations);

/// Parts of a front file: its "instance", the model's settings in its "run", and a design's "details".
OrderedJson instance_identity(const Instance& instance);
OrderedJson model_json(const Instance& instance, Approximation approximation);
OrderedJson explanation_json(const Explanation& explanation);

}  // namespace hubfront
