// Loads an instance in any of its layouts, with the user's changes, and checks it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hubfront/instance.hpp"
#include "io/benchmark_files.hpp"
#include "io/input.hpp"
#include "model/keys.hpp"

namespace hubfront {

/// What the user changes of an instance, and how a benchmark file is to be read.
struct Overrides {
  std::optional<int> hubs;            ///< It replaces the instance's range of hubs too.
  std::vector<std::string> settings;  ///< Each is KEY=VALUE.
  std::optional<int> max_hubs{};
  BenchmarkOptions benchmark{};           ///< These are an error for a file that has no use for them.
  BenchmarkOptions benchmark_defaults{};  ///< These are not.
  std::vector<std::string> units{};       ///< Each is QUANTITY=UNIT.

  void set_hubs(const HubRange& range) {
    hubs = range.least;
    max_hubs = range.most;
  }
  /// These throw InputError.
  [[nodiscard]] bool sets(std::string_view key) const;
  void apply(Instance& instance) const;
};

/// Parts KEY=VALUE. `flag` leads the message of the InputError for anything else.
std::pair<std::string, std::string> split_assignment(const std::string& flag, const std::string& text);

/// These throw InputError, with every problem that was found.
Instance parse_instance(std::string_view text, const std::string& source, const Overrides& overrides,
                        const TextOptions& options);
Instance load_instance(const std::filesystem::path& file, const Overrides& overrides,
                       const TextOptions& options);

}  // namespace hubfront
