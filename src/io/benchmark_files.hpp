// The files in which the field publishes its problems, read as special cases of the model.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/distances.hpp"

namespace hubfront {

/// One of the four classical single-allocation hub problems.
struct HubProblem {
  const char* name;
  const char* meaning;
  bool free_hubs;  ///< Whether hubs have a cost and their number is free. If not, p is given.
  bool capacitated;
};

inline constexpr std::array<HubProblem, 4> kHubProblems{{
    {"USApHMP", "the p-hub median problem", false, false},
    {"CSApHMP", "the capacitated p-hub median problem", false, true},
    {"USAHLP", "the hub location problem with hub costs", true, false},
    {"CSAHLP", "the capacitated hub location problem with hub costs", true, true},
}};

/// In any case. Throws InputError for an unknown name.
HubProblem parse_hub_problem(std::string_view name);

/// Words that say how a length was rounded, to follow its name. They are empty if it was not.
const char* rounding_words(Rounding rounding);

/// How a benchmark file is read.
struct BenchmarkOptions {
  std::optional<HubProblem> problem;     ///< Empty: the one that uses all the file's data.
  std::optional<double> distance_scale;  ///< The unit cost of one unit of the file's distances.
  std::optional<Rounding> rounding{};    ///< Empty: as the file says.
  bool discount_given = false;  ///< Whether the user sets hub_discount, so that the file's is not relied on.
  /// Whether a file that has two readings gets the first, as it did when a front of version 1 was made from
  /// it.
  bool first_reading = false;
  /// Whether an AP or CAB file has its unit costs as travel times, with the same discount between hubs.
  bool distance_as_time = false;

  /// The flag of one of the options that are set and apply only to AP and CAB files, or null.
  [[nodiscard]] const char* hub_file_flag() const;
};

enum class BenchmarkKind { ap, cab, cvrp, location_routing };

struct BenchmarkFile {
  BenchmarkKind kind;
  /// Its `description` says how the file was mapped, and `hubs` is 0 if the file does not give their number.
  Instance instance;
};

/// Tells the layouts apart by their first word, and by the count, the lines and the values of their numbers.
/// Throws InputError.
BenchmarkFile parse_benchmark_file(std::string_view text, const std::string& source,
                                   const BenchmarkOptions& options);

}  // namespace hubfront
