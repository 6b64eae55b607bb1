// The exact algorithm against the reference fronts, and against plain enumeration.
#include "agreement/samples.hpp"
#include "api/request.hpp"
#include "search/pareto_set.hpp"
#include "study/generator.hpp"
#include "support/fixtures.hpp"
#include "support/plain_model.hpp"

namespace hubfront::testing {
namespace {

SolveOptions exact_options() {
  SolveOptions options;
  options.algorithm = "exact";
  options.backend = Backend::cpu;
  return options;
}

/// Visits every design: each node in turn becomes a hub, and then each other one takes every place there is.
class AllDesigns {
 public:
  AllDesigns(const Instance& instance, std::function<void(const Design&)> visit)
      : instance_(instance), n_(static_cast<int>(instance.nodes.size())), visit_(std::move(visit)) {}

  void choose_hubs(int first = 0) {
    if (std::ssize(hubs_) >= instance_.hubs) place(0);
    if (std::ssize(hubs_) == instance_.max_hubs.value_or(instance_.hubs)) return;
    for (int node = first; node < n_; ++node) {
      hubs_.push_back(node);
      choose_hubs(node + 1);
      hubs_.pop_back();
    }
  }

 private:
  void place(int node) {
    if (node == n_) return finish();
    if (std::count(hubs_.begin(), hubs_.end(), node) > 0 || instance_.nodes[node].site_only)
      return place(node + 1);
    for (int hub = 0; hub < std::ssize(hubs_); ++hub) {
      routes_.push_back({hub, {node}});
      place(node + 1);
      routes_.pop_back();
    }
    for (std::size_t r = routes_.size(); r-- > 0;) {
      for (int at = 0; at <= static_cast<int>(routes_[r].second.size()); ++at) {
        routes_[r].second.insert(routes_[r].second.begin() + at, node);
        place(node + 1);
        std::erase(routes_[r].second, node);
      }
    }
  }

  void finish() const {
    Design design;
    for (const int hub : hubs_) design.hubs.push_back({hub, {}, {}});
    for (const auto& [hub, stops] : routes_) {
      if (stops.size() == 1) design.hubs[hub].direct.push_back(stops[0]);
      if (stops.size() > 1) design.hubs[hub].tours.push_back(stops);
    }
    choose_sizes(design, 0);
  }

  void choose_sizes(Design& design, std::size_t hub) const {
    if (instance_.hub_sizes.empty() || hub == design.hubs.size()) return visit_(design);
    for (int size = 0; size < std::ssize(instance_.hub_sizes); ++size) {
      design.hubs[hub].size = size;
      choose_sizes(design, hub + 1);
    }
  }

  const Instance& instance_;
  int n_;
  std::function<void(const Design&)> visit_;
  std::vector<int> hubs_;
  std::vector<std::pair<int, std::vector<int>>> routes_;
};

/// Whether each point of `wanted` is matched or beaten, to within rounding, by one of `front`.
bool all_covered(const std::vector<Point>& front, const std::vector<Point>& wanted) {
  return std::all_of(wanted.begin(), wanted.end(), [&](Point point) {
    for (double& value : point) value += 1e-9 * std::abs(value);
    return std::any_of(front.begin(), front.end(), [&](const Point& own) { return covers(own, point); });
  });
}

TEST(Exact, EqualsTheReferenceFrontsPointForPoint) {
  for (const std::string name : {"random-8-3", "random-10-4", "planning-7"}) {
    const Instance instance = shipped(name);
    const std::vector<Solution> expected = evaluate(
        instance, load_designs(source_path("tests/data/expected/exact/" + name + ".json"), instance));
    const Front front = solve(instance, exact_options());
    EXPECT_TRUE(front.run.exact);
    ASSERT_EQ(front.solutions.size(), expected.size());
    for (std::size_t d = 0; d < expected.size(); ++d)
      EXPECT_TRUE(close_to(front.solutions[d].objectives, expected[d].objectives));
  }
}

TEST(Exact, AndTheDefaultSearchEqualTheCarriersFrontForEachMeasureOfTime) {
  const Instance instance = shipped("carrier-6");
  for (const std::string measure : kTimeMeasureNames) {
    const std::vector<Solution> expected = evaluate(
        instance,
        load_designs(source_path("tests/data/expected/exact/carrier-6-" + measure + ".json"), instance));
    for (const std::string algorithm : {"exact", "gviwo"}) {
      SCOPED_TRACE(algorithm + " on " + measure);
      SolveOptions options = exact_options();
      options.algorithm = algorithm;
      options.objectives = {"cost", "social", measure};
      const auto points_of = [&](const std::vector<Solution>& solutions) {
        std::vector<Point> points;
        for (const Solution& one : solutions)
          points.push_back(point_of(one, goals_of(options.objectives).measure));
        return points;
      };
      const std::vector<Point> found = points_of(solve(instance, options).solutions);
      EXPECT_EQ(found.size(), expected.size());
      EXPECT_TRUE(all_covered(found, points_of(expected)));
      EXPECT_TRUE(all_covered(points_of(expected), found));
    }
  }
}

TEST(Exact, EqualsPlainEnumerationUnderEveryOption) {
  int fronts = 0;
  for (int seed = 0; seed < 240; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = random.pick<int>({2, 3, 4, 5, 5, 5, 6, 6});
    const Instance instance = odd_instance(n, 1 + random.below(std::min(n, 4)), random, planning_for(seed));
    SolveOptions options = exact_options();
    options.approximation = static_cast<Approximation>(seed / 3 % 3);
    options.objectives[kTime] = Goals{.measure = measure_for(instance, seed / 8)}.name(kTime);
    if (seed % 4 == 0) options.objectives.erase(options.objectives.begin() + random.below(3));
    if (seed % 8 == 0) options.objectives.erase(options.objectives.begin() + random.below(2));
    const Goals goals = goals_of(options.objectives);
    const auto counted = [&](const Solution& one) { return goals.counted(point_of(one, goals.measure)); };
    std::vector<Point> all;
    AllDesigns(instance, [&](const Design& design) {
      const Solution solution = plain_evaluate(instance, options.approximation, design);
      if (solution.feasible) all.push_back(counted(solution));
    }).choose_hubs();
    if (all.empty()) {
      EXPECT_THROW(solve(instance, options), InfeasibleError);
      continue;
    }
    std::vector<Point> found;
    for (const Solution& solution : solve(instance, options).solutions) found.push_back(counted(solution));
    EXPECT_TRUE(all_covered(found, all));
    EXPECT_TRUE(all_covered(all, found));
    ++fronts;
  }
  EXPECT_GT(fronts, 150);
}

/// Checks that a default run gives the exact front and says so. Returns whether the instance has a front.
bool default_run_is_exact(const Instance& instance, const std::vector<std::string>& objectives) {
  SolveOptions exact = exact_options();
  exact.objectives = objectives;
  SolveOptions usual = exact;
  usual.algorithm = SolveOptions().algorithm;
  usual.max_designs = 0;
  if (why_infeasible(instance, exact) != "feasible") {
    EXPECT_THAT(why_infeasible(instance, usual), HasSubstr("no feasible design exists"));
    return false;
  }
  const Goals goals = goals_of(objectives);
  const auto points = [&](const Front& front) {
    std::vector<Point> counted;
    for (const Solution& one : front.solutions)
      counted.push_back(goals.counted(point_of(one, goals.measure)));
    return counted;
  };
  const Front found = solve(instance, usual);
  EXPECT_TRUE(all_covered(points(found), points(solve(instance, exact))));
  EXPECT_TRUE(found.run.exact);
  return true;
}

TEST(Exact, CompletesADefaultRunOnAVerySmallNetwork) {
  int fronts = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = 4 + random.below(4);
    const Instance instance = odd_instance(n, 1 + random.below(3), random, planning_for(seed));
    fronts += default_run_is_exact(
                  instance, {"cost", "social", Goals{.measure = measure_for(instance, seed)}.name(kTime)})
                  ? 1
                  : 0;
  }
  EXPECT_GT(fronts, 15);
  for (const std::string name : {"tight-time-9", "dear-8", "slow-end-9"}) {
    SCOPED_TRACE(name);
    const Instance instance = load_instance(source_path("tests/data/hard-cases/" + name + ".json"));
    EXPECT_TRUE(default_run_is_exact(instance, {"cost"}));
    EXPECT_TRUE(default_run_is_exact(instance, {"cost", "social", "time"}));
  }
}

TEST(Exact, RefusesWhatIsOutOfReach) {
  EXPECT_THAT(input_error([] { solve(shipped("random-30-7"), exact_options()); }), HasSubstr("out of reach"));
  EXPECT_THAT(input_error([] {
                solve(generate({18, 5}), exact_options());
              }),
              AllOf(HasSubstr("out of reach"), HasSubstr("max_steps")));
}

TEST(Exact, NeverCallsAShortenedFrontExact) {
  const std::vector<std::function<void(SolveOptions&)>> cuts{[](auto& o) { o.max_designs = 5; },
                                                             [](auto& o) { o.evaluations = 20; },
                                                             [](auto& o) { o.time_limit = 1e-9; }};
  for (const auto& cut : cuts) {
    SolveOptions options = exact_options();
    cut(options);
    const Front front = solve(shipped("random-8-3"), options);
    EXPECT_FALSE(front.run.exact);
    EXPECT_FALSE(front.solutions.empty());
  }
}

}  // namespace
}  // namespace hubfront::testing
