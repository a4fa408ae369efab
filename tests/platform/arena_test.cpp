#include "platform/arena.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace huff::test {
namespace {

TEST(Arena, GivesTheMemoryOfAnEndedScopeToTheNext) {
  Arena arena;
  const std::uint8_t* const parent = arena.take(1000).data();
  const auto child = [&](std::size_t size) {
    const Arena::Scope scope(arena);
    return arena.take(size).data();
  };
  const std::uint8_t* const first = child(5000);
  EXPECT_GE(first, parent + 1000);
  EXPECT_EQ(child(70), first);
}

TEST(Arena, KeepsItsBuffersApartAndAlignedWhileItGrows) {
  Arena arena;
  for (int round = 0; round < 2; ++round) {
    const Arena::Scope scope(arena);
    std::vector<std::span<std::uint8_t>> buffers;
    for (std::size_t size = 0; size < 3'000'000; size = 3 * size + 1 + static_cast<std::size_t>(round)) {
      buffers.push_back(arena.take(size));
      EXPECT_EQ(reinterpret_cast<std::uintptr_t>(buffers.back().data()) % platform::kCacheLine, 0);
      std::ranges::fill(buffers.back(), buffers.size());
    }
    for (std::size_t i = 0; i < buffers.size(); ++i)
      EXPECT_EQ(std::ranges::count(buffers[i], i + 1), buffers[i].size());
  }
}

TEST(Arena, RecyclesTheBlocksOfVectorsThatOutliveAScope) {
  Arena arena;
  ArenaVector<int> kept(arena);
  const int* freed = nullptr;
  {
    const Arena::Scope scope(arena);
    kept.assign(100, 7);
    freed = ArenaVector<int>(100, arena).data();
  }
  std::ranges::fill(arena.take(10000), 0);
  const ArenaVector<int> copy = kept;
  EXPECT_EQ(copy.data(), freed);
  EXPECT_EQ(std::ranges::count(copy, 7), 100);
}

}  // namespace
}  // namespace huff::test
