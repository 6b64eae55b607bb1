// The harness itself: it must show the faults that it is there to show.
#include <launch.cuh>

#include "support/fixtures.hpp"

namespace hubfront::cuda {
namespace {

class Harness : public ::testing::Test {
 protected:
  void SetUp() override { start(Order::forward); }

  void start(Order order) {
    reset({order});
    ASSERT_EQ(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), cudaSuccess);
  }

  cudaError_t run(void (*kernel)(std::vector<int>*), const LaunchShape& shape) {
    seen_.clear();
    const cudaError_t status = launch(kernel, shape, stream_, &seen_);
    return status != cudaSuccess ? status : cudaStreamSynchronize(stream_);
  }

  cudaStream_t stream_ = nullptr;
  std::vector<int> seen_;
};

void note_thread(std::vector<int>* seen) {
  seen->push_back(static_cast<int>(blockIdx.x * 100 + threadIdx.x));
}

TEST_F(Harness, RunsThreadsAndBlocksInEachOrder) {
  ASSERT_EQ(run(note_thread, {2, 3, 0}), cudaSuccess);
  const std::vector<int> forward = seen_;
  EXPECT_EQ(forward, (std::vector{0, 1, 2, 100, 101, 102}));
  start(Order::reverse);
  run(note_thread, {2, 3, 0});
  EXPECT_EQ(seen_, (std::vector{102, 101, 100, 2, 1, 0}));
  start(Order::random);
  run(note_thread, {2, 3, 0});
  EXPECT_THAT(seen_, ::testing::AllOf(::testing::UnorderedElementsAreArray(forward), ::testing::Ne(forward)));
}

TEST_F(Harness, PutsWorkOffUntilItIsWaitedFor) {
  ASSERT_EQ(launch(note_thread, {1, 1, 0}, stream_, &seen_), cudaSuccess);
  EXPECT_TRUE(seen_.empty());
  cudaStreamSynchronize(stream_);
  EXPECT_EQ(seen_.size(), 1);
}

TEST_F(Harness, ShufflesAndVotes) {
  run(
      [](std::vector<int>* seen) {
        const int lane = static_cast<int>(threadIdx.x);
        const std::vector<int> results{__shfl_sync(~0U, 2 * lane, 7), __shfl_xor_sync(~0U, lane, 4),
                                       static_cast<int>(__ballot_sync(~0U, lane % 32 < 3))};
        if (lane == 33) *seen = results;
      },
      {1, 64, 0});
  EXPECT_EQ(seen_, (std::vector{78, 37, 7}));
}

TEST_F(Harness, PoisonsFreshMemory) {
  run(
      [](std::vector<int>* seen) {
        seen->push_back(static_cast<int>(std::exchange(shared_memory()[3], std::byte{0})));
      },
      {2, 1, 4});
  EXPECT_EQ(seen_, (std::vector{kPoison, kPoison}));
  void* block = nullptr;
  ASSERT_EQ(cudaMalloc(&block, 8), cudaSuccess);
  const auto* memory = static_cast<const std::byte*>(block);
  unsigned char byte = 0;
  ASSERT_EQ(cudaMemcpy(&byte, memory + 7, 1, cudaMemcpyDeviceToHost), cudaSuccess);
  EXPECT_EQ(byte, kPoison);
  EXPECT_EQ(cudaMemcpy(&byte, memory + 8, 1, cudaMemcpyDeviceToHost), cudaErrorInvalidValue);
  EXPECT_EQ(cudaMemcpyAsync(&byte, memory, 1, cudaMemcpyDeviceToHost, stream_), cudaErrorInvalidValue)
      << "it is not pinned";
  EXPECT_EQ(cudaFree(block), cudaSuccess);
}

TEST_F(Harness, EnforcesTheLimitsOfALaunch) {
  EXPECT_EQ(run(note_thread, {0, 32, 0}), cudaErrorInvalidConfiguration);
  EXPECT_EQ(run(note_thread, {1, 1025, 0}), cudaErrorInvalidConfiguration);
  EXPECT_EQ(run(note_thread, {1, 32, (48 << 10) + 1}), cudaErrorInvalidValue);
}

TEST_F(Harness, RejectsDivergentBarriers) {
  const auto half_wait = [](std::vector<int>* /*seen*/) {
    if (threadIdx.x < 32) __syncthreads();
  };
  const auto two_places = [](std::vector<int>* /*seen*/) {
    if (threadIdx.x % 2 == 0) __syncwarp();
    if (threadIdx.x % 2 == 1) __syncwarp();
  };
  for (void (*kernel)(std::vector<int>*) : {+half_wait, +two_places}) {
    start(Order::forward);
    EXPECT_EQ(run(kernel, {1, 64, 0}), cudaErrorLaunchFailure);
    EXPECT_THAT(cudaGetErrorString(cudaErrorLaunchFailure), ::testing::HasSubstr("divergent barrier"));
  }
}

// The expected words are the known answers that the generator's authors publish with Random123.
TEST(Philox, GivesThePublishedWords) {
  const auto words = [](std::uint64_t key, const RandomWords& counter) {
    const RandomWords block = philox(key, counter);
    return std::vector{block[0], block[1], block[2], block[3]};
  };
  using ::testing::ElementsAre;
  EXPECT_THAT(words(0, {}), ElementsAre(0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8));
  EXPECT_THAT(words(~0ULL, {~0U, ~0U, ~0U, ~0U}),
              ElementsAre(0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd));
  EXPECT_THAT(words(0x299f31d0a4093822, {0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344}),
              ElementsAre(0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1));
}

TEST(Philox, CurandGivesTheWordsOfTheCpu) {
  if (!philox_is_curands())
    GTEST_SKIP() << "cuRAND's header comes with the CUDA toolkit, which this build lacks";
  Random random(1);
  for (int draw = 0; draw < 1000; ++draw) {
    const std::uint64_t key = random.key();
    const RandomWords counter{random.word(), random.word(), random.word(), random.word()};
    const RandomWords ours = philox(key, counter);
    const uint4 theirs = curand_Philox4x32_10({counter[0], counter[1], counter[2], counter[3]},
                                              {static_cast<unsigned>(key), static_cast<unsigned>(key >> 32)});
    ASSERT_EQ(std::tie(ours[0], ours[1], ours[2], ours[3]), std::tie(theirs.x, theirs.y, theirs.z, theirs.w));
  }
}

}  // namespace
}  // namespace hubfront::cuda
