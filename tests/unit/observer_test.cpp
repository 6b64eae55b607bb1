// Progress is reported by the clock, and not only between batches.
#include <thread>

#include "agreement/samples.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "search/search.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// A search with a batch that ends only when it is told to. The batch also has short walks, so the calling
/// thread may be done first.
class EndlessBatch : public ::testing::TestWithParam<int> {
 protected:
  void run() {
    MoveBatch batch = random_moves(problem_, {3, 0, 1, 8}, 1);
    batch.walks[GetParam()].rounds = std::numeric_limits<int>::max();
    search_.submit(batch);
    search_.collect(&batch);
  }

  const SearchProblem problem_{shipped("random-30-7"), Approximation::expected};
  const std::unique_ptr<Evaluator> evaluator_ = make_cpu_evaluator(problem_, 3);
  std::atomic<bool> interrupt_ = false;
  Search search_{problem_, *evaluator_, AllowedHubs(problem_, {}, {}), Goals(), 1, {{}, {}, &interrupt_}};
};

TEST_P(EndlessBatch, IsObservedInTheCallingThreadAndCanBeStopped) {
  const std::thread::id caller = std::this_thread::get_id();
  int calls = 0;
  search_.observer = [&](const Search& /*search*/) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    interrupt_ = ++calls >= 3;
  };
  run();
  EXPECT_GE(calls, 4);
}

TEST_P(EndlessBatch, EndsWithWhatItsObserverThrows) {
  search_.observer = [](const Search& /*search*/) { throw InputError("from the observer"); };
  EXPECT_EQ(input_error([&] { run(); }), "from the observer");
}

INSTANTIATE_TEST_SUITE_P(EachWalk, EndlessBatch, ::testing::Values(0, 1, 2));

}  // namespace
}  // namespace hubfront::testing
