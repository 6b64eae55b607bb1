// Lays arrays out in one block of memory, on the host or on a device.
#pragma once

#include "engine/portable/portable.hpp"

namespace hubfront {

/// Hands out aligned arrays from one block of memory. On the host, with a null block, it only measures them.
class Arena {
 public:
  HUBFRONT_KERNEL explicit Arena(std::byte* block) : block_(block) {}

  template <class T>
  HUBFRONT_KERNEL T* take(std::size_t count) {
    static_assert(alignof(T) <= kAlignment);
#ifdef __CUDA_ARCH__
    // A test for null would hide from the compiler whether the array is in shared or in global memory.
    T* array = reinterpret_cast<T*>(block_ + used_);
#else
    T* array = block_ == nullptr ? nullptr : reinterpret_cast<T*>(block_ + used_);
#endif
    used_ += (count * sizeof(T) + kAlignment - 1) / kAlignment * kAlignment;
    return array;
  }
  /// Takes an array, and returns its offset in bytes. The block must be under 4 GB.
  template <class T>
  unsigned reserve(std::size_t count) {
    const std::size_t offset = used_;
    take<T>(count);
    return static_cast<unsigned>(offset);
  }
  [[nodiscard]] HUBFRONT_KERNEL std::size_t used() const { return used_; }

 private:
  static constexpr std::size_t kAlignment = 16;

  std::byte* block_;
  std::size_t used_ = 0;
};

/// Sets a pointer to an array that an arena has reserved.
template <class T>
HUBFRONT_KERNEL void point_at(T*& array, std::byte* place) {
  array = reinterpret_cast<T*>(place);
}

}  // namespace hubfront
