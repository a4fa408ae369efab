// What the encoder makes of repeats across pieces, and what they mean for ranges and for damage.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "support/by_copy.hpp"
#include "support/damage.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"
#include "support/structured.hpp"

namespace huff::test {
namespace {

using testing::Contains;
using testing::Each;
using testing::Not;
using testing::StartsWith;

std::span<const std::byte> as_file(const Data& data) { return std::as_bytes(std::span(data)); }

Data packed_with(const Data& data, const CompressOptions& options) {
  Data file(compress_bound(data.size(), options));
  file.resize(compress_into(as_file(data), std::as_writable_bytes(std::span(file)), options));
  return file;
}

/// With a few bytes removed and a few inserted, here and there.
Data edited(Data data, int edits, std::uint64_t seed = 1) {
  Random random(seed);
  for (int i = 0; i < edits; ++i) {
    const auto at = static_cast<std::size_t>(random() % data.size());
    const auto removed = static_cast<std::size_t>(random() % 40);
    data = Harm{at, removed, noise(static_cast<std::size_t>(random() % 40), seed + 1)}.applied_to(data);
  }
  return data;
}

std::vector<container::BlockInfo> blocks_of(const Data& file) {
  DataSource source(file);
  std::vector<container::BlockInfo> blocks;
  container::list(source, [&](const container::BlockInfo& block) { blocks.push_back(block); });
  return blocks;
}

Data range_of(const Data& file, std::size_t pipe_size, std::size_t offset, std::size_t length) {
  DataSource source(file, pipe_size);
  DataSink sink;
  container::Decompressor({&kernels::best_kernel(), 2}).decompress_range(source, sink, offset, length);
  return sink.data;
}

Data range_of(const RangeReader& reader, std::size_t offset, std::size_t length) {
  Data range(length);
  range.resize(reader.read(offset, std::as_writable_bytes(std::span(range))));
  return range;
}

TEST(FarCopies, MakeCopiesOfAFileNearlyFree) {
  for (const Data& once : {noise(1000000), prose(700001), weights(900000, 2)}) {
    const Data data = once + once + edited(once, 5) + once;
    const Data file = compressed(data);
    EXPECT_LT(file.size(), compressed(once).size() * 102 / 100);
    EXPECT_TRUE(reference::decode(file) == data);
    EXPECT_TRUE(decompressed(file, {&kernels::best_kernel(), 3}) == data);
  }
}

TEST(FarCopies, FindATableAgainThoughEveryTenthRowIsGone) {
  std::vector<Record> records = some_records(50000);
  const Data table = filled_in(kCsvForm.line, records);
  std::erase_if(records, [random = Random(1)](const Record&) mutable { return random() % 10 == 0; });
  ASSERT_GT(table.size(), 2 * kMiB);
  EXPECT_LT(compressed(table + filled_in(kCsvForm.line, records)).size(), compressed(table).size() * 130 / 100);
}

TEST(FarCopies, SplitATableThatOccursTwiceIntoColumnsOnce) {
  const Data table = filled_in(kCsvForm.line, some_records(4000));
  const Data file = compressed(table + table);
  EXPECT_THAT(methods_in(file), testing::ElementsAre(StartsWith("far copies: columns")));
  EXPECT_LT(file.size(), compressed(table).size() * 102 / 100);
}

/// After every so many records, it repeats a run of earlier ones.
Data with_repeated_records(const Data& records, std::size_t width, std::size_t every, std::size_t run) {
  Random random(width);
  Data data;
  for (std::size_t done = 0; (done + every) * width <= records.size(); done += every) {
    data = std::move(data) + slice(records, done * width, every * width) +
           slice(records, static_cast<std::size_t>(random() % (done + every - run)) * width, run * width);
  }
  return data;
}

TEST(FarCopies, DoNotSpoilAnArrayOrATable) {
  Data temperatures;  // They have many short matches too.
  Random random(1);
  for (int i = 0, tenths = 500; i < 90000; ++i, tenths += static_cast<int>(random() % 21) - 10 + (500 - tenths) / 50) {
    temperatures = std::move(temperatures) + by_hand::number(std::bit_cast<std::uint64_t>(tenths / 10.0), 8);
  }
  const Data table = filled_in("$0$1$2$3$4$5$6\n", some_records(6000), 20);
  for (const Data& data :
       {with_repeated_records(temperatures, 8, 2000, 125), with_repeated_records(walk(600000, 2, 3), 6, 4000, 700),
        with_repeated_records(table, table.size() / 6000, 100, 30)}) {
    EXPECT_LE(compressed(data).size(), packed_with(data, {.independent = true}).size());
  }
}

TEST(FarCopies, DoNotDisplaceMatchesThatLieNearer) {
  Random random(8);
  Data genome = letters(20000, "ACGT");
  Data related;
  for (int generation = 0; generation < 40; ++generation) {
    for (int i = 0; i < 20; ++i)
      genome[static_cast<std::size_t>(random() % genome.size())] = genome[static_cast<std::size_t>(random() % 1000)];
    related = std::move(related) + genome;
  }
  EXPECT_LE(compressed(related).size(), packed_with(related, {.independent = true}).size());
}

TEST(FarCopies, AreLeftOutWhereTheySaveLittleOrAreNotAskedFor) {
  const Data start = noise(2 * kMiB);
  const auto has_none = Each(Not(StartsWith("far")));
  EXPECT_THAT(methods_in(compressed(start + noise(kMiB, 2) + first(start, 10000))), has_none);
  EXPECT_THAT(methods_in(compressed(Data(5 * kMiB))), has_none);
  const Data twice = start + first(start, 300000);
  for (const CompressOptions& options :
       {CompressOptions{Automatic{2}}, {LempelZiv{}}, {.independent = true}, {.rsyncable = true}}) {
    EXPECT_THAT(methods_in(packed_with(twice, options)), has_none);
  }
  for (const CompressOptions& options : {CompressOptions{Automatic{3}}, {.method = Automatic{1}, .reach_log = 24}}) {
    EXPECT_THAT(methods_in(packed_with(twice, options)), Contains("far copies"));
  }
}

TEST(FarCopies, KeepToTheirReachAndTheirGroups) {
  Data data;
  for (int i = 0; i < 36; ++i) data = data + noise(130000);
  const Data file = packed_with(data, {.reach_log = 17});
  EXPECT_TRUE(reference::decode(file) == data);  // It refuses a copy that leaves its group of 512 KiB.
  EXPECT_THAT(methods_in(file), Each(StartsWith("far")));
  EXPECT_THAT(methods_in(packed_with(data, {.reach_log = 16})), Each(Not(StartsWith("far"))));
}

TEST(Threads, KernelsAndPipesDoNotChangeFarCopies) {
  const Data text = prose(900000);
  const Data data = text + noise(700000) + edited(text, 300) + noise(700000) + edited(text, 30, 2) + text;
  DataSource old(text);
  container::Base base(old);
  for (const container::Settings& settings :
       {container::Settings{Automatic{3}}, {Automatic{1}, 20, &base}, {.method = Automatic{1}, .rsyncable = true}}) {
    const Data file = compressed_with(settings, DataSource(data));
    EXPECT_TRUE(compressed_with(settings, DataSource(data, 65521), {kernels::all_kernels().front(), 4}) == file);
    EXPECT_TRUE(decompressed(file, {&kernels::best_kernel(), 4}, {.base = &base}) == data);
  }
}

TEST(FarCopies, OfALongReachNeedTheLibraryCallersConsent) {
  const Data file = packed_with(prose(1000), {.reach_log = 28});
  const auto is_too_large = testing::Throws<Error>(testing::Property(&Error::kind, Error::Kind::too_large));
  EXPECT_THAT([&] { return decompress(as_file(file)); }, is_too_large);
  EXPECT_THAT([&] { return RangeReader(as_file(file)); }, is_too_large);
  EXPECT_THAT([&] { return Salvage(file); }, is_too_large);
  EXPECT_EQ(decompress(as_file(file), {.max_reach_log = 28}).size(), 1000);
  EXPECT_EQ(RangeReader(as_file(file), {.max_reach_log = 28}).size(), 1000);
  EXPECT_EQ(Salvage(file, {.max_reach_log = 28}).contents, prose(1000));
}

TEST(FarCopies, OptionsThatCannotHoldAreRefused) {
  const PatchBase base(std::span<const std::byte>{});
  for (const CompressOptions& options : {CompressOptions{.reach_log = 9},
                                         {.reach_log = 32},
                                         {.method = LempelZiv{}, .reach_log = 27},
                                         {.reach_log = 27, .independent = true},
                                         {.patch_from = &base, .rsyncable = true}}) {
    EXPECT_THROW(packed_with({}, options), std::invalid_argument);
  }
}

TEST(Patches, AreSmallAtEveryLevelAndNeedTheirBase) {
  const Data old = prose(400000) + noise(1200000) + weights(200000, 4);
  const Data data = edited(slice(old, 900000, 800000) + first(old, 900000), 20);
  const PatchBase base(as_file(old));
  Data patch;
  for (const int level : {1, 9, 5}) {
    patch = packed_with(data, {.method = Automatic{level}, .patch_from = &base});
    EXPECT_LT(patch.size(), 800) << level;
  }
  EXPECT_TRUE(reference::decode(patch, &old) == data);
  EXPECT_TRUE(std::ranges::equal(decompress(as_file(patch), {.patch_from = &base}), as_file(data)));
  EXPECT_TRUE(range_of(RangeReader(as_file(patch), {.patch_from = &base}), 799000, 5000) == slice(data, 799000, 5000));
  // Without its declaration, a patch is still restored from the base that is given.
  EXPECT_TRUE(Salvage(flip(patch, 7).applied_to(patch), {.patch_from = &base}).contents == data);

  const Data other = flip(old, 1500000).applied_to(old);
  const PatchBase wrong(as_file(other));
  const PatchBase shorter(as_file(old).first(99));
  const auto is_wrong_base = testing::Throws<Error>(testing::Property(&Error::kind, Error::Kind::wrong_base));
  for (const PatchBase* given : {&wrong, &shorter, static_cast<const PatchBase*>(nullptr)}) {
    EXPECT_THAT([&] { return decompress(as_file(patch), {.patch_from = given}); }, is_wrong_base);
    EXPECT_THAT([&] { return Salvage(patch, {.patch_from = given}); }, is_wrong_base);
  }
}

TEST(Patches, FindShortRunsOfWeightsAndOfLines) {
  for (const Data& old : {weights(600000, 4), filled_in(kCsvForm.line, some_records(9000))}) {
    Data data;
    for (std::size_t at = 0; at + 2000 <= old.size(); at += 2000)
      data = std::move(data) + slice(old, at, 2000) + slice(old, at / 2 + 40, 4);
    const PatchBase base(as_file(old));
    EXPECT_LT(packed_with(data, {.patch_from = &base}).size(), 12 * (old.size() / 2000));
  }
}

TEST(Patches, CopyFromBeyond4GiB) {
  constexpr std::int64_t kSize = std::int64_t{5} << 30;
  struct Counting : Source {
    std::size_t read(std::uint64_t offset, MutableBytes buffer) override {
      for (std::uint8_t& byte : buffer) byte = static_cast<std::uint8_t>(offset++ % 251);
      return buffer.size();
    }
    [[nodiscard]] std::uint64_t random_access_size() const override { return kSize; }
  } source;
  Data contents(200);
  source.read(7, MutableBytes(contents).first(100));
  source.read(kSize - 100, MutableBytes(contents).last(100));
  const Data block = by_hand::FarBlock{contents, 0, {{0, 100, kSize - 7}, {0, 100, 200}}}.stored();

  // The frame is left out, since hashing this base would take seconds.
  container::Base base(source);
  container::History history;
  Arena arena;
  Data restored(200);
  const container::Block found{
      container::BlockHeader::load(Bytes(block).first<14>()).value(), 1, 0, 0, {24, {{kSize, 0}}}};
  container::restore({kernels::best_kernel(), arena}, found, Bytes(block).subspan(14), restored,
                     history.with({}, 0, &base));
  EXPECT_EQ(restored, contents);
}

TEST(Rsyncable, ChangesAboutOnePieceAfterAnInsertionAndSalvagesWithoutItsEnds) {
  const CompressOptions options{.method = Automatic{1}, .rsyncable = true};
  const Data data = noise(7 * kMiB);
  const Data before = packed_with(data, options);
  const Data after = packed_with(Harm{1000, 0, noise(77777, 2)}.applied_to(data), options);
  const auto sizes_of = [](const Data& file) {
    std::vector<std::uint64_t> sizes;
    for (const container::BlockInfo& block : blocks_of(file)) sizes.push_back(block.bytes);
    return std::vector(sizes.end() - 6, sizes.end());
  };
  EXPECT_EQ(sizes_of(after), sizes_of(before));

  const Salvage salvage(slice(before, 2 * kMiB, 4 * kMiB));
  EXPECT_TRUE(salvage.contents == salvage.expected_from(data));
  EXPECT_TRUE(salvage.has(7 * kMiB / 2, 9 * kMiB / 2));
}

/// Blocks 0 and 1 stand alone. 2 copies from 0, 3 from 1, and 4 from 2.
class FarChain : public testing::Test {
 protected:
  static constexpr std::size_t kSize = 40000;

  FarChain() {
    Data blocks;
    for (std::size_t i = 0; i < 5; ++i) {
      const Data contents = i < 2
                                ? noise(kSize, i)
                                : noise(10000, i) + slice(data_, (i - 2) * kSize + 10000, 20000) + noise(10000, 9 + i);
      starts_.push_back(5 + blocks.size());
      blocks = blocks + (i < 2 ? by_hand::block(1, contents, contents, data_.size())
                               : by_hand::FarBlock{contents, data_.size(), {{10000, 20000, 2 * kSize}}}.stored());
      data_ = data_ + contents;
    }
    file_ = by_hand::frame(blocks, data_.size());
  }

  static bool requirements(std::size_t block, std::size_t other) { return other <= block && other % 2 == block % 2; }
  [[nodiscard]] Data damaged_in(std::size_t block) const { return flip(file_, starts_[block] + 100).applied_to(file_); }

  Data data_;
  Data file_;
  std::vector<std::size_t> starts_;
};

TEST_F(FarChain, ARangeFailsOnlyIfItNeedsTheDamagedBlock) {
  for (std::size_t damaged = 0; damaged < 5; ++damaged) {
    const Data file = damaged_in(damaged);
    for (std::size_t block = 0; block < 5; ++block) {
      const std::size_t offset = block * kSize + 9000;
      for (const std::size_t way : {0U, 777U, 1U}) {
        const auto read = [&] {
          return way == 1 ? range_of(RangeReader(as_file(file)), offset, 2000) : range_of(file, way, offset, 2000);
        };
        if (requirements(block, damaged)) {
          EXPECT_THROW(read(), Error) << damaged << " " << block << " " << way;
        } else {
          EXPECT_TRUE(read() == slice(data_, offset, 2000)) << damaged << " " << block << " " << way;
        }
      }
    }
  }
}

TEST_F(FarChain, DamageLosesOnlyTheBlocksThatNeedIt) {
  EXPECT_THAT(Salvage(file_).losses, testing::IsEmpty());
  for (std::size_t damaged = 0; damaged < 5; ++damaged) {
    for (const Harm& harm : {flip(file_, starts_[damaged] + 100), Harm{starts_[damaged], 300}}) {
      const Salvage salvage(harm.applied_to(file_));
      ASSERT_TRUE(salvage.contents == salvage.expected_from(data_));
      ASSERT_EQ(salvage.contents.size(), data_.size());
      for (std::size_t block = 0; block < 5; ++block) {
        EXPECT_EQ(salvage.has(block * kSize, (block + 1) * kSize), !requirements(block, damaged))
            << damaged << " " << block;
      }
    }
  }
}

TEST_F(FarChain, ReadsOnlyThePayloadsThatItNeedsAndThoseOnce) {
  std::vector<int> reads(5);
  const RangeReader reader({file_.size(), [&](std::uint64_t offset, std::span<std::byte> buffer) {
                              const auto block = std::ranges::find(starts_, offset - 14);
                              if (block != starts_.end()) ++reads.begin()[block - starts_.begin()];
                              std::ranges::copy(as_file(file_).subspan(static_cast<std::size_t>(offset), buffer.size()),
                                                buffer.begin());
                              return buffer.size();
                            }});
  for (std::size_t offset = 4 * kSize; offset < 5 * kSize; offset += 4000) {
    EXPECT_TRUE(range_of(reader, offset, 4000) == slice(data_, offset, 4000));
  }
  EXPECT_THAT(reads, testing::ElementsAre(1, 0, 2, 0, 2));  // A far block is read for its list too.
  EXPECT_TRUE(range_of(reader, 0, data_.size()) == data_);
}

}  // namespace
}  // namespace huff::test
