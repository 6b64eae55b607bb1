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

const char* rounding_words(Rounding rounding) {
  constexpr std::array kWords{"", ", rounded to the nearest integer", ", rounded up", ", rounded down"};
  return kWords.at(static_cast<std::size_t>(rounding));
}

const char* BenchmarkOptions::hub_file_flag() const {
  if (problem) return flags::kProblem;
  if (distance_scale) return flags::kDistanceScale;
  return distance_as_time ? flags::kDistanceAsTime : nullptr;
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
  BenchmarkFile read =
      (kind == BenchmarkKind::ap ? read_ap : read_cab)(file.numbers, file.count, source, options);
  if (options.distance_as_time) {
    read.instance.travel_time = read.instance.unit_cost;
    read.instance.description += "; travel_time is the same as unit_cost";
  }
  return read;
}

}  // namespace hubfront
