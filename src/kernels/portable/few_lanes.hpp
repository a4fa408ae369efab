// Streams of 1, 2 or 4 lanes, which fill no vector.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/rounds.hpp"

namespace huff::kernels::portable {

/// With few lanes the time goes into waiting for each look-up. So they stay in registers, and the next look-up does not
/// wait to learn whether a word is due: it sees the queue with that word behind it, and reaches it only if it is.
template <std::size_t kLanes>
[[gnu::always_inline]] inline Decoded decode_narrow(Bytes words, ByteTable& table, bitio::Lanes& lanes,
                                                    MutableBytes symbols) {
  const std::uint32_t longest = table.shape().length(0xFFFF);  // A small stream may take less time than a full table.
  const ByteTable::ByPrefix& entries = table.by_prefix(longest);
  const std::uint32_t below_prefix = bitio::kWordBits - longest;
  const std::size_t mask = (std::size_t{1} << longest) - 1;
  struct Lane {
    std::uint64_t queue;
    std::uint32_t spare;
    std::uint32_t entry;
  };
  std::array<Lane, kLanes> own;
  for (std::size_t i = 0; i < kLanes; ++i)
    own[i] = {lanes.queue[i], lanes.spare[i], entries[lanes.peek(i) >> below_prefix]};
  Rounds rounds(words, symbols.size(), kLanes);
  for (; rounds.can_start(); rounds.finish()) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < kLanes; ++i) {
      auto& [queue, spare, entry] = own[i];
      symbols[rounds.symbols_done + i] = static_cast<std::uint8_t>(entry >> 8);
      const std::uint64_t longer = queue << bitio::kWordBits | load_le<bitio::Word>(rounds.next_word);
      const std::uint32_t left = spare + bitio::kWordBits - entry;  // Only its low five bits count.
      entry = entries[static_cast<std::size_t>(longer >> below_prefix >> left % 64) & mask];
      queue = longer >> (left & bitio::kWordBits);
      rounds.next_word += (~left & bitio::kWordBits) / 8;
      spare = left % bitio::kWordBits;
    }
  }
  for (std::size_t i = 0; i < kLanes; ++i) {
    lanes.queue[i] = static_cast<std::uint32_t>(own[i].queue);
    lanes.spare[i] = own[i].spare;
  }
  return rounds.decoded();
}

[[gnu::always_inline]] inline Decoded decode_few_lanes(Bytes words, ByteTable& table, bitio::Lanes& lanes,
                                                       MutableBytes symbols) {
  if (lanes.count == 1) return decode_narrow<1>(words, table, lanes, symbols);
  if (lanes.count == 2) return decode_narrow<2>(words, table, lanes, symbols);
  return decode_narrow<4>(words, table, lanes, symbols);
}

/// Few lanes would each wait for their own last store, so they stay in registers.
template <std::size_t kLanes>
[[gnu::always_inline]] inline std::uint8_t* encode_narrow(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes,
                                                          std::uint8_t* first) {
  std::array<std::uint32_t, kLanes> queues;
  std::array<std::uint32_t, kLanes> spares;
  std::copy_n(lanes.queue.begin(), kLanes, queues.begin());
  std::copy_n(lanes.spare.begin(), kLanes, spares.begin());
  for (std::size_t left = symbols.size(); left > 0; left -= kLanes) {
#pragma GCC unroll 4
    for (std::size_t i = 1; i <= kLanes; ++i)
      bitio::Lanes::put(queues[kLanes - i], spares[kLanes - i], code[symbols[left - i]], first);
  }
  std::ranges::copy(queues, lanes.queue.begin());
  std::ranges::copy(spares, lanes.spare.begin());
  return first;
}

[[gnu::always_inline]] inline std::size_t encode_few_lanes(Bytes symbols, const ByteCodewords& code,
                                                           bitio::Lanes& lanes, MutableBytes room) {
  std::uint8_t* const end = room.data() + room.size();
  const std::uint8_t* const first = lanes.count == 1   ? encode_narrow<1>(symbols, code, lanes, end)
                                    : lanes.count == 2 ? encode_narrow<2>(symbols, code, lanes, end)
                                                       : encode_narrow<4>(symbols, code, lanes, end);
  return static_cast<std::size_t>(end - first);
}

}  // namespace huff::kernels::portable
