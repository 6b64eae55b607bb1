#include "report/overview.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "analysis/queue_loads.hpp"
#include "model/cells.hpp"
#include "model/flags.hpp"
#include "model/fuzzy_ends.hpp"
#include "model/hub_sizes.hpp"
#include "model/limits.hpp"
#include "model/rules.hpp"
#include "model/units.hpp"
#include "model/words.hpp"
#include "report/table.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kMostQueuesShown = 100;
constexpr std::ptrdiff_t kQueuesAtEachEnd = 10;

/// The things that one objective counts, and those that it leaves out with the reason.
class Inventory {
 public:
  void add(bool counts, const std::string& what, const std::string& otherwise = "") {
    if (counts) counted_.push_back(what);
    if (!counts && !otherwise.empty()) left_out_.push_back(otherwise);
  }

  void append_to(Table& table, const char* title) const {
    table.rows.push_back(
        {title, counted_.empty() ? "nothing" : fmt::format("{}", fmt::join(counted_, "; "))});
    for (const std::string& line : left_out_) table.rows.push_back({"", line});
  }
  void append_to(Listing& listing, const char* title) const {
    listing.rows.push_back({title,
                            counted_.empty() ? "nothing" : fmt::format("{}", fmt::join(counted_, "; ")),
                            fmt::format("{}", fmt::join(left_out_, "; "))});
  }

 private:
  std::vector<std::string> counted_;
  std::vector<std::string> left_out_;
};

template <class Test>
bool any_candidate(const Instance& instance, const Test& test) {
  for (int node = 0; node < std::ssize(instance.nodes); ++node) {
    if (instance.nodes[node].candidate && for_any_size(instance, node, test)) return true;
  }
  return false;
}

std::string names_of(const std::vector<VehicleType>& types) {
  std::vector<std::string> names;
  for (int type = 0; type < std::ssize(types); ++type) names.push_back(printable(vehicle_name(types, type)));
  return listed(names, "or");
}

void add_vehicles(const Instance& instance, const Problem& problem, Inventory& cost) {
  const Parameters& parameters = instance.parameters;
  const bool on_direct_links = direct_links_of(parameters) == DirectLinks::vehicles;
  if (instance.fleet.empty()) {
    cost.add(parameters.vehicle_cost > 0,
             with_unit(fmt::format("{}", parameters.vehicle_cost), instance.units.money) +
                 (on_direct_links ? " for each vehicle" : " for each tour"),
             problem.has_tours() ? "vehicles are free, as vehicle_cost is 0" : "");
  } else {
    cost.add(true, fmt::format("on each {}, the cheapest of {}", on_direct_links ? "route" : "tour",
                               names_of(instance.fleet)));
  }
  const std::string trucks = names_of(linehaul_of(instance));
  cost.add(
      has_trucks(problem.view()),
      fmt::format("whole {} between hubs{}", instance.linehaul.empty() ? "vehicles" : "trucks",
                  trucks.empty() ? "" : ", of " + trucks),
      hub_links_of(parameters) == HubLinks::free ? "links between hubs are free, as hub_links is free" : "");
}

Inventory cost_inventory(const Instance& instance, const Problem& problem, bool has_horizon) {
  const Parameters& parameters = instance.parameters;
  Inventory cost;
  if (problem.largest(&Arc::unit_cost) > 0) {
    cost.add(collection_of(parameters) > 0,
             fmt::format("collection at {} times the unit cost", collection_of(parameters)),
             "collection is free, as collection is 0");
    cost.add(
        distribution_of(parameters) > 0, fmt::format("delivery at {} times", distribution_of(parameters)),
        fmt::format("delivery is free, as distribution is 0 (the paper's model); {} distribution=1 prices it",
                    flags::kSet));
    cost.add(parameters.hub_discount > 0,
             fmt::format("flow between hubs at {} times", parameters.hub_discount),
             "flow between hubs is free, as hub_discount is 0");
    cost.add(problem.has_tours() && parameters.tour_discount != 1,
             fmt::format("on tours, {} of those rates", parameters.tour_discount));
  } else {
    cost.add(false, "", "carrying flow is free, as every unit_cost is 0");
  }
  cost.add(parameters.flow_scale != 1, fmt::format("every flow {} times", parameters.flow_scale));
  cost.add(problem.largest(&Arc::link_cost) > 0, "link costs", "links are free, as there is no link_cost");
  add_vehicles(instance, problem, cost);
  cost.add(any_candidate(instance, [](const Node& node) { return node.hub_cost.high > 0; }), "hub costs",
           "hubs are free, as no candidate has a hub_cost");
  cost.add(any_candidate(instance, [](const Node& node) { return node.handling_cost > 0; }),
           "handling at hubs");
  std::vector<std::string> sizes;
  for (int size = 0; size < problem.view().hub_sizes; ++size)
    sizes.push_back(printable(size_name(instance, size)));
  cost.add(!sizes.empty(), "for each hub, the size " + listed(sizes, "or"));
  cost.add(problem.has_assignment_costs(), "the assignment of each place to its hub");
  if (std::ranges::any_of(instance.nodes,
                          [](const Node& node) { return node.opening_cost + node.closing_cost > 0; }))
    cost.add(has_horizon, "opening and closing hubs, in the choice of designs but not in their costs",
             fmt::format("opening and closing hubs count only in the payback, unless there is a {}",
                         flags::kHorizon));
  else
    cost.add(false, "",
             "opening and closing hubs is free, as no place has an opening_cost or a closing_cost");
  return cost;
}

Inventory social_inventory(const Instance& instance) {
  const auto has_jobs = [](const Node& node) {
    return (node.fixed_jobs.high + node.variable_jobs.high) * node.unemployment_rate > 0;
  };
  const auto develops = [](const Node& node) {
    return node.economic_value.high * (1 - node.regional_development) > 0;
  };
  const bool jobs_given = any_candidate(
      instance, [](const Node& node) { return node.fixed_jobs.high + node.variable_jobs.high > 0; });
  Inventory social;
  social.add(instance.parameters.employment_weight > 0 && any_candidate(instance, has_jobs),
             "jobs, weighted by unemployment",
             jobs_given ? "jobs count for nothing, as unemployment_rate or employment_weight is 0" : "");
  social.add(instance.parameters.development_weight > 0 && any_candidate(instance, develops),
             "economic value, weighted by the lack of development");
  return social;
}

Inventory time_inventory(const Instance& instance, const Problem& problem) {
  const Parameters& parameters = instance.parameters;
  const bool along_tours = problem.has_tours() && parameters.tour_time == TourTime::along_tour;
  Inventory time;
  time.add(problem.largest(&Arc::time) > 0,
           along_tours ? "travel, along the tours" : "travel, as if each place had a direct link",
           "travel takes no time, as there is no travel_time");
  time.add(parameters.hub_time_factor != 1,
           fmt::format("between hubs, {} of the travel time", parameters.hub_time_factor));
  time.add(
      along_tours && std::ranges::any_of(instance.nodes, [](const Node& node) { return node.stop_time > 0; }),
      "the stops on the way");
  const bool sorts = any_candidate(instance, [](const Node& node) { return node.sort_time > 0; });
  time.add(sorts, "sorting at hubs");
  time.add(any_candidate(instance, [](const Node& node) { return node.queue.has_value(); }), "waits at hubs",
           sorts ? "" : "hubs take no time, as no candidate has a queue or a sort_time");
  return time;
}

Inventory limit_inventory(const Instance& instance, const Problem& problem) {
  Parameters parameters = instance.parameters;
  if (parameters.max_blocking == 1) parameters.max_blocking.reset();
  const bool has_queues = any_candidate(instance, [](const Node& node) { return node.queue.has_value(); });
  Inventory limits;
  limits.add(!instance.fleet.empty(), "the capacities of the fleet");
  for (const Key<Parameters>& key : parameter_keys()) {
    if (!instance.fleet.empty() && key.name == std::string_view("vehicle_capacity")) continue;
    if (key.role != KeyRole::limit || (!has_queues && key.name == std::string_view("max_blocking"))) continue;
    limits.add(key.get(parameters).has_value(),
               fmt::format("{} {}", key.name, with_unit(key.text(parameters), key.unit_in(instance.units))),
               key.when_lifted);
  }
  for (const Key<Node>& key : node_keys()) {
    if (key.role != KeyRole::limit) continue;
    limits.add(any_candidate(instance, [&](const Node& node) { return key.get(node).has_value(); }),
               fmt::format("the {} of hubs", key.name));
  }
  const auto pinned =
      std::ranges::count_if(instance.nodes, [](const Node& node) { return node.served_by.has_value(); });
  limits.add(pinned > 0, "the served_by of " + counted(pinned, "place"));
  std::size_t missing = 0;
  if (problem.view().missing_arcs.exists())
    problem.view().missing_arcs.for_each([&](std::uint8_t one) { missing += one; });
  limits.add(missing > 0, counted(missing, "missing arc"));
  return limits;
}

Inventory data_inventory(const Instance& instance, Approximation approximation) {
  constexpr std::array kWords{"uncertain values at what can be expected of them",
                              "uncertain flows high and uncertain times low",
                              "uncertain flows low and uncertain times high"};
  Inventory data;
  data.add(has_fuzzy_values(instance), kWords.at(static_cast<std::size_t>(approximation)));
  const bool is_straight = instance.distance.mode.empty();
  data.add(has_distances(instance),
           !is_straight ? "distances as they are given"
           : instance.distance_rule.factor == 1
               ? "distances in straight lines"
               : fmt::format("distances as {} times the straight line", instance.distance_rule.factor),
           "there are no distances, so neither the distance driven nor the emission is known");
  return data;
}

/// The rows of a matrix that is too large to be written out and searched for its least and largest cells.
void describe_short_form(const Instance& instance, const NamedField<Instance, Matrix>& key,
                         const std::string& unit, Table& table) {
  const Matrix& matrix = instance.*key.field;
  const auto with_pair = [&](double value, int from, int to) {
    return fmt::format("{} ({} to {})", with_unit(readable(value), unit), node_label(instance, from),
                       node_label(instance, to));
  };
  if (matrix.per_distance) {
    const std::vector<Position> positions = positions_of(instance);
    const Metric metric = metric_of(instance, positions);
    const auto [from, to] = far_pair(metric, static_cast<int>(positions.size()));
    const double rate = matrix.per_distance->mode;
    table.rows.push_back({key.name, fmt::format("{:.6g} times the distance; across the network, {}", rate,
                                                with_pair(rate * metric(from, to), from, to))});
  }
  if (matrix.pairs.empty()) return;
  double total = 0;
  for (const PairFlow& pair : matrix.pairs) total += pair.flow.mode;
  const PairFlow most =
      std::ranges::max(matrix.pairs, {}, [](const PairFlow& pair) { return pair.flow.mode; });
  table.rows.push_back({"total flow", fmt::format("{}, in {}", with_unit(readable(total), unit),
                                                  counted(matrix.pairs.size(), "pair"))});
  table.rows.push_back({key.name, "largest " + with_pair(most.flow.mode, most.origin, most.destination)});
}

}  // namespace

std::string what_was_read(const Instance& instance) {
  const std::size_t n = instance.nodes.size();
  std::vector<std::string> names;
  for (std::size_t node = 0; node < n; ++node) names.push_back(node_label(instance, static_cast<int>(node)));
  const auto with_pair = [&](const std::vector<double>& cells, std::size_t cell, const std::string& unit) {
    return fmt::format("{} ({} to {})", with_unit(readable(cells[cell]), unit), names[cell / n],
                       names[cell % n]);
  };
  Table table{{"", ""}, {}, ""};
  table.rows.push_back({"places", fmt::format("{}: {}", readable(static_cast<double>(n)), some_of(names))});
  for (const auto& [title, field] :
       {std::pair{"to collect", &Node::collect}, {"to deliver", &Node::deliver}}) {
    double total = 0;
    for (const Node& node : instance.nodes) total += (node.*field).mode;
    const auto places = std::ranges::count_if(
        instance.nodes, [&, demand = field](const Node& node) { return (node.*demand).mode > 0; });
    if (places > 0)
      table.rows.push_back({title, fmt::format("{}, at {}", with_unit(readable(total), instance.units.flow),
                                               counted(places, "place"))});
  }
  for (const auto& key : all_matrix_keys()) {
    const Matrix& given = instance.*key.field;
    const bool is_flow = key.field == &Instance::flow;
    const std::string& unit = is_flow                               ? instance.units.flow
                              : key.field == &Instance::travel_time ? instance.units.time
                              : key.field == &Instance::distance    ? instance.units.distance
                                                                    : instance.units.money;
    if (given.mode.empty() && n > kMostStoredNodes) {
      describe_short_form(instance, key, unit, table);
      continue;
    }
    const Matrix spelled = given.mode.empty() ? written_out(instance, given) : Matrix();
    const Matrix& matrix = given.mode.empty() ? spelled : given;
    const std::vector<double>& cells = matrix.mode;
    if (cells.empty()) continue;
    // A place may have flow to itself, but its cost and time to itself would hide the least of the others.
    std::size_t least = 1;
    std::size_t most = 1;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      if (cell % (n + 1) != 0 && cells[cell] < cells[least]) least = cell;
      if ((is_flow || cell % (n + 1) != 0) && cells[cell] != kNoArc &&
          (cells[cell] > cells[most] || cells[most] == kNoArc))
        most = cell;
    }
    if (cells[least] == kNoArc) continue;
    if (is_flow) {
      const auto pairs = std::ranges::count_if(cells, [](double flow) { return flow > 0; });
      table.rows.push_back(
          {"total flow",
           fmt::format("{}, in {} of {} pairs",
                       with_unit(readable(std::accumulate(cells.begin(), cells.end(), 0.0)), unit),
                       readable(static_cast<double>(pairs)), readable(static_cast<double>(cells.size())))});
    }
    table.rows.push_back(
        {key.name,
         fmt::format("least {}, largest {}{}", with_pair(cells, least, unit), with_pair(cells, most, unit),
                     matrix.low.empty() ? "" : "; these are the modes of fuzzy values")});
  }
  return "What was read:\n" + table.text("  ");
}

std::string what_is_counted(const Instance& instance, const Problem& problem) {
  Table table{{"", ""}, {}, ""};
  cost_inventory(instance, problem, false).append_to(table, "cost");
  social_inventory(instance).append_to(table, "social benefit");
  time_inventory(instance, problem).append_to(table, "time");
  limit_inventory(instance, problem).append_to(table, "limits");
  return "What is counted:\n" + table.text("  ");
}

Listing counted_listing(const Instance& instance, const Problem& problem, Approximation approximation,
                        bool has_horizon) {
  Listing listing{"What was counted", {"subject", "counted", "not_counted"}};
  cost_inventory(instance, problem, has_horizon).append_to(listing, "cost");
  social_inventory(instance).append_to(listing, "social benefit");
  time_inventory(instance, problem).append_to(listing, "time");
  limit_inventory(instance, problem).append_to(listing, "limits");
  data_inventory(instance, approximation).append_to(listing, "data");
  return listing;
}

std::string queue_overview(const Instance& instance, const Problem& problem, bool whole) {
  const int hubs = problem.most_hubs();
  std::vector<QueueLoad> loads = queue_loads(instance, problem, hubs);
  if (loads.empty()) return "";
  std::ranges::stable_sort(loads, std::greater<>(), &QueueLoad::load);
  std::string footnote;
  if (!whole && loads.size() > kMostQueuesShown) {
    footnote = fmt::format("  These are the {} most and least loaded of {}; `hubfront check {}` lists all.\n",
                           kQueuesAtEachEnd, loads.size(), flags::kAllQueues);
    loads.erase(loads.begin() + kQueuesAtEachEnd, loads.end() - kQueuesAtEachEnd);
  }
  Table table{{"queue", "servers", "can serve", "load", "blocking", "load of its own flow"}, {}, ""};
  for (const QueueLoad& queue : loads) {
    table.rows.push_back({node_label(instance, queue.node), count_cell(queue.servers),
                          number_cell(queue.can_serve, 4), percent_cell(queue.load, 1),
                          percent_cell(queue.blocking, 2), percent_cell(queue.own_load, 1)});
  }
  const std::string& unit = instance.units.time;
  return fmt::format("Queues, with an even share of the arrivals at {} ({} per {} at each):\n{}{}",
                     counted(hubs, "hub"), readable(even_arrivals(problem, hubs), 4),
                     unit.empty() ? "unit of time" : printable(unit), table.text("  "), footnote);
}

}  // namespace hubfront
