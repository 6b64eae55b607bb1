#include "import/tntp.hpp"

#include <fmt/format.h>

#include <cmath>

#include "import/heading.hpp"
#include "model/flags.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// A tilde starts a comment.
std::string_view take_content(std::string_view& text) {
  const std::string_view line = take_line(text);
  return trim(line.substr(0, line.find('~')));
}

class TripReader {
 public:
  TripReader(const std::string& source, const PairContext& context)
      : context_(context), table_{source, {}, {}, true} {}

  PairTable read(std::string_view text) {
    while (!text.empty()) {
      ++line_;
      const std::string_view content = take_content(text);
      if (content.starts_with('<')) {
        read_metadata(content);
      } else if (!content.empty()) {
        read_trips(content);
      }
    }
    if (!origin_) refuse("the file ends before its first \"Origin\"");
    errors_.throw_if_any(table_.source);
    for (Gap& gap : table_.gaps) gap = Gap::none;
    // The trips are rounded in the file, and the total is that of the unrounded ones.
    if (stated_total_ && std::abs(*stated_total_ - total_) > 1e-3 * *stated_total_ + 0.5)
      context_.tell(
          Severity::warning, table_.source,
          fmt::format("the trips add up to {:.10g}, but <TOTAL OD FLOW> is {:.10g}; is the file cut short?",
                      total_, *stated_total_));
    return std::move(table_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}: line {}: {}", table_.source, line_, cause));
  }

  void read_metadata(std::string_view content) {
    const std::string key = heading_key(content.substr(0, content.find('>')));
    const std::optional<double> number = parse_number(content.substr(content.find('>') + 1));
    if (key == "numberoflinks")
      refuse("this is a TNTP network, which lists roads; hubfront reads the trip table that goes with it");
    if (key == "totalodflow") stated_total_ = number;
    if (key != "numberofzones") return;
    if (!number || *number < kMinNodes || *number != std::floor(*number) || table_.origins.size > 0)
      refuse("<NUMBER OF ZONES> must be given once, as a whole number from 2");
    if (*number > kMaxNodes)
      throw TooManyNodes(
          fmt::format("{}: {} zones are more than the limit of {} nodes", table_.source, *number, kMaxNodes));
    table_.origins = {static_cast<int>(*number), {{}}};
    for (int zone = 1; zone <= table_.origins.size; ++zone)
      table_.origins.labels[0].push_back(std::to_string(zone));
    table_.destinations = table_.origins;
    table_.allocate();
  }

  [[nodiscard]] int zone_of(std::string_view word) const {
    const double zone = parse_number(word).value_or(0);
    if (zone < 1 || zone > table_.origins.size || zone != std::floor(zone))
      refuse(fmt::format("{} is no zone from 1 to {}", in_quotes(trim(word)), table_.origins.size));
    return static_cast<int>(zone) - 1;
  }

  void read_trips(std::string_view content) {
    if (table_.origins.size == 0) refuse("<NUMBER OF ZONES> is missing before the trips");
    constexpr std::string_view kOrigin = "origin";
    if (heading_key(content.substr(0, kOrigin.size())) == kOrigin) {
      content = trim(content.substr(kOrigin.size()));
      const std::string_view zone = content.substr(0, content.find_first_of(" \t"));
      origin_ = zone_of(zone);
      content.remove_prefix(zone.size());
    }
    for (const std::string_view entry : split_at(content, ";")) {
      if (trim(entry).empty()) continue;
      const std::size_t colon = entry.find(':');
      const std::optional<double> trips =
          colon == std::string_view::npos ? std::nullopt : parse_number(entry.substr(colon + 1));
      if (!trips || !origin_)
        refuse(fmt::format("{} is not of the form \"DESTINATION : TRIPS;\" under an \"Origin\"",
                           in_quotes(trim(entry))));
      const int destination = zone_of(entry.substr(0, colon));
      const auto [from, to] = context_.choices.transposed.value_or(false)
                                  ? std::pair(destination, origin_.value_or(0))
                                  : std::pair(origin_.value_or(0), destination);
      const std::size_t cell = static_cast<std::size_t>(from) * table_.origins.size + to;
      const double value = trips.value_or(0);
      if (const auto fault = value_fault(value)) errors_.add(fmt::format("line {}", line_), *fault);
      if (table_.gaps[cell] == Gap::none && context_.choices.repeats != Repeats::sum)
        errors_.add(fmt::format("line {}", line_),
                    fmt::format("zone {} to zone {} is given twice; {} adds them up", from + 1, to + 1,
                                context_.choices.flag("repeats", "sum")));
      table_.gaps[cell] = Gap::none;
      table_.values.mode[cell] += value;
      total_ += value;
    }
  }

  const PairContext& context_;
  PairTable table_;
  std::size_t line_ = 0;
  std::optional<int> origin_;
  std::optional<double> stated_total_;
  double total_ = 0;
  InputErrors errors_;
};

}  // namespace

bool is_tntp(std::string_view text) {
  std::string_view content;
  while (content.empty() && !text.empty()) content = take_content(text);
  const std::string key = heading_key(content.substr(0, content.find('>')));
  return content.starts_with('<') && (key.starts_with("numberof") || key == "totalodflow");
}

PairTable read_tntp(std::string_view text, const std::string& source, const PairContext& context) {
  if (context.quantity != PairQuantity::flow)
    throw InputError(source +
                     fmt::format(": a TNTP file is read only as a table of trips, with {}", flags::kFlow));
  return TripReader(source, context).read(text);
}

}  // namespace hubfront
