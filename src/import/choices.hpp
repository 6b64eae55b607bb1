// What the user says of a table, where its file does not decide.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/input.hpp"

namespace hubfront {

/// What holds for all the tables of a command.
struct TableOptions {
  TextOptions text;
  char decimal = 0;  ///< '.' or ','; 0 to tell it from each file.
};

enum class TableLayout { long_table, labelled, bare };
/// What becomes of the values of a pair that a long table has several times.
enum class Repeats { sum, count, mean, min, max };

struct TableChoices {
  std::string table{};  ///< As the flags name it, such as "unit-cost". It is empty where no flag applies.
  /// For a key, the heading or the number of its column. An empty text says that no column has it.
  std::map<std::string, std::string> columns{};
  std::map<std::string, double> scales{};  ///< For a key, what its numbers are multiplied by.
  std::map<std::string, double> blanks{};  ///< For a key of a node, the value of an empty cell.
  std::optional<TableLayout> layout{};
  std::optional<Repeats> repeats{};
  std::optional<bool> transposed{};  ///< Whether the rows are the destinations.
  std::optional<bool> totals{};      ///< Whether a label such as "All" stands for a total.
  std::optional<bool>
      mirrored{};  ///< Whether a pair that is empty or 0 one way has the value of the other way.
  std::optional<bool> reads_hidden{};  ///< Whether the hidden rows and columns of a workbook count.
  std::optional<int> count_from{};     ///< The number of the first node, where labels count the nodes.
  std::optional<double> unreachable{};
  bool is_set = false;  ///< Whether any flag is about this table.

  /// Takes a flag, named without its dashes, with the KEY and the VALUE of its TABLE.KEY=VALUE. Throws
  /// InputError.
  void set(std::string_view flag, const std::string& key, const std::string& value);
  /// Such as "--repeats flow=sum" or "--column flow.value=HEADING", for a message.
  [[nodiscard]] std::string flag(std::string_view name, std::string_view value = "",
                                 std::string_view key = "") const;
  [[nodiscard]] std::string column_flag(std::string_view key, std::string_view heading = "HEADING") const {
    return flag("column", heading, key);
  }
};

}  // namespace hubfront
