// The tests of John Walker's `ent`, defined as he defines them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "analysis/pair_counter.hpp"

namespace huff::analysis {

/// Against all 256 values being equally likely. Some count must be positive.
double chi_square(const ByteCounts& counts);

/// The chance that random bytes give a larger chi-square.
double chi_square_p(double statistic);

/// Each six bytes are a point in a square, and the share of those inside its quarter circle is pi / 4.
class MonteCarlo {
 public:
  static constexpr std::size_t kPointSize = 6;

  /// Every piece but the last must be whole points.
  void add(Bytes piece);

  [[nodiscard]] std::optional<double> pi() const;

 private:
  std::uint64_t points_ = 0;
  std::uint64_t inside_ = 0;
};

}  // namespace huff::analysis
