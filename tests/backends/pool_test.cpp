// One search on several cards, and on evaluators that are served over a line.
#include <climits>
#include <deque>
#include <mutex>
#include <thread>

#include "agreement/agreement.hpp"
#include "agreement/region_samples.hpp"
#include "api/calls.hpp"
#include "api/shared_search.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "evaluator/pool.hpp"
#include "harness/harness.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// Fails from one of its calls on.
class FailingEvaluator final : public Evaluator {
 public:
  FailingEvaluator(std::unique_ptr<Evaluator> sound, int calls)
      : sound_(std::move(sound)), calls_left_(calls) {}

  void submit(Batch batch) override {
    count_call();
    sound_->submit(batch);
  }
  void collect(Batch batch) override {
    count_call();
    sound_->collect(batch);
  }
  [[nodiscard]] std::string name() const override { return sound_->name(); }
  [[nodiscard]] std::string hardware() const override { return sound_->hardware(); }
  [[nodiscard]] int concurrency() const override { return sound_->concurrency(); }

 private:
  void count_call() {
    if (calls_left_-- <= 0) throw BackendError("it has burnt out");
  }

  std::unique_ptr<Evaluator> sound_;
  int calls_left_;
};

/// The cards of the harness, some of which fail after so many calls.
class FailingCards final : public Gpu {
 public:
  explicit FailingCards(std::map<int, int> calls) : calls_(std::move(calls)) {}

  [[nodiscard]] std::string build() const override { return emulated_gpu().build(); }
  [[nodiscard]] std::string absence() const override { return emulated_gpu().absence(); }
  [[nodiscard]] int device_count() const override { return emulated_gpu().device_count(); }
  [[nodiscard]] GpuDevice start(int device) const override { return emulated_gpu().start(device); }
  [[nodiscard]] std::unique_ptr<Evaluator> open(const Problem& problem, int device) const override {
    return std::make_unique<FailingEvaluator>(emulated_gpu().open(problem, device),
                                              calls_.contains(device) ? calls_.at(device) : INT_MAX);
  }

 private:
  std::map<int, int> calls_;
};

class SeveralCards : public ::testing::Test {
 protected:
  void SetUp() override {
    harness::reset({.devices = 3});
    options_.evaluations = 6000;
    options_.max_designs = 0;
    options_.backend = Backend::cpu;
    expected_ = solve(instance_, options_).solutions;
    options_.backend = Backend::cuda;
    options_.more_devices = {1, 2};
    options_.on_message = [this](const std::string& message) { messages_ += message + "\n"; };
  }

  const Instance instance_ = shipped("random-10-4");
  const SearchProblem problem_{instance_, Approximation::expected};
  SolveOptions options_;
  std::vector<Solution> expected_;
  std::string messages_;
};

TEST_F(SeveralCards, FindTheDesignsOfOne) {
  const Front front = solve(instance_, problem_, options_, emulated_gpu());
  EXPECT_EQ(front.solutions, expected_);
  EXPECT_THAT(front.run.hardware, ::testing::StartsWith("3 × "));
  EXPECT_EQ(harness::counts().devices_started, (std::set{0, 1, 2}));
  EXPECT_EQ(harness::counts().live_allocations, 0);
}

TEST_F(SeveralCards, GoOnWhenSomeFailAtAnyCall) {
  for (const int calls : {0, 1, 2, 3, 4}) {
    messages_.clear();
    const Front front = solve(instance_, problem_, options_, FailingCards({{0, calls}, {2, 4 - calls}}));
    EXPECT_EQ(front.solutions, expected_) << calls;
    EXPECT_THAT(front.run.hardware, ::testing::Not(::testing::HasSubstr("×")));
    EXPECT_THAT(messages_,
                ::testing::HasSubstr("the other cards take over, with the same result: it has burnt out"));
  }
}

TEST_F(SeveralCards, LeaveTheFrontSoFarWhenAllFail) {
  const Front front = solve(instance_, problem_, options_, FailingCards({{0, 2}, {1, 3}, {2, 4}}));
  EXPECT_EQ(front.run.stopped_by, StopReason::backend_failure);
  EXPECT_FALSE(front.solutions.empty());
}

TEST_F(SeveralCards, DoWithoutOneThatIsNotThereButRefuseOneTwice) {
  options_.more_devices = {7};
  EXPECT_EQ(solve(instance_, problem_, options_, emulated_gpu()).solutions, expected_);
  EXPECT_THAT(messages_, ::testing::HasSubstr("there is no CUDA device 7"));
  options_.more_devices = {1, 0};
  EXPECT_THROW(solve(instance_, problem_, options_, emulated_gpu()), InputError);
}

/// One end of a line between two threads.
class ThreadLine final : public Line {
 public:
  struct Box {
    std::mutex mutex;
    std::deque<Letter> letters;
  };
  ThreadLine(Box& in, Box& out) : in_(in), out_(out) {}

  void post(Letter letter) override {
    const std::scoped_lock lock(out_.mutex);
    out_.letters.push_back(std::move(letter));
  }
  bool is_flushed() override { return true; }
  std::optional<Letter> poll() override {
    const std::scoped_lock lock(in_.mutex);
    if (in_.letters.empty()) return std::nullopt;
    Letter letter = std::move(in_.letters.front());
    in_.letters.pop_front();
    return letter;
  }

 private:
  Box& in_;
  Box& out_;
};

/// A pool of this thread and another, which serves with this evaluator, or with none if it is null.
class TwoThreads {
 public:
  TwoThreads(const Problem& problem, std::unique_ptr<Evaluator> served, const char* digest = "same")
      : server_([this, &problem, digest, own = std::move(served)]() mutable {
          SharedSearch other(false, line(to_second_, to_first_));
          other.digest = digest;
          if (own) other.share(std::move(own), problem.view(), {});
        }) {
    options_.on_message = [this](const std::string& message) { messages += message; };
    shared_.digest = "same";
    pool = shared_.share(make_cpu_evaluator(problem, 1), problem.view(), options_);
  }

 private:
  static std::vector<std::unique_ptr<Line>> line(ThreadLine::Box& in, ThreadLine::Box& out) {
    std::vector<std::unique_ptr<Line>> lines;
    lines.push_back(std::make_unique<ThreadLine>(in, out));
    return lines;
  }

  ThreadLine::Box to_first_;
  ThreadLine::Box to_second_;
  std::jthread server_;
  SharedSearch shared_{true, line(to_first_, to_second_)};
  SolveOptions options_;

 public:
  std::string messages;
  std::unique_ptr<Evaluator> pool;
};

TEST(SharedSearch, GivesTheResultsOfOneEvaluatorForEveryKindOfBatch) {
  const SearchProblem problem(shipped("carrier-24"), Approximation::expected);
  for (const int calls : {INT_MAX, 0, 3}) {
    const TwoThreads two(problem, std::make_unique<FailingEvaluator>(make_cpu_evaluator(problem, 1), calls));
    Agreement agreement;
    const auto compare = [&](auto batch) {
      auto shared = batch;
      two.pool->run(&shared);
      make_cpu_evaluator(problem, 1)->run(&batch);
      agreement.compare(batch, shared);
    };
    compare(random_population(problem, 9, 1));
    compare(random_seeds(problem, {7, 3, 40}, 1));
    compare(random_regions(problem, 3, 20, 1));
    EXPECT_EQ(agreement.different, 0);
    EXPECT_EQ(two.pool->concurrency(), calls == INT_MAX ? 2 : 1) << two.messages;
  }
}

TEST(SharedSearch, StopsTheWalksOfTheOtherProcess) {
  const SearchProblem problem(shipped("random-30-7"), Approximation::expected);
  const TwoThreads two(problem, make_cpu_evaluator(problem, 1));
  MoveBatch batch = random_moves(problem, {2, 0, 1'000'000'000, 8}, 1);
  batch.stop_requested = [] { return true; };
  two.pool->run(&batch);
  EXPECT_EQ(two.messages, "");
  for (const WalkResult& result : batch.results) EXPECT_LT(result.rounds, 1'000'000'000);
}

TEST(SharedSearch, LeavesOutAProcessThatHasNoEvaluatorOrAnotherInstance) {
  const SearchProblem problem(shipped("tiny"), Approximation::expected);
  EXPECT_THAT(TwoThreads(problem, nullptr).messages, ::testing::HasSubstr("rank 1, which could not start"));
  EXPECT_THAT(TwoThreads(problem, make_cpu_evaluator(problem, 1), "other").messages,
              ::testing::HasSubstr("has read another instance"));
}

}  // namespace
}  // namespace hubfront::testing
