#include "models/lz/ladder.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::models::lz {
namespace {

// More rungs find longer matches, and larger tables farther ones. Up to three stay in the second-level cache.
constexpr std::array<Rung, 2> kTwoRungs{{{5, 17}, {10, 18}}};
constexpr std::array<Rung, 3> kThreeRungs{{{5, 17}, {8, 18}, {20, 18}}};
constexpr std::array<Rung, 5> kFiveRungs{{{4, 16}, {6, 19}, {8, 20}, {12, 20}, {24, 20}}};
constexpr std::array<Rung, Ladder::kMaxRungs> kTwelveRungs{
    {{3, 14}, {4, 17}, {5, 19}, {6, 21}, {7, 22}, {8, 22}, {10, 22}, {12, 22}, {16, 22}, {24, 21}, {36, 21}, {64, 21}}};
constexpr std::array<std::span<const Rung>, 4> kLadders{kTwoRungs, kThreeRungs, kFiveRungs, kTwelveRungs};

}  // namespace

Ladder::Ladder(int rungs, Bytes block, const Workspace& work)
    : rungs_(work.arena.take<Rung>(static_cast<std::size_t>(rungs))),
      block_(block),
      loops_(loops_of(work.kernel)),
      hashes_(work.arena.take<std::uint32_t>(kChunk + kRungPrefetch)),
      offsets_(work.arena.take<std::uint32_t>(rungs_.size() * kRow)) {
  const auto* const ladder = std::ranges::find_if(kLadders, [&](auto one) { return std::ssize(one) == rungs; });
  assert(ladder != kLadders.end());
  std::ranges::copy(*ladder, rungs_.begin());
  std::ranges::fill(offsets_, 0);
  std::size_t total = 0;
  for (Rung& rung : rungs_) {
    rung.table_bits = std::min(rung.table_bits, static_cast<int>(std::bit_width(block.size())) + 1);
    total += std::size_t{1} << rung.table_bits;
  }
  entries_ = work.arena.take_table(total);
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
    const std::span<std::uint32_t> row = offsets_.subspan(i * kRow, kChunk);
    loops_.climb_rung({block_.data(), start, hashed, length, hashes_.data(), table, table_bits}, row.first(count));
    std::ranges::fill(row.subspan(count), 0);
    hashed = length;
    table += std::size_t{1} << table_bits;
  }
  return start + static_cast<std::uint32_t>(std::min(kChunk, left));
}

}  // namespace huff::models::lz
