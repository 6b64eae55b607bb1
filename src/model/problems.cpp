#include "model/problems.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hubfront/error.hpp"

namespace hubfront {

void Problems::add(const std::string& place, const std::string& cause) {
  if (++count_ <= kMostShown) lines_.push_back(place.empty() ? cause : place + ": " + cause);
}

bool Problems::mentions(const std::string& place) const {
  return std::any_of(lines_.begin(), lines_.end(),
                     [&](const std::string& line) { return line.starts_with(place + ": "); });
}

void Problems::throw_if_any(const std::string& source) const {
  if (empty()) return;
  const std::string lead = source.empty() ? "" : source + ": ";
  std::string message = fmt::format("{}{}", lead, fmt::join(lines_, "\n" + lead));
  if (count_ > lines_.size()) message += fmt::format("\n{}and {} more", lead, count_ - lines_.size());
  throw InputError(message);
}

}  // namespace hubfront
