#include "study/sweep.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "api/algorithms.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"
#include "model/cells.hpp"
#include "model/fuzzy.hpp"
#include "model/keys.hpp"
#include "model/units.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"
#include "report/briefing.hpp"
#include "report/chart.hpp"
#include "study/statistics.hpp"

namespace hubfront {
namespace {

double number_of(const std::string& value) {
  const std::optional<double> number = parse_number(value);
  if (!number) throw InputError("it is not a number");
  return *number;
}

int whole_of(const std::string& value) {
  const double number = number_of(value);
  if (number != std::floor(number) || std::abs(number) > kMaxQueueCapacity)
    throw InputError("it is not a whole number up to a billion");
  return static_cast<int>(number);
}

struct Varied {
  const char* name;
  const char* meaning;
};

/// What a sweep can vary beside mean_flow, the keys of the instance and the options of the search.
constexpr std::array<Varied, 3> kQuantities{{
    {"hubs", "is the number of hubs, or a range of them"},
    {"max_hubs", "is the most hubs that a design may have"},
    {"approximation", "is the way in which fuzzy flows and times become numbers"},
}};

/// The sum of the expected flows between different nodes.
double flow_between_nodes(const Instance& instance) {
  const std::size_t n = instance.nodes.size();
  const Defuzzifier crisp(instance.parameters, Approximation::expected);
  double total = 0;
  const FlowCells cells(instance.flow, n);
  for (int from = 0; from < std::ssize(instance.nodes); ++from)
    cells.for_each_from(from,
                        [&](int to, const Fuzzy& flow) { total += from == to ? 0 : crisp.expected(flow); });
  return total;
}

/// Scales every flow, so that the expected flow between two different nodes has this mean.
void set_mean_flow(Instance& instance, double wanted) {
  const std::size_t n = instance.nodes.size();
  const double total = flow_between_nodes(instance);
  if (total == 0) throw InputError("the instance has no flow to scale");
  instance.parameters.flow_scale = 1;
  const double factor = wanted * static_cast<double>(n * (n - 1)) / total;
  for (std::vector<double>* part : {&instance.flow.low, &instance.flow.mode, &instance.flow.high}) {
    for (double& flow : *part) flow *= factor;
  }
  const auto scale = [&](Fuzzy& flow) { flow = {factor * flow.low, factor * flow.mode, factor * flow.high}; };
  for (PairFlow& pair : instance.flow.pairs) scale(pair.flow);
  for (Node& node : instance.nodes) {
    scale(node.collect);
    scale(node.deliver);
  }
}

void set_queues(Instance& instance, int Queue::*field, int value) {
  bool has_queues = false;
  const auto set = [&](std::optional<Queue>& queue) {
    if (queue) (*queue).*field = value;
    has_queues = has_queues || queue;
  };
  for (Node& node : instance.nodes) set(node.queue);
  for (HubSize& size : instance.hub_sizes) set(size.queue);
  if (!has_queues) throw InputError("the instance has no queues");
}

/// The keys of a node that a sweep can give one value at every node: the limits and the times.
std::vector<Key<Node>> varied_node_keys() {
  std::vector<Key<Node>> keys = node_keys();
  std::erase_if(keys,
                [](const Key<Node>& key) { return key.role != KeyRole::limit && key.unit != &Units::time; });
  return keys;
}

void vary(const std::string& key, const std::string& value, Instance& instance, SolveOptions& options) {
  std::vector<std::string> known = parameter_names();
  if (std::find(known.begin(), known.end(), key) != known.end())
    return set_parameter(instance.parameters, key, value);
  if (key == "mean_flow") return set_mean_flow(instance, number_of(value));
  if (key == "queue_capacity") return set_queues(instance, &Queue::capacity, whole_of(value));
  if (key == "servers") return set_queues(instance, &Queue::servers, whole_of(value));
  const std::vector<Key<Node>> of_nodes = varied_node_keys();
  if (const Key<Node>* node_key = find_key(of_nodes, key)) {
    for (Node& node : instance.nodes) node_key->set_from_text(node, value);
  } else if (key == "hubs") {
    const HubRange range = parse_hub_range(value);
    instance.hubs = range.least;
    instance.max_hubs = range.most;
  } else if (key == "max_hubs") {
    instance.max_hubs = whole_of(value);
  } else if (key == "approximation") {
    options.approximation = parse_approximation(value);
  } else {
    known.insert(known.end(), {"mean_flow", "queue_capacity", "servers"});
    known = key_names(known, kQuantities, of_nodes);
    for (const OptionInfo& option : find_algorithm(options.algorithm).options) known.push_back(option.name);
    if (std::find(known.begin(), known.end(), key) == known.end())
      throw InputError(unknown_word("quantity", key, known));
    options.options[key] = number_of(value);
  }
}

/// What the values of a quantity stand for, as the end of a sentence that starts with its name.
std::string meaning_of(const std::string& key, const Instance& instance, const SolveOptions& options) {
  if (key == "mean_flow") {
    const auto n = static_cast<double>(instance.nodes.size());
    return fmt::format(
        "is the mean flow from one node to another, to which all flows are scaled; the instance has {:.6g}. "
        "For growth by a factor, vary flow_scale",
        instance.parameters.flow_scale * flow_between_nodes(instance) / (n * (n - 1)));
  }
  for (const auto& quantity : kQuantities) {
    if (key == quantity.name) return quantity.meaning;
  }
  for (const OptionInfo& option : find_algorithm(options.algorithm).options) {
    if (key == option.name) return fmt::format("is an option of {}: {}", options.algorithm, option.meaning);
  }
  if (const Key<Node>* node_key = find_key(node_keys(), key))
    return fmt::format("is {}, and replaces the value of every node", node_key->meaning);
  const Key<Parameters>* parameter = find_key(parameter_keys(), key);
  return fmt::format("is a parameter of the model: {}", parameter == nullptr ? "" : parameter->meaning);
}

/// What the seeds found at one value.
struct SeedResults {
  std::array<std::array<Sample, kObjectives>, 2>
      values;                              ///< Each objective's best, and the recommended design's.
  std::vector<std::string> cheapest_hubs;  ///< Of the cheapest design of any seed.
  double least_cost = Box::kFar;

  void add(const Instance& instance, const Outcome& outcome) {
    if (outcome.points.empty()) return;
    const Point best = box_of(outcome.points).best;
    for (int k = 0; k < kObjectives; ++k) {
      values[0][k].push_back(std::abs(best[k]));
      values[1][k].push_back(std::abs(outcome.points[outcome.recommended][k]));
    }
    if (best[kCost] >= least_cost) return;
    least_cost = best[kCost];
    cheapest_hubs.clear();
    for (const Hub& hub : outcome.designs[0].hubs) cheapest_hubs.push_back(node_label(instance, hub.node));
  }
};

/// Whether a panel has the same value everywhere.
bool is_flat(const Panel& panel) {
  for (const Series& series : panel.series) {
    for (const Mark& mark : series.marks) {
      if (mark.low != mark.high || mark.y != panel.series[0].marks[0].y) return false;
    }
  }
  return true;
}

/// The table of medians for people: with units, and without an objective that is 0 throughout. After its
/// first column it has the best value of each objective, and then the recommended design's.
Table terminal_table(Table medians, const std::vector<Panel>& panels, const Units& units,
                     const Goals& goals) {
  for (int column = 2 * kObjectives; column > 0; --column) {
    const int k = (column - 1) % kObjectives;
    if (const auto unit = kMeasures[measure_of(goals, k)].unit)
      medians.header[column] = heading_with_unit(medians.header[column], units.*unit);
    const std::vector<Mark>& best = panels[k].series[0].marks;
    if (k == kCost || best.empty() || best[0].y != 0 || !is_flat(panels[k])) continue;
    medians.header.erase(medians.header.begin() + column);
    for (std::vector<Cell>& row : medians.rows) row.erase(row.begin() + column);
  }
  return medians;
}

constexpr std::array kKinds{"best", "recommended"};

}  // namespace

std::vector<Job> Sweep::jobs() const {
  std::vector<Job> all;
  for (const std::string& value : values) {
    auto varied = std::make_shared<Instance>(instance);
    SolveOptions chosen = options;
    try {
      vary(key, value, *varied, chosen);
      require_valid(*varied);
      if (own && !chosen.options.empty())
        throw InputError("an algorithm of your own takes no search options");
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} = {}: {}", printable(key), in_quotes(value), error.what()));
    }
    for (int seed = 0; seed < seeds; ++seed, ++chosen.seed)
      all.push_back({fmt::format("{} {} seed {}", key, value, chosen.seed), varied, chosen, false, {}, own});
  }
  return all;
}

std::string Sweep::report(const Study& study) const {
  const std::string title = fmt::format("{}{}median and range over {}", instance.name,
                                        instance.name.empty() ? "" : ": ", counted(seeds, "seed"));
  const std::string meaning = fmt::format("{} {}.", key, meaning_of(key, instance, options));
  Table table{{key, "feasible runs", "design", "objective", "median", "least", "greatest"},
              {},
              title + ". " + meaning};
  const Goals goals = goals_of(options.objectives);
  Table brief{{key, "best cost", "best social", std::string("best ") + goals.name(kTime), "recommended cost",
               "social", goals.name(kTime), "hubs of the cheapest"},
              {},
              instance.name + ": medians over the seeds. " + meaning};
  const bool numeric = std::all_of(values.begin(), values.end(),
                                   [](const std::string& value) { return parse_number(value); }) &&
                       key != "hubs" && key != "max_hubs";
  std::vector<Panel> panels;
  for (int k = 0; k < kObjectives; ++k) {
    const Measure& measure = kMeasures[measure_of(goals, k)];
    panels.push_back(
        {key,
         heading_with_unit(measure.name, measure.unit == nullptr ? "" : instance.units.*measure.unit),
         {{"best in this objective", {}, true}, {"recommended design", {}, true}},
         numeric ? std::vector<std::string>() : values});
  }

  for (std::size_t v = 0; v < values.size(); ++v) {
    SeedResults step;
    for (int seed = 0; seed < seeds; ++seed) step.add(instance, study.outcome(v * seeds + seed));
    const Cell value = parse_number(values[v]) ? Cell(number_of(values[v]), values[v]) : Cell(values[v]);
    std::vector<Cell>& row = brief.rows.emplace_back(1, value);
    for (std::size_t kind = 0; kind < kKinds.size(); ++kind) {
      for (int k = 0; k < kObjectives; ++k) {
        const Sample& sample = step.values[kind][k];
        table.rows.push_back({value, number_cell(static_cast<double>(sample.size())), kKinds[kind],
                              goals.name(k), "", "", ""});
        row.emplace_back("infeasible");
        if (sample.empty()) continue;
        const auto [low, high] = std::minmax_element(sample.begin(), sample.end());
        const std::array cells{number_cell(median(sample)), number_cell(*low), number_cell(*high)};
        std::copy(cells.begin(), cells.end(), table.rows.back().end() - 3);
        row.back() = cells[0];
        panels[k].series[kind].marks.push_back(
            {numeric ? number_of(values[v]) : static_cast<double>(v), median(sample), *low, *high});
      }
    }
    row.emplace_back(fmt::format("{}", fmt::join(step.cheapest_hubs, ", ")));
  }
  std::string text = meaning + "\n" + terminal_table(brief, panels, instance.units, goals).text();
  if (!std::ranges::all_of(panels, is_flat)) std::erase_if(panels, is_flat);
  study.save("sweep", table);
  study.save("medians", brief);
  study.save("sweep.svg", chart_svg(title, panels));
  return text;
}

}  // namespace hubfront
