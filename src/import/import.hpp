// Builds an instance from the tables that planners have. docs/import.md names the steps.
#pragma once

#include <array>
#include <optional>

#include "import/choices.hpp"
#include "import/distances.hpp"
#include "import/sheet.hpp"
#include "io/load.hpp"
#include "model/keys.hpp"

namespace hubfront {

struct TableInput {
  explicit TableInput(std::string table) : choices{std::move(table)} {}

  std::optional<TableSource> source;   ///< Empty if there is no such table.
  std::optional<std::string> content;  ///< If it is set, the source only names the table in messages.
  std::optional<Sheet> cells;          ///< The same, for a table that was never a file.
  TableChoices choices;
};

struct ImportRequest {
  /// In the order of kMatrixKeys; the flow is required.
  std::array<TableInput, kMatrixKeys.size()> matrices{TableInput("flow"), TableInput("unit-cost"),
                                                      TableInput("link-cost"), TableInput("travel-time")};
  TableInput nodes{"nodes"};
  DistanceRates rates;
  Overrides overrides;
  TableOptions options;

  /// Takes a flag, named without its dashes, and its text: TABLE or TABLE=VALUE, or for "column"
  /// TABLE.KEY=HEADING. Throws InputError.
  void choose(const std::string& flag, const std::string& text);
};

/// Returns a well-formed instance, or throws InputError.
Instance import_instance(const ImportRequest& request);

}  // namespace hubfront
