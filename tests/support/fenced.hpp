#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "support/memory.hpp"

namespace huff::test {

enum class Fence { before, after };

/// Memory with an inaccessible page right against one end. Sanitizers miss masked vector accesses; this does not.
template <class T = std::uint8_t>
class Fenced {
 public:
  Fenced(std::size_t count, Fence fence) : memory_(map_between_fences(count * sizeof(T))) {
    const std::span<T> all(reinterpret_cast<T*>(memory_.data()), memory_.size() / sizeof(T));
    span = fence == Fence::before ? all.first(count) : all.last(count);
  }
  Fenced(std::span<const T> contents, Fence fence) : Fenced(contents.size(), fence) {
    std::ranges::copy(contents, span.begin());
  }
  Fenced(const Fenced&) = delete;
  Fenced& operator=(const Fenced&) = delete;
  ~Fenced() { unmap_with_fences(memory_); }

  std::span<T> span;

 private:
  std::span<std::byte> memory_;
};

}  // namespace huff::test
