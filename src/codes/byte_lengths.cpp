// Huffman's algorithm on the stack and without branches. A short stream spends more time on its code than on its
// symbols.
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "codes/length_limit.hpp"

namespace huff::codes {
namespace {

using PerByte = std::array<std::uint32_t, 256>;
constexpr std::uint32_t kBeyondAll = UINT32_MAX;

/// Sorts keys that have a count above their symbol. Most counts are small, and get a bucket each.
void sort_by_count(std::span<const std::uint32_t> keys, std::uint32_t* sorted) {
  constexpr std::uint32_t kExact = 64;
  const auto bucket_of = [](std::uint32_t key) {
    // Eight buckets to the octave, from a float's exponent and first digits.
    const std::uint32_t rough =
        (std::bit_cast<std::uint32_t>(static_cast<float>(static_cast<int>(key >> 8))) >> 20) - 8 * (127 + 6) + kExact;
    return key >> 8 < kExact ? key >> 8 : rough;
  };
  std::array<std::uint8_t, 256> buckets;
  std::array<std::uint16_t, kExact + 8 * 18> next{};
  std::uint32_t last = 0;
  for (std::size_t i = 0; i < keys.size(); ++i)
    last = std::max<std::uint32_t>(last, buckets[i] = static_cast<std::uint8_t>(bucket_of(keys[i])));
  for (std::size_t i = 0; i < keys.size(); ++i) ++next[buckets[i]];
  std::exclusive_scan(next.begin(), next.begin() + last + 1, next.begin(), std::uint16_t{0});
  for (std::size_t i = 0; i < keys.size(); ++i) sorted[next[buckets[i]]++] = keys[i];
  for (std::size_t i = last < kExact ? keys.size() : next[kExact - 1]; i < keys.size(); ++i) {
    for (std::size_t at = i; at > 0 && sorted[at - 1] > sorted[at]; --at) std::swap(sorted[at - 1], sorted[at]);
  }
}

}  // namespace

std::array<std::uint8_t, 256> limited_byte_lengths(const PerByte& counts, const ByteSet& used, int max_length,
                                                   Arena& arena) {
  std::array<std::uint32_t, 256> keys;
  std::ranges::transform(used.members(), keys.begin(),
                         [&](std::uint8_t symbol) { return counts[symbol] << 8 | symbol; });
  std::array<std::uint8_t, 256> lengths{};
  const std::size_t size = used.size();
  if (size == 1) lengths[keys[0] & 0xFF] = 1;
  if (size <= 1) return lengths;
  std::array<std::uint32_t, 257> leaves;
  sort_by_count(std::span(keys).first(size), leaves.data());
  leaves[size] = kBeyondAll;

  // Leaves and merges each come in the order of their weights. Of equals the leaf goes first, for the least depth.
  PerByte weights;
  std::array<std::uint8_t, 256> parents;
  for (std::size_t merge = 0, leaf = 0, oldest = 0; merge + 1 < size; ++merge) {
    weights[merge] = kBeyondAll;
    std::uint32_t sum = 0;
    for (int child = 0; child < 2; ++child) {
      const auto is_leaf = static_cast<std::size_t>(leaves[leaf] >> 8 <= weights[oldest]);
      sum += std::min(leaves[leaf] >> 8, weights[oldest]);
      parents[oldest] = static_cast<std::uint8_t>(merge);
      leaf += is_leaf;
      oldest += 1 - is_leaf;
    }
    weights[merge] = sum;
  }

  // The merges of one depth lie side by side. The nodes of that depth that are not merges are the heaviest leaves left.
  std::size_t left = size;
  for (std::size_t first = size - 2, merges = 1, depth = 1; merges > 0; ++depth) {
    if (std::cmp_greater(depth, max_length)) {
      std::ranges::copy(limited_code_lengths(counts, max_length, arena), lengths.begin());
      break;
    }
    const std::size_t above = first;
    while (first > 0 && parents[first - 1] >= above) --first;
    for (std::size_t count = 2 * merges - (above - first); count > 0; --count)
      lengths[leaves[--left] & 0xFF] = static_cast<std::uint8_t>(depth);
    merges = above - first;
  }
  return lengths;
}

}  // namespace huff::codes
