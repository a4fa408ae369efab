#include "analysis/ledger.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>

#include "codes/entropy.hpp"

namespace huff::analysis {

void Bookkeeper::symbols(std::span<const std::uint32_t> counts, std::uint64_t bits) {
  entropy_bits_ += codes::entropy(counts) * std::accumulate(counts.begin(), counts.end(), 0.0);
  coded_bits_ += bits;
}

void Bookkeeper::plain_bits(std::uint64_t bits) {
  entropy_bits_ += static_cast<double>(bits);
  coded_bits_ += bits;
}

Ledger Bookkeeper::ledger(std::uint64_t file_size) const {
  const std::uint64_t coded = (coded_bits_ + 7) / 8;
  const std::uint64_t entropy = std::min(coded, static_cast<std::uint64_t>(std::llround(entropy_bits_ / 8)));
  return {entropy, coded - entropy, table_bytes_, file_size - coded - table_bytes_};
}

}  // namespace huff::analysis
