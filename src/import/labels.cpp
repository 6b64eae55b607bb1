#include "import/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>

#include "import/heading.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// It is empty for a label with no letter, whose punctuation matters: 1.5 is not 15.
std::string without_punctuation(std::string_view label) {
  const auto is_letter = [](unsigned char byte) { return byte >= 0x80 || std::isalpha(byte) != 0; };
  std::string plain(std::ranges::any_of(label, is_letter) ? label : "");
  std::erase_if(plain, [](unsigned char byte) { return std::ispunct(byte) != 0; });
  return plain;
}

Labels each_of(Labels labels, std::string (*change)(std::string_view)) {
  for (std::string& label : labels) label = change(label);
  return labels;
}

}  // namespace

std::string canonical_label(std::string_view label) {
  // Longer identifiers would be rounded to their neighbours.
  constexpr double kLargestExact = 9e15;
  const std::optional<double> number = parse_number(label);
  return number && std::abs(*number) < kLargestExact ? fmt::format("{}", *number) : std::string(label);
}

std::optional<int> counting_number(std::string_view label) {
  if (label.starts_with('V') || label.starts_with('X')) label.remove_prefix(1);
  const double number = parse_number(label).value_or(-1);
  return number >= 0 && number <= 1e6 && number == std::floor(number)
             ? std::optional(static_cast<int>(number))
             : std::nullopt;
}

bool counts_up(const Labels& labels) {
  const int first = labels.empty() ? -1 : counting_number(labels[0]).value_or(-1);
  for (int i = 0; i < std::ssize(labels); ++i) {
    if (counting_number(labels[i]) != first + i) return false;
  }
  return first == 0 || first == 1;
}

bool are_distinct(const Labels& labels) {
  const std::set<std::string_view> seen(labels.begin(), labels.end());
  return seen.size() == labels.size() && !seen.contains("");
}

TotalLabel as_total(std::string_view label) {
  const std::string key = heading_key(label);
  if (is_among(key, "total totals grandtotal rowtotal columntotal rowsum columnsum totalflow totalresult"))
    return TotalLabel::surely;
  return key == "all" || key == "sum" ? TotalLabel::maybe : TotalLabel::no;
}

LabelIndex::LabelIndex(const Labels& labels)
    : spelled_(labels),
      numbered_(each_of(labels, canonical_label)),
      unpunctuated_(each_of(labels, without_punctuation)) {}

std::optional<int> LabelIndex::find(std::string_view label) const {
  std::optional<int> found = spelled_.find(label);
  if (!found) found = numbered_.find(canonical_label(label));
  if (!found) found = unpunctuated_.find(without_punctuation(label));
  const bool is_prefixed =
      label.size() > 1 && label[0] == 'X' && std::isdigit(static_cast<unsigned char>(label[1])) != 0;
  return !found && is_prefixed ? find(label.substr(1)) : found;
}

std::optional<int> KnownPlaces::find(std::string_view label) const {
  for (const LabelIndex& index : labels) {
    if (const std::optional<int> node = index.find(label)) return node;
  }
  return std::nullopt;
}

bool KnownPlaces::contains_all(const Labels& some) const {
  return std::ranges::all_of(some, [&](const std::string& label) { return contains(label); });
}

}  // namespace hubfront
