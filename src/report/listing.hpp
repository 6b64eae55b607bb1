// A table to export, whose columns know what they measure.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hubfront/instance.hpp"
#include "report/table.hpp"

namespace hubfront {

enum class Quantity { plain, count, money, time, flow, distance, period, share };

struct ListedColumn {
  ListedColumn(const char* name, Quantity measured = Quantity::plain) : key(name), quantity(measured) {}

  std::string key;  ///< Such as "mean_time".
  Quantity quantity;

  /// Such as "Mean time (h)".
  [[nodiscard]] std::string heading(const Units& units) const;
};

struct Listing {
  std::string title;
  std::vector<ListedColumn> columns;
  std::vector<std::vector<Cell>> rows{};

  /// The headings are the keys, whatever the units, so that programs can rely on them. Each unit that is
  /// named and used follows in a column of its own, such as money_unit. A byte-order mark leads, or Excel
  /// would garble names.
  [[nodiscard]] std::string csv(const Units& units) const;
  /// For a terminal, without the columns that are empty.
  [[nodiscard]] std::string text(const Units& units) const;
  void drop_column(std::string_view key);
  void drop_empty_columns();
};

/// An empty cell if there is no value.
Cell optional_cell(const std::optional<double>& value);

}  // namespace hubfront
