// The host side of the CUDA back end, under the harness: memory, overlap, and every way to fail.
#include "agreement/agreement.hpp"
#include "agreement/region_samples.hpp"
#include "agreement/samples.hpp"
#include "api/calls.hpp"
#include "cli/command.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "engine/rebuild/run.hpp"
#include "evaluator/failover.hpp"
#include "harness/harness.hpp"
#include "io/json.hpp"
#include "study/generator.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

using harness::Machine;

class CudaHost : public ::testing::Test {
 protected:
  void SetUp() override {
    harness::reset();
    options_.backend = Backend::cuda;
    options_.evaluations = 3000;
    options_.max_designs = 0;
    options_.options = {{"pop_size", 4}, {"pop_max", 4}};
    options_.on_message = [this](const std::string& message) { messages_ += message + "\n"; };
  }

  Front search() { return solve(instance_, problem_, options_, emulated_gpu()); }

  std::string open_error(const Machine& machine, int device = 0) {
    harness::reset(machine);
    try {
      return emulated_gpu().open(problem_, device)->hardware();
    } catch (const BackendError& error) {
      return error.what();
    }
  }

  /// Both kinds of batch, twice over, with two under way at a time.
  Agreement exercise(Evaluator& evaluator, const SearchProblem& problem, std::size_t size) {
    Agreement agreement;
    const auto cpu = make_cpu_evaluator(problem, 1);
    for (int seed = 0; seed < 2; ++seed) {
      DesignBatch designs = random_population(problem, 3 * size, seed);
      MoveBatch moves = random_moves(problem, {size, 2, 3, 8}, seed);
      moves.stop_requested = [] { return false; };
      DesignBatch expected_designs = designs;
      MoveBatch expected_moves = moves;
      evaluator.submit(&designs);
      evaluator.submit(&moves);
      evaluator.collect(&designs);
      evaluator.collect(&moves);
      cpu->run(&expected_designs);
      cpu->run(&expected_moves);
      agreement.compare(designs, expected_designs);
      agreement.compare(moves, expected_moves);
    }
    return agreement;
  }

  const Instance instance_ = shipped("random-10-4");
  const SearchProblem problem_{instance_, Approximation::expected};
  SolveOptions options_;
  std::string messages_;
};

int run_command(std::vector<std::string> words, std::string& output) {
  words.insert(words.begin(), "hubfront");
  std::vector<const char*> argv;
  argv.reserve(words.size());
  for (const std::string& word : words) argv.push_back(word.c_str());
  ::testing::internal::CaptureStdout();
  const int status = cli::run_program(static_cast<int>(argv.size()), argv.data(), emulated_gpu());
  output = ::testing::internal::GetCapturedStdout();
  return status;
}

TEST_F(CudaHost, SaysWhatToDoAboutEachFault) {
  EXPECT_THAT(open_error({.driver_version = 0}), HasSubstr("no NVIDIA driver was found; install"));
  EXPECT_THAT(open_error({.driver_version = 11080}),
              AllOf(HasSubstr("supports CUDA 11.8"), HasSubstr("update the driver")));
  EXPECT_THAT(open_error({.devices = 0}), HasSubstr("CUDA_VISIBLE_DEVICES"));
  EXPECT_THAT(open_error({.kernel_image = false}),
              AllOf(HasSubstr("sm_75"), HasSubstr("CMAKE_CUDA_ARCHITECTURES")));
  for (const int old : {60, 70}) {
    EXPECT_THAT(open_error({.kernel_image = false, .compute_capability = old}),
                AllOf(HasSubstr("build it again with CUDA 12"), ::testing::Not(HasSubstr("native"))));
  }
  EXPECT_THAT(open_error({.ptx_too_new = true}),
              HasSubstr("only PTX for the card, from CUDA 13.1, and the NVIDIA driver can compile PTX only "
                        "up to CUDA 13.0"));
  EXPECT_THAT(open_error({.memory = 1000}), AllOf(HasSubstr("out of memory"), HasSubstr("--backend cpu")));
  EXPECT_THAT(open_error({.devices = 2}, 2), HasSubstr("no CUDA device 2"));
  EXPECT_EQ(open_error({.devices = 2}, 1), "Emulated GPU, sm_75");
  EXPECT_EQ(harness::counts().device, 1);
}

TEST_F(CudaHost, SaysWhatToDoWhenTheDriverDoesNotStart) {
  for (const auto& [failure, cure] :
       {std::pair{harness::cudaErrorSystemNotReady, "nvidia-fabricmanager"},
        {harness::cudaErrorCompatNotSupportedOnDevice, "/usr/local/cuda/compat"},
        {harness::cudaErrorInitializationError, "`spawn`"},
        {harness::cudaErrorJitCompilerNotFound, "CMAKE_CUDA_ARCHITECTURES"}}) {
    EXPECT_THAT(open_error({.failing_call = 0, .failure = failure}), HasSubstr(cure));
  }
}

TEST_F(CudaHost, SaysWhenOnlyANewProcessHelps) {
  options_.evaluations = 100'000;
  harness::reset({.failing_call = 200, .failure = harness::cudaErrorLaunchTimeout});
  EXPECT_THAT(search().run.failure, AllOf(HasSubstr("watchdog"), HasSubstr("only a new process")));
  EXPECT_THAT([&] { search(); }, ::testing::ThrowsMessage<BackendError>(HasSubstr("only a new process")));
  EXPECT_THAT(open_error({.failing_call = 0, .failure = harness::cudaErrorContained}),
              AllOf(HasSubstr("hardware"), HasSubstr("only a new process")));
  EXPECT_THAT(open_error({.memory = 1000}), ::testing::Not(HasSubstr("new process")));
}

TEST_F(CudaHost, SaysWhenTheDriverHadToCompileTheKernels) {
  search();
  EXPECT_THAT(messages_, ::testing::Not(HasSubstr("PTX")));
  harness::reset({.compute_capability = 90, .ptx_architecture = 75});
  search();
  EXPECT_THAT(messages_, AllOf(HasSubstr("from PTX for sm_75"), HasSubstr("ARCHITECTURES=90")));
}

TEST_F(CudaHost, GivesAllKernelsOfMovesOneCarveOutThatFollowsTheirNeed) {
  const auto carve_out_for = [](const SearchProblem& problem) {
    harness::reset();
    const auto evaluator = emulated_gpu().open(problem, 0);
    for (MoveBatch batch : {random_seeds(problem, {1, 2, 1, 8}, 1), random_sweeps(problem, 1, 1)})
      evaluator->run(&batch);
    EXPECT_EQ(harness::counts().carve_outs.size(), 1);
    return *harness::counts().carve_outs.begin();
  };
  EXPECT_GT(carve_out_for(problem_), 0);
  EXPECT_LT(carve_out_for(problem_),
            carve_out_for(SearchProblem(generate({20, 16}), Approximation::expected)));
}

TEST_F(CudaHost, SubmitsWithoutWaitingAndStopsAllocating) {
  const auto evaluator = emulated_gpu().open(problem_, 0);
  exercise(*evaluator, problem_, 8);
  EXPECT_EQ(harness::counts().most_streams_busy, 2);
  const harness::Counts before = harness::counts();
  DesignBatch designs = random_population(problem_, 20, 9);
  evaluator->submit(&designs);
  EXPECT_EQ(harness::counts().waits, before.waits);
  EXPECT_EQ(harness::counts().bytes_uploaded - before.bytes_uploaded, 20 * 10 * sizeof(Gene));
  evaluator->collect(&designs);
  DesignBatch empty;
  evaluator->run(&empty);
  exercise(*evaluator, problem_, 9);
  EXPECT_EQ(harness::counts().allocations, before.allocations);
}

TEST_F(CudaHost, ASearchNeitherAllocatesNorFreesOnceItHasStarted) {
  options_.evaluations = 300'000;
  for (const double width : {0, 200}) {
    harness::reset();
    std::vector<harness::Counts> counts;
    options_.options = {{"width", width}};
    options_.on_progress = [&](const Progress& /*progress*/) { counts.push_back(harness::counts()); };
    search();
    ASSERT_GT(counts.size(), 10);
    // The instance, the stream for stops, and a stream and two buffers for each of four batches.
    EXPECT_EQ(counts.back().allocations, 2 + 4 * 3) << width;
    EXPECT_EQ(counts.front().allocations, counts.back().allocations) << width;
    EXPECT_EQ(counts.back().frees, 0);
    EXPECT_EQ(harness::counts().live_allocations, 0);
  }
}

TEST_F(CudaHost, GrowsWithoutFreeing) {
  const auto evaluator = emulated_gpu().open(problem_, 0);
  exercise(*evaluator, problem_, 1);
  const std::size_t allocations = harness::counts().allocations;
  EXPECT_EQ(exercise(*evaluator, problem_, 30).different, 0);
  EXPECT_GT(harness::counts().allocations, allocations);
  EXPECT_EQ(harness::counts().frees, 0);
}

TEST_F(CudaHost, TakesFewCallsForABatch) {
  const auto evaluator = emulated_gpu().open(problem_, 0);
  evaluator->reserve({1, 20, 4});
  // The uploads, the launches, the downloads, and all calls but those that ask whether the batch is done.
  const auto calls_for = [&](auto batch) {
    batch.stop_requested = [] { return false; };
    const harness::Counts before = harness::counts();
    evaluator->run(&batch);
    const harness::Counts after = harness::counts();
    return std::array{after.uploads - before.uploads, after.launches - before.launches,
                      after.downloads - before.downloads,
                      after.calls - after.polls - (before.calls - before.polls)};
  };
  // Submitting and collecting each choose the device, and a batch of designs is waited for.
  EXPECT_THAT(calls_for(random_seeds(problem_, {20, 0, 3, 8}, 1)), ::testing::ElementsAre(1, 6, 0, 9));
  EXPECT_THAT(calls_for(random_moves(problem_, {20, 0, 3, 8}, 1)), ::testing::ElementsAre(1, 5, 0, 8));
  EXPECT_THAT(calls_for(random_population(problem_, 20, 1)), ::testing::ElementsAre(1, 4, 1, 9));
}

TEST_F(CudaHost, SplitsABatchThatIsTooLargeForTheCard) {
  harness::reset({.memory = 256 << 10});
  const auto evaluator = emulated_gpu().open(problem_, 0);
  EXPECT_EQ(exercise(*evaluator, problem_, 101).different, 0);
  EXPECT_GT(harness::counts().launches, 4 * 12);

  const harness::Counts before = harness::counts();
  MoveBatch seeds = random_seeds(problem_, {17, 2, 3, 8}, 1);
  MoveBatch expected = seeds;
  evaluator->run(&seeds);
  make_cpu_evaluator(problem_, 1)->run(&expected);
  Agreement agreement;
  agreement.compare(seeds, expected);
  EXPECT_EQ(agreement.different, 0);
  EXPECT_GT(harness::counts().uploads, before.uploads + 1);
}

TEST_F(CudaHost, HandsOverToTheCpuWhicheverCallFails) {
  exercise(*emulated_gpu().open(problem_, 0), problem_, 2);
  const std::size_t calls = harness::counts().calls;
  std::size_t noticed = 0;
  for (const harness::Error failure : {harness::cudaErrorLaunchFailure, harness::cudaErrorMemoryAllocation}) {
    for (std::size_t call = 0; call < calls; ++call) {
      harness::reset({.failing_call = call, .failure = failure});
      try {
        Failover evaluator(emulated_gpu().open(problem_, 0),
                           [&](const BackendError& /*error*/) { return make_cpu_evaluator(problem_, 1); });
        EXPECT_EQ(exercise(evaluator, problem_, 2).different, 0) << "call " << call;
        noticed += evaluator.name() == "cpu" ? 1 : 0;
      } catch (const BackendError&) {
        ++noticed;
      }
      EXPECT_EQ(harness::counts().live_allocations, 0) << "call " << call;
    }
  }
  // Only the calls that release things at the end go unchecked: four for each of two channels, the
  // choice of the device, two for the stream for stops, and the instance.
  EXPECT_EQ(noticed, 2 * (calls - 12));
}

TEST_F(CudaHost, WalksEndWhenAStopIsRequested) {
  MoveBatch batch = random_moves(problem_, {2, 0, 1'000'000'000, 8}, 1);
  batch.stop_requested = [] { return true; };
  emulated_gpu().open(problem_, 0)->run(&batch);
  EXPECT_LE(batch.results[0].moves_scored, 64 * 8);
  EXPECT_GE(batch.results[0].archived, 1);
}

TEST_F(CudaHost, KernelsHearOfAStopOnlyThroughDeviceMemory) {
  MoveBatch batch = random_moves(problem_, {2, 0, 1000, 8}, 1);
  const auto evaluator = emulated_gpu().open(problem_, 0);
  batch.stop_requested = [] { return true; };
  evaluator->submit(&batch);  // Each walk is one launch, which is enqueued now.
  const std::size_t uploads = harness::counts().uploads;
  evaluator->collect(&batch);
  EXPECT_GT(harness::counts().uploads, uploads);
  EXPECT_LT(batch.results[0].rounds, 100);
  batch.stop_requested = [] { return false; };
  evaluator->run(&batch);
  EXPECT_EQ(batch.results[0].rounds, 1000) << "the stop has outlasted its batch";
}

TEST_F(CudaHost, RebuildsEndWhenAStopIsRequestedAndKeepEveryStop) {
  RegionBatch batch = random_regions(problem_, 1, 5000, 1);
  const auto nodes_of = [](Genes genes) {
    for (Gene& gene : genes) gene = node_of(gene);
    std::ranges::sort(genes);
    return genes;
  };
  const Genes before = nodes_of(batch.genes);
  const auto evaluator = emulated_gpu().open(problem_, 0);
  batch.stop_requested = [] { return true; };
  evaluator->run(&batch);
  ASSERT_FALSE(batch.rounds.empty());
  EXPECT_THAT(batch.rounds, ::testing::Each(::testing::Lt(kRebuildRoundsPerPoll)));
  EXPECT_EQ(nodes_of(batch.genes), before);
  batch.stop_requested = [] { return false; };
  for (Rebuild& rebuild : batch.rebuilds) rebuild.rounds = 2 * kRebuildRoundsPerPoll;
  evaluator->run(&batch);
  EXPECT_THAT(batch.rounds, ::testing::Each(2 * kRebuildRoundsPerPoll)) << "the stop has outlasted its batch";
}

TEST_F(CudaHost, NoLaunchGrowsWithTheLengthOfAWalkOrASowing) {
  const auto longest_launch = [&](int rounds, int exchanges) {
    harness::reset({.kilohertz = 2000});
    MoveBatch batch = random_seeds(problem_, {2, 0, rounds, 32}, 1);
    for (Sowing& sowing : batch.sowing.sowings) sowing.random_exchanges = exchanges;
    MoveBatch expected = batch;
    emulated_gpu().open(problem_, 0)->run(&batch);
    make_cpu_evaluator(problem_, 1)->run(&expected);
    Agreement agreement;
    agreement.compare(batch, expected);
    EXPECT_EQ(agreement.different, 0) << rounds << " rounds, " << exchanges << " exchanges";
    return harness::counts().longest_launch;
  };
  const std::size_t usual = longest_launch(100, 400);
  EXPECT_LT(longest_launch(3000, 400), 2 * usual);  // More launches than a channel enqueues at once.
  EXPECT_LT(longest_launch(100, 12'000), 2 * usual);
}

TEST_F(CudaHost, UnderCudaAFailureWritesTheFrontSoFarAndExitsFour) {
  const Scratch scratch;
  std::string output;
  harness::reset({.failing_call = 200});
  EXPECT_EQ(run_command({"solve", source_path("instances/random-10-4.json"), "--backend", "cuda", "-o",
                         scratch / "front.json"},
                        output),
            4);
  EXPECT_FALSE(load_designs(scratch / "front.json", instance_).empty());
  EXPECT_THAT(content_of(scratch / "front.json"), HasSubstr("\"stopped_by\":\"backend_failure\""));
}

TEST_F(CudaHost, TheCommandsForACardRun) {
  std::string output;
  EXPECT_EQ(run_command({"selftest", "--quick"}, output), 0);
  EXPECT_THAT(output, AllOf(HasSubstr("Emulated GPU"), HasSubstr("whole searches"), HasSubstr("Passed")));
  harness::reset({.devices = 4});
  EXPECT_EQ(run_command({"bench", "--sizes", "12x3", "--batches", "16", "--seconds", "0", "--evaluations",
                         "500", "--reference", "0.001", "--threads", "3", "--device", "2", "-o", "-"},
                        output),
            0);
  EXPECT_EQ(harness::counts().devices_started, std::set{2});
  const Json figures = Json::parse(output);
  EXPECT_TRUE(figures.contains("gpu_start_seconds"));
  EXPECT_EQ(figures["throughput"][1]["backend"], "cuda");
  EXPECT_GT(figures["throughput"][1]["moves_per_second"], 0);
  EXPECT_EQ(figures["searches"].size(), 4);
  ASSERT_EQ(figures["time_to_front"].size(), 2);
  const Json& on_card = figures["time_to_front"][1];
  EXPECT_EQ(on_card["backend"], "cuda");
  EXPECT_EQ(on_card["width"], 160);
  EXPECT_EQ(on_card.contains("gain_over_all_threads"), !on_card["gain"].is_null());
  harness::reset({.kernel_image = false});
  EXPECT_EQ(run_command({"info"}, output), 0);
  EXPECT_THAT(output, HasSubstr("not usable: this hubfront has no kernel image"));
  EXPECT_EQ(run_command({"selftest"}, output), 4);
  EXPECT_THAT(output, HasSubstr("The GPU was not tested"));
}

// Too slow for every run; scripts/release runs it.
TEST_F(CudaHost, DISABLED_AgreesAtTheLargestSize) {
  const SearchProblem problem(generate({4096, 256, 1, 1, false}), Approximation::expected);
  EXPECT_EQ(exercise(*emulated_gpu().open(problem, 0), problem, 1).different, 0);
}

}  // namespace
}  // namespace hubfront::testing
