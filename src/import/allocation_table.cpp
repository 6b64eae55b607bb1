#include "import/allocation_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "import/columns.hpp"
#include "import/labels.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

const Vocabulary kAllocationVocabulary{
    {{"name", "name|place|site"},
     {"node", "node"},
     {"hub", "hub|assigned|assigned hub|assigned destination|assigned destination hub"},
     {"hub_name", "hub name|hub place"},
     {"tour", "tour|tour id|tour name"},
     {"stop", "stop|order|stop order|stop id|order id|position"},
     {"role", "role"},
     {"size", "size|hub size"}},
    "node place site"};

/// Whether a cell is one of the ways to write "nothing here".
bool says_nothing(std::string_view text) {
  return text.empty() || is_among(name_key(text), "- -- na n/a #n/a nan null none direct");
}

/// A node goes by its name, and one that has none also by its index. Workbooks up to 0.2.0 have control
/// characters as a terminal shows them.
KnownPlaces places_of(const Instance& instance) {
  std::array<Labels, 3> lists;
  for (int node = 0; node < std::ssize(instance.nodes); ++node) {
    lists[0].push_back(place_name(instance, node));
    lists[1].push_back(node_label(instance, node));
    lists[2].push_back(instance.nodes[node].name.empty() ? std::to_string(node) : "");
  }
  return {{}, {lists.begin(), lists.end()}};
}

/// One row of the table.
struct AllocationRow {
  int row;
  int node;
  std::optional<int> hub;
  std::optional<std::string> tour;
  std::optional<double> stop;
};

class AllocationReader {
 public:
  AllocationReader(const Sheet& sheet, Columns columns, const Instance& instance, const TableOptions& options)
      : sheet_(sheet),
        instance_(instance),
        options_(options),
        columns_(std::move(columns)),
        places_(places_of(instance)),
        numbers_(sheet, options),
        name_(*(columns_.column("name") ? columns_.column("name") : columns_.column("node"))),
        hub_(*(columns_.column("hub_name") ? columns_.column("hub_name") : columns_.column("hub"))),
        row_of_(instance.nodes.size(), kUnlisted),
        is_hub_(instance.nodes.size()) {}

  Design read() {
    const std::vector<int> rows = rows_of_places();
    columns_.tell_unread(options_.text);
    if (const std::optional<int> stop = columns_.column("stop")) {
      for (const int row : rows) numbers_.study(row, *stop);
      numbers_.settle();
    }
    for (const int row : rows) read_row(row);
    report_unknown_and_missing();
    for (const AllocationRow& assignment : assignments_) check_role(assignment);
    const auto hubs = std::ranges::count(is_hub_, true);
    if (hubs > kMaxHubs)
      errors_.add("", fmt::format("{} hubs are more than the limit of {}", hubs, kMaxHubs));
    errors_.throw_if_any(sheet_.source);
    Design design = assemble();
    errors_.throw_if_any(sheet_.source);
    return design;
  }

 private:
  static constexpr int kUnlisted = -1;

  /// A last row that looks like a total or a remark is a place all the same if the instance has one of that
  /// name.
  [[nodiscard]] std::vector<int> rows_of_places() const {
    return columns_.data_rows(options_.text,
                              [&](int row) { return places_.find(sheet_.text(row, name_)).has_value(); });
  }

  [[nodiscard]] std::string text(int row, const char* key) const {
    const std::optional<int> column = columns_.column(key);
    return column ? sheet_.text(row, *column) : "";
  }

  [[nodiscard]] std::string quoted(int node) const { return in_quotes(place_name(instance_, node)); }

  /// The names decide. An export has each index beside its name, and whoever edits it may change just one.
  std::optional<int> place_at(int row, int column, const char* index_key) {
    const std::string name = sheet_.text(row, column);
    // An export puts an apostrophe before a name that a spreadsheet would run as a formula.
    const std::optional<int> node =
        places_.find(name.starts_with('\'') && !places_.contains(name) ? name.substr(1) : name);
    if (!node && (column == name_ || !says_nothing(name))) unknown_.emplace_back(row, column);
    if (!node || !columns_.column("hub_name") || columns_.column(index_key) == column) return node;
    const int indexed = counting_number(text(row, index_key)).value_or(*node);
    if (indexed != *node && indexed < std::ssize(row_of_) && !std::exchange(told_of_indices_, true)) {
      options_.text.tell(
          Severity::warning,
          fmt::format("{}: {}: the column {} has the index of {}, but the name is {}; the names are used",
                      sheet_.source, sheet_.place(row), index_key, quoted(indexed), quoted(*node)));
    }
    return node;
  }

  void read_row(int row) {
    if (sheet_.at(row, name_).empty()) return errors_.add(sheet_.place(row, name_), "the name is empty");
    const std::optional<int> node = place_at(row, name_, "node");
    const std::size_t unknown_before = unknown_.size();
    const std::optional<int> hub = place_at(row, hub_, "hub");
    if (hub) is_hub_[*hub] = true;
    if (!node) return;
    if (row_of_[*node] != kUnlisted) {
      // A tour is often written with its hub at the start and the end.
      const bool is_hub_again = hub == node && places_.find(sheet_.text(row_of_[*node], hub_)) == node;
      if (is_hub_again && !says_nothing(text(row, "tour"))) return;
      return errors_.add(sheet_.place(row), fmt::format("{} is listed twice, first on {}", quoted(*node),
                                                        sheet_.place(row_of_[*node])));
    }
    row_of_[*node] = row;
    if (!hub && name_key(text(row, "role")) == "hub" && unknown_.size() == unknown_before)
      is_hub_[*node] = true;
    if (unknown_.size() > unknown_before) return;
    AllocationRow& assignment = assignments_.emplace_back(AllocationRow{row, *node, hub, {}, {}});
    const std::optional<int> stop = columns_.column("stop");
    if (stop && !says_nothing(text(row, "stop"))) assignment.stop = numbers_.read_crisp(row, *stop, errors_);
    if (const std::string tour = text(row, "tour"); !says_nothing(tour)) {
      const std::optional<double> number = parse_number(tour);
      assignment.tour = number ? fmt::format("{}", *number) : name_key(tour);
    } else if (assignment.stop && !columns_.column("tour")) {
      assignment.tour = "";  // Each hub then has one tour.
    }
  }

  /// A misspelt place is most likely one of those that are missing, and is then not also reported as missing.
  void report_unknown_and_missing() {
    std::vector<int> all(instance_.nodes.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<int> missing = all;
    std::erase_if(missing, [&](int node) {
      return row_of_[node] != kUnlisted || is_hub_[node] || instance_.nodes[node].site_only;
    });
    std::map<std::string, int> nearest_to;
    for (const auto& [row, column] : unknown_) {
      const std::string name = sheet_.text(row, column);
      if (errors_.full() && !nearest_to.contains(name)) {
        errors_.add("", "");
        continue;
      }
      if (!nearest_to.contains(name)) {
        std::vector<int> likely = missing;  // Of equally near names, the first is taken.
        likely.insert(column == name_ ? likely.end() : likely.begin(), all.begin(), all.end());
        Labels keys;
        for (const int node : likely) keys.push_back(name_key(place_name(instance_, node)));
        nearest_to[name] = likely[nearest_word(name_key(name), keys)];
      }
      if (column == name_) std::erase(missing, nearest_to[name]);
      errors_.add(sheet_.place(row, column),
                  fmt::format("unknown {} {}; the nearest match is {}", column == name_ ? "place" : "hub",
                              in_quotes(name), quoted(nearest_to[name])));
    }
    if (missing.empty()) return;
    Labels names;
    for (const int node : missing) names.push_back(quoted(node));
    errors_.add("", fmt::format("{} of the instance {} missing: {}", counted(missing.size(), "place"),
                                missing.size() == 1 ? "is" : "are", some_of(names, 20)));
  }

  void check_role(const AllocationRow& assignment) {
    const auto& [row, node, hub, tour, stop] = assignment;
    const std::string name = quoted(node);
    const std::string place = sheet_.place(row);
    const bool is_site = instance_.nodes[node].site_only;
    if (is_hub_[node]) {
      if (hub.value_or(node) != node)
        errors_.add(place, fmt::format("{} is the hub of other places, so it cannot have the hub {}", name,
                                       quoted(*hub)));
    } else if (!hub && !is_site) {
      errors_.add(place, name + " has no hub; a hub has its own name there");
    } else if (hub && is_site) {
      errors_.add(place, name + " is only a site, so it is a hub itself or has none");
    } else if (!tour && stop.value_or(0) > 1) {
      errors_.add(place, fmt::format("{} is stop {}, but of no tour", name, *stop));
    }
  }

  /// In the order of their numbers, or else of their rows.
  std::vector<int> in_order(std::vector<const AllocationRow*> stops) {
    const auto has_number = [](const AllocationRow* one) { return one->stop.has_value(); };
    std::ranges::stable_sort(stops, {}, &AllocationRow::stop);
    if (!has_number(stops.front()) && has_number(stops.back())) {
      errors_.add(sheet_.place(stops.front()->row),
                  quoted(stops.front()->node) + " has no stop number, but others on its tour have");
    }
    std::vector<int> nodes;
    for (std::size_t t = 0; t < stops.size(); ++t) {
      nodes.push_back(stops[t]->node);
      if (t == 0 || !stops[t]->stop || stops[t]->stop != stops[t - 1]->stop) continue;
      errors_.add(sheet_.place(stops[t]->row),
                  fmt::format("{} and {} are both stop {} of one tour", quoted(stops[t - 1]->node),
                              quoted(stops[t]->node), stops[t]->stop.value_or(0)));
    }
    return nodes;
  }

  /// A later stop that is alone on its tour suggests a slip in the tour of an earlier one.
  void warn_of_stranded(const std::vector<const AllocationRow*>& stranded) const {
    if (stranded.empty()) return;
    const AllocationRow& first = *stranded.front();
    options_.text.tell(
        Severity::warning,
        fmt::format("{}: {}: {} is stop {} of a tour that has no other stop, so it gets a direct link{}",
                    sheet_.source, sheet_.place(first.row), quoted(first.node), first.stop.value_or(0),
                    stranded.size() > 1 ? fmt::format(" ({} places are like that)", stranded.size()) : ""));
  }

  /// The size that a hub has in its own row.
  std::optional<int> size_of(int hub) {
    const std::string name = row_of_[hub] == kUnlisted ? "" : text(row_of_[hub], "size");
    if (instance_.hub_sizes.empty()) return std::nullopt;
    Labels names;
    for (int size = 0; size < std::ssize(instance_.hub_sizes); ++size)
      names.push_back(size_name(instance_, size));
    const LabelIndex sizes(names);
    const std::optional<int> size =
        sizes.find(name) || !name.starts_with('\'') ? sizes.find(name) : sizes.find(name.substr(1));
    if (!size && !says_nothing(name))
      errors_.add(sheet_.place(row_of_[hub]), unknown_word("size", name, names));
    return size;
  }

  Design assemble() {
    std::map<int, Hub> hubs;
    for (int node = 0; node < std::ssize(is_hub_); ++node) {
      if (is_hub_[node]) hubs[node].node = node;
    }
    // A tour's label is its own within its hub. The shorter label comes first, so that 2 is before 10.
    std::map<std::tuple<int, std::size_t, std::string>, std::vector<const AllocationRow*>> tours;
    for (const AllocationRow& one : assignments_) {
      if (is_hub_[one.node] || !one.hub) continue;
      if (one.tour) {
        tours[{*one.hub, one.tour->size(), *one.tour}].push_back(&one);
      } else {
        hubs[*one.hub].direct.push_back(one.node);
      }
    }
    std::vector<const AllocationRow*> stranded;
    for (const auto& [key, stops] : tours) {
      Hub& hub = hubs[std::get<0>(key)];
      if (stops.size() == 1) {
        hub.direct.push_back(stops[0]->node);
        if (stops[0]->stop.value_or(0) > 1) stranded.push_back(stops[0]);
      } else {
        hub.tours.push_back(in_order(stops));
      }
    }
    warn_of_stranded(stranded);
    Design design;
    for (auto& [node, hub] : hubs) {
      std::ranges::sort(hub.direct);
      hub.size = size_of(node);
      design.hubs.push_back(std::move(hub));
    }
    return design;
  }

  const Sheet& sheet_;
  const Instance& instance_;
  const TableOptions& options_;
  Columns columns_;
  KnownPlaces places_;
  NumberReader numbers_;
  int name_;
  int hub_;
  std::vector<int> row_of_;
  std::vector<bool> is_hub_;
  std::vector<AllocationRow> assignments_;
  std::vector<std::pair<int, int>> unknown_;  ///< The row and column of each name that the instance lacks.
  bool told_of_indices_ = false;
  InputErrors errors_;
};

}  // namespace

Design read_allocation_table(const Sheet& sheet, const Instance& instance, const TableOptions& options) {
  const std::optional<Columns> columns =
      Columns::find(sheet, kAllocationVocabulary, {}, [](const Columns& found) {
        return (found.column("name") || found.column("node")) &&
               (found.column("hub") || found.column("hub_name"));
      });
  if (!columns) {
    sheet.refuse(
        "no row has the headings name and hub; a network is a front in JSON, or a table with those "
        "columns and perhaps tour and stop");
  }
  return AllocationReader(sheet, *columns, instance, options).read();
}

}  // namespace hubfront
