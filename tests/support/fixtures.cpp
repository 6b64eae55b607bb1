#include "support/fixtures.hpp"

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iomanip>
#include <sstream>

#include "agreement/samples.hpp"
#include "model/cells.hpp"
#include "model/fuzzy.hpp"
#include "model/keys.hpp"

namespace hubfront::testing {
namespace {

Fuzzy odd_value(double most, Random& random) {
  const double mode = most * random.uniform();
  if (random.chance(0.5)) return mode;
  const double low = mode * random.uniform();
  return {low, mode, mode * (1 + random.uniform())};
}

Node odd_node(int index, Random& random) {
  Node node;
  node.name = "N" + std::to_string(index);
  for (Fuzzy* value : {&node.hub_cost, &node.fixed_jobs, &node.variable_jobs, &node.economic_value})
    *value = odd_value(100, random);
  node.unemployment_rate = random.uniform();
  node.regional_development = random.uniform();
  const int servers = 1 + random.below(7);
  if (random.chance(0.85)) node.queue = Queue{servers, random.between(0.5, 2), servers + random.below(40)};
  return node;
}

}  // namespace

fs::path source_path(const std::string& relative) { return fs::path(HUBFRONT_SOURCE_DIR) / relative; }

fs::path shared_path(const std::string& relative) {
  const char* folder = std::getenv("HUBFRONT_SHARED");
  return (folder != nullptr ? fs::path(folder) : source_path("../shared")) / relative;
}

Instance shipped(const std::string& name) {
  return load_instance(source_path("instances/" + name + ".json"));
}

Instance odd_instance(int nodes, int hubs, Random& random, double planning) {
  Instance instance;
  instance.hubs = hubs;
  for (int i = 0; i < nodes; ++i) {
    instance.nodes.push_back(odd_node(i, random));
    instance.nodes.back().candidate = i < hubs || random.chance(1 - 0.3 / hubs);
  }
  const double no_flow = random.pick<double>({0, 0, 0, 0.3, 0.3, 0.9, 1});
  const double prohibitive = random.chance(0.25) ? 0.03 : 0;
  for (int cell = 0; cell < nodes * nodes; ++cell) {
    append_cell(instance.flow, random.chance(no_flow) ? Fuzzy() : odd_value(10, random));
    append_cell(instance.unit_cost, random.chance(prohibitive) ? Fuzzy(1e15) : odd_value(20, random));
    append_cell(instance.link_cost,
                random.chance(prohibitive) ? Fuzzy(1e18) : odd_value(30.0 * nodes, random));
    append_cell(instance.travel_time, random.chance(prohibitive) ? Fuzzy(1e9) : odd_value(8, random));
  }
  Parameters& parameters = instance.parameters;
  parameters.rules = Rules::paper;  // The planning rules draw the values that a carrier has by default.
  parameters.max_blocking.reset();
  for (double* share :
       {&parameters.hub_discount, &parameters.tour_discount, &parameters.optimism, &parameters.confidence})
    *share = random.uniform();
  parameters.collection = random.between(0, 3);
  parameters.distribution = random.chance(0.5) ? 0 : random.between(0, 3);
  parameters.employment_weight = random.between(0, 5);
  parameters.development_weight = random.between(0, 5);
  parameters.arrivals_per_flow = random.factor(2) * 0.3 * hubs / (nodes * nodes);
  parameters.tour_time = random.chance(0.3) ? TourTime::direct : TourTime::along_tour;
  if (random.chance(0.7))
    parameters.vehicle_capacity = random.chance(0.15) ? 0 : 5.0 * nodes * random.between(1.5, 7);
  if (random.chance(0.4)) parameters.max_blocking = random.between(0.01, 0.7);
  if (random.chance(0.4)) make_symmetric(instance.unit_cost, nodes);
  if (planning > 0) draw_planning_rules(instance, planning, random);
  return instance;
}

::testing::AssertionResult close_to(double actual, double expected, double tolerance) {
  if (std::abs(actual - expected) <= tolerance * std::abs(expected) ||
      (std::isnan(actual) && std::isnan(expected)))
    return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << std::setprecision(17) << actual << " is not " << expected;
}

::testing::AssertionResult close_to(const Objectives& actual, const Objectives& expected) {
  for (const auto& [name, field] :
       {std::pair{"cost", &Objectives::cost}, {"social", &Objectives::social}, {"time", &Objectives::time}}) {
    if (auto result = close_to(actual.*field, expected.*field); !result) return result << " in " << name;
  }
  return ::testing::AssertionSuccess();
}

std::string input_error(const std::function<void()>& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::string why_infeasible(const Instance& instance, const SolveOptions& options) {
  try {
    solve(instance, options);
  } catch (const InfeasibleError& error) {
    return error.what();
  }
  return "feasible";
}

std::string content_of(const fs::path& file) {
  std::ostringstream content;
  content << std::ifstream(file, std::ios::binary).rdbuf();
  return content.str();
}

Scratch::Scratch() {
  std::string pattern = fs::temp_directory_path() / "hubfront-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

fs::path Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(folder_ / name, std::ios::binary) << content;
  return folder_ / name;
}

Instance with_cells(Instance instance) {
  for (const auto& key : kMatrixKeys) instance.*key.field = written_out(instance, instance.*key.field);
  instance.assignment_cost = written_out(instance, instance.assignment_cost);
  return instance;
}

}  // namespace hubfront::testing
