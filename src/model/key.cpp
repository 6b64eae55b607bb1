#include "model/key.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

template <class T>
KeyValue key_value(const T& member) {
  if constexpr (std::is_same_v<T, Fuzzy>) {
    return member;
  } else {
    return Fuzzy(static_cast<double>(member));
  }
}
template <class T>
KeyValue key_value(const std::optional<T>& member) {
  return member ? key_value(*member) : KeyValue();
}

template <class T>
void assign_member(T& member, const KeyValue& value) {
  const Fuzzy given = value.value_or(0);
  if constexpr (std::is_same_v<T, Fuzzy>) {
    member = given;
  } else if constexpr (std::is_enum_v<T>) {
    member = static_cast<T>(static_cast<int>(given.mode));
  } else {
    member = static_cast<T>(given.mode);
  }
}
template <class T>
void assign_member(std::optional<T>& member, const KeyValue& value) {
  member.reset();
  if (value) assign_member(member.emplace(), value);
}

template <class Member>
constexpr bool kIsMember = std::is_member_pointer_v<Member>;

}  // namespace

template <class Owner>
KeyType Key<Owner>::type() const {
  if (std::holds_alternative<std::monostate>(member)) return KeyType::special;
  if (std::holds_alternative<std::optional<int> Owner::*>(member)) return KeyType::count;
  if (std::holds_alternative<Fuzzy Owner::*>(member)) return KeyType::fuzzy;
  if (std::holds_alternative<bool Owner::*>(member)) return KeyType::flag;
  return words.empty() ? KeyType::number : KeyType::word;
}

template <class Owner>
KeyValue Key<Owner>::get(const Owner& owner) const {
  KeyValue value;
  std::visit(
      [&](auto own) {
        if constexpr (kIsMember<decltype(own)>) value = key_value(owner.*own);
      },
      member);
  return value;
}

template <class Owner>
void Key<Owner>::set(Owner& owner, const KeyValue& value) const {
  std::visit(
      [&](auto own) {
        if constexpr (kIsMember<decltype(own)>) assign_member(owner.*own, value);
      },
      member);
}

template <class Owner>
std::string Key<Owner>::text(const Owner& owner) const {
  const KeyValue value = get(owner);
  if (!value) return "null";
  if (type() == KeyType::word) return words.at(static_cast<std::size_t>(value->mode));
  if (type() == KeyType::flag) return value->mode == 0 ? "false" : "true";
  std::string number;
  append_fuzzy(number, *value);
  return number;
}

template <class Owner>
void Key<Owner>::set_from_text(Owner& owner, std::string_view text) const {
  text = trim(text);
  if (type() == KeyType::word) {
    const auto word = std::ranges::find(words, text);
    if (word == words.end()) throw InputError(unknown_word(name, text, words));
    return set(owner, static_cast<double>(word - words.begin()));
  }
  if (may_be_null() && text == "null") return set(owner, {});
  const std::optional<double> number = parse_number(text);
  if (!number) throw InputError(fmt::format("{} needs a number, not {}", name, in_quotes(text)));
  if (const auto fault = range_fault(*number, least, most))
    throw InputError(fmt::format("{}: {}", name, *fault));
  if (type() == KeyType::count && *number != std::floor(*number))
    throw InputError(fmt::format("{}: {} is not a whole number", name, *number));
  set(owner, *number);
}

template struct Key<Parameters>;
template struct Key<Node>;
template struct Key<VehicleType>;
template struct Key<HubSize>;

void append_fuzzy(std::string& text, const Fuzzy& value) {
  // Adding zero turns -0 into 0. JSON readers take "-0" for the integer 0, so a file would change when it is
  // saved again.
  if (value.mode == kNoArc) {
    text += "null";
  } else if (value.low == value.high) {
    std::array<char, 32> digits{};
    text.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value.mode + 0.0));
  } else {
    fmt::format_to(std::back_inserter(text), "[{}, {}, {}]", value.low + 0.0, value.mode + 0.0,
                   value.high + 0.0);
  }
}

std::optional<std::string> range_fault(double value, double least, double most) {
  if (value >= least && value <= most) return std::nullopt;
  if (!std::isfinite(value)) return fmt::format("{} is not a finite number", value);
  if (value < 0 && least == 0) return fmt::format("{} is negative", value);
  if (value < least) return fmt::format("{} is below the least allowed, {}", value, least);
  return fmt::format("{} is above the most allowed, {}", value, most);
}

}  // namespace hubfront
