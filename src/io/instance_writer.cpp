#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/instance_json.hpp"
#include "model/cells.hpp"
#include "model/units.hpp"

namespace hubfront {
namespace {

/// The name and the keys of a node or a type of vehicle. Values that are the default are left out.
template <class Owner>
std::vector<std::string> members_of(const Owner& owner, const std::vector<Key<Owner>>& keys) {
  std::vector<std::string> members;
  if (!owner.name.empty()) members.push_back("\"name\": " + json_string(owner.name));
  for (const Key<Owner>& key : keys) {
    if (!key.has_default(owner)) members.push_back(fmt::format("\"{}\": {}", key.name, key.text(owner)));
  }
  return members;
}

std::string node_json(const Node& node) {
  std::vector<std::string> members = members_of(node, node_keys());
  if (node.served_by)
    members.push_back(fmt::format(R"("served_by": [{}])", fmt::join(*node.served_by, ", ")));
  if (node.queue) {
    members.push_back(fmt::format(R"("servers": {}, "service_rate": {}, "queue_capacity": {})",
                                  node.queue->servers, node.queue->service_rate, node.queue->capacity));
  }
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

std::string fleet_json(const std::vector<VehicleType>& types) {
  std::vector<std::string> lines;
  for (const VehicleType& type : types)
    lines.push_back(fmt::format("{{{}}}", fmt::join(members_of(type, vehicle_keys()), ", ")));
  return fmt::format("[\n    {}\n  ]", fmt::join(lines, ",\n    "));
}

void append_matrix(std::string& out, const Matrix& matrix, std::size_t n) {
  if (matrix.per_distance) {
    out += "{\"per_distance\": ";
    append_fuzzy(out, *matrix.per_distance);
    out += '}';
  } else if (!matrix.pairs.empty()) {
    out += "{\"pairs\": [";
    for (const PairFlow& pair : matrix.pairs) {
      fmt::format_to(std::back_inserter(out), "{}\n    [{}, {}, ", &pair == matrix.pairs.data() ? "" : ",",
                     pair.origin, pair.destination);
      append_fuzzy(out, pair.flow);
      out += ']';
    }
    out += "\n  ]}";
  } else {
    out += "[\n    [";
    for (std::size_t cell = 0; cell < n * n; ++cell) {
      if (cell > 0) out += cell % n == 0 ? "],\n    [" : ", ";
      append_fuzzy(out, matrix.at(cell));
    }
    out += "]\n  ]";
  }
}

}  // namespace

OrderedJson parameters_json(const Parameters& parameters) {
  OrderedJson object = OrderedJson::object();
  for (const Key<Parameters>& key : parameter_keys()) {
    const KeyValue value = key.get(parameters);
    if (!value) {
      if (!key.has_default(parameters))
        object[key.name] = nullptr;  // This lifts a limit that holds by default.
    } else if (key.type() == KeyType::word) {
      object[key.name] = key.text(parameters);
    } else if (key.type() == KeyType::count) {
      object[key.name] = static_cast<int>(value->mode);
    } else {
      object[key.name] = value->mode;
    }
  }
  return object;
}

OrderedJson units_json(const Units& units) {
  OrderedJson object = OrderedJson::object();
  for (const auto& key : kUnitKeys) {
    if (!(units.*key.field).empty()) object[key.name] = units.*key.field;
  }
  return object;
}

std::string instance_json(const Instance& instance) {
  std::string out =
      fmt::format("{{\n  \"format\": \"hubfront-instance\",\n  \"version\": {},\n", kInstanceVersion);
  if (!instance.name.empty()) out += fmt::format("  \"name\": {},\n", json_string(instance.name));
  if (!instance.description.empty())
    out += fmt::format("  \"description\": {},\n", json_string(instance.description));
  if (instance.hubs > 0) out += fmt::format("  \"hubs\": {},\n", instance.hubs);
  if (instance.max_hubs) out += fmt::format("  \"max_hubs\": {},\n", *instance.max_hubs);
  if (instance.units != Units()) {
    out +=
        fmt::format("  \"units\": {},\n",
                    units_json(instance.units).dump(-1, ' ', false, OrderedJson::error_handler_t::replace));
  }
  out += fmt::format("  \"parameters\": {},\n", parameters_json(instance.parameters).dump());
  for (const auto& key : kFleetKeys) {
    if (!(instance.*key.field).empty())
      out += fmt::format("  \"{}\": {},\n", key.name, fleet_json(instance.*key.field));
  }
  out += "  \"nodes\": [";
  const std::size_t n = instance.nodes.size();
  for (std::size_t i = 0; i < n; ++i) out += (i == 0 ? "\n    " : ",\n    ") + node_json(instance.nodes[i]);
  out += "\n  ]";
  if (const DistanceRule& rule = instance.distance_rule; rule != DistanceRule()) {
    out += fmt::format(",\n  \"distance\": {{\"factor\": {}, \"round\": \"{}\"}}", rule.factor,
                       to_string(rule.round));
  }
  for (const auto& key : all_matrix_keys()) {
    if (!is_given(instance.*key.field)) continue;
    out += fmt::format(",\n  \"{}\": ", key.name);
    append_matrix(out, instance.*key.field, n);
  }
  return out + "\n}\n";
}

}  // namespace hubfront
