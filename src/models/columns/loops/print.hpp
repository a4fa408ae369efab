// An integer becomes 16 digits side by side, and byte shuffles move those to their places. No branch depends on a
// number's size.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "models/columns/loops/loops.hpp"

namespace huff::models::columns::portable {

/// The eight digits of an integer below 10^8, one in each byte, the first lowest. Each step halves every field: the
/// factors are 2^20 / 100 and 2^10 / 10, rounded up.
[[gnu::always_inline]] inline std::uint64_t eight_digits(std::uint64_t integer) {
  const std::uint64_t upper = static_cast<std::uint32_t>(integer) / 10'000;
  const std::uint64_t fours = upper | (integer - 10'000 * upper) << 32;
  const std::uint64_t hundreds = fours * 10'486 >> 20 & 0x0000'007F'0000'007F;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = twos * 103 >> 10 & 0x000F'000F'000F'000F;
  return tens | (twos - 10 * tens) << 8;
}

struct Digits {
  std::uint64_t first;
  std::uint64_t last;

  /// Of an integer below 10^16.
  [[gnu::always_inline]] static Digits of(std::uint64_t integer, bool may_be_long) {
    if (!may_be_long) return {0, eight_digits(integer)};
    const std::uint64_t upper = integer / kPowersOfTen[8];
    return {eight_digits(upper), eight_digits(integer - upper * kPowersOfTen[8])};
  }

  [[nodiscard]] std::uint32_t leading_zeros() const {
    const int in_first = std::countr_zero(first);
    return static_cast<std::uint32_t>(in_first + (-(in_first >> 6) & std::countr_zero(last))) / 8;
  }

  [[nodiscard]] std::uint32_t trailing_zeros() const {
    const int in_last = std::countl_zero(last);
    return static_cast<std::uint32_t>(in_last + (-(in_last >> 6) & std::countl_zero(first))) / 8;
  }
};

/// From byte n on, the shuffle that drops the first n digits.
inline constexpr std::array<std::uint8_t, 32> kFromDigit{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
inline constexpr std::array<std::uint8_t, 16> kZeroDigits{'0', '0', '0', '0', '0', '0', '0', '0',
                                                          '0', '0', '0', '0', '0', '0', '0', '0'};

template <class Steps>
[[gnu::always_inline]] inline std::size_t print_decimal(std::uint64_t integer, const Shape& shape, std::uint32_t scale,
                                                        std::uint8_t point, bool may_be_long, std::uint8_t* out) {
  const auto is_negative = static_cast<std::uint32_t>(integer >> 63);
  const std::uint64_t magnitude = std::min(integer, 0 - integer);
  require(magnitude < shape.limit, "a number is too large for its shape");
  const Digits digits = Digits::of(magnitude, may_be_long);
  const std::uint32_t skipped = std::min(digits.leading_zeros(), 15 - scale);
  const std::uint32_t whole = 16 - scale - skipped;
  const std::uint32_t decimals = scale - std::min(digits.trailing_zeros(), scale - shape.least_decimals);
  std::uint32_t size = is_negative + whole + decimals + (decimals > 0 ? 1 : 0);
  if (shape.size > 0) {
    std::memset(out, ' ', kLongestNumber);
    out += std::max(shape.size, size) - size;
    size = std::max(shape.size, size);
  }
  *out = '-';
  out += is_negative;
  Steps::place_digits(digits.first, digits.last, &kFromDigit[skipped], kZeroDigits.data(), out);
  if (scale > 0) {
    out[whole] = point;
    Steps::place_digits(digits.first, digits.last, &kFromDigit[16 - scale], kZeroDigits.data(), out + whole + 1);
  }
  return size;
}

template <class Steps>
[[gnu::always_inline]] inline void print_pattern(std::uint64_t integer, const Shape& shape, bool may_be_long,
                                                 std::uint8_t* out) {
  require(integer < shape.limit, "a number is too large for its shape");
  const std::uint64_t top = shape.limit > kPowersOfTen[16] ? integer / kPowersOfTen[16] : 0;
  const Digits digits = Digits::of(integer - top * kPowersOfTen[16], may_be_long);
  Steps::place_digits(digits.first, digits.last, shape.scatter[0].data(), shape.pattern.data(), out);
  Steps::place_digits(digits.first, digits.last, shape.scatter[1].data(), &shape.pattern[16], out + 16);
  if (top > 0) {
    out[shape.first_digits[0]] = static_cast<std::uint8_t>('0' + top / 10);
    out[shape.first_digits[1]] = static_cast<std::uint8_t>('0' + top % 10);
  }
}

/// Most columns repeat their numbers, so the text of each is remembered. A miss costs a wrong branch on top of the
/// printing, so the memo is dropped once a batch of values has found fewer than two in three.
template <class Steps>
[[gnu::always_inline]] inline std::size_t print_numbers(const Printing& printing, MutableBytes room, std::size_t used,
                                                        Reference* references) {
  const Printing own = printing;  // Stores of text cannot alias a local.
  std::uint64_t all_bits = 0;
  for (const std::uint64_t integer : own.integers) all_bits |= zigzag(integer);
  const bool may_be_long = all_bits >= 2 * kPowersOfTen[8] - 1;
  const auto print = [&](std::uint64_t integer, const Shape& shape) __attribute__((always_inline)) {
    std::size_t size = shape.size;
    if (shape.form == Form::decimal) {
      size = print_decimal<Steps>(integer, shape, own.scale, own.point, may_be_long, room.data() + used);
    } else if (shape.form == Form::pattern) {
      print_pattern<Steps>(integer, shape, may_be_long, room.data() + used);
    } else {
      return shape.literal;
    }
    require(size <= room.size() - used, "its values are longer than the block");
    return Reference::to(std::exchange(used, used + size), size);
  };

  constexpr std::size_t kBatch = 1024;
  std::ranges::fill(own.memo, PrintedNumber{0, UINT32_MAX, {}});
  std::size_t i = 0;
  for (std::size_t misses = 0;
       i < own.integers.size() && (3 * misses < kBatch || (i == kBatch && 4 * misses < 3 * kBatch));) {
    misses = 0;
    for (const std::size_t end = std::min(i + kBatch, own.integers.size()); i < end; ++i) {
      const std::uint64_t integer = own.integers[i];
      const std::uint32_t shape = own.shape_numbers[i];
      PrintedNumber& known = own.memo[(static_cast<std::size_t>(integer) + 1021 * shape) & (own.memo.size() - 1)];
      if (((known.integer ^ integer) | (known.shape ^ shape)) != 0) [[unlikely]] {
        known = {integer, shape, print(integer, own.shapes[shape])};
        ++misses;
      }
      references[i] = known.text;
    }
  }
  for (; i < own.integers.size(); ++i) references[i] = print(own.integers[i], own.shapes[own.shape_numbers[i]]);
  return used;
}

/// It may read and write up to 32 bytes more.
template <class Steps>
[[gnu::always_inline]] inline void copy_widely(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
  Steps::copy_32(from, to);
  for (std::size_t done = 32; done < size; done += 32) Steps::copy_32(from + done, to + done);
}

/// A glue and a value that are both shorter than `kShort` take one copy each.
template <class Steps, std::size_t kShort>
[[gnu::always_inline]] inline void assemble_with(std::span<const std::uint16_t> steps, const StepKind* kinds,
                                                 MutableBytes block) {
  const auto copy_short = [](const std::uint8_t* from, std::uint8_t* to) __attribute__((always_inline)) {
    kShort == 32 ? Steps::copy_32(from, to) : static_cast<void>(std::memcpy(to, from, kShort));
  };
  std::uint8_t* out = block.data();
  std::uint8_t* const end = out + block.size();
  const std::uint8_t* const end_of_wide_copies = end - std::min<std::size_t>(block.size(), 64);
  for (const std::uint16_t step : steps) {
    const StepKind& kind = kinds[step];
    const std::size_t glue_size = kind.glue_size;
    Strings& column = *kind.column;
    const Reference reference = *column.references++;
    __builtin_prefetch(column.references + 32);
    if ((glue_size | reference.size()) < kShort && out < end_of_wide_copies) [[likely]] {
      const std::uint8_t* const value = column.text + reference.start();
      copy_short(kind.glue, out);
      copy_short(value, out + glue_size);
      out += glue_size + reference.size();
      continue;
    }
    const Bytes value = column.at(reference);
    const std::size_t size = glue_size + value.size();
    const auto left = static_cast<std::size_t>(end - out);
    if (size + 32 <= left) [[likely]] {
      copy_widely<Steps>(kind.glue, glue_size, out);
      copy_widely<Steps>(value.data(), value.size(), out + glue_size);
    } else {
      require(size <= left, "its values are longer than the block");
      std::ranges::copy(value, std::copy_n(kind.glue, glue_size, out));
    }
    out += size;
  }
  require(out == end, "its values are shorter than the block");
}

/// Wide stores that overlap are slow, so short steps get narrower ones.
template <class Steps>
[[gnu::always_inline]] inline void assemble(std::span<const std::uint16_t> steps, const StepKind* kinds,
                                            MutableBytes block) {
  block.size() < 9 * steps.size() ? assemble_with<Steps, 16>(steps, kinds, block)
                                  : assemble_with<Steps, 32>(steps, kinds, block);
}

}  // namespace huff::models::columns::portable
