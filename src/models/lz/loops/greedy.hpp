// The fast parsers. Each sequence waits for the last one's end, so what counts is the length of that chain. Recent
// offsets are tried for a whole register of positions at once, tags spare the look at a false hit, and other candidates
// are weighed behind branches, which let the processor run ahead with the likeliest.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "models/lz/loops/match_search.hpp"

namespace huff::models::lz::portable {

template <class Steps, GreedyShape kShape>
class GreedyParser {
 public:
  [[gnu::always_inline]] explicit GreedyParser(const GreedySearch& search)
      : block_(search.block.data()),
        size_(search.block.size()),
        table_(search.entries),
        short_table_(table_ + (std::size_t{1} << search.table_bits)),
        shift_(64 - search.table_bits),
        literal_cost_(search.literal_cost),
        anchor_(search.anchor),
        position_(search.position),
        last_(search.recent[0]),
        before_last_(search.recent[1]) {}

  /// Goes on until the batch is full or the margin is reached.
  [[gnu::always_inline]] void run(GreedySearch& search, SequenceBatch& batch) {
    std::size_t count = batch.size;
    for (const std::size_t stop = size_ - kSearchMargin;;) {
      const Candidate match = find();
      if (match.gain <= 0) [[unlikely]] {
        position_ += step() + kShape.looks_ahead;
        if (position_ >= stop) break;
        continue;
      }
      const std::size_t start = extend_back(match);
      batch.literals[count] = static_cast<std::uint32_t>(start - anchor_);
      batch.lengths[count] = static_cast<std::uint32_t>(match.end - start);
      batch.offsets()[count++] = static_cast<std::uint32_t>(match.offset);
      before_last_ = pick(match.offset == last_, before_last_, last_);
      last_ = match.offset;
      const std::size_t found = std::exchange(position_, anchor_ = match.end);
      if (position_ >= stop) break;
      remember(found);
      if (count == SequenceBatch::kCapacity) break;
    }
    search.anchor = anchor_;
    search.position = position_;
    search.recent = {last_, before_last_};
    batch.size = count;
  }

 private:
  static constexpr std::size_t kReach = 32 - 4;  ///< How far ahead one comparison shows four bytes that repeat.
  static constexpr std::size_t kPatience = 64;   ///< After so many literals it starts to skip.
  static constexpr Quarters kCostOfDelay = 8;    ///< For each byte that a candidate starts later.

  struct Candidate {
    std::size_t start = 0;
    std::size_t end = 0;
    std::size_t offset = 0;
    Quarters gain = 0;
  };

  /// Moves on to the next place where a match may start, and returns the best there.
  [[gnu::always_inline]] Candidate find() {
    std::size_t offset = look_up(position_);
    if (position_ - anchor_ < kPatience) [[likely]] {
      const std::uint32_t at_last = repeats_at(last_);
      const std::size_t ahead = lowest_bit(at_last | repeats_at(before_last_) | 1U << kReach);
      const std::size_t repeat_start = position_ + ahead;
      const auto recent = [&] { return pick((at_last >> ahead & 1) != 0, last_, before_last_); };
      for (; position_ + 2 < repeat_start; offset = look_up(++position_)) {
        if (offset >= kOffsetLimit) continue;
        Candidate best = weigh_hit(offset);
        // A few bytes that agree by chance must not draw a match away from the repeat that follows them.
        if (repeat_start + 4 <= best.end && ahead < kReach) {
          keep_better(best, weigh(repeat_start, recent(), kRepeatCost));
        }
        return best;
      }
      if (ahead < kReach) return weigh_repeat(repeat_start, recent(), offset);
    }
    return offset < kOffsetLimit ? weigh_hit(offset) : Candidate{};
  }

  [[gnu::always_inline]] Candidate weigh_hit(std::size_t offset) {
    Candidate best = weigh_new(0, offset);
    if constexpr (kShape.looks_ahead) {
      const std::size_t next = exchange<kShape.key>(position_ + 1);
      keep_better(best, weigh_new(1, pick(next < kOffsetLimit, next, offset)));
    }
    return best;
  }

  [[nodiscard, gnu::always_inline]] Candidate weigh_repeat(std::size_t start, std::size_t recent,
                                                           std::size_t hit) const {
    const Quarters cost = kRepeatCost + kCostOfDelay * static_cast<Quarters>(start - position_);
    Candidate best = weigh(start, recent, cost);
    if (hit < kOffsetLimit) keep_better(best, weigh_new(0, hit));
    if constexpr (kShape.looks_ahead) keep_better(best, weigh(start, before_last_, cost));
    return best;
  }

  /// Enters a position in a table, and returns its distance from the entry that it replaces.
  template <int kKey>
  [[gnu::always_inline]] std::size_t exchange(std::size_t position) {
    const std::uint64_t hash = hash_of_key(block_ + position, kKey);
    const std::uint32_t entry = entry_for(position, hash);
    std::uint32_t& slot = kKey == kShape.key ? table_[hash >> shift_] : short_table_[hash >> shift_ >> 1];
    return entry - std::exchange(slot, entry);
  }

  /// The offset of the likeliest match, or kOffsetLimit or more.
  [[gnu::always_inline]] std::size_t look_up(std::size_t position) {
    const std::size_t offset = exchange<kShape.key>(position);
    if constexpr (kShape.short_key > 0)
      return pick(offset < kOffsetLimit, offset, exchange<kShape.short_key>(position));
    return offset;
  }

  /// Of the positions inside a match, those near its two ends are the likeliest to start another.
  [[gnu::always_inline]] void remember(std::size_t found) {
    exchange<kShape.key>(std::min(found + 2, position_ - 1));
    exchange<kShape.key>(position_ - 2);
    if constexpr (kShape.short_key > 0) exchange<kShape.short_key>(position_ - 1);
    if (kShape.remembers_more && position_ >= 4) {  // A block's first match can end at position 3.
      exchange<kShape.short_key>(std::min(found + 2, position_ - 2));
      exchange<kShape.short_key>(position_ - 3);
      exchange<kShape.key>(position_ - 4);
      exchange<kShape.key>(position_ - 1);
    }
  }

  /// The longer nothing has matched, the more is skipped. The widest steps depend on the bytes, so that a pass over a
  /// copy soon falls in with the pass over the original.
  [[nodiscard, gnu::always_inline]] std::size_t step() const {
    const std::size_t grown = 1 + (position_ - anchor_) / kPatience;
    if (grown < kReach) [[likely]]
      return grown;
    return kReach + block_[position_] % 16U;
  }

  /// A bit for each position from this one on where four bytes repeat those `offset` earlier.
  [[nodiscard, gnu::always_inline]] std::uint32_t repeats_at(std::size_t offset) const {
    std::uint32_t equal = Steps::equal_bytes(block_ + position_, block_ + position_ - offset);
    equal &= equal >> 1;
    return equal & equal >> 2;
  }

  [[nodiscard, gnu::always_inline]] std::size_t end_of(std::size_t start, std::size_t offset) const {
    do {
      const std::uint32_t differing =
          Steps::equal_bytes(block_ + start, block_ + start - offset) + 1;  // Its lowest one.
      if (differing != 0) [[likely]]
        return start + lowest_bit(differing);
      start += 32;
    } while (start + 32 <= size_);
    return start + match_length(block_ + start, offset, block_ + size_);
  }

  [[nodiscard, gnu::always_inline]] Candidate weigh(std::size_t start, std::size_t offset, Quarters cost) const {
    const std::size_t end = end_of(start, offset);
    return {start, end, offset, static_cast<Quarters>(end - start) * literal_cost_ - cost};
  }

  [[nodiscard, gnu::always_inline]] Candidate weigh_new(std::uint8_t delay, std::size_t offset) const {
    return weigh(position_ + delay, offset, cost_of_new(static_cast<std::uint32_t>(offset)) + kCostOfDelay * delay);
  }

  [[gnu::always_inline]] static void keep_better(Candidate& best, const Candidate& other) {
    if (other.gain > best.gain) [[unlikely]] {
      asm("");  // Keeps the branch.
      best = other;
    }
  }

  [[nodiscard, gnu::always_inline]] std::size_t extend_back(const Candidate& match) const {
    const auto [start, end, offset, gain] = match;
    const std::uint8_t* const here = block_ + start;
    if (start - offset >= 8) [[likely]] {
      const std::uint64_t differing = load_le<std::uint64_t>(here - 8) ^ load_le<std::uint64_t>(here - 8 - offset);
      const std::size_t more = std::min(static_cast<std::size_t>(std::countl_zero(differing)) / 8, start - anchor_);
      if (more < 8) [[likely]]
        return start - more;
    }
    return start - match_length_before(here, offset, start - std::max(anchor_, offset));
  }

  const std::uint8_t* block_;
  std::size_t size_;
  std::uint32_t* table_;
  std::uint32_t* short_table_;
  int shift_;
  Quarters literal_cost_;

  std::size_t anchor_;
  std::size_t position_;
  std::size_t last_;
  std::size_t before_last_;
};

template <class Steps>
[[gnu::always_inline]] inline void parse_greedily(GreedySearch& search, SequenceBatch& batch) {
  using enum ParserVariant;
  switch (search.variant) {
    case plain:
      return GreedyParser<Steps, shape_of(plain)>(search).run(search, batch);
    case shorter_keys:
      return GreedyParser<Steps, shape_of(shorter_keys)>(search).run(search, batch);
    case looking_ahead:
      return GreedyParser<Steps, shape_of(looking_ahead)>(search).run(search, batch);
    case two_tables:
      return GreedyParser<Steps, shape_of(two_tables)>(search).run(search, batch);
    case prose:
      return GreedyParser<Steps, shape_of(prose)>(search).run(search, batch);
    case short_strings:
      return GreedyParser<Steps, shape_of(short_strings)>(search).run(search, batch);
    case few_letters:
      return GreedyParser<Steps, shape_of(few_letters)>(search).run(search, batch);
  }
}

}  // namespace huff::models::lz::portable
