#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "models/lz/ladder.hpp"
#include "models/lz/parsers.hpp"

namespace huff::models::lz {
namespace {

class LazyParser {
 public:
  LazyParser(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out)
      : block_(block), ladder_(search.tables, block, work), statistics_(work, block), out_(out) {}

  void run() {
    // Most of a long match need not be entered: its bytes are in the tables already, from where it points to.
    constexpr std::uint32_t kEntered = 256;
    std::uint32_t position = 1;
    for (std::uint32_t end = 0; position + sizeof(std::uint32_t) <= block_.size();) {
      end = ladder_.climb(position > end + kEntered ? position - kEntered : end);
      const std::uint32_t stop = std::min(end, static_cast<std::uint32_t>(block_.size()) - 3);
      while (position < stop) position = take_next(position, stop);
      statistics_.review(out_.literals());
    }
  }

 private:
  static constexpr std::uint32_t kLongestDelay = 3;  ///< How many bytes a match waits for a better one.
  static constexpr std::uint32_t kLong = 12;         ///< From this length on it waits only one.
  static constexpr Quarters kCostOfDelay = 11;       ///< For each byte.
  static constexpr Quarters kCostOfSequence = 8;     ///< For the time that it takes to decode.
  static constexpr std::uint32_t kPrefetch = 6;

  struct Candidate {
    Match match{};
    Quarters gain = 0;
  };

  void weigh(Candidate& best, std::uint32_t position, std::uint32_t offset, Quarters cost) const {
    const std::uint32_t length = match_length(&block_[position], offset, block_.data() + block_.size());
    const Quarters gain = static_cast<Quarters>(length) * statistics_.cost - cost - kCostOfSequence;
    if (gain > best.gain && length >= kMinLength) best = {{position, length, offset}, gain};
  }

  [[nodiscard]] Candidate best_at(std::uint32_t position) const {
    Candidate best;
    const std::uint8_t* const here = &block_[position];
    for (const std::uint32_t offset : recent_) {
      if (load_le<std::uint32_t>(here) << 8 == load_le<std::uint32_t>(here - offset) << 8) {
        weigh(best, position, offset, kRepeatCost);
      }
    }
    std::uint32_t longest = 0;
    std::uint32_t nearer = 0;
    for (std::size_t rung = 0; rung < ladder_.rungs(); ++rung) {
      const std::uint32_t offset = ladder_.offset(rung, position);
      const bool is_new = (offset != 0) & (offset != longest);
      nearer = is_new ? longest : nearer;
      longest = is_new ? offset : longest;
    }
    __builtin_prefetch(here + kPrefetch - ladder_.offset(1, position + kPrefetch));
    if (longest != 0) weigh(best, position, longest, cost_of_new(longest));
    if (nearer != 0) weigh(best, position, nearer, cost_of_new(nearer));
    return best;
  }

  /// A few bytes that agree by chance must not draw a match away from the repeat that follows them.
  void prefer_repeats(Candidate& best) const {
    constexpr std::uint32_t kByChance = 5;
    const Match match = best.match;
    if (match.length < kByChance + sizeof(std::uint32_t)) return;
    const std::uint8_t* const here = &block_[match.start + kByChance];
    for (const std::uint32_t offset : recent_) {
      if (load_le<std::uint32_t>(here) != load_le<std::uint32_t>(here - offset)) continue;
      const std::uint32_t delay = kByChance - match_length_before(here, offset, kByChance);
      weigh(best, match.start + delay, offset, kRepeatCost);
    }
  }

  /// Returns the next position to look at.
  std::uint32_t take_next(std::uint32_t position, std::uint32_t stop) {
    Candidate best = best_at(position);
    if (best.gain == 0) return position + 1;
    const auto last_chance = [&] { return best.match.start + (best.match.length < kLong ? kLongestDelay : 1); };
    for (std::uint32_t next = position + 1; next < stop && next <= last_chance(); ++next) {
      const Candidate later = best_at(next);
      if (later.gain > best.gain + kCostOfDelay * static_cast<Quarters>(next - best.match.start)) best = later;
    }
    prefer_repeats(best);
    auto [start, length, offset] = best.match;
    const std::uint32_t more = match_length_before(&block_[start], offset, start - std::max(out_.anchor(), offset));
    out_.add({start - more, length + more, offset});
    if (offset != recent_[0]) recent_ = {offset, recent_[0], offset == recent_[1] ? recent_[2] : recent_[1]};
    return start + length;
  }

  Bytes block_;
  Ladder ladder_;
  LiteralStatistics statistics_;
  std::array<std::uint32_t, 3> recent_{1, 1, 1};
  SequenceWriter& out_;
};

}  // namespace

void parse_lazily(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out) {
  LazyParser(search, block, work, out).run();
}

}  // namespace huff::models::lz
