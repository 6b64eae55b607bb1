// Points in GeoJSON (RFC 7946) as a table of nodes.
#include <fmt/format.h>

#include <algorithm>

#include "import/table_file.hpp"
#include "io/json.hpp"

namespace hubfront {
namespace {

const Json& at_path(const Json& object, const char* path) {
  static const Json none;
  return object.contains(Json::json_pointer(path)) ? object.at(Json::json_pointer(path)) : none;
}

/// The standard has only degrees. Older files, and those of QGIS and GDAL, may name a projection.
bool is_in_degrees(const Json& collection) {
  const Json& name = at_path(collection, "/crs/properties/name");
  const std::string system = name.is_string() ? name.get<std::string>() : "CRS84";
  const auto is_named = [&](const char* code) { return system.ends_with(code); };
  return std::ranges::any_of(std::array{"CRS84", ":4326", ":4258", ":4269", ":4283"}, is_named);
}

void add_property(Sheet& sheet, std::size_t line, int column, const Json& value) {
  if (value.is_number_float()) return sheet.add(line, column, {{}, CellKind::number, value.get<double>()});
  if (!value.is_null())
    sheet.add(line, column, {value.is_string() ? value.get<std::string>() : value.dump()});
}

}  // namespace

void read_geojson(std::string_view text, Sheet& sheet) {
  sheet.holds_features = true;
  const Json collection =
      parse_json(text, sheet.source, [&](const std::string& key, std::size_t index, const Json& /*feature*/) {
        if (key == "features" && index == kMaxNodes)
          throw TooManyNodes(sheet.source, "its features", kMaxNodes);
        return false;
      });
  const Json& features = at_path(collection, "/features");
  if (!features.is_array())
    sheet.refuse("this is JSON, but no table of nodes, which in GeoJSON is a FeatureCollection of points");
  std::vector<std::string> headings =
      is_in_degrees(collection) ? std::vector<std::string>{"lon", "lat"} : std::vector<std::string>{"x", "y"};
  std::map<std::string, int> columns{{headings[0], 0}, {headings[1], 1}};
  std::vector<std::map<int, const Json*>> rows;
  for (const Json& feature : features) {
    const Json& point = at_path(feature, "/geometry/coordinates");
    if (!at_path(feature, "/geometry").is_null() &&
        !(point.is_array() && point.size() >= 2 && point[0].is_number() && point[1].is_number()))
      sheet.refuse(fmt::format("features[{}]: its geometry is no Point; export the centroids", rows.size()));
    std::map<int, const Json*>& row = rows.emplace_back();
    const auto put = [&](const std::string& key, const Json& value) {
      const auto [entry, fresh] = columns.try_emplace(key, static_cast<int>(headings.size()));
      if (fresh) headings.push_back(key);
      row.try_emplace(entry->second, &value);
    };
    for (int axis = 0; axis < 2 && point.is_array(); ++axis) row[axis] = &point[axis];
    for (const auto& property : at_path(feature, "/properties").items())
      put(property.key(), property.value());
    if (feature.contains("id")) put("id", feature["id"]);
  }
  for (int column = 0; column < std::ssize(headings); ++column) sheet.add(1, column, {headings[column]});
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (const auto& [column, value] : rows[row]) add_property(sheet, row + 2, column, *value);
  }
}

}  // namespace hubfront
