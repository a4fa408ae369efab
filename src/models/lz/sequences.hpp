// A sequence is some literals and then a match. The Lempel-Ziv model keeps each of its fields as a byte in a stream of
// its own, so that whole registers of sequences are coded at once. docs/format.md has the rules.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "models/shared/matches.hpp"

namespace huff::models::lz {

// A token holds the literal count in its low bits, and the length above them.
constexpr std::uint32_t kLiteralBits = 3;
constexpr std::uint32_t kMinLength = 2;
constexpr std::uint32_t kTopLiterals = (1 << kLiteralBits) - 1;
constexpr std::uint32_t kTopLength = kMinLength + (0xFF >> kLiteralBits);
constexpr std::uint32_t kTopMore = 0xFF;  ///< A field at its top takes a byte more, and this byte a long number.

// An offset's class says which earlier sequence had it too, or holds the high bits of a near or a far one.
constexpr std::uint32_t kRecent = 8;
constexpr std::uint32_t kFirstFarClass = 128;
constexpr std::uint32_t kFirstFarOffset = (kFirstFarClass - kRecent) << 8;
static_assert(kOffsetLimit == (256 - kFirstFarClass) << 16);

constexpr std::uint32_t token_of(std::uint32_t literals, std::uint32_t length) {
  return std::min(literals, kTopLiterals) | (std::min(length, kTopLength) - kMinLength) << kLiteralBits;
}

/// The byte that a field adds if it has reached `top`.
constexpr std::uint32_t more_of(std::uint32_t field, std::uint32_t top) { return std::min(field - top, kTopMore); }

constexpr std::uint32_t class_of_new(std::uint32_t offset) {
  return offset < kFirstFarOffset ? kRecent + (offset >> 8) : kFirstFarClass + (offset >> 16);
}

struct Match {
  std::uint32_t start;
  std::uint32_t length;  ///< At least kMinLength.
  std::uint32_t offset;

  [[nodiscard]] std::uint32_t end() const { return start + length; }
};

/// A place in each stream of fields.
template <class Place>
struct Fields {
  Place tokens;
  Place classes;
  Place adjoining_classes;  ///< Where classes are split: those of the sequences without literals.
  Place low_bytes;
  Place middle_bytes;
  Place more_literals;
  Place more_length;

  /// In the order of the format.
  static constexpr std::array kAll{&Fields::tokens,     &Fields::classes,      &Fields::adjoining_classes,
                                   &Fields::low_bytes,  &Fields::middle_bytes, &Fields::more_literals,
                                   &Fields::more_length};
};

/// The loops over literals and matches move this many bytes at once, whatever the count. So they need this much room
/// after the last byte that they are meant to read or write.
constexpr std::size_t kCopyMargin = 64;

/// As many sequences as stay in the first-level cache between one loop and the next.
struct SequenceBatch {
  static constexpr std::size_t kCapacity = 512;

  SequenceBatch() { std::fill_n(history.begin(), kRecent, 1); }

  /// The kRecent before the first are those of earlier batches.
  [[nodiscard]] std::uint32_t* offsets() { return history.data() + kRecent; }
  [[nodiscard]] const std::uint32_t* offsets() const { return history.data() + kRecent; }

  /// How many of the sequences end at least kCopyMargin before their block does, if `room` is left after the last.
  [[nodiscard]] std::size_t count_with_margin(std::size_t room) const {
    std::size_t count = size;
    for (; count > 0 && room < kCopyMargin; --count) room += literals[count - 1] + lengths[count - 1];
    return count;
  }

  /// Visits at least the sequences that have a long number, in order. It passes quickly over the others.
  template <class Visit>
  void for_each_long(Visit visit) const {
    constexpr std::size_t kAtOnce = 8;
    static_assert(kTopLiterals + kTopMore > 0xFF && kTopLength + kTopMore > 0xFF);
    std::size_t first = 0;
    for (; first + kAtOnce <= size; first += kAtOnce) {
      std::uint32_t bits = 0;
      for (std::size_t i = first; i < first + kAtOnce; ++i) bits |= literals[i] | lengths[i];
      for (std::size_t i = first; bits > 0xFF && i < first + kAtOnce; ++i) visit(i);
    }
    for (; first < size; ++first) visit(first);
  }

  void start_next() {
    std::memmove(history.data(), &history[size], kRecent * sizeof history[0]);
    size = 0;
  }

  alignas(64) std::array<std::uint32_t, kCapacity> literals;
  alignas(64) std::array<std::uint32_t, kCapacity> lengths;
  alignas(64) std::array<std::uint32_t, kRecent + kCapacity> history;
  std::size_t size = 0;
};

/// The sums of a batch.
struct BatchTotals {
  std::size_t literals;
  std::size_t matched;
};

/// Where a batch's literals go, as they are and as differences from the bytes at the last offset.
struct LiteralPlaces {
  std::uint8_t* plain;
  std::uint8_t* differences;  ///< Null if they are not wanted.
};

/// Where decoding stands in a block.
struct CopyPlaces {
  std::uint8_t* block;
  std::size_t position;
  const std::uint8_t* literals;
};

}  // namespace huff::models::lz
