#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace huff::platform {

constexpr std::size_t kCacheLine = 64;
constexpr std::size_t kHugePage = std::size_t{2} << 20;

// From what size on memory should lie in huge pages: if it is filled, and if it is touched only here and there.
constexpr std::size_t kWorthHugePages = kHugePage / 4;
constexpr std::size_t kNeverHuge = SIZE_MAX;

/// Owns memory of unspecified contents that starts on a cache line.
///
/// Faulting in a block's worth of small pages takes longer than coding the block, and one huge page does not. So large
/// amounts ask for huge pages, in a mapping of their own: on the heap, that advice would outlive the memory.
class Pages {
 public:
  Pages() = default;

  /// At least `size` bytes. Throws std::bad_alloc.
  explicit Pages(std::size_t size, std::size_t huge_from = kWorthHugePages);

  Pages(Pages&& other) noexcept { *this = std::move(other); }
  Pages& operator=(Pages&& other) noexcept {
    std::swap(allocation_, other.allocation_);
    std::swap(start_, other.start_);
    std::swap(size_, other.size_);
    std::swap(is_mapped_, other.is_mapped_);
    return *this;
  }
  ~Pages();

  [[nodiscard]] void* start() const { return start_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  void* allocation_ = nullptr;  ///< On the heap.
  void* start_ = nullptr;
  std::size_t size_ = 0;
  bool is_mapped_ = false;
};

}  // namespace huff::platform
