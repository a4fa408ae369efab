#include "container/content_cut.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "models/shared/matches.hpp"

namespace huff::container {

// A gear hash: each byte adds a random number, and the doubling moves it out after 64 bytes. Of equals, the last wins.
std::size_t cut_by_contents(Bytes longest) {
  static constexpr auto kGears = [] {
    std::array<std::uint64_t, 256> gears{};
    std::uint64_t last = 1;
    for (std::uint64_t& gear : gears) gear = last = std::rotl(last * models::kHashFactor, 29) + 1;
    return gears;
  }();
  const std::size_t first = longest.size() / kShortestCutIn;
  std::uint64_t hash = 0;
  for (const std::uint8_t byte : longest.first(first).last(64)) hash = 2 * hash + kGears[byte];
  std::uint64_t lowest = hash;
  std::size_t cut = first;
#pragma GCC unroll 8
  for (std::size_t i = first; i < longest.size(); ++i) {
    hash = 2 * hash + kGears[longest[i]];
    if (hash <= lowest) [[unlikely]] {
      lowest = hash;
      cut = i + 1;
    }
  }
  return cut;
}

}  // namespace huff::container
