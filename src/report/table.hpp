// A table, and its forms for terminals, spreadsheets and papers. Text stays text in each.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "model/words.hpp"

namespace hubfront {

struct Cell {
  Cell(std::string words) : text(std::move(words)) {}
  Cell(const char* words) : text(words) {}
  /// A number, as people see it. CSV keeps all its digits.
  Cell(double value, std::string shown);

  std::string text;
  std::string exact;  ///< Empty unless it is a number.
  bool bold = false;
};

Cell number_cell(double value, int digits = 6);
Cell fixed_cell(double value, int decimals);
Cell count_cell(std::size_t count);
/// In per cent. It says 100% only if all is on time.
std::string on_time_text(double share);
/// A share, shown in per cent.
Cell percent_cell(double share, int decimals);

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;
  std::string caption;

  [[nodiscard]] std::string text(const std::string& indent = "") const;
  /// Text that a spreadsheet would take for a formula is led by an apostrophe.
  [[nodiscard]] std::string csv() const;
  [[nodiscard]] std::string markdown() const;
  /// Needs the booktabs package.
  [[nodiscard]] std::string latex() const;
};

/// For the text and attributes of SVG and HTML.
std::string xml_escaped(std::string_view text);

}  // namespace hubfront
