// Loads an instance in any of its layouts, with the user's changes, and checks it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hubfront/instance.hpp"
#include "io/input.hpp"

namespace hubfront {

/// What --hubs and --set change.
struct Overrides {
  std::optional<int> hubs;
  std::vector<std::string> settings;  ///< Each is KEY=VALUE.

  /// Throws InputError.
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
