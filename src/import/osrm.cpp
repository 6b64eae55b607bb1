#include "import/osrm.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/json.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Takes the rows of one matrix as they are parsed.
struct ServiceMatrix {
  PairTable table;
  InputErrors errors{};

  void add(const std::string& key, std::size_t index, const Json& row) {
    const std::string place = fmt::format("{}[{}]", key, index);
    if (index >= kMaxNodes || row.size() > kMaxNodes)
      throw TooManyNodes(
          fmt::format("{}: {}: more than the limit of {} nodes", table.source, key, kMaxNodes));
    if (!expect_array(row, place, errors)) return;
    if (table.origins.size++ == 0) table.destinations.size = static_cast<int>(row.size());
    if (std::ssize(row) != table.destinations.size)
      return errors.add(place, fmt::format("has {}, but the first row has {}", counted(row.size(), "cell"),
                                           table.destinations.size));
    for (std::size_t j = 0; j < row.size(); ++j) {
      const auto at = [&] { return fmt::format("{}[{}]", place, j); };
      table.gaps.push_back(Gap::none);
      table.values.mode.push_back(row[j].is_number() ? row[j].get<double>() : 0);
      if (row[j].is_null()) {
        table.mark(table.gaps.size() - 1, Gap::unreachable, [&] { return "null (" + at() + ")"; });
      } else if (!row[j].is_number()) {
        errors.add(at(), "must be a number or null, not " + describe(row[j]));
      } else if (const auto fault = value_fault(table.values.mode.back())) {
        errors.add(at(), *fault);
      }
    }
  }
};

/// They are evidence only, so a list that is not whole is left out.
std::vector<std::array<double, 2>> locations_of(const Json& document, const char* key) {
  std::vector<std::array<double, 2>> locations;
  const Json* waypoints = member(document, key);
  if (waypoints == nullptr || !waypoints->is_array()) return {};
  for (const Json& waypoint : *waypoints) {
    const Json* pair = member(waypoint, "location");
    if (pair == nullptr || !pair->is_array() || pair->size() != 2 || !(*pair)[0].is_number() ||
        !(*pair)[1].is_number())
      return {};
    locations.push_back({(*pair)[0].get<double>(), (*pair)[1].get<double>()});
    if (std::abs(locations.back()[0]) > 180 || std::abs(locations.back()[1]) > 90) return {};
  }
  return locations;
}

}  // namespace

PairTable read_osrm(std::string_view text, const std::string& source, const PairContext& context) {
  const auto refuse = [&](const std::string& cause) { return InputError(source + ": " + cause); };
  const bool wants_times = context.quantity == PairQuantity::travel_time;
  std::map<std::string, ServiceMatrix> matrices;
  const Json document =
      parse_json(text, source, [&](const std::string& key, std::size_t index, const Json& row) {
        if (key != "durations" && key != "distances") return false;
        if (key == "durations" ? !matrices.contains("distances") : !wants_times)
          matrices.try_emplace(key, ServiceMatrix{{source, {}, {}}}).first->second.add(key, index, row);
        return true;
      });
  if (const Json* code = member(document, "code"); code != nullptr && *code != "Ok") {
    const Json* message = member(document, "message");
    throw refuse(fmt::format("the routing service gave no table, but {}{}", describe(*code),
                             message == nullptr ? "" : " and " + describe(*message)));
  }
  if (member(document, "durations") == nullptr && member(document, "distances") == nullptr)
    throw refuse("this is JSON, but no table of a routing service, which has \"durations\" or \"distances\"");
  if (context.quantity == PairQuantity::flow)
    throw refuse("a routing service gives costs and times, not flows");
  const std::string key = matrices.contains("distances") ? "distances" : "durations";
  if (!matrices.contains(key))
    throw refuse("it has no rows of \"durations\"; ask the service for annotations=duration,distance");
  ServiceMatrix& matrix = matrices.at(key);
  matrix.errors.throw_if_any(source);
  PairTable& table = matrix.table;
  if (table.origins.size != table.destinations.size || table.origins.size < kMinNodes) {
    throw refuse(
        fmt::format("{} has {} and {}; ask the service for all pairs of two or more places, without sources= "
                    "and destinations=",
                    key, counted(table.origins.size, "row"), counted(table.destinations.size, "column")));
  }
  if (context.choices.transposed.value_or(false))
    throw refuse(fmt::format("the rows of a routing service are always origins, so it takes no {}",
                             flags::kTranspose));
  table.origins.locations = locations_of(document, "sources");
  table.destinations.locations = locations_of(document, "destinations");
  if (key == "durations") table.time_unit = kSecondUnit;
  if (!wants_times)
    context.tell(Severity::note, source,
                 fmt::format("the costs are its {}", key == "durations"
                                                         ? "durations in seconds, as it has no distances"
                                                         : "distances, which OSRM gives in metres"));
  return std::move(table);
}

}  // namespace hubfront
