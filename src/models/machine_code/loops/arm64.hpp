#pragma once

#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"
#include "models/machine_code/filter.hpp"
#include "models/machine_code/recurrences.hpp"

namespace huff::models::machine_code::arm64 {

/// BL has its opcode in the top 6 bits, and below them the distance to its target, in words.
constexpr std::uint32_t kTargetMask = (1U << 26) - 1;
constexpr std::uint32_t kCallOpcode = 0x9400'0000;

constexpr bool is_call(std::uint32_t word) { return (word & ~kTargetMask) == kCallOpcode; }
constexpr std::uint32_t shifted(std::uint32_t call, std::uint32_t shift) {
  return kCallOpcode | ((call + shift) & kTargetMask);
}

[[gnu::always_inline]] inline void make_absolute(MutableBytes words, std::size_t position, Recurrences& recurrences) {
  for (std::size_t at = 0; at + kArm64Width <= words.size(); at += kArm64Width) {
    const auto word = load_le<std::uint32_t>(&words[at]);
    if (!is_call(word)) continue;
    const std::uint32_t absolute = shifted(word, static_cast<std::uint32_t>((position + at) / kArm64Width));
    recurrences.add(words, at, absolute);
    store_le(&words[at], absolute);
  }
}

/// The compiler vectorises this loop by itself.
[[gnu::always_inline]] inline void make_relative(MutableBytes words) {
  const auto count = static_cast<std::uint32_t>(words.size() / kArm64Width);
  std::uint8_t* at = words.data();
  for (std::uint32_t i = 0; i < count; ++i, at += kArm64Width) {
    const auto word = load_le<std::uint32_t>(at);
    store_le(at, is_call(word) ? shifted(word, 0 - i) : word);
  }
}

}  // namespace huff::models::machine_code::arm64
