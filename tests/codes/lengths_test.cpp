#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <stdexcept>
#include <vector>

#include "coder/code.hpp"
#include "codes/huffman.hpp"
#include "codes/length_limit.hpp"
#include "support/data.hpp"

namespace huff::test {
namespace {

using Counts = std::vector<std::uint64_t>;

template <class Lengths>
std::uint64_t cost_of(const Counts& counts, const Lengths& lengths) {
  return std::inner_product(counts.begin(), counts.end(), lengths.begin(), std::uint64_t{0});
}

/// Tries every assignment of lengths that Kraft's inequality allows, in which `space` is what is left of radix^limit.
// NOLINTNEXTLINE(misc-no-recursion)
std::uint64_t brute_force_cost(std::span<const std::uint64_t> counts, int limit, int radix, double space) {
  if (counts.empty()) return 0;
  std::uint64_t best = std::numeric_limits<std::uint32_t>::max();
  for (int length = 1; length <= limit; ++length) {
    const double left = space - std::pow(radix, limit - length);
    if (left < 0) continue;
    const std::uint64_t own = counts[0] * static_cast<std::uint64_t>(length);
    best = std::min(best, own + brute_force_cost(counts.subspan(1), limit, radix, left));
  }
  return best;
}

/// Package-merge as the textbooks give it, every list in full. The cost is the weight of the items taken.
std::uint64_t textbook_limited_cost(Counts leaves, int limit) {
  std::ranges::sort(leaves);
  Counts list = leaves;
  for (int level = 1; level < limit; ++level) {
    Counts next = leaves;
    for (std::size_t i = 0; i + 1 < list.size(); i += 2) next.push_back(list[i] + list[i + 1]);
    std::ranges::sort(next);
    list = next;
  }
  list.resize(2 * leaves.size() - 2);
  return std::accumulate(list.begin(), list.end(), std::uint64_t{0});
}

Counts random_counts(Random& random, std::size_t size, std::uint64_t octaves) {
  Counts counts(size);
  for (std::uint64_t& count : counts) {
    const std::uint64_t range = std::uint64_t{2} << random() % octaves;
    count = 1 + random() % range;
  }
  return counts;
}

std::uint64_t huffman_cost(const Counts& counts, std::size_t radix = 2) {
  return cost_of(counts, codes::build_huffman_tree<std::uint64_t>(counts, radix).code_lengths());
}

TEST(HuffmanTree, CostsNoMoreThanAnyPrefixCode) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Counts counts = random_counts(random, 2 + random() % 5, 7);
    const int radix = 2 + trial % 3;
    EXPECT_EQ(huffman_cost(counts, static_cast<std::size_t>(radix)),
              brute_force_cost(counts, 5, radix, std::pow(radix, 5)));
  }
}

TEST(LimitedLengths, CostNoMoreThanAnyCodeWithinTheLimit) {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Counts counts = random_counts(random, 2 + random() % 6, 9);
    for (int limit = static_cast<int>(std::bit_width(counts.size() - 1)); limit <= 5; ++limit) {
      EXPECT_EQ(cost_of(counts, codes::limited_code_lengths(counts, limit)),
                brute_force_cost(counts, limit, 2, std::pow(2, limit)));
    }
  }
}

TEST(LimitedLengths, AreCompleteAndMatchTextbookPackageMerge) {
  Random random(3);
  for (int trial = 0; trial < 400; ++trial) {
    const std::size_t size = 2 + random() % 400;
    const Counts counts = random_counts(random, size, 1 + random() % 20);
    const int limit = static_cast<int>(std::bit_width(size - 1)) + static_cast<int>(random() % 8);
    const Data lengths = codes::limited_code_lengths(counts, limit);
    double kraft_sum = 0;
    for (const int length : lengths) kraft_sum += std::ldexp(1, -length);
    EXPECT_EQ(kraft_sum, 1);
    EXPECT_LE(std::ranges::max(lengths), limit);
    EXPECT_EQ(cost_of(counts, lengths), textbook_limited_cost(counts, limit));
  }
}

TEST(LimitedLengths, CostTheSameAsTheTreeWhereTheLimitAllowsIt) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const Counts counts = random_counts(random, 2 + random() % 300, 16);
    EXPECT_EQ(cost_of(counts, codes::limited_code_lengths(counts, 60)), huffman_cost(counts));
  }
}

TEST(LimitedLengths, GiveNoCodewordToASymbolThatNeverOccurs) {
  EXPECT_EQ(codes::limited_code_lengths(Counts{0, 3, 0, 1, 1}, 4), (Data{0, 1, 0, 2, 2}));
  EXPECT_EQ(codes::limited_code_lengths(Counts{0, 9}, 4), (Data{0, 1}));
  EXPECT_EQ(codes::limited_code_lengths(Counts{0, 0}, 4), (Data{0, 0}));
}

TEST(LimitedLengths, RefuseALimitThatCannotHoldTheSymbols) {
  EXPECT_THROW(codes::limited_code_lengths(Counts(9, 1), 3), std::invalid_argument);
}

TEST(ByteLengths, CostWhatPackageMergeDoes) {
  Random random(5);
  for (int trial = 0; trial < 3000; ++trial) {
    std::array<std::uint32_t, 256> counts{};
    const std::uint64_t octaves = 1 + random() % 16;
    for (std::uint64_t more = random() % 2 == 0 ? random() % 9 : random() % 900; more > 0; --more) {
      const std::uint64_t limit = 2UL << random() % octaves;
      const std::uint64_t symbol = random() % 256;
      counts[symbol] = static_cast<std::uint32_t>(random() % limit);
    }
    Arena arena;
    const std::array<std::uint8_t, 256> lengths =
        codes::limited_byte_lengths(counts, codes::ByteSet(counts), 12, arena);
    ASSERT_EQ(coder::coded_bits(counts, lengths),
              coder::coded_bits(counts, codes::limited_code_lengths(counts, 12, arena)));
    ASSERT_LE(std::ranges::max(lengths), 12);
    ASSERT_EQ(std::ranges::count(lengths, 0), std::ranges::count(counts, 0U));
    ASSERT_TRUE(std::ranges::count(counts, 0U) >= 255 ||
                codes::CanonicalCode(lengths).kraft_sum() == codes::CanonicalCode::kKraftOne);
  }
}

}  // namespace
}  // namespace huff::test
