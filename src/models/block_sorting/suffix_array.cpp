// Induced sorting, after Nong, Zhang and Chan (SA-IS). A suffix *falls* if it is greater than the next one, and
// otherwise *rises*. A *valley* is a rising suffix after a falling one; the paper's names are L, S and LMS. In the
// bucket of a symbol, the falling suffixes come first.
//
// Given the valleys in order, one pass upward puts all falling suffixes in order, and one pass downward all rising
// ones: each entry that a pass meets *induces* the suffix before it. Given the valleys in any order, the same two
// passes sort the strings from each valley to the next. The ranks of those strings make a text of at most half the
// length, whose suffixes are in the order of the valleys.
#include "models/block_sorting/suffix_array.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

namespace huff::models::block_sorting {
namespace {

using Index = std::int32_t;

/// Marks an entry if the suffix before it rises. So each pass tells by the sign which entries induce.
constexpr Index kMark = INT32_MIN;

/// Nearly every access to the text misses the cache, so each is asked for so many entries ahead.
constexpr std::ptrdiff_t kAhead = 48;

// NOLINTBEGIN(misc-no-recursion): each level at least halves the text.
template <class Symbol>
class InducedSorter {
 public:
  InducedSorter(const Symbol* text, Index size, Index symbols, Index* entries, Arena& arena)
      : text_(text), size_(size), symbols_(static_cast<std::size_t>(symbols)), entries_(entries), arena_(arena) {}

  void run() {
    const Index valleys = sort_strings();
    const Index ranks = rank_strings(valleys);
    Index* const top = entries_ + size_ - valleys;
    if (ranks < valleys) {
      InducedSorter<Index>(top, valleys, ranks, entries_, arena_).run();
    } else {
      for (Index i = 0; i < valleys; ++i) entries_[top[i]] = i;
    }
    list_valleys(entries_ + size_);
    for (Index i = 0; i < valleys; ++i) {
      __builtin_prefetch(top + entries_[std::min<std::ptrdiff_t>(i + kAhead, valleys - 1)]);
      entries_[i] = top[entries_[i]];
    }
    sort_from_valleys(valleys);
  }

 private:
  /// Where each bucket starts, and then the end. The cursors start at either end of their buckets.
  struct Buckets {
    explicit Buckets(const InducedSorter& of)
        : starts(of.arena_.template take<Index>(of.symbols_ + 1)),
          cursors(of.arena_.template take<Index>(of.symbols_)) {
      std::ranges::fill(starts, 0);
      for (Index i = 0; i < of.size_; ++i) ++starts[static_cast<std::size_t>(of.text_[i]) + 1];
      std::partial_sum(starts.begin(), starts.end(), starts.begin());
    }

    [[nodiscard]] Index* from_starts() const {
      return std::copy_n(starts.begin(), cursors.size(), cursors.begin()), cursors.data();
    }
    [[nodiscard]] Index* from_ends() const {
      return std::copy_n(starts.begin() + 1, cursors.size(), cursors.begin()), cursors.data();
    }

    std::span<Index> starts;
    std::span<Index> cursors;
  };

  /// Calls `visit(position, is_valley)` from the last position down to 1. A branch on that would be mispredicted.
  template <class Visit>
  [[gnu::always_inline]] void for_each_position(Visit visit) const {
    const Symbol* const text = text_;
    Index rises = 0;
    Index next = text[size_ - 1];
    for (Index i = size_ - 1; i > 0; --i) {
      const Index symbol = text[i - 1];
      const Index rises_before = symbol < next + rises ? 1 : 0;
      visit(i, rises & ~rises_before);
      rises = rises_before;
      next = symbol;
    }
  }

  /// Lists them in the order of the text, so that they stop at `end`. It may overwrite one entry before them.
  Index* list_valleys(Index* end) const {
    for_each_position([&](Index position, Index is_valley) {
      end[-1] = position;
      end -= is_valley;
    });
    return end;
  }

  [[gnu::always_inline]] void prefetch_for(std::ptrdiff_t near, std::ptrdiff_t far, const Index* cursors) const {
    if (far < 0 || far >= size_) return;
    __builtin_prefetch(text_ + (entries_[far] & ~kMark));
    if constexpr (sizeof(Symbol) > 1) __builtin_prefetch(cursors + text_[std::max(entries_[near] & ~kMark, 1) - 1]);
  }

  /// With `kKeeps` unset, an entry is cleared once it has induced.
  template <bool kKeeps>
  void induce_falling(Index* __restrict cursors) {
    const Symbol* const text = text_;
    Index* const entries = entries_;
    const auto induce = [&](Index position) {
      const Symbol symbol = text[position];
      entries[cursors[symbol]++] = position | (text[position - (position > 0)] < symbol ? kMark : 0);
    };
    induce(size_ - 1);
    for (std::ptrdiff_t i = 0, size = size_; i < size; ++i) {
      prefetch_for(i + kAhead / 2, i + kAhead, cursors);
      const Index entry = entries[i];
      if (entry <= 0) continue;
      induce(entry - 1);
      if constexpr (!kKeeps) entries[i] = 0;
    }
  }

  /// With `kKeeps` unset, only valleys are left without a mark, and they are gathered at the end.
  template <bool kKeeps>
  void induce_rising(Index* __restrict cursors) {
    const Symbol* const text = text_;
    Index* const entries = entries_;
    Index* top = entries + size_;
    for (std::ptrdiff_t i = size_; i-- > 0;) {
      prefetch_for(i - kAhead / 2, i - kAhead, cursors);
      const Index entry = entries[i];
      if (entry < 0) {
        const Index position = (entry & ~kMark) - 1;
        const Symbol symbol = text[position];
        if constexpr (kKeeps) entries[i] = position + 1;
        entries[--cursors[symbol]] = position | (position > 0 && text[position - 1] <= symbol ? kMark : 0);
      } else if constexpr (!kKeeps) {
        top[-1] = entry;
        top -= entry > 0;
      }
    }
  }

  /// Leaves the valleys at the end of the entries, in the order of their strings. Returns their count.
  Index sort_strings() {
    const Arena::Scope scope(arena_);
    const Buckets buckets(*this);
    std::fill_n(entries_, size_, 0);
    Index* const cursors = buckets.from_ends();
    Index valleys = 0;
    // A bucket has a free entry for every position that is no valley.
    for_each_position([&, entries = entries_, text = text_](Index position, Index is_valley) {
      Index& cursor = cursors[text[position]];
      entries[cursor - 1] = position & -is_valley;
      cursor -= is_valley;
      valleys += is_valley;
    });
    induce_falling<false>(buckets.from_starts());
    induce_rising<false>(buckets.from_ends());
    return valleys;
  }

  /// Replaces those valleys by the ranks of their strings, in the order of the text. Returns how many are distinct.
  Index rank_strings(Index valleys) {
    // Valleys are at least two apart, so half a position is a place for each in the lower half. It first holds the
    // length of the string. The last string ends in the end of the text, and a mark makes it like no other.
    Index* const places = entries_;
    const Index half = size_ / 2;
    std::fill_n(places, half, 0);
    Index length_so_far = kMark;
    for_each_position([&](Index position, Index is_valley) {
      places[position >> 1] |= ++length_so_far & -is_valley;
      length_so_far = (length_so_far & (is_valley - 1)) + is_valley;
    });

    Index* const top = entries_ + size_ - valleys;
    Index ranks = 0;
    for (Index i = 0, last = 0, last_length = 0; i < valleys; ++i) {
      const Index ahead = top[std::min<std::ptrdiff_t>(i + kAhead, valleys - 1)];
      __builtin_prefetch(places + (ahead >> 1));
      __builtin_prefetch(text_ + ahead);
      const Index position = top[i];
      const Index length = places[position >> 1];
      ranks += length == last_length && are_same(last, position, length) ? 0 : 1;
      places[position >> 1] = ranks;
      last = position;
      last_length = length;
    }
    for (Index i = 0, count = 0; count < valleys; ++i) {
      top[count] = places[i] - 1;
      count += places[i] != 0;
    }
    return ranks;
  }

  [[nodiscard]] bool are_same(Index a, Index b, Index length) const {
    constexpr Index kInAWord = 8 / sizeof(Symbol);
    if (length > kInAWord || std::max(a, b) + kInAWord > size_)
      return std::mismatch(text_ + a, text_ + a + length, text_ + b).first == text_ + a + length;
    const auto word_at = [&](Index position) {
      return load_le<std::uint64_t>(reinterpret_cast<const std::uint8_t*>(text_ + position));
    };
    return (word_at(a) ^ word_at(b)) << (64 - 64 / kInAWord * length) == 0;
  }

  /// The valleys lie in order at the start of the entries.
  void sort_from_valleys(Index valleys) {
    const Arena::Scope scope(arena_);
    const Buckets buckets(*this);
    std::fill(entries_ + valleys, entries_ + size_, 0);
    Index* const cursors = buckets.from_ends();
    for (std::ptrdiff_t i = valleys; i-- > 0;) {
      __builtin_prefetch(text_ + entries_[std::max<std::ptrdiff_t>(i - kAhead, 0)]);
      const Index position = std::exchange(entries_[i], 0);
      entries_[--cursors[text_[position]]] = position;
    }
    induce_falling<true>(buckets.from_starts());
    induce_rising<true>(buckets.from_ends());
  }

  const Symbol* text_;
  Index size_;
  std::size_t symbols_;
  Index* entries_;
  Arena& arena_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void sort_suffixes(Bytes text, std::span<std::int32_t> suffixes, Arena& arena) {
  if (!text.empty())
    InducedSorter<std::uint8_t>(text.data(), static_cast<Index>(text.size()), 256, suffixes.data(), arena).run();
}

}  // namespace huff::models::block_sorting
