#include "import/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/names.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

/// Nearly all the cells of a large table are short, and have nothing but digits and marks.
bool is_plain_number(std::string_view text) {
  return !text.empty() && text.size() < 32 && is_digit(text[0]) &&
         std::ranges::all_of(text, [](char byte) { return is_digit(byte) || byte == '.' || byte == ','; });
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
}

/// ASCII digits and signs, with no currency sign. A space stands for every mark that can only group
/// thousands, and a 'd' for the Arabic decimal mark.
std::string plain_spelling(std::string_view cell) {
  if (cell.size() > 400) return "";
  if (cell.starts_with("=\"") && cell.ends_with('"') && cell.size() > 2)
    cell = cell.substr(2, cell.size() - 3);
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  std::string text(cell);
  if (std::any_of(text.begin(), text.end(),
                  [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; })) {
    for (char digit = 0; digit < 10; ++digit) {
      replace_all(text, std::string{'\xdb', static_cast<char>('\xb0' + digit)},
                  std::string(1, static_cast<char>('0' + digit)));
      replace_all(text, std::string{'\xd9', static_cast<char>('\xa0' + digit)},
                  std::string(1, static_cast<char>('0' + digit)));
    }
    for (const auto& [from, to] : {std::pair{"\u2212", "-"},
                                   {"\u066b", "d"},
                                   {"\u066c", " "},
                                   {"\u2019", " "},
                                   {"\u066a", "%"},
                                   {"€", "$"},
                                   {"£", "$"},
                                   {"₺", "$"},
                                   {"¥", "$"}}) {
      replace_all(text, from, to);
    }
  } else if (text.find('d') != std::string::npos) {
    return "";
  }
  std::replace(text.begin(), text.end(), '\'', ' ');
  if (text.starts_with("-$")) text.erase(1, 1);
  if (text.starts_with('$')) text.erase(0, 1);
  if (text.ends_with('$')) text.pop_back();
  return std::string(trim(text));
}

/// Takes the marks out of digits that are grouped in threes, or in India's twos and a three.
bool ungroup(std::string& text, std::size_t first, std::size_t end, char group) {
  std::size_t run = 0;
  std::size_t marks = 0;
  for (std::size_t i = first; i < end; ++i) {
    if (is_digit(text[i])) {
      ++run;
      continue;
    }
    const bool fits = marks == 0 ? run >= 1 && run <= 3 && text[first] != '0' : run == 2 || run == 3;
    if ((text[i] != group && text[i] != ' ') || !fits) return false;
    ++marks;
    run = 0;
  }
  const auto stop = text.begin() + static_cast<std::ptrdiff_t>(end);
  text.erase(std::remove_if(text.begin() + static_cast<std::ptrdiff_t>(first), stop,
                            [](char byte) { return !is_digit(byte); }),
             stop);
  return marks == 0 || run == 3;
}

std::optional<double> number_with(std::string text, char decimal) {
  const bool percentage = text.ends_with('%') || text.starts_with('%');
  if (percentage)
    text = std::string(trim(std::string_view(text).substr(text.starts_with('%') ? 1 : 0, text.size() - 1)));
  std::replace(text.begin(), text.end(), 'd', decimal);
  const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t end = std::min({text.find(decimal), text.find_first_of("eE"), text.size()});
  if (text.find(decimal == '.' ? ',' : '.', end) != std::string::npos ||
      !ungroup(text, first, std::max(first, end), decimal == '.' ? ',' : '.'))
    return std::nullopt;
  std::replace(text.begin(), text.end(), decimal, '.');
  if (percentage) text += "e-2";  // Exactly the number that was meant, which dividing by 100 may miss.
  return parse_number(text);
}

/// A number or [low, mode, high], with this decimal mark.
std::optional<Fuzzy> value_with(const SheetCell& cell, char decimal) {
  if (cell.kind == CellKind::unusable || cell.kind == CellKind::hours) return std::nullopt;
  if (cell.is_typed()) return cell.value;
  if (decimal == '.' || cell.text.find('.') == std::string_view::npos) {
    if (const std::optional<double> number = parse_number(cell.text)) return *number;
  }
  std::string_view text = cell.text;
  if (is_plain_number(text)) return number_with(std::string(text), decimal);
  if (text.empty() || (text[0] >= 'A' && text[0] <= 'z' && text[0] != '[')) return std::nullopt;
  if (!(text.starts_with('[') && text.ends_with(']')) && !(text.starts_with('(') && text.ends_with(')')))
    return number_with(plain_spelling(text), decimal);
  text = text.substr(1, text.size() - 2);
  const char between = text.find(';') != std::string_view::npos ? ';' : ',';
  if (std::count(text.begin(), text.end(), between) != 2) return std::nullopt;
  std::array<double, 3> parts{};
  for (double& part : parts) {
    const std::optional<double> number =
        number_with(plain_spelling(text.substr(0, text.find(between))), between == ',' ? '.' : decimal);
    if (!number) return std::nullopt;
    part = *number;
    text.remove_prefix(text.find(between) + 1);
  }
  return Fuzzy(parts[0], parts[1], parts[2]);
}

}  // namespace

Gap gap_of(const SheetCell& cell) {
  constexpr std::string_view kMissing = "- -- . .. ... : x na n/a n.a. #n/a <na> nan -nan nat null \\n none";
  constexpr std::string_view kUnreachable = "inf +inf infinity \u221e unreachable noroute";
  constexpr double kLargestOfAFloat = 3.4e38;
  if (cell.empty()) return Gap::missing;
  if (is_plain_number(cell.text)) return Gap::none;
  if (const std::optional<double> number = cell.is_typed() ? cell.value.mode : parse_number(cell.text)) {
    const bool is_largest =
        *number > kMaxValue * kMaxValue || (*number > kLargestOfAFloat && *number < 1.001 * kLargestOfAFloat);
    return is_largest ? Gap::unreachable : Gap::none;
  }
  if (cell.text.size() > 12 || is_digit(cell.text[0])) return Gap::none;
  static const std::vector<std::string_view> missing = split_at(kMissing, " ");
  const std::string key = name_key(cell.text);
  return std::ranges::count(missing, key) > 0 ? Gap::missing
         : is_among(key, kUnreachable)        ? Gap::unreachable
                                              : Gap::none;
}

bool is_figure(const SheetCell& cell) {
  const bool is_error = cell.text.starts_with('#') && (cell.text.ends_with('!') || cell.text.ends_with('?'));
  return !cell.empty() && (cell.kind != CellKind::text || is_error || value_with(cell, '.') ||
                           value_with(cell, ',') || hours_in(cell.text) || gap_of(cell) == Gap::unreachable);
}

double scale_of(const Heading& heading, const std::string& key, const TableChoices& choices,
                const Sheet& sheet) {
  if (choices.scales.contains(key)) return choices.scales.at(key);
  if (!heading.names_scale()) return 1;
  sheet.refuse(
      fmt::format("{} names a scale; say what to multiply its numbers by, as in {}, or with =1 keep them",
                  in_quotes(heading.text()), choices.flag("scale", "1000", key)));
}

void NumberReader::study(int row, int column, bool below_1000) {
  const SheetCell cell = this->cell(row, column);
  if (decimal_ != 0 || cell.kind != CellKind::text) return;
  const auto digits =
      static_cast<std::size_t>(std::ranges::find_if_not(cell.text, is_digit) - cell.text.begin());
  if (digits > 3 || digits == cell.text.size()) longest_whole_ = std::max(longest_whole_, digits);
  const auto is_mark = [](char byte) { return byte == '.' || byte == ','; };
  const auto* const mark = std::find_if(cell.text.begin() + digits, cell.text.end(), is_mark);
  if (mark == cell.text.end()) return;
  Witness& proof = *mark == '.' ? for_point_ : for_comma_;
  // Once there is proof for a mark, cells that have only that mark need no second look.
  if (proof && std::none_of(mark + 1, cell.text.end(), is_mark)) return;
  const std::optional<Fuzzy> with_point = value_with(cell, '.');
  const std::optional<Fuzzy> with_comma = value_with(cell, ',');
  if (with_point == with_comma) return;
  Witness& unsure = *mark == '.' ? unsure_point_ : unsure_comma_;
  Witness& witness = !with_comma ? for_point_ : !with_point ? for_comma_ : below_1000 ? proof : unsure;
  if (!witness) witness = {row, column};
}

std::string NumberReader::quote(const Witness& witness) const {
  const auto [row, column] = witness.value_or(std::pair(0, 0));
  return fmt::format("{} ({})", in_quotes(cell(row, column).spelled()), sheet_.place(row, column));
}

void NumberReader::settle() {
  if (decimal_ != 0) return;
  if (for_point_ && for_comma_)
    sheet_.refuse(fmt::format("{} has a decimal point, but {} a decimal comma; use one of the two",
                              quote(for_point_), quote(for_comma_)));
  decimal_ = for_comma_ ? ',' : '.';
  if (for_point_ || for_comma_ || !(unsure_point_ || unsure_comma_)) return;
  if (longest_whole_ > 3 && !(unsure_point_ && unsure_comma_)) {  // The table groups no thousands.
    decimal_ = unsure_comma_ ? ',' : '.';
  } else if (unsure_comma_ ? sheet_.delimiter != ',' || longest_whole_ == 0
                           : sheet_.delimiter != ',' && sheet_.delimiter != ' ') {
    sheet_.refuse(
        fmt::format("{0} may have decimals or thousands, and no other cell tells which; name the decimal "
                    "mark with {1} point or {1} comma",
                    quote(unsure_comma_ ? unsure_comma_ : unsure_point_), flags::kDecimal));
  }
}

std::optional<Fuzzy> NumberReader::read(int row, int column, InputErrors& errors) const {
  const SheetCell cell = this->cell(row, column);
  const std::optional<Fuzzy> value = value_with(cell, decimal_);
  if (value || gap_of(cell) == Gap::missing) return value;
  const bool is_time = cell.kind == CellKind::hours || hours_in(cell.text);
  const std::string reason = is_time ? ", but a date or a time"
                             : value_with(cell, '.') || value_with(cell, ',')
                                 ? fmt::format(" with the decimal mark \"{}\"", decimal_)
                                 : "";
  errors.add(sheet_.place(row, column),
             cell.kind == CellKind::unusable
                 ? fmt::format("this is {}", cell.text)
                 : fmt::format("{} is not a number{}", in_quotes(cell.spelled()), reason));
  return std::nullopt;
}

std::optional<double> NumberReader::read_crisp(int row, int column, InputErrors& errors) const {
  const std::optional<Fuzzy> value = read(row, column, errors);
  if (value && *value != Fuzzy(value->mode))
    errors.add(sheet_.place(row, column), "this value cannot be fuzzy");
  return value ? std::optional(value->mode) : std::nullopt;
}

std::optional<Fuzzy> NumberReader::read(int row, const std::vector<int>& columns, InputErrors& errors) const {
  const auto is_empty = [&](int column) { return gap_of(cell(row, column)) == Gap::missing; };
  if (columns.size() == 1 || (is_empty(columns[0]) && is_empty(columns[2])))
    return read(row, columns[columns.size() / 2], errors);
  if (std::ranges::any_of(columns, is_empty))
    errors.add(sheet_.place(row), "low, mode and high must all be given, or the mode alone");
  const std::optional<double> low = read_crisp(row, columns[0], errors);
  const std::optional<double> mode = read_crisp(row, columns[1], errors);
  const std::optional<double> high = read_crisp(row, columns[2], errors);
  return low && mode && high ? std::optional(Fuzzy(*low, *mode, *high)) : std::nullopt;
}

std::optional<Fuzzy> NumberReader::read_time(int row, const std::vector<int>& columns, const Heading& heading,
                                             InputErrors& errors) {
  const auto hours_at = [&](int column) -> std::optional<double> {
    const SheetCell own = cell(row, column);
    if (own.is_typed() || is_plain_number(own.text))
      return own.kind == CellKind::hours ? std::optional(own.value.mode) : std::nullopt;
    const bool has_hours = heading.time_unit() == kHourUnit || heading.mentions("h hh");
    return hours_in(own.text,
                    !has_hours && (heading.time_unit() || heading.mentions("ss")) ? kMinuteUnit : kHourUnit);
  };
  const int middle = columns[columns.size() / 2];
  const std::optional<double> hours = hours_at(middle);
  const bool is_duration = hours && hours_at(columns.front()) && hours_at(columns.back());
  const std::optional<Fuzzy> value =
      is_duration ? Fuzzy(hours_at(columns.front()).value_or(0), *hours, hours_at(columns.back()).value_or(0))
                  : read(row, columns, errors);
  Witness& witness = is_duration ? duration_ : plain_time_;
  if (!witness && value && value->high > 0) witness = {row, middle};
  return value;
}

std::optional<TimeUnit> NumberReader::take_time_unit(const Heading& heading) {
  if (duration_ && plain_time_) {
    sheet_.refuse(fmt::format(
        "{} is a time, but {} a plain number, which may be days, hours or minutes; write them alike",
        quote(duration_), quote(plain_time_)));
  }
  plain_time_.reset();
  return std::exchange(duration_, std::nullopt) ? kHourUnit : heading.time_unit();
}

}  // namespace hubfront
