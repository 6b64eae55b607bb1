#include "report/key_figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "analysis/mileage.hpp"
#include "model/rules.hpp"
#include "model/units.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// "parcel" for "parcels". A word whose singular is in doubt stays as it is.
std::string one_unit_of(std::string unit) {
  constexpr std::array<std::string_view, 6> kDoubtful{"ss", "us", "ses", "xes", "hes", "ies"};
  if (unit.size() > 3 && unit.ends_with('s') &&
      std::ranges::none_of(kDoubtful, [&](std::string_view end) { return unit.ends_with(end); }))
    unit.pop_back();
  return unit.empty() ? "unit of flow" : unit;
}

KeyFigure vehicle_figure(const char* name, const std::vector<double>& counts,
                         const std::vector<VehicleType>& types) {
  KeyFigure figure{name, 0};
  for (int type = 0; type < std::ssize(counts); ++type) {
    figure.value += counts[type];
    if (counts[type] > 0 && !types.empty())
      figure.parts.emplace_back(vehicle_name(types, type), counts[type]);
  }
  return figure;
}

}  // namespace

std::string KeyFigure::text() const { return with_unit(readable(value, 4), unit); }

std::string KeyFigure::parts_text() const {
  std::vector<std::string> words;
  for (const auto& [type, count] : parts) words.push_back(fmt::format("{} × {}", readable(count), type));
  return fmt::format("{}", fmt::join(words, ", "));
}

std::vector<KeyFigure> key_figures(const Briefing& briefing, const Solution& solution,
                                   const Explanation& explanation) {
  const Instance& instance = briefing.instance;
  const Problem& problem = briefing.problem;
  // The load counts the flow between two places at both of them.
  const double volume =
      (static_cast<double>(problem.total().load) - static_cast<double>(problem.paired_load()) / 2) *
      problem.flow_unit();
  const Mileage mileage = mileage_of(instance, problem, solution.design, explanation);
  std::vector<KeyFigure> figures{{"cost per " + one_unit_of(instance.units.flow),
                                  volume > 0 ? solution.objectives.cost / volume : 0, instance.units.money},
                                 vehicle_figure("vehicles", mileage.vehicles, instance.fleet),
                                 vehicle_figure("trucks", mileage.trucks, linehaul_of(instance)),
                                 {"distance driven", mileage.distance.value_or(0), briefing.units.distance},
                                 {"CO₂", mileage.emission.value_or(0), "kg"}};
  std::erase_if(figures, [](const KeyFigure& figure) { return figure.value == 0; });
  return figures;
}

}  // namespace hubfront
