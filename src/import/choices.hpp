// What the user says of a table, where its file does not decide.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace hubfront {

enum class TableLayout { long_table, labelled, bare };
/// What becomes of the values of a pair that a long table has several times.
enum class Repeats { sum, count, mean, min, max };

struct TableChoices {
  std::string table{};  ///< As the flags name it, such as "unit-cost". It is empty where no flag applies.
  /// For a key, the heading or the number of its column. An empty text says that no column has it.
  std::map<std::string, std::string> columns{};
  std::optional<TableLayout> layout{};
  std::optional<Repeats> repeats{};
  std::optional<bool> transposed{};  ///< Whether the rows are the destinations.
  std::optional<bool> totals{};      ///< Whether a label such as "All" stands for a total.
  bool mirrored = false;             ///< A pair that is empty or 0 one way has the value of the other way.
  std::optional<int> count_from{};   ///< The number of the first node, where labels count the nodes.
  std::optional<double> unreachable{};
  bool is_set = false;  ///< Whether any flag is about this table.

  /// Sets what a flag, named without its dashes, gives after "TABLE=". Throws InputError.
  void set(std::string_view flag, std::string_view value);

  /// Such as "--repeats flow=sum", for a message.
  [[nodiscard]] std::string flag(std::string_view name, std::string_view value = "") const;
  /// Such as "--column flow.value=HEADING".
  [[nodiscard]] std::string column_flag(std::string_view key, std::string_view heading = "HEADING") const;
};

/// How to make a table known as a long one, for a message.
std::string long_table_advice(const TableChoices& choices);

}  // namespace hubfront
