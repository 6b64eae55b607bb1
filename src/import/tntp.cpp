// Trip tables in the TNTP format: lines of metadata, and then for each "Origin" its "DESTINATION : TRIPS;".
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "import/pair_table.hpp"
#include "model/flags.hpp"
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
      if (!content.empty()) content.starts_with('<') ? read_metadata(content) : read_trips(content);
    }
    if (!origin_) refuse("the file ends before its first \"Origin\"");
    // The trips are rounded in the file, and the total is that of the unrounded ones.
    if (stated_total_ && std::abs(*stated_total_ - total_) > 1e-3 * *stated_total_ + 0.5)
      refuse(
          fmt::format("the trips add up to {:.10g}, but <TOTAL OD FLOW> is {:.10g}; if the file is not cut "
                      "short, correct or delete that line",
                      total_, *stated_total_));
    // Zones that have no trips may be left out. Their numbers are known only if the zones count from 1.
    const int count = table_.origins.size;
    const bool count_from_1 =
        std::ranges::all_of(zones_, [&](const auto& zone) { return zone.first >= 1 && zone.first <= count; });
    for (int zone = 1; count_from_1 && zone <= count; ++zone) index_of(std::to_string(zone));
    if (std::ssize(zones_) < count)
      refuse(
          fmt::format("the file has {}, but <NUMBER OF ZONES> is {}", counted(zones_.size(), "zone"), count));
    table_.destinations = table_.origins;
    std::ranges::fill(table_.gaps, Gap::none);
    context_.tell(Severity::note, table_.source, fmt::format("read the trips between {} zones", count));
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
    if (*number > kMaxMatrixNodes) throw TooManyNodes(table_.source, fmt::format("{} zones", *number));
    table_.origins.size = table_.destinations.size = static_cast<int>(*number);
    table_.allocate();
  }

  /// The number of a zone is its label. Zones get their indices in the order in which they first come.
  int index_of(std::string_view word) {
    const double zone = parse_number(word).value_or(-1);
    if (zone < 0 || zone != std::floor(zone)) refuse(in_quotes(trim(word)) + " is no number of a zone");
    const auto [entry, fresh] = zones_.try_emplace(zone, static_cast<int>(zones_.size()));
    if (entry->second == table_.origins.size)
      refuse(fmt::format("zone {} is one more than the {} of <NUMBER OF ZONES>; correct that line", zone,
                         table_.origins.size));
    if (fresh) table_.origins.labels.push_back(canonical_label(word));
    return entry->second;
  }

  void read_trips(std::string_view content) {
    if (table_.origins.size == 0) refuse("<NUMBER OF ZONES> is missing before the trips");
    constexpr std::string_view kOrigin = "origin";
    if (name_key(content.substr(0, kOrigin.size())) == kOrigin) {
      content = trim(content.substr(kOrigin.size()));
      const std::string_view zone = content.substr(0, content.find_first_of(" \t"));
      origin_ = index_of(zone);
      content.remove_prefix(zone.size());
    }
    const TableChoices& choices = context_.choices;
    for (const std::string_view entry : split_at(content, ";")) {
      if (trim(entry).empty()) continue;
      const std::size_t colon = entry.find(':');
      const std::optional<double> trips =
          colon == std::string_view::npos ? std::nullopt : parse_number(entry.substr(colon + 1));
      if (!trips || !origin_)
        refuse(in_quotes(trim(entry)) + " is not of the form \"DESTINATION : TRIPS;\" under an \"Origin\"");
      if (const auto fault = value_fault(*trips)) refuse(*fault);
      const std::size_t from = *origin_;
      const std::size_t to = index_of(entry.substr(0, colon));
      const std::size_t cell = choices.transposed.value_or(false) ? to * table_.origins.size + from
                                                                  : from * table_.origins.size + to;
      if (table_.gaps[cell] == Gap::none && choices.repeats != Repeats::sum)
        refuse(fmt::format("zone {} to zone {} is given twice; {} adds them up", table_.origins.labels[from],
                           table_.origins.labels[to], choices.flag("repeats", "sum")));
      table_.gaps[cell] = Gap::none;
      table_.values.mode[cell] += *trips * (choices.scales.empty() ? 1 : choices.scales.at("value"));
      total_ += *trips;
    }
  }

  const PairContext& context_;
  PairTable table_;
  std::unordered_map<double, int> zones_;
  std::size_t line_ = 0;
  std::optional<int> origin_;
  std::optional<double> stated_total_;
  double total_ = 0;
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
    throw InputError(
        fmt::format("{}: a TNTP file is read only as a table of trips, with {}", source, flags::kFlow));
  return TripReader(source, context).read(text);
}

}  // namespace hubfront
