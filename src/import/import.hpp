// Builds an instance from the tables that planners have. docs/import.md has the rules.
#pragma once

#include <array>
#include <variant>

#include "import/distances.hpp"
#include "import/table_file.hpp"
#include "io/load.hpp"
#include "model/keys.hpp"

namespace hubfront {

/// A file, its content, or the cells of a table that was never a file. Those must outlive the request.
using TableContent = std::variant<TableSource, TableFile, const Sheet*>;

struct TableInput {
  explicit TableInput(std::string table) : choices{std::move(table)} {}

  std::vector<TableContent> tables;  ///< Only the nodes may have several.
  TableChoices choices;
};

struct ImportRequest {
  /// In the order of kMatrixKeys. The flow is required, unless the nodes have demand.
  std::array<TableInput, kMatrixKeys.size()> matrices{TableInput("flow"), TableInput("unit-cost"),
                                                      TableInput("link-cost"), TableInput("travel-time")};
  TableInput nodes{"nodes"};
  std::array<TableInput, kFleetKeys.size()> fleets{TableInput("fleet"), TableInput("linehaul")};
  TableInput hub_sizes{"hub-sizes"};
  DistanceRates rates;
  Overrides overrides;
  TableOptions options;

  /// Takes a flag, named without its dashes, and its text: TABLE, TABLE=VALUE or TABLE.KEY=VALUE. Throws
  /// InputError.
  void choose(const std::string& flag, const std::string& text);
};

/// Returns a well-formed instance, or throws InputError.
Instance import_instance(const ImportRequest& request);

/// Reads only the request's table of flows, and matches its labels to the nodes of an instance. Throws
/// InputError.
Matrix import_flows(const ImportRequest& request, const Instance& instance);

}  // namespace hubfront
