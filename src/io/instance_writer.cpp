#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/instance_json.hpp"
#include "model/cells.hpp"
#include "model/units.hpp"

namespace hubfront {
namespace {

/// A node, a type of vehicle or a size, on one line. Values that are the default are left out.
template <class Owner>
std::string object_json(const Owner& owner, const std::vector<Key<Owner>>& keys) {
  std::vector<std::string> members;
  if (!owner.name.empty()) members.push_back("\"name\": " + json_string(owner.name));
  for (const Key<Owner>& key : keys) {
    if (!key.has_default(owner)) members.push_back(fmt::format("\"{}\": {}", key.name, key.text(owner)));
  }
  if constexpr (requires { owner.served_by; }) {
    if (owner.served_by)
      members.push_back(fmt::format(R"("served_by": [{}])", fmt::join(*owner.served_by, ", ")));
  }
  if constexpr (requires { owner.queue; }) {
    if (const std::optional<Queue>& queue = owner.queue) {
      members.push_back(fmt::format(R"("servers": {}, "service_rate": {}, "queue_capacity": {})",
                                    queue->servers, queue->service_rate, queue->capacity));
    }
  }
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

template <class Owner>
std::string list_json(const char* key, const std::vector<Owner>& items, const std::vector<Key<Owner>>& keys) {
  std::vector<std::string> lines;
  for (const Owner& item : items) lines.push_back(object_json(item, keys));
  return fmt::format("  \"{}\": [\n    {}\n  ]", key, fmt::join(lines, ",\n    "));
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
      out += list_json(key.name, instance.*key.field, vehicle_keys()) + ",\n";
  }
  if (!instance.hub_sizes.empty()) out += list_json("hub_sizes", instance.hub_sizes, hub_size_keys()) + ",\n";
  out += list_json("nodes", instance.nodes, node_keys());
  if (const DistanceRule& rule = instance.distance_rule; rule != DistanceRule()) {
    out += fmt::format(",\n  \"distance\": {{\"factor\": {}, \"round\": \"{}\"}}", rule.factor,
                       to_string(rule.round));
  }
  for (const auto& key : all_matrix_keys()) {
    if (!is_given(instance.*key.field)) continue;
    out += fmt::format(",\n  \"{}\": ", key.name);
    append_matrix(out, instance.*key.field, instance.nodes.size());
  }
  return out + "\n}\n";
}

}  // namespace hubfront
