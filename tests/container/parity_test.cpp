#include "reference/parity.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "container/parity/finder.hpp"
#include "container/parity/writer.hpp"
#include "huff/huff.h"
#include "support/damage.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/records.hpp"

namespace huff::test::with_parity {
namespace {

using namespace pushing;
using container::parity::Group;
using container::parity::PlacedGroup;
using testing::HasSubstr;

Data protected_by(int percent, const Data& data, const container::Engine& engine = {}) {
  return compressed_with({.method = PlainBytes{}, .parity = percent}, DataSource(data), engine);
}

struct Repair : Repaired {
  explicit Repair(const Data& file, const container::Engine& engine = {}, const container::DecodeLimits& limits = {}) {
    DataSource source(file);
    DataSink sink;
    static_cast<Repaired&>(*this) = container::repair(engine, source, sink, limits);
    output = std::move(sink.data);
  }

  Data output;
};

/// Zeros or noise, by turns.
Data overwritten(Data file, std::size_t at, std::size_t size) {
  size = std::min(size, file.size() - at);
  std::ranges::copy(at % 2 == 0 ? Data(size) : noise(size, at), &file[at]);
  return file;
}

bool is_mended(const Data& file, const Data& damaged, const container::Engine& engine = {}) {
  const Repair repair(damaged, engine);
  EXPECT_EQ(repair.is_whole, repair.output == file) << repair.problem;
  EXPECT_EQ(repair.output.size(), file.size());
  return repair.is_whole;
}

std::vector<PlacedGroup> groups_in(const Data& file) {
  DataSource source(file);
  container::parity::GroupFinder finder(source);
  std::vector<PlacedGroup> groups;
  while (const std::optional<PlacedGroup> group = finder.next()) finder.accept(groups.emplace_back(*group));
  return groups;
}

HUFF_ON_EVERY_KERNEL(ParityBlocks);

TEST_P(ParityBlocks, AreWhatTheFormatSaysAndMendABurst) {
  for (const auto& [size, percent] : {std::pair<std::size_t, int>{0, 5}, {3000, 1}, {200000, 30}, {1100000, 2}}) {
    const Data data = noise(size);
    const Data file = protected_by(percent, data, {&kernel()});
    const std::vector<PlacedGroup> groups = groups_in(file);
    ASSERT_EQ(groups.size(), 1);
    const Data start = first(file, groups[0].data_size);
    EXPECT_TRUE(start + reference::trailer_of(start, slice(file, start.size() + 14, 33)) == file) << size;
    EXPECT_TRUE(reference::decode(file) == data);
    EXPECT_TRUE(is_mended(
        file, overwritten(file, size / 3, std::max<std::size_t>(512, size / 200 * static_cast<std::size_t>(percent))),
        {&kernel()}));
  }
}

TEST(Parity, KeepsItsBoundAtAnySizeAndShare) {
  Random random(1);
  for (int trial = 0; trial < 600; ++trial) {
    const int percent = trial % 3 == 0 ? 1 + trial % 7 : trial % 3 == 1 ? 100 : 1 + static_cast<int>(random() % 100);
    std::uint64_t size = 0;
    std::uint64_t spent = 0;
    for (int groups = trial % 4; groups >= 0; --groups) {
      const std::uint64_t bits = random() % 25;
      const auto data_size =
          static_cast<std::size_t>(groups > 0 ? 16 * kMiB + random() % (8 * kMiB) : 20 + random() % (3U << bits) / 2);
      const std::optional<std::uint64_t> total = groups == 0 ? std::optional(1) : std::nullopt;
      spent += container::parity::plan_group(data_size, total, percent, size += data_size, spent).trailer_size();
    }
    EXPECT_LE(spent + 15, size * static_cast<unsigned>(percent + 1) / 100 + 4096) << size << " at " << percent;
    EXPECT_GE(spent, size * static_cast<unsigned>(percent) / 140) << size << " at " << percent;
  }
  const Data data = noise(300000);
  EXPECT_LE(in_one_call(data, {.parity = 100}).size(), compress_bound(data.size(), {.parity = 100}));
  EXPECT_EQ(compress_bound(SIZE_MAX - 9, {.parity = 5}), SIZE_MAX);
  for (const int percent : {-1, 101}) EXPECT_THROW(in_one_call(data, {.parity = percent}), std::invalid_argument);
}

TEST(Parity, MendsASectorOrHalfItsShareAnywhereInASmallFile) {
  for (const std::size_t size : {0U, 100U, 5000U, 40000U, 300000U}) {
    for (const int percent : {1, 5, 37, 100}) {
      const Data file = protected_by(percent, noise(size));
      const std::size_t burst = std::max<std::size_t>(512, size * static_cast<std::size_t>(percent) / 200);
      for (std::size_t at = 0; at < file.size(); at += at + 2 * burst < size && at > 0 ? size / 5 : burst / 7)
        ASSERT_TRUE(is_mended(file, overwritten(file, at, burst))) << size << " at " << percent << ", byte " << at;
    }
  }
}

/// Two groups, of which the second has hardly any data.
class LargeParity : public testing::Test {
 protected:
  Data data_ = noise(16 * kMiB + 5000);
  Data file_ = protected_by(5, data_);
};

TEST_F(LargeParity, MendsABurstOnAnyBorder) {
  constexpr std::size_t kBurst = 8 * kMiB / 40;
  const std::vector<PlacedGroup> groups = groups_in(file_);
  ASSERT_EQ(groups.size(), 2);
  for (const PlacedGroup& group : groups) {
    for (const std::uint64_t border :
         {group.start + kBurst, group.trailer_start(), group.trailer_start() + kBurst, group.end()}) {
      for (const std::size_t before : {kBurst, kBurst / 9})
        EXPECT_TRUE(is_mended(file_, overwritten(file_, static_cast<std::size_t>(border) - before, kBurst))) << border;
    }
  }
}

TEST_F(LargeParity, MendsScatteredSectors) {
  Random random(2);
  for (int trial = 0; trial < 5; ++trial) {
    Data damaged = file_;
    for (int hit = 0; hit < 18; ++hit) damaged = overwritten(std::move(damaged), random() % file_.size(), 512);
    EXPECT_TRUE(is_mended(file_, damaged));
  }
}

TEST_F(LargeParity, MendsWhatItCanOfMoreAndLetsSalvageKeepTheRest) {
  const Data worse = overwritten(file_, 2 * kMiB + 4000, 2 * kMiB - 8000);
  const Data damaged = overwritten(worse, file_.size() - 1000, 1000);
  const Repair repair(damaged);
  EXPECT_FALSE(repair.is_whole);
  EXPECT_THAT(repair.problem, HasSubstr("of which the first is byte 0"));
  EXPECT_TRUE(repair.output == worse);
  Data saved;
  const std::vector<Loss> losses = salvage(view(damaged), append_to(saved));
  EXPECT_THAT(losses, testing::ElementsAre(Loss{}, Loss{2 * kMiB, 2 * kMiB, false}));
  EXPECT_TRUE(saved == first(data_, 2 * kMiB) + Data(2 * kMiB) + slice(data_, 4 * kMiB, data_.size() - 4 * kMiB));
}

TEST_F(LargeParity, MendsALaterGroupAfterOneThatHasLostAllItsParity) {
  const PlacedGroup group = groups_in(file_)[0];
  const Data worse = overwritten(file_, group.data_size, group.trailer_size());
  EXPECT_TRUE(Repair(overwritten(worse, worse.size() - group.trailer_size() / 3, 100)).output == worse);
}

TEST(Parity, MendsMoreThanItKeepsInMemory) {
  const Data one = protected_by(100, noise(5 * kMiB));
  const Data damaged = overwritten(one, 1, 4 * kMiB);
  EXPECT_TRUE(is_mended(one + one + one, damaged + damaged + damaged));
}

TEST(Parity, IsPassedOverUnlessItIsChecked) {
  const Data data = prose(50000);
  const Data file = protected_by(5, data);
  const Data damaged = flip(file, file.size() - 200).applied_to(file);
  EXPECT_EQ(restored(damaged, {}, {100, 1000}), data);
  EXPECT_EQ(RangeReader(view(damaged)).size(), data.size());
  EXPECT_EQ(restored(file, {.check_parity = true}), data);
  EXPECT_THAT([&] { return restored(damaged, {.check_parity = true}); },
              testing::ThrowsMessage<Error>(HasSubstr("the parity at byte")));
  Data saved;
  EXPECT_THAT(salvage(view(damaged), append_to(saved)), testing::ElementsAre(Loss{}));
  EXPECT_TRUE(salvage(view(file), append_to(saved)).empty());
  EXPECT_EQ(saved, data + data);
  expect_refusal(by_hand::frame(by_hand::block(19, {1}, {1}), 1), Error::Kind::damaged, "not those of parity");
  expect_refusal(first(file, file.size() - 100), Error::Kind::truncated, "inside the parity");
}

TEST(Parity, LeavesIntactFilesAloneAndCallsNoOtherWhole) {
  const Data plain = compressed(prose(5000));
  const Data file = protected_by(5, prose(5000));
  for (const Data& intact : {plain, file, plain + file + plain + Data(100)}) EXPECT_TRUE(is_mended(intact, intact));
  EXPECT_FALSE(Repair(plain).has_parity);
  EXPECT_TRUE(is_mended(plain + file + file, plain + overwritten(file + file, file.size() - 200, 500)));
  EXPECT_FALSE(is_mended(file + plain, overwritten(file + plain, file.size() + 100, 9)));
  for (const Data& broken : {Data(), noise(999), first(file, file.size() - 1), Harm{900, 1}.applied_to(file)})
    EXPECT_FALSE(Repair(broken).is_whole);
}

TEST(Parity, OfAFileInsideAStoredBlockIsNotTakenForTheOuterOne) {
  // The inner file crosses the end of a block, so its parity would take the next header for damage.
  const Data inner = protected_by(100, noise(30000));
  const Data contents = noise(kMiB - 2000, 2) + inner + protected_by(5, noise(9000)) + noise(5000, 3);
  const Data plain = compressed(contents, PlainBytes{});
  EXPECT_TRUE(is_mended(plain, plain));
  const Data outer = protected_by(5, contents);
  for (const std::size_t at : {std::size_t{0}, kMiB - 9000, kMiB + 50000, outer.size() - 20000})
    EXPECT_TRUE(is_mended(outer, overwritten(outer, at, 20000)));
}

TEST(Parity, OfAnInnerFileWhoseGroupWouldStartWithTheOuterOneIsNotBelieved) {
  const Data inner = protected_by(5, noise(60000));
  for (std::size_t cut = 15; cut < 40; ++cut) {
    const Data contents = slice(inner, cut, inner.size() - cut);
    for (const Data& intact : {compressed(contents, PlainBytes{}), protected_by(5, contents)})
      EXPECT_TRUE(is_mended(intact, intact)) << cut;
    const Data outer = protected_by(5, contents);
    EXPECT_TRUE(is_mended(outer, overwritten(outer, 3000, 1000))) << cut;
  }
}

TEST(Parity, ThatIsDeclaredAndMissingFailsTheCheck) {
  const Data data = noise(20000);
  const Data file = protected_by(5, data);
  const Data stripped = first(file, groups_in(file)[0].data_size) + slice(file, file.size() - 9, 9);
  EXPECT_EQ(restored(stripped), data);
  EXPECT_THAT(Repair(stripped).problem, HasSubstr("lacks the parity that it declares"));
}

TEST(Parity, ThatIsForgedIsFoundOutByDecoding) {
  const Data file = protected_by(20, noise(20000));
  const Data other = flip(file, 5000).applied_to(first(file, groups_in(file)[0].data_size));
  const Repair repair(first(file, other.size()) + reference::trailer_of(other, slice(file, other.size() + 14, 33)));
  EXPECT_FALSE(repair.is_whole);
  EXPECT_THAT(repair.problem, HasSubstr("checksum mismatch"));
}

TEST(Parity, ThatClaimsManyLargeGroupsIsReadOnlyAFewTimes) {
  Data file = noise(3 * kMiB);
  for (std::uint64_t i = 0; i < 20000; ++i) {
    const auto head = Group{2 * kMiB, 4096, 3, 1, {}, i}.store(0);
    file.insert(file.end(), head.begin(), head.end());
  }
  struct Counted : DataSource {
    using DataSource::DataSource;
    std::size_t read(std::uint64_t offset, MutableBytes buffer) override {
      count += buffer.size();
      return DataSource::read(offset, buffer);
    }
    std::size_t count = 0;
  } source(file);
  NullSink sink;
  EXPECT_FALSE(container::repair({}, source, sink).is_whole);
  EXPECT_LT(source.count, 5 * file.size());
}

TEST(Parity, GoesWithEveryOtherOption) {
  const std::vector<Data> lines = json_lines(3000);
  const Data text = joined(lines);
  const PatchBase base(view(text).first(9000));
  const Dictionary dictionary(view(text).first(9000));
  for (CompressOptions options : {CompressOptions{.threads = 3},
                                  {.reach_log = 12},
                                  {.patch_from = &base},
                                  {.rsyncable = true},
                                  {.verify = true, .dictionary = &dictionary}}) {
    options.parity = 10;
    const DecompressOptions needs{.patch_from = &base, .dictionary = &dictionary};
    for (const Data& file : {in_one_call(text, options), flushed(lines, options), in_one_call(lines[0], options)}) {
      const Data contents = restored(file, needs);
      EXPECT_TRUE(contents == text || contents == lines[0]);
      const Data damaged = overwritten(file, 3, 500);
      for (const DecompressOptions& given : {needs, DecompressOptions{}}) {
        Data output;
        EXPECT_TRUE(repair(in_memory(view(damaged)), append_to(output), given).is_whole);
        EXPECT_TRUE(output == file);
      }
      Data saved;
      EXPECT_EQ(salvage(view(damaged), append_to(saved), needs).size(), 1);
      EXPECT_TRUE(saved == contents);
    }
  }
}

TEST(Parity, NeverEndsAGroupInsideAChain) {
  const Data data = noise(19 * kMiB);
  Compressor compressor({.method = Automatic{kFastestLevel}, .parity = 1});
  Data file;
  for (std::size_t at = 0; at < data.size(); at += 512) compressor.flush(view(data).subspan(at, 512), append_to(file));
  compressor.finish({}, append_to(file));
  EXPECT_EQ(groups_in(file).size(), 2);
  EXPECT_TRUE(decompressed(file) == data);
  EXPECT_TRUE(salvage(view(file), [](View) {}).empty());
}

TEST(Parity, IsWrittenAndRepairedFromC) {
  huff_options* options = nullptr;
  ASSERT_EQ(huff_options_create(&options, nullptr), HUFF_OK);
  huff_options_set(options, HUFF_PARITY, 7, nullptr);
  huff_options_set(options, HUFF_CHECK_PARITY, 1, nullptr);
  const Data data = noise(90000);
  Data file(huff_compress_bound(data.size(), options));
  std::size_t size = 0;
  ASSERT_EQ(huff_compress(data.data(), data.size(), file.data(), file.size(), &size, options, nullptr), HUFF_OK);
  file.resize(size);
  EXPECT_EQ(file, in_one_call(data, {.parity = 7}));

  Data output;
  const huff_write_fn keep = [](void* context, const void* bytes, std::size_t count) {
    append_to (*static_cast<Data*>(context))({static_cast<const std::byte*>(bytes), count});
    return 0;
  };
  Data damaged = flip(file, size - 99).applied_to(file);
  Data room(data.size());
  EXPECT_EQ(huff_decompress(damaged.data(), damaged.size(), room.data(), room.size(), &size, options, nullptr),
            HUFF_DAMAGED);
  const huff_file source{damaged.size(), damaged.data(), nullptr, nullptr};
  std::uint64_t mended = 0;
  EXPECT_EQ(huff_repair(&source, keep, &output, &mended, options, nullptr), HUFF_OK);
  EXPECT_EQ(output, file);
  EXPECT_EQ(mended, 1);
  std::fill_n(damaged.begin(), 50000, 0);
  EXPECT_EQ(huff_repair(&source, keep, &output, nullptr, options, nullptr), HUFF_DAMAGED);
  huff_options_free(options);
}

}  // namespace
}  // namespace huff::test::with_parity
