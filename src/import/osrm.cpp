// The tables of a routing service. Travel times are its durations, and costs its distances, or else its
// durations.
#include <fmt/format.h>

#include <cmath>

#include "import/pair_table.hpp"
#include "io/json.hpp"
#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Takes the rows of one matrix as they are parsed.
struct ServiceMatrix {
  PairTable table;
  InputErrors errors{};

  void add(const std::string& key, std::size_t index, const Json& row) {
    const std::string place = fmt::format("{}[{}]", key, index);
    if (index >= kMaxMatrixNodes || row.size() > kMaxMatrixNodes)
      throw TooManyNodes(table.source, "its " + key);
    if (!expect_array(row, place, errors)) return;
    if (table.origins.size++ == 0) table.destinations.size = static_cast<int>(row.size());
    if (std::ssize(row) != table.destinations.size)
      return errors.add(place, fmt::format("has {}, but the first row has {}", counted(row.size(), "cell"),
                                           table.destinations.size));
    for (std::size_t j = 0; j < row.size(); ++j) {
      const auto at = [&] { return fmt::format("{}[{}]", place, j); };
      table.gaps.push_back(Gap::none);
      const double value = row[j].is_number() ? row[j].get<double>() : 0;
      table.values.mode.push_back(std::max(value, 0.0));
      // OSRM returns a negative distance for some points that are close together.
      if (row[j].is_null() || value < 0) {
        table.mark(table.gaps.size() - 1, value < 0 ? Gap::missing : Gap::unreachable,
                   [&] { return fmt::format("{} ({})", row[j].dump(), at()); });
      } else if (!row[j].is_number()) {
        errors.add(at(), "must be a number or null, not " + describe(row[j]));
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
  std::vector<std::array<int, 2>> estimated;
  const Json document =
      parse_json(text, source, [&](const std::string& key, std::size_t index, const Json& row) {
        if (key == "fallback_speed_cells") {
          const auto is_index = [](const Json& part) {
            return part.is_number_unsigned() && part < kMaxMatrixNodes;
          };
          if (!row.is_array() || row.size() != 2 || !is_index(row[0]) || !is_index(row[1]))
            throw refuse(fmt::format("{}[{}]: must be a row and a column", key, index));
          estimated.push_back({row[0].get<int>(), row[1].get<int>()});
        }
        if (key != "durations" && key != "distances") return key != "sources" && key != "destinations";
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
    throw refuse(
        "the JSON that is read here is the reply of OSRM's table service or of the matrix service of "
        "openrouteservice, which have \"durations\" or \"distances\"; give any other as a long table, with "
        "the columns origin, destination and value");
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
  for (const auto& [from, to] : estimated) {
    if (std::max(from, to) >= table.origins.size)
      throw refuse("fallback_speed_cells names a cell that the table lacks");
    const std::size_t cell = static_cast<std::size_t>(from) * table.origins.size + to;
    table.mark(cell, Gap::unreachable,
               [] { return "only estimated from the straight line (fallback_speed_cells)"; });
  }
  if (const auto scale = context.choices.scales.find("value"); scale != context.choices.scales.end()) {
    for (double& value : table.values.mode) value *= scale->second;
  }
  if (key == "durations") table.time_unit = kSecondUnit;
  // openrouteservice says which unit it was asked for.
  const Json::json_pointer units("/metadata/query/units");
  const bool names_unit = document.contains(units) && document[units].is_string() && document[units] != "m";
  context.tell(Severity::note, source,
               fmt::format("read its {}, in {}", key,
                           key == "durations" ? "seconds"
                           : names_unit       ? printable(document[units].get<std::string>())
                                              : "metres"));
  return std::move(table);
}

}  // namespace hubfront
