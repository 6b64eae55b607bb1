// Host memory for the tables that have a cell for each pair of nodes.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <new>
#include <vector>

namespace hubfront {

/// Aligns a table to a cache line. For a large table it also asks for huge pages, because moves read such
/// tables at random and would otherwise spend much of their time on translating addresses.
template <class T>
struct LargeTableAllocator {
  using value_type = T;

  LargeTableAllocator() = default;
  template <class Other>
  explicit LargeTableAllocator(const LargeTableAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    void* table = ::operator new(count * sizeof(T), alignment(count));
#ifdef MADV_HUGEPAGE
    if (count * sizeof(T) >= kHugePage)
      madvise(table, count * sizeof(T), MADV_HUGEPAGE);  // It is only a hint.
#endif
    return static_cast<T*>(table);
  }
  void deallocate(T* table, std::size_t count) { ::operator delete(table, alignment(count)); }
  bool operator==(const LargeTableAllocator&) const = default;

 private:
  static constexpr std::size_t kCacheLine = 64;
  static constexpr std::size_t kHugePage = 2 << 20;

  static std::align_val_t alignment(std::size_t count) {
    return std::align_val_t{count * sizeof(T) >= kHugePage ? kHugePage : kCacheLine};
  }
};

template <class T>
using LargeTable = std::vector<T, LargeTableAllocator<T>>;

}  // namespace hubfront
