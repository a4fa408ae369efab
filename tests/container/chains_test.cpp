// Flushed streams, and blocks with a prefix, as the encoder makes them.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "analysis/ledger.hpp"
#include "support/damage.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/records.hpp"
#include "support/signals.hpp"

namespace huff::test::chains {
namespace {

using namespace pushing;
using testing::Contains;
using testing::Each;

std::vector<Data> in_parts(const Data& data, std::size_t size) {
  std::vector<Data> parts;
  for (std::size_t at = 0; at < data.size(); at += size)
    parts.push_back(slice(data, at, std::min(size, data.size() - at)));
  return parts;
}

struct Rescue {
  explicit Rescue(const Data& file) : losses(salvage(view(file), append_to(contents))) {}

  Data contents;
  std::vector<Loss> losses;
};

TEST(Chains, ShrinkALogThatIsFlushedAtEveryLine) {
  const std::vector<Data> lines = json_lines(3000);
  const Data text = joined(lines);
  for (const int level : {kFastestLevel, kDefaultLevel, kBestLevel}) {
    const Data file = flushed(lines, {.method = Automatic{level}});
    EXPECT_LT(file.size(), text.size() / 4) << level;
    EXPECT_TRUE(reference::decode(file) == text);
    EXPECT_TRUE(decompressed(file, {.threads = 3}) == text);
    EXPECT_TRUE(restored(file, {}, {7, 100}) == text);
    EXPECT_TRUE(file == flushed(lines, {.method = Automatic{level}, .threads = 3, .verify = true}));
  }
}

TEST(Chains, GiveTheReaderEveryByteAfterEachFlush) {
  Compressor compressor;
  Decompressor decompressor;
  for (const Data& line : json_lines(400)) {
    Data more;
    Data contents;
    compressor.flush(view(line), append_to(more));
    drain(decompressor, view(more), contents);
    ASSERT_EQ(contents, line);
  }
}

TEST(Chains, AreNotMadeWhereBlocksMustStandAlone) {
  const std::vector<Data> lines = json_lines(50);
  EXPECT_THAT(methods_in(flushed(lines)), Contains("lz in a chain"));
  for (const CompressOptions& options :
       {CompressOptions{.independent = true}, {.rsyncable = true}, {.method = LempelZiv{}}})
    EXPECT_THAT(methods_in(flushed(lines, options)), Each(testing::Ne("lz in a chain")));
}

TEST(Chains, CostNoiseUnderEightBytesAFlushAndLeaveNumbersToTheirModels) {
  EXPECT_LE(flushed(in_parts(noise(100000), 100)).size(), 100000 + 8 * 1000);
  const std::vector<Data> messages = in_parts(weights(200000, 2), 16000);
  EXPECT_LE(flushed(messages).size(), flushed(messages, {.independent = true}).size() + 100);
  const std::vector<Data> tables = in_parts(joined(json_lines(9000)), 100000);
  EXPECT_LE(flushed(tables).size(), flushed(tables, {.independent = true}).size() + 100);
}

TEST(Chains, GoOnAfterLargePiecesAndServeAsTheirSources) {
  const Data old = noise(300000);
  std::vector<Data> messages = in_parts(prose(5000), 100);
  messages.push_back(old);
  for (const Data& line : json_lines(100)) messages.push_back(line);
  messages.push_back(slice(old, 1000, 299000) + joined(json_lines(100)));
  const Data file = flushed(messages);
  const Data text = joined(messages);
  EXPECT_LT(file.size(), old.size() + 12000);
  EXPECT_TRUE(reference::decode(file) == text);
  EXPECT_TRUE(decompressed(file, {.threads = 2}) == text);
  DataSource source(file);
  DataSink tail;
  container::Decompressor({}).decompress_range(source, tail, text.size() - 500, 500);
  EXPECT_EQ(tail.data, slice(text, text.size() - 500, 500));
}

/// Three pieces of the fastest level, in flushes that straddle their ends.
class LongChains : public testing::Test {
 protected:
  Data text_ = prose(3 * kMiB - 1000);
  Data file_ = flushed(in_parts(text_, 999), {.method = Automatic{kFastestLevel}});
};

TEST_F(LongChains, ServeRanges) {
  const RangeReader reader(view(file_));
  EXPECT_EQ(reader.size(), text_.size());
  for (const std::size_t offset : {std::size_t{0}, kMiB - 700, 2 * kMiB, text_.size() - 1500}) {
    Data range(1500);
    EXPECT_EQ(reader.read(offset, std::as_writable_bytes(std::span(range))), range.size());
    EXPECT_EQ(range, slice(text_, offset, 1500));
    for (const std::size_t pipe_size : {0U, 300U}) {
      DataSource source(file_, pipe_size);
      DataSink sink;
      container::Decompressor({}).decompress_range(source, sink, offset, 1500);
      EXPECT_EQ(sink.data, range);
    }
  }
}

TEST_F(LongChains, LoseOnlyTheRestOfOnePieceToAnyDamage) {
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const std::size_t at = file_.size() * 2 / 5 + random() % 3000;
    const Rescue rescue((trial % 3 == 0 ? Harm{at, 512, Data(512)} : flip(file_, at)).applied_to(file_));
    ASSERT_EQ(rescue.losses.size(), 1);
    const Loss loss = rescue.losses[0];
    EXPECT_GT(loss.offset, kMiB + kMiB / 10);
    EXPECT_EQ(loss.offset + loss.bytes, 2 * kMiB);
    Data expected = text_;
    std::fill_n(&expected[loss.offset], loss.bytes, 0);
    EXPECT_TRUE(rescue.contents == expected);
  }
  EXPECT_TRUE(Rescue(file_).losses.empty());
}

TEST(Chains, ThatAreCutAnywhereAreCalledTruncatedAndKeepTheirWholeLinks) {
  const std::vector<Data> lines = json_lines(6);
  const Data file = flushed(lines);
  const Data text = joined(lines);
  for (std::size_t size = 1; size < file.size(); ++size) {
    expect_refusal(first(file, size), Error::Kind::truncated, "truncated at");
    expect_refusal(first(file, size) + flushed(json_lines(40, 2)), Error::Kind::truncated, "truncated at");
  }
  const Rescue rescue(first(file, file.size() - 12) + file);
  EXPECT_EQ(rescue.contents, joined(std::span(lines).first(5)) + text);
}

TEST(Chains, AreAccountedForToTheByte) {
  const Data file = flushed(json_lines(2000));
  analysis::Bookkeeper books;
  decompressed(file, {.audit = &books});
  const analysis::Ledger ledger = books.ledger(file.size());
  EXPECT_GT(ledger.tables, 100);
  EXPECT_GE(ledger.framing, 7 * 2000);
  EXPECT_LT(ledger.framing, 10 * 2000);
}

HUFF_ON_EVERY_KERNEL(Prefixes);

/// The size of the patch, once all decoders have read it.
std::size_t size_of_patch(const kernels::Kernel& kernel, const Data& old, const Data& data, int level = kDefaultLevel) {
  DataSource source(old);
  container::Base base(source);
  const container::Settings settings{.method = Automatic{level}, .base = &base};
  const Data file = compressed_with(settings, DataSource(data), {&kernel});
  EXPECT_TRUE(file == compressed_with(settings, DataSource(data, 5000), {&scalar_kernel(), 2}));
  EXPECT_TRUE(decompressed(file, {&kernel, 2}, {.base = &base}) == data);
  EXPECT_TRUE(reference::decode(file, &old) == data);
  return file.size();
}

TEST_P(Prefixes, MakeASmallPatchLittleMoreThanItsChanges) {
  const Data old = prose(3000);
  const Data data =
      first(old, 500) + data_of("12345") + slice(old, 503, 1000) + data_of("678") + slice(old, 1507, 1493);
  EXPECT_LE(size_of_patch(kernel(), old, data), 95);
}

TEST_P(Prefixes, FindRowsInAnotherOrderAmongABaseOfAnySize) {
  std::vector<Data> rows;
  for (const Record& record : some_records(8000)) rows.push_back(filled_in("$0,$2,$4,$5,$1\n", {record}));
  const Data old = noise(9 * kMiB) + joined(rows) + noise(kMiB, 2);
  Random random(1);
  for (std::size_t i = rows.size(); i > 1; --i) std::swap(rows[i - 1], rows[random() % i]);
  EXPECT_LT(size_of_patch(kernel(), old, joined(rows)), 4 * rows.size());
}

TEST_P(Prefixes, CodeAddressesThatHaveMovedAsDifferences) {
  const Data old = noise(600000);
  Data data = old;
  Random random(1);
  std::size_t changes = 0;
  for (std::size_t at = 0; at < data.size(); at += 8 + random() % 150, ++changes) data[at] += 16;
  for (const int level : {kDefaultLevel, kBestLevel})
    EXPECT_LT(size_of_patch(kernel(), old, data, level), changes * 3 / 2);
}

TEST(PrefixedBlocks, AreNotTriedWhereCopiesAreLong) {
  const Data old = noise(kMiB);
  DataSource source(old);
  container::Base base(source);
  const Data file =
      compressed_with({.base = &base}, DataSource(first(old, 500000) + prose(9000) + slice(old, 500000, 500000)));
  EXPECT_THAT(methods_in(file), Each(testing::StartsWith("far copies")));
}

TEST(PrefixedBlocks, ServeASecondExportInOneFileAndItsRanges) {
  std::vector<Record> records = some_records(60000);
  const Data yesterday = filled_in("$0,$2,$4,$5,$3,2001-02-03\n", records);
  const Data both = yesterday + filled_in("$0,$2,$4,$5,$3,2001-02-04\n", records);
  const Data file = compressed(both, Automatic{6});
  EXPECT_THAT(methods_in(file), Contains("lz with a prefix"));
  EXPECT_LT(file.size(), compressed(yesterday, Automatic{6}).size() * 5 / 4);
  EXPECT_LT(compressed(both).size(), compressed(yesterday).size() * 3 / 2);
  const Data in_one_piece = first(yesterday, 800000) + slice(both, yesterday.size(), 800000);
  EXPECT_LT(compressed(in_one_piece).size(), compressed(first(yesterday, 800000)).size() * 3 / 2);
  EXPECT_TRUE(reference::decode(file) == both);
  Data range(100);
  EXPECT_EQ(RangeReader(view(file)).read(both.size() - 100, std::as_writable_bytes(std::span(range))), 100);
  EXPECT_EQ(range, slice(both, both.size() - 100, 100));
  EXPECT_TRUE(Rescue(file).contents == both);
}

}  // namespace
}  // namespace huff::test::chains
