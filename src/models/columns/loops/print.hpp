// Numbers are printed a batch at a time. First all integers become digits, in loops that the compiler vectorises. Then
// copies and byte shuffles move the digits of each to their places. No branch depends on a number's size.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "models/columns/loops/loops.hpp"

namespace huff::models::columns::portable {

/// Splits each number into two with half as many digits, the more significant first.
template <auto kBase, class Whole, class Half>
[[gnu::always_inline]] inline void halve(const Whole* wholes, std::size_t count, Half* __restrict halves,
                                         Half zero = 0) {
  for (std::size_t i = 0; i < count; ++i) {
    const auto upper = static_cast<Whole>(wholes[i] / kBase);
    halves[2 * i] = static_cast<Half>(upper + zero);
    halves[2 * i + 1] = static_cast<Half>(wholes[i] - upper * kBase + zero);
  }
}

/// The last `kDigits` digits of the magnitudes of a batch, as text. That is 8 or 16.
template <std::size_t kDigits>
class DigitBatch {
 public:
  /// Of sixteen digits, those that belong to the number. The others are its neighbour's.
  static constexpr std::uint32_t kOwn = 0xFFFF & 0xFFFF << (16 - kDigits);

  [[gnu::always_inline]] explicit DigitBatch(std::span<const std::uint64_t> integers) {
    std::array<std::uint32_t, kPrintingBatch * kDigits / 8> eights;
    for (std::size_t i = 0; i < integers.size(); ++i) {
      const std::uint64_t magnitude = magnitude_of(integers[i]);
      if constexpr (kDigits == 8) {
        eights[i] = static_cast<std::uint32_t>(magnitude);
      } else {
        const std::uint64_t upper = magnitude / kPowersOfTen[8];
        eights[2 * i] = static_cast<std::uint32_t>(upper);
        eights[2 * i + 1] = static_cast<std::uint32_t>(magnitude - upper * kPowersOfTen[8]);
        if (upper >= kPowersOfTen[8]) [[unlikely]] {
          eights[2 * i] = static_cast<std::uint32_t>(upper % kPowersOfTen[8]);
        }
      }
    }
    const std::size_t digits = integers.size() * kDigits;
    std::array<std::uint16_t, 2 * eights.size()> fours;
    std::array<std::uint16_t, 2 * fours.size()> twos;
    halve<10'000U>(eights.data(), digits / 8, fours.data());
    halve<100>(fours.data(), digits / 4, twos.data());
    std::memset(text_.data(), 0, kMargin);
    halve<10>(twos.data(), digits / 2, &text_[kMargin], std::uint8_t{'0'});
    std::memset(&text_[kMargin + digits], 0, kMargin);
  }

  /// Sixteen digits that end with the last one of this number. Sixteen more bytes can be read.
  [[nodiscard]] const std::uint8_t* operator[](std::size_t i) const { return &text_[kMargin + (i + 1) * kDigits - 16]; }

 private:
  static constexpr std::size_t kMargin = 32;

  alignas(32) std::array<std::uint8_t, kPrintingBatch * kDigits + 2 * kMargin> text_;
};

/// `significant` has a bit for each of the sixteen digits that must be printed. Returns the size.
inline std::size_t print_decimal(const std::uint8_t* digits, std::uint32_t significant, std::size_t signs,
                                 std::size_t width, const Printing& column, std::uint8_t* out) {
  const auto first = static_cast<std::size_t>(__builtin_ctz(significant));
  const auto end = static_cast<std::size_t>(32 - __builtin_clz(significant));
  const std::size_t first_decimal = 16 - column.scale;
  std::size_t size = signs + end - first + (end > first_decimal ? 1 : 0);
  if (column.is_padded) {
    const std::size_t blanks = (width - size) & (0 - static_cast<std::size_t>(width > size));
    std::memset(out, ' ', kLongestNumber);
    out += blanks;
    size += blanks;
  }
  *out = '-';
  out += signs;
  std::memcpy(out, digits + first, 16);
  if (column.scale > 0) {
    out += first_decimal - first;
    *out = column.point;
    std::memcpy(out + 1, digits + first_decimal, 16);
  }
  return size;
}

template <class Steps>
[[gnu::always_inline]] inline void print_pattern(const std::uint8_t* digits, std::uint64_t integer, const Shape& shape,
                                                 std::uint8_t* out) {
  Steps::place_digits(digits, shape.scatter[0].data(), shape.pattern.data(), out);
  Steps::place_digits(digits, shape.scatter[1].data(), &shape.pattern[16], out + 16);
  if (integer >= kPowersOfTen[16]) {
    const std::uint64_t top = integer / kPowersOfTen[16];
    out[shape.first_digits[0]] = static_cast<std::uint8_t>('0' + top / 10);
    out[shape.first_digits[1]] = static_cast<std::uint8_t>('0' + top % 10);
  }
}

template <class Steps, std::size_t kDigits>
[[gnu::always_inline]] inline std::size_t print_batch(const Printing batch, std::uint8_t* room, std::size_t used,
                                                      Reference* references) {
  const DigitBatch<kDigits> digits(batch.integers);
  for (std::size_t i = 0; i < batch.integers.size(); ++i) {
    const std::uint64_t integer = batch.integers[i];
    const Shape& shape = batch.shapes[batch.shape_numbers[i]];
    std::size_t size = shape.size;
    if (shape.form == Form::decimal) {
      require(kDigits == 8 || magnitude_of(integer) < shape.limit, kTooLarge);
      const std::uint32_t significant = (Steps::nonzero_digits(digits[i]) & digits.kOwn) | shape.kept_digits;
      size = print_decimal(digits[i], significant, static_cast<std::size_t>(integer >> 63), size, batch, room + used);
    } else if (shape.form == Form::pattern) {
      require(integer < shape.limit, kTooLarge);
      print_pattern<Steps>(digits[i], integer, shape, room + used);
    } else {
      references[i] = shape.literal;
      continue;
    }
    references[i] = Reference::to(used, size);
    used += size;
  }
  return used;
}

template <class Steps>
[[gnu::always_inline]] inline std::size_t print_numbers(const Printing& printing, MutableBytes room, std::size_t used,
                                                        Reference* references) {
  for (std::size_t first = 0; first < printing.integers.size(); first += kPrintingBatch) {
    Printing batch = printing;
    batch.integers = printing.integers.subspan(first, std::min(kPrintingBatch, printing.integers.size() - first));
    batch.shape_numbers += first;
    std::uint64_t all_bits = 0;
    for (const std::uint64_t integer : batch.integers) all_bits |= magnitude_of(integer);
    used = all_bits < kPowersOfTen[8] && printing.fewest_digits <= 8
               ? print_batch<Steps, 8>(batch, room.data(), used, references + first)
               : print_batch<Steps, 16>(batch, room.data(), used, references + first);
    require(used <= room.size(), "its values are longer than the block");
  }
  return used;
}

}  // namespace huff::models::columns::portable
