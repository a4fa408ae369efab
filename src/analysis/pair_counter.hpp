#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "bitio/bytes.hpp"
#include "codes/entropy.hpp"

namespace huff::analysis {

using ByteCounts = std::array<std::uint64_t, 256>;

/// Counts every pair of neighbouring bytes. All statistics of one or two bytes follow from that.
class PairCounter {
 public:
  /// Every piece but the last must be of even size.
  void add(Bytes piece);

  /// The pairs that start at even positions: the tuples of order 2.
  [[nodiscard]] codes::Spectrum tuple_spectrum() const;

  /// The entropy of a byte given the one before it, unless there is no pair.
  [[nodiscard]] std::optional<double> conditional_entropy() const;

  /// Knuth's coefficient, in which the first byte follows the last. Undefined if all bytes are equal.
  [[nodiscard]] std::optional<double> serial_correlation() const;

 private:
  /// Its 16-bit counters fit in the cache, and carry into wide ones.
  class Table {
   public:
    void add(std::uint16_t pair) {
      if (++low_[pair] == 0) ++high_[pair];
    }
    [[nodiscard]] std::uint64_t count(std::size_t pair) const { return high_[pair] << 16 | low_[pair]; }

   private:
    std::vector<std::uint16_t> low_ = std::vector<std::uint16_t>(65536);
    std::vector<std::uint64_t> high_ = std::vector<std::uint64_t>(65536);
  };

  /// How often each byte came after `first`.
  [[nodiscard]] ByteCounts followers(std::size_t first) const;

  Table even_;
  Table odd_;
  std::optional<std::uint8_t> first_byte_;
  std::uint8_t last_byte_ = 0;
};

}  // namespace huff::analysis
