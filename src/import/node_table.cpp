#include "import/node_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "import/columns.hpp"
#include "io/names.hpp"
#include "model/keys.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

Spellings node_spellings() {
  Spellings spellings{
      {"name",
       "name names nodename city cityname town place placename location site label şehir il ad isim نام شهر"},
      {"id", "id nodeid cityid code index no number nr plaka"},
      {"node", "node nodes"},
      {"lat", "lat latitude enlem"},
      {"lon", "lon lng long longitude boylam"},
      {"x", "x xcoord xcoordinate coordx easting"},
      {"y", "y ycoord ycoordinate coordy northing"},
      {"candidate", "candidate iscandidate hubcandidate candidatehub canbehub eligible"},
      {"hub_cost", "hubcost hubcosts fixedcost fixedhubcost hubfixedcost setupcost hubsetupcost openingcost"},
      {"fixed_jobs", "fixedjobs fixedjob fj"},
      {"variable_jobs", "variablejobs variablejob varjobs vj"},
      {"economic_value", "economicvalue econvalue ev"},
      {"unemployment_rate", "unemploymentrate unemployment ur"},
      {"regional_development", "regionaldevelopment regionaldev development developmentlevel rd"},
      {"servers", "servers server numberofservers numservers nservers"},
      {"service_rate", "servicerate mu μ"},
      {"queue_capacity", "queuecapacity queuecap queuesize"},
      {"site_only", "siteonly issiteonly onlysite onlyasite"},
      {"capacity", "capacity hubcapacity depotcapacity sitecapacity"},
      {"stop_time", "stoptime dwelltime"},
  };
  for (const auto& key : kFuzzyNodeKeys) add_fuzzy_spellings(spellings, key.name);
  return spellings;
}

std::optional<bool> truth_of(std::string_view text) {
  static const std::set<std::string> yes{"true",  "yes", "y",    "t",  "1",    "1.0", "x", "evet",
                                         "dogru", "بله", "wahr", "ja", "vrai", "oui", "si"};
  static const std::set<std::string> no{"false",  "no",  "n",      "f",    "0",    "0.0", "hayir",
                                        "yanlis", "خیر", "falsch", "nein", "faux", "non"};
  const std::string key = name_key(text);
  return yes.contains(key) || no.contains(key) ? std::optional(yes.contains(key)) : std::nullopt;
}

bool is_flag(const std::string& name) {
  return std::ranges::any_of(kFlagKeys, [&](const auto& key) { return name == key.name; });
}

class NodeReader {
 public:
  NodeReader(const Sheet& sheet, Columns columns, const TableOptions& options)
      : sheet_(sheet),
        options_(options),
        columns_(std::move(columns)),
        rows_(columns_.data_rows(options.text)),
        numbers_(sheet, options) {}

  NodeTable read() {
    if (rows_.size() > kMaxNodes)
      sheet_.refuse(fmt::format("{} rows are more than the limit of {} nodes", rows_.size(), kMaxNodes));
    find_labels();
    study_numbers();
    columns_.list_unknown(options_.text);
    NodeTable table{sheet_.source, {}, {}};
    std::map<std::string, int> named;
    for (const int row : rows_) {
      const std::size_t problems_before = problems_.count();
      table.nodes.push_back(read_node(row));
      if (id_) table.ids.emplace_back(sheet_.at(row, *id_).text);
      const std::string& name = table.nodes.back().name;
      if (const auto [first, fresh] = named.emplace(name, row); !fresh && !name.empty()) {
        problems_.add(sheet_.place(row),
                      fmt::format("{} is also the name on {}", in_quotes(name), sheet_.place(first->second)));
      }
      if (problems_.count() > problems_before) continue;  // What could not be read would count as missing.
      check_node(table.nodes.back(), sheet_.place(row) + ": " + (name.empty() ? "node" : printable(name)),
                 problems_);
    }
    check_candidates(table);
    problems_.throw_if_any(sheet_.source);
    rescue_scaled_coordinates(table);
    return table;
  }

 private:
  /// A column called "node" holds the names or the identifiers, whichever the table lacks.
  void find_labels() {
    const std::optional<int> node = columns_.column("node");
    name_ = columns_.column("name") ? columns_.column("name") : node;
    id_ = columns_.column("id") || name_ == node ? columns_.column("id") : node;
    const int first = sheet_.first_column(rows_[0]);
    const bool headless = first < sheet_.first_column(columns_.header());
    const bool unknown = !columns_.unknown().empty() && columns_.unknown()[0] == first;
    if (!name_ && (headless || unknown) && !looks_numeric(sheet_.at(rows_[0], first))) {
      name_ = first;
      columns_.adopt(first, "name");
      options_.text.tell(fmt::format("note: {}: the first column is taken for the names", sheet_.source));
    }
    if (!name_) name_ = id_;
  }

  void study_numbers() {
    for (const auto& entry : node_spellings()) {
      const std::optional<int> column = columns_.column(entry.first);
      if (!column || column == name_ || column == id_ || is_flag(entry.first)) continue;
      for (const int row : rows_) numbers_.study(row, *column);
    }
    numbers_.settle();
  }

  std::optional<double> number(int row, const char* key) {
    const std::optional<int> column = columns_.column(key);
    return column ? numbers_.read_crisp(row, *column, problems_) : std::nullopt;
  }

  /// Under a heading with a percent sign, a plain number is a percentage.
  double rate(int row, const char* key) {
    const std::optional<int> column = columns_.column(key);
    if (!column) return 0;
    const auto has_sign = [](std::string_view text) { return text.find('%') != std::string_view::npos; };
    const SheetCell cell = sheet_.at(row, *column);
    const bool in_hundredths = has_sign(sheet_.at(columns_.header(), *column).text) && !has_sign(cell.text) &&
                               cell.kind != CellKind::percentage;
    return number(row, key).value_or(0) / (in_hundredths ? 100 : 1);
  }

  std::optional<Queue> read_queue(int row) {
    const std::optional<double> servers = number(row, "servers");
    const std::optional<double> service_rate = number(row, "service_rate");
    const std::optional<double> capacity = number(row, "queue_capacity");
    const auto is_whole = [](double value) { return value == std::floor(value) && std::abs(value) <= 2e9; };
    if (!servers || !service_rate || !capacity) {
      if (servers || service_rate || capacity)
        problems_.add(sheet_.place(row), "a queue needs all of servers, service_rate and queue_capacity");
      return std::nullopt;
    }
    if (is_whole(*servers) && is_whole(*capacity))
      return Queue{static_cast<int>(*servers), *service_rate, static_cast<int>(*capacity)};
    problems_.add(sheet_.place(row), "servers and queue_capacity must be whole numbers");
    return std::nullopt;
  }

  Node read_node(int row) {
    Node node;
    if (name_) node.name = sheet_.at(row, *name_).text;
    if (name_ && node.name.empty())
      problems_.add(sheet_.place(row, *name_), "the name is empty; if this row is a total, label it so");
    for (const auto& key : kCoordinateKeys) node.*key.field = number(row, key.name);
    for (const auto& key : kRateKeys) node.*key.field = rate(row, key.name);
    for (const auto& key : kFuzzyNodeKeys) {
      if (columns_.has_fuzzy(key.name))
        node.*key.field =
            read_fuzzy(sheet_, numbers_, row, columns_.fuzzy_columns(key.name), problems_).value_or(0);
    }
    node.queue = read_queue(row);
    node.capacity = number(row, "capacity");
    node.stop_time = number(row, "stop_time").value_or(0);
    for (const auto& key : kFlagKeys) {
      const std::optional<int> column = columns_.column(key.name);
      const std::string_view said = column ? sheet_.at(row, *column).text : "";
      if (column && !said.empty() && !truth_of(said))
        problems_.add(sheet_.place(row, *column), in_quotes(said) + " is neither yes nor no");
      node.*key.field = truth_of(said).value_or(node.*key.field);
    }
    return node;
  }

  /// Empty means yes, unless the column only ticks some rows: then it probably means no.
  void check_candidates(const NodeTable& table) {
    const std::optional<int> column = columns_.column("candidate");
    if (!column ||
        !std::all_of(table.nodes.begin(), table.nodes.end(), [](const Node& node) { return node.candidate; }))
      return;
    const auto is_empty = [&](int row) { return sheet_.at(row, *column).text.empty(); };
    if (std::all_of(rows_.begin(), rows_.end(), is_empty) ||
        std::none_of(rows_.begin(), rows_.end(), is_empty))
      return;
    problems_.add(sheet_.place(*std::find_if(rows_.begin(), rows_.end(), is_empty), *column),
                  "this cell is empty while others say yes, so it could mean either; write yes or no");
  }

  void rescue_scaled_coordinates(NodeTable& table) const {
    const auto is_scaled = [](const Node& node) {
      return std::abs(node.lat.value_or(90)) <= 1 && std::abs(node.lon.value_or(90)) <= 1 && !node.x;
    };
    if (!std::all_of(table.nodes.begin(), table.nodes.end(), is_scaled)) return;
    options_.text.tell(
        fmt::format("note: {}: every latitude and longitude lies between -1 and 1, so they are taken as "
                    "scaled y and x, not as degrees",
                    sheet_.source));
    for (Node& node : table.nodes) {
      std::swap(node.x, node.lon);
      std::swap(node.y, node.lat);
    }
  }

  const Sheet& sheet_;
  const TableOptions& options_;
  Columns columns_;
  std::vector<int> rows_;
  NumberReader numbers_;
  std::optional<int> name_;
  std::optional<int> id_;
  Problems problems_;
};

}  // namespace

NodeTable read_node_table(const Sheet& sheet, const TableOptions& options) {
  const std::optional<Columns> columns = Columns::find(sheet, node_spellings(), {});
  if (!columns)
    sheet.refuse(
        fmt::format("no row has a heading of a node table, such as {}", fmt::join(node_key_names(), ", ")));
  return NodeReader(sheet, *columns, options).read();
}

}  // namespace hubfront
