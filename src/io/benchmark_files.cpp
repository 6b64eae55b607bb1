#include "io/benchmark_files.hpp"

#include <fmt/format.h>

#include <cmath>

#include "hubfront/error.hpp"
#include "io/hub_files.hpp"
#include "io/location_routing_file.hpp"
#include "io/names.hpp"
#include "io/number_file.hpp"
#include "io/vrplib.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {

HubProblem parse_hub_problem(std::string_view name) {
  std::vector<std::string> names;
  for (const HubProblem& problem : kHubProblems) {
    if (name_key(name) == name_key(problem.name)) return problem;
    names.emplace_back(problem.name);
  }
  throw InputError(unknown_word("problem", name, names));
}

Rounding parse_rounding(std::string_view name) {
  if (name == "none") return {"none", "", [](double line) { return line; }};
  if (name == "nearest")
    return {"nearest", ", rounded to the nearest integer",
            [](double line) { return std::floor(line + 0.5); }};
  if (name == "up") return {"up", ", rounded up", [](double line) { return std::ceil(line); }};
  if (name == "down") return {"down", ", rounded down", [](double line) { return std::floor(line); }};
  throw InputError(unknown_word("rounding", name, {"none", "nearest", "up", "down"}));
}

BenchmarkFile parse_benchmark_file(std::string_view text, const std::string& source,
                                   const BenchmarkOptions& options) {
  if (is_vrplib(text)) return {BenchmarkKind::cvrp, parse_vrplib(text, source, options)};
  if (const double scale = options.distance_scale.value_or(1);
      !(scale >= 1 / kMaxValue && scale <= kMaxValue))
    throw InputError(fmt::format("{}: {} is not between {} and {}", flags::kDistanceScale, scale,
                                 1 / kMaxValue, kMaxValue));
  const NumberFile file(text, source);
  const BenchmarkKind kind = file.kind();
  if (kind == BenchmarkKind::location_routing)
    return {kind, location_routing_instance(file.numbers, file.count, source, options)};
  return (kind == BenchmarkKind::ap ? read_ap : read_cab)(file.numbers, file.count, source, options);
}

}  // namespace hubfront
