#include "io/benchmark_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "hubfront/error.hpp"
#include "io/input.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Reads the numbers of a text one by one. Spaces of any kind part them.
class Numbers {
 public:
  Numbers(std::string_view text, const std::string& source) : text_(text), source_(source) {}

  /// Returns nothing at the end of the text.
  std::optional<double> next() {
    while (const std::size_t space = space_at(end_)) end_ += space;
    if (end_ == text_.size()) return std::nullopt;
    const std::size_t first = end_;
    while (end_ < text_.size() && space_at(end_) == 0) ++end_;
    const std::string_view word = text_.substr(first, end_ - first);
    if (const std::optional<double> number = parse_number(word)) return number;
    const bool is_first = trim(text_.substr(0, first)).empty();
    const char* hint =
        word.find_first_of(",;") != std::string_view::npos
            ? "; AP and CAB files have spaces between numbers, decimal points and no thousands separators"
            : "";
    refuse(fmt::format("{} is not a number{}", in_quotes(word),
                       is_first ? "; an instance is a JSON object, or an AP or CAB file that starts with the "
                                  "number of nodes (for tables, see `hubfront import`)"
                                : hint));
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}: line {}: {}", source_, line_at(text_, end_), cause));
  }

 private:
  [[nodiscard]] std::size_t space_at(std::size_t offset) const {
    if (offset == text_.size()) return 0;
    const char byte = text_[offset];
    if (byte == ' ' || (byte >= '\t' && byte <= '\r')) return 1;
    return byte == '\xc2' && text_.substr(offset).starts_with("\u00a0") ? 2 : 0;
  }

  std::string_view text_;
  const std::string& source_;
  std::size_t end_ = 0;
};

Instance ap_instance(std::span<const double> numbers, std::size_t n, const std::string& source) {
  Instance instance;
  instance.description = "Australia Post (Ernst and Krishnamoorthy 1996), as published in OR-Library.";
  instance.nodes.resize(n);
  for (std::size_t i = 0; i < n; ++i) {
    instance.nodes[i].x = numbers[2 * i];
    instance.nodes[i].y = numbers[2 * i + 1];
    for (std::size_t j = 0; j < n; ++j) {
      const double across = numbers[2 * i] - numbers[2 * j];
      const double along = numbers[2 * i + 1] - numbers[2 * j + 1];
      instance.unit_cost.mode.push_back(std::sqrt(across * across + along * along) / 1000);
    }
  }
  const std::span<const double> flows = numbers.subspan(2 * n, n * n);
  instance.flow.mode.assign(flows.begin(), flows.end());
  const std::span<const double> tail = numbers.last(4);
  if (tail[0] != std::floor(tail[0]) || tail[0] < 1 || tail[0] > static_cast<double>(n)) {
    throw InputError(fmt::format(
        "{}: the number of hubs, fourth from the end, is {}; it must be a whole number from 1 to {}", source,
        tail[0], n));
  }
  instance.hubs = static_cast<int>(tail[0]);
  instance.parameters.collection = tail[1];
  instance.parameters.hub_discount = tail[2];
  instance.parameters.distribution = tail[3];
  return instance;
}

Instance cab_instance(std::span<const double> numbers, std::size_t n) {
  Instance instance;
  instance.description =
      "US Civil Aeronautics Board (O'Kelly 1987), with flows scaled to sum to 1 and distances in miles.";
  instance.nodes.resize(n);
  const std::span<const double> flows = numbers.first(n * n);
  const double total = std::accumulate(flows.begin(), flows.end(), 0.0);
  for (const double flow : flows) instance.flow.mode.push_back(total > 0 ? flow / total : flow);
  for (const double distance : numbers.last(n * n)) instance.unit_cost.mode.push_back(distance / 1e4);
  instance.parameters.collection = 1;
  instance.parameters.distribution = 1;
  return instance;
}

}  // namespace

Instance parse_benchmark_file(std::string_view text, const std::string& source) {
  Numbers reader(text, source);
  const double count = reader.next().value_or(0);
  if (count != std::floor(count) || count < kMinNodes || count > kMaxNodes) {
    reader.refuse(
        fmt::format("an AP or CAB file starts with the number of nodes, from {} to the limit of {}, not {}",
                    kMinNodes, kMaxNodes, count));
  }
  const auto n = static_cast<std::size_t>(count);
  const std::size_t ap_size = 2 * n + n * n + 4;
  const std::size_t cab_size = 2 * n * n;
  std::vector<double> numbers;
  while (numbers.size() <= std::max(ap_size, cab_size)) {
    const std::optional<double> number = reader.next();
    if (!number) break;
    numbers.push_back(*number);
  }
  if (numbers.size() != ap_size && numbers.size() != cab_size) {
    reader.refuse(fmt::format(
        "{} numbers follow the count of {} nodes; an AP file has {} (coordinates, flows, then p and three "
        "factors) and a CAB file {} (flows, then distances)",
        numbers.size() > std::max(ap_size, cab_size) ? "too many" : std::to_string(numbers.size()), n,
        ap_size, cab_size));
  }
  Instance instance = numbers.size() == ap_size ? ap_instance(numbers, n, source) : cab_instance(numbers, n);
  instance.parameters.vehicle_capacity = 0;
  return instance;
}

}  // namespace hubfront
