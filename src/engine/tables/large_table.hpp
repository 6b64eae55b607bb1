// Host memory for the tables that have a cell for each pair of nodes.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

#include "model/huge_pages.hpp"

namespace hubfront {

/// Aligns a table to a cache line, and a large one to a huge page.
template <class T>
struct LargeTableAllocator {
  using value_type = T;

  LargeTableAllocator() = default;
  template <class Other>
  explicit LargeTableAllocator(const LargeTableAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    auto* table = static_cast<T*>(::operator new(count * sizeof(T), alignment(count)));
    ask_for_huge_pages(table, count);
    return table;
  }
  void deallocate(T* table, std::size_t count) { ::operator delete(table, alignment(count)); }
  bool operator==(const LargeTableAllocator&) const = default;

 private:
  static constexpr std::size_t kCacheLine = 64;

  static std::align_val_t alignment(std::size_t count) {
    return std::align_val_t{count * sizeof(T) >= kHugePage ? kHugePage : kCacheLine};
  }
};

template <class T>
using LargeTable = std::vector<T, LargeTableAllocator<T>>;

}  // namespace hubfront
