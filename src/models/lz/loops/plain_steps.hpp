#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"
#include "models/lz/sequences.hpp"

namespace huff::models::lz::portable {

/// Which sequences have a byte in some stream: those whose token or class, under a mask, lies in a range.
struct Rule {
  std::uint8_t mask;
  std::uint8_t least;
  std::uint8_t most;

  [[nodiscard]] constexpr bool holds(std::uint8_t key) const {
    return static_cast<std::uint8_t>((key & mask) - least) <= most - least;
  }
};

constexpr Rule kHasLiterals{kTopLiterals, 1, kTopLiterals};
constexpr Rule kAdjoins{kTopLiterals, 0, 0};
constexpr Rule kHasMoreLiterals{kTopLiterals, kTopLiterals, kTopLiterals};
constexpr Rule kHasMoreLength{0xFF, token_of(0, kTopLength), 0xFF};
constexpr Rule kHasLowByte{0xFF, kRecent, 0xFF};
constexpr Rule kHasMiddleByte{0xFF, kFirstFarClass, 0xFF};

/// Moves the first bytes of a number up to some of its eight places: each by 4, by 2 and by 1, or not.
struct Spread {
  std::array<std::uint64_t, 3> moves{};  ///< The bytes that are replaced in each step.
  std::uint64_t wanted = 0;

  [[nodiscard]] std::uint64_t of(std::uint64_t bytes) const {
    bytes ^= (bytes ^ bytes << 32) & moves[2];
    bytes ^= (bytes ^ bytes << 16) & moves[1];
    bytes ^= (bytes ^ bytes << 8) & moves[0];
    return bytes & wanted;
  }
};

/// For each set of places. A byte moves by as many as are unwanted before its own.
inline constexpr auto kSpreads = [] {
  std::array<Spread, 256> spreads{};
  for (unsigned set = 0; set < spreads.size(); ++set) {
    for (unsigned place = 0, distance = 0; place < 8; distance += ~set >> place++ & 1) {
      const std::uint64_t byte = std::uint64_t{0xFF} << 8 * place;
      for (unsigned step = 0; step < 3; ++step) spreads[set].moves[step] |= byte * (distance >> step & 1);
      spreads[set].wanted |= byte * (set >> place & 1);
    }
  }
  return spreads;
}();

/// The four steps of the loops in this folder that no compiler vectorises. A vector kernel brings its own.
struct PlainSteps {
  /// A bit for each of 32 bytes, the first lowest: whether it is the same `here` and `there`.
  static std::uint32_t equal_bytes(const std::uint8_t* here, const std::uint8_t* there) {
    constexpr std::uint64_t kLow = 0x7F7F'7F7F'7F7F'7F7F;
    constexpr std::uint64_t kGatherTopBits = 0x0002'0408'1020'4081;
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < 32; i += 8) {
      const std::uint64_t differing = load_le<std::uint64_t>(here + i) ^ load_le<std::uint64_t>(there + i);
      const std::uint64_t tops = (((differing & kLow) + kLow) | differing) & ~kLow;
      bits |= static_cast<std::uint32_t>(tops * kGatherTopBits >> 56) << i;
    }
    return ~bits;
  }

  /// Appends to `stream` the values whose keys the rule holds for. It may write kCopyMargin bytes too many.
  template <Rule kRule>
  static void collect(Bytes keys, const std::uint8_t* values, std::uint8_t*& stream) {
    std::uint8_t* next = stream;
    for (const std::uint8_t key : keys) {
      *next = *values++;
      next += kRule.holds(key);
    }
    stream = next;
  }

  /// The reverse, with zero for the other values. It may read kCopyMargin bytes too many.
  template <Rule kRule>
  static void deal(Bytes keys, std::uint8_t* values, const std::uint8_t*& stream) {
    const std::uint8_t* next = stream;
    std::ranges::transform(keys, values, [](std::uint8_t key) { return kRule.holds(key); });
    for (; keys.size() >= 8; keys = keys.subspan(8), values += 8) {
      const auto flags = load_le<std::uint64_t>(values);
      const Spread& spread = kSpreads[static_cast<std::size_t>(flags * 0x0102'0408'1020'4080 >> 56)];
      store_le(values, spread.of(load_le<std::uint64_t>(next)));
      next += flags * 0x0101'0101'0101'0101 >> 56;
    }
    for (const std::uint8_t key : keys) {
      const std::size_t wanted = kRule.holds(key);
      *values++ = static_cast<std::uint8_t>(*next & -wanted);
      next += wanted;
    }
    stream = next;
  }

  /// Replaces each offset of -1 to -kRecent by the offset so many places before it.
  static void resolve(std::uint32_t* offsets, std::size_t count) {
    for (std::uint32_t* offset = offsets; offset < offsets + count; ++offset) {
      const auto value = static_cast<std::int32_t>(*offset);
      *offset = offset[value & value >> 31];
    }
  }
};

}  // namespace huff::models::lz::portable
