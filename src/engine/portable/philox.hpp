// Philox4x32-10 on the host, from Random123. The GPU takes the same words from cuRAND.
#pragma once

#include <Random123/philox.h>

#include <cstdint>

namespace hubfront {

/// The four words of one block of the generator, or of the counter that it is made from.
using RandomWords = philox4x32_ctr_t;

inline RandomWords philox(std::uint64_t key, const RandomWords& counter) {
  return philox4x32(
      counter, (philox4x32_key_t{{static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(key >> 32)}}));
}

}  // namespace hubfront
