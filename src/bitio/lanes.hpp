// The lane layout in its plain form. Every kernel is a faster way to do what `put` and `take` do here.
//
// Symbol i of a stream belongs to lane i mod N, and one symbol for each lane is a round. A lane is an ordinary stream
// of codewords cut into 16-bit words. The words of all lanes lie interleaved, in the order in which the decoder asks
// for them, so N independent symbols decode at once and no offsets are stored.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::bitio {

using Word = std::uint16_t;
constexpr std::uint32_t kWordBits = 16;
constexpr std::size_t kMaxLanes = 256;

/// A codeword of 1 to 16 bits: its value in the low half, its length in the high half.
using Codeword = std::uint32_t;
constexpr Codeword make_codeword(std::uint32_t value, std::uint32_t length) { return length << 16 | value; }
constexpr std::uint32_t value_of(Codeword codeword) { return codeword & 0xFFFF; }
constexpr std::uint32_t length_of(Codeword codeword) { return codeword >> 16; }

/// The bits that each lane has fetched and not yet decoded: always a whole word, which holds any codeword, and 0 to 15
/// spare bits more. They are the low `16 + spare` bits of `queue`, the next bit highest.
struct Lanes {
  explicit Lanes(std::size_t lane_count) : count(lane_count) {}

  /// The next 16 bits of a lane.
  [[nodiscard]] std::uint32_t peek(std::size_t lane) const { return queue[lane] >> spare[lane] & 0xFFFF; }

  /// Decoding: drops `length` bits. If less than a word is left, appends the word at `next` and steps past it.
  /// It reads that word in any case, as a branch here could not be predicted.
  void take(std::size_t lane, std::uint32_t length, const std::uint8_t*& next) {
    const std::uint32_t left = spare[lane] - length;  // Wraps below zero when a word is due.
    const std::uint32_t due = 0 - (left >> 31);
    queue[lane] = queue[lane] << (left & kWordBits) | (load_le<Word>(next) & due);
    spare[lane] = left % kWordBits;
    next += due & sizeof(Word);
  }

  /// Encoding is decoding run backward: puts a codeword at the head of the queue. If the queue then holds two words,
  /// the last one leaves it and goes in front of `first`. That word is written in any case.
  static void put(std::uint32_t& its_queue, std::uint32_t& its_spare, Codeword codeword, std::uint8_t*& first) {
    const std::uint64_t bits = std::uint64_t{value_of(codeword)} << kWordBits << its_spare | its_queue;
    const std::uint32_t total = its_spare + length_of(codeword);
    const std::uint32_t leaving = total & kWordBits;
    store_le(first - sizeof(Word), static_cast<Word>(bits));
    first -= leaving / 8;
    its_queue = static_cast<std::uint32_t>(bits >> leaving);
    its_spare = total % kWordBits;
  }
  void put(std::size_t lane, Codeword codeword, std::uint8_t*& first) {
    put(queue[lane], spare[lane], codeword, first);
  }

  /// Where decoding starts and encoding ends: 32 bits a lane, with a one above the queue to mark its length.
  static constexpr std::size_t kStateBytes = 4;

  void store(MutableBytes states) const {
    for (std::size_t lane = 0; lane < count; ++lane) {
      store_le(&states[lane * kStateBytes], queue[lane] | 1U << (kWordBits + spare[lane]));
    }
  }

  void load(Bytes states) {
    for (std::size_t lane = 0; lane < count; ++lane) {
      queue[lane] = load_le<std::uint32_t>(&states[lane * kStateBytes]);
      require(queue[lane] >> kWordBits != 0, "a lane's state has no marker");
      spare[lane] = static_cast<std::uint32_t>(15 - std::countl_zero(queue[lane]));
    }
  }

  /// Where encoding starts, so decoding must end: one word of zeros in every lane.
  [[nodiscard]] bool at_rest() const {
    std::uint32_t stray = 0;
    for (std::size_t lane = 0; lane < count; ++lane) stray |= spare[lane] | (queue[lane] & 0xFFFF);
    return stray == 0;
  }

  alignas(64) std::array<std::uint32_t, kMaxLanes> queue{};
  alignas(64) std::array<std::uint32_t, kMaxLanes> spare{};
  std::size_t count;  ///< A power of two.
};

}  // namespace huff::bitio
