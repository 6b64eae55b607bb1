#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/instance_json.hpp"
#include "model/units.hpp"

namespace hubfront {
namespace {

/// Values that are the default are left out.
std::string node_json(const Node& node) {
  std::vector<std::string> members;
  const auto add = [&](const char* key, const auto& value) {
    members.push_back(fmt::format("\"{}\": {}", key, value));
  };
  if (!node.name.empty()) add("name", json_string(node.name));
  for (const Key<Node>& key : node_keys()) {
    if (!key.has_default(node)) add(key.name, key.text(node));
  }
  if (node.queue) {
    add("servers", node.queue->servers);
    add("service_rate", node.queue->service_rate);
    add("queue_capacity", node.queue->capacity);
  }
  return fmt::format("{{{}}}", fmt::join(members, ", "));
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
  out += fmt::format("  \"parameters\": {},\n  \"nodes\": [", parameters_json(instance.parameters).dump());
  const std::size_t n = instance.nodes.size();
  for (std::size_t i = 0; i < n; ++i) out += (i == 0 ? "\n    " : ",\n    ") + node_json(instance.nodes[i]);
  out += "\n  ]";
  for (const auto& key : kMatrixKeys) {
    const Matrix& matrix = instance.*key.field;
    if (matrix.mode.empty()) continue;
    out += fmt::format(",\n  \"{}\": [\n    [", key.name);
    for (std::size_t cell = 0; cell < n * n; ++cell) {
      if (cell > 0) out += cell % n == 0 ? "],\n    [" : ", ";
      append_fuzzy(out, matrix.at(cell));
    }
    out += "]\n  ]";
  }
  return out + "\n}\n";
}

}  // namespace hubfront
