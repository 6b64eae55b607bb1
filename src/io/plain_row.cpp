#include "io/plain_row.hpp"

#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "model/limits.hpp"

namespace hubfront {
namespace {

/// The text must end in "]", at which every run of digits or spaces stops.
class RowScanner {
 public:
  explicit RowScanner(std::string_view text) : next_(text.data()), end_(text.data() + text.size()) {}

  [[nodiscard]] const char* position() const { return next_; }

  bool take(char mark) {
    if (next_ == end_) return false;
    if (peek() != mark) skip_spaces();
    if (peek() != mark) return false;
    ++next_;
    return true;
  }

  bool take_cell(Fuzzy& cell) {
    skip_spaces();
    if (peek() == '[' && take('['))
      return take_number(cell.low) && take(',') && take_number(cell.mode) && take(',') &&
             take_number(cell.high) && take(']');
    if (!take_null(cell.mode) && !take_number(cell.mode)) return false;
    cell.low = cell.high = cell.mode;
    return true;
  }

 private:
  /// With up to 15 digits, both the digits and the power of ten are exact, so their quotient is rounded
  /// rightly.
  static constexpr std::array<double, 16> kTens{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

  [[nodiscard]] char peek() const { return *next_; }

  void skip_spaces() {
    while (peek() <= ' ' && (peek() == ' ' || peek() == '\n' || peek() == '\r' || peek() == '\t')) ++next_;
  }

  bool take_null(double& number) {
    constexpr std::string_view kNull = "null";
    if (peek() != 'n' || !std::string_view(next_, end_).starts_with(kNull)) return false;
    next_ += kNull.size();
    number = kNoArc;
    return true;
  }

  /// Returns how many there were. `digits` is of use only while it has not overflowed.
  std::size_t take_digits(std::uint64_t& digits) {
    const char* next = next_;
    for (; *next >= '0' && *next <= '9'; ++next) digits = 10 * digits + (*next - '0');
    return next - std::exchange(next_, next);
  }

  [[gnu::always_inline]] bool take_number(double& number) {
    skip_spaces();
    const char* first = next_;
    std::uint64_t digits = 0;
    const std::size_t whole = take_digits(digits);
    if (whole == 0 || (whole > 1 && *first == '0')) return false;
    std::size_t decimals = 0;
    if (peek() == '.') {
      ++next_;
      decimals = take_digits(digits);
      if (decimals == 0) return false;
    }
    if (whole + decimals < kTens.size() && peek() != 'e' && peek() != 'E') {
      number = static_cast<double>(static_cast<std::int64_t>(digits)) / kTens[decimals];
      return true;
    }
    const auto [stop, error] = std::from_chars(first, end_, number);
    next_ = stop;
    return error == std::errc();
  }

  const char* next_;
  const char* end_;
};

}  // namespace

std::optional<std::size_t> read_plain_row(std::string_view text, std::vector<Fuzzy>& row) {
  text = text.substr(0, text.rfind(']') + 1);
  if (text.empty()) return std::nullopt;
  RowScanner scanner(text);
  row.clear();
  do {
    if (row.size() == kMaxMatrixNodes || !scanner.take_cell(row.emplace_back())) return std::nullopt;
  } while (scanner.take(','));
  if (!scanner.take(']')) return std::nullopt;
  return scanner.position() - 1 - text.data();
}

}  // namespace hubfront
