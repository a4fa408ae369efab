#include "analysis/randomness.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <optional>

namespace huff::analysis {

double chi_square(const ByteCounts& counts) {
  const double expected = static_cast<double>(std::accumulate(counts.begin(), counts.end(), std::uint64_t{0})) / 256;
  double sum = 0;
  for (const std::uint64_t count : counts) sum += std::pow(static_cast<double>(count) - expected, 2) / expected;
  return sum;
}

// With 255 degrees of freedom this is Q(127.5, x), the regularised gamma function at half the statistic.
// Q(1/2, x) is erfc(sqrt x), and each step from a to a + 1 adds x^a e^-x / Gamma(a + 1).
double chi_square_p(double statistic) {
  const double x = statistic / 2;
  if (x <= 0) return 1;
  double p = std::erfc(std::sqrt(x));
  double log_term = std::log(2 * std::sqrt(x / std::numbers::pi)) - x;
  for (int step = 0; step < 127; ++step) {
    p += std::exp(log_term);
    log_term += std::log(x / (step + 1.5));
  }
  return std::min(p, 1.0);
}

void MonteCarlo::add(Bytes piece) {
  constexpr std::uint64_t kRadius = 0xFF'FFFF;
  std::uint64_t inside = 0;
  for (std::size_t i = 0; i + kPointSize <= piece.size(); i += kPointSize) {
    const std::uint64_t x = byte_swap(load_le<std::uint32_t>(&piece[i])) >> 8;
    const std::uint64_t y = byte_swap(load_le<std::uint32_t>(&piece[i + 2])) & kRadius;
    inside += x * x + y * y <= kRadius * kRadius;
  }
  inside_ += inside;
  points_ += piece.size() / kPointSize;
}

std::optional<double> MonteCarlo::pi() const {
  if (points_ == 0) return std::nullopt;
  return 4 * static_cast<double>(inside_) / static_cast<double>(points_);
}

}  // namespace huff::analysis
