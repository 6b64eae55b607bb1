// Values for pairs of nodes, and the steps from a file of them to a matrix. Each step throws InputError.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>

#include "import/node_table.hpp"

namespace hubfront {

/// In the order of kMatrixKeys.
enum class PairQuantity { flow, unit_cost, link_cost, travel_time };

/// All that reading a table of pairs takes besides its file.
struct PairContext {
  PairQuantity quantity;
  const TableChoices& choices;
  const KnownPlaces& known;
  TableOptions options;

  void tell(Severity severity, const std::string& source, const std::string& text) const {
    options.text.tell(severity, source + ": " + text);
  }
  /// Whether a label stands for totals and not for a place.
  [[nodiscard]] bool is_total(const std::string& label, const Sheet& sheet) const;
  /// How to make a table known as a long one, for a message.
  [[nodiscard]] std::string long_table_advice() const;
};

/// The origins or the destinations of a table.
struct Axis {
  int size = 0;
  Labels labels{};  ///< Either both axes have labels, or neither has.
  /// The longitude and latitude of each, where a routing service gives those.
  std::vector<std::array<double, 2>> locations{};
};

/// Where a sheet has its origins, its destinations and their values.
struct PairLayout {
  /// Gets the indices of an origin and a destination, and the row and the columns of their value. There are
  /// three columns for a fuzzy value, and none where the rows are only counted.
  using Visit = std::function<void(int origin, int destination, int row, const std::vector<int>& columns)>;

  Axis origins;
  Axis destinations;
  bool is_long;
  Heading heading;  ///< That of the values, or the titles of a matrix. It may name a unit or a scale.
  std::function<void(const Visit&)> for_each_entry;
  bool is_transposed = false;  ///< Whether the origins are really the destinations.
  std::size_t entries = 0;     ///< The rows of a long table.
};

/// The values as one table gives them, before its labels are matched to the nodes.
struct PairTable {
  std::string source;
  Axis origins;
  Axis destinations;
  bool is_long = false;  ///< If so, the order of its labels means nothing.
  Matrix values{};       ///< Origin by origin.
  std::vector<Gap> gaps{};
  /// For the first cells that say in a word that they have no value, that word and its place.
  std::map<std::size_t, std::string> gap_words{};
  std::optional<TimeUnit> time_unit{};
  /// A large table of few flows has only the cells that it lists. These are their origins and destinations.
  std::vector<std::array<int, 2>> listed{};

  /// The origin and the destination of a cell.
  [[nodiscard]] std::array<int, 2> ends_of(int cell) const {
    return listed.empty() ? std::array{cell / destinations.size, cell % destinations.size} : listed[cell];
  }
  /// Makes every cell missing.
  void allocate();
  void mark(std::size_t cell, Gap gap, const std::function<std::string()>& word);
};

/// A row for each pair. It returns nothing if the sheet is no such table.
std::optional<PairLayout> find_long_table(const Sheet& sheet, const PairContext& context);
/// The columns of such a table, with the keys "origin" and "destination".
std::optional<Columns> find_end_columns(const Sheet& sheet, const PairContext& context);
/// Gives the keys "value", or "low", "mode" and "high", to columns of a long table, and returns those.
std::vector<int> find_value_columns(Columns& columns, const PairContext& context);
/// A block of values, with or without labels.
PairLayout find_matrix(const Sheet& sheet, const PairContext& context);

/// The texts round a matrix that are no labels.
struct Captions {
  std::vector<std::string> titles;
  std::string of_rows;     ///< In the corner, or beside or above the labels of the rows.
  std::string of_columns;  ///< Above or before the labels of the columns.
};
bool rows_are_destinations(const Captions& captions, const Sheet& sheet, const TableChoices& choices);

/// Finds the table in a sheet, and reads its numbers.
PairTable read_pair_table(const Sheet& sheet, const PairContext& context);
/// The JSON of OSRM's table service, or of the matrix service of openrouteservice, which has the same keys.
PairTable read_osrm(std::string_view text, const std::string& source, const PairContext& context);
/// A trip table of the Transportation Networks for Research collection.
bool is_tntp(std::string_view text);
PairTable read_tntp(std::string_view text, const std::string& source, const PairContext& context);

/// Nodes with nothing but the table's labels, if it has those.
NodeTable places_of(const PairTable& table);
/// For when there is no table of nodes. The first table is that of the flows, which may leave places out.
NodeTable nodes_from_labels(const std::vector<const PairTable*>& tables);

/// The node of each origin, and of each destination.
using Matching = std::array<std::vector<int>, 2>;
Matching match_labels(const PairTable& table, const NodeTable& nodes, const PairContext& context);

/// Flows are written as pairs if at most one cell in so many has any.
inline constexpr std::size_t kCellsPerSparseFlow = 8;

/// A missing flow is 0. In the other matrices, a pair without a route gets the shortest chain of the legs
/// that are given, and is a missing arc if there is none.
Matrix fill_matrix(const PairTable& table, const Matching& matching, const NodeTable& nodes,
                   const PairContext& context);
/// The flows as pairs, in time and memory that follow the cells of the table.
Matrix fill_flow_pairs(const PairTable& table, const Matching& matching, const NodeTable& nodes,
                       const PairContext& context);

}  // namespace hubfront
