#include "import/durations.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <string>

#include "model/words.hpp"

namespace hubfront {
namespace {

constexpr std::string_view kFigures = "0123456789.";

/// Takes the longest start of the text whose bytes are in the set, or with `within` false are not.
std::string_view take_run(std::string_view& text, std::string_view set, bool within = true) {
  const std::string_view run = text.substr(0, within ? text.find_first_not_of(set) : text.find_first_of(set));
  text.remove_prefix(run.size());
  return run;
}

/// The text follows the first part of a clock.
std::optional<double> clock_seconds(double first_part, std::string_view text, const TimeUnit& first) {
  double value = first_part;
  int parts = 1;
  for (; text.starts_with(':'); ++parts) {
    text.remove_prefix(1);
    const std::string_view figures = take_run(text, kFigures);
    const double part = parse_number(figures).value_or(60);
    if (part >= 60 || figures.substr(0, figures.find('.')).size() != 2) return std::nullopt;
    value = 60 * value + part;
  }
  if (!text.empty() || parts > 3) return std::nullopt;
  return parts == 3 ? value : value * first.seconds / 60;
}

}  // namespace

std::optional<TimeUnit> time_unit_of(std::string_view word) {
  static const std::map<std::string, TimeUnit> units{
      {"s", kSecondUnit},      {"sec", kSecondUnit}, {"second", kSecondUnit}, {"min", kMinuteUnit},
      {"minute", kMinuteUnit}, {"h", kHourUnit},     {"hr", kHourUnit},       {"hour", kHourUnit},
      {"d", kDayUnit},         {"day", kDayUnit}};
  std::string key(word);
  for (char& byte : key) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  if (key.size() > 2 && key.ends_with('s')) key.pop_back();
  const auto found = units.find(key);
  return found == units.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> hours_in(std::string_view text, const TimeUnit& first) {
  const bool is_iso = text.starts_with("PT");
  if (is_iso) text.remove_prefix(2);
  double seconds = 0;
  std::optional<TimeUnit> last;
  do {
    const std::optional<double> number = parse_number(take_run(text, kFigures));
    if (!number) return std::nullopt;
    if (text.starts_with(':')) {
      const std::optional<double> clock = clock_seconds(*number, text, last ? kHourUnit : first);
      return clock ? std::optional((seconds + *clock) / kHourUnit.seconds) : std::nullopt;
    }
    take_run(text, " ");
    const std::string_view word = take_run(text, "0123456789 ,", false);
    // Alone, "m" may as well mean metres.
    const std::optional<TimeUnit> unit =
        (word == "m" || word == "M") && (is_iso || last || !text.empty()) ? kMinuteUnit : time_unit_of(word);
    if (!unit || (last && last->seconds <= unit->seconds)) return std::nullopt;
    seconds += *number * unit->seconds;
    last = unit;
    take_run(text, " ,");
  } while (!text.empty());
  return seconds / kHourUnit.seconds;
}

}  // namespace hubfront
