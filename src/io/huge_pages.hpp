// Room for large files and matrices. Taking it from the system page by page is a third of the time to load
// them.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace hubfront {

/// Reserves room in a string or a vector, and asks for huge pages in it. The system may ignore that.
template <class Container>
void reserve_in_huge_pages(Container& container, std::size_t size) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  container.reserve(size);
  char* const start = reinterpret_cast<char*>(container.data());
  const std::size_t bytes = size * sizeof(*container.data());
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
  if (bytes >= lead + kHugePage) madvise(start + lead, (bytes - lead) / kHugePage * kHugePage, MADV_HUGEPAGE);
}

}  // namespace hubfront
