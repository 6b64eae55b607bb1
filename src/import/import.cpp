#include "import/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/missing_arcs.hpp"
#include "import/pair_table.hpp"
#include "import/time_units.hpp"
#include "import/type_tables.hpp"
#include "model/flags.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Of a worksheet, in the order of PairQuantity.
constexpr std::array kUsualSheetNames{
    "flow flows w demand volume od tonnes tons trips", "unitcost unitcosts cost costs c distance distances",
    "linkcost linkcosts fixedcost fixedlinkcost g", "traveltime traveltimes time times t duration"};

class Importer {
 public:
  explicit Importer(const ImportRequest& request) : request_(request), text_(request.options.text) {}

  Instance build() {
    Instance instance;
    request_.overrides.apply(instance);
    for (const TableInput& input : request_.matrices) require_table(input);
    require_table(request_.nodes);
    for (std::size_t f = 0; f < kFleetKeys.size(); ++f)
      instance.*kFleetKeys[f].field = read_types(request_.fleets[f], read_vehicle_table);
    instance.hub_sizes = read_types(request_.hub_sizes, read_size_table);
    std::optional<NodeTable> listed_nodes = read_nodes();
    require_flow(listed_nodes);
    // The flows come last, since they may leave places out.
    std::array<std::optional<PairTable>, kMatrixKeys.size()> tables;
    for (const std::size_t m : {1, 2, 3, 0}) {
      if (!request_.matrices[m].tables.empty()) tables[m] = read_pairs(m);
      if (tables[m] && m != 0 && !listed_nodes && known_.labels.empty()) learn_from(*tables[m]);
    }
    std::vector<const PairTable*> given;
    for (const std::optional<PairTable>& table : tables) {
      if (table) given.push_back(&*table);
    }
    NodeTable nodes = listed_nodes ? std::move(*listed_nodes) : nodes_from_labels(given);
    const std::optional<PairTable>& times = tables.back();
    const std::optional<TimeUnit> travel_unit = times ? times->time_unit : std::nullopt;
    for (std::size_t m = 0; m < tables.size(); ++m) {
      const std::optional<PairTable> table = std::exchange(tables[m], std::nullopt);
      if (table)
        instance.*kMatrixKeys[m].field =
            fill_matrix(*table, match_labels(*table, nodes, context(m)), nodes, context(m));
    }
    instance.nodes = std::move(nodes.nodes);
    const TimeUnits units{travel_unit, nodes.time_units, !instance.units.time.empty()};
    if (travel_unit && !units.is_chosen) instance.units.time = travel_unit->name;
    derive_from_distance(request_.rates, text_, instance);
    convert_times(units, text_, instance);

    InputErrors errors;
    if (instance.hubs == 0)
      errors.add("hubs",
                 fmt::format("the tables do not say how many hubs to open; give that with {}", flags::kHubs));
    check_instance(instance, errors);
    errors.throw_if_any(nodes.source);
    refuse_cut_off_places(instance);
    return instance;
  }

  Matrix flows_of(const Instance& instance) {
    NodeTable nodes{"the instance", instance.nodes};
    Labels names;
    for (const Node& node : instance.nodes) names.push_back(node.name);
    known_.count = static_cast<int>(names.size());
    if (are_distinct(names)) {
      nodes.keys.push_back({KeyColumn::name, "the names", names});
      known_.labels.emplace_back(names);
    }
    const PairTable table = read_pairs(0);
    return fill_matrix(table, match_labels(table, nodes, context(0)), nodes, context(0));
  }

 private:
  [[nodiscard]] PairContext context(std::size_t m) const {
    return {static_cast<PairQuantity>(m), request_.matrices[m].choices, known_, request_.options};
  }

  static void require_table(const TableInput& input) {
    if (input.choices.is_set && input.tables.empty())
      throw InputError(
          fmt::format("a flag says how to read the table {0}, but there is no --{0}", input.choices.table));
  }

  [[nodiscard]] TableFile open(const TableContent& table,
                               const std::function<void(TableFile)>& try_head) const {
    const auto* source = std::get_if<TableSource>(&table);
    return source != nullptr ? load_table_file(*source, text_, try_head) : std::get<TableFile>(table);
  }

  template <class Type>
  [[nodiscard]] std::vector<Type> read_types(const TableInput& input,
                                             std::vector<Type> (*read)(const Sheet&,
                                                                       const TableOptions&)) const {
    if (input.tables.empty()) return {};
    const auto* cells = std::get_if<const Sheet*>(input.tables.data());
    return read(cells != nullptr ? **cells : parse_sheet(open(input.tables[0], {}), input.choices.table),
                request_.options);
  }

  /// Beside a table of flows, a column such as "demand" may hold the sums of those flows, or flow of its own.
  void require_flow(const std::optional<NodeTable>& nodes) const {
    const TableChoices& choices = request_.nodes.choices;
    if (request_.matrices[0].tables.empty()) {
      if (nodes && (nodes->columns.contains("deliver") || nodes->columns.contains("collect"))) return;
      throw InputError(
          fmt::format("there is no flow; give a table of it with {}, or give {} a column deliver or collect",
                      flags::kFlow, flags::kNodes));
    }
    if (!nodes || nodes->other_words_for_demand.empty()) return;
    const auto& [key, heading] = *nodes->other_words_for_demand.begin();
    throw InputError(
        fmt::format("{}: the column {} may repeat the table of flows, or add to it; count it with {}, or "
                    "leave it out with {}",
                    nodes->source, in_quotes(heading), choices.column_flag(key, printable(heading)),
                    choices.column_flag(key, "")));
  }

  static void refuse_cut_off_places(const Instance& instance) {
    const auto lacks_arcs = [&](const auto& key) {
      return std::ranges::count((instance.*key.field).mode, kNoArc) > 0;
    };
    if (std::ranges::none_of(kMatrixKeys, lacks_arcs)) return;
    const Problem problem(instance, Approximation::expected);
    if (const auto cause = cut_off_places(instance, problem, AllowedHubs(problem, {}, {})))
      throw InputError(*cause + "; give it a link such as a ferry, or leave it out");
  }

  std::optional<NodeTable> read_nodes() {
    const TableChoices& choices = request_.nodes.choices;
    const auto parse = [&](TableFile file) {
      return parse_sheet(std::move(file), "nodes cities places locations sites", choices);
    };
    std::vector<NodeTable> tables;
    for (const TableContent& table : request_.nodes.tables) {
      const auto* cells = std::get_if<const Sheet*>(&table);
      tables.push_back(
          read_node_table(cells != nullptr ? **cells : parse(open(table, parse)), request_.options, choices));
    }
    if (tables.empty()) return std::nullopt;
    NodeTable nodes = join_node_tables(std::move(tables), text_);
    for (const auto& [key, said] : choices.columns) {
      if (!said.empty() && !nodes.columns.contains(key.substr(0, key.find('.'))))
        throw InputError(fmt::format("{}: {} names no one column", nodes.source,
                                     choices.column_flag(key, printable(said))));
    }
    for (const auto& [flag, values] : {std::pair{"scale", &choices.scales}, {"blank", &choices.blanks}}) {
      for (const auto& [key, value] : *values) {
        if (key == "name" || !nodes.columns.contains(key))
          throw InputError(fmt::format(
              "{}: no column of values is read as {}, so --{} has nothing to change; {} names one",
              nodes.source, key, flag, choices.column_flag(key)));
      }
    }
    known_.count = static_cast<int>(nodes.nodes.size());
    for (const KeyColumn& key : nodes.keys) {
      if (key.kind != KeyColumn::other || !parse_number(key.labels[0]))
        known_.labels.emplace_back(key.labels);
    }
    resolve_hub_lists(nodes, known_);
    return nodes;
  }

  [[nodiscard]] PairTable read_pairs(std::size_t m) const {
    const TableContent& table = request_.matrices[m].tables[0];
    if (const auto* cells = std::get_if<const Sheet*>(&table)) return read_pair_table(**cells, context(m));
    const auto parse = [&](TableFile file) {
      return parse_sheet(std::move(file), kUsualSheetNames[m], context(m).choices);
    };
    // The start of a large file mostly shows whether it has too many places.
    TableFile file = open(table, [&](TableFile head) {
      PairContext quiet = context(m);
      quiet.options.text.on_message = {};
      if (!is_tntp(head.content)) read_pair_table(parse(std::move(head)), quiet);
    });
    if (file.is_json()) return read_osrm(file.content, file.source, context(m));
    if (is_tntp(file.content)) return read_tntp(file.content, file.source, context(m));
    const Sheet sheet = parse(std::move(file));
    return read_pair_table(sheet, context(m));
  }

  /// A table of costs or times has every place. Numbers that only count may stand for the names of another
  /// table.
  void learn_from(const PairTable& table) {
    const NodeTable places = places_of(table);
    if (!table.is_long && table.origins.size != table.destinations.size) {
      const bool lacks_rows = table.origins.size < table.destinations.size;
      const LabelIndex fewer((lacks_rows ? table.origins : table.destinations).labels);
      Labels lone = (lacks_rows ? table.destinations : table.origins).labels;
      std::erase_if(lone, [&](const std::string& label) { return fewer.find(label).has_value(); });
      std::ranges::transform(lone, lone.begin(), in_quotes);
      throw InputError(
          fmt::format("{}: the matrix has no {} for {}; remove what is no place, or list the places with {}",
                      table.source, lacks_rows ? "rows" : "columns", some_of(lone), flags::kNodes));
    }
    known_.count = static_cast<int>(places.nodes.size());
    if (!places.keys.empty() && !counts_up(places.keys[0].labels))
      known_.labels.emplace_back(places.keys[0].labels);
  }

  const ImportRequest& request_;
  const TextOptions& text_;
  KnownPlaces known_;
};

}  // namespace

void ImportRequest::choose(const std::string& flag, const std::string& text) {
  const bool has_key = is_among(flag, "column scale blank");
  const std::size_t equals = text.find('=');
  const std::string target = text.substr(0, equals);
  const std::size_t dot = has_key ? target.find('.') : std::string::npos;
  std::string name = target.substr(0, dot);
  std::ranges::replace(name, '_', '-');

  std::vector<TableChoices*> tables;
  for (TableInput& input : matrices) {
    if (flag != "blank" && (flag != "unreachable" || &input != matrices.data()))
      tables.push_back(&input.choices);
  }
  if (has_key || is_among(flag, "totals hidden")) tables.push_back(&nodes.choices);
  const auto chosen = std::ranges::find(tables, name, &TableChoices::table);
  if (chosen == tables.end()) {
    std::vector<std::string> names;
    for (const TableChoices* table : tables) names.push_back(table->table);
    throw InputError(fmt::format(
        "{}; it starts with the table, as in {}", unknown_word("table", name, names),
        tables[0]->flag(flag, is_among(flag, "transpose mirror") ? "" : "VALUE", has_key ? "KEY" : "")));
  }
  if (has_key && equals == std::string::npos)
    throw InputError(in_quotes(text) + " is not of the form TABLE.KEY=VALUE");
  (*chosen)->set(flag, dot == std::string::npos ? "value" : target.substr(dot + 1),
                 equals == std::string::npos ? "" : text.substr(equals + 1));
}

Instance import_instance(const ImportRequest& request) { return Importer(request).build(); }

Matrix import_flows(const ImportRequest& request, const Instance& instance) {
  return Importer(request).flows_of(instance);
}

}  // namespace hubfront
