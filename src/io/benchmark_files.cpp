#include "io/benchmark_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hubfront/error.hpp"
#include "io/hub_files.hpp"
#include "io/location_routing_file.hpp"
#include "io/names.hpp"
#include "io/vrplib.hpp"
#include "io/word_stream.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// A file of numbers alone, of which the first counts the nodes or the customers.
class NumberFile {
 public:
  NumberFile(std::string_view text, const std::string& source) : words_(text, source) {
    const double first = next().value_or(0);
    if (first != std::floor(first) || first < kMinNodes || first > kMaxNodes) {
      words_.refuse(
          fmt::format("an AP, CAB or location-routing file starts with the number of nodes, from {} to the "
                      "limit of {}, not {}",
                      kMinNodes, kMaxNodes, first));
    }
    count = static_cast<std::size_t>(first);
    if (const std::optional<double> second = next()) {
      numbers.push_back(*second);
      second_ends_line_ = words_.at_end_of_line();
      if (*second == std::floor(*second) && *second >= 1 && *second + first <= kMaxNodes)
        depots_ = static_cast<std::size_t>(*second);
    }
    while (numbers.size() <= most_numbers()) {
      const std::optional<double> number = next();
      if (!number) break;
      numbers.push_back(*number);
    }
  }

  /// The count of numbers mostly decides. Where two layouts have that count, the numbers themselves do.
  [[nodiscard]] BenchmarkKind kind() const {
    struct Reading {
      BenchmarkKind kind;
      const char* name;
      bool plausible;
    };
    std::vector<Reading> readings;
    const std::size_t size = numbers.size();
    if (size == cab_numbers(count))
      readings.push_back({BenchmarkKind::cab, "a CAB file", has_cab_distances(numbers, count)});
    if (size == ap_numbers(count) || size == ap_numbers(count) + count ||
        size == ap_numbers(count) + 2 * count)
      readings.push_back(
          {BenchmarkKind::ap, "an AP file", !second_ends_line_ && has_ap_hub_count(numbers, count)});
    if (depots_ > 0 && size == location_routing_numbers(count, depots_) && second_ends_line_)
      readings.push_back({BenchmarkKind::location_routing, "a location-routing file",
                          numbers.back() == 0 || numbers.back() == 1});
    if (readings.empty()) refuse_count();
    std::stable_partition(readings.begin(), readings.end(),
                          [](const Reading& reading) { return reading.plausible; });
    if (readings.size() > 1 && readings[1].plausible)
      words_.refuse(
          fmt::format("these numbers make {} as well as {}; give the data to `hubfront import` as tables",
                      readings[0].name, readings[1].name));
    return readings[0].kind;
  }

  std::size_t count = 0;
  std::vector<double> numbers;  ///< All but the count.

 private:
  std::optional<double> next() {
    const std::string_view word = words_.next();
    if (word.empty()) return std::nullopt;
    if (const std::optional<double> number = parse_number(word)) return number;
    const char* hint = "";
    if (count == 0) {
      hint =
          "; an instance is a JSON object, a VRPLIB file, or an AP, CAB or location-routing file that starts "
          "with the "
          "number of nodes (for tables, see `hubfront import`)";
    } else if (word.find_first_of(",;") != std::string_view::npos) {
      hint = "; benchmark files have spaces between numbers, decimal points and no thousands separators";
    }
    words_.refuse(fmt::format("{} is not a number{}", in_quotes(word), hint));
  }

  [[nodiscard]] std::size_t most_numbers() const {
    return std::max(
        {ap_numbers(count) + 2 * count, cab_numbers(count), location_routing_numbers(count, depots_)});
  }

  [[noreturn]] void refuse_count() const {
    const std::string location_routing =
        depots_ > 0 && second_ends_line_
            ? fmt::format("; a location-routing file with {} has {}", counted(depots_, "depot"),
                          location_routing_numbers(count, depots_))
            : "";
    words_.refuse(
        fmt::format("{} numbers follow the count of {} nodes; an AP file has {} (coordinates, flows, then p "
                    "and three factors), {} with hub costs "
                    "and {} with capacities too; a CAB file has {} (flows, then distances){}",
                    numbers.size() > most_numbers() ? "too many" : std::to_string(numbers.size()), count,
                    ap_numbers(count), ap_numbers(count) + count, ap_numbers(count) + 2 * count,
                    cab_numbers(count), location_routing));
  }

  WordStream words_;
  std::size_t depots_ = 0;         ///< The second number, if that can be a count of depots.
  bool second_ends_line_ = false;  ///< A count of depots does, and an x coordinate or a flow does not.
};

}  // namespace

HubProblem parse_hub_problem(std::string_view name) {
  std::vector<std::string> names;
  for (const HubProblem& problem : kHubProblems) {
    if (name_key(name) == name_key(problem.name)) return problem;
    names.emplace_back(problem.name);
  }
  throw InputError(unknown_word("problem", name, names));
}

BenchmarkFile parse_benchmark_file(std::string_view text, const std::string& source,
                                   const BenchmarkOptions& options) {
  if (is_vrplib(text)) return {BenchmarkKind::cvrp, parse_vrplib(text, source)};
  if (const double scale = options.distance_scale.value_or(1);
      !(scale >= 1 / kMaxValue && scale <= kMaxValue))
    throw InputError(
        fmt::format("--distance-scale: {} is not between {} and {}", scale, 1 / kMaxValue, kMaxValue));
  const NumberFile file(text, source);
  const BenchmarkKind kind = file.kind();
  if (kind == BenchmarkKind::location_routing)
    return {kind, location_routing_instance(file.numbers, file.count, source)};
  return {kind, (kind == BenchmarkKind::ap ? ap_instance : cab_instance)(file.numbers, file.count, source,
                                                                         options)};
}

}  // namespace hubfront
