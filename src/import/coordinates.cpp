#include "import/coordinates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/flags.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

void swap_kinds(std::vector<Node>& nodes) {
  for (Node& node : nodes) {
    std::swap(node.x, node.lon);
    std::swap(node.y, node.lat);
  }
}

}  // namespace

void read_geometry(const Columns& columns, int row, Node& node, InputErrors& errors) {
  const std::optional<int> column = columns.column("geometry");
  const Sheet& sheet = columns.sheet();
  if (!column || gap_of(sheet.at(row, *column)) == Gap::missing) return;
  const std::string_view text = sheet.at(row, *column).text;
  const std::vector<std::string_view> parts = split_at(text.substr(text.find_last_of("([") + 1), " ,;)]");
  // A third number is a height.
  const bool is_point = (parts.size() == 2 || (parts.size() == 3 && text.starts_with("POINT"))) &&
                        parse_number(parts[0]) && parse_number(parts[1]);
  if (!is_point) {
    return errors.add(
        sheet.place(row, *column),
        in_quotes(text) + fmt::format(" is no point, such as POINT (8.2 50.1); export the centroids, or "
                                      "leave the column out with {} nodes.geometry=",
                                      flags::kColumn));
  }
  const std::vector<std::string> order =
      columns.heading(*column).terms_without("coordinate node place geometry");
  const bool is_named = columns.heading(*column).has("lat");
  const bool north_first = is_named && order[0] == "lat" && !text.starts_with("POINT");
  (is_named ? node.lon : node.x) = parse_number(parts[north_first ? 1 : 0]);
  (is_named ? node.lat : node.y) = parse_number(parts[north_first ? 0 : 1]);
}

std::optional<std::string> degrees_fault(const Node& node, const Columns& columns) {
  const double lat = node.lat.value_or(0);
  const double lon = node.lon.value_or(0);
  if (std::abs(lat) <= 90 && std::abs(lon) <= 360) return std::nullopt;
  const auto number = [&](const char* key) { return columns.column(key).value_or(0) + 1; };
  const bool swapped = std::abs(lat) <= 180 && std::abs(lon) <= 90;
  return fmt::format("lat {} and lon {} are no place on the globe; {} {} nodes.{}={} {} nodes.{}={}", lat,
                     lon,
                     swapped ? "if they are swapped, give"
                             : "degrees need their decimal point, and for metres on a map give",
                     flags::kColumn, swapped ? "lon" : "y", number("lat"), flags::kColumn,
                     swapped ? "lat" : "x", number("lon"));
}

void settle_coordinates(std::vector<Node>& nodes, const Columns& columns, const TextOptions& options) {
  const std::string& source = columns.sheet().source;
  const auto is_scaled = [](const Node& node) {
    return std::abs(node.lat.value_or(90)) <= 1 && std::abs(node.lon.value_or(90)) <= 1 && !node.x;
  };
  const auto may_be_degrees = [](const Node& node) {
    return std::abs(node.x.value_or(0)) <= 180 && std::abs(node.y.value_or(0)) <= 90 && !node.lat;
  };
  if (std::ranges::all_of(nodes, is_scaled) && !columns.is_chosen("lat")) {
    options.tell(Severity::note,
                 fmt::format("{}: every latitude and longitude lies between -1 and 1, so they are taken as "
                             "scaled y and x, not as degrees",
                             source));
    swap_kinds(nodes);
  } else if (columns.column("geometry") && std::ranges::all_of(nodes, may_be_degrees)) {
    options.tell(
        Severity::note,
        fmt::format(
            "{}: the points are taken as longitudes and latitudes, as they all lie in the range of those",
            source));
    swap_kinds(nodes);
  }
}

}  // namespace hubfront
