#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "model/flags.hpp"
#include "model/keys.hpp"
#include "model/limits.hpp"
#include "model/rules.hpp"
#include "model/units.hpp"
#include "model/validate_matrices.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::optional<std::string> fault(double value, double least, double most) {
  return range_fault(value, least, most);
}

template <class Number>
std::optional<std::string> fault(const std::optional<Number>& value, double least, double most) {
  return value ? range_fault(*value, least, most) : std::nullopt;
}

bool is_within(const Fuzzy& value, double least, double most) {
  return least <= value.low && value.low <= value.mode && value.mode <= value.high && value.high <= most;
}

std::optional<std::string> fault(const Fuzzy& value, double least, double most) {
  if (is_within(value, least, most)) return std::nullopt;
  for (const double part : {value.low, value.mode, value.high}) {
    if (auto cause = range_fault(part, least, most)) return cause;
  }
  return fmt::format("[{}, {}, {}] is not in the order low <= mode <= high", value.low, value.mode,
                     value.high);
}

template <class Owner>
void check_ranges(const Owner& owner, const std::vector<Key<Owner>>& table, const std::string& place,
                  InputErrors& errors) {
  for (const Key<Owner>& key : table) {
    const KeyValue value = key.get(owner);
    const double most = key.type() == KeyType::word ? static_cast<double>(key.words.size() - 1) : key.most;
    if (const auto cause = value ? fault(*value, key.least, most) : std::nullopt)
      errors.add(place + "." + key.name, *cause);
  }
}

void check_queue(const Queue& queue, const std::string& place, InputErrors& errors) {
  if (const auto cause = fault(queue.servers, 1, kMaxServers)) errors.add(place + ".servers", *cause);
  if (const auto cause = fault(queue.service_rate, kMinServiceRate, kMaxValue)) {
    errors.add(place + ".service_rate",
               queue.service_rate <= 0 ? fmt::format("{} is not above 0", queue.service_rate) : *cause);
  }
  if (queue.capacity < queue.servers) {
    errors.add(place + ".queue_capacity",
               fmt::format("{} is below servers ({}); the capacity counts those in service", queue.capacity,
                           queue.servers));
  } else if (const auto cause = fault(queue.capacity, 1, kMaxQueueCapacity)) {
    errors.add(place + ".queue_capacity", *cause);
  }
}

void check_served_by(const std::vector<int>& hubs, int nodes, const std::string& place, InputErrors& errors) {
  for (std::size_t k = 0; k < hubs.size(); ++k) {
    if (hubs[k] >= 0 && hubs[k] < nodes) continue;
    errors.add(fmt::format("{}.served_by[{}]", place, k),
               fmt::format("there is no node {}; the instance has nodes 0 to {}", hubs[k], nodes - 1));
  }
}

void check_nodes(const std::vector<Node>& nodes, InputErrors& errors) {
  std::map<std::string, std::size_t> named;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    const std::string place = fmt::format("nodes[{}]", i);
    check_node(node, place, errors);
    if (node.served_by) check_served_by(*node.served_by, static_cast<int>(nodes.size()), place, errors);
    if (node.name.empty()) continue;
    if (const auto [first, fresh] = named.emplace(node.name, i); !fresh) {
      errors.add(place + ".name",
                 fmt::format("{} is also the name of nodes[{}]", in_quotes(node.name), first->second));
    }
  }
}

void check_hub_count(const Instance& instance, InputErrors& errors) {
  if (errors.mentions("hubs")) return;
  const auto candidates = std::count_if(instance.nodes.begin(), instance.nodes.end(),
                                        [](const Node& node) { return node.candidate; });
  if (const auto cause = fault(instance.hubs, 1, kMaxHubs)) {
    errors.add("hubs", *cause);
  } else if (instance.hubs > candidates) {
    errors.add("hubs", fmt::format("the instance asks for {}, but has only {} among its {} nodes",
                                   counted(instance.hubs, "hub"), counted(candidates, "candidate"),
                                   instance.nodes.size()));
  }
  if (const auto cause = fault(instance.max_hubs, 1, kMaxHubs)) {
    errors.add("max_hubs", *cause);
  } else if (most_hubs(instance) < instance.hubs) {
    errors.add("max_hubs", fmt::format("{} is below hubs ({}), which is the least number of hubs",
                                       most_hubs(instance), instance.hubs));
  }
}

void check_parameters(const Parameters& parameters, InputErrors& errors) {
  check_ranges(parameters, parameter_keys(), "parameters", errors);
  if (parameters.min_on_time && !parameters.deadline)
    errors.add("parameters.min_on_time",
               "there is no deadline to be on time for; set the parameter deadline too");
  const double capacity = parameters.vehicle_capacity.value_or(0);
  const bool counts_vehicles =
      direct_links_of(parameters) == DirectLinks::vehicles || hub_links_of(parameters) == HubLinks::vehicles;
  if (counts_vehicles && capacity > 0 && capacity < kMinVehicleCapacity) {
    errors.add("parameters.vehicle_capacity",
               fmt::format("{} is below the least allowed where vehicles are counted, {}", capacity,
                           kMinVehicleCapacity));
  }
}

/// Checks a list of types of vehicle or of sizes, whose names must differ.
template <class Item, class CheckItem>
void check_list(const std::vector<Item>& items, const char* key, const char* noun, std::size_t most,
                const CheckItem& check_item, InputErrors& errors) {
  if (items.size() > most)
    return errors.add(key,
                      fmt::format("{} are more than the limit of {}", counted(items.size(), noun), most));
  for (std::size_t t = 0; t < items.size(); ++t) {
    const std::string place = fmt::format("{}[{}]", key, t);
    check_item(items[t], place, errors);
    const auto first = std::ranges::find(items, items[t].name, &Item::name);
    if (!items[t].name.empty() && &*first != &items[t])
      errors.add(place + ".name", fmt::format("{} is also the name of {}[{}]", in_quotes(items[t].name), key,
                                              first - items.begin()));
  }
}

void check_fleets(const Instance& instance, InputErrors& errors) {
  for (const auto& key : kFleetKeys)
    check_list(instance.*key.field, key.name, "type", kMaxVehicleTypes, check_vehicle_type, errors);
  const Parameters& parameters = instance.parameters;
  if (instance.fleet.empty() || (!parameters.vehicle_capacity && parameters.vehicle_cost == 0)) return;
  errors.add(
      parameters.vehicle_capacity ? "parameters.vehicle_capacity" : "parameters.vehicle_cost",
      "the instance has a fleet, whose types have their own capacities and costs; give only one of the two");
}

void check_units(const Units& units, InputErrors& errors) {
  for (const auto& key : kUnitKeys) {
    if ((units.*key.field).size() <= kLongestUnit) continue;
    errors.add(std::string("units.") + key.name, fmt::format("{} is longer than the limit of {} bytes",
                                                             in_quotes(units.*key.field), kLongestUnit));
  }
}

/// Why a hub cannot have the size with this index, or nothing.
std::optional<std::string> size_fault(const Instance& instance, int size) {
  if (size >= 0 && size < std::ssize(instance.hub_sizes)) return std::nullopt;
  if (instance.hub_sizes.empty()) return "the hub has a size, but the instance has no hub_sizes";
  return fmt::format("there is no size {}; the instance has sizes 0 to {}", size,
                     instance.hub_sizes.size() - 1);
}

void check_site_count(const Instance& instance, InputErrors& errors) {
  const std::size_t n = instance.nodes.size();
  const std::size_t sites = std::ranges::count_if(instance.nodes, &Node::site_only);
  if (n - sites < kMinNodes) {
    errors.add("nodes", fmt::format("{} of the {} are site_only; at least {} must be ordinary nodes", sites,
                                    n, kMinNodes));
  }
}

}  // namespace

std::optional<std::string> value_fault(const Fuzzy& value) { return fault(value, 0, kMaxValue); }

void check_node(const Node& node, const std::string& place, InputErrors& errors) {
  check_ranges(node, node_keys(), place, errors);
  if (node.lat.has_value() != node.lon.has_value()) errors.add(place, "lat and lon go together");
  if (node.x.has_value() != node.y.has_value()) errors.add(place, "x and y go together");
  if (node.site_only && (node.collect.high > 0 || node.deliver.high > 0))
    errors.add(place + ".site_only", "a site has no flow of its own, so it cannot have collect or deliver");
  if (node.site_only && node.served_by)
    errors.add(place + ".served_by", "a site is a hub or is left out, so no hub serves it");
  if (node.queue) check_queue(*node.queue, place, errors);
}

void check_vehicle_type(const VehicleType& type, const std::string& place, InputErrors& errors) {
  if (type.capacity == 0) return errors.add(place + ".capacity", "each type needs a capacity above 0");
  check_ranges(type, vehicle_keys(), place, errors);
}

void check_hub_size(const HubSize& size, const std::string& place, InputErrors& errors) {
  check_ranges(size, hub_size_keys(), place, errors);
  if (size.queue) check_queue(*size.queue, place, errors);
}

void check_instance(const Instance& instance, InputErrors& errors) {
  check_parameters(instance.parameters, errors);
  check_fleets(instance, errors);
  check_list(instance.hub_sizes, "hub_sizes", "size", kMaxHubSizes, check_hub_size, errors);
  check_units(instance.units, errors);
  const std::size_t n = instance.nodes.size();
  if (n < kMinNodes || n > kMaxNodes) {
    if (errors.mentions("nodes")) return;
    errors.add("nodes", fmt::format("{} given; hubfront takes {} to {} nodes", n, kMinNodes, kMaxNodes));
    return;
  }
  check_hub_count(instance, errors);
  check_nodes(instance.nodes, errors);
  check_matrices(instance, errors);
  check_site_count(instance, errors);
}

std::optional<std::string> hub_count_fault(const Instance& instance, std::size_t hubs) {
  if (std::cmp_greater_equal(hubs, instance.hubs) && std::cmp_less_equal(hubs, most_hubs(instance)))
    return std::nullopt;
  return fmt::format("has {}, but the instance asks for {}", counted(hubs, "hub"), hub_range_text(instance));
}

void check_design(const Instance& instance, const Design& design, const std::string& place,
                  InputErrors& errors, HubCount count) {
  const int n = static_cast<int>(instance.nodes.size());
  const bool any_count = count == HubCount::any && !design.hubs.empty() && design.hubs.size() <= kMaxHubs;
  if (const auto cause = hub_count_fault(instance, design.hubs.size()); cause && !any_count)
    errors.add(place + ".hubs", *cause + fmt::format(" (see {})", flags::kHubs));
  std::vector<bool> served(n);
  const auto serve = [&](int node, const auto& where) {
    if (node < 0 || node >= n) {
      errors.add(where(), fmt::format("there is no node {}; the instance has nodes 0 to {}", node, n - 1));
    } else if (served[node]) {
      errors.add(where(),
                 fmt::format("{} (index {}) is in the design twice", node_label(instance, node), node),
                 "a node is served twice");
    } else {
      served[node] = true;
    }
  };
  const auto visit = [&](int node, const auto& where) {
    serve(node, where);
    if (node < 0 || node >= n || !instance.nodes[node].site_only) return;
    errors.add(where(),
               fmt::format("{} (index {}) is site_only, so a design has it as a hub or leaves it out",
                           node_label(instance, node), node),
               "a site is served");
  };
  for (std::size_t k = 0; k < design.hubs.size(); ++k) {
    const Hub& hub = design.hubs[k];
    serve(hub.node, [&] { return fmt::format("{}.hubs[{}].node", place, k); });
    if (const auto cause = hub.size ? size_fault(instance, *hub.size) : std::nullopt)
      errors.add(fmt::format("{}.hubs[{}].size", place, k), *cause);
    for (std::size_t i = 0; i < hub.direct.size(); ++i) {
      visit(hub.direct[i], [&] { return fmt::format("{}.hubs[{}].direct[{}]", place, k, i); });
    }
    for (std::size_t t = 0; t < hub.tours.size(); ++t) {
      const auto tour = [&] { return fmt::format("{}.hubs[{}].tours[{}]", place, k, t); };
      if (hub.tours[t].size() < 2) {
        errors.add(tour(), "a tour needs two or more stops; list a single one under \"direct\"");
      }
      for (std::size_t i = 0; i < hub.tours[t].size(); ++i) {
        visit(hub.tours[t][i], [&] { return fmt::format("{}[{}]", tour(), i); });
      }
    }
  }
  for (int node = 0; node < n; ++node) served[node] = served[node] || instance.nodes[node].site_only;
  const auto missing = std::count(served.begin(), served.end(), false);
  if (missing == 0) return;
  const auto first = static_cast<int>(std::find(served.begin(), served.end(), false) - served.begin());
  errors.add(place + ".hubs",
             fmt::format("no hub serves {} (index {}){}", node_label(instance, first), first,
                         missing > 1 ? fmt::format(" and {} more", missing - 1) : ""),
             "a node is not served");
}

std::optional<std::string> row_fault(const Instance& instance, std::span<const Gene> genes) {
  std::vector<char> seen(genes.size());
  const std::size_t used = used_genes(genes).size();
  int hubs = 0;
  bool after_hub = false;
  for (std::size_t q = 0; q < used; ++q) {
    const auto node = static_cast<std::size_t>(genes[q] & kNodeMask);
    const int flags = genes[q] & (kHubFlag | kStartFlag);
    const int size = genes[q] >> kSizeShift;
    const auto at = [&](const std::string& cause) { return fmt::format("gene {}: {}", q, cause); };
    if (genes[q] == kUnusedGene) return at("unused genes stand at the end of a row");
    if (size < 0 || (size > 0 && (flags & kHubFlag) == 0))
      return at("only HUB or START may be added to a node, and a size only to a hub");
    if (const auto cause = size > 0 ? size_fault(instance, size - 1) : std::nullopt) return at(*cause);
    if (node >= genes.size()) return at(fmt::format("there is no node {}", node));
    if (std::exchange(seen[node], 1) != 0) return at(fmt::format("node {} is in the design twice", node));
    if (flags == (kHubFlag | kStartFlag)) return at("a hub cannot start a route");
    if (q == 0 && flags != kHubFlag) return at("a design starts with a hub");
    if (after_hub && flags == 0) return at("the stop after a hub must start a route");
    after_hub = flags == kHubFlag;
    if (!after_hub && instance.nodes[node].site_only)
      return at(fmt::format("node {} is site_only, so a design has it as a hub or leaves it out", node));
    hubs += after_hub ? 1 : 0;
  }
  for (std::size_t node = 0; used < genes.size() && node < genes.size(); ++node) {
    if (seen[node] == 0 && !instance.nodes[node].site_only) return fmt::format("no hub serves node {}", node);
  }
  const std::optional<std::string> cause = hub_count_fault(instance, hubs);
  return cause ? std::optional("it " + *cause) : std::nullopt;
}

void require_valid(const Instance& instance) {
  InputErrors errors;
  check_instance(instance, errors);
  errors.throw_if_any("");
}

}  // namespace hubfront
