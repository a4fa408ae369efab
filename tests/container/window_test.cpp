#include "container/window.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>

namespace huff::test {
namespace {

// Each flush asks for more room than it then fills.
TEST(Window, LetsTinyPiecesShareBuffers) {
  constexpr std::size_t kAsked = 64 << 10;
  container::Window window;
  for (std::uint64_t start = 0; start < 100000; start += 10) window.add(start, window.room(kAsked).first(10));
  std::size_t memory = 0;
  for (const container::Segment& segment : window.segments()) memory += segment.owner->size();
  EXPECT_LT(memory, std::size_t{2} << 20);
}

}  // namespace
}  // namespace huff::test
