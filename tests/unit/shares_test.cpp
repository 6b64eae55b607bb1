// How GVIWO shares a short search out among its parts.
#include <utility>

#include "api/algorithms.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// The CPU back end, which counts the moves of the batches that follow the founders' batch.
class MoveCounter final : public Evaluator {
 public:
  explicit MoveCounter(const SearchProblem& problem) : inner_(make_cpu_evaluator(problem, 1)) {}

  void submit(Batch batch) override {
    auto* const* moves = std::get_if<MoveBatch*>(&batch);
    if (moves == nullptr || !std::exchange(founded_, true)) return;
    double& sum = (*moves)->sowing.sowings.empty() ? unsown : sown;
    for (const Walk& walk : (*moves)->walks) sum += static_cast<double>(walk.rounds) * walk.tries;
  }
  void collect(Batch batch) override { inner_->run(batch); }
  [[nodiscard]] std::string name() const override { return inner_->name(); }
  [[nodiscard]] std::string hardware() const override { return inner_->hardware(); }
  [[nodiscard]] int concurrency() const override { return 1; }

  double sown = 0;    ///< The moves of the weeds, and of the game if there is one.
  double unsown = 0;  ///< The moves of VNS.

 private:
  std::unique_ptr<Evaluator> inner_;
  bool founded_ = false;
};

TEST(Shares, AShortSearchOnCostAloneLeavesVnsWhatTheFoundersHaveNotUsed) {
  Instance routing = shipped("random-70-10");
  // Only the links cost anything, so the tours are long and VNS claims most of the work.
  routing.parameters.vehicle_capacity = 1e30;
  routing.parameters.collection = routing.parameters.distribution = routing.parameters.hub_discount = 0;
  const SearchProblem problem(routing, Approximation::expected);
  const Algorithm& algorithm = find_algorithm("gviwo");
  for (const std::uint64_t seed : {1, 2, 3}) {
    MoveCounter counter(problem);
    // The founders take about half of this budget, which is more than the weeds' share of it.
    Search search(problem, counter, AllowedHubs(problem, {}, {}), Goals{{true, false, false}}, seed,
                  {250'000});
    algorithm.run(search, resolve_options(algorithm, "default", {}));
    EXPECT_GT(counter.unsown, 100'000) << "seed " << seed;
    EXPECT_LT(counter.sown, counter.unsown / 4) << "seed " << seed;
  }
}

}  // namespace
}  // namespace hubfront::testing
