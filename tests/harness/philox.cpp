#include "harness/intrinsics.hpp"

#ifdef HUBFRONT_HAS_CURAND
#include <nv/target>

namespace curand {
using hubfront::harness::uint2;
using hubfront::harness::uint4;
#define QUALIFIERS static inline
#define __align__(bytes)  // NOLINT(bugprone-reserved-identifier)
#include <curand_philox4x32_x.h>
}  // namespace curand
#endif

namespace hubfront::harness {

#ifdef HUBFRONT_HAS_CURAND
uint4 curand_Philox4x32_10(uint4 counter, uint2 key) { return (curand::curand_Philox4x32_10)(counter, key); }
bool philox_is_curands() { return true; }
#else
uint4 curand_Philox4x32_10(uint4 counter, uint2 key) {
  const RandomWords words =
      philox(std::uint64_t{key.y} << 32 | key.x, {{counter.x, counter.y, counter.z, counter.w}});
  return {words[0], words[1], words[2], words[3]};
}
bool philox_is_curands() { return false; }
#endif

}  // namespace hubfront::harness
