#include "analysis/pair_counter.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>

#include "analysis/tuple_counter.hpp"

namespace huff::analysis {
namespace {

std::uint16_t pair_of(std::size_t first, std::size_t second) { return static_cast<std::uint16_t>(first | second << 8); }

}  // namespace

void PairCounter::add(Bytes piece) {
  if (piece.empty()) return;
  if (first_byte_) odd_.add(pair_of(last_byte_, piece.front()));
  first_byte_ = first_byte_.value_or(piece.front());
  last_byte_ = piece.back();

  std::size_t i = 0;
#pragma GCC unroll 4
  for (; i + 2 < piece.size(); i += 2) {
    even_.add(load_le<std::uint16_t>(&piece[i]));
    odd_.add(load_le<std::uint16_t>(&piece[i + 1]));
  }
  if (i + 1 < piece.size()) even_.add(load_le<std::uint16_t>(&piece[i]));
}

ByteCounts PairCounter::followers(std::size_t first) const {
  ByteCounts counts{};
  for (std::size_t second = 0; second < counts.size(); ++second) {
    counts[second] = even_.count(pair_of(first, second)) + odd_.count(pair_of(first, second));
  }
  return counts;
}

codes::Spectrum PairCounter::tuple_spectrum() const {
  SpectrumBuilder builder;
  for (std::size_t pair = 0; pair <= 0xFFFF; ++pair) builder.add(even_.count(pair));
  return std::move(builder).finish();
}

std::optional<double> PairCounter::conditional_entropy() const {
  double pairs = 0;
  double bits = 0;
  for (std::size_t first = 0; first < 256; ++first) {
    const ByteCounts counts = followers(first);
    const auto total = static_cast<double>(std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}));
    pairs += total;
    bits += total * codes::entropy(counts);
  }
  return pairs > 0 ? std::optional(bits / pairs) : std::nullopt;
}

std::optional<double> PairCounter::serial_correlation() const {
  if (!first_byte_) return std::nullopt;
  const auto mean_of = [&](auto term) {
    double sum = term(last_byte_, *first_byte_);
    double total = 1;
    for (std::size_t first = 0; first < 256; ++first) {
      const ByteCounts counts = followers(first);
      for (std::size_t second = 0; second < counts.size(); ++second) {
        sum += static_cast<double>(counts[second]) * term(static_cast<double>(first), static_cast<double>(second));
        total += static_cast<double>(counts[second]);
      }
    }
    return sum / total;
  };
  const double mean = mean_of([](double a, double) { return a; });
  const double variance = mean_of([=](double a, double) { return (a - mean) * (a - mean); });
  if (variance == 0) return std::nullopt;
  return mean_of([=](double a, double b) { return (a - mean) * (b - mean); }) / variance;
}

}  // namespace huff::analysis
