#pragma once

#include <cstddef>
#include <span>
#include <type_traits>

#include "platform/pages.hpp"

namespace huff::platform {

/// Reusable scratch memory. Unlike a vector it is never zero-filled, so pages that a worst-case size reserves but no
/// block touches cost nothing. From `kHugeFrom` bytes on it lies in huge pages.
template <class T, std::size_t kHugeFrom = kWorthHugePages>
class Buffer {
  static_assert(std::is_trivial_v<T>);

 public:
  /// Room for `count` elements of unspecified value. Growing discards the old contents.
  std::span<T> room(std::size_t count) {
    if (count * sizeof(T) > pages_.size() || pages_.start() == nullptr) {
      pages_ = Pages();  // First, so that the old and the new memory are never held together.
      pages_ = Pages(count * sizeof(T), kHugeFrom);
    }
    return {static_cast<T*>(pages_.start()), count};
  }

 private:
  Pages pages_;
};

/// For memory that is touched only in part, or is too small to fill a huge page.
template <class T>
using SparseBuffer = Buffer<T, kNeverHuge>;

}  // namespace huff::platform
