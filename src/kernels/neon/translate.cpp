// A map of 256 bytes fills half of the registers, so it gets a pass of its own.
#include <cstddef>
#include <cstdint>

#include "kernels/neon/vector.hpp"

namespace huff::kernels::neon {
namespace {

template <int kQuarters>
[[gnu::noinline]] void translate_by(Bytes from, const std::uint8_t* map, std::uint8_t* to) {
  const uint8x16x4_t first = vld1q_u8_x4(map);
  const uint8x16x4_t second = vld1q_u8_x4(map + 64);
  const uint8x16x4_t third = vld1q_u8_x4(map + 128);
  const uint8x16x4_t fourth = vld1q_u8_x4(map + 192);
  for (std::size_t i = 0; i < from.size(); i += 16) {
    const uint8x16_t bytes = vld1q_u8(from.data() + i);
    uint8x16_t entries = vqtbl4q_u8(first, bytes);
    if constexpr (kQuarters > 1) entries |= vqtbl4q_u8(second, bytes ^ 64);
    if constexpr (kQuarters > 2) entries |= vqtbl4q_u8(third, bytes ^ 128) | vqtbl4q_u8(fourth, bytes ^ 192);
    vst1q_u8(to + i, entries);
  }
}

}  // namespace

void translate(Bytes from, const std::uint8_t* map, std::size_t limit, std::uint8_t* to) {
  if (limit <= 64) return translate_by<1>(from, map, to);
  if (limit <= 128) return translate_by<2>(from, map, to);
  translate_by<4>(from, map, to);
}

}  // namespace huff::kernels::neon
