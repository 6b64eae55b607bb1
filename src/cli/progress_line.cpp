#include "cli/progress_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "model/units.hpp"
#include "model/words.hpp"
#include "report/table.hpp"

namespace hubfront::cli {
namespace {

std::string duration_text(double seconds) {
  constexpr double kMinute = 60;
  constexpr double kHour = 3600;
  if (seconds < 2 * kMinute) return fmt::format("{:.0f} s", std::ceil(seconds));
  return seconds < 2 * kHour ? fmt::format("{:.0f} min", seconds / kMinute)
                             : fmt::format("{:.0f} h", seconds / kHour);
}

std::string best_values(const Objectives& best, const Units& units, const Goals& goals) {
  std::vector<std::string> values;
  if (best.cost != 0) values.push_back("cost " + with_unit(readable(best.cost), units.money));
  if (best.social != 0) values.push_back("social " + readable(best.social, 4));
  const std::string time_unit = goals.measure == TimeMeasure::on_time ? "" : units.time;
  if (best.time != 0)
    values.push_back(fmt::format("{} {}", goals.name(kTime), with_unit(readable(best.time, 4), time_unit)));
  return values.empty() ? "" : fmt::format("best {}; ", fmt::join(values, ", "));
}

}  // namespace

std::string progress_line(const Progress& progress, const Units& units, const Goals& goals) {
  // The exact method has no budget, so it cannot tell how far it is.
  const std::string pace =
      progress.done > 0 ? fmt::format("{:.0f}%, {} left", 100 * progress.done,
                                      duration_text(progress.seconds * (1 - progress.done) / progress.done))
                        : duration_text(progress.seconds) + " so far";
  return fmt::format("{}; {}{}, {} evaluation{}", pace,
                     progress.best ? best_values(*progress.best, units, goals) : "none feasible yet; ",
                     counted(progress.designs, "design"),
                     readable(static_cast<double>(progress.evaluations), 1),
                     progress.evaluations == 1 ? "" : "s");
}

}  // namespace hubfront::cli
