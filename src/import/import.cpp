#include "import/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "import/filling.hpp"
#include "import/pair_file.hpp"
#include "import/table_places.hpp"
#include "model/flags.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

class Importer {
 public:
  explicit Importer(const ImportRequest& request) : request_(request), text_(request.options.text) {}

  Instance build() {
    Instance instance;
    request_.overrides.apply(instance);
    for (const TableInput& input : request_.matrices) require_source(input);
    require_source(request_.nodes);
    if (request_.nodes.source) read_nodes(*request_.nodes.source);
    read_tables();
    NodeTable nodes = settle_nodes();
    std::optional<TimeUnit> travel_unit;
    for (std::size_t m = 0; m < tables_.size(); ++m) {
      const std::optional<PairTable> table = std::exchange(tables_[m], std::nullopt);
      if (!table) continue;
      instance.*kMatrixKeys[m].field =
          fill_matrix(*table, match_labels(*table, nodes, context(m)), nodes, context(m));
      if (context(m).quantity == PairQuantity::travel_time) travel_unit = table->time_unit;
    }
    instance.nodes = std::move(nodes.nodes);
    if (travel_unit && instance.units.time.empty()) instance.units.time = travel_unit->name;
    derive_from_distance(request_.rates, text_, instance);
    convert_times(travel_unit, nodes.stop_time_unit, instance);
    InputErrors errors;
    if (instance.hubs == 0)
      errors.add("hubs",
                 fmt::format("the tables do not say how many hubs to open; give that with {}", flags::kHubs));
    check_instance(instance, errors);
    errors.throw_if_any(nodes.source);
    return instance;
  }

 private:
  [[nodiscard]] PairContext context(std::size_t m) const {
    return {static_cast<PairQuantity>(m), request_.matrices[m].choices, known_, request_.options};
  }

  static void require_source(const TableInput& input) {
    if (input.choices.is_set && !input.source)
      throw InputError(
          fmt::format("a flag says how to read the table {0}, but there is no --{0}", input.choices.table));
  }

  void learn(const NodeTable& nodes) {
    known_.count = static_cast<int>(nodes.nodes.size());
    known_.labels.clear();
    for (const KeyColumn& key : nodes.keys) {
      if (key.kind != KeyColumn::other || !parse_number(key.labels[0]))
        known_.labels.emplace_back(key.labels);
    }
  }

  void read_nodes(const TableSource& source) {
    const TableInput& input = request_.nodes;
    const Sheet sheet = input.cells ? *input.cells
                                    : parse_sheet(input.content ? *input.content : read_bytes(source.file),
                                                  shown(source.file), source.sheet,
                                                  {"nodes", "cities", "places", "locations", "sites"}, text_);
    learn(nodes_.emplace(read_node_table(sheet, request_.options, input.choices)));
  }

  /// What it has to say is held back while it may yet be read another way.
  void read_table(std::size_t m, PairFile& file, bool is_last_try) {
    std::vector<Message> messages;
    PairContext held = context(m);
    held.is_last_try = is_last_try;
    held.options.text.on_message = [&](const Message& message) { messages.push_back(message); };
    const PairTable& table =
        tables_[m].emplace(file.index() == 0 ? read_pair_table(std::get<Sheet>(file), held)
                                             : std::move(std::get<PairTable>(file)));
    for (const Message& message : messages) text_.tell(message.severity, message.text);
    if (nodes_ || !known_.labels.empty()) return;
    // Numbers that only count may stand for the names of another table, and the flows may leave places out.
    NodeTable places = places_of(table);
    if (m == 0 || (!places.keys.empty() && counts_up(places.keys[0].labels))) places.keys.clear();
    if (m != 0 || !known_.count) learn(places);
  }

  /// The flows come last, since the other tables have every place. A table that has two readings gets another
  /// try after the rest.
  void read_tables() {
    std::vector<std::pair<std::size_t, PairFile>> undecided;
    for (const std::size_t m : {1, 2, 3, 0}) {
      if (!request_.matrices[m].source) continue;
      PairFile file = load_pair_file(request_.matrices[m], context(m));
      try {
        read_table(m, file, false);
      } catch (const Undecided&) {
        undecided.emplace_back(m, std::move(file));
      }
    }
    for (auto& [m, file] : undecided) read_table(m, file, true);
  }

  NodeTable settle_nodes() {
    std::vector<const PairTable*> given;
    for (const std::optional<PairTable>& table : tables_) {
      if (table) given.push_back(&*table);
    }
    if (!nodes_) return nodes_from_labels(given);
    if (nodes_->nodes[0].name.empty()) name_nodes(*nodes_, given, text_);
    return std::move(*nodes_);
  }

  /// Brings the times whose tables name a unit to the unit of the instance.
  void convert_times(const std::optional<TimeUnit>& travel, const std::optional<TimeUnit>& stop,
                     Instance& instance) const {
    const std::string& target = instance.units.time;
    const auto converter = [&](const char* key, const TimeUnit& unit) {
      const std::optional<TimeUnit> wanted = time_unit_of(target);
      if (!wanted) {
        text_.tell(Severity::warning, fmt::format("{} is in {} and stays so, as the unit of the other times "
                                                  "is not known; {} time=h would convert it",
                                                  key, unit.name, flags::kUnits));
      } else {
        text_.tell(
            Severity::note,
            fmt::format("{} is in {}{}", key, unit.name,
                        wanted == unit
                            ? fmt::format("; {} time=UNIT would convert it to s, min, h or d", flags::kUnits)
                            : ", and is converted to " + printable(target)));
      }
      return [from = unit.seconds, to = wanted.value_or(unit).seconds](double& time) {
        time = from == to ? time : time * from / to;
      };
    };
    if (travel) {
      const auto convert = converter("travel_time", *travel);
      for (std::vector<double>* part :
           {&instance.travel_time.low, &instance.travel_time.mode, &instance.travel_time.high})
        std::ranges::for_each(*part, convert);
    }
    if (stop) std::ranges::for_each(instance.nodes, converter("stop_time", *stop), &Node::stop_time);
  }

  const ImportRequest& request_;
  const TextOptions& text_;
  KnownPlaces known_;
  std::optional<NodeTable> nodes_;
  std::array<std::optional<PairTable>, kMatrixKeys.size()> tables_;
};

}  // namespace

Instance import_instance(const ImportRequest& request) { return Importer(request).build(); }

}  // namespace hubfront
