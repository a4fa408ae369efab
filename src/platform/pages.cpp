#include "platform/pages.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace huff::platform {
namespace {

constexpr std::size_t rounded_up(std::size_t size, std::size_t unit) { return (size + unit - 1) / unit * unit; }

#ifdef __linux__

constexpr bool kHasHugePages = true;

/// Maps a huge page too much, and gives back what lies before and after the aligned part.
void* map_huge_pages(std::size_t size) {
  void* mapping = mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  const std::size_t before = -reinterpret_cast<std::uintptr_t>(mapping) % kHugePage;
  std::byte* start = static_cast<std::byte*>(mapping) + before;
  if (before > 0) munmap(mapping, before);
  munmap(start + size, kHugePage - before);
  madvise(start, size, MADV_HUGEPAGE);
  return start;
}

void unmap(void* start, std::size_t size) { munmap(start, size); }

#else

constexpr bool kHasHugePages = false;
void* map_huge_pages(std::size_t /*size*/) { return nullptr; }
void unmap(void* /*start*/, std::size_t /*size*/) {}

#endif

}  // namespace

Pages::Pages(std::size_t size, std::size_t huge_from)
    : size_(rounded_up(std::max<std::size_t>(size, 1), kCacheLine)), is_mapped_(kHasHugePages && size_ >= huge_from) {
  if (is_mapped_) {
    size_ = rounded_up(size_, kHugePage);
    start_ = map_huge_pages(size_);
  } else {
    // An aligned allocation would take several times as long.
    allocation_ = operator new(size_ + kCacheLine);
    start_ = static_cast<std::byte*>(allocation_) + -reinterpret_cast<std::uintptr_t>(allocation_) % kCacheLine;
  }
}

Pages::~Pages() {
  if (is_mapped_) {
    unmap(start_, size_);
  } else {
    operator delete(allocation_);
  }
}

}  // namespace huff::platform
