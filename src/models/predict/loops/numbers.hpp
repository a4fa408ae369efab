// From the fields of a column to numbers, and the simple steps on those: lifts and differences.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>

#include "models/predict/parameters.hpp"

namespace huff::models::predict::portable {

/// One Reading, as steps on a single value.
template <class T>
class Converter {
 public:
  [[gnu::always_inline]] explicit Converter(const Reading& reading)
      : reading_(reading),
        unused_bits_(sizeof(T) == 4 ? kBitsOf<T> - 8 * reading.width : 0),
        base_(static_cast<T>(reading.base)),
        factor_(static_cast<T>(reading.factor)),
        divisor_(static_cast<double>(reading.factor)) {}

  /// Whether some fields have no number.
  [[nodiscard]] bool can_miss() const { return reading_.kind == Reading::Kind::ratio || factor_ % 2 == 0; }

  [[gnu::always_inline]] void to_numbers(std::span<const T> fields, std::span<T> x) const {
    std::memcpy(x.data(), fields.data(), fields.size_bytes());
    reverse_bytes(x);
    if (reading_.kind == Reading::Kind::ratio) return multiply_floats(x);
    flip_negative_floats(x);
    if (factor_ != 1 || unused_bits_ > 0) return divide(x);
    if (const T base = base_; base != 0) {
      for (T& one : x) one = static_cast<T>(one - base);
    }
  }

  [[gnu::always_inline]] void to_fields(std::span<T> x) const {
    const Wide base = base_;
    if (reading_.kind == Reading::Kind::ratio) {
      divide_floats(x);
    } else if (const Wide factor = factor_; factor != 1) {
      for (T& one : x) one = static_cast<T>(base + factor * one);
    } else if (base != 0) {
      for (T& one : x) one = static_cast<T>(base + one);
    }
    flip_negative_floats(x);
    reverse_bytes(x);
  }

 private:
  using Wide = std::common_type_t<T, unsigned>;

  // Adding this leaves an integer of up to 52 bits in the mantissa, which works where no instruction converts.
  static constexpr double kRounder = 0x1.8p52;
  static constexpr auto kRounderBits = std::bit_cast<std::uint64_t>(kRounder);

  [[gnu::always_inline]] void reverse_bytes(std::span<T> x) const {
    if (!reading_.big_endian) return;
    const int unused_bits = unused_bits_;
    for (T& one : x) one = static_cast<T>(sizeof(T) == 4 ? byte_swap(one) >> unused_bits : byte_swap(one));
  }

  [[gnu::always_inline]] void flip_negative_floats(std::span<T> x) const {
    if (reading_.kind != Reading::Kind::floating) return;
    constexpr T kMagnitude = static_cast<T>(~T{0}) >> 1;
    for (T& one : x) one = as_signed(one) < 0 ? one ^ kMagnitude : one;
  }

  /// An exact division is a product with the inverse of the factor's odd part, and a shift.
  [[gnu::always_inline]] void divide(std::span<T> x) const {
    const int twos = std::countr_zero(factor_);
    const Wide odd = factor_ >> twos;
    Wide inverse = odd;
    for (int bits = 3; bits < kBitsOf<T>; bits *= 2) inverse *= 2 - odd * inverse;  // Newton's method.
    inverse <<= unused_bits_;
    const Wide base = base_;
    const int shift = std::min(unused_bits_ + twos, kBitsOf<T> - 1);
    for (T& one : x) one = static_cast<T>(as_signed(static_cast<T>((one - base) * inverse)) >> shift);
  }

  [[gnu::always_inline]] void multiply_floats(std::span<T> x) const {
    if constexpr (sizeof(T) >= 4) {
      const double factor = divisor_;
      const std::uint64_t zero = kRounderBits + base_;
      for (T& one : x) {
        const auto value = static_cast<double>(std::bit_cast<std::conditional_t<sizeof(T) == 4, float, double>>(one));
        // What becomes of a NaN's bits depends on the processor.
        const auto rounded = std::bit_cast<std::uint64_t>(value * factor + kRounder);
        one = static_cast<T>((rounded >> 52 == kRounderBits >> 52 ? rounded : kRounderBits) - zero);
      }
    }
  }

  [[gnu::always_inline]] void divide_floats(std::span<T> x) const {
    const double divisor = divisor_;
    const T base = base_;
    if constexpr (sizeof(T) == 4) {
      for (T& one : x) one = std::bit_cast<T>(static_cast<float>(static_cast<double>(as_signed(base + one)) / divisor));
    } else if constexpr (sizeof(T) == 8) {
      constexpr T kMantissa = (T{1} << 52) - 1;
      for (T& one : x) {
        const auto shifted = std::bit_cast<double>(((base + one) & kMantissa) ^ kRounderBits);
        one = std::bit_cast<T>((shifted - kRounder) / divisor);
      }
    }
  }

  Reading reading_;
  int unused_bits_;
  T base_;
  T factor_;
  double divisor_;
};

/// So many values go through all the steps at a time, within the first-level cache.
constexpr std::size_t kConversionBatch = 512;

/// Makes `copy` differ from `fields` wherever those hold `fill`.
template <class T>
[[gnu::always_inline]] inline void spoil_where(std::span<const T> fields, T fill, T* copy) {
  for (std::size_t i = 0; i < fields.size(); ++i) copy[i] = fields[i] == fill ? static_cast<T>(~fill) : copy[i];
}

template <class T>
[[gnu::always_inline]] inline std::size_t to_numbers(const Reading& reading, std::span<const T> fields, T* numbers,
                                                     std::span<std::uint32_t> exceptions) {
  std::size_t count = 0;
  const Converter<T> converter(reading);
  const auto mask = static_cast<T>(~std::uint64_t{0} >> (64 - 8 * reading.width));
  for (std::size_t done = 0; done < fields.size(); done += kConversionBatch) {
    const std::span<const T> batch = fields.subspan(done, std::min(kConversionBatch, fields.size() - done));
    converter.to_numbers(batch, {numbers + done, batch.size()});
    if (!converter.can_miss() && !reading.fill) continue;

    // The decoder's own steps say which are exact.
    std::array<T, kConversionBatch> back;
    std::memcpy(back.data(), numbers + done, batch.size_bytes());
    converter.to_fields({back.data(), batch.size()});
    if (reading.fill) spoil_where(batch, static_cast<T>(*reading.fill), back.data());
    T differing = 0;
    for (std::size_t i = 0; i < batch.size(); ++i) differing |= static_cast<T>(back[i] ^ batch[i]);
    for (std::size_t i = 0; (differing & mask) != 0 && i < batch.size(); ++i) {
      if (((back[i] ^ batch[i]) & mask) == 0) continue;
      if (count < exceptions.size()) exceptions[count] = static_cast<std::uint32_t>(done + i);
      ++count;
      numbers[done + i] = done + i > 0 ? numbers[done + i - 1] : 0;
    }
  }
  return count;
}

template <class T>
[[gnu::always_inline]] inline void to_fields(const Reading& reading, std::span<T> numbers) {
  const Converter<T> converter(reading);
  for (std::size_t done = 0; done < numbers.size(); done += kConversionBatch) {
    converter.to_fields(numbers.subspan(done, std::min(kConversionBatch, numbers.size() - done)));
  }
}

template <class T>
[[gnu::always_inline]] inline void lift(std::span<const T> source, int weight, bool undo, T* __restrict target) {
  const T* __restrict const from = source.data();
  if (weight == 1 << kLiftBits) {
    for (std::size_t i = 0; undo && i < source.size(); ++i) target[i] = static_cast<T>(target[i] + from[i]);
    for (std::size_t i = 0; !undo && i < source.size(); ++i) target[i] = static_cast<T>(target[i] - from[i]);
    return;
  }
  using Wide = std::common_type_t<T, unsigned>;
  const auto small = static_cast<std::int8_t>(weight);
  const Wide sign = undo ? 0 : ~Wide{0};
  for (std::size_t i = 0; i < source.size(); ++i) {
    // The product, in two parts so that it needs no wider type.
    const auto whole = static_cast<Wide>(as_signed(from[i]) >> kLiftBits);
    const int rest = static_cast<int>(from[i] % (1U << kLiftBits)) * small >> kLiftBits;
    const Wide share = whole * static_cast<Wide>(small) + static_cast<Wide>(rest);
    target[i] = static_cast<T>(target[i] + ((share ^ sign) - sign));
  }
}

template <class T>
[[gnu::always_inline]] inline void subtract(std::span<const T> numbers, bool twice, T* __restrict residuals) {
  const T* __restrict const x = numbers.data();
  const std::size_t count = numbers.size();
  if (count > 0) residuals[0] = x[0];
  if (!twice) {
    for (std::size_t i = 1; i < count; ++i) residuals[i] = static_cast<T>(x[i] - x[i - 1]);
    return;
  }
  if (count > 1) residuals[1] = static_cast<T>(x[1] - x[0] - x[0]);
  for (std::size_t i = 2; i < count; ++i) residuals[i] = static_cast<T>(x[i] - x[i - 1] - x[i - 1] + x[i - 2]);
}

}  // namespace huff::models::predict::portable
