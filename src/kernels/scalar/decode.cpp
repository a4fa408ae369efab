#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "kernels/portable/few_lanes.hpp"
#include "kernels/portable/strands.hpp"
#include "kernels/rounds.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {
namespace {

/// A lane in one number: the queue moved to the top, then a one, then zeros. One shift drops a codeword, and a word is
/// due when the one has left the low half.
struct MarkedQueue {
  std::uint32_t bits;

  static MarkedQueue load_from(const bitio::Lanes& lanes, std::size_t lane) {
    return {(lanes.queue[lane] << 1 | 1) << (15 - lanes.spare[lane])};
  }

  void store_to(bitio::Lanes& lanes, std::size_t lane) const {
    const int marker = __builtin_ctz(bits);
    lanes.queue[lane] = bits >> (marker + 1);
    lanes.spare[lane] = static_cast<std::uint32_t>(15 - marker);
  }

  [[nodiscard]] bool is_due() const { return static_cast<bitio::Word>(bits) == 0; }

  /// Replaces the marker by `word` and a new marker.
  void refill(std::uint32_t word) { bits += (2 * word + 1 - 0x10000) << __builtin_ctz(bits >> 16); }
};

}  // namespace

// Most lanes need no word in a given round. So the first pass only lists those that do, and the second serves them.
Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols) {
  constexpr std::size_t kStep = 8;
  const std::size_t width = lanes.count;
  if (width < kStep) return portable::decode_few_lanes(words, table, lanes, symbols);

  const ByteTable::ByPrefix& entries = table.by_prefix();
  std::array<MarkedQueue, bitio::kMaxLanes> queues;
  std::array<MarkedQueue*, bitio::kMaxLanes> due;
  for (std::size_t lane = 0; lane < width; ++lane) queues[lane] = MarkedQueue::load_from(lanes, lane);

  Rounds rounds(words, symbols.size(), width);
  for (; rounds.can_start(); rounds.finish()) {
    std::uint8_t* round = &symbols[rounds.symbols_done];
    std::size_t due_count = 0;
    for (std::size_t first = 0; first < width; first += kStep) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < kStep; ++i) {
        MarkedQueue& queue = queues[first + i];
        const std::uint32_t entry = entries[queue.bits >> (32 - kMaxByteCodeLength)];
        queue.bits <<= entry % 32;
        due[due_count] = &queue;
        due_count += queue.is_due();
        round[first + i] = static_cast<std::uint8_t>(entry >> 8);
      }
    }
    for (MarkedQueue* queue : std::span(due).first(due_count)) {
      queue->refill(load_le<bitio::Word>(rounds.next_word));
      rounds.next_word += sizeof(bitio::Word);
    }
  }
  for (std::size_t lane = 0; lane < width; ++lane) queues[lane].store_to(lanes, lane);
  return rounds.decoded();
}

Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks) {
  // The first ten bits give the length, except in the few cells where it steps up.
  constexpr std::uint32_t kCellShift = 6;
  std::array<std::uint8_t, (1U << (bitio::kWordBits - kCellShift))> shortest;
  auto* cell = shortest.data();
  for (std::uint8_t length = 1; length <= bitio::CodeShape::kMaxLength; ++length) {
    auto* const end = shortest.data() + ((shape.end[length] + (1U << kCellShift) - 1) >> kCellShift);
    std::fill(std::exchange(cell, end), end, length);
  }

  const std::size_t width = lanes.count;
  Rounds rounds(words, ranks.size(), width);
  for (; rounds.can_start(); rounds.finish()) {
    for (std::size_t lane = 0; lane < width; ++lane) {
      const std::uint32_t window = lanes.peek(lane);
      const std::uint32_t length = shape.length(window, shortest[window >> kCellShift]);
      ranks[rounds.symbols_done + lane] = shape.rank(window, length);
      lanes.take(lane, length, rounds.next_word);
    }
  }
  return rounds.decoded();
}

void decode_strands(const std::uint8_t* bytes, const ByteTable::ByPrefix& entries, std::uint32_t prefix_bits,
                    BitPlaces& places, MutableBytes symbols) {
  portable::decode_strands(bytes, entries, prefix_bits, places, symbols);
}

}  // namespace huff::kernels::scalar
