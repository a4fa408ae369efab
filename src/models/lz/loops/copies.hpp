// Moving literals and matches in wide steps that overshoot. What the next step does not overwrite falls in kCopyMargin.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bitio/bytes.hpp"
#include "models/lz/sequences.hpp"

namespace huff::models::lz::portable {

using Bytes16 = std::uint8_t __attribute__((vector_size(16)));
using Bytes32 = std::uint8_t __attribute__((vector_size(32)));

/// The two may overlap.
template <class Vector>
[[gnu::always_inline]] inline void move(std::uint8_t* to, const std::uint8_t* from) {
  Vector bytes;
  std::memcpy(&bytes, from, sizeof bytes);
  std::memcpy(to, &bytes, sizeof bytes);
}

/// Writes 16 sums or differences.
template <int kSign>
[[gnu::always_inline]] inline void combine(std::uint8_t* to, const std::uint8_t* first, const std::uint8_t* second) {
  Bytes16 result;
  Bytes16 other;
  std::memcpy(&result, first, sizeof result);
  std::memcpy(&other, second, sizeof other);
  result = kSign > 0 ? result + other : result - other;
  std::memcpy(to, &result, sizeof result);
}

[[gnu::always_inline]] inline void move_literals(std::uint8_t* to, const std::uint8_t* from, std::size_t count) {
  move<Bytes16>(to, from);
  if (count <= 16) [[likely]]
    return;
  for (std::size_t done = 16; done < count; done += 32) move<Bytes32>(to + done, from + done);
}

template <bool kDifferences>
[[gnu::always_inline]] inline const std::uint8_t* gather_literals(const SequenceBatch& batch, std::size_t first,
                                                                  std::size_t last, const std::uint8_t* from,
                                                                  LiteralPlaces& to) {
  const auto [plain, differences] = to;
  std::size_t done = 0;
  for (std::size_t i = first; i < last; ++i) {
    const std::size_t count = batch.literals[i];
    move_literals(plain + done, from, count);
    if constexpr (kDifferences) {
      const std::uint8_t* earlier = from - batch.history[kRecent + i - 1];
      combine<-1>(differences + done, from, earlier);
      for (std::size_t k = 16; k < count; k += 16) combine<-1>(differences + done + k, from + k, earlier + k);
    }
    done += count;
    from += count + batch.lengths[i];
  }
  to = {plain + done, kDifferences ? differences + done : nullptr};
  return from;
}

/// Any match, and not a byte more. Where it overlaps itself, each copy doubles what the next can take.
[[gnu::noinline]] inline void copy_match_exactly(std::uint8_t* to, std::size_t offset, std::size_t length) {
  constexpr std::size_t kStaysInCache = 8192;
  const std::uint8_t* const from = to - offset;
  for (std::size_t step = offset; length > 0; step = step < kStaysInCache ? 2 * step : step) {
    const std::size_t count = std::min(step, length);
    std::memcpy(to, from, count);
    to += count;
    length -= count;
  }
}

/// A match whose offset is less than 32.
[[gnu::always_inline]] inline void copy_close_match(std::uint8_t* to, std::size_t offset, std::size_t length) {
  require(offset > 0, "a match has an offset of zero");
  if (length > 256) return copy_match_exactly(to, offset, length);
  if (offset == 1) {
    const Bytes32 run = Bytes32{} + to[-1];
    for (std::size_t done = 0; done < length; done += 32) std::memcpy(to + done, &run, sizeof run);
    return;
  }
  for (std::size_t done = 0, step = offset; done < length; done += step, step = step <= 16 ? 2 * step : step) {
    move<Bytes32>(to + done, to - offset);
  }
}

[[gnu::always_inline]] inline void add_literals(std::uint8_t* to, const std::uint8_t* differences, std::size_t offset,
                                                std::size_t count) {
  if (std::min<std::size_t>(count, 16) <= offset) [[likely]] {
    combine<1>(to, differences, to - offset);
    for (std::size_t k = 16; k < count; k += 16) combine<1>(to + k, differences + k, to + k - offset);
  } else {
    for (std::size_t k = 0; k < count; ++k) to[k] = static_cast<std::uint8_t>(differences[k] + *(to + k - offset));
  }
}

/// Every match gets `kAtOnce` bytes before its length is looked at, for that branch is hard to predict.
template <std::size_t kAtOnce>
[[gnu::always_inline]] inline void copy_match(std::uint8_t* to, std::size_t offset, std::size_t length) {
  static_assert(kAtOnce <= kCopyMargin);
  if (offset < 32) [[unlikely]]
    return copy_close_match(to, offset, length);
  const std::uint8_t* const from = to - offset;
  for (std::size_t done = 0; done < kAtOnce; done += 32) move<Bytes32>(to + done, from + done);
  if (length <= kAtOnce) [[likely]]
    return;
  if (length > 512) [[unlikely]]
    return copy_match_exactly(to, offset, length);
  for (std::size_t done = kAtOnce; done < length; done += 64) {
    move<Bytes32>(to + done, from + done);
    move<Bytes32>(to + done + 32, from + done + 32);
  }
}

template <std::size_t kAtOnce, bool kDifferences>
[[gnu::always_inline]] inline void copy_sequences(const SequenceBatch& batch, std::size_t first, std::size_t last,
                                                  CopyPlaces& places) {
  std::uint8_t* const block = places.block;
  std::uint8_t* to = block + places.position;
  const std::uint8_t* literals = places.literals;
#pragma GCC unroll 2
  for (std::size_t i = first; i < last; ++i) {
    const std::size_t count = batch.literals[i];
    const std::size_t length = batch.lengths[i];
    const std::size_t offset = batch.history[kRecent + i];
    if constexpr (kDifferences) {
      add_literals(to, literals, batch.history[kRecent + i - 1], count);
    } else {
      move_literals(to, literals, count);
    }
    literals += count;
    to += count;
    require(offset <= static_cast<std::size_t>(to - block), "a match starts before its block");
    copy_match<kAtOnce>(to, offset, length);
    to += length;
  }
  places = {block, static_cast<std::size_t>(to - block), literals};
}

template <bool kDifferences>
[[gnu::always_inline]] inline void copy_sequences(const SequenceBatch& batch, std::size_t first, std::size_t last,
                                                  std::size_t mean_length, CopyPlaces& places) {
  if (mean_length < 20) return copy_sequences<32, kDifferences>(batch, first, last, places);
  copy_sequences<64, kDifferences>(batch, first, last, places);
}

}  // namespace huff::models::lz::portable
