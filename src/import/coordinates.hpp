// Coordinates as tables of nodes have them.
#pragma once

#include "import/columns.hpp"

namespace hubfront {

/// Reads a cell such as "POINT (8.2 50.1)" into x and y, if the table has a column "geometry". Under a
/// heading such as "lat, lon" it reads "50.1, 8.2".
void read_geometry(const Columns& columns, int row, Node& node, InputErrors& errors);

/// Why a latitude or a longitude cannot be one, with the likely cause.
std::optional<std::string> degrees_fault(const Node& node, const Columns& columns);

/// Decides from all the nodes whether a geometry is in degrees, and whether latitudes and longitudes are
/// scaled.
void settle_coordinates(std::vector<Node>& nodes, const Columns& columns, const TextOptions& options);

}  // namespace hubfront
