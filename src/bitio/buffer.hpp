#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>
#include <type_traits>

namespace huff::bitio {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// At least `size` bytes that start on a cache line, to be released with std::free. Updates `size` to what it got.
void* allocate_scratch(std::size_t& size);

/// Reusable scratch memory. Unlike a vector it is never zero-filled, so pages that a worst-case size reserves but no
/// block touches cost nothing.
template <class T>
class Buffer {
  static_assert(std::is_trivial_v<T>);

 public:
  /// Room for `count` elements of unspecified value. Growing discards the old contents.
  std::span<T> room(std::size_t count) {
    if (std::size_t size = count * sizeof(T); size > capacity_ || !storage_) {
      storage_.reset();  // First, so that the old and the new memory are never held together.
      capacity_ = 0;
      storage_.reset(static_cast<T*>(allocate_scratch(size)));
      capacity_ = size;
    }
    return {storage_.get(), count};
  }

 private:
  struct Release {
    void operator()(T* storage) const { std::free(storage); }  // NOLINT(*-no-malloc)
  };

  std::unique_ptr<T, Release> storage_;
  std::size_t capacity_ = 0;
};

}  // namespace huff::bitio
