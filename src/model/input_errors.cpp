#include "model/input_errors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "hubfront/error.hpp"

namespace hubfront {
namespace {

/// The text without its numbers, and without what it has in quotation marks.
std::string without_values(std::string_view text) {
  std::string rest;
  bool quoted = false;
  bool after_digit = false;
  for (const char byte : text) {
    quoted = quoted != (byte == '"');
    const bool digit = std::isdigit(static_cast<unsigned char>(byte)) != 0;
    const bool in_number = digit || byte == '.' || byte == '-' || byte == '+' || (after_digit && byte == 'e');
    if (!quoted && !in_number) rest += byte;
    after_digit = digit;
  }
  return rest;
}

/// What the repeats of one mistake have in common: the last key of the place, and the wording of the cause.
/// Each unknown word is a mistake of its own, since it has its own likely spelling.
std::string pattern_of(std::string_view place, const std::string& cause) {
  const std::string_view tail = place.substr(place.rfind('.') + 1);
  const bool is_key = tail.find_first_not_of("abcdefghijklmnopqrstuvwxyz_[]0123456789") == std::string::npos;
  return (is_key ? without_values(tail) : "") + ": " +
         (cause.starts_with("unknown ") ? cause : without_values(cause));
}

}  // namespace

void InputErrors::add(const std::string& place, const std::string& cause, const std::string& mistake) {
  ++count_;
  const std::string pattern = pattern_of(place, mistake.empty() ? cause : mistake);
  auto known = std::ranges::find(mistakes_, pattern, &Mistake::pattern);
  if (known == mistakes_.end()) {
    if (full()) return;
    known = mistakes_.insert(known, {pattern, 0, {}, {}});
  }
  if (++known->count <= kMostRepeats) known->lines.push_back(place.empty() ? cause : place + ": " + cause);
  known->last_place = place;
}

bool InputErrors::mentions(const std::string& place) const {
  const auto is_there = [&](const std::string& line) { return line.starts_with(place + ": "); };
  return std::ranges::any_of(
      mistakes_, [&](const Mistake& mistake) { return std::ranges::any_of(mistake.lines, is_there); });
}

void InputErrors::throw_if_any(const std::string& source) const {
  if (empty()) return;
  std::vector<std::string> lines;
  std::size_t untold = count_;
  for (const Mistake& mistake : mistakes_) {
    untold -= mistake.count;
    if (mistake.count <= kMostRepeats) {
      lines.insert(lines.end(), mistake.lines.begin(), mistake.lines.end());
    } else {
      lines.push_back(fmt::format("{} (this mistake is made {} times{})", mistake.lines.front(),
                                  mistake.count,
                                  mistake.last_place.empty() ? "" : ", last at " + mistake.last_place));
    }
  }
  if (untold > 0) lines.push_back(fmt::format("and {} more", untold));
  const std::string lead = source.empty() ? "" : source + ": ";
  throw InputError(fmt::format("{}{}", lead, fmt::join(lines, "\n" + lead)));
}

}  // namespace hubfront
