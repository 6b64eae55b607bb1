#include "io/number_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hubfront/error.hpp"
#include "io/hub_files.hpp"
#include "io/input.hpp"
#include "io/location_routing_file.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {

NumberFile::NumberFile(std::string_view text, const std::string& source)
    : text_(text), source_(source), words_(text, source) {
  const double first = next().value_or(0);
  if (first != std::floor(first) || first < kMinNodes || first > kMaxNodes) {
    words_.refuse(fmt::format(
        "the file fits none of the layouts. It is neither VRPLIB nor hubfront's JSON, and an AP, CAB or "
        "location-routing file starts with the number of nodes, from {} to the limit of {}, not {}",
        kMinNodes, kMaxNodes, first));
  }
  count = static_cast<std::size_t>(first);
  for (bool starts_line = true; numbers.size() <= most_numbers();) {
    const std::optional<double> number = next();
    if (!number) break;
    numbers.push_back(*number);
    if (starts_line) lines_.push_back({0, 0, words_.offset()});
    lines_.back().end = numbers.size();
    ++lines_.back().width;
    starts_line = words_.at_end_of_line();
    if (numbers.size() == 1 && starts_line && *number == std::floor(*number) && *number >= 1 &&
        *number + first <= kMaxNodes)
      depots_ = static_cast<std::size_t>(*number);
  }
  if (count > kMaxMatrixNodes && (depots_ == 0 || numbers.size() > most_numbers())) {
    throw InputError(
        fmt::format("{}: the file has {} nodes, and is no location-routing file; an AP or CAB file writes "
                    "out its flows, and has the limit of {} nodes",
                    source, count, kMaxMatrixNodes));
  }
}

BenchmarkKind NumberFile::kind() const {
  struct Reading {
    BenchmarkKind kind;
    const char* name;
    Fault fault;
    bool likely;  ///< This decides only between two readings that have no fault.
  };
  std::vector<Reading> readings;
  const std::size_t size = numbers.size();
  if (size == cab_numbers(count)) readings.push_back({BenchmarkKind::cab, "a CAB file", cab_fault(), true});
  if (size == short_ap_numbers(count) || size == ap_numbers(count) || size == ap_numbers(count) + count ||
      size == ap_numbers(count) + 2 * count)
    readings.push_back({BenchmarkKind::ap, "an AP file", ap_fault(),
                        lines_[0].width > 1 && has_ap_hub_count(numbers, count)});
  if (depots_ > 0 && size == location_routing_numbers(count, depots_))
    readings.push_back({BenchmarkKind::location_routing,
                        "a location-routing file",
                        {},
                        numbers.back() == 0 || numbers.back() == 1});
  if (readings.empty()) refuse_count();
  const auto rank = [](const Reading& reading) { return reading.fault ? 2 : reading.likely ? 0 : 1; };
  std::ranges::stable_sort(readings, {}, rank);
  const bool tied = readings.size() > 1 && rank(readings[0]) == rank(readings[1]);
  if (!readings[0].fault && !tied) return readings[0].kind;
  const std::optional<std::string>& fault = readings[0].fault;
  throw InputError(fmt::format(
      "{}: the file fits no one layout of AP, CAB, location-routing, VRPLIB and hubfront's JSON: {}; give "
      "the data to `hubfront import` as tables",
      source_,
      fault ? fmt::format("there are as many numbers as in {}, but {}", readings[0].name, *fault)
            : fmt::format("these numbers make {} as well as {}", readings[0].name, readings[1].name)));
}

std::optional<double> NumberFile::next() {
  const std::string_view word = words_.next();
  if (word.empty()) return std::nullopt;
  if (const std::optional<double> number = parse_number(word)) return number;
  const char* hint = "";
  if (count == 0) {
    hint =
        "; an instance is a JSON object, a VRPLIB file, or an AP, CAB or location-routing file that starts "
        "with the number of nodes (for tables, see `hubfront import`)";
  } else if (word.find_first_of(",;") != std::string_view::npos) {
    hint = "; benchmark files have spaces between numbers, decimal points and no thousands separators";
  }
  words_.refuse(fmt::format("{} is not a number{}", in_quotes(word), hint));
}

std::size_t NumberFile::most_numbers() const {
  if (count > kMaxMatrixNodes) return depots_ > 0 ? location_routing_numbers(count, depots_) : 0;
  return std::max(
      {ap_numbers(count) + 2 * count, cab_numbers(count), location_routing_numbers(count, depots_)});
}

const NumberFile::Line& NumberFile::line_of(std::size_t number) const {
  return *std::ranges::upper_bound(lines_, number, {}, &Line::end);
}

std::string NumberFile::place(const Line& line) const {
  return fmt::format("line {}", line_at(text_, line.offset));
}

std::size_t NumberFile::lines_of_width(std::size_t width) const {
  return std::ranges::count(lines_, width, &Line::width);
}

/// If not, the lines are only wrapped, and their ends are no evidence.
bool NumberFile::has_rows_as_lines() const { return lines_of_width(count) >= count; }

NumberFile::Fault NumberFile::rows_fault(std::size_t first, const char* matrix) const {
  if (!has_rows_as_lines()) return std::nullopt;
  for (std::size_t end = first + count; end <= first + count * count; end += count) {
    if (const Line& line = line_of(end - 1); line.end != end)
      return fmt::format("a row of the {} would end inside {}", matrix, place(line));
  }
  return std::nullopt;
}

NumberFile::Fault NumberFile::ap_fault() const {
  const Line& first = lines_[0];
  if (count > 2 && 2 * lines_of_width(2) == numbers.size())
    return "every line has two numbers, so there are no rows of flows";
  const bool numbered =
      first.width == 3 && (numbers[0] == 0 || numbers[0] == 1) && numbers[3] == numbers[0] + 1;
  const bool has_count_first = first.width == 1 && lines_[1].width == 2;
  if (!has_rows_as_lines() && !numbered && !has_count_first) return std::nullopt;
  if (first.width > 2 && first.width != 2 * count)
    return fmt::format("{} has {} numbers where x and y should be", place(first), first.width);
  for (const Line* line = &first; line <= &line_of(2 * count - 1); ++line) {
    if (line->width != first.width)
      return fmt::format("among the coordinates {} has {}, but {} has {}", place(*line),
                         counted(line->width, "number"), place(first), first.width);
  }
  return rows_fault(2 * count, "flows");
}

NumberFile::Fault NumberFile::cab_fault() const {
  if (count > 2 && lines_of_width(2) == count * count) {
    return fmt::format(
        "they stand in {} lines of two numbers, like a flow and a distance for each pair, and not as a "
        "matrix of flows and then one of distances",
        count * count);
  }
  for (std::size_t node = 0; node < count; ++node) {
    if (const std::size_t cell = (count + node) * count + node; numbers[cell] != 0)
      return fmt::format("on {} the distance of node {} from itself would be {}", place(line_of(cell)),
                         node + 1, numbers[cell]);
  }
  const Fault fault = rows_fault(0, "flows");
  return fault ? fault : rows_fault(count * count, "distances");
}

void NumberFile::refuse_count() const {
  throw InputError(fmt::format(
      "{0}: the file fits none of the layouts. It starts with {1}, and {2} numbers follow. For {1} nodes an "
      "AP file has {3} (coordinates, flows, then p and three factors), {4} with hub costs and {5} with "
      "capacities too, and a "
      "CAB file has {6} (flows, then distances). A location-routing file has {7}. The others are VRPLIB and "
      "hubfront's JSON; "
      "give any other data to `hubfront import` as tables",
      source_, count,
      numbers.size() > most_numbers() ? fmt::format("over {}", most_numbers())
                                      : std::to_string(numbers.size()),
      ap_numbers(count), ap_numbers(count) + count, ap_numbers(count) + 2 * count, cab_numbers(count),
      depots_ > 0
          ? fmt::format("{} with {}", location_routing_numbers(count, depots_), counted(depots_, "depot"))
          : "its number of depots next, at the end of a line"));
}

}  // namespace hubfront
