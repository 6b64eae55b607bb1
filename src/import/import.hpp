// Builds an instance from the tables that planners have.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "import/distances.hpp"
#include "import/sheet.hpp"
#include "io/load.hpp"
#include "model/keys.hpp"

namespace hubfront {

/// Reads a table. It is given the names that a worksheet with this content usually has.
using SheetLoader = std::function<Sheet(const std::vector<std::string>& usual_names)>;

struct ImportRequest {
  std::array<SheetLoader, kMatrixKeys.size()>
      matrices;  ///< In the order of kMatrixKeys; the flow is required.
  SheetLoader nodes;
  DistanceRates rates;
  Overrides overrides;
  TableOptions options;
};

/// Returns a well-formed instance, or throws InputError.
Instance import_instance(const ImportRequest& request);

}  // namespace hubfront
