// The most that one core can read: a bare sum over the same memory, with the widest vectors that it has.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>

namespace hubfront::bench {

#ifdef __x86_64__
__attribute__((target_clones("avx512f", "avx2", "default")))
#endif
static std::int64_t
stream_sum(const std::int64_t* cells, std::size_t count) {
  std::array<std::int64_t, 32> sums{};
  for (std::size_t first = 0; first + sums.size() <= count; first += sums.size()) {
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += cells[first + i];
  }
  return std::accumulate(sums.begin(), sums.end(), std::int64_t{0});
}

}  // namespace hubfront::bench
