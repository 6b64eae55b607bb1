#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/keys.hpp"
#include "model/limits.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

std::optional<std::string> fault(double value, double least, double most) {
  return range_fault(value, least, most);
}

std::optional<std::string> fault(const std::optional<double>& value, double least, double most) {
  return value ? range_fault(*value, least, most) : std::nullopt;
}

std::optional<std::string> fault(const Fuzzy& value, double least, double most) {
  if (least <= value.low && value.low <= value.mode && value.mode <= value.high && value.high <= most) {
    return std::nullopt;
  }
  for (const double part : {value.low, value.mode, value.high}) {
    if (auto cause = range_fault(part, least, most)) return cause;
  }
  return fmt::format("[{}, {}, {}] is not in the order low <= mode <= high", value.low, value.mode,
                     value.high);
}

template <class Owner, class Table>
void check_keys(const Owner& owner, const Table& table, const std::string& place, Problems& problems) {
  for (const auto& key : table) {
    if (const auto cause = fault(owner.*key.field, key.least, key.most)) {
      problems.add(place + "." + key.name, *cause);
    }
  }
}

void check_queue(const Queue& queue, const std::string& place, Problems& problems) {
  if (const auto cause = fault(queue.servers, 1, kMaxServers)) problems.add(place + ".servers", *cause);
  if (const auto cause = fault(queue.service_rate, kMinServiceRate, kMaxValue)) {
    problems.add(place + ".service_rate",
                 queue.service_rate <= 0 ? fmt::format("{} is not above 0", queue.service_rate) : *cause);
  }
  if (queue.capacity < queue.servers) {
    problems.add(place + ".queue_capacity",
                 fmt::format("{} is below servers ({}); the capacity counts those in service", queue.capacity,
                             queue.servers));
  } else if (const auto cause = fault(queue.capacity, 1, kMaxQueueCapacity)) {
    problems.add(place + ".queue_capacity", *cause);
  }
}

void check_nodes(const std::vector<Node>& nodes, Problems& problems) {
  std::map<std::string, std::size_t> named;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    const std::string place = fmt::format("nodes[{}]", i);
    check_node(node, place, problems);
    if (node.name.empty()) continue;
    if (const auto [first, fresh] = named.emplace(node.name, i); !fresh) {
      problems.add(place + ".name",
                   fmt::format("{} is also the name of nodes[{}]", in_quotes(node.name), first->second));
    }
  }
}

void check_matrix(const Matrix& matrix, const std::string& key, std::size_t n, Problems& problems) {
  if (matrix.mode.empty()) {
    const bool required = key == "flow" || key == "unit_cost";
    if (required && !problems.mentions(key)) problems.add(key, "this matrix is required");
    return;
  }
  const bool crisp = matrix.low.empty() && matrix.high.empty();
  if (matrix.mode.size() != n * n ||
      (!crisp && (matrix.low.size() != n * n || matrix.high.size() != n * n))) {
    problems.add(key, fmt::format("needs {0} rows of {0} cells, one for each node", n));
    return;
  }
  for (std::size_t cell = 0; cell < n * n; ++cell) {
    if (const auto cause = value_fault(matrix.at(cell))) {
      problems.add(fmt::format("{}[{}][{}]", key, cell / n, cell % n), *cause);
    }
  }
}

void check_hub_count(const Instance& instance, Problems& problems) {
  if (problems.mentions("hubs")) return;
  const auto candidates = std::count_if(instance.nodes.begin(), instance.nodes.end(),
                                        [](const Node& node) { return node.candidate; });
  if (const auto cause = fault(instance.hubs, 1, kMaxHubs)) {
    problems.add("hubs", *cause);
  } else if (instance.hubs > candidates) {
    problems.add("hubs", fmt::format("{} hubs are asked for, but only {} of the {} nodes are candidates",
                                     instance.hubs, candidates, instance.nodes.size()));
  }
}

}  // namespace

std::optional<std::string> value_fault(const Fuzzy& value) { return fault(value, 0, kMaxValue); }

void check_node(const Node& node, const std::string& place, Problems& problems) {
  check_keys(node, kCoordinateKeys, place, problems);
  check_keys(node, kFuzzyNodeKeys, place, problems);
  check_keys(node, kRateKeys, place, problems);
  if (node.lat.has_value() != node.lon.has_value()) problems.add(place, "lat and lon go together");
  if (node.x.has_value() != node.y.has_value()) problems.add(place, "x and y go together");
  if (node.queue) check_queue(*node.queue, place, problems);
}

void check_instance(const Instance& instance, Problems& problems) {
  check_keys(instance.parameters, kNumberParameters, "parameters", problems);
  check_keys(instance.parameters, kLimitParameters, "parameters", problems);
  const std::size_t n = instance.nodes.size();
  if (n < kMinNodes || n > kMaxNodes) {
    if (problems.mentions("nodes")) return;
    problems.add("nodes", fmt::format("{} given; hubfront takes {} to {} nodes", n, kMinNodes, kMaxNodes));
    return;
  }
  check_hub_count(instance, problems);
  check_nodes(instance.nodes, problems);
  for (const auto& key : kMatrixKeys) check_matrix(instance.*key.field, key.name, n, problems);
}

void check_design(const Instance& instance, const Design& design, const std::string& place,
                  Problems& problems) {
  const int n = static_cast<int>(instance.nodes.size());
  if (static_cast<int>(design.hubs.size()) != instance.hubs) {
    problems.add(place + ".hubs", fmt::format("has {} hubs, but the instance asks for {} (see --hubs)",
                                              design.hubs.size(), instance.hubs));
  }
  std::vector<bool> served(n);
  const auto serve = [&](int node, const auto& where) {
    if (node < 0 || node >= n) {
      problems.add(where(), fmt::format("there is no node {}; the instance has nodes 0 to {}", node, n - 1));
    } else if (served[node]) {
      problems.add(where(),
                   fmt::format("{} (index {}) is in the design twice", node_label(instance, node), node));
    } else {
      served[node] = true;
    }
  };
  for (std::size_t k = 0; k < design.hubs.size(); ++k) {
    const Hub& hub = design.hubs[k];
    serve(hub.node, [&] { return fmt::format("{}.hubs[{}].node", place, k); });
    for (std::size_t i = 0; i < hub.direct.size(); ++i) {
      serve(hub.direct[i], [&] { return fmt::format("{}.hubs[{}].direct[{}]", place, k, i); });
    }
    for (std::size_t t = 0; t < hub.tours.size(); ++t) {
      const auto tour = [&] { return fmt::format("{}.hubs[{}].tours[{}]", place, k, t); };
      if (hub.tours[t].size() < 2) {
        problems.add(tour(), "a tour needs two or more stops; list a single one under \"direct\"");
      }
      for (std::size_t i = 0; i < hub.tours[t].size(); ++i) {
        serve(hub.tours[t][i], [&] { return fmt::format("{}[{}]", tour(), i); });
      }
    }
  }
  const auto missing = std::count(served.begin(), served.end(), false);
  if (missing == 0) return;
  const auto first = static_cast<int>(std::find(served.begin(), served.end(), false) - served.begin());
  problems.add(place + ".hubs",
               fmt::format("no hub serves {} (index {}){}", node_label(instance, first), first,
                           missing > 1 ? fmt::format(" and {} more", missing - 1) : ""));
}

void require_valid(const Instance& instance) {
  Problems problems;
  check_instance(instance, problems);
  problems.throw_if_any("");
}

}  // namespace hubfront
