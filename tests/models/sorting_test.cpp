// Block sorting: the order of suffixes, hand-built payloads, and where the choice takes it.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.hpp"
#include "models/block_sorting/suffix_array.hpp"
#include "models/block_sorting/transform.hpp"
#include "reference/models.hpp"
#include "support/by_run.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

void expect_sorted_suffixes(const Data& text) {
  std::vector<std::int32_t> expected(text.size());
  std::iota(expected.begin(), expected.end(), 0);
  std::ranges::sort(expected, [&](std::int32_t a, std::int32_t b) {
    return std::lexicographical_compare(text.begin() + a, text.end(), text.begin() + b, text.end());
  });
  Arena arena;
  std::vector<std::int32_t> suffixes(text.size());
  models::block_sorting::sort_suffixes(text, suffixes, arena);
  ASSERT_EQ(suffixes, expected) << text_of(text);
}

Data fibonacci_string(std::size_t size) {
  Data shorter{'a'};
  Data longer{'a', 'b'};
  while (longer.size() < size) shorter = std::exchange(longer, longer + shorter);
  return first(longer, size);
}

TEST(Suffixes, AreSortedForEveryShortTextOfThreeLetters) {
  for (std::size_t code = 1; code < 30000; ++code) {
    Data text;
    for (std::size_t rest = code; rest > 0; rest = (rest - 1) / 3)
      text.push_back(static_cast<std::uint8_t>((rest - 1) % 3 * 255 / 2));
    ASSERT_NO_FATAL_FAILURE(expect_sorted_suffixes(text));
  }
}

TEST(Suffixes, AreSortedWhereTheRanksNeedSortingAgain) {
  for (const Data& text : {fibonacci_string(3000), letters(5000, "ab"), prose(2000) + prose(2000), noise(5000, 1),
                           Data(1000) + Data{1} + Data(1000)}) {
    expect_sorted_suffixes(text);
  }
}

TEST(TheTransform, OfTheExampleIsAsTheSpecificationSays) {
  Arena arena;
  Data sorted(6);
  const auto chains = models::block_sorting::transform(data_of("banana"), sorted, arena);
  EXPECT_EQ(text_of(sorted), "annbaa");
  EXPECT_THAT(std::vector(chains.first_rows.begin(), chains.first_rows.end()), testing::ElementsAre(3));
}

TEST(SortedBlocks, ComeBackWhereverTheirLastChainEnds) {
  const Data text = prose(270000);
  for (const std::size_t size : {4160U, 4161U, 4162U, 8322U, 266303U, 266304U, 266305U, 266367U, 266368U, 270000U})
    checked_size(first(text, size), BlockSorting{}, kernels::best_kernel());
}

TEST(SortedBlocks, ComeBackWithEveryRankAndLength) {
  // Between two runs of a byte of a ramp, all other bytes occur.
  Data ramps;
  for (std::size_t i = 0; i < 40000; ++i)
    ramps.insert(ramps.end(), {static_cast<std::uint8_t>(i), 0, static_cast<std::uint8_t>(i >> 8)});
  Data runs;
  for (std::size_t i = 0; i < 256; ++i) runs.resize(runs.size() + 2 + i * i / 50, static_cast<std::uint8_t>(i));
  for (const Data& data : {ramps, runs, Data(kMiB) + Data{1}, fibonacci_string(kMiB)})
    EXPECT_THAT(methods_in(compressed(data, BlockSorting{})), testing::ElementsAre("bwt"))
        << checked_size(data, BlockSorting{}, kernels::best_kernel());
}

TEST(TheLevelOfSorting, SetsTheSizeOfItsBlocks) {
  const Data data = fibonacci_string(3 * kMiB);
  EXPECT_EQ(methods_in(compressed(data, BlockSorting{1})).size(), 3);
  EXPECT_EQ(methods_in(compressed(data, BlockSorting{6})).size(), 1);
}

/// Each letter leaves four choices for the next, by the three before it: two bits a letter, in hardly any long repeat.
Data chain_of_letters(std::size_t size) {
  Random random(1);
  Data text{'a', 'a', 'a'};
  while (text.size() < size) {
    const std::size_t n = text.size();
    const std::uint64_t context = (text[n - 3] * 961U + text[n - 2] * 31U + text[n - 1]) * 2654435761U >> 16;
    text.push_back(static_cast<std::uint8_t>('a' + (context + random() % 4 * 3) % 16));
  }
  return text;
}

std::vector<std::string> methods_with(const Data& data, const CompressOptions& options) {
  const std::vector<std::byte> file = compress(std::as_bytes(std::span(data)), options);
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(file.data());
  return methods_in({bytes, bytes + file.size()});
}

TEST(TheChoice, SortsOnlyAtTheTwoBestLevelsAndNotForFastDecoding) {
  const Data text = chain_of_letters(300000);
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    EXPECT_EQ(methods_with(text, {Automatic{level}}) == std::vector<std::string>{"bwt"}, level >= kFirstSortingLevel)
        << level;
    EXPECT_THAT(methods_with(text, {.method = Automatic{level}, .fast_decode = true}),
                testing::Each(testing::Ne("bwt")));
  }
  EXPECT_THROW(methods_with(text, {.method = BlockSorting{}, .fast_decode = true}), std::invalid_argument);
}

TEST(TheChoice, SortsAPieceWholeThoughMatchesLookFarWorse) {
  EXPECT_THAT(methods_in(compressed(chain_of_letters(1500000), Automatic{8})), testing::ElementsAre("bwt"));
}

TEST(TheChoice, SortsTheTextOfColumns) {
  const std::string letters = text_of(chain_of_letters(300000));
  std::string table;
  for (std::size_t row = 0; row < 5000; ++row)
    table += std::to_string(7 * row) + "," + letters.substr(60 * row, 60) + "\n";
  const Data data = data_of(table);
  const auto size_with = [&](bool fast_decode) {
    return compress(std::as_bytes(std::span(data)), {.method = Columns{8}, .fast_decode = fast_decode}).size();
  };
  EXPECT_LT(size_with(false), size_with(true) * 95 / 100);
}

TEST(TheChoice, LeavesToMatchesWhatSortingHardlyImproves) {
  const Data twice = noise(20000, 1) + noise(20000, 1);
  EXPECT_THAT(methods_in(compressed(twice, Automatic{9})), testing::ElementsAre(testing::StartsWith("lz")));
}

TEST(TheChoice, StoresWhatSortingHardlyShrinks) {
  // One byte in eight follows from the one before.
  Data data = noise(60000, 1);
  Random random(2);
  for (std::size_t i = 1; i < data.size(); ++i) {
    if (random() % 8 == 0) data[i] = static_cast<std::uint8_t>(data[i - 1] * 167 + 13);
  }
  ASSERT_THAT(methods_in(compressed(data, BlockSorting{})), testing::ElementsAre("bwt"));
  EXPECT_THAT(methods_in(compressed(data, Automatic{8})), testing::Each(testing::Ne("bwt")));
}

class SortedPayloads : public EveryKernel {
 protected:
  using Block = by_hand::SortedBlock;

  static Data file_of(const Block& block) {
    return by_hand::frame(by_hand::block(16, Block::contents(), block.payload()), Block::contents().size());
  }

  /// The reference decoder must refuse the payload itself, and not just the checksum.
  static void expect_bad(const Block& block, const std::string& words) {
    expect_refusal(file_of(block), Error::Kind::damaged, words, {&kernel()});
    reference::Fields in(block.payload());
    EXPECT_THROW(reference::read_payload(16, in, Block::contents().size()), reference::Invalid) << words;
  }
};
INSTANTIATE_TEST_SUITE_P(On, SortedPayloads,
                         testing::ValuesIn(kernels::all_kernels().begin(), kernels::all_kernels().end()),
                         [](const auto& one) { return std::string(one.param->name); });

TEST_P(SortedPayloads, DecodeAsTheSpecificationSays) {
  reference::Fields in(Block{}.payload());
  EXPECT_EQ(reference::read_payload(16, in, Block::contents().size()), Block::contents());
  EXPECT_EQ(decompressed(file_of({}), {&kernel()}), Block::contents());
}

TEST_P(SortedPayloads, AreRefusedForTheirChains) {
  for (const std::size_t length : {0U, 18U, 1201U}) expect_bad({.chain_length = length}, "too short or too long");
  expect_bad({.first_rows = {1200, 649}}, "starts outside");
  expect_bad({.first_rows = {799, 0xFF'FFFF}}, "starts outside");
  for (const std::uint32_t row : {0U, 648U, 799U, 1199U}) expect_bad({.first_rows = {799, row}}, "does not end where");
  for (const std::uint32_t row : {0U, 798U, 1199U}) expect_bad({.first_rows = {row, 649}}, "does not end where");
}

TEST_P(SortedPayloads, AreRefusedForTheirRuns) {
  using by_hand::number;
  using by_hand::raw_stream;
  using by_hand::run_token;
  expect_bad({.order = Data(257)}, "too many bytes");
  expect_bad({.rank_thresholds = Data(12)}, "too many thresholds");
  expect_bad({.length_thresholds = Data(12)}, "too many thresholds");
  expect_bad({.runs = 1201}, "more runs than bytes");
  expect_bad({.runs = 5}, "too few tokens");
  expect_bad({.runs = 3}, "stream");
  expect_bad({.streams = raw_stream({252, 0}) + raw_stream({0, 0})}, "has no token");
  expect_bad({.streams = raw_stream({run_token(1, 0)}) + raw_stream({run_token(1, 13), 12, 13})}, "has no token");
  expect_bad({.extra_bits = number(7U << 4 | 63U << 12 | 207U << 24, 4)}, "a run is too long");
  expect_bad({.extra_bits = number(0x7FF'FFFF, 4)}, "a run is too long");
  expect_bad({.extra_bits = number(7U << 4 | 63U << 12 | 205U << 24, 4)}, "shorter than the block");
  expect_bad({.extra_bits = first(Block{}.extra_bits, 3)}, "end too early");
  expect_bad({.extra_bits = Block{}.extra_bits + Data{0}}, "left over");
}

}  // namespace
}  // namespace huff::test
