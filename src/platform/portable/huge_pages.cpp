#include "platform/huge_pages.hpp"

#include <cstddef>

namespace huff::platform {

void* map_huge_pages(std::size_t /*size*/) { return nullptr; }

void unmap_huge_pages(void* /*start*/, std::size_t /*size*/) {}

}  // namespace huff::platform
