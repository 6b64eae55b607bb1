// Huge pages for large files, matrices and tables. With small pages, taking the memory from the system is a
// third of the time to load a file, and moves spend much of their time on translating addresses.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace hubfront {

inline constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// Asks for huge pages in the room that was just allocated for `count` values. The system may ignore that.
template <class T>
void ask_for_huge_pages(T* values, std::size_t count) {
  const std::size_t bytes = count * sizeof(T);
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(values) % kHugePage;
  if (bytes >= lead + kHugePage) madvise(reinterpret_cast<char*>(values) + lead, bytes - lead, MADV_HUGEPAGE);
}

}  // namespace hubfront
