#include "import/time_units.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"
#include "model/cells.hpp"
#include "model/flags.hpp"
#include "model/keys.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::array<NamedField<Node, double>, 2> kTimesOfNodes{
    {{"stop_time", &Node::stop_time}, {"sort_time", &Node::sort_time}}};

}  // namespace

void convert_times(const TimeUnits& units, const TextOptions& text, Instance& instance) {
  std::string& name = instance.units.time;
  const std::optional<TimeUnit> service = units.of("service_rate");
  const std::optional<TimeUnit> of_times =
      units.of("stop_time") ? units.of("stop_time") : units.of("sort_time");
  const std::optional<TimeUnit> of_nodes = service ? service : of_times;
  if (of_nodes && !is_given(instance.travel_time) && !units.is_chosen) name = of_nodes->name;
  const std::optional<TimeUnit> wanted = time_unit_of(name);
  const std::string cure = fmt::format("{} time=s, min, h or d", flags::kUnits);
  if (!wanted && (units.travel || of_nodes)) {
    throw InputError(
        fmt::format("a table has times in {}, but the unit of the {} is not known; give it with {}",
                    units.travel.value_or(of_nodes.value_or(kHourUnit)).name,
                    units.is_chosen ? "instance, " + in_quotes(name) + "," : "travel times", cure));
  }
  for (const auto& [key, member] : kTimesOfNodes) {
    const bool has_times = std::ranges::any_of(
        instance.nodes, [](double time) { return time != 0; }, member);
    if ((units.travel || of_times) && has_times && !units.of(key) && !units.is_chosen)
      throw InputError(fmt::format("the other times are in {}, but {} names no unit; give its unit with {}",
                                   name, key, cure));
  }
  // The arrivals are in the unit of the service rate too, so that rate is never converted by itself.
  if (service && service != wanted) {
    throw InputError(
        fmt::format("service_rate is per {0}, but the other times are in {1}; bring those to {0} with {2} "
                    "time={0}, or convert the rate with --scale nodes.service_rate=FACTOR",
                    service->name, printable(name), flags::kUnits));
  }

  const auto converter = [&](const char* key, const TimeUnit& unit) {
    text.tell(Severity::note, fmt::format("{} is in {}{}", key, unit.name,
                                          wanted == unit ? "; " + cure + " would convert it"
                                                         : ", and is converted to " + printable(name)));
    return [from = unit.seconds, to = wanted.value_or(unit).seconds](double& time) {
      time = from == to ? time : time * from / to;
    };
  };
  if (units.travel) {
    const auto convert = converter("travel_time", *units.travel);
    Matrix& times = instance.travel_time;
    for (std::vector<double>* part : {&times.low, &times.mode, &times.high})
      std::ranges::for_each(*part, convert);
  }
  for (const auto& [key, member] : kTimesOfNodes) {
    if (const std::optional<TimeUnit> unit = units.of(key))
      std::ranges::for_each(instance.nodes, converter(key, *unit), member);
  }
}

}  // namespace hubfront
