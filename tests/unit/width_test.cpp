// How many walks GVIWO keeps under way, and that a wide search keeps the promises of a narrow one.
#include "search/gviwo/width.hpp"

#include "api/algorithms.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// The CPU back end, which claims some concurrency and counts the walks that are under way.
class WalkCounter final : public Evaluator {
 public:
  WalkCounter(const SearchProblem& problem, int claimed)
      : inner_(make_cpu_evaluator(problem, 1)), claimed_(claimed) {}

  void submit(Batch batch) override { under_way_ += walks_in(batch); }
  void collect(Batch batch) override {
    counts.push_back(under_way_);
    under_way_ -= walks_in(batch);
    inner_->run(batch);
  }
  [[nodiscard]] std::string name() const override { return inner_->name(); }
  [[nodiscard]] std::string hardware() const override { return inner_->hardware(); }
  [[nodiscard]] int concurrency() const override { return claimed_; }

  [[nodiscard]] std::size_t median() {
    std::ranges::sort(counts);
    return counts.at(counts.size() / 2);
  }

  std::vector<std::size_t> counts;  ///< At each wait for a batch.

 private:
  static std::size_t walks_in(Batch batch) {
    auto* const* moves = std::get_if<MoveBatch*>(&batch);
    return moves == nullptr ? 0 : (*moves)->walks.size();
  }

  std::unique_ptr<Evaluator> inner_;
  int claimed_;
  std::size_t under_way_ = 0;
};

class Width : public ::testing::Test {
 protected:
  int width_after(WalkCounter& evaluator, const Budget& budget, const OptionValues& options = {}) {
    Search search(problem_, evaluator, AllowedHubs(problem_, {}, {}), Goals(), 1, budget);
    const Algorithm& algorithm = find_algorithm("gviwo");
    algorithm.run(search, resolve_options(algorithm, "default", options));
    EXPECT_LE(search.evaluations(), budget.evaluations.value_or(UINT64_MAX));
    return search.width;
  }

  const Instance instance_ = shipped("random-10-4");
  const SearchProblem problem_{instance_, Approximation::expected};
};

TEST_F(Width, GrowsWithTheEvaluationsOnceTheyAreMany) {
  const auto usual = gviwo::narrow_evaluations(problem_);
  EXPECT_EQ(gviwo::width_for_budget(problem_, Goals(), usual), 1);
  int last = 1;
  for (const double times : {2.0, 8.0, 1e3, 1e9}) {
    const int width = gviwo::width_for_budget(problem_, Goals(), times * usual);
    EXPECT_GT(width, last);
    last = width;
  }
}

TEST_F(Width, StaysNarrowWhereLongToursAreAllThatCounts) {
  Instance routing = shipped("random-30-7");
  routing.parameters.vehicle_capacity = 1e30;
  const Goals cost_alone{{true, false, false}};
  EXPECT_EQ(gviwo::width_for_budget(SearchProblem(routing, Approximation::expected), cost_alone, 1e9), 1);
  routing.parameters.vehicle_capacity = 0;
  EXPECT_GT(gviwo::width_for_budget(SearchProblem(routing, Approximation::expected), cost_alone, 1e9), 1000);
}

TEST_F(Width, IsTheNumberOfWalksUnderWay) {
  WalkCounter narrow(problem_, 1);
  WalkCounter wide(problem_, 1);
  EXPECT_EQ(width_after(narrow, {1'000'000}), 1);
  EXPECT_EQ(width_after(wide, {4'000'000}, {{"width", 500}}), 500);
  EXPECT_EQ(gviwo::greatest_width(problem_, Goals(), {1'000'000'000, {}, nullptr, true}, 400), 1);
  EXPECT_LT(narrow.median(), 100);
  EXPECT_GE(wide.median(), 400);
  EXPECT_LE(wide.median(), 700);
}

TEST_F(Width, FollowsTheBackEndOnlyUnderATimeLimitAlone) {
  WalkCounter two_cores(problem_, 2);
  WalkCounter card(problem_, 400);
  EXPECT_EQ(width_after(two_cores, {{}, 0.05}), 1);
  EXPECT_GE(width_after(card, {{}, 0.05}), 400);
  EXPECT_EQ(width_after(card, {100'000, 100}), 1);
}

TEST_F(Width, FollowsTheRateUnderATimeLimit) {
  WalkCounter card(problem_, 64);
  // At any rate at all, a year holds enough evaluations for far more walks than the back end runs at once.
  EXPECT_GT(width_after(card, {{}, 3e7}, {{"generations", 5}}), 4 * 64);
}

TEST_F(Width, IsRecordedSoThatTheRunCanBeRepeated) {
  SolveOptions options;
  options.backend = Backend::cpu;
  options.threads = 1;
  options.evaluations = static_cast<std::uint64_t>(2 * gviwo::narrow_evaluations(problem_));
  const Front first = solve(instance_, options);
  EXPECT_GT(first.run.width, 64);
  EXPECT_EQ(first.run.stopped_by, StopReason::evaluations);
  options.threads = 3;
  options.options = {{"width", first.run.width}};
  EXPECT_TRUE(solve(instance_, options).solutions == first.solutions);
}

}  // namespace
}  // namespace hubfront::testing
