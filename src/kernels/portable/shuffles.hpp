// For each set of eight lanes, the indices with which a byte shuffle does what AVX-512 has instructions for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace huff::kernels::portable {

/// It picks no byte, on any processor.
constexpr std::uint8_t kNoByte = 0x80;

/// Deals the next words, in order, to the set among lanes of `kLaneBytes`.
template <std::size_t kLaneBytes>
alignas(32) inline constexpr auto kDealWords = [] {
  std::array<std::array<std::uint8_t, 8 * kLaneBytes>, 256> shuffles{};
  for (std::size_t set = 0; set < shuffles.size(); ++set) {
    shuffles[set].fill(kNoByte);
    std::uint8_t next = 0;
    for (std::size_t lane = 0; lane < 8; ++lane) {
      if ((set >> lane & 1) == 0) continue;
      shuffles[set][kLaneBytes * lane] = next++;
      shuffles[set][kLaneBytes * lane + 1] = next++;
    }
  }
  return shuffles;
}();

/// Moves the words of the set, in order, to the back of 16 bytes.
alignas(16) inline constexpr auto kCollectWords = [] {
  std::array<std::array<std::uint8_t, 16>, 256> shuffles{};
  for (std::size_t set = 0; set < shuffles.size(); ++set) {
    std::size_t first = 16;
    for (std::size_t lane = 8; lane-- > 0;) {
      if ((set >> lane & 1) == 0) continue;
      shuffles[set][--first] = static_cast<std::uint8_t>(2 * lane + 1);
      shuffles[set][--first] = static_cast<std::uint8_t>(2 * lane);
    }
  }
  return shuffles;
}();

/// Moves the bytes of the set to the front.
inline constexpr auto kBytesToFront = [] {
  std::array<std::array<std::uint8_t, 8>, 256> shuffles{};
  for (std::size_t set = 0; set < shuffles.size(); ++set) {
    std::size_t count = 0;
    for (std::uint8_t byte = 0; byte < 8; ++byte) {
      if ((set >> byte & 1) != 0) shuffles[set][count++] = byte;
    }
  }
  return shuffles;
}();

}  // namespace huff::kernels::portable
