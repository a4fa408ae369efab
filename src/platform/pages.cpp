#include "platform/pages.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>

#include "platform/huge_pages.hpp"

namespace huff::platform {
namespace {

constexpr std::size_t rounded_up(std::size_t size, std::size_t unit) { return (size + unit - 1) / unit * unit; }

}  // namespace

Pages::Pages(std::size_t size, std::size_t huge_from) : size_(rounded_up(std::max<std::size_t>(size, 1), kCacheLine)) {
  if (size_ >= huge_from) start_ = map_huge_pages(rounded_up(size_, kHugePage));
  is_mapped_ = start_ != nullptr;
  if (is_mapped_) {
    size_ = rounded_up(size_, kHugePage);
  } else {
    // An aligned allocation would take several times as long.
    allocation_ = operator new(size_ + kCacheLine);
    start_ = static_cast<std::byte*>(allocation_) + -reinterpret_cast<std::uintptr_t>(allocation_) % kCacheLine;
  }
}

Pages::~Pages() {
  if (is_mapped_) {
    unmap_huge_pages(start_, size_);
  } else {
    operator delete(allocation_);
  }
}

}  // namespace huff::platform
