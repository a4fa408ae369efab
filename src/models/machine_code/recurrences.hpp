// A filter wins on each target that recurs in its absolute form. It loses on each that recurs in its relative form with
// the same bytes after it, as all do in a second copy of the same code: there the filter breaks a match.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "models/shared/bits.hpp"
#include "models/shared/matches.hpp"
#include "platform/arena.hpp"

namespace huff::models::machine_code {

/// Counts both kinds of recurrence while a filter runs.
class Recurrences {
 public:
  /// For so many bytes of code. The tables last until the arena's scope ends.
  Recurrences(std::size_t size, Arena& arena)
      : relative_(size / kBytesPerRelative, arena), absolute_(size / kBytesPerAbsolute, arena) {}

  /// Notes the four bytes of `code` at `at`, which are about to become `absolute`.
  void add(Bytes code, std::size_t at, std::uint32_t absolute) {
    const bool has_context = at + sizeof(std::uint64_t) <= code.size();
    const bool is_copy = has_context && relative_.add(load_le<std::uint64_t>(&code[at]));
    const bool is_known = absolute_.add(absolute);
    copies_ += is_copy;
    known_targets_ += is_known > is_copy;
  }

  /// About what the filter saves on the code that was seen. A loss is negative.
  [[nodiscard]] Bits gain() const { return kKnownTarget * known_targets_ - kBrokenMatch * copies_; }

 private:
  // What each kind saves and costs, as measured on programs and on archives of similar ones. A higher cost would forgo
  // gains where the parser misses the copies, and a lower one would lose where it finds them.
  static constexpr Bits kKnownTarget{20};
  static constexpr Bits kBrokenMatch{90};

  // Code has a target in about 30 bytes. Larger tables would forget fewer, and miss the cache more often.
  static constexpr std::size_t kBytesPerRelative = 16;
  static constexpr std::size_t kBytesPerAbsolute = 64;

  /// A hash table that keeps 8 more bits of the latest hash for each slot. So it takes one new value in 256 for known.
  class RecentValues {
   public:
    RecentValues(std::size_t slots, Arena& arena)
        : tags_(arena.take(std::bit_ceil(std::max<std::size_t>(slots, 1024)))) {
      std::ranges::fill(tags_, 0);
    }

    /// Whether it was there already.
    bool add(std::uint64_t value) {
      const std::uint64_t hash = (value + 1) * kHashFactor;
      const auto tag = static_cast<std::uint8_t>(hash >> 56);
      return std::exchange(tags_[static_cast<std::size_t>(hash >> 36) & (tags_.size() - 1)], tag) == tag;
    }

   private:
    MutableBytes tags_;
  };

  RecentValues relative_;
  RecentValues absolute_;
  std::int64_t copies_ = 0;
  std::int64_t known_targets_ = 0;  ///< Those that recur, and lie in no copy.
};

}  // namespace huff::models::machine_code
