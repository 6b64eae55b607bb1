#include "import/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "io/names.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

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

}  // namespace

std::optional<Fuzzy> value_with(const SheetCell& cell, char decimal) {
  if (cell.kind == CellKind::unusable) return std::nullopt;
  if (cell.kind != CellKind::text || decimal == '.') {
    if (const std::optional<double> number = parse_number(cell.text)) return *number;
  }
  std::string_view text = cell.text;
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

std::optional<double> either_value(const SheetCell& cell) {
  std::optional<Fuzzy> value = value_with(cell, '.');
  if (!value) value = value_with(cell, ',');
  return value ? std::optional(value->mode) : std::nullopt;
}

Gap gap_of(const SheetCell& cell) {
  static const std::set<std::string> missing{
      "",       "-",      "--",   "---",  ".",    "..",      "...",     "\u2026", ":",        "?",   "x",
      "na",     "n/a",    "n.a.", "n.a",  "#n/a", "#nv",     "<na>",    "nan",    "-nan",     "nat", "null",
      "(null)", "<null>", "\\n",  "none", "nil",  "missing", "unknown", "nodata", "undefined"};
  static const std::set<std::string> unreachable{"inf",      "+inf",   "infinity",     "+infinity",
                                                 "infinite", "\u221e", "1.#inf",       "unreachable",
                                                 "noroute",  "nopath", "zero_results", "not_found"};
  constexpr double kLargestOfAFloat = 3.4e38;
  constexpr std::size_t kLongestWord = 24;
  if (cell.text.empty()) return Gap::missing;
  if (const std::optional<double> number = parse_number(cell.text))
    return *number > kMaxValue * kMaxValue ||
                   (*number > kLargestOfAFloat && *number < 1.001 * kLargestOfAFloat)
               ? Gap::unreachable
               : Gap::none;
  if (cell.kind != CellKind::text || cell.text.size() > kLongestWord ||
      (is_digit(cell.text[0]) && is_digit(cell.text.back())))
    return Gap::none;
  const std::string key = name_key(cell.text);
  return missing.contains(key) ? Gap::missing : unreachable.contains(key) ? Gap::unreachable : Gap::none;
}

bool is_figure(const SheetCell& cell) {
  const bool is_error = cell.text.starts_with('#') && (cell.text.ends_with('!') || cell.text.ends_with('?'));
  return !cell.text.empty() && (cell.kind != CellKind::text || is_error || looks_numeric(cell) ||
                                hours_in(cell.text) || gap_of(cell) == Gap::unreachable);
}

void NumberReader::allow_durations(const Heading& heading) {
  plain_unit_ = heading.time_unit();
  const bool has_hours = heading.mentions("h hh") || plain_unit_ == kHourUnit;
  clock_unit_ = !has_hours && (heading.mentions("ss") || plain_unit_) ? kMinuteUnit : kHourUnit;
}

void NumberReader::study(int row, int column) {
  const SheetCell cell = this->cell(row, column);
  if (clock_unit_ && !(duration_ && plain_) && !cell.text.empty()) {
    const bool may_be_duration =
        cell.kind == CellKind::text && cell.text.find_first_not_of("0123456789.,") != std::string_view::npos;
    if (may_be_duration && hours_in(cell.text)) {
      if (!duration_ || hours_in(this->cell(duration_->row, duration_->column).text) == 0)
        duration_ = Witness{row, column};
    } else if (!plain_ && gap_of(cell) == Gap::none && either_value(cell) > 0) {
      plain_ = Witness{row, column};
    }
  }
  if (decimal_ != 0 || cell.kind != CellKind::text) return;
  const std::size_t mark = cell.text.find_first_of(".,");
  const std::string_view whole = cell.text.substr(0, mark);
  has_large_plain_ =
      has_large_plain_ || (whole.size() > 3 && std::all_of(whole.begin(), whole.end(), is_digit));
  if (mark == std::string_view::npos) return;
  const bool point = cell.text[mark] == '.';
  // Once there is proof for a mark, cells that have only that mark need no second look.
  if ((point ? for_point_ : for_comma_) && cell.text.find_first_of(".,", mark + 1) == std::string_view::npos)
    return;
  const std::optional<Fuzzy> with_point = value_with(cell, '.');
  const std::optional<Fuzzy> with_comma = value_with(cell, ',');
  if (with_point == with_comma) return;
  std::optional<Witness>& witness = !with_comma   ? for_point_
                                    : !with_point ? for_comma_
                                    : point       ? unsure_point_
                                                  : unsure_comma_;
  if (!witness) witness = Witness{row, column};
}

std::string NumberReader::quote(const Witness& witness) const {
  return fmt::format("{} ({})", in_quotes(cell(witness.row, witness.column).text),
                     sheet_.place(witness.row, witness.column));
}

void NumberReader::settle_durations() const {
  if (!duration_) return;
  if (plain_)
    sheet_.refuse(fmt::format(
        "{} is a time, but {} a plain number, which may be days, hours or minutes; write them alike",
        quote(*duration_), quote(*plain_)));
  options_.text.tell(
      Severity::note,
      fmt::format("{}: times are read as hours, so {} is {:.6g}", sheet_.source, quote(*duration_),
                  hours_in(cell(duration_->row, duration_->column).text, clock_unit_.value_or(kHourUnit))
                      .value_or(0)));
}

void NumberReader::settle(const NumberReader* peer) {
  settle_durations();
  if (decimal_ == 0 && peer != nullptr && (peer->for_point_ || peer->for_comma_)) decimal_ = peer->decimal_;
  if (decimal_ != 0) return;
  if (for_point_ && for_comma_) {
    sheet_.refuse(fmt::format("{} has a decimal point, but {} a decimal comma; use one of the two",
                              quote(*for_point_), quote(*for_comma_)));
  }
  decimal_ = for_comma_ ? ',' : '.';
  const std::optional<Witness> unsure = unsure_comma_ ? unsure_comma_ : unsure_point_;
  if (for_point_ || for_comma_ || !unsure) return;
  // Between commas or spaces, a point is a decimal point. Anywhere, so is a mark in a file that groups no
  // thousands.
  if (!unsure_comma_ && (sheet_.delimiter == ',' || sheet_.delimiter == ' ')) return;
  if (has_large_plain_ && !(unsure_point_ && unsure_comma_)) {
    decimal_ = unsure_comma_ ? ',' : '.';
  } else if (sheet_.delimiter != ',' && (sheet_.delimiter != '\t' || unsure_comma_)) {
    sheet_.refuse(
        fmt::format("{} may have decimals or thousands, and no other cell tells which; name the decimal mark "
                    "with {} point or {} comma",
                    quote(*unsure), flags::kDecimal, flags::kDecimal));
  }
  options_.text.tell(
      Severity::warning,
      fmt::format("{}: {} is read with a decimal {}, as {}; {} {} reads it the other way", sheet_.source,
                  quote(*unsure), decimal_ == '.' ? "point" : "comma",
                  value_with(sheet_.at(unsure->row, unsure->column), decimal_).value_or(0).mode,
                  flags::kDecimal, decimal_ == '.' ? "comma" : "point"));
}

std::optional<Fuzzy> NumberReader::read(int row, int column, InputErrors& errors) const {
  const SheetCell cell = this->cell(row, column);
  if (const std::optional<Fuzzy> value = value_with(cell, decimal_)) return value;
  if (gap_of(cell) == Gap::missing) return std::nullopt;
  if (cell.kind == CellKind::unusable) {
    errors.add(sheet_.place(row, column), fmt::format("this is {}", cell.text));
    return std::nullopt;
  }
  const std::optional<double> hours = hours_in(cell.text, clock_unit_.value_or(kHourUnit));
  if (hours && clock_unit_) return *hours;
  errors.add(sheet_.place(row, column),
             fmt::format("{} is not a number{}", in_quotes(cell.text),
                         hours                 ? ", but a date or a time"
                         : looks_numeric(cell) ? fmt::format(" with the decimal mark \"{}\"", decimal_)
                                               : ""));
  return std::nullopt;
}

std::optional<double> NumberReader::read_crisp(int row, int column, InputErrors& errors) const {
  const std::optional<Fuzzy> value = read(row, column, errors);
  if (value && *value != Fuzzy(value->mode))
    errors.add(sheet_.place(row, column), "this value cannot be fuzzy");
  return value ? std::optional(value->mode) : std::nullopt;
}

}  // namespace hubfront
