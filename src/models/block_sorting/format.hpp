// What the writer and the reader of sorted blocks agree on. docs/format.md is the specification.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>

namespace huff::models::block_sorting {

constexpr std::size_t kMostChains = 64;

/// A range of numbers that extra bits tell apart. Contexts are averages of the weights.
struct NumberClass {
  std::uint16_t least;
  std::uint8_t extra_bits;
  std::uint8_t weight;
};

inline constexpr std::array<NumberClass, 18> kRankClasses{{{1, 0, 0},
                                                           {2, 0, 2},
                                                           {3, 0, 3},
                                                           {4, 0, 4},
                                                           {5, 0, 4},
                                                           {6, 0, 5},
                                                           {7, 1, 6},
                                                           {9, 1, 7},
                                                           {11, 1, 7},
                                                           {13, 2, 8},
                                                           {17, 2, 10},
                                                           {21, 2, 11},
                                                           {25, 3, 12},
                                                           {33, 4, 13},
                                                           {49, 4, 14},
                                                           {65, 5, 15},
                                                           {97, 5, 16},
                                                           {129, 7, 17}}};

/// In the last class, the extra bits say how many more follow.
inline constexpr std::array<NumberClass, 14> kLengthClasses{{{1, 0, 0},
                                                             {2, 0, 1},
                                                             {3, 0, 2},
                                                             {4, 0, 3},
                                                             {5, 1, 4},
                                                             {7, 1, 5},
                                                             {9, 2, 6},
                                                             {13, 2, 7},
                                                             {17, 3, 8},
                                                             {25, 4, 9},
                                                             {41, 5, 10},
                                                             {73, 6, 11},
                                                             {137, 8, 12},
                                                             {393, 4, 13}}};
constexpr std::uint32_t kShortestLongRun = kLengthClasses.back().least;
constexpr std::uint32_t kFewestBitsOfALongRun = 8;

constexpr std::size_t kTokenCount = kRankClasses.size() * kLengthClasses.size();

/// A rank and a length, each in half of the word, so that one addition serves both.
using Pair = std::uint32_t;

constexpr Pair weights_of(std::size_t token) {
  return kRankClasses[token / kLengthClasses.size()].weight +
         (Pair{kLengthClasses[token % kLengthClasses.size()].weight} << 16);
}

/// Says which stream holds a run's token. It goes by the recent ranks and lengths, of all runs and of those of the
/// run's own byte. On 20 real files, six more averages saved only 0.1%.
class Contexts {
 public:
  static constexpr std::size_t kMostThresholds = 11;

  Contexts(std::span<const std::uint8_t> of_ranks, std::span<const std::uint8_t> of_lengths)
      : count_((of_ranks.size() + 1) * (of_lengths.size() + 1)) {
    for (std::size_t score = 0; score < kScores; ++score) {
      const auto is_reached = [=](std::size_t threshold) { return threshold <= score; };
      by_rank_score_[score] =
          static_cast<std::uint8_t>(std::ranges::count_if(of_ranks, is_reached) * (std::ssize(of_lengths) + 1));
      by_length_score_[score] = static_cast<std::uint8_t>(std::ranges::count_if(of_lengths, is_reached));
    }
  }

  [[nodiscard]] std::size_t count() const { return count_; }

  /// `recent` has the averages of all runs. It starts as 0, and the caller keeps it so that it stays in a register.
  [[nodiscard]] std::size_t of(std::uint8_t byte, Pair recent) const {
    const Pair scores = recent + 2 * of_bytes_[byte];
    return std::size_t{by_rank_score_[scores >> 8 & 0xFF]} + by_length_score_[scores >> 24];
  }

  void note(std::uint8_t byte, Pair weights, Pair& recent) {
    recent = averaged(recent, weights);
    of_bytes_[byte] = averaged(of_bytes_[byte], weights);
  }

 private:
  static constexpr std::size_t kScores = 3 * kRankClasses.back().weight + 1;

  /// An average forgets an eighth of itself, and tends to 256 times the weight.
  static constexpr Pair averaged(Pair average, Pair weights) {
    return average - (average >> 3 & 0x1FFF'1FFF) + 32 * weights;
  }

  std::size_t count_;
  std::array<std::uint8_t, kScores> by_rank_score_;
  std::array<std::uint8_t, kScores> by_length_score_;
  std::array<Pair, 256> of_bytes_{};
};

}  // namespace huff::models::block_sorting
