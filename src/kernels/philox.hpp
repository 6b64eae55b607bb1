// Philox4x32-10 on the host, from Random123. The GPU takes the same words from cuRAND.
#pragma once

#include <Random123/philox.h>

#include "kernels/portable.hpp"

namespace hubfront {

/// One block of the Philox generator, or the counter that it is made from.
struct RandomWords {
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
  std::uint32_t d;
};

HUBFRONT_KERNEL RandomWords philox(std::uint64_t key, const RandomWords& counter) {
  const philox4x32_ctr_t words = philox4x32_R(
      10, philox4x32_ctr_t{{counter.a, counter.b, counter.c, counter.d}},
      philox4x32_key_t{{static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(key >> 32)}});
  return {words.v[0], words.v[1], words.v[2], words.v[3]};
}

}  // namespace hubfront
