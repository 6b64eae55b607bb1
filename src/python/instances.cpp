// The ways to make an instance.
#include <fmt/format.h>

#include "analysis/queue_loads.hpp"
#include "hubfront/files.hpp"
#include "import/import.hpp"
#include "io/instance_json.hpp"
#include "model/cells.hpp"
#include "model/fuzzy.hpp"
#include "model/rules.hpp"
#include "model/validate.hpp"
#include "python/bridge.hpp"
#include "report/plausibility.hpp"

namespace hubfront::python {
namespace {

/// A row for each cell, with one number or with low, mode and high.
using Cells = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

Overrides overrides_of(const Json& given) {
  Overrides overrides{optional_at<int>(given, "hubs"), given.at("settings"),
                      optional_at<int>(given, "max_hubs")};
  given.at("units").get_to(overrides.units);
  if (const auto problem = optional_at<std::string>(given, "problem"))
    overrides.benchmark.problem = parse_hub_problem(*problem);
  overrides.benchmark.distance_scale = optional_at<double>(given, "distance_scale");
  overrides.benchmark.distance_as_time = given.value("distance_as_time", false);
  if (const auto rounding = optional_at<std::string>(given, "round"))
    overrides.benchmark.rounding = parse_rounding(*rounding);
  return overrides;
}

Instance from_arrays(const std::string& name, const std::string& nodes,
                     const std::map<std::string, Cells>& matrices, const std::string& changes) {
  Instance instance;
  instance.name = name;
  InputErrors errors;
  for (const Json& node : parse_json(nodes, "nodes"))
    instance.nodes.push_back(read_node(node, "nodes[" + std::to_string(instance.nodes.size()) + "]", errors));
  for (const auto& key : all_matrix_keys()) {
    const auto found = matrices.find(key.name);
    for (std::size_t cell = 0; found != matrices.end() && cell < found->second.shape(0); ++cell) {
      const Cells& cells = found->second;
      append_cell(instance.*key.field, cells.shape(1) == 3
                                           ? Fuzzy(cells(cell, 0), cells(cell, 1), cells(cell, 2))
                                           : Fuzzy(cells(cell, 0)));
    }
  }
  const Json given = parse_json(changes, "options");
  read_lists_and_rates(given, instance, errors);
  overrides_of(given).apply(instance);
  check_instance(instance, errors);
  errors.throw_if_any("");
  return instance;
}

Instance from_file(const std::filesystem::path& file, const std::string& changes,
                   const MessageHandler& tell) {
  return load_instance(file, overrides_of(parse_json(changes, "options")), {"", tell});
}

using GivenTables = std::map<std::string, std::vector<GivenTable>>;

void take_table(const GivenTables& tables, TableInput& input) {
  if (!tables.contains(input.choices.table)) return;
  for (const GivenTable& table : tables.at(input.choices.table)) input.tables.push_back(content_of(table));
}

/// The tables have the names that the flags give them.
Instance from_tables(const GivenTables& tables, const std::string& settings, const MessageHandler& tell) {
  const Json given = parse_json(settings, "options");
  ImportRequest request;
  for (TableInput& input : request.matrices) take_table(tables, input);
  take_table(tables, request.nodes);
  for (TableInput& input : request.fleets) take_table(tables, input);
  take_table(tables, request.hub_sizes);
  take_choices(given.at("choices"), request);
  request.rates = {optional_at<double>(given, "cost_rate"), optional_at<double>(given, "vehicle_km_cost"),
                   optional_at<double>(given, "speed"), optional_at<double>(given, "detour")};
  request.overrides = overrides_of(given);
  request.options = {{given.at("encoding"), tell, true}, given.at("decimal").get<std::string>()[0]};
  Instance instance = import_instance(request);
  given.at("name").get_to(instance.name);
  if (const auto warning = time_unit_warning(instance, Problem(instance, Approximation::expected)))
    tell({Severity::warning, *warning});
  for (const std::string& warning : implausible_values(instance)) tell({Severity::warning, warning});
  return instance;
}

Instance with_changes(Instance instance, const std::string& changes) {
  overrides_of(parse_json(changes, "options")).apply(instance);
  require_valid(instance);
  return instance;
}

std::vector<std::string> node_names(const Instance& instance) {
  std::vector<std::string> names;
  for (const Node& node : instance.nodes) names.push_back(node.name);
  return names;
}

/// Writes low, mode and high of each cell, row by row. Returns false if the instance lacks the matrix.
bool write_matrix(const Instance& instance, const std::string& key,
                  const nb::ndarray<double, nb::shape<-1, -1, 3>, nb::c_contig, nb::device::cpu>& target) {
  const std::map<std::string, const Matrix*> matrices{
      {"flow", &instance.flow},           {"unit_cost", &instance.unit_cost},
      {"link_cost", &instance.link_cost}, {"travel_time", &instance.travel_time},
      {"distance", &instance.distance},   {"assignment_cost", &instance.assignment_cost}};
  const Matrix& matrix = *matrices.at(key);
  if (!is_given(matrix)) return false;
  MatrixRows rows(instance, matrix);
  double* next = target.data();
  for (std::size_t from = 0; from < instance.nodes.size(); ++from) {
    for (const Fuzzy& cell : rows[static_cast<int>(from)])
      next = std::ranges::copy(std::array{cell.low, cell.mode, cell.high}, next).out;
  }
  return true;
}

}  // namespace

void take_choices(const Json& choices, ImportRequest& request) {
  for (const Json& choice : choices) {
    try {
      request.choose(choice.at(0), choice.at(1));
    } catch (const InputError& error) {
      throw InputError(fmt::format("flags: --{}: {}", choice.at(0).get<std::string>(), error.what()));
    }
  }
}

TableContent content_of(const GivenTable& table) {
  const auto* file = std::get_if<std::filesystem::path>(&table);
  return file != nullptr ? TableContent(TableSource(file->string())) : std::get<const Sheet*>(table);
}

void define_instances(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def_ro("name", &Instance::name)
      .def_ro("hubs", &Instance::hubs)
      .def_prop_ro("max_hubs", &most_hubs)
      .def("names", &node_names)
      .def("units", [](const Instance& instance) { return units_json(instance.units).dump(); })
      .def("parameters",
           [](const Instance& instance) { return parameters_json(spelled_out(instance.parameters)).dump(); })
      .def("write_matrix", &write_matrix, WithoutGil())
      .def("text", &instance_json, WithoutGil())
      .def("with_changes", &with_changes, WithoutGil())
      .def(
          "save",
          [](const Instance& instance, const std::filesystem::path& file) { save_instance(file, instance); },
          WithoutGil())
      .def_static("from_file", &from_file, WithoutGil())
      .def_static(
          "from_text",
          [](const std::string& text) { return parse_instance(text, "the pickled instance", {}, {}); },
          WithoutGil())
      .def_static("from_arrays", &from_arrays, WithoutGil())
      .def_static("from_tables", &from_tables, WithoutGil());
}

}  // namespace hubfront::python
