// From residuals to symbols and low bits, a group at a time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "bitio/bit_reader.hpp"
#include "bitio/bit_writer.hpp"
#include "kernels/portable/vectors.hpp"
#include "models/predict/parameters.hpp"

namespace huff::models::predict::portable {

using kernels::portable::Vectors;

template <class T>
using Group = std::array<T, kGroup>;

template <class T>
[[gnu::always_inline]] inline Group<T> zigzagged(const T* residuals) {
  Group<T> group;
  for (std::size_t i = 0; i < kGroup; ++i) group[i] = zigzag(residuals[i]);
  return group;
}

/// Left to itself, the compiler would widen narrow numbers to shift them.
template <bool kLeft, class T>
[[gnu::always_inline]] inline void shift(Group<T>& group, std::size_t bits) {
  using V = Vectors<T, 32>;
  const auto count = static_cast<int>(bits);
#pragma GCC unroll 8
  for (std::size_t i = 0; i < kGroup; i += V::kLanes)
    V::store(&group[i], kLeft ? V::load(&group[i]) << count : V::load(&group[i]) >> count);
}

template <class T>
[[gnu::always_inline]] inline T all_bits_of(const Group<T>& group) {
  T bits = 0;
  for (const T value : group) bits |= value;
  return bits;
}

template <class T>
[[gnu::always_inline]] inline std::uint64_t sum_up_to(const Group<T>& group, T cap) {
  using Sum =
      std::conditional_t<sizeof(T) == 1, std::uint16_t, std::conditional_t<sizeof(T) == 2, unsigned, std::uint64_t>>;
  Sum sum = 0;
  for (const T value : group) sum = static_cast<Sum>(sum + std::min(value, cap));
  return sum;
}

template <class T>
[[gnu::always_inline]] inline std::uint64_t sum_groups(std::span<const T> residuals, std::uint64_t* sums) {
  constexpr auto kNoOverflow = static_cast<T>(~std::uint64_t{0} / kGroup);
  constexpr std::uint64_t kHarmless = 8 * kGroup;  // No smaller sum keeps low bits raw.
  constexpr std::uint64_t kEscapeBits = 8;         // About what the rare symbol of an outlier takes.
  std::uint64_t cut_off = 0;
  for (std::size_t start = 0; start < residuals.size(); start += kGroup) {
    const Group<T> group = zigzagged(&residuals[start]);
    std::uint64_t sum = sum_up_to(group, kNoOverflow);
    if (sum > kHarmless) {
      // One outlier must not make every other residual keep more low bits.
      const std::uint64_t whole = sum;
      for (std::uint64_t largest = std::bit_floor(all_bits_of(group)); largest > sum / 4 && sum > kHarmless;) {
        largest = sum / 8;
        sum = sum_up_to(group, static_cast<T>(largest));
      }
      if (sum < whole) cut_off += kEscapeBits + static_cast<unsigned>(std::countl_zero(sum) - std::countl_zero(whole));
    }
    *sums++ = sum;
  }
  return cut_off;
}

/// Eight values of fewer than 8 bits, between a byte each and one number: pairs, then fours, then all.
class BitPacker {
 public:
  [[gnu::always_inline]] static void pack(const Group<std::uint8_t>& values, std::size_t bits, std::uint8_t* to) {
    Words words;
    std::memcpy(&words, values.data(), kGroup);
    words = in_memory_order(words);
    words = (words & kBytes) | (words & ~kBytes) >> (8 - bits);
    words = (words & kPairs) | (words & ~kPairs) >> (16 - 2 * bits);
    words = (words & kFours) | (words & ~kFours) >> (32 - 4 * bits);
    for (std::size_t i = 0; i < kGroup / 8; ++i) store_le<std::uint64_t>(to + i * bits, words[i]);
  }

  [[gnu::always_inline]] static Group<std::uint8_t> unpack(const std::uint8_t* from, std::size_t bits) {
    const auto word = [&](std::size_t i) { return load_le<std::uint64_t>(from + i * bits); };
    Words words{word(0), word(1), word(2), word(3)};
    const auto& [four, two, one] = kMasks[bits];
    words = (words & four) | (words >> 4 * bits & four) << 32;
    words = (words & two) | (words >> 2 * bits & two) << 16;
    words = (words & one) | (words >> bits & one) << 8;
    words = in_memory_order(words);
    Group<std::uint8_t> values;
    std::memcpy(values.data(), &words, kGroup);
    return values;
  }

 private:
  using Words [[gnu::vector_size(kGroup)]] = std::uint64_t;

  [[gnu::always_inline]] static Words in_memory_order(Words words) {
    if constexpr (std::endian::native == std::endian::little) return words;
    return Words{byte_swap(words[0]), byte_swap(words[1]), byte_swap(words[2]), byte_swap(words[3])};
  }

  static constexpr std::uint64_t kBytes = 0x00FF'00FF'00FF'00FF;
  static constexpr std::uint64_t kPairs = 0x0000'FFFF'0000'FFFF;
  static constexpr std::uint64_t kFours = 0x0000'0000'FFFF'FFFF;
  static constexpr auto kMasks = [] {
    std::array<std::array<std::uint64_t, 3>, 8> masks{};
    for (std::size_t bits = 0; bits < masks.size(); ++bits) {
      const auto ones = [&](std::size_t values) { return (std::uint64_t{1} << values * bits) - 1; };
      masks[bits] = {ones(4), ones(2) * (kPairs / 0xFFFF), ones(1) * (kBytes / 0xFF)};
    }
    return masks;
  }();
};

constexpr int kFewestExtraBits = 6;
static_assert(2 << kFewestExtraBits == kFirstEscape);

[[gnu::noinline]] inline std::uint8_t write_escape(std::uint64_t value, bitio::BitWriter& extra) {
  const int count = 62 - std::countl_zero(value);
  const std::uint64_t rest = value % (std::uint64_t{1} << count);
  if (count > 32) extra.bits(static_cast<std::uint32_t>(rest >> 32), count - 32);
  extra.bits(static_cast<std::uint32_t>(rest), std::min(count, 32));
  return static_cast<std::uint8_t>(kFirstEscape + 2 * (count - kFewestExtraBits) +
                                   static_cast<int>(value >> count & 1));
}

inline std::uint64_t read_escape(std::uint8_t symbol, bitio::BitReader& extra) {
  const int count = (symbol - kFirstEscape) / 2 + kFewestExtraBits;
  require(count <= 62, "a residual is longer than 64 bits");
  std::uint64_t value = 2U + symbol % 2U;
  if (count > 32) value = value << (count - 32) | extra.bits(count - 32);
  return value << std::min(count, 32) | extra.bits(std::min(count, 32));
}

/// A bit for each symbol that is an escape.
[[gnu::always_inline]] inline std::uint32_t escapes_among(const std::uint8_t* symbols) {
  std::uint32_t found = 0;
  for (std::size_t i = 0; i < kGroup; i += 8) {
    const std::uint64_t tops = load_le<std::uint64_t>(symbols + i) & 0x8080'8080'8080'8080;
    found |= static_cast<std::uint32_t>(tops * 0x0002'0408'1020'4081 >> 56) << i;
  }
  return found;
}

[[gnu::always_inline]] inline bool has_escapes(const std::uint8_t* symbols) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < kGroup; i += 8) bits |= load_le<std::uint64_t>(symbols + i);
  return (bits & 0x8080'8080'8080'8080) != 0;
}

template <class T>
[[gnu::always_inline]] inline void split_off_low_bits(Group<T>& group, std::size_t scale,
                                                      GroupPlaces<std::uint8_t*>& to) {
  if constexpr (sizeof(T) > 1) {
    for (std::size_t plane = low_bits_of(scale) / 8; plane > 0; --plane, to.low_bits += kGroup) {
      std::uint8_t* const bytes = to.low_bits;
      for (std::size_t i = 0; i < kGroup; ++i) bytes[i] = static_cast<std::uint8_t>(group[i]);
      for (T& value : group) value >>= 8;
    }
  }
  if (const std::size_t bits = low_bits_of(scale) % 8; bits > 0) {
    Group<std::uint8_t> bytes;
    for (std::size_t i = 0; i < kGroup; ++i) bytes[i] = static_cast<std::uint8_t>(group[i] & ((1U << bits) - 1));
    shift<false>(group, bits);
    BitPacker::pack(bytes, bits, std::exchange(to.low_bits, to.low_bits + bits * kGroup / 8));
  }
}

template <class T>
[[gnu::always_inline]] inline void split_groups(const T* residuals, Bytes scales, GroupPlaces<std::uint8_t*>& places,
                                                bitio::BitWriter& extra) {
  GroupPlaces<std::uint8_t*> to = places;
  for (const std::size_t scale : scales) {
    Group<T> group = zigzagged(std::exchange(residuals, residuals + kGroup));
    if (scale == 0) continue;
    split_off_low_bits(group, scale, to);
    std::uint8_t* const symbols = to.symbols[stream_of(scale)];
    to.symbols[stream_of(scale)] += kGroup;
    for (std::size_t i = 0; i < kGroup; ++i)
      symbols[i] = static_cast<std::uint8_t>(std::min<T>(group[i], kFirstEscape));
    if (!has_escapes(symbols)) continue;
    for (std::uint32_t left = escapes_among(symbols); left != 0; left &= left - 1) {
      const auto i = static_cast<std::size_t>(std::countr_zero(left));
      symbols[i] = write_escape(group[i], extra);
    }
  }
  places = to;
}

template <class T>
[[gnu::always_inline]] inline void join_groups(Bytes scales, GroupPlaces<const std::uint8_t*>& places,
                                               bitio::BitReader& extra, T* __restrict residuals) {
  GroupPlaces<const std::uint8_t*> from = places;
  for (const std::size_t scale : scales) {
    T* const out = std::exchange(residuals, residuals + kGroup);
    if (scale == 0) {
      std::fill_n(out, kGroup, 0);
      continue;
    }
    const std::uint8_t* const symbols = from.symbols[stream_of(scale)];
    from.symbols[stream_of(scale)] += kGroup;
    Group<T> group;
    for (std::size_t i = 0; i < kGroup; ++i) group[i] = symbols[i];
    if (has_escapes(symbols)) {
      for (std::uint32_t left = escapes_among(symbols); left != 0; left &= left - 1) {
        const auto i = static_cast<std::size_t>(std::countr_zero(left));
        group[i] = static_cast<T>(read_escape(symbols[i], extra));
      }
    }
    const std::size_t planes = sizeof(T) > 1 ? low_bits_of(scale) / 8 : 0;
    if (const std::size_t bits = low_bits_of(scale) % 8; bits > 0) {
      const Group<std::uint8_t> low = BitPacker::unpack(from.low_bits + planes * kGroup, bits);
      shift<true>(group, bits);
      for (std::size_t i = 0; i < kGroup; ++i) group[i] |= low[i];
    }
    for (std::size_t plane = planes; plane-- > 0;) {
      const std::uint8_t* const low = from.low_bits + plane * kGroup;
      for (std::size_t i = 0; i < kGroup; ++i) group[i] = static_cast<T>(group[i] << 8 | low[i]);
    }
    from.low_bits += low_bits_of(scale) * kGroup / 8;
    for (std::size_t i = 0; i < kGroup; ++i)
      out[i] = static_cast<T>(group[i] >> 1 ^ static_cast<T>(0 - (group[i] & 1)));
  }
  places = from;
}

}  // namespace huff::models::predict::portable
