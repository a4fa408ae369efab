// What the library's tests need of the system. posix/ and windows/ supply it.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

namespace huff::test {

/// At least `size` bytes, with an inaccessible page right before and right after them. Throws std::bad_alloc.
std::span<std::byte> map_between_fences(std::size_t size);
void unmap_with_fences(std::span<std::byte> memory);

/// Runs it on a thread with so much stack. If that is too little, the test crashes.
void run_with_stack(std::size_t size, std::function<void()> work);

}  // namespace huff::test
