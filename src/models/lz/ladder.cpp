#include "models/lz/ladder.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::models::lz {

Ladder::Ladder(std::span<const Rung> rungs, Bytes block, Scratch& scratch)
    : rungs_(rungs.begin(), rungs.end()),
      block_(block),
      loops_(loops_of(scratch.kernel)),
      hashes_(kChunk + kRungPrefetch),
      offsets_(rungs.size() * kRow) {
  std::size_t total = 0;
  for (Rung& rung : rungs_) {
    rung.table_bits = std::min(rung.table_bits, static_cast<int>(std::bit_width(block.size())) + 1);
    total += std::size_t{1} << rung.table_bits;
  }
  entries_ = scratch.hash_tables.room(total);
  std::ranges::fill(entries_, 0);
}

std::uint32_t Ladder::climb(std::uint32_t start) {
  start_ = start;
  const std::size_t left = block_.size() - start;
  std::ranges::fill(hashes_, 0);
  std::uint32_t* table = entries_.data();
  std::size_t hashed = 0;
  for (std::size_t i = 0; i < rungs_.size(); ++i) {
    const auto [length, table_bits] = rungs_[i];
    const std::size_t bytes_read = std::max(length, sizeof(std::uint32_t));
    const std::size_t count = left < bytes_read ? 0 : std::min(kChunk, left - bytes_read + 1);
    const std::span<std::uint32_t> row = std::span(offsets_).subspan(i * kRow, kChunk);
    loops_.climb_rung({block_.data(), start, hashed, length, hashes_.data(), table, table_bits}, row.first(count));
    std::ranges::fill(row.subspan(count), 0);
    hashed = length;
    table += std::size_t{1} << table_bits;
  }
  return start + static_cast<std::uint32_t>(std::min(kChunk, left));
}

}  // namespace huff::models::lz
