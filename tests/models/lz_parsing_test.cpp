#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.hpp"
#include "models/lz/loops/loops.hpp"
#include "support/by_plan.hpp"
#include "support/by_sequence.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/fenced.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

HUFF_ON_EVERY_KERNEL(Parsers);

TEST_P(Parsers, ReadNothingOutsideTheirBlock) {
  const Data text = prose(150) + Data(70, 'x') + prose(150);
  OwnWorkspace own(kernel());
  NoChildren children;
  for (std::size_t size = 1; size <= text.size(); ++size) {
    for (const Fence fence : {Fence::before, Fence::after}) {
      const Fenced<> block(first(text, size), fence);
      bitio::BackWriter out;
      const models::LzModel plan{kFastestLevel + static_cast<int>(size % kBestLevel)};
      const Arena::Scope scope(own.arena);
      ASSERT_TRUE(plan.write({block.span, SIZE_MAX, own.work, children, out}));
      Data restored(size);
      models::decode(own.decoding, models::LzModel::kNumber, out.written(), restored);
      ASSERT_EQ(restored, first(text, size));
    }
  }
}

// Some greedy parsers are chosen only for large blocks, so this calls each of them directly. An empty slot of a table
// passes for a hit at one start in 256, and then the first match can end at the third byte.
TEST_P(Parsers, ReadNothingBeforeTheirBlockHoweverEarlyAMatchEnds) {
  using enum models::lz::ParserVariant;
  constexpr int kTableBits = 8;
  constexpr models::Quarters kWholeByte = 32;
  const Fenced<> block(2 * models::lz::kSearchMargin, Fence::before);
  for (const auto variant : {plain, shorter_keys, looking_ahead, two_tables, prose, short_strings, few_letters}) {
    std::size_t earliest_end = block.span.size();
    for (std::uint64_t seed = 1; seed <= 3000; ++seed) {
      std::ranges::copy(noise(block.span.size(), seed), block.span.begin());
      block.span[2] = block.span[1] = block.span[0];
      std::vector<std::uint32_t> entries(2 << kTableBits);
      models::lz::GreedySearch search{variant, block.span, kWholeByte, kTableBits, entries.data()};
      models::lz::SequenceBatch batch;
      models::lz::loops_of(kernel()).parse_greedily(search, batch);
      if (batch.size > 0) earliest_end = std::min<std::size_t>(earliest_end, batch.literals[0] + batch.lengths[0]);
    }
    EXPECT_EQ(earliest_end, 3) << static_cast<int>(variant);
  }
}

TEST_P(Parsers, ComeCloseToTheSequencesThatMadeABlock) {
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    const auto block = by_hand::random_sequences(3000, 50, static_cast<std::uint64_t>(level));
    EXPECT_LT(checked_size(block.contents, LempelZiv{level}, kernel()), block.payload().size() * 3 / 2) << level;
  }
}

TEST_P(Parsers, CodeAnyPeriodOnce) {
  for (const std::size_t period : {1UL, 2UL, 3UL, 7UL, 31UL, 32UL, 33UL, 255UL, 4096UL, 5000UL}) {
    Data data = noise(period, period);
    while (data.size() < 40000) data.push_back(data[data.size() - period]);
    for (int level = kFastestLevel; level <= kBestLevel; ++level) {
      EXPECT_LT(checked_size(data, LempelZiv{level}, kernel()), period + 80) << period << " at " << level;
    }
  }
}

TEST_P(Parsers, CodeCountersInRecordsAsDifferences) {
  Random random(1);
  Data records;
  const Data name = noise(20);
  for (std::uint64_t i = 0, counter = 0; i < 9000; ++i) {
    counter += 0x0101'0101 * (1 + random() % 2);
    records = std::move(records) + name + by_hand::number(counter, 4);
  }
  for (const int level : {3, 5, 7, 9}) {
    checked_size(records, LempelZiv{level}, kernel());
    EXPECT_THAT(methods_in(compressed(records, LempelZiv{level})), testing::ElementsAre("lz delta")) << level;
  }
}

TEST(EachLevel, MakesTextSmallerThanTheOneBefore) {
  const Data text = log_lines(1500000);
  std::size_t before = text.size();
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    // Sorting has no effort to raise, so it gives the two best levels the same size.
    const std::size_t size =
        compress(std::as_bytes(std::span(text)), {.method = Automatic{level}, .fast_decode = true}).size();
    EXPECT_LT(size, before) << level;
    before = size;
  }
}

TEST(Digests, DoNotGrowWithTheLevel) {
  std::string index;
  const std::string digits = text_of(letters(kMiB / 2, "0123456789abcdef"));
  for (std::size_t at = 0; at < digits.size(); at += 40) {
    index += R"({"path": "pool/)" + std::to_string(at / 300) + R"(", "sha1": ")" + digits.substr(at, 40) + "\"}\n";
  }
  std::size_t least = index.size();
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    const std::size_t size = compressed(data_of(index), Automatic{level}).size();
    EXPECT_LT(size, least + least / 100) << level;
    least = std::min(least, size);
  }
}

TEST(AMatch, IsNotTakenWhereLiteralsAreCheaper) {
  // Short strings of these letters recur all the time, by chance.
  for (const std::string alphabet : {"01", "ACGT", "0123456789abcdef"}) {
    const Data data = letters(300000, alphabet);
    const std::size_t plain = compressed(data, PlainBytes{}).size();
    for (const int level : {1, 5, 7, 9}) {
      const std::size_t slack = alphabet.size() == 2 ? plain / 10 : plain / 33;
      EXPECT_LT(payload_of(models::LzModel{level}, data).size(), plain + slack) << alphabet << " at " << level;
      EXPECT_LE(compressed(data, LempelZiv{level}).size(), plain) << alphabet << " at " << level;
    }
  }
}

}  // namespace
}  // namespace huff::test
