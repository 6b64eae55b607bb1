#include "import/node_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "import/coordinates.hpp"
#include "import/node_columns.hpp"
#include "import/totals.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::optional<bool> truth_of(std::string_view text) {
  static const std::set<std::string> yes{"true",  "yes", "y",    "t",  "1",    "1.0", "x", "evet",
                                         "dogru", "بله", "wahr", "ja", "vrai", "oui", "si"};
  static const std::set<std::string> no{"false",  "no",  "n",      "f",    "0",    "0.0", "hayir",
                                        "yanlis", "خیر", "falsch", "nein", "faux", "non"};
  const std::string key = name_key(text);
  return yes.contains(key) || no.contains(key) ? std::optional(yes.contains(key)) : std::nullopt;
}

/// Whether a last row whose label is a word for a total is a place. Coordinates show that it is, unless they
/// were added up too.
bool is_place_row(const Columns& columns, int row) {
  const Sheet& sheet = columns.sheet();
  const std::string_view label = sheet.at(row, sheet.first_column(row)).text;
  if (!is_total_label(label)) return false;
  bool has_sum = false;
  for (int column = 0; column < columns.count(); ++column) {
    const auto number = [&](int at) { return either_value(sheet.at(at, column)); };
    const std::optional<double> own = number(row);
    if (!own) continue;
    RunningSum tally;
    for (int above = columns.first_row(); above < row; ++above) {
      if (const std::optional<double> value = number(above)) tally.add(*value);
    }
    const bool is_sum = tally.count > 1 && *own != 0 && tally.has_sum(*own);
    const bool is_coordinate = std::ranges::any_of(node_keys(), [&](const Key<Node>& key) {
      return key.role == KeyRole::coordinate && columns.column(key.name) == column;
    });
    if (is_coordinate && !is_sum && !(tally.has_mean(*own) && is_surely_total(label))) return true;
    has_sum = has_sum || is_sum;
  }
  return !has_sum && !is_surely_total(label);
}

bool is_whole(double value) { return value == std::floor(value) && std::abs(value) <= 2e9; }

class NodeReader {
 public:
  NodeReader(const Sheet& sheet, const TableOptions& options, const TableChoices& choices)
      : sheet_(sheet),
        options_(options),
        columns_(find_node_columns(sheet, choices)),
        rows_(columns_.data_rows(options.text,
                                 [&](int row) {
                                   return choices.totals
                                              ? !*choices.totals && sheet.filled(row) > 1
                                              : row < kMaxNodes + 100 && is_place_row(columns_, row);
                                 })),
        numbers_(sheet, options, Merged::spread),
        times_(sheet, options, Merged::spread) {}

  NodeTable read() {
    if (rows_.size() > kMaxNodes) sheet_.refuse_size(counted(rows_.size(), "row"));
    NodeTable table{sheet_.source, {}, find_key_columns(columns_, rows_, options_.text)};
    study_numbers();
    columns_.list_unknown(options_.text);
    const Labels names = read_names();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const std::size_t errors_before = errors_.count();
      Node& node = table.nodes.emplace_back(read_node(rows_[i]));
      node.name = names[i];
      if (errors_.count() > errors_before) continue;  // What could not be read would count as missing.
      const std::string place =
          sheet_.place(rows_[i]) + ": " + (node.name.empty() ? "node" : printable(node.name));
      if (const std::optional<std::string> fault = degrees_fault(node, columns_)) {
        errors_.add(place, *fault);
      } else {
        check_node(node, place, errors_);
      }
    }
    check_candidates(table);
    errors_.throw_if_any(sheet_.source);
    if (const std::optional<int> name = columns_.column("name"))
      table.keys.insert(table.keys.begin(),
                        {name == columns_.column("id") && !columns_.is_chosen("id") ? KeyColumn::identifier
                                                                                    : KeyColumn::name,
                         columns_.title(*name), names});
    table.stop_time_unit = times_.time_unit();
    settle_coordinates(table.nodes, columns_, options_.text);
    warn_of_blanks(table.nodes);
    return table;
  }

 private:
  void tell(Severity severity, const std::string& text) const {
    options_.text.tell(severity, sheet_.source + ": " + text);
  }

  static bool is_time(const Key<Node>& key) { return key.unit == &Units::time; }
  NumberReader& reader_of(const Key<Node>& key) { return is_time(key) ? times_ : numbers_; }

  void study_numbers() {
    std::vector<std::string> readings;
    for (const Key<Node>& key : node_keys()) {
      if (key.type() == KeyType::flag || key.name == std::string_view("name")) continue;
      for (const int column : columns_.fuzzy_columns(key.name)) {
        const Heading& heading = columns_.heading(column);
        if (is_time(key)) times_.allow_durations(heading);
        for (const int row : rows_) reader_of(key).study(row, column);
        if (heading.mentions("scale"))
          tell(Severity::warning,
               columns_.title(column) + " names a scale, but the numbers are taken as they stand");
        if (heading.terms().size() > split_at(key.name, "_").size() && fuzzy_part(heading).empty())
          readings.push_back(columns_.title(column) + " as " + key.name);
      }
    }
    numbers_.settle();
    times_.settle(&numbers_);
    if (!readings.empty()) tell(Severity::note, "it reads " + listed(readings, "and"));
  }

  /// Places that share a name are told apart by their identifiers.
  Labels read_names() {
    const std::optional<int> column = columns_.column("name");
    const std::optional<int> id = columns_.column("id");
    Labels names(rows_.size());
    std::map<std::string, std::vector<std::size_t>> bearers;
    for (std::size_t i = 0; column && i < rows_.size(); ++i)
      bearers[names[i] = sheet_.label(rows_[i], *column)].push_back(i);
    std::vector<std::string> renamed;
    for (const auto& [name, nodes] : bearers) {
      if (!name.empty() && nodes.size() == 1) continue;
      if (id) {
        for (const std::size_t i : nodes) {
          const std::string_view label = sheet_.at(rows_[i], *id).text;
          names[i] = name.empty() ? std::string(label) : fmt::format("{} ({})", name, label);
        }
        for (const std::size_t i : nodes) renamed.push_back(in_quotes(names[i]));
        continue;
      }
      for (std::size_t k = name.empty() ? 0 : 1; k < nodes.size(); ++k) {
        errors_.add(
            name.empty() ? sheet_.place(rows_[nodes[k]], column.value_or(0)) : sheet_.place(rows_[nodes[k]]),
            name.empty()
                ? "the name is empty; if this row is a total, label it so"
                : fmt::format("{} is also the name on {}", in_quotes(name), sheet_.place(rows_[nodes[0]])));
      }
    }
    if (!renamed.empty())
      tell(Severity::warning,
           "where a name is empty or stands twice, the identifier is added: " + some_of(renamed));
    return names;
  }

  /// A limit is lifted by a cell such as "inf".
  std::optional<double> number(int row, const Key<Node>& key) {
    const std::optional<int> column = columns_.column(key.name);
    if (!column || (key.role == KeyRole::limit && gap_of(numbers_.cell(row, *column)) == Gap::unreachable))
      return std::nullopt;
    return reader_of(key).read_crisp(row, *column, errors_);
  }

  /// Under a heading that says per cent, a plain number is a percentage.
  double rate(int row, const Key<Node>& key) {
    const std::optional<int> column = columns_.column(key.name);
    if (!column) return 0;
    const auto has_sign = [](std::string_view text) { return text.find('%') != std::string_view::npos; };
    const Heading& heading = columns_.heading(*column);
    const std::string words = name_key(heading.text());
    const SheetCell cell = numbers_.cell(row, *column);
    const bool in_hundredths = (has_sign(words) || words.find("percent") != std::string::npos ||
                                words.find("pct") != std::string::npos) &&
                               !has_sign(cell.text) && cell.kind != CellKind::percentage;
    return number(row, key).value_or(0) / (in_hundredths ? 100 : 1);
  }

  std::optional<Queue> read_queue(int row) {
    const std::optional<double> servers = number(row, *find_key(node_keys(), "servers"));
    const std::optional<double> service_rate = number(row, *find_key(node_keys(), "service_rate"));
    const std::optional<double> capacity = number(row, *find_key(node_keys(), "queue_capacity"));
    if (!servers || !service_rate || !capacity) {
      if (servers || service_rate || capacity)
        errors_.add(sheet_.place(row), "a queue needs all of servers, service_rate and queue_capacity");
      return std::nullopt;
    }
    if (is_whole(*servers) && is_whole(*capacity))
      return Queue{static_cast<int>(*servers), *service_rate, static_cast<int>(*capacity)};
    errors_.add(sheet_.place(row), "servers and queue_capacity must be whole numbers");
    return std::nullopt;
  }

  [[nodiscard]] bool is_blank(int row, int column) const {
    const SheetCell cell = numbers_.cell(row, column);
    return gap_of(cell) == Gap::missing && !truth_of(cell.text);
  }

  KeyValue read_flag(int row, int column) {
    if (is_blank(row, column)) return {};
    const std::string_view said = numbers_.cell(row, column).text;
    if (const std::optional<bool> truth = truth_of(said)) return *truth ? 1 : 0;
    errors_.add(sheet_.place(row, column), in_quotes(said) + " is neither yes nor no");
    return {};
  }

  /// It is empty if the cell is, or has an error. The key must have a column.
  KeyValue read_value(int row, const Key<Node>& key) {
    const std::vector<int> parts = columns_.fuzzy_columns(key.name);
    if (key.type() == KeyType::fuzzy) return read_fuzzy(sheet_, numbers_, row, parts, errors_);
    if (key.type() == KeyType::flag) return read_flag(row, parts[0]);
    if (key.role == KeyRole::rate) return rate(row, key);
    const std::optional<double> value = number(row, key);
    if (!value || key.type() != KeyType::count || is_whole(*value)) return value;
    errors_.add(sheet_.place(row, parts[0]), fmt::format("{} must be a whole number", key.name));
    return {};
  }

  Node read_node(int row) {
    Node node;
    for (const Key<Node>& key : node_keys()) {
      if (key.type() == KeyType::special || columns_.fuzzy_columns(key.name).empty()) continue;
      if (const KeyValue value = read_value(row, key)) key.set(node, value);
    }
    read_geometry(columns_, row, node, errors_);
    node.queue = read_queue(row);
    return node;
  }

  /// Empty means yes, unless the column only ticks some rows: then it probably means no.
  void check_candidates(const NodeTable& table) {
    const std::optional<int> column = columns_.column("candidate");
    if (!column || !std::ranges::all_of(table.nodes, &Node::candidate)) return;
    const auto is_empty = [&](int row) { return is_blank(row, *column); };
    if (std::ranges::all_of(rows_, is_empty) || std::ranges::none_of(rows_, is_empty)) return;
    errors_.add(sheet_.place(*std::ranges::find_if(rows_, is_empty), *column),
                "this cell is empty while others say yes, so it could mean either; write yes or no");
  }

  /// A value that only a hub uses is not missed where the place is no candidate.
  void warn_of_blanks(const std::vector<Node>& nodes) const {
    // Columns that go together are judged by the first of them.
    const std::set<std::string_view> judged_elsewhere{"name",           "lon",      "y", "service_rate",
                                                      "queue_capacity", "site_only"};
    for (const Key<Node>& key : node_keys()) {
      const std::vector<int> parts = columns_.fuzzy_columns(key.name);
      if (parts.empty() || judged_elsewhere.contains(key.name)) continue;
      const int column = parts[parts.size() / 2];
      std::vector<std::string> places;
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        const bool matters =
            key.role == KeyRole::coordinate || (is_time(key) ? !nodes[i].site_only : nodes[i].candidate);
        if (matters && gap_of(numbers_.cell(rows_[i], column)) == Gap::missing &&
            (key.type() != KeyType::flag || is_blank(rows_[i], column)))
          places.push_back(nodes[i].name.empty() ? sheet_.place(rows_[i]) : in_quotes(nodes[i].name));
      }
      if (places.empty() || places.size() == nodes.size()) continue;
      tell(Severity::warning, fmt::format("the column {} is empty for {}, which is taken as {}",
                                          columns_.title(column), some_of(places), meaning_of_blank(key)));
    }
  }

  static const char* meaning_of_blank(const Key<Node>& key) {
    if (key.role == KeyRole::coordinate) return "no position";
    if (key.role == KeyRole::limit) return "no limit";
    if (key.type() == KeyType::special) return "no queue";
    return key.type() == KeyType::flag ? "yes" : "0";
  }

  const Sheet& sheet_;
  const TableOptions& options_;
  Columns columns_;
  std::vector<int> rows_;
  NumberReader numbers_;
  NumberReader times_;  ///< For the one column that may hold times such as 0:30.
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
