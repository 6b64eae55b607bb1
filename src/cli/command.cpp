#include "cli/command.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "hubfront/error.hpp"
#include "model/words.hpp"

namespace hubfront::cli {

double to_number(const std::string& text) {
  const std::optional<double> number = parse_number(text);
  if (!number) throw InputError(fmt::format("{} is not a number", in_quotes(text)));
  return *number;
}

std::uint64_t to_count(const std::string& text, std::uint64_t most) {
  std::uint64_t count = 0;
  const char* end = text.data() + text.size();
  if (const auto [stop, error] = std::from_chars(text.data(), end, count);
      error != std::errc() || stop != end) {
    const double number = parse_number(text).value_or(-1);  // So that 1e6 works too.
    if (number < 0 || number > 0x1p53 || number != std::floor(number)) {
      throw InputError(fmt::format("{} is not a whole number from 0 to {}", in_quotes(text), most));
    }
    count = static_cast<std::uint64_t>(number);
  }
  if (count > most) throw InputError(fmt::format("{} is above the most allowed, {}", count, most));
  return count;
}

std::vector<std::string> split_list(const std::string& text) {
  std::vector<std::string> items;
  for (std::size_t first = 0; first <= text.size();) {
    const std::size_t comma = std::min(text.find(',', first), text.size());
    items.emplace_back(trim(std::string_view(text).substr(first, comma - first)));
    first = comma + 1;
  }
  return items;
}

Setter into(std::string& target) {
  return [&target](const std::string& text) { target = text; };
}

Setter into(std::filesystem::path& target) {
  return [&target](const std::string& text) {
    if (text.empty()) throw InputError("the file name is empty");
    target = text;
  };
}

Setter into(double& target) {
  return [&target](const std::string& text) { target = to_number(text); };
}

Setter into(int& target) {
  return [&target](const std::string& text) { target = static_cast<int>(to_count(text, INT32_MAX)); };
}

Setter into(std::uint64_t& target) {
  return [&target](const std::string& text) { target = to_count(text); };
}

Setter into(bool& target) {
  return [&target](const std::string& /*text*/) { target = true; };
}

Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace hubfront::cli
