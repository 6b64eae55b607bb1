#include "model/units.hpp"

#include <algorithm>

#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront {

void set_unit(Units& units, std::string_view quantity, std::string_view unit) {
  const auto* const key =
      std::ranges::find_if(kUnitKeys, [&](const auto& known) { return quantity == known.name; });
  if (key == kUnitKeys.end()) throw InputError(unknown_word("quantity", quantity, key_names({}, kUnitKeys)));
  units.*key->field = trim(unit);
}

std::string with_unit(const std::string& figure, const std::string& unit) {
  return unit.empty() ? figure : figure + " " + printable(unit);
}

std::string heading_with_unit(const std::string& heading, const std::string& unit) {
  return unit.empty() ? heading : heading + " (" + printable(unit) + ")";
}

}  // namespace hubfront
