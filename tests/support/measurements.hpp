// Generated numbers of the kinds that the prediction model is for, and the forms that files give them.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "support/signals.hpp"

namespace huff::test {

using Samples = std::vector<std::int64_t>;

/// Resonators that are driven by noise of 6 bits, which is so the bound for a sample. `bits` is about their swing, and
/// any beyond 14 are noise too.
inline Samples sound(std::size_t frames, std::size_t channels, int bits) {
  Random random(channels);
  Samples x(2 * channels);
  while (x.size() < (frames + 2) * channels) {
    const auto pitch = static_cast<std::int64_t>(x.size() % channels % 8);
    const std::int64_t rung = (400 - 40 * pitch) * x[x.size() - channels] - 255 * x[x.size() - 2 * channels];
    x.push_back(rung / 256 + static_cast<std::int64_t>(random() % 64) - 32);
  }
  for (std::int64_t& one : x)
    one = one * (1 << (bits - 14)) + static_cast<std::int64_t>(random() % (1U << (bits - 14)));
  return {x.begin() + static_cast<std::ptrdiff_t>(2 * channels), x.end()};
}

/// Stripes that wander from row to row. Given its neighbours a sample holds 2 bits, but along the row over 4.
inline Samples picture(std::size_t width, std::size_t height, std::size_t colours, int bits) {
  Random random(width);
  const std::size_t row = width * colours;
  Samples x;
  for (std::size_t i = 0; i < row * height; ++i) {
    const std::int64_t left = i >= colours ? x[i - colours] : 70 * static_cast<std::int64_t>(i);
    const auto step = static_cast<std::int64_t>(random() % 24) - 12;
    x.push_back(i < row ? left + step : x[i - row] + step % 2 * (step % 3 == 0 ? 1 : 0));
  }
  const std::int64_t scale = (1 << (bits - 8)) | 1;
  for (std::int64_t& one : x) one = one * scale + static_cast<std::int64_t>(random() % 2);
  return x;
}

/// A walk in cents, whose steps hold 8 bits.
inline Samples prices(std::size_t count) {
  Random random(count);
  Samples x{2'000'000};
  while (x.size() < count) x.push_back(x.back() + static_cast<std::int64_t>(random() % 256) - 128);
  return x;
}

inline Data as_fields(const Samples& x, std::size_t width, bool big_endian = false, std::int64_t factor = 1) {
  return numbers(x.size() * width, width, big_endian, [&, i = 0UL]() mutable { return x[i++] * factor; });
}

template <class Float>
Data as_ratios(const Samples& x, double divisor, bool big_endian = false) {
  using Bits = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;
  return numbers(x.size() * sizeof(Float), sizeof(Float), big_endian, [&, i = 0UL]() mutable {
    return std::bit_cast<Bits>(static_cast<Float>(static_cast<double>(x[i++]) / divisor));
  });
}

/// Each sample several times over, as when mono is saved as stereo.
inline Samples each_repeated(const Samples& x, std::size_t times) {
  Samples all;
  for (const std::int64_t one : x) all.insert(all.end(), times, one);
  return all;
}

}  // namespace huff::test
