// A hash table without probing, and so without a branch to mispredict.
//
// The first tuple to reach a cell owns it. Tuples that find their cell taken wait for the next round, which has an
// empty table and another hash function. Frequent tuples tend to come first, so few wait.
#include "coder/tuple_counter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

#include "coder/escapes.hpp"
#include "platform/scale.hpp"

namespace huff::coder {
namespace {

// A round settles a good share of what waits, so only input made to collide gets this far. What waits then stays
// uncounted, which costs compression and no time.
constexpr int kMaxRounds = 24;
constexpr std::size_t kMaxTableBytes = scaled(512 << 10);  // Stays in the second-level cache.
constexpr std::uint32_t kWaiting = 0;

/// One round. A cell is a key and then a count.
template <class Key>
class Round {
 public:
  using Half = std::conditional_t<sizeof(Key) == 4, std::uint16_t, std::uint32_t>;

  Round(Bytes symbols, std::size_t order, std::span<Key> cells, std::uint64_t multiplier, std::uint32_t first_slot)
      : symbols_(symbols.data()),
        order_(order),
        cells_(cells.data()),
        multiplier_(multiplier),
        shift_(64 - std::countr_zero(cells.size() / 2)),
        first_slot_(first_slot) {
    std::ranges::fill(cells, 0);
  }

  /// Counts tuple `index` and returns its slot, or kWaiting.
  [[nodiscard]] std::uint32_t place(std::size_t index) const {
    // Two overlapping loads cover any order without reading past the tuple.
    const std::uint8_t* bytes = symbols_ + index * order_;
    const std::size_t overhang = order_ - sizeof(Half);
    const Key key = Key{load_le<Half>(bytes)} | Key{load_le<Half>(bytes + overhang)} << 8 * overhang;
    return enter(key, cell_of(key));
  }

  /// The same for every tuple. The cells of a batch are all on their way into the cache before the first is needed.
  void place_all(std::span<std::uint32_t> slots) const {
    constexpr std::size_t kBatch = 64;
    const Round self = *this;  // No store to a cell can change a local copy, so its fields stay in registers.
    const Key mask = ~Key{0} >> 8 * (sizeof(Key) - order_);
    std::size_t start = 0;
    for (; start + kBatch < slots.size(); start += kBatch) {  // A tuple is at least half a Key, and one more follows.
      std::array<Key, kBatch> keys;
      std::array<std::uint32_t, kBatch> numbers;
#pragma GCC unroll 4
      for (std::size_t i = 0; i < kBatch; ++i) {
        keys[i] = load_le<Key>(self.symbols_ + (start + i) * self.order_) & mask;
        numbers[i] = self.cell_of(keys[i]);
        __builtin_prefetch(self.cells_ + 2 * std::size_t{numbers[i]});
      }
#pragma GCC unroll 4
      for (std::size_t i = 0; i < kBatch; ++i) slots[start + i] = self.enter(keys[i], numbers[i]);
    }
    for (; start < slots.size(); ++start) slots[start] = place(start);
  }

 private:
  [[nodiscard]] std::uint32_t cell_of(Key key) const { return static_cast<std::uint32_t>(key * multiplier_ >> shift_); }

  [[nodiscard]] std::uint32_t enter(Key key, std::uint32_t number) const {
    Key* cell = cells_ + 2 * std::size_t{number};
    const Key count = cell[1];
    const Key owner = cell[0] | (key & (Key{0} - (count == 0)));
    cell[0] = owner;
    cell[1] = count + (owner == key);
    return (first_slot_ + number) & (0U - (owner == key));
  }

  const std::uint8_t* symbols_;
  std::size_t order_;
  Key* cells_;
  std::uint64_t multiplier_;
  int shift_;
  std::uint32_t first_slot_;
};

template <class Key>
TupleCounts count_as(Arena& arena, Bytes symbols, std::size_t order, std::uint32_t min_count) {
  const std::size_t total = symbols.size() / order;
  const auto table_size_for = [](std::size_t tuples) {
    return std::clamp<std::size_t>(std::bit_floor(tuples), 64, kMaxTableBytes / sizeof(Key) / 2);
  };
  const std::span<Key> all_cells = arena.take<Key>(2 * table_size_for(total));
  const auto slots = arena.take<std::uint32_t>(total);
  const auto waiting = arena.take<std::uint32_t>(std::max(total, symbols.size() / sizeof(std::uint32_t) + 1));
  const auto frequent = arena.take<TupleCounts::Entry>(total / min_count + 1);
  std::size_t frequent_count = 0;
  std::uint32_t slot_count = kWaiting + 1;

  std::size_t left = total;
  std::uint64_t multiplier = 0x9E37'79B9'7F4A'7C15;
  for (int number = 0; number < kMaxRounds && left > 0; ++number, multiplier *= 0xD134'2543'DE82'EF95) {
    const std::size_t size = table_size_for(left);
    const std::span<Key> cells = all_cells.first(2 * size);
    const Round<Key> round(symbols, order, cells, multiplier, slot_count);
    // Listing what waits is a pass of its own, so that no address there depends on a load from the table.
    const std::span<const std::uint32_t> waited = waiting.first(std::exchange(left, 0));
    if (number == 0) {
      round.place_all(slots);
      for_each_equal<std::uint32_t>(slots, kWaiting,
                                    [&](std::size_t i) { waiting[left++] = static_cast<std::uint32_t>(i); });
    } else {
      for (const std::uint32_t index : waited) slots[index] = round.place(index);
      for (const std::uint32_t index : waited) {
        waiting[left] = index;
        left += slots[index] == kWaiting;
      }
    }

    for (std::size_t cell = 0; cell < size; ++cell) {
      const auto count = static_cast<std::uint32_t>(cells[2 * cell + 1]);
      frequent[frequent_count] = {cells[2 * cell], count, slot_count++};
      frequent_count += count >= min_count;
    }
  }
  return {slots,
          slot_count,
          frequent.first(frequent_count),
          {reinterpret_cast<std::uint8_t*>(waiting.data()), symbols.size()}};
}

}  // namespace

TupleCounts count_tuples(Arena& arena, Bytes symbols, std::size_t order, std::uint32_t min_count) {
  return order <= sizeof(std::uint32_t) ? count_as<std::uint32_t>(arena, symbols, order, min_count)
                                        : count_as<std::uint64_t>(arena, symbols, order, min_count);
}

}  // namespace huff::coder
