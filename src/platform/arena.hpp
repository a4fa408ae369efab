// All the memory that one thread needs to code blocks. Once it has grown to their needs, a block allocates nothing.
//
// Buffers come from a stack, and a Scope gives back all that was taken during its life. So a thread needs the most that
// one chain of models takes, not the sum of all models, and a child block works above its parent's part. Containers
// that grow, or outlive the scope that made them, cannot lie on a stack. They get recycled blocks through an Allocator.
//
// Only pages that are touched cost memory. So buffers are sized for the worst case, and stay out of huge pages, which
// would gain about 2% of speed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "platform/pages.hpp"

namespace huff::platform {

class Arena {
  struct Top {
    std::size_t chunk = 0;
    std::size_t used = 0;
  };

 public:
  class Scope {
   public:
    explicit Scope(Arena& arena) : arena_(arena), top_(arena.top_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { arena_.release_to(top_); }

   private:
    Arena& arena_;
    Top top_;
  };

  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  /// Lets the empty stack reach this size in one chunk, so that all models reuse the same pages. Pages that are never
  /// touched cost nothing.
  void reserve(std::size_t bytes);

  /// The most bytes that the stack has held, and a way to give the pages of an empty stack back.
  [[nodiscard]] std::size_t height() const { return height_; }
  void clear();

  /// Elements of unspecified value that start on a cache line. They last until the innermost Scope ends.
  template <class T = std::uint8_t>
  std::span<T> take(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    return {static_cast<T*>(take_bytes(count * sizeof(T))), count};
  }

  /// An object that lasts as long.
  template <class T, class... Arguments>
  T& make(Arguments&&... arguments) {
    return *new (take<T>(1).data()) T(std::forward<Arguments>(arguments)...);
  }

  /// Like `take`, for a table that is read at random. One of 2 MiB or more would miss the TLB at every look-up, so it
  /// lies apart from the stack, in huge pages. Only one such table can be in use at a time.
  std::span<std::uint32_t> take_table(std::size_t entries);

  /// For Allocator.
  void* allocate(std::size_t bytes);
  void recycle(void* block, std::size_t bytes) noexcept;

 private:
  void* take_bytes(std::size_t bytes);
  void release_to(Top top) noexcept;

  std::vector<Pages> chunks_;
  Top top_;
  std::size_t height_ = 0;
  Pages huge_table_;
  std::array<void*, 64> recycled_{};  ///< For each power of two, a list of free blocks. Each starts with the next one.
};

/// Gives a standard container its memory from an arena, which must outlive it. Without an arena it uses the heap.
template <class T>
class Allocator {
 public:
  // NOLINTBEGIN(readability-identifier-naming, google-explicit-constructor): the standard library asks for these.
  using value_type = T;
  using propagate_on_container_copy_assignment = std::true_type;
  using propagate_on_container_move_assignment = std::true_type;
  using propagate_on_container_swap = std::true_type;

  Allocator() = default;
  Allocator(Arena& arena) : arena_(&arena) {}
  template <class Other>
  Allocator(const Allocator<Other>& other) : arena_(other.arena()) {}
  // NOLINTEND(readability-identifier-naming, google-explicit-constructor)

  T* allocate(std::size_t count) {
    static_assert(alignof(T) <= alignof(std::max_align_t));
    return arena_ == nullptr ? std::allocator<T>().allocate(count) : static_cast<T*>(arena_->allocate(size_of(count)));
  }

  void deallocate(T* block, std::size_t count) noexcept {
    arena_ == nullptr ? std::allocator<T>().deallocate(block, count) : arena_->recycle(block, size_of(count));
  }

  [[nodiscard]] Arena* arena() const { return arena_; }
  bool operator==(const Allocator&) const = default;

 private:
  static std::size_t size_of(std::size_t count) { return count * sizeof(T); }  // NOLINT(bugprone-sizeof-expression)

  Arena* arena_ = nullptr;
};

}  // namespace huff::platform

namespace huff {

using platform::Arena;

/// A vector for code that runs for each block. Construct it with the thread's arena; its copies then use that too.
template <class T>
using ArenaVector = std::vector<T, platform::Allocator<T>>;

}  // namespace huff
