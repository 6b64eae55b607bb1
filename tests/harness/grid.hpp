// Runs a grid: block after block, with a fibre for each thread, switching only at barriers, shuffles and
// votes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "harness/harness.hpp"

namespace hubfront::harness {

inline constexpr unsigned kLanes = 32;
/// Fresh memory holds this byte: as a double it is huge, and as an index far out of range.
inline constexpr int kPoison = 0x7b;

struct Index {
  unsigned x = 0;
};

/// What the running thread sees.
struct ThreadView {
  Index thread;
  Index block;
  Index block_size;
  std::byte* shared = nullptr;
};
const ThreadView& running();

struct GridResult {
  std::string fault;          ///< What the kernel did wrong, or nothing.
  std::size_t most_barriers;  ///< That one thread has passed, with its shuffles and votes.
};

GridResult run_grid(unsigned blocks, unsigned threads, std::size_t shared_bytes, Order order,
                    std::uint64_t seed, const std::function<void()>& kernel);

/// Each waits for the other threads, which must all come to the same `site`.
/// Returns whether any thread of the block has voted.
bool block_barrier(bool vote, int site);
/// Returns the words that the lanes of the warp brought. Only the full mask is supported.
const std::array<std::uint64_t, kLanes>& warp_exchange(unsigned mask, std::uint64_t word, int site);

}  // namespace hubfront::harness
