// Elements to planes and back, as a chain of plain loops over a batch that stays in the first-level cache.
//
// A batch starts with a lead: as many of the elements before it as its first difference reaches back. Differences and
// sums then start from nothing, and no state passes from one batch to the next.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>

#include "models/planes/layout.hpp"
#include "models/shared/loops/loops.hpp"

namespace huff::models::planes::portable {

/// Numbers of `kWidth` bytes. Bits of a Number above those are zero after loading, and ignored when storing.
template <std::size_t kWidth>
class Batch {
 public:
  using Number = std::tuple_element_t<static_cast<std::size_t>(std::bit_width(kWidth - 1)),
                                      std::tuple<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>>;
  static constexpr std::size_t kCapacity = 8192 / sizeof(Number);

  explicit Batch(const PlaneLayout& layout) : layout_(layout), lead_(std::size_t{layout.deltas} * layout.channels) {}

  /// Leaves the transformed elements `first` to `first + count` in `body`.
  void transform(const std::uint8_t* elements, std::size_t first, std::size_t count) {
    load_differences(elements, first, count);
    if (layout_.deltas > 0) {
      map(count, kZigzag);
    } else if (layout_.floating) {
      map(count, kSignToBottom);
    }
  }

  /// The inverse: from `body` to those elements.
  void restore(const shared::NumberLoops& sums, std::uint8_t* elements, std::size_t first, std::size_t count) {
    if (layout_.deltas > 0) {
      map(count, kUnzigzag);
      for (std::size_t pass = 0; pass < layout_.deltas; ++pass) {
        sums.accumulate(std::span(body() - lead_, lead_ + count), layout_.channels);
      }
      if (layout_.floating) map(count, kFlipNegative);
    } else if (layout_.floating) {
      map(count, kSignToTop);
    }
    if (layout_.big_endian) map(count, kReverseBytes);
    store(body(), count, elements + first * kWidth);
  }

  /// Loads the lead and `count` elements, and takes their differences.
  void load_differences(const std::uint8_t* elements, std::size_t first, std::size_t count) {
    const std::size_t known = std::min(lead_, first);
    std::fill_n(body() - lead_, lead_ - known, 0);
    const std::span<Number> loaded(body() - known, known + count);
    load(elements + (first - known) * kWidth, loaded.size(), loaded.data());
    if (layout_.big_endian) std::ranges::transform(loaded, loaded.begin(), kReverseBytes);
    if (layout_.floating && layout_.deltas > 0) std::ranges::transform(loaded, loaded.begin(), kFlipNegative);
    for (std::size_t pass = 0; pass < layout_.deltas; ++pass) {
      const Number* before = body() - lead_;
      current_ ^= 1;
      subtract(before, lead_ + count, layout_.channels, body() - lead_);
    }
  }

  void split(std::size_t count, std::uint8_t* __restrict planes, std::size_t plane_size) {
    for (std::size_t byte = 0; byte < kWidth; ++byte) extract(body(), count, 8 * byte, planes + byte * plane_size);
  }

  void join(const PlaneSlices& planes, std::size_t start, std::size_t count) {
    std::array<const std::uint8_t*, kWidth> from{};
    for (std::size_t byte = 0; byte < kWidth; ++byte) from[byte] = planes[byte].data() + start;
    interleave(from, count, body());
  }

 private:
  static constexpr std::size_t kSignShift = 8 * kWidth - 1;
  static constexpr Number kMagnitude = (Number{1} << kSignShift) - 1;
  static constexpr std::size_t kLeadRoom = 64;  // Holds any lead, and keeps the body on a cache line.
  static_assert(kLeadRoom >= PlaneLayout::kMaxDeltas * PlaneLayout::kMaxChannels);

  static constexpr Number sign_mask(Number x) { return static_cast<Number>(0 - (x >> kSignShift & 1)); }
  static constexpr auto kZigzag = [](Number x) { return static_cast<Number>(x << 1 ^ sign_mask(x)); };
  static constexpr auto kUnzigzag = [](Number x) {
    return static_cast<Number>(x >> 1 ^ static_cast<Number>(0 - (x & 1)));
  };
  static constexpr auto kSignToBottom = [](Number x) { return static_cast<Number>(x << 1 | x >> kSignShift); };
  static constexpr auto kSignToTop = [](Number x) { return static_cast<Number>(x >> 1 | x << kSignShift); };
  /// Puts floats in the order of their values, so that differences stay small across zero.
  static constexpr auto kFlipNegative = [](Number x) { return static_cast<Number>(x ^ (sign_mask(x) & kMagnitude)); };
  static constexpr auto kReverseBytes = [](Number x) {
    return static_cast<Number>(byte_swap(x) >> 8 * (sizeof x - kWidth));
  };

  Number* body() { return &buffers_[current_][kLeadRoom]; }

  template <class Step>
  void map(std::size_t count, Step step) {
    std::transform(body(), body() + count, body(), step);
  }

  static void load(const std::uint8_t* __restrict from, std::size_t count, Number* __restrict to) {
    for (std::size_t i = 0; i < count; ++i, from += kWidth) {
      if constexpr (kWidth == 3) {
        to[i] = Number{from[0]} | Number{from[1]} << 8 | Number{from[2]} << 16;
      } else {
        to[i] = load_le<Number>(from);
      }
    }
  }

  static void store(const Number* __restrict from, std::size_t count, std::uint8_t* __restrict to) {
    for (std::size_t i = 0; i < count; ++i) store_le<Number, kWidth>(to + i * kWidth, from[i]);
  }

  static void subtract(const Number* __restrict from, std::size_t count, std::size_t distance, Number* __restrict to) {
    std::copy_n(from, distance, to);
    for (std::size_t i = distance; i < count; ++i) to[i] = static_cast<Number>(from[i] - from[i - distance]);
  }

  static void extract(const Number* __restrict from, std::size_t count, std::size_t shift,
                      std::uint8_t* __restrict to) {
    for (std::size_t i = 0; i < count; ++i) to[i] = static_cast<std::uint8_t>(from[i] >> shift);
  }

  static void interleave(std::array<const std::uint8_t*, kWidth> from, std::size_t count, Number* __restrict to) {
    for (std::size_t i = 0; i < count; ++i) {
      Number number = 0;
      for (std::size_t byte = 0; byte < kWidth; ++byte)
        number |= static_cast<Number>(Number{from[byte][i]} << 8 * byte);
      to[i] = number;
    }
  }

  alignas(64) std::array<std::array<Number, kLeadRoom + kCapacity>, 2> buffers_;
  std::size_t current_ = 0;
  PlaneLayout layout_;
  std::size_t lead_;
};

/// Calls `work(batch, done, count)` for one batch after another of `total` elements.
template <class Work>
void in_batches(const PlaneLayout& layout, std::size_t total, Work work) {
  const auto run = [&](auto&& batch) {
    constexpr std::size_t kCapacity = std::remove_reference_t<decltype(batch)>::kCapacity;
    for (std::size_t done = 0; done < total; done += kCapacity) work(batch, done, std::min(kCapacity, total - done));
  };
  if (layout.width == 1) run(Batch<1>(layout));
  if (layout.width == 2) run(Batch<2>(layout));
  if (layout.width == 3) run(Batch<3>(layout));
  if (layout.width == 4) run(Batch<4>(layout));
  if (layout.width == 8) run(Batch<8>(layout));
}

inline void split_planes(const PlaneLayout& layout, Bytes elements, MutableBytes planes) {
  const std::size_t total = elements.size() / layout.width;
  in_batches(layout, total, [&](auto& batch, std::size_t done, std::size_t count) {
    batch.transform(elements.data(), done, count);
    batch.split(count, &planes[done], total);
  });
}

inline void join_planes(const shared::NumberLoops& sums, const PlaneLayout& layout, const PlaneSlices& planes,
                        std::size_t first, MutableBytes elements) {
  in_batches(layout, planes[0].size(), [&](auto& batch, std::size_t done, std::size_t count) {
    batch.load_differences(elements.data(), first + done, 0);
    batch.join(planes, done, count);
    batch.restore(sums, elements.data(), first + done, count);
  });
}

}  // namespace huff::models::planes::portable
