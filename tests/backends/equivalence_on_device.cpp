// The equivalence suite on a real card. The card bundle has these cases in a program of their own.
#include "backends/equivalence.hpp"
#include "evaluator/gpu.hpp"
#include "search/search.hpp"

namespace hubfront::testing {
namespace {

Candidate real_card() {
  return {"device", [](const SearchProblem& problem) { return built_in_gpu().open(problem, 0); },
          [] {
            if (!built_in_gpu().absence().empty()) GTEST_SKIP() << "no GPU: " << built_in_gpu().absence();
          }};
}

INSTANTIATE_TEST_SUITE_P(Card, Equivalence, ::testing::Values(real_card()),
                         ::testing::PrintToStringParamName());

// The harness runs each launch to its end at once, so only a card can show this.
TEST(Device, HearsOfAStopInTheMiddleOfALaunch) {
  real_card().set_up();
  if (IsSkipped()) return;
  const SearchProblem problem(shipped("random-30-7"), Approximation::expected);
  const auto card = real_card().open(problem);
  // There are more walks than any card holds at once, so the request must pass kernels that fill it.
  MoveBatch batch = random_moves(problem, {8192, 0, 1'000'000'000, 8}, 1);
  card->submit(&batch);
  const Stopwatch watch;
  batch.stop_requested = [&] { return watch.seconds() > 0.005; };
  card->collect(&batch);
  // The walks of the first launch that start after the request end when they first look for one.
  EXPECT_EQ(std::ranges::min(batch.results, {}, &WalkResult::rounds).rounds, kRoundsPerPoll - 1);
}

}  // namespace
}  // namespace hubfront::testing
