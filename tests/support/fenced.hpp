#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>

namespace huff::test {

enum class Fence { before, after };

/// Memory with an inaccessible page right against one end. Sanitizers miss masked vector accesses; this does not.
template <class T = std::uint8_t>
class Fenced {
 public:
  Fenced(std::size_t count, Fence fence) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t usable = (count * sizeof(T) / page + 1) * page;
    mapped_size_ = usable + 2 * page;
    mapped_ = mmap(nullptr, mapped_size_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped_ == MAP_FAILED) throw std::bad_alloc();
    const std::span<T> all(static_cast<T*>(mapped_) + page / sizeof(T), usable / sizeof(T));
    if (mprotect(all.data(), usable, PROT_READ | PROT_WRITE) != 0) throw std::bad_alloc();
    span = fence == Fence::before ? all.first(count) : all.last(count);
  }
  Fenced(std::span<const T> contents, Fence fence) : Fenced(contents.size(), fence) {
    std::ranges::copy(contents, span.begin());
  }
  Fenced(const Fenced&) = delete;
  Fenced& operator=(const Fenced&) = delete;
  ~Fenced() { munmap(mapped_, mapped_size_); }

  std::span<T> span;

 private:
  void* mapped_ = nullptr;
  std::size_t mapped_size_ = 0;
};

}  // namespace huff::test
