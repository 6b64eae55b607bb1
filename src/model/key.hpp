// A key of an instance: the name under which files, tables and the command line know a parameter or a value
// of a node, with all that readers, writers, checks and messages need to know of it.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "hubfront/instance.hpp"
#include "model/limits.hpp"

namespace hubfront {

enum class KeyType {
  number,
  count,  ///< A whole number.
  fuzzy,
  flag,
  word,
  special  ///< It has no member of its own, and each reader and writer treats it by name.
};

enum class KeyRole {
  value,
  limit,       ///< It makes some designs infeasible, and null lifts it.
  optional,    ///< It has no default, and null leaves it unset.
  rate,        ///< A table may give it in per cent.
  one_off,     ///< It is paid on a change of network, and changes no objective.
  coordinate,  ///< A node may lack it, and it changes no objective.
};

/// The value of a key of any type. A flag is 0 or 1, and a word is its index among Key::words. It is empty
/// for a limit that is lifted, a missing coordinate, or a parameter that is left to `rules`.
using KeyValue = std::optional<Fuzzy>;

/// `Owner` is Parameters, Node, VehicleType or HubSize.
template <class Owner>
struct Key {
  using Member = std::variant<std::monostate, double Owner::*, std::optional<double> Owner::*,
                              std::optional<int> Owner::*, Fuzzy Owner::*, bool Owner::*, Rules Owner::*,
                              TourTime Owner::*, std::optional<CapacityCounts> Owner::*,
                              std::optional<DirectLinks> Owner::*, std::optional<HubLinks> Owner::*,
                              std::optional<TourLoad> Owner::*, std::optional<CountedTrips> Owner::*>;

  const char* name;
  Member member;
  const char* meaning;  ///< For the help.
  KeyRole role = KeyRole::value;
  double least = 0;
  double most = kMaxValue;
  std::string Units::*unit = nullptr;
  std::vector<std::string> words;  ///< The values that it may have, in the order of their enum.
  /// The headings of its column in a table of nodes, as patterns for Heading::fit.
  const char* headings = "";
  /// What a hub, a route or a trip does that breaks this limit. It may hold {value}, and {counted} for the
  /// flow that counts against the capacity of a hub.
  const char* when_broken = "";
  /// What a summary of the instance says if this limit is lifted.
  const char* when_lifted = "";

  [[nodiscard]] KeyType type() const;
  [[nodiscard]] bool may_be_null() const {
    return role == KeyRole::limit || role == KeyRole::optional || role == KeyRole::coordinate;
  }
  /// The word for its unit, which may be empty.
  [[nodiscard]] std::string unit_in(const Units& units) const { return unit == nullptr ? "" : units.*unit; }
  [[nodiscard]] KeyValue get(const Owner& owner) const;
  /// The value must suit the key's type, and may be empty only if the member is optional.
  void set(Owner& owner, const KeyValue& value) const;
  [[nodiscard]] bool has_default(const Owner& owner) const { return get(owner) == get(Owner()); }
  /// The value as a user would type it, or "null".
  [[nodiscard]] std::string text(const Owner& owner) const;
  /// Sets it from what a user has typed. Throws InputError.
  void set_from_text(Owner& owner, std::string_view text) const;
};

/// Appends a crisp value as a number, a missing arc as null, and any other value as [low, mode, high].
void append_fuzzy(std::string& text, const Fuzzy& value);

/// Why the value is outside [least, most], or nothing if it is inside.
std::optional<std::string> range_fault(double value, double least, double most);

}  // namespace hubfront
