// Run-length coding sees a block as a background with marks on it, and codes the gaps between the marks.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bit_reader.hpp"
#include "bitio/bit_writer.hpp"

namespace huff::models::run_lengths {

struct Background {
  enum class Mode : std::uint8_t {
    previous_byte = 0,  ///< Marks start runs. `byte` stands before the first.
    fixed_byte = 1,
    fixed_bit = 2,  ///< Marks are bits, and have no values. `byte` is all zeros or all ones.
  };

  Mode mode = Mode::previous_byte;
  std::uint8_t byte = 0;

  bool operator==(const Background&) const = default;
};

/// A gap of up to 2^26 as one byte. Short gaps stand for themselves. Longer ones have four codes for each doubling,
/// and extra bits.
struct GapCode {
  static constexpr std::uint32_t kDirect = 160;

  static std::uint8_t encode(std::uint32_t gap, bitio::BitWriter& extra) {
    if (gap < kDirect) return static_cast<std::uint8_t>(gap);
    const std::uint32_t number = gap - kDirect + 4;
    const auto extra_count = static_cast<std::uint32_t>(std::bit_width(number)) - 3;
    extra.bits(number & ((1U << extra_count) - 1), static_cast<int>(extra_count));
    return static_cast<std::uint8_t>(kDirect + 4 * extra_count + (number >> extra_count) % 4);
  }

  static std::uint32_t decode(std::uint8_t code, bitio::BitReader& extra) {
    if (code < kDirect) [[likely]] {
      return code;
    }
    const std::uint32_t extra_count = (code - kDirect) / 4;
    return kDirect - 4 + ((4U + code % 4U) << extra_count) + extra.bits(static_cast<int>(extra_count));
  }
};

/// What has been found. Both spans need room for all marks, and for kSlack more. If the input has changed since its
/// marks were counted, those that do not fit are dropped.
struct Marks {
  static constexpr std::size_t kSlack = 64;

  MutableBytes gap_codes;
  MutableBytes values;
  bitio::BitWriter extra_bits = bitio::BitWriter();
  std::size_t count = 0;
};

}  // namespace huff::models::run_lengths
