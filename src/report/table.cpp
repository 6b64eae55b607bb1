#include "report/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/names.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

using Escapes = std::map<char, std::string_view>;

std::string escaped(std::string_view text, const Escapes& escapes) {
  std::string result;
  for (const char byte : printable(text)) {
    const auto found = escapes.find(byte);
    result += found == escapes.end() ? std::string_view(&byte, 1) : found->second;
  }
  return result;
}

std::string latex_escaped(std::string_view text) {
  static const Escapes escapes{{'\\', "\\textbackslash{}"},
                               {'~', "\\textasciitilde{}"},
                               {'^', "\\textasciicircum{}"},
                               {'<', "\\textless{}"},
                               {'>', "\\textgreater{}"},
                               {'|', "\\textbar{}"},
                               {'&', "\\&"},
                               {'%', "\\%"},
                               {'$', "\\$"},
                               {'#', "\\#"},
                               {'_', "\\_"},
                               {'{', "\\{"},
                               {'}', "\\}"},
                               {'[', "{[}"},
                               {'*', "{*}"}};
  return escaped(text, escapes);
}

std::string markdown_escaped(std::string_view text) {
  static const Escapes escapes{{'\\', "\\\\"}, {'|', "\\|"}, {'*', "\\*"},  {'_', "\\_"},
                               {'`', "\\`"},   {'[', "\\["}, {'<', "&lt;"}, {'&', "&amp;"}};
  return escaped(text, escapes);
}

std::string csv_text(std::string text) {
  const std::string_view visible = trim(text);
  if (!visible.empty() && (visible.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0))
    text.insert(0, "'");
  if (text.find_first_of(",;\t\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char byte : text) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

/// A value that rounds to 0 has no sign.
std::string with_decimals(double value, int decimals) {
  const std::string text = fmt::format("{:.{}f}", value, decimals);
  return text.find_first_not_of("-0.") == std::string::npos ? text.substr(text.find('0')) : text;
}

bool is_numeric(const Table& table, std::size_t column) {
  return std::any_of(table.rows.begin(), table.rows.end(),
                     [&](const auto& row) { return !row[column].exact.empty(); });
}

/// The header and then each row, with every cell put into shape by `shape(cell, column)`.
template <class Shape>
std::vector<std::string> lines(const Table& table, std::string_view between, const Shape& shape) {
  const auto line = [&](const auto& cells) {
    std::string joined;
    for (std::size_t column = 0; column < cells.size(); ++column)
      joined.append(column > 0 ? between : "").append(shape(Cell(cells[column]), column));
    return joined;
  };
  std::vector<std::string> result{line(table.header)};
  for (const auto& row : table.rows) result.push_back(line(row));
  return result;
}

}  // namespace

Cell::Cell(double value, std::string shown) : text(std::move(shown)), exact(fmt::format("{}", value)) {}

Cell number_cell(double value, int digits) { return {value, readable(value, digits)}; }
Cell fixed_cell(double value, int decimals) { return {value, with_decimals(value, decimals)}; }

Cell count_cell(std::size_t count) { return number_cell(static_cast<double>(count), 1); }

std::string on_time_text(double share) {
  const double tenths = share < 1 ? std::min(std::round(1000 * share), 999.0) : 1000;
  return fmt::format("{:.1f}%", tenths / 10);
}

Cell percent_cell(double share, int decimals) {
  constexpr double kPastDecimals = 10;
  return {share,
          (share < kPastDecimals ? with_decimals(100 * share, decimals) : readable(100 * share, 1)) + "%"};
}

std::string xml_escaped(std::string_view text) {
  static const Escapes escapes{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  std::string result = escaped(text, escapes);
  // XML forbids U+FFFE and U+FFFF, so they become U+FFFD.
  for (std::size_t at = 0; (at = result.find("\xef\xbf", at)) != std::string::npos && at + 2 < result.size();
       at += 3) {
    if (static_cast<unsigned char>(result[at + 2]) >= 0xbe) result[at + 2] = '\xbd';
  }
  return result;
}

std::string Table::text(const std::string& indent) const {
  std::vector<std::size_t> widths;
  std::vector<bool> numeric;
  for (std::size_t column = 0; column < header.size(); ++column) {
    widths.push_back(display_width(printable(header[column])));
    for (const auto& row : rows)
      widths.back() = std::max(widths.back(), display_width(printable(row[column].text)));
    numeric.push_back(is_numeric(*this, column));
  }
  std::string result;
  for (std::string& line : lines(*this, "  ", [&](const Cell&cell, std::size_t column) {
         const std::string shown = printable(cell.text);
         const std::string padding(widths[column] - display_width(shown), ' ');
         return numeric[column] ? padding + shown : shown + padding;
       })) {
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty()) result.append(indent).append(line).append("\n");
  }
  return result;
}

std::string Table::csv() const {
  return fmt::format("{}\n", fmt::join(lines(*this, ",",
                                             [](const Cell& cell, std::size_t /*column*/) {
                                               return cell.exact.empty() ? csv_text(cell.text) : cell.exact;
                                             }),
                                       "\n"));
}

std::string Table::markdown() const {
  std::vector<std::string> all = lines(*this, " | ", [](const Cell& cell, std::size_t /*column*/) {
    return fmt::format("{0}{1}{0}", cell.bold ? "**" : "", markdown_escaped(cell.text));
  });
  std::vector<std::string> rule;
  for (std::size_t column = 0; column < header.size(); ++column)
    rule.emplace_back(is_numeric(*this, column) ? "--:" : "---");
  all.insert(all.begin() + 1, fmt::format("{}", fmt::join(rule, " | ")));
  return fmt::format("{}| {} |\n", caption.empty() ? "" : markdown_escaped(caption) + "\n\n",
                     fmt::join(all, " |\n| "));
}

std::string Table::latex() const {
  const std::vector<std::string> all = lines(*this, " & ", [](const Cell& cell, std::size_t /*column*/) {
    return cell.bold ? "\\textbf{" + latex_escaped(cell.text) + "}" : latex_escaped(cell.text);
  });
  std::string columns;
  for (std::size_t column = 0; column < header.size(); ++column)
    columns += is_numeric(*this, column) ? 'r' : 'l';
  std::string result = fmt::format(
      "\\begin{{table}}\n\\centering\\small\n\\caption{{{}}}\n\\begin{{tabular}}{{{}}}\n\\toprule\n",
      latex_escaped(caption), columns);
  for (std::size_t row = 0; row < all.size(); ++row)
    result += all[row] + (row == 0 ? " \\\\\n\\midrule\n" : " \\\\\n");
  return result + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
}

}  // namespace hubfront
