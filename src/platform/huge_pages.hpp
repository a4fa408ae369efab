// Memory in huge pages. linux/ has them, and portable/ does without.
#pragma once

#include <cstddef>

namespace huff::platform {

/// Maps `size` bytes, a multiple of kHugePage. Returns null on a system without huge pages, and throws std::bad_alloc.
void* map_huge_pages(std::size_t size);

void unmap_huge_pages(void* start, std::size_t size);

}  // namespace huff::platform
