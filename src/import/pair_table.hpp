// Values for pairs of nodes as one table gives them, before its labels are matched to the nodes.
#pragma once

#include <array>
#include <map>
#include <optional>

#include "hubfront/instance.hpp"
#include "import/choices.hpp"
#include "import/durations.hpp"
#include "import/labels.hpp"
#include "import/numbers.hpp"

namespace hubfront {

/// In the order of kMatrixKeys.
enum class PairQuantity { flow, unit_cost, link_cost, travel_time };

/// A table has two readings, and nothing that is known so far decides. The message names both.
struct Undecided : InputError {
  using InputError::InputError;
};

/// All that reading a table of pairs takes besides its file.
struct PairContext {
  PairQuantity quantity;
  const TableChoices& choices;
  const KnownPlaces& known;
  TableOptions options;
  bool is_last_try = false;  ///< No other table will tell more of the places.

  void tell(Severity severity, const std::string& source, const std::string& text) const {
    options.text.tell(severity, source + ": " + text);
  }
};

/// The origins or the destinations of a table.
struct Axis {
  int size = 0;
  /// None, one or more lists of labels; names come before identifiers.
  std::vector<Labels> labels{};
  /// The longitude and latitude of each, where a routing service gives those.
  std::vector<std::array<double, 2>> locations{};
};

struct PairTable {
  std::string source;
  Axis origins;
  Axis destinations;
  bool is_long = false;  ///< Its order means nothing.
  Matrix values{};       ///< Origin by origin.
  std::vector<Gap> gaps{};
  /// For the first cells that say in a word that they have no value, that word and its place.
  std::map<std::size_t, std::string> gap_words{};
  std::optional<TimeUnit> time_unit{};

  /// Makes every cell missing. Throws TooManyNodes.
  void allocate();
  void mark(std::size_t cell, Gap gap, const std::function<std::string()>& word);
};

/// Finds the table in a sheet, and reads its numbers. Throws InputError.
PairTable read_pair_table(const Sheet& sheet, const PairContext& context);

}  // namespace hubfront
