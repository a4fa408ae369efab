#include "bitio/buffer.hpp"

#include <algorithm>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace huff::bitio {

// Faulting in a block's worth of small pages takes longer than coding the block, and one huge page does not.
void* allocate_scratch(std::size_t& size) {
  constexpr std::size_t kCacheLine = 64;
  const std::size_t alignment = size >= kHugePage / 4 ? kHugePage : kCacheLine;
  size = std::max(alignment, (size + alignment - 1) / alignment * alignment);
  void* memory = std::aligned_alloc(alignment, size);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef __linux__
  if (alignment == kHugePage) madvise(memory, size, MADV_HUGEPAGE);
#endif
  return memory;
}

}  // namespace huff::bitio
