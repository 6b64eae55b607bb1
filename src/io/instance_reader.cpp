#include <fmt/format.h>
#include <fmt/ranges.h>
#include <type_traits>

#include "hubfront/error.hpp"
#include "io/instance_json.hpp"
#include "io/matrix_json.hpp"
#include "io/migration.hpp"
#include "model/keys.hpp"
#include "model/units.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Sets a key from its JSON value, or records why that cannot be done. Null lifts a limit. For any other
/// number it is an error, because a user may have meant "none" and must not get the default.
template <class Owner>
void read_key(const Key<Owner>& key, const Json& value, const std::string& place, Owner& owner,
              InputErrors& errors) {
  const KeyType type = key.type();
  if (value.is_null() && key.may_be_null()) return key.set(owner, {});
  if (value.is_null() && type != KeyType::number) return;
  if (type == KeyType::number) {
    if (const auto number = read_number(value, place, errors)) key.set(owner, *number);
  } else if (type == KeyType::count) {
    if (const auto count = read_whole(value, place, errors)) key.set(owner, *count);
  } else if (type == KeyType::fuzzy) {
    if (const std::optional<Fuzzy> fuzzy = read_fuzzy(value, place, errors)) key.set(owner, fuzzy);
  } else if (type == KeyType::flag) {
    if (value.is_boolean()) return key.set(owner, value.get<bool>() ? 1 : 0);
    errors.add(place, "must be true or false, not " + describe(value));
  } else if (type == KeyType::word) {
    try {
      if (const auto word = read_string(value, place, errors)) key.set_from_text(owner, *word);
    } catch (const InputError& error) {
      errors.add(place, error.what());
    }
  }
}

template <class Owner>
void read_keys(const Json& object, const std::vector<Key<Owner>>& table, const std::string& place,
               Owner& owner, InputErrors& errors) {
  for (const Key<Owner>& key : table) {
    if (object.contains(key.name)) read_key(key, object[key.name], place + "." + key.name, owner, errors);
  }
}

std::optional<Queue> read_queue(const Json& object, const std::string& place, InputErrors& errors) {
  std::vector<std::string> missing;
  for (const char* key : {"servers", "service_rate", "queue_capacity"}) {
    if (member(object, key) == nullptr) missing.emplace_back(key);
  }
  if (missing.size() == 3) return std::nullopt;
  if (!missing.empty()) {
    errors.add(place, fmt::format("lacks {}; a queue needs servers, service_rate and queue_capacity",
                                  fmt::join(missing, " and ")));
    return std::nullopt;
  }
  const auto servers = read_whole(object["servers"], place + ".servers", errors);
  const auto rate = read_number(object["service_rate"], place + ".service_rate", errors);
  const auto capacity = read_whole(object["queue_capacity"], place + ".queue_capacity", errors);
  if (!servers || !rate || !capacity) return std::nullopt;
  return Queue{*servers, *rate, *capacity};
}

/// Reads a list of types of vehicle or of sizes.
template <class Item>
std::vector<Item> read_list(const Json& list, const std::string& key, const char* noun,
                            const std::vector<Key<Item>>& table, InputErrors& errors) {
  std::vector<Item> items;
  if (!expect_array(list, key, errors)) return items;
  if (list.empty()) errors.add(key, fmt::format("lists no {}; give one, or leave the key out", noun));
  for (const Json& object : list) {
    const std::string place = fmt::format("{}[{}]", key, items.size());
    Item& item = items.emplace_back();
    if (!expect_object(object, place, errors)) continue;
    check_keys(object, key_names({}, table), place, errors);
    if (const Json* name = member(object, "name"))
      item.name = read_string(*name, place + ".name", errors).value_or("");
    read_keys(object, table, place, item, errors);
    if constexpr (std::is_same_v<Item, HubSize>) item.queue = read_queue(object, place, errors);
  }
  return items;
}

Units read_units(const Json& object, InputErrors& errors) {
  Units units;
  if (!expect_object(object, "units", errors)) return units;
  check_keys(object, key_names({}, kUnitKeys), "units", errors);
  for (const auto& key : kUnitKeys) {
    if (const Json* unit = member(object, key.name))
      units.*key.field = read_string(*unit, std::string("units.") + key.name, errors).value_or("");
  }
  return units;
}

void read_top_level(const Json& document, Instance& instance, InputErrors& errors) {
  check_keys(document,
             key_names({"format", "version", "name", "description", "hubs", "max_hubs", "parameters", "units",
                        "nodes", "hub_sizes", "$schema"},
                       all_matrix_keys(), kFleetKeys),
             "", errors);
  if (const Json* name = member(document, "name"))
    instance.name = read_string(*name, "name", errors).value_or("");
  if (const Json* text = member(document, "description"))
    instance.description = read_string(*text, "description", errors).value_or("");
  if (const Json* parameters = member(document, "parameters"))
    instance.parameters = read_parameters(*parameters, "parameters", errors);
  if (const Json* units = member(document, "units")) instance.units = read_units(*units, errors);
  read_lists_and_rates(document, instance, errors);
  if (const Json* hubs = member(document, "hubs")) {
    const std::optional<int> count = read_whole(*hubs, "hubs", errors);
    if (count == 0) errors.add("hubs", "0 is below the least allowed, 1");
    instance.hubs = count.value_or(0);
  }
  if (const Json* most = member(document, "max_hubs"))
    instance.max_hubs = read_whole(*most, "max_hubs", errors);
  if (const Json* nodes = member(document, "nodes")) {
    expect_array(*nodes, "nodes", errors);
  } else {
    errors.add("nodes", "is missing; it lists one object for each node");
  }
}

}  // namespace

Parameters read_parameters(const Json& object, const std::string& place, InputErrors& errors) {
  Parameters parameters;
  if (!expect_object(object, place, errors)) return parameters;
  check_keys(object, parameter_names(), place, errors);
  read_keys(object, parameter_keys(), place, parameters, errors);
  return parameters;
}

Node read_node(const Json& object, const std::string& place, InputErrors& errors) {
  Node node;
  if (!expect_object(object, place, errors)) return node;
  static const std::vector<std::string> known = node_key_names();
  check_keys(object, known, place, errors);
  if (const Json* name = member(object, "name"))
    node.name = read_string(*name, place + ".name", errors).value_or("");
  read_keys(object, node_keys(), place, node, errors);
  node.queue = read_queue(object, place, errors);
  const Json* hubs = member(object, "served_by");
  if (hubs == nullptr || !expect_array(*hubs, place + ".served_by", errors)) return node;
  std::vector<int>& served_by = node.served_by.emplace();
  for (const Json& hub : *hubs)
    served_by.push_back(
        read_whole(hub, fmt::format("{}.served_by[{}]", place, served_by.size()), errors).value_or(0));
  return node;
}

void read_lists_and_rates(const Json& document, Instance& instance, InputErrors& errors) {
  for (const auto& key : kFleetKeys) {
    if (const Json* types = member(document, key.name))
      instance.*key.field = read_list(*types, key.name, "type of vehicle", vehicle_keys(), errors);
  }
  if (const Json* sizes = member(document, "hub_sizes"))
    instance.hub_sizes = read_list(*sizes, "hub_sizes", "size", hub_size_keys(), errors);
  read_short_forms(document, instance, errors);
}

Instance parse_instance_json(std::string_view text, const std::string& source, InputErrors& errors) {
  Instance instance;
  const auto keys = all_matrix_keys();
  std::vector<ParsedRows> matrices(keys.size());
  const auto rows_of = [&](const std::string& key) {
    const auto matrix = std::ranges::find_if(keys, [&](const auto& known) { return key == known.name; });
    return matrix == keys.end() ? nullptr : &matrices[matrix - keys.begin()];
  };
  const auto take_plain = [&](const std::string& key, std::size_t index, std::string_view rest) {
    return rows_of(key) != nullptr && index < kMaxMatrixNodes ? rows_of(key)->add_plain(rest) : std::nullopt;
  };
  const auto take = [&](const std::string& key, std::size_t index, const Json& element) {
    if (key == "flow.pairs") {
      instance.flow.pairs.push_back(read_pair(element, index, errors));
      return true;
    }
    if (rows_of(key) == nullptr && key != "nodes") return key == "designs";
    if (key == "nodes" && index >= kMaxNodes)
      throw InputError(fmt::format("{}: nodes: more than the limit of {} nodes", source, kMaxNodes));
    if (key != "nodes" &&
        (index >= kMaxMatrixNodes || (element.is_array() && element.size() > kMaxMatrixNodes))) {
      throw InputError(
          fmt::format("{}: {}: more than the limit of {} nodes for a matrix that is written out; with rates "
                      "on the distance and flows as pairs, there may be {}",
                      source, key, kMaxMatrixNodes, kMaxNodes));
    }
    if (key == "nodes") {
      instance.nodes.push_back(read_node(element, fmt::format("nodes[{}]", index), errors));
    } else {
      rows_of(key)->add(key, index, element, errors);
    }
    return true;
  };
  Json document = parse_json(text, source, take, take_plain);
  check_format(document, source, "hubfront-instance", kInstanceVersion, true);
  if (is_version_1(document)) migrate_instance_parameters(document["parameters"]);
  read_top_level(document, instance, errors);
  for (std::size_t m = 0; m < keys.size() && !instance.nodes.empty(); ++m) {
    const char* key = keys[m].name;
    const Json* rows = member(document, key);
    if (rows != nullptr && !rows->is_object() && expect_array(*rows, key, errors))
      instance.*keys[m].field = matrices[m].finish(key, instance.nodes.size(), errors);
  }
  return instance;
}

}  // namespace hubfront
