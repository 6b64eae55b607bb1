#include "io/plain_row.hpp"

#include <simdjson.h>

#include "model/limits.hpp"

namespace hubfront {

std::optional<std::size_t> read_plain_row(std::string_view text, std::vector<Fuzzy>& row) {
  constexpr std::size_t kLongestRow = 1 << 20;
  const std::string_view head = text.substr(0, kLongestRow);
  // The row ends at the first "]" that no "[" of a fuzzy cell has opened.
  std::size_t end = 0;
  for (bool ends_cell = true; ends_cell;) {
    const std::size_t start = end + 1;
    end = head.find(']', start);
    if (end == std::string_view::npos) return std::nullopt;
    ends_cell = head.substr(start, end - start).find('[') != std::string_view::npos;
  }

  static thread_local simdjson::dom::parser parser;
  simdjson::dom::array cells;
  const bool needs_padding = text.size() <= end + simdjson::SIMDJSON_PADDING;
  if (parser.parse(text.data(), end + 1, needs_padding).get(cells) != simdjson::SUCCESS ||
      cells.size() > kMaxNodes)
    return std::nullopt;
  row.clear();
  for (const simdjson::dom::element cell : cells) {
    Fuzzy& value = row.emplace_back();
    simdjson::dom::array parts;
    if (cell.get(value.mode) == simdjson::SUCCESS) {
      value.low = value.high = value.mode;
    } else if (cell.get(parts) != simdjson::SUCCESS || parts.size() != 3 ||
               parts.at(0).get(value.low) != simdjson::SUCCESS ||
               parts.at(1).get(value.mode) != simdjson::SUCCESS ||
               parts.at(2).get(value.high) != simdjson::SUCCESS) {
      return std::nullopt;
    }
  }
  return end;
}

}  // namespace hubfront
