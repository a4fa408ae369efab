#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "coder/code.hpp"
#include "codes/length_limit.hpp"
#include "support/by_hand.hpp"
#include "support/every_kernel.hpp"
#include "support/fenced.hpp"

namespace huff::test {
namespace {

HUFF_ON_EVERY_KERNEL(Kernels);

kernels::Histogram plain_count(Bytes bytes) {
  kernels::Histogram counts{};
  for (const std::uint8_t byte : bytes) ++counts[byte];
  return counts;
}

/// A complete code of random shape, and symbols that use its long codewords as much as its short ones.
struct RandomByteCode {
  RandomByteCode(Random& random, std::size_t symbol_count) {
    kernels::Histogram counts{};
    const std::uint64_t alphabet = random() % 2 == 0 ? 128 : 256;
    const std::uint64_t octaves = 1 + random() % 16;
    Data used{0, 1};
    for (std::uint64_t more = random() % 600; more > 0; --more)
      used.push_back(static_cast<std::uint8_t>(random() % alphabet));
    for (const std::uint8_t symbol : used) counts[symbol] = 1U << random() % octaves;
    const Data lengths = codes::limited_code_lengths(std::vector<std::uint64_t>(counts.begin(), counts.end()),
                                                     kernels::kMaxByteCodeLength);

    coder::assign_codewords(lengths, codewords);
    table.reset(coder::shape_of(codes::CanonicalCode(lengths)));
    for (const std::uint8_t symbol : used) {
      const std::uint32_t length = lengths[symbol];
      table.symbols[table.shape().rank(bitio::value_of(codewords[symbol]) << (16 - length), length)] = symbol;
    }
    symbols = generate(symbol_count, random(), [&](Random& pick) { return used[pick() % used.size()]; });
  }

  kernels::ByteTable table;
  kernels::ByteCodewords codewords{};
  Data symbols;
};

/// The words that the plain form of the layout gives.
template <class CodewordAt>
Data plain_words(std::size_t count, bitio::Lanes& lanes, CodewordAt codeword_at) {
  Data room(kernels::encoding_room(count));
  std::uint8_t* start = room.data() + room.size();
  for (std::size_t i = count; i-- > 0;) lanes.put(i % lanes.count, codeword_at(i), start);
  return {start, room.data() + room.size()};
}

TEST_P(Kernels, CountEveryLengthExactly) {
  for (const Data& data : {noise(70000), skewed(70000), Data(70000, 0), Data(70000, 0xC7)}) {
    for (const std::size_t size : {0UL, 1UL, 63UL, 511UL, 512UL, 1023UL, 1031UL, 3968UL, 8192UL, 8257UL, 70000UL}) {
      for (const Fence fence : {Fence::before, Fence::after}) {
        const Fenced<> bytes(Bytes(data).first(size), fence);
        EXPECT_EQ(kernel().count(bytes.span), plain_count(bytes.span)) << size;
      }
    }
  }
}

TEST_P(Kernels, EstimateTheEntropyCloselyAndAllAlike) {
  for (const Data& data : {noise(5000), skewed(kMiB), prose(300)}) {
    const kernels::Histogram counts = plain_count(data);
    const auto total = static_cast<double>(data.size());
    double entropy = 0;
    for (const double count : counts) entropy += count > 0 ? count * std::log2(total / count) : 0;
    EXPECT_NEAR(static_cast<double>(kernel().estimate_bits(counts)), entropy, 0.002 * total + 1);
    EXPECT_EQ(kernel().estimate_bits(counts), scalar_kernel().estimate_bits(counts));
  }
  EXPECT_EQ(kernel().estimate_bits({1000}), 0);
  EXPECT_NEAR(static_cast<double>(kernel().estimate_bits({1023, 1})), 1023 + 10, 1);
}

TEST_P(Kernels, ChecksumIsXxh3) {
  for (const std::size_t size : {1UL, 17UL, 240UL, 241UL, 100000UL}) {
    const Fenced<> bytes(noise(size), Fence::after);
    EXPECT_EQ(kernel().checksum(bytes.span.data(), size, 99), XXH3_64bits_withSeed(bytes.span.data(), size, 99));
  }
}

TEST_P(Kernels, CodeBytesAsThePlainLayoutDoesWithinTheirBuffers) {
  Random random(1);
  for (std::size_t trial = 0; trial < 360; ++trial) {
    const Fence fence = trial % 2 == 0 ? Fence::before : Fence::after;
    bitio::Lanes plain(std::size_t{1} << trial % 9);
    bitio::Lanes lanes = plain;
    RandomByteCode code(random, plain.count * (1 + random() % 20));
    const std::size_t count = code.symbols.size();
    const Data expected = plain_words(count, plain, [&](std::size_t i) { return code.codewords[code.symbols[i]]; });

    const Fenced<> symbols(code.symbols, fence);
    const Fenced<> room(kernels::encoding_room(count), fence);
    const std::size_t used = kernel().encode_bytes(symbols.span, code.codewords, lanes, room.span);
    ASSERT_TRUE(std::ranges::equal(room.span.last(used), expected)) << trial;
    ASSERT_TRUE(lanes.queue == plain.queue && lanes.spare == plain.spare) << trial;

    const Fenced<> words(expected + Data(kernels::round_margin(lanes.count)), fence);
    const Fenced<> decoded(count, fence);
    EXPECT_EQ(kernel().decode_bytes(words.span, code.table, lanes, decoded.span).bytes, expected.size());
    ASSERT_TRUE(std::ranges::equal(decoded.span, code.symbols)) << trial;
    ASSERT_TRUE(lanes.at_rest());
  }
}

TEST_P(Kernels, CodeWideSymbolsAsThePlainLayoutDoesWithinTheirBuffers) {
  Random random(3);
  for (std::size_t trial = 0; trial < 180; ++trial) {
    std::vector<std::uint64_t> counts(2 + random() % (trial < 90 ? 20 : 30000));
    for (std::uint64_t& count : counts) count = 1U << random() % 17;
    Data lengths = codes::limited_code_lengths(counts, 16);
    std::ranges::sort(lengths);  // Each symbol then is its own rank.
    std::vector<bitio::Codeword> code(lengths.size());
    coder::assign_codewords(lengths, code);

    const Fence fence = trial % 2 == 0 ? Fence::before : Fence::after;
    bitio::Lanes plain(std::size_t{1} << trial % 9);
    bitio::Lanes lanes = plain;
    std::vector<kernels::Rank> ranks(plain.count * (1 + random() % 20));
    for (kernels::Rank& rank : ranks) rank = static_cast<kernels::Rank>(random() % code.size());
    const Fenced<bitio::Codeword> codewords(ranks.size(), fence);
    std::ranges::transform(ranks, codewords.span.begin(), [&](kernels::Rank rank) { return code[rank]; });
    const Data expected = plain_words(ranks.size(), plain, [&](std::size_t i) { return codewords.span[i]; });

    const Fenced<> room(kernels::encoding_room(ranks.size()), fence);
    ASSERT_TRUE(std::ranges::equal(room.span.last(kernel().encode_wide(codewords.span, lanes, room.span)), expected));
    const Fenced<> words(expected + Data(kernels::round_margin(lanes.count)), fence);
    const Fenced<kernels::Rank> decoded(ranks.size(), fence);
    kernel().decode_wide(words.span, coder::shape_of(codes::CanonicalCode(lengths)), lanes, decoded.span);
    ASSERT_TRUE(std::ranges::equal(decoded.span, ranks) && lanes.at_rest()) << trial;
  }
}

TEST_P(Kernels, DecodeAnyBitsAlikeAndStopShortOfTheEnd) {
  Random random(2);
  for (std::size_t trial = 0; trial < 360; ++trial) {
    RandomByteCode code(random, 0);
    bitio::Lanes lanes(std::size_t{1} << trial % 9);
    bitio::Lanes scalar_lanes = lanes;
    const std::size_t size = random() % 3000;
    const Fenced<> words(trial % 2 == 0 ? noise(size, trial) : Data(size, 0xFF), Fence::after);
    const Fenced<> decoded(random() % 5000, Fence::after);
    Data expected(decoded.span.size());

    const kernels::Decoded done = kernel().decode_bytes(words.span, code.table, lanes, decoded.span);
    EXPECT_EQ(done.bytes, scalar_kernel().decode_bytes(words.span, code.table, scalar_lanes, expected).bytes);
    EXPECT_LE(done.bytes, size);
    EXPECT_TRUE(std::ranges::equal(decoded.span, expected));
  }
}

}  // namespace
}  // namespace huff::test
