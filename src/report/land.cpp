#include "report/land.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "report/geography.hpp"

namespace hubfront {
namespace {

constexpr int kCellsPerDegree = 2;
constexpr int kMaskColumns = 360 * kCellsPerDegree;
constexpr int kMaskRows = 180 * kCellsPerDegree;

/// Rows count from the north pole, and columns go round the globe.
int mask_cell(double lat, double lon) {
  const int row = std::clamp(static_cast<int>((90 - lat) * kCellsPerDegree), 0, kMaskRows - 1);
  return row * kMaskColumns + static_cast<int>((lon + 720) * kCellsPerDegree) % kMaskColumns;
}

/// The north pole is at sea, so land lies south of an odd number of coasts. A cell with a coast in it is land
/// too.
std::vector<bool> land_mask() {
  std::vector<bool> crossed(std::size_t{kMaskRows} * kMaskColumns);
  std::vector<bool> land(crossed.size());
  for (const Polyline& coast : polylines("coast")) {
    for (std::size_t i = 1; i < coast.size(); ++i) {
      const auto [lon, lat] = coast[i - 1];
      const double eastward = std::remainder(coast[i][0] - lon, 360);
      land[mask_cell(lat, lon)] = true;
      // The meridians lie a little off the hundredths of a degree, so that none passes through a vertex.
      const double west = std::min(lon, lon + eastward);
      for (int step = static_cast<int>(std::ceil((west - 0.255) * kCellsPerDegree));; ++step) {
        const double meridian = 0.255 + static_cast<double>(step) / kCellsPerDegree;
        if (meridian >= west + std::abs(eastward)) break;
        crossed[mask_cell(lat + (coast[i][1] - lat) * (meridian - lon) / eastward, meridian)].flip();
      }
    }
  }
  for (std::size_t cell = kMaskColumns; cell < land.size(); ++cell) {
    crossed[cell] = crossed[cell] != crossed[cell - kMaskColumns];
    if (crossed[cell]) land[cell] = true;
  }
  return land;
}

}  // namespace

bool is_near_settled_land(double lat, double lon) {
  static const std::vector<bool> land = land_mask();
  constexpr double kSouthernmost = -60;
  constexpr double kNorthernmost = 79;
  constexpr double kCell = 1.0 / kCellsPerDegree;
  bool found = false;
  for (const double north : {-kCell, 0.0, kCell}) {
    for (const double east : {-kCell, 0.0, kCell}) found = found || land[mask_cell(lat + north, lon + east)];
  }
  return found && lat > kSouthernmost && lat < kNorthernmost;
}

}  // namespace hubfront
