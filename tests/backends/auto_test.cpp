// What `--backend auto` chooses, and what it says.
#include <fstream>

#include "api/backends.hpp"
#include "api/calls.hpp"
#include "harness/harness.hpp"
#include "study/generator.hpp"
#include "study/study.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// An evaluator that gets the last bit of a cost wrong.
class Inexact final : public Evaluator {
 public:
  explicit Inexact(std::unique_ptr<Evaluator> inner) : inner_(std::move(inner)) {}

  void submit(Batch batch) override { inner_->submit(batch); }
  void collect(Batch batch) override {
    inner_->collect(batch);
    if (auto* const* moves = std::get_if<MoveBatch*>(&batch)) {
      double& cost = (*moves)->archived_scores[0].cost;
      cost = std::nextafter(cost, 0.0);
    }
  }
  [[nodiscard]] std::string name() const override { return inner_->name(); }
  [[nodiscard]] std::string hardware() const override { return inner_->hardware(); }
  [[nodiscard]] int concurrency() const override { return inner_->concurrency(); }

 private:
  std::unique_ptr<Evaluator> inner_;
};

/// The emulated GPU, in a machine of the test's choosing and not the one that runs the test.
struct StagedGpu final : Gpu {
  [[nodiscard]] std::string build() const override { return emulated_gpu().build(); }
  [[nodiscard]] std::string absence() const override { return emulated_gpu().absence(); }
  [[nodiscard]] int device_count() const override { return emulated_gpu().device_count(); }
  [[nodiscard]] bool has_card() const override { return on_the_bus; }
  [[nodiscard]] GpuDevice start(int device) const override { return emulated_gpu().start(device); }
  [[nodiscard]] std::unique_ptr<Evaluator> open(const Problem& problem, int device) const override {
    std::unique_ptr<Evaluator> evaluator = emulated_gpu().open(problem, device);
    return exact ? std::move(evaluator) : std::make_unique<Inexact>(std::move(evaluator));
  }

  bool on_the_bus = true;
  bool exact = true;
};

class Auto : public ::testing::Test {
 protected:
  void SetUp() override {
    harness::reset();
    options_.threads = 2;
    options_.on_message = [this](const std::string& message) { messages_ += message + "\n"; };
  }

  /// The back end of a search that is interrupted at once.
  std::string choice_for(const Instance& instance) {
    const std::atomic<bool> interrupt = true;
    SolveOptions options = options_;
    options.interrupt = &interrupt;
    options.options = {{options.algorithm == "gviwo" ? "pop_size" : "population", 16}};
    return solve(instance, SearchProblem(instance, Approximation::expected), options, gpu_).run.backend;
  }

  const Instance thirty_ = shipped("random-30-7");
  const Instance seventy_ = shipped("random-70-10");
  StagedGpu gpu_;
  SolveOptions options_;
  std::string messages_;
};

TEST_F(Auto, LeavesTheCardAloneIfTheCpuIsDoneBeforeItHasStarted) {
  options_.threads = 8;
  EXPECT_EQ(choice_for(thirty_), "cpu");
  EXPECT_EQ(choice_for(seventy_), "cpu");
  options_.threads = 2;
  options_.evaluations = 10'000'000;
  EXPECT_EQ(choice_for(seventy_), "cpu");
  options_.evaluations.reset();
  options_.time_limit = 0.3;
  EXPECT_EQ(choice_for(seventy_), "cpu");
  EXPECT_THAT(messages_, HasSubstr("note: using the CPU: it is expected to be faster"));
  EXPECT_EQ(harness::counts().calls, 0);
  gpu_.on_the_bus = false;
  EXPECT_EQ(choice_for(thirty_), "cpu");
  EXPECT_EQ(harness::counts().calls, 0);
}

TEST_F(Auto, LeavesTheDriverAloneInAStudyThatTheCpuKeeps) {
  options_.evaluations = 500;
  const Scratch scratch;
  Study study(scratch / "study", {2, {"run", std::make_shared<Instance>(thirty_), options_}});
  const Ranks ranks({.rank = 1, .size = 2, .local_rank = 1, .local_size = 2});
  study.run(ranks, gpu_, [](Severity /*severity*/, const std::string& /*text*/) {});
  EXPECT_THAT(messages_, HasSubstr("expected to be faster"));
  EXPECT_EQ(harness::counts().calls, 0);
}

TEST_F(Auto, TakesACardThatOnlyTheDriverKnowsOf) {
  gpu_.on_the_bus = false;
  options_.time_limit = 5;
  EXPECT_EQ(choice_for(seventy_), "cuda");
}

TEST_F(Auto, TakesTheCardForALongSearchUnlessTheCpuIsLarge) {
  options_.time_limit = 5;
  EXPECT_EQ(choice_for(seventy_), "cuda");
  options_.time_limit.reset();
  options_.evaluations = 100'000'000;
  EXPECT_EQ(choice_for(seventy_), "cuda");
  options_.threads = 64;
  EXPECT_EQ(choice_for(seventy_), "cpu");
}

TEST_F(Auto, KeepsWorkOnTheCpuThatCannotFillACard) {
  options_.time_limit = 600;
  Instance routing = seventy_;
  routing.parameters.vehicle_capacity = 1e30;
  options_.objectives = {"cost"};
  EXPECT_EQ(choice_for(routing), "cpu");
  options_.algorithm = "nsga2";
  EXPECT_EQ(choice_for(seventy_), "cpu");
}

TEST_F(Auto, RefusesACardThatDiffersFromTheCpuInOneBit) {
  options_.time_limit = 5;
  gpu_.exact = false;
  EXPECT_EQ(choice_for(seventy_), "cpu");
  EXPECT_THAT(messages_, AllOf(HasSubstr("warning: using the CPU"), HasSubstr("hubfront selftest")));
}

TEST_F(Auto, SpeaksOfTheDriverOnlyOnAMachineWithACard) {
  harness::reset({.driver_version = 0});
  options_.time_limit = 5;
  gpu_.on_the_bus = false;
  EXPECT_EQ(choice_for(thirty_), "cpu");
  EXPECT_THAT(messages_, ::testing::Not(HasSubstr("using the CPU")));
  gpu_.on_the_bus = true;
  EXPECT_EQ(choice_for(thirty_), "cpu");
  EXPECT_THAT(messages_, HasSubstr("note: using the CPU: no NVIDIA driver was found"));
}

TEST_F(Auto, GivesTheSameFrontWhenTheDeviceFailsInMidRun) {
  options_.threads = 1;
  options_.evaluations = 15'000'000;
  harness::reset({.failing_call = 200});
  const Front rescued = solve(thirty_, SearchProblem(thirty_, Approximation::expected), options_, gpu_);
  EXPECT_THAT(messages_, HasSubstr("warning: the GPU failed, so the CPU takes over"));
  EXPECT_EQ(rescued.run.backend, "cpu");
  options_.backend = Backend::cpu;
  EXPECT_TRUE(rescued.solutions == solve(thirty_, options_).solutions);
}

TEST(NvidiaCards, AreKnownByTheirVendorAndClassOrByTheDriver) {
  const Scratch scratch;
  const std::filesystem::path root = scratch / "root";
  const auto plug_in = [&](const char* slot, const char* vendor, const char* kind) {
    const std::filesystem::path device = root / "sys/bus/pci/devices" / slot;
    std::filesystem::create_directories(device);
    std::ofstream(device / "vendor") << vendor << "\n";
    std::ofstream(device / "class") << kind << "\n";
  };
  EXPECT_FALSE(has_nvidia_card(root));
  plug_in("0000:00:02.0", "0x8086", "0x030000");  // Another maker's graphics.
  plug_in("0000:00:03.0", "0x10de", "0x060400");  // A bridge from NVIDIA.
  EXPECT_FALSE(has_nvidia_card(root));
  plug_in("0000:00:04.0", "0x10de", "0x030200");
  EXPECT_TRUE(has_nvidia_card(root));
  std::filesystem::remove_all(root / "sys");
  std::filesystem::create_directories(root / "dev");
  std::ofstream(root / "dev/nvidiactl") << "";
  EXPECT_TRUE(has_nvidia_card(root));
}

}  // namespace
}  // namespace hubfront::testing
