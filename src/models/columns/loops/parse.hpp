// Numbers are parsed without a look at single bytes. A value with its digits blanked out is a pattern, of which a
// column has few. Each pattern knows the byte shuffle that lines its digits up, and a few multiplications then make an
// integer.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "models/columns/loops/loops.hpp"
#include "models/shared/matches.hpp"

namespace huff::models::columns::portable {

/// A fixed number of places are written at a time, since the end of a loop over the bits could not be predicted.
inline std::size_t list_bits(std::span<const std::uint64_t> bits, std::size_t first, std::uint32_t* places) {
  std::uint32_t* next = places;
  for (std::uint64_t word : bits) {
    std::uint32_t* const end = next + std::popcount(word);
    do {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < 8; ++i, word &= word - 1) {
        *next++ = static_cast<std::uint32_t>(first + 1) + static_cast<std::uint32_t>(std::countr_zero(word));
      }
    } while (next < end);
    next = end;
    first += 64;
  }
  return static_cast<std::size_t>(next - places);
}

/// Completes the pattern whose text, size and places have been written after the last one.
inline void add_pattern(PatternTable& table) {
  Pattern& pattern = table.patterns[table.size++];
  pattern.digits = static_cast<std::uint32_t>(std::popcount(pattern.digit_places));
  pattern.count = 0;
  for (Shuffle& half : pattern.gather) half.fill(kNoPlace);
  std::size_t to = 16;
  for (std::size_t from = pattern.size; from-- > 0 && to > 0;) {
    if ((pattern.digit_places >> from & 1) != 0) pattern.gather[from / 16][--to] = static_cast<std::uint8_t>(from % 16);
  }
}

/// Puts back the digits that a pattern keeps: those from `exponent` on, and any too many in front. Returns their hash.
[[gnu::always_inline]] inline std::uint64_t keep_digits(const std::uint8_t* value, std::size_t size,
                                                        std::size_t exponent, std::uint8_t* pattern,
                                                        std::uint32_t& digit_places) {
  std::uint64_t hash = 0;
  const auto keep = [&](std::size_t place) {
    hash = 31 * hash + (pattern[place] = value[place]) + value[place - (place > 0 ? 1 : 0)];
    digit_places &= ~(1U << place);
  };
  for (std::size_t place = exponent; place < size; ++place) keep(place);
  while (std::popcount(digit_places) > int{kMostPatternDigits})
    keep(static_cast<std::size_t>(std::countr_zero(digit_places)));
  return hash;
}

/// The number of the value's pattern, which is added if it is new.
template <class Steps>
[[gnu::always_inline]] inline std::size_t pattern_of(const std::uint8_t* value, std::uint32_t size,
                                                     PatternTable& table) {
  if (size > kLongestNumber) return 0;
  auto [text, digit_places] = Steps::blank_digits(value, size);
  std::uint64_t kept = 0;
  if (table.keeps_exponents || (size > kMostPatternDigits && std::popcount(digit_places) > int{kMostPatternDigits})) {
    const std::size_t exponent = size - (table.keeps_exponents ? digits_in_exponent({value, size}) : 0);
    kept = keep_digits(value, size, exponent, reinterpret_cast<std::uint8_t*>(&text), digit_places);
  }
  if (digit_places == 0) return 0;

  constexpr std::size_t kMostProbes = 8;  // Patterns that differ only after their eighth byte collide.
  const std::uint64_t key = Steps::first_eight(text) + (std::uint64_t{digit_places} << 8) + size + (kept << 32);
  auto slot = static_cast<std::size_t>(key * kHashFactor >> (64 - PatternTable::kHashBits));
  for (std::size_t probes = 0; probes < kMostProbes; ++probes, slot = (slot + 1) % table.slots.size()) {
    const std::size_t number = table.slots[slot];
    if (number == 0) [[unlikely]] {
      if (table.size == PatternTable::kCapacity) return 0;
      Pattern& pattern = table.patterns[table.size];
      std::memcpy(pattern.text.data(), &text, kLongestNumber);
      pattern.digit_places = digit_places;
      pattern.size = size;
      table.slots[slot] = static_cast<std::uint8_t>(table.size);
      add_pattern(table);
      return table.size - 1;
    }
    const Pattern& known = table.patterns[number];
    if (Steps::is_equal(text, known.text.data()) && known.size == size && known.digit_places == digit_places)
        [[likely]] {
      return number;
    }
  }
  return 0;
}

template <class Steps>
[[gnu::always_inline]] inline void parse_numbers(const std::uint8_t* text, std::span<const Value> values,
                                                 PatternTable& table, std::uint8_t* patterns, std::uint64_t* integers) {
  constexpr std::size_t kPrefetch = 16;
  table.slots.fill(0);
  table.patterns[0] = {};
  table.size = 0;
  add_pattern(table);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i + kPrefetch < values.size()) __builtin_prefetch(text + values[i + kPrefetch].start);
    const std::uint8_t* const value = text + values[i].start;
    const std::size_t number = pattern_of<Steps>(value, values[i].size, table);
    Pattern& pattern = table.patterns[number];
    std::uint64_t integer = Steps::gather_digits(value, pattern.gather);
    if (pattern.digits > 16) [[unlikely]] {
      std::uint32_t places = pattern.digit_places;
      for (std::uint32_t digit = pattern.digits; digit-- > 16; places &= places - 1) {
        integer += (value[std::countr_zero(places)] & 0xFU) * kPowersOfTen[digit];
      }
    }
    ++pattern.count;
    integers[i] = integer;
    patterns[i] = static_cast<std::uint8_t>(number);
  }
}

}  // namespace huff::models::columns::portable
