#include "study/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "hubfront/error.hpp"
#include "model/fuzzy.hpp"
#include "model/keys.hpp"
#include "search/random.hpp"

namespace hubfront {
namespace {

struct Range {
  double least;
  double most;
};

struct Column {
  Range employment_weight, development_weight, link_cost, travel_time, unit_cost, fixed_jobs, variable_jobs,
      economic_value;
  int mean_flow;
};

constexpr std::array<Column, 2> kTable3{{
    {{5, 10}, {10, 15}, {15, 40}, {0, 10}, {20, 50}, {10, 20}, {50, 100}, {50, 100}, 100},
    {{6, 11}, {12, 17}, {17, 44}, {0, 12}, {22, 55}, {11, 22}, {55, 110}, {55, 110}, 110},
}};

// What the paper leaves open.
constexpr Range kLowShare{0.8, 0.95};
constexpr Range kHighShare{1.05, 1.3};
constexpr Range kServiceRate{0.8, 1.2};
constexpr double kArrivalsPerHub = 4;
constexpr double kNodesPerVehicle = 4.2;

double rounded(double value, double per_unit = 1000) { return std::round(value * per_unit) / per_unit; }

/// Draws by inversion, from weights that need no exponential.
class Poisson {
 public:
  explicit Poisson(int mean) : cumulative_(3 * mean, 1) {
    for (std::size_t k = 1; k < cumulative_.size(); ++k)
      cumulative_[k] = cumulative_[k - 1] * mean / static_cast<double>(k);
    std::partial_sum(cumulative_.begin(), cumulative_.end(), cumulative_.begin());
  }
  double operator()(Random& random) const {
    return static_cast<double>(
        std::lower_bound(cumulative_.begin(), cumulative_.end(), random.uniform() * cumulative_.back()) -
        cumulative_.begin());
  }

 private:
  std::vector<double> cumulative_;
};

class Draws {
 public:
  explicit Draws(const Recipe& recipe)
      : random_(recipe.seed, recipe.column, recipe.nodes, recipe.hubs), fuzzy_(recipe.fuzzy) {}

  Random& random() { return random_; }
  double number(const Range& range) { return rounded(random_.between(range.least, range.most)); }
  Fuzzy value(const Range& range) { return around(number(range)); }
  Fuzzy around(double mode) {
    const Fuzzy spread{rounded(mode * number(kLowShare)), mode, rounded(mode * number(kHighShare))};
    return fuzzy_ ? spread : Fuzzy(mode);
  }

 private:
  Random random_;
  bool fuzzy_;
};

Node draw_node(int index, const Column& column, Draws& draws) {
  Node node;
  node.name = fmt::format("N{}", index + 1);
  node.fixed_jobs = draws.value(column.fixed_jobs);
  node.variable_jobs = draws.value(column.variable_jobs);
  node.economic_value = draws.value(column.economic_value);
  node.unemployment_rate = draws.number({0, 1});
  node.regional_development = draws.number({0, 1});
  const int servers = 3 + draws.random().below(4);
  node.queue = Queue{servers, draws.number(kServiceRate), 4 * servers + draws.random().below(3)};
  return node;
}

}  // namespace

Instance generate(const Recipe& recipe) {
  if (const auto fault = range_fault(recipe.nodes, kMinNodes, kMaxMatrixNodes))
    throw InputError("nodes: " + *fault);
  if (const auto fault = range_fault(recipe.hubs, 1, std::min(recipe.nodes, kMaxHubs)))
    throw InputError("hubs: " + *fault);
  if (const auto fault = range_fault(recipe.column, 1, 2)) throw InputError("column: " + *fault);
  const Column& column = kTable3[recipe.column - 1];
  const int n = recipe.nodes;
  Draws draws(recipe);

  Instance instance;
  instance.name = fmt::format("generated-{}-{}-c{}-s{}", n, recipe.hubs, recipe.column, recipe.seed);
  instance.description = fmt::format(
      "Synthetic: every value is drawn at random, after column {} of Table 3 in Pourmohammadi and others "
      "(2023), with seed {}.",
      recipe.column, recipe.seed);
  instance.hubs = recipe.hubs;
  Parameters& parameters = instance.parameters;
  parameters.rules = Rules::paper;
  parameters.max_blocking = 1;  // The paper has no such limit.
  parameters.hub_discount = draws.number({0, 1});
  parameters.tour_discount = draws.number({0, 1});
  parameters.employment_weight = draws.number(column.employment_weight);
  parameters.development_weight = draws.number(column.development_weight);
  const double flow_per_node = column.mean_flow * (n - 1.0);
  parameters.vehicle_capacity = std::round(kNodesPerVehicle * flow_per_node);
  parameters.arrivals_per_flow = kArrivalsPerHub * recipe.hubs / (2 * n * flow_per_node);

  for (int i = 0; i < n; ++i) instance.nodes.push_back(draw_node(i, column, draws));
  const Poisson flow(column.mean_flow);
  for (int cell = 0; cell < n * n; ++cell) {
    const bool diagonal = cell / n == cell % n;
    append_cell(instance.flow, diagonal ? Fuzzy() : draws.around(flow(draws.random())));
    append_cell(instance.unit_cost, diagonal ? Fuzzy() : draws.value(column.unit_cost));
    append_cell(instance.link_cost, diagonal ? Fuzzy() : draws.value(column.link_cost));
    append_cell(instance.travel_time, diagonal ? Fuzzy() : draws.value(column.travel_time));
  }
  return instance;
}

}  // namespace hubfront
