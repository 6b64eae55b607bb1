#include "model/keys.hpp"

#include <fmt/format.h>

#include <cmath>

#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

template <class Enum>
Enum parse_word(std::string_view kind, std::string_view word, std::initializer_list<Enum> values) {
  std::vector<std::string> known;
  for (const Enum value : values) {
    if (word == to_string(value)) return value;
    known.emplace_back(to_string(value));
  }
  throw InputError(unknown_word(kind, word, known));
}

template <class Value>
double checked_number(const Key<Parameters, Value>& key, std::string_view text) {
  const std::optional<double> number = parse_number(text);
  if (!number) throw InputError(fmt::format("{} needs a number, not {}", key.name, in_quotes(text)));
  if (const auto fault = range_fault(*number, key.least, key.most)) {
    throw InputError(fmt::format("{}: {}", key.name, *fault));
  }
  return *number;
}

}  // namespace

std::vector<std::string> parameter_names() {
  return key_names({"tour_time"}, kNumberParameters, kLimitParameters);
}

std::vector<std::string> node_key_names() {
  return key_names({"name", "candidate", "servers", "service_rate", "queue_capacity"}, kCoordinateKeys,
                   kFuzzyNodeKeys, kRateKeys);
}

const char* to_string(TourTime tour_time) { return tour_time == TourTime::direct ? "direct" : "along_tour"; }

const char* to_string(Approximation approximation) {
  if (approximation == Approximation::expected) return "expected";
  return approximation == Approximation::uam ? "uam" : "lam";
}

TourTime parse_tour_time(std::string_view word) {
  return parse_word("tour_time", word, {TourTime::along_tour, TourTime::direct});
}

Approximation parse_approximation(std::string_view word) {
  return parse_word("approximation", word, {Approximation::expected, Approximation::uam, Approximation::lam});
}

std::optional<std::string> range_fault(double value, double least, double most) {
  if (value >= least && value <= most) return std::nullopt;
  if (!std::isfinite(value)) return fmt::format("{} is not a finite number", value);
  if (value < 0 && least == 0) return fmt::format("{} is negative", value);
  if (value < least) return fmt::format("{} is below the least allowed, {}", value, least);
  return fmt::format("{} is above the most allowed, {}", value, most);
}

void set_parameter(Parameters& parameters, std::string_view key, std::string_view value) {
  value = trim(value);
  if (key == "tour_time") {
    parameters.tour_time = parse_tour_time(value);
    return;
  }
  for (const auto& known : kNumberParameters) {
    if (key != known.name) continue;
    parameters.*known.field = checked_number(known, value);
    return;
  }
  for (const auto& known : kLimitParameters) {
    if (key != known.name) continue;
    (parameters.*known.field).reset();
    if (value != "null") parameters.*known.field = checked_number(known, value);
    return;
  }
  throw InputError(unknown_word("parameter", key, parameter_names()));
}

}  // namespace hubfront
