#include "search/algorithm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hubfront/error.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

OptionValues changed_preset(const Algorithm& algorithm, const std::string& preset,
                            const OptionValues& changes) {
  const auto found = algorithm.presets.find(preset);
  if (found == algorithm.presets.end()) {
    std::vector<std::string> known;
    for (const auto& entry : algorithm.presets) known.push_back(entry.first);
    throw InputError(unknown_word(algorithm.name + " preset", preset, known));
  }
  OptionValues values = found->second;
  for (const auto& [name, value] : changes) {
    const OptionInfo& option = find_named(algorithm.options, algorithm.name + " option", name);
    if (const auto fault = range_fault(value, option.least, option.most)) {
      throw InputError(fmt::format("option {}: {}", name, *fault));
    }
    if (option.whole && value != std::floor(value)) {
      throw InputError(fmt::format("option {}: {} is not a whole number", name, value));
    }
    values[name] = value;
  }
  return values;
}

}  // namespace

std::vector<std::string> changes_without_effect(const Algorithm& algorithm, const std::string& preset,
                                                const OptionValues& changes) {
  const OptionValues values = changed_preset(algorithm, preset, changes);
  if (algorithm.idle_options == nullptr) return {};
  std::vector<std::string> names = algorithm.idle_options(values);
  std::erase_if(names, [&](const std::string& name) {
    return values.at(name) == algorithm.presets.at(preset).at(name);
  });
  return names;
}

OptionValues resolve_options(const Algorithm& algorithm, const std::string& preset,
                             const OptionValues& changes) {
  if (const auto names = changes_without_effect(algorithm, preset, changes); !names.empty()) {
    throw InputError(
        fmt::format("option {}: it has no effect on this search, so leave it out; `hubfront options {}` says "
                    "which scheme it belongs to",
                    names.front(), algorithm.name));
  }
  return changed_preset(algorithm, preset, changes);
}

}  // namespace hubfront
