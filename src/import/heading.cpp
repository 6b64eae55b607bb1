#include "import/heading.hpp"

#include <algorithm>
#include <cctype>

#include "import/sheet.hpp"
#include "import/terms.hpp"
#include "io/names.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kLongestHeading = 200;
constexpr int kMostStrangers = 4;

enum class Glyph { mark, digit, lower, upper };

Glyph glyph_at(std::string_view text, std::size_t at) {
  const auto byte = static_cast<unsigned char>(at < text.size() ? text[at] : ' ');
  if (std::isdigit(byte) != 0) return Glyph::digit;
  if (std::isupper(byte) != 0) return Glyph::upper;
  return byte >= 0x80 || std::islower(byte) != 0 ? Glyph::lower : Glyph::mark;
}

/// The signs that lead with these bytes, such as arrows, dashes, currencies and degrees, are no letters.
std::string without_signs(std::string text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t length = text[at] == '\xe2' ? 3 : text[at] == '\xc2' ? 2 : 0;
    if (length > 0) text.replace(at, length, " ");
  }
  return text;
}

/// A word ends at a mark, between a letter and a digit, and before the capital in "hubCost" and in
/// "PULocation".
std::vector<std::string> heading_words(std::string_view text) {
  std::vector<std::string> words;
  for (const std::string_view run : split_at(text, " _")) {
    // A word that is known as a whole may have capitals or digits inside.
    if (const std::string key = name_key(run); term_of(key)) {
      words.push_back(key);
      continue;
    }
    for (std::size_t start = 0, at = 0; at < run.size(); ++at) {
      const Glyph own = glyph_at(run, at);
      const Glyph next = glyph_at(run, at + 1);
      const bool before_ascii = at + 2 < run.size() && static_cast<unsigned char>(run[at + 2]) < 0x80;
      const bool goes_on = own == Glyph::upper && next == Glyph::upper
                               ? glyph_at(run, at + 2) != Glyph::lower || !before_ascii
                               : own == next || (own == Glyph::upper && next == Glyph::lower);
      if (own != Glyph::mark && goes_on) continue;
      if (own != Glyph::mark) words.push_back(name_key(run.substr(start, at + 1 - start)));
      start = at + 1;
    }
  }
  return words;
}

bool is_among(std::string_view term, std::string_view terms) {
  for (std::size_t at = 0; !term.empty() && (at = terms.find(term, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + term.size();
    if ((at == 0 || terms[at - 1] == ' ') && (end == terms.size() || terms[end] == ' ')) return true;
  }
  return false;
}

/// Parts "fromnode" into words that are known, if it can be done with so many of them.
bool add_compound(const std::string& word, int most, std::vector<std::string>& terms) {
  if (const std::optional<std::string_view> term = term_of(word)) {
    terms.emplace_back(*term);
    return true;
  }
  for (std::size_t length = std::min<std::size_t>(word.size(), 16); most > 1 && length-- > 1;) {
    const std::string first = word.substr(0, length);
    const std::string rest = word.substr(length);
    // Short words stand inside all sorts of others by chance.
    const auto is_sound = [](const std::string& part) {
      return part.size() > 2 || is_among(part, "to id is no of x y w lo hi od fj vj ev");
    };
    if (!is_sound(first) || !is_sound(rest) || word.size() < 3 || !add_compound(first, 1, terms)) continue;
    if (add_compound(rest, most - 1, terms)) return true;
    terms.pop_back();
  }
  return false;
}

}  // namespace

std::vector<std::string_view> split_at(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; (at = text.find_first_not_of(marks, at)) != std::string_view::npos;
       at += parts.back().size())
    parts.push_back(text.substr(at, text.find_first_of(marks, at) - at));
  return parts;
}

Heading::Heading(std::string_view text) : text_(text) {
  if (text.empty()) return;
  std::string outside;
  std::string inside;
  int depth = 0;
  for (const char byte : without_signs(text_.substr(0, kLongestHeading))) {
    depth += byte == '(' || byte == '[' ? 1 : 0;
    (depth > 0 ? inside : outside) += byte;
    (depth > 0 ? outside : inside) += ' ';
    depth -= depth > 0 && (byte == ')' || byte == ']') ? 1 : 0;
  }
  const bool is_rate = text_.find('/') != std::string::npos;
  for (const auto& [part, terms] : {std::pair{&outside, &terms_}, {&inside, &bracketed_}}) {
    std::string before;
    for (const std::string& word : heading_words(*part)) {
      if (!add_compound(word, 4, *terms)) terms->push_back(word);
      if (time_unit_of(word) && before != "per" && !is_rate && word != "d" && word != "day")
        time_unit_ = time_unit_of(word);
      before = word;
    }
    std::erase(*terms, "filler");
  }
  if (const std::optional<std::string_view> whole = term_of(heading_key(text)); whole && *whole != "filler")
    terms_ = {std::string(*whole)};
}

bool Heading::has(std::string_view any) const {
  return std::ranges::any_of(terms_, [&](const std::string& term) { return is_among(term, any); });
}

bool Heading::mentions(std::string_view any) const {
  return has(any) ||
         std::ranges::any_of(bracketed_, [&](const std::string& term) { return is_among(term, any); });
}

std::vector<std::string> Heading::terms_without(std::string_view dropped) const {
  std::vector<std::string> rest = terms_;
  std::erase_if(rest, [&](const std::string& term) { return is_among(term, dropped); });
  return rest;
}

std::optional<Fit> Heading::fit(std::string_view patterns, std::string_view harmless) const {
  std::optional<Fit> best;
  int choice = 0;
  for (std::string_view pattern : split_at(patterns, "|")) {
    const bool is_open = pattern.ends_with('*');
    pattern.remove_suffix(is_open ? 1 : 0);
    const std::vector<std::string_view> needed = split_at(pattern, " ");
    Fit fit{-static_cast<int>(needed.size()), 0, choice++, 0};
    if (!std::ranges::all_of(needed, [&](std::string_view term) { return has(term); })) continue;
    for (const std::string& term : terms_without(pattern))
      ++(is_among(term, harmless) || glyph_at(term, 0) == Glyph::digit ? fit.harmless : fit.strangers);
    if (fit.strangers <= (is_open ? kMostStrangers : 0) && (!best || fit < *best)) best = fit;
  }
  return best;
}

}  // namespace hubfront
