#include "import/node_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/keys.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

bool is_whole(double value) { return value == std::floor(value) && std::abs(value) <= 2e9; }

bool is_demand(const Key<Node>& key) { return is_among(key.name, "collect deliver"); }

class NodeReader {
 public:
  NodeReader(const Sheet& sheet, const TableOptions& options, const TableChoices& choices)
      : sheet_(sheet),
        text_(options.text),
        choices_(choices),
        columns_(find_node_columns(sheet, choices)),
        numbers_(sheet, options) {}

  NodeTable read() {
    rows_ = columns_.data_rows(text_, [&](int row) { return is_place_called_total(row); });
    if (rows_.size() > kMaxNodes) throw TooManyNodes(sheet_.source, counted(rows_.size(), "row"), kMaxNodes);
    NodeTable table{sheet_.source, std::vector<Node>(rows_.size()), find_key_columns(columns_, rows_)};
    columns_.tell_read(text_);
    read_names(table);
    for (const Key<Node>& key : node_keys()) {
      const bool is_degrees = key.role == KeyRole::coordinate && key.most < 1000;
      for (const int column : columns_.fuzzy_columns(key.name)) {
        table.columns.insert(key.name);
        for (const int row : rows_) {
          if (!is_among(key.name, "name served_by"))
            numbers_.study(row, column, is_degrees || key.role == KeyRole::rate);
        }
      }
    }
    numbers_.settle();
    // The keys come in the order of their table, so it is known which nodes are candidates before their costs
    // are read.
    for (const Key<Node>& key : node_keys()) {
      if (key.type() == KeyType::special || !table.columns.contains(key.name)) continue;
      read_key(key, table.nodes);
      const Heading& heading = columns_.heading(columns_.fuzzy_columns(key.name)[0]);
      if (is_demand(key) && !columns_.is_chosen(key.name) &&
          !heading_key(heading.text()).starts_with(key.name))
        table.other_words_for_demand[key.name] = heading.text();
      if (key.unit == &Units::time) table.time_units[key.name] = numbers_.take_time_unit(heading);
    }
    read_queues(table.nodes);
    if (const std::optional<int> column = columns_.column("served_by")) read_hub_lists(*column, table);
    if (const std::optional<int> column = columns_.column("geometry")) read_points(*column, table);
    if (const std::optional<int> column = columns_.column("service_rate"))
      table.time_units["service_rate"] =
          choices_.scales.contains("service_rate") ? std::nullopt : columns_.heading(*column).rate_unit();
    errors_.throw_if_any(sheet_.source);
    for (std::size_t i = 0; i < rows_.size(); ++i) check(table.nodes[i], rows_[i]);
    errors_.throw_if_any(sheet_.source);
    return table;
  }

 private:
  /// A last row such as "Total" or "All" holds totals. It may also be a place if it has a coordinate that is
  /// no sum.
  [[nodiscard]] bool is_place_called_total(int row) const {
    if (as_total(sheet_.first_cell(row).text) == TotalLabel::no) return false;
    if (choices_.totals) return !*choices_.totals;
    const int column = columns_.column("lat").value_or(
        columns_.column("x").value_or(columns_.column("geometry").value_or(-1)));
    NumberReader numbers = numbers_;
    for (int above = columns_.first_row(); above < row; ++above) numbers.study(above, column, true);
    numbers.settle();
    InputErrors ignored;
    double rest = numbers.read_crisp(row, column, ignored).value_or(HUGE_VAL);
    for (int above = columns_.first_row(); above < row; ++above)
      rest -= numbers.read_crisp(above, column, ignored).value_or(0);
    if (sheet_.at(row, column).empty() || std::abs(rest) < 0.01) return false;
    sheet_.refuse(fmt::format("{}: {} may be totals or a place; say which with {} or =no", sheet_.place(row),
                              in_quotes(sheet_.first_cell(row).text), choices_.flag("totals", "yes")));
  }

  /// Places that share a name are told apart by their identifiers.
  void read_names(NodeTable& table) {
    const std::optional<int> column = columns_.column("name");
    const std::optional<int> id = columns_.column("id");
    if (!column) return;
    sheet_.refuse_if_hidden(*column);
    std::map<std::string, std::vector<int>> bearers;
    for (const int row : rows_) bearers[sheet_.label(row, *column)].push_back(row);
    Labels names;
    for (const int row : rows_) {
      std::string name = sheet_.label(row, *column);
      const std::vector<int>& rows = bearers[name];
      if (id && (name.empty() || rows.size() > 1)) {
        name = name.empty() ? sheet_.text(row, *id) : fmt::format("{} ({})", name, sheet_.text(row, *id));
      } else if (name.empty()) {
        errors_.add(sheet_.place(row, *column), "the name is empty; if this row is a total, label it so");
      } else if (row != rows[0]) {
        errors_.add(sheet_.place(row),
                    fmt::format("{} is also the name on {}", in_quotes(name), sheet_.place(rows[0])));
      }
      table.nodes[names.size()].name = name;
      names.push_back(name);
    }
    const bool are_ids = column == id && !columns_.is_chosen("id");
    table.keys.insert(table.keys.begin(),
                      {are_ids ? KeyColumn::identifier : KeyColumn::name, columns_.title(*column), names});
    if (id) table.columns.insert("id");
  }

  /// It is empty if the cell is, or has an error.
  KeyValue read_flag(int row, int column) {
    const SheetCell cell = numbers_.cell(row, column);
    const std::string word = name_key(canonical_label(cell.spelled()));
    if (is_among(word, "true yes y t 1 x")) return 1;
    if (is_among(word, "false no n f 0")) return 0;
    if (gap_of(cell) != Gap::missing)
      errors_.add(sheet_.place(row, column), in_quotes(cell.spelled()) + " is neither yes nor no");
    return {};
  }

  KeyValue read_value(int row, const Key<Node>& key, const std::vector<int>& parts) {
    const int column = parts[parts.size() / 2];
    const Heading& heading = columns_.heading(column);
    const SheetCell cell = numbers_.cell(row, column);
    if (key.type() == KeyType::flag) return read_flag(row, column);
    if (key.role == KeyRole::limit && gap_of(cell) == Gap::unreachable) return {};  // "inf" lifts it.
    const KeyValue value = key.unit == &Units::time ? numbers_.read_time(row, parts, heading, errors_)
                                                    : numbers_.read(row, parts, errors_);
    if (!value) return {};
    if (key.type() != KeyType::fuzzy && *value != Fuzzy(value->mode))
      errors_.add(sheet_.place(row, column), "this value cannot be fuzzy");
    // Under a heading that says per cent, a plain number is a percentage.
    const bool in_hundredths =
        key.role == KeyRole::rate && cell.kind != CellKind::percentage &&
        cell.text.find('%') == std::string_view::npos &&
        (heading.text().find('%') != std::string::npos || heading.mentions("share cent"));
    return in_hundredths ? value->mode / 100 : value;
  }

  /// An empty limit is no limit, an empty coordinate is no position, and an empty demand is 0. Any other
  /// value must be given where it counts.
  void read_key(const Key<Node>& key, std::vector<Node>& nodes) {
    const std::vector<int> parts = columns_.fuzzy_columns(key.name);
    const int column = parts[parts.size() / 2];
    const double scale = scale_of(columns_.heading(column), key.name, choices_, sheet_);
    const bool may_be_blank =
        key.may_be_null() || is_demand(key) || key.name == std::string_view("site_only");
    std::vector<std::string> blanks;
    std::size_t values = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      KeyValue value = read_value(rows_[i], key, parts);
      values += value ? 1 : 0;
      if (value) value = Fuzzy(value->low * scale, value->mode * scale, value->high * scale);
      const bool is_blank = !value && gap_of(numbers_.cell(rows_[i], column)) == Gap::missing;
      if (is_blank && choices_.blanks.contains(key.name)) value = choices_.blanks.at(key.name);
      if (value && key.type() == KeyType::count && !is_whole(value->mode)) {
        errors_.add(sheet_.place(rows_[i], column), fmt::format("{} must be a whole number", key.name));
      } else if (value) {
        key.set(nodes[i], value);
      } else if (is_blank &&
                 (is_demand(key) || key.name == std::string_view("stop_time") ? !nodes[i].site_only
                                                                              : nodes[i].candidate)) {
        blanks.push_back(nodes[i].name.empty() ? sheet_.place(rows_[i]) : in_quotes(nodes[i].name));
      }
    }
    if (blanks.empty() || values == 0) return;
    const std::string fact =
        fmt::format("the column {} is empty for {}", columns_.title(column), some_of(blanks));
    if (key.role == KeyRole::limit || is_demand(key))
      text_.tell(Severity::note, fmt::format("{}: {}, so there is no {} there", sheet_.source, fact,
                                             is_demand(key) ? "such flow" : "limit"));
    if (may_be_blank) return;
    errors_.add("", fmt::format("{} but not for others; fill it in, or say what that means, as in {}", fact,
                                choices_.flag("blank", key.type() == KeyType::flag ? "no" : "0", key.name)));
  }

  void read_hub_lists(int column, NodeTable& table) const {
    for (int node = 0; node < std::ssize(rows_); ++node) {
      if (gap_of(numbers_.cell(rows_[node], column)) != Gap::missing)
        table.hub_lists[node] = numbers_.cell(rows_[node], column).spelled();
    }
  }

  void read_queues(std::vector<Node>& nodes) {
    const auto number = [&](int row, const std::string& key) {
      const std::optional<int> column = columns_.column(key);
      const std::optional<double> value = column ? numbers_.read_crisp(row, *column, errors_) : std::nullopt;
      if (value)
        return std::optional(*value * scale_of(columns_.heading(column.value_or(0)), key, choices_, sheet_));
      return choices_.blanks.contains(key) ? std::optional(choices_.blanks.at(key)) : std::nullopt;
    };
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const std::optional<double> servers = number(rows_[i], "servers");
      const std::optional<double> service_rate = number(rows_[i], "service_rate");
      const std::optional<double> capacity = number(rows_[i], "queue_capacity");
      if (servers && service_rate && capacity && is_whole(*servers) && is_whole(*capacity)) {
        nodes[i].queue = Queue{static_cast<int>(*servers), *service_rate, static_cast<int>(*capacity)};
      } else if (servers || service_rate || capacity) {
        errors_.add(sheet_.place(rows_[i]),
                    "a queue needs all of servers, service_rate and queue_capacity, the first and the last "
                    "as whole numbers");
      }
    }
  }

  /// Cells such as "POINT (8.2 50.1)" have the longitude and the latitude, or x and y if any is out of their
  /// range.
  void read_points(int column, NodeTable& table) {
    bool are_degrees = true;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const std::string text = sheet_.text(rows_[i], column);
      const std::vector<std::string_view> parts =
          split_at(std::string_view(text).substr(text.rfind('(') + 1), " ,)");
      if (gap_of({text}) == Gap::missing) continue;
      if (parts.size() < 2 || parts.size() > 3 || !parse_number(parts[0]) || !parse_number(parts[1])) {
        errors_.add(sheet_.place(rows_[i], column),
                    fmt::format("{} is no point, such as POINT (8.2 50.1); export the centroids, or leave "
                                "the column out with {}",
                                in_quotes(text), choices_.column_flag("geometry", "")));
        continue;
      }
      Node& node = table.nodes[i];
      node.x = parse_number(parts[0]);
      node.y = parse_number(parts[1]);
      are_degrees = are_degrees && std::abs(node.x.value_or(0)) <= 180 && std::abs(node.y.value_or(0)) <= 90;
    }
    for (std::size_t i = 0; are_degrees && i < rows_.size(); ++i) {
      std::swap(table.nodes[i].x, table.nodes[i].lon);
      std::swap(table.nodes[i].y, table.nodes[i].lat);
    }
    table.columns.insert({"geometry", are_degrees ? "lon" : "x", are_degrees ? "lat" : "y"});
  }

  void check(const Node& node, int row) {
    const std::string place = sheet_.place(row) + ": " + (node.name.empty() ? "node" : printable(node.name));
    const double lat = node.lat.value_or(0);
    const double lon = node.lon.value_or(0);
    if (std::abs(lat) <= 90 && std::abs(lon) <= 360) return check_node(node, place, errors_);
    const bool swapped = std::abs(lat) <= 180 && std::abs(lon) <= 90;
    const auto number = [&](const char* key) { return std::to_string(columns_.column(key).value_or(0) + 1); };
    errors_.add(place, fmt::format("lat {} and lon {} are no place on the globe; {} give {} {}", lat, lon,
                                   swapped ? "if they are swapped,"
                                           : "degrees need their decimal point, and for metres on a map",
                                   choices_.column_flag(swapped ? "lon" : "y", number("lat")),
                                   choices_.column_flag(swapped ? "lat" : "x", number("lon"))));
  }

  const Sheet& sheet_;
  const TextOptions& text_;
  const TableChoices& choices_;
  Columns columns_;
  std::vector<int> rows_;
  NumberReader numbers_;
  InputErrors errors_;
};

}  // namespace

std::string NodeTable::quoted(int node) const {
  return nodes[node].name.empty() ? fmt::format("node {}", node) : in_quotes(nodes[node].name);
}

NodeTable read_node_table(const Sheet& sheet, const TableOptions& options, const TableChoices& choices) {
  return NodeReader(sheet, options, choices).read();
}

}  // namespace hubfront
