#include "platform/arena.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <utility>

// Under AddressSanitizer, memory that is not handed out is poisoned, so that a buffer's bounds are still checked.
#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) (static_cast<void>(start), static_cast<void>(size))
#define ASAN_UNPOISON_MEMORY_REGION(start, size) (static_cast<void>(start), static_cast<void>(size))
#endif

namespace huff::platform {
namespace {

/// Enough for the decoder of a small block, and still so little that the heap has it at hand.
constexpr std::size_t kSmallestChunk = std::size_t{96} << 10;

/// The exponent of the least power of two that holds so many bytes. A free block must hold an address too.
std::size_t size_class_of(std::size_t bytes) {
  return static_cast<std::size_t>(64 - std::countl_zero<std::uint64_t>((std::max<std::size_t>(bytes, 1) - 1) | 63));
}

Pages new_chunk(std::size_t bytes) {
  Pages chunk(std::max(bytes, kSmallestChunk), kNeverHuge);
  ASAN_POISON_MEMORY_REGION(chunk.start(), chunk.size());
  return chunk;
}

}  // namespace

Arena::~Arena() {
  for (void* block : recycled_) {
    while (block != nullptr) operator delete(std::exchange(block, *static_cast<void**>(block)));
  }
}

void Arena::reserve(std::size_t bytes) {
  if (!chunks_.empty() && chunks_[0].size() >= bytes) return;
  assert(top_.chunk == 0 && top_.used == 0);
  chunks_.clear();
  chunks_.push_back(new_chunk(bytes));
}

void Arena::clear() {
  assert(top_.chunk == 0 && top_.used == 0);
  chunks_.clear();
  height_ = 0;
}

void* Arena::take_bytes(std::size_t bytes) {
  const std::size_t padded = (bytes / kCacheLine + 1) * kCacheLine;  // At least one byte stays between two buffers.
  if (chunks_.empty() || padded > chunks_[top_.chunk].size() - top_.used) {
    const std::size_t next = top_.chunk + (top_.used > 0 ? 1 : 0);
    if (next == chunks_.size() || chunks_[next].size() < padded) {
      chunks_.resize(next);  // First, so that the old and the new memory are never held together.
      chunks_.push_back(new_chunk(std::max(padded, kSmallestChunk << std::min<std::size_t>(2 * next, 6))));
    }
    top_ = {next, 0};
  }
  void* const start = static_cast<std::byte*>(chunks_[top_.chunk].start()) + top_.used;
  top_.used += padded;
  height_ = std::max(height_, top_.used + (top_.chunk > 0 ? chunks_[0].size() : 0));
  ASAN_UNPOISON_MEMORY_REGION(start, bytes);
  return start;
}

void Arena::release_to(Top top) noexcept {
  for (std::size_t i = top.chunk; i <= top_.chunk && i < chunks_.size(); ++i) {
    const std::size_t from = i == top.chunk ? top.used : 0;
    const std::size_t to = i == top_.chunk ? top_.used : chunks_[i].size();
    ASAN_POISON_MEMORY_REGION(static_cast<std::byte*>(chunks_[i].start()) + from, to - from);
  }
  top_ = top;
}

std::span<std::uint32_t> Arena::take_table(std::size_t entries) {
  const std::size_t bytes = entries * sizeof(std::uint32_t);
  if (bytes < kHugePage) return take<std::uint32_t>(entries);
  if (bytes > huge_table_.size()) {
    huge_table_ = Pages();
    huge_table_ = Pages(bytes);
  }
  return {static_cast<std::uint32_t*>(huge_table_.start()), entries};
}

void* Arena::allocate(std::size_t bytes) {
  const std::size_t size_class = size_class_of(bytes);
  void*& first = recycled_[size_class];
  void* const block = first == nullptr ? operator new (std::size_t{1} << size_class)
                                       : std::exchange(first, *static_cast<void**>(first));
  ASAN_POISON_MEMORY_REGION(block, std::size_t{1} << size_class);
  ASAN_UNPOISON_MEMORY_REGION(block, std::max(bytes, sizeof(void*)));
  return block;
}

void Arena::recycle(void* block, std::size_t bytes) noexcept {
  ASAN_POISON_MEMORY_REGION(block, bytes);
  ASAN_UNPOISON_MEMORY_REGION(block, sizeof(void*));
  *static_cast<void**>(block) = std::exchange(recycled_[size_class_of(bytes)], block);
}

}  // namespace huff::platform
