// The parser for a block with a prefix. A match can come from three places: the offset of one of the last two, the
// block's own tables, and those of the fixed prefix. Which of them is best cannot be predicted, so all three are
// weighed without a branch.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "models/lz/loops/match_search.hpp"

namespace huff::models::lz::portable {

template <class Steps, bool kHasFixedPart>
class PrefixParser {
 public:
  [[gnu::always_inline]] explicit PrefixParser(const PrefixSearch& search)
      : window_(search.window.data()),
        start_(search.start),
        end_(search.window.size()),
        tables_(search.tables),
        fixed_tables_(search.fixed.tables),
        fixed_size_(search.fixed.bytes.size()),
        fixed_end_(search.fixed.bytes.data() + fixed_size_),
        first_(search.matches),
        next_(first_),
        anchor_(start_) {}

  [[gnu::always_inline]] Match* run(std::size_t good_length) {
    for (std::size_t position = start_; position + kShortest <= end_;) {
      const std::uint32_t at_last = repeats_at(position, last_);
      const std::size_t ahead = lowest_bit(at_last | repeats_at(position, before_last_) | 1U << kReach);
      const std::size_t repeat_start = std::min(position + ahead, end_ - kShortest);
      Hits hits = look_up(position);
      while ((hits.near | hits.fixed) == 0 && position < repeat_start) hits = look_up(++position);

      Candidate best = weigh_hits(position, hits, 0);
      const bool repeats_soon = (ahead < kReach) & (repeat_start <= position + kLongestDelay);
      const std::size_t recent = pick(repeats_soon, pick((at_last >> ahead & 1) != 0, last_, before_last_), kNone);
      best = better(weigh(repeat_start, recent, kCostOfRepeat + cost_of_delay(repeat_start - position)), best);
      if (best.gain <= 0) [[unlikely]] {
        // The longer nothing has matched, the more is skipped.
        position += 1 + (position == repeat_start ? std::min((position - anchor_) / 8, kLongestSkip) : 0);
        continue;
      }
      for (std::size_t next = position; best.end - best.start < good_length && best.start == next++;)
        best = better(weigh_hits(next, look_up(next), cost_of_delay(next - position)), best);
      take(best);
      tables_.enter({window_, best.start + 2});
      tables_.enter({window_, anchor_ - 2});
      position = anchor_;
    }
    return next_;
  }

 private:
  static constexpr std::size_t kShortest = PrefixSearch::kShortestMatch;
  static constexpr std::size_t kNone = 0;                ///< In place of an offset.
  static constexpr std::size_t kReach = 32 - kShortest;  ///< How far ahead one comparison shows a repeat.
  static constexpr std::size_t kLongestDelay = 5;        ///< How many bytes a match waits for a repeat.
  static constexpr std::size_t kLongestSkip = 256;
  static constexpr std::size_t kLongestTakeover = 64;
  static constexpr Quarters kCostOfLiteral = 22;
  static constexpr Quarters kCostOfRepeat = 4 * 9;

  static Quarters cost_of_delay(std::size_t bytes) { return 8 * static_cast<Quarters>(bytes); }

  /// The offsets that the tables suggest.
  struct Hits {
    std::size_t near;
    std::size_t fixed;
  };

  struct Candidate {
    std::size_t start = 0;
    std::size_t end = 0;
    std::size_t offset = 0;
    Quarters gain = 0;
  };

  [[gnu::always_inline]] static Candidate better(const Candidate& one, const Candidate& other) {
    const bool wins = one.gain > other.gain;
    return {pick(wins, one.start, other.start), pick(wins, one.end, other.end), pick(wins, one.offset, other.offset),
            std::max(one.gain, other.gain)};
  }

  [[nodiscard, gnu::always_inline]] bool is_fixed(std::size_t position, std::size_t offset) const {
    return kHasFixedPart && offset > position;
  }

  [[nodiscard, gnu::always_inline]] const std::uint8_t* source_of(std::size_t position, std::size_t offset) const {
    const std::uint8_t* const origin = kHasFixedPart ? pick(offset > position, fixed_end_, window_) : window_;
    return origin + static_cast<std::ptrdiff_t>(position - offset);
  }

  /// A bit for each of 32 bytes that equals its source.
  [[nodiscard, gnu::always_inline]] std::uint32_t equal_at(std::size_t position, const std::uint8_t* source,
                                                           std::size_t offset) const {
    return Steps::equal_bytes(window_ + position, source) & (0 - static_cast<std::uint32_t>(offset != kNone));
  }

  /// A bit for each position from this one on where three bytes repeat.
  [[nodiscard, gnu::always_inline]] std::uint32_t repeats_at(std::size_t position, std::size_t offset) const {
    const std::uint32_t equal = equal_at(position, source_of(position, offset), offset);
    return equal & equal >> 1 & equal >> 2;
  }

  /// It enters the position too. A long string goes before a short one.
  [[nodiscard, gnu::always_inline]] Hits look_up(std::size_t position) const {
    const StringTables::Entries entries(window_, position);
    const std::size_t by_long = entries.of_long - std::exchange(tables_.long_slot(entries), entries.of_long);
    const std::size_t by_short = entries.of_short - std::exchange(tables_.short_slot(entries), entries.of_short);
    const std::size_t near = pick(by_long <= position, by_long, pick(by_short <= position, by_short, kNone));
    if constexpr (!kHasFixedPart) return {near, kNone};
    const std::size_t of_long = fixed_tables_.long_slot(entries) ^ (entries.of_long & -kOffsetLimit);
    const std::size_t of_short = fixed_tables_.short_slot(entries) ^ (entries.of_short & -kOffsetLimit);
    const std::size_t place = pick(of_long < fixed_size_, of_long, of_short);
    return {near, pick(place < fixed_size_, position + fixed_size_ - place, kNone)};
  }

  [[nodiscard, gnu::always_inline]] Candidate weigh(std::size_t start, std::size_t offset, Quarters cost) const {
    const std::uint8_t* const source = source_of(start, offset);
    const std::size_t most = (kHasFixedPart ? std::min(end_, pick(offset > start, offset, end_)) : end_) - start;
    std::size_t length = lowest_bit(~std::uint64_t{equal_at(start, source, offset)});
    if (length == 32) [[unlikely]] {
      for (std::size_t more = length; more == 32 && length < most; length += more)
        more = lowest_bit(~std::uint64_t{Steps::equal_bytes(window_ + start + length, source + length)});
    }
    length = std::min(length, most);
    return {start, start + length, offset,
            pick(length >= kShortest, static_cast<Quarters>(length) * kCostOfLiteral - cost, 0)};
  }

  [[nodiscard, gnu::always_inline]] Candidate weigh_hits(std::size_t position, const Hits& hits, Quarters delay) const {
    const auto weigh_new = [&](std::size_t offset) {
      return weigh(position, offset, delay + cost_of_new(static_cast<std::uint32_t>(offset | 1)));
    };
    if constexpr (!kHasFixedPart) return weigh_new(hits.near);
    return better(weigh_new(hits.fixed), weigh_new(hits.near));
  }

  /// How many bytes before a match repeat too.
  [[nodiscard, gnu::always_inline]] std::size_t length_before(const Candidate& match) const {
    const std::uint8_t* const here = window_ + match.start;
    const std::uint8_t* const there = source_of(match.start, match.offset);
    const std::size_t before_source =
        match.start - match.offset + pick(is_fixed(match.start, match.offset), fixed_size_, kNone);
    const std::size_t most = std::min(match.start - start_, before_source);
    if (most >= 8) [[likely]] {
      const std::uint64_t differing = load_le<std::uint64_t>(here - 8) ^ load_le<std::uint64_t>(there - 8);
      if (differing != 0) [[likely]]
        return static_cast<std::size_t>(std::countl_zero(differing)) / 8;
    }
    return match_length_before(here, there, std::min(most, match.start - anchor_ + kLongestTakeover));
  }

  /// A match is often found late, after short ones have taken its first bytes. It then takes their place.
  [[gnu::always_inline]] void take(const Candidate& match) {
    const std::size_t earliest = match.start - length_before(match);
    while (next_ != first_ && next_[-1].start >= earliest) [[unlikely]] {
        --next_;
        anchor_ = next_ != first_ ? next_[-1].end() : start_;
      }
    const std::size_t start = std::max(earliest, anchor_);
    *next_++ = {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(match.end - start),
                static_cast<std::uint32_t>(match.offset)};
    anchor_ = match.end;
    before_last_ = pick(match.offset == last_, before_last_, last_);
    last_ = match.offset;
  }

  const std::uint8_t* window_;
  std::size_t start_;
  std::size_t end_;
  StringTables tables_;
  StringTables fixed_tables_;
  std::size_t fixed_size_;
  const std::uint8_t* fixed_end_;
  Match* first_;
  Match* next_;
  std::size_t anchor_;  ///< Where the last match ended.
  std::size_t last_ = kNone;
  std::size_t before_last_ = kNone;
};

template <class Steps>
[[gnu::always_inline]] inline Match* parse_with_prefix(const PrefixSearch& search) {
  return search.fixed.bytes.empty() ? PrefixParser<Steps, false>(search).run(search.good_length)
                                    : PrefixParser<Steps, true>(search).run(search.good_length);
}

}  // namespace huff::models::lz::portable
