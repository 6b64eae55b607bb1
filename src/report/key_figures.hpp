// What a carrier asks of a design beside its objectives: the cost of one unit, the vehicles, the distance and
// the emission.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "report/briefing.hpp"

namespace hubfront {

struct KeyFigure {
  std::string name;  ///< Such as "cost per parcel".
  double value;
  std::string unit{};
  std::vector<std::pair<std::string, double>>
      parts{};  ///< For vehicles, the number of each type that has a name.

  /// Such as "0.87 EUR".
  [[nodiscard]] std::string text() const;
  /// Such as "12 × van, 14 × lorry".
  [[nodiscard]] std::string parts_text() const;
};

/// Those that the instance has the data for.
std::vector<KeyFigure> key_figures(const Briefing& briefing, const Solution& solution,
                                   const Explanation& explanation);

}  // namespace hubfront
