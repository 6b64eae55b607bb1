#include "model/words.hpp"
#include "model/limits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace hubfront {
namespace {

constexpr std::size_t kLongestQuote = 60;

/// Levenshtein distance, without regard to ASCII case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto is_space = [](char byte) { return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n'; };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::optional<double> parse_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const auto next = static_cast<unsigned char>(i + 1 < text.size() ? text[i + 1] : 0);
    if (byte < 0x20 || byte == 0x7f) {
      result += fmt::format("\\x{:02x}", byte);
    } else if (byte == 0xc2 && next >= 0x80 && next < 0xa0) {  // U+0080 to U+009F are controls too.
      result += fmt::format("\\x{:02x}", next);
      ++i;
    } else {
      result += text[i];
    }
  }
  return result;
}

std::string in_quotes(std::string_view text) {
  if (text.size() <= kLongestQuote) return '"' + printable(text) + '"';
  std::size_t end = kLongestQuote;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xc0) == 0x80) --end;
  return '"' + printable(text.substr(0, end)) + "...\"";
}

std::size_t nearest_word(std::string_view word, const std::vector<std::string>& known) {
  const auto distance = [&](std::string_view other) {
    return edit_distance(word.substr(0, kLongestQuote), other.substr(0, kLongestQuote));
  };
  return std::ranges::min_element(known, {}, distance) - known.begin();
}

std::string unknown_word(std::string_view kind, std::string_view word,
                         const std::vector<std::string>& known) {
  std::string lead = fmt::format("unknown {} {}", kind, in_quotes(word));
  const std::string* likely = nullptr;
  std::size_t least = std::max<std::size_t>(2, std::min(word.size(), kLongestQuote) / 3) + 1;
  for (const std::string& candidate : known) {
    const std::size_t distance = edit_distance(word.substr(0, kLongestQuote), candidate);
    if (distance < least && distance < candidate.size()) {
      least = distance;
      likely = &candidate;
    }
  }
  if (likely != nullptr) return fmt::format("{}; did you mean {}?", lead, in_quotes(*likely));
  if (known.empty() || known.size() > 40) return lead;
  return fmt::format("{}; known: {}", lead, printable(fmt::format("{}", fmt::join(known, ", "))));
}

std::string readable(double value, int digits) {
  const double size = std::abs(value);
  if (size < 1000 || !(size < 1e15)) return fmt::format("{:.{}g}", value, std::max(digits, 4));
  const auto whole_digits = static_cast<int>(fmt::formatted_size("{}", static_cast<std::uint64_t>(size)));
  // A limit with its tolerance still counts as whole.
  const bool is_whole = std::abs(size - std::round(size)) <= 2 * kLimitTolerance * size;
  std::string text = fmt::format("{:.{}f}", size, is_whole ? 0 : std::max(0, digits - whole_digits));
  for (auto at = static_cast<std::ptrdiff_t>(std::min(text.find('.'), text.size())) - 3; at > 0; at -= 3)
    text.insert(at, ",");
  return value < 0 ? "-" + text : text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& items, std::string_view conjunction) {
  if (items.size() < 2) return items.empty() ? "" : items[0];
  return fmt::format("{} {} {}", fmt::join(items.begin(), items.end() - 1, ", "), conjunction, items.back());
}

std::string some_of(std::vector<std::string> items, std::size_t most) {
  if (items.size() > most + 1) {
    items[most] = fmt::format("{} more", items.size() - most);
    items.resize(most + 1);
  }
  return listed(items, "and");
}

std::string column_letters(int column) {
  return (column >= 26 ? column_letters(column / 26 - 1) : "") + static_cast<char>('A' + column % 26);
}

std::string place_name(const Instance& instance, int node) {
  const std::string& name = instance.nodes[node].name;
  return name.empty() ? fmt::format("node {}", node) : name;
}

std::string node_label(const Instance& instance, int node) { return printable(place_name(instance, node)); }

std::string size_name(const Instance& instance, std::optional<int> size) {
  if (!size) return "";
  return instance.hub_sizes[*size].name.empty() ? fmt::format("size {}", *size + 1)
                                                : instance.hub_sizes[*size].name;
}

std::string vehicle_name(const std::vector<VehicleType>& types, int type) {
  if (types.empty()) return "";
  return types[type].name.empty() ? fmt::format("type {}", type + 1) : types[type].name;
}

}  // namespace hubfront
