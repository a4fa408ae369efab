#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::codes {

/// The canonical binary code for given lengths: codewords count upward in order of length, then of symbol.
/// A symbol's place in that order is its rank.
class CanonicalCode {
 public:
  static constexpr std::size_t kMaxLength = 16;
  using PerLength = std::array<std::uint32_t, kMaxLength + 1>;

  /// Each length is at most kMaxLength; 0 stands for a symbol without a codeword.
  explicit CanonicalCode(std::span<const std::uint8_t> lengths) : CanonicalCode(count_of_each(lengths)) {}

  explicit CanonicalCode(const PerLength& count) : count_(count) {
    count_[0] = 0;
    for (std::size_t length = 1; length <= kMaxLength; ++length) {
      first_codeword_[length] = 2 * (first_codeword_[length - 1] + count_[length - 1]);
      first_rank_[length] = first_rank_[length - 1] + count_[length - 1];
      kraft_sum_ += std::uint64_t{count_[length]} << (kMaxLength - length);
    }
  }

  /// Kraft's sum, in units of 2^-kMaxLength. Above one no such code exists; below one some bits decode to nothing.
  [[nodiscard]] std::uint64_t kraft_sum() const { return kraft_sum_; }
  static constexpr std::uint64_t kKraftOne = std::uint64_t{1} << kMaxLength;

  [[nodiscard]] const PerLength& count() const { return count_; }
  [[nodiscard]] const PerLength& first_codeword() const { return first_codeword_; }
  [[nodiscard]] const PerLength& first_rank() const { return first_rank_; }

 private:
  static PerLength count_of_each(std::span<const std::uint8_t> lengths) {
    // Neighbours are often equal, and would wait for the same counter.
    std::array<PerLength, 4> parts{};
    for (std::size_t i = 0; i < lengths.size(); ++i) ++parts[i % parts.size()][lengths[i]];
    for (std::size_t length = 0; length <= kMaxLength; ++length)
      parts[0][length] += parts[1][length] + parts[2][length] + parts[3][length];
    return parts[0];
  }

  PerLength count_;
  PerLength first_codeword_{};
  PerLength first_rank_{};
  std::uint64_t kraft_sum_ = 0;
};

}  // namespace huff::codes
