#include "import/number_formats.hpp"

#include <algorithm>
#include <cctype>
#include <string>

namespace hubfront {
namespace {

/// From 27 on, they are the formats of Chinese, Japanese, Korean and Thai. Those that are a date in one
/// language and a time in another count as dates.
NumberFormat built_in_format(int id) {
  const auto within = [id](int first, int last) { return id >= first && id <= last; };
  if (within(9, 10) || within(67, 68)) return NumberFormat::percentage;
  if (id == 46 || id == 79) return NumberFormat::elapsed_time;
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 76) || id == 78 || id == 80)
    return NumberFormat::time_of_day;
  return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? NumberFormat::date
                                                                              : NumberFormat::plain;
}

}  // namespace

NumberFormat number_format(int id, std::string_view code) {
  if (code.empty()) return built_in_format(id);
  std::string lower(code);
  for (char& byte : lower) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  // Literal text, colours and locales say nothing of the value.
  std::string marks;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if (lower[i] == '"' || lower[i] == '[') {
      const std::size_t end = std::min(lower.find(lower[i] == '"' ? '"' : ']', i + 1), lower.size());
      if (lower[i] == '[' && end > i + 1 && lower.find_first_not_of("hms", i + 1) == end)
        return NumberFormat::elapsed_time;
      i = end;
    } else if (lower[i] == '\\' || lower[i] == '_' || lower[i] == '*') {
      ++i;
    } else {
      marks += lower[i];
    }
  }
  const auto has_any = [&](const char* letters) { return marks.find_first_of(letters) != std::string::npos; };
  if (has_any("%")) return NumberFormat::percentage;
  if (has_any("dy")) return NumberFormat::date;
  if (has_any("hs")) return NumberFormat::time_of_day;
  return has_any("m") ? NumberFormat::date : NumberFormat::plain;
}

}  // namespace hubfront
