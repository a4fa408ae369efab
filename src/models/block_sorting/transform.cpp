#include "models/block_sorting/transform.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

#include "models/block_sorting/format.hpp"
#include "models/block_sorting/suffix_array.hpp"
#include "platform/scale.hpp"

namespace huff::models::block_sorting {
namespace {

/// A chain costs three bytes. A block that fits in the cache is fast with a few.
std::size_t chain_length_for(std::size_t size) {
  constexpr std::size_t kShortestChain = scaled(4 << 10);
  // With a power of two, all chains would write to one set of the cache.
  return std::min(size, std::max(kShortestChain, size / kMostChains + 1) | 65);
}

/// Takes so many steps along each of the chains. A link is the next row, above the byte.
void follow(const std::uint32_t* __restrict links, std::span<std::uint32_t> rows, std::size_t length, std::size_t steps,
            std::uint8_t* __restrict out) {
  for (const std::uint8_t* const end = out + steps; out < end; ++out) {
    std::uint8_t* place = out;
#pragma GCC unroll 4
    for (std::uint32_t& row : rows) {
      const std::uint32_t link = links[row];
      row = link >> 8;
      __builtin_prefetch(links + row);
      *place = static_cast<std::uint8_t>(link);
      place += length;
    }
  }
}

}  // namespace

// The last byte comes first, since it stands before the empty suffix. No byte stands before the whole block.
Chains transform(Bytes block, MutableBytes sorted, Arena& arena) {
  const std::size_t length = chain_length_for(block.size());
  const Chains chains{length, arena.take<std::uint32_t>((block.size() - 1) / length + 1)};
  const Arena::Scope scope(arena);
  const std::span<std::uint32_t> suffixes = arena.take_table(block.size());
  sort_suffixes(block, {reinterpret_cast<std::int32_t*>(suffixes.data()), suffixes.size()}, arena);

  constexpr std::size_t kRowsAhead = 64;
  // A position is a multiple of the length exactly if position * inverse < inverse, modulo 2^64 (Lemire).
  const std::uint64_t inverse = UINT64_MAX / length + 1;
  std::uint8_t* out = sorted.data();
  *out++ = block.back();
  for (std::size_t row = 0; row < suffixes.size(); ++row) {
    __builtin_prefetch(block.data() + suffixes[std::min(row + kRowsAhead, suffixes.size() - 1)]);
    const std::size_t position = suffixes[row];
    if (position * inverse <= inverse - 1) [[unlikely]] {
      chains.first_rows[position / length] = static_cast<std::uint32_t>(row);
      if (position == 0) continue;
    }
    *out++ = block[position - 1];
  }
  return chains;
}

// The occurrences of a byte have the same order among the sorted bytes as among the first bytes of the rows.
void invert(MutableBytes bytes, const kernels::Histogram& counts, const Chains& chains, Arena& arena) {
  const Arena::Scope scope(arena);
  std::uint32_t* const links = arena.take_table(bytes.size()).data();
  kernels::Histogram next;
  std::exclusive_scan(counts.begin(), counts.end(), next.begin(), 0U);
  const auto link = [&](std::size_t first, std::size_t end, std::uint32_t row) {
#pragma GCC unroll 4
    for (const std::uint8_t byte : bytes.subspan(first, end - first)) links[next[byte]++] = row++ << 8 | byte;
  };
  const std::uint32_t of_whole_block = chains.first_rows[0];
  link(0, 1, of_whole_block);
  link(1, of_whole_block + 1, 0);
  link(of_whole_block + 1, bytes.size(), of_whole_block + 1);

  std::array<std::uint32_t, kMostChains> room{};
  const std::span<std::uint32_t> rows(room.begin(), std::ranges::copy(chains.first_rows, room.begin()).out);
  const std::size_t in_last = bytes.size() - (rows.size() - 1) * chains.length;
  follow(links, rows, chains.length, in_last, bytes.data());
  follow(links, rows.first(rows.size() - 1), chains.length, chains.length - in_last, bytes.data() + in_last);
  std::rotate(rows.begin(), rows.end() - 1, rows.end());
  require(std::ranges::equal(rows, chains.first_rows), "a chain does not end where the next one starts");
}

}  // namespace huff::models::block_sorting
