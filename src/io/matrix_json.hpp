// Reads the matrices of an instance file, in all their forms.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hubfront/instance.hpp"
#include "io/json.hpp"

namespace hubfront {

/// A number or [low, mode, high]. For any other value it returns nothing, and records a problem.
std::optional<Fuzzy> read_fuzzy(const Json& value, const std::string& place, InputErrors& errors);

/// Takes the rows of a matrix as they are parsed, before the number of nodes is known.
class ParsedRows {
 public:
  void add(const std::string& key, std::size_t index, const Json& row, InputErrors& errors);
  /// Takes a row straight from its text, if nothing is unusual in it. `rest` follows the row's "[".
  std::optional<std::size_t> add_plain(std::string_view rest);
  /// Rows of the wrong length are reported, and then cut or filled, so that the other cells can still be
  /// checked.
  Matrix finish(const std::string& key, std::size_t n, InputErrors& errors);

 private:
  static constexpr std::size_t kNoRow = -1;
  std::vector<std::size_t> lengths_;
  Matrix matrix_;
  std::vector<Fuzzy> row_;
};

/// One element of the list `flow.pairs`.
PairFlow read_pair(const Json& pair, std::size_t index, InputErrors& errors);

/// Reads each matrix that the document has as an object: a rate, pairs, or the rule for distances.
void read_short_forms(const Json& document, Instance& instance, InputErrors& errors);

}  // namespace hubfront
