#include "model/keys.hpp"

#include <fmt/format.h>

#include <cmath>

#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

int hub_count_of(std::string_view word, std::string_view text) {
  const std::optional<double> number = parse_number(trim(word));
  if (!number || *number != std::floor(*number)) {
    throw InputError(fmt::format("{} is neither a whole number nor a range such as 3-8", in_quotes(text)));
  }
  if (const auto fault = range_fault(*number, 1, kMaxHubs)) throw InputError(*fault);
  return static_cast<int>(*number);
}

}  // namespace

const char* to_string(Approximation approximation) {
  if (approximation == Approximation::expected) return "expected";
  return approximation == Approximation::uam ? "uam" : "lam";
}

Approximation parse_approximation(std::string_view word) {
  std::vector<std::string> known;
  for (const Approximation value : {Approximation::expected, Approximation::uam, Approximation::lam}) {
    if (word == to_string(value)) return value;
    known.emplace_back(to_string(value));
  }
  throw InputError(unknown_word("approximation", word, known));
}

HubRange parse_hub_range(std::string_view text) {
  const std::size_t dash = text.find('-', 1);
  const int least = hub_count_of(text.substr(0, dash), text);
  if (dash == std::string_view::npos) return {least, {}};
  const int most = hub_count_of(text.substr(dash + 1), text);
  if (most < least)
    throw InputError(fmt::format("in {}, the least number of hubs comes first", in_quotes(text)));
  return {least, most};
}

std::string hub_range_text(int least, int most) {
  return least == most ? std::to_string(least) : fmt::format("{} to {}", least, most);
}

std::string hub_range_text(const Instance& instance) {
  return hub_range_text(instance.hubs, most_hubs(instance));
}

std::string counted_hubs(int least, int most) {
  return hub_range_text(least, most) + (most == 1 ? " hub" : " hubs");
}

void set_parameter(Parameters& parameters, std::string_view key, std::string_view value) {
  const Key<Parameters>* known = find_key(parameter_keys(), key);
  if (known == nullptr) throw InputError(unknown_word("parameter", key, parameter_names()));
  known->set_from_text(parameters, value);
}

}  // namespace hubfront
