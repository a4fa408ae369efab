#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "support/damage.hpp"
#include "support/expectations.hpp"
#include "support/measurements.hpp"

namespace huff::test {
namespace {

using container::BlockInfo;
using testing::ElementsAre;
using testing::IsEmpty;

/// One frame, with the places of its blocks.
struct Archive {
  explicit Archive(Data data, const Method& method = Automatic{})
      : contents(std::move(data)), file(compressed(contents, method)) {
    DataSource source(file);
    container::list(source, [&](const BlockInfo& block) {
      blocks.push_back(block);
      starts.push_back(starts.back() + block.bytes);
    });
  }

  [[nodiscard]] std::size_t offset(std::size_t block) const {
    return static_cast<std::size_t>(blocks.at(block).offset);
  }
  /// Of blocks whose headers are lost too.
  [[nodiscard]] Loss loss(std::size_t from, std::size_t to) const {
    return {starts.at(from), starts.at(to) - starts.at(from), false};
  }

  Data contents;
  Data file;
  std::vector<BlockInfo> blocks;
  std::vector<std::uint64_t> starts{0};
};

const Archive& of_every_model() {
  static const Archive kArchive(prose(500000) + weights(400000, 2) + noise(kMiB + 99) + letters(400000, "abc") +
                                as_fields(sound(150000, 2, 14), 2) + sparse(700000, 500) + skewed(kMiB + 300000) +
                                noise(99999, 2));
  return kArchive;
}

Harm random_damage(const Archive& archive, Random& random) {
  const std::size_t near_header = archive.offset(random() % archive.blocks.size()) - 5 + random() % 24;
  const std::size_t at = random() % 2 == 0 ? near_header : random() % archive.file.size();
  const std::size_t size = 1 + random() % (std::size_t{2} << random() % 19);
  switch (random() % 5) {
    case 0:
      return flip(archive.file, at, static_cast<int>(random() % 8));
    case 1:
      return {at, size, noise(size, random())};
    case 2:
      return {at, size, Data(size)};
    case 3:
      return {at, size};
    default:
      return {at, 0, noise(size, random())};
  }
}

/// Whether the format lets an untouched block be placed: its run of untouched blocks has the start of a piece, or an
/// end.
bool can_be_placed(const Archive& archive, const std::vector<Harm>& damages, std::size_t block) {
  const auto is_whole = [&](std::uint64_t start, std::uint64_t end) {
    return std::ranges::none_of(damages, [&](const Harm& one) { return one.touches(start, end); });
  };
  const std::uint64_t start = archive.blocks[block].offset;
  const std::uint64_t end = start + archive.blocks[block].compressed_bytes;
  for (std::size_t i = 0; i < archive.blocks.size(); ++i) {
    const std::uint64_t anchor = archive.blocks[i].offset;
    if (archive.starts[i] % kMiB == 0 && is_whole(std::min(start, anchor), std::max(end, anchor))) return true;
  }
  return is_whole(start, archive.file.size());
}

TEST(Salvaging, GivesNoWrongByteAndLosesNoBlockThatCanBePlaced) {
  const Archive& archive = of_every_model();
  for (const char* model : {"stored", "bytes", "block", "rle", "planes", "lz", "predict"}) {
    EXPECT_THAT(methods_in(archive.file), testing::Contains(testing::StartsWith(model)));
  }
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Harm> damages;
    while (damages.size() <= seed % 3) damages.push_back(random_damage(archive, random));
    std::ranges::sort(damages, std::greater{}, &Harm::at);
    // One that reached over another would hit bytes that have moved.
    for (std::size_t i = 1; i < damages.size(); ++i)
      damages[i].removed = std::min(damages[i].removed, damages[i - 1].at - damages[i].at);
    Data file = archive.file;
    for (const Harm& damage : damages) file = damage.applied_to(std::move(file));

    const Salvage result(file);
    EXPECT_TRUE(result.contents == result.expected_from(archive.contents));
    EXPECT_TRUE(!result.losses.empty() || result.contents == archive.contents);
    for (std::size_t i = 0; i < archive.blocks.size(); ++i) {
      EXPECT_TRUE(!can_be_placed(archive, damages, i) || result.has(archive.starts[i], archive.starts[i + 1])) << i;
    }
  }
}

TEST(Salvaging, CountsBackOverABlockThatWasCut) {
  Data blocks;
  for (std::size_t i = 0; i < 5; ++i) blocks = blocks + by_hand::block(1, noise(1000, i), noise(1000, i), 1000 * i);
  const Data file = Harm{1019, 30}.applied_to(Harm{3500, 77}.applied_to(by_hand::frame(blocks, 5000)));
  EXPECT_THAT(Salvage(file).losses, ElementsAre(Loss{1000, 1000, false}, Loss{3000, 1000, false}));
}

TEST(Salvaging, NoticesWholeBlocksThatAreGoneOrRepeated) {
  const Archive archive(skewed(5 * kMiB), PlainBytes{});
  const Harm gone{archive.offset(1), archive.offset(3) - archive.offset(1)};
  EXPECT_THAT(Salvage(gone.applied_to(archive.file)).losses, ElementsAre(archive.loss(1, 3)));
  const Salvage unended(first(gone.applied_to(archive.file), archive.file.size() - gone.removed - 9));
  EXPECT_THAT(unended.losses, ElementsAre(archive.loss(1, 3), Loss{5 * kMiB, 0, false}));

  const Data twice = first(archive.file, archive.offset(3)) + Harm{0, archive.offset(1)}.applied_to(archive.file);
  EXPECT_TRUE(Salvage(twice).contents == archive.contents);
}

TEST(Salvaging, PlacesTheMiddleOfAFileFarFromItsStart) {
  const Archive archive(Data(300 * kMiB) + prose(2 * kMiB + 99), PlainBytes{});
  const Data middle = Harm{0, archive.offset(300) - 3}.applied_to(first(archive.file, archive.offset(302) + 20));
  DataSource source(middle);
  std::vector<Loss> losses;
  container::salvage({}, source, nullptr, [&](const Loss& loss) { losses.push_back(loss); });
  EXPECT_THAT(losses, ElementsAre(archive.loss(0, 300), Loss{302 * kMiB, 99, false}));
}

TEST(Salvaging, LosesNothingToDamageOutsideTheBlocks) {
  const Data one = compressed(prose(3000));
  for (const std::size_t at : {std::size_t{0}, std::size_t{4}, one.size() - 9, one.size() - 1, one.size() + 2}) {
    const Salvage result(flip(one + one, at).applied_to(one + one + Data(700)));
    EXPECT_TRUE(result.contents == prose(3000) + prose(3000)) << at;
    EXPECT_THAT(result.losses, testing::Each(testing::Field(&Loss::bytes, 0)));
  }
  EXPECT_THAT(Salvage(one + Data(700)).losses, IsEmpty());
  EXPECT_THAT(Salvage(one + noise(700)).losses, ElementsAre(Loss{3000, 0, false}));
}

TEST(Salvaging, FollowsALogAfterACrashAtAnyByte) {
  const std::vector<Data> entries{prose(900, 1), noise(400) + Data(500), first(prose(20), 20) + Data(880),
                                  prose(900, 2)};
  const Data crashed = compressed(entries[1]);
  const Data rest = compressed(entries[2]) + compressed(entries[3]);
  for (std::size_t kept = 1; kept < crashed.size(); ++kept) {
    const Salvage result(compressed(entries[0]) + first(crashed, kept) + rest);
    ASSERT_EQ(result.losses.size(), 1) << kept;
    const bool has_block = kept >= crashed.size() - 9;
    const Data middle = has_block ? entries[1] : Data(static_cast<std::size_t>(result.losses[0].bytes));
    EXPECT_TRUE(result.contents == entries[0] + middle + entries[2] + entries[3]) << kept;
    EXPECT_FALSE(result.losses[0].is_length_known);
  }
}

TEST(Salvaging, DoubtsAnEndMarkerInsideABlockThatWasCutShort) {
  const Data stored = Data{0xFF} + by_hand::number(256, 8) + noise(891);
  const Data crashed = first(by_hand::frame(by_hand::block(1, stored, stored), 900), 5 + 14 + 9);
  EXPECT_THAT(Salvage(crashed + compressed(prose(300))).losses,
              ElementsAre(testing::Field(&Loss::is_length_known, false)));
}

TEST(Salvaging, KeepsTheFramesOfALogBetweenSeveralDamagedOnes) {
  const Data log = log_lines(40 * 4096UL);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Data file;
    std::vector<Data> whole;
    for (std::size_t i = 0; i < 40; ++i) {
      const Data entry = Harm{0, 4096 * i}.applied_to(first(log, 4096 * (i + 1)));
      const Data frame = compressed(entry, LempelZiv{1});
      const std::vector<Harm> damages{{random() % frame.size(), frame.size()}, {0, 19, noise(19)}, flip(frame, 99)};
      const std::size_t kind = i == 39 ? damages.size() : random() % 16;
      file = std::move(file) + (kind < damages.size() ? damages[kind].applied_to(frame) : frame);
      if (kind >= damages.size()) whole.push_back(entry);
    }
    const std::string restored = text_of(Salvage(file).contents);
    std::size_t at = 0;
    for (const Data& entry : whole) ASSERT_NE(at = restored.find(text_of(entry), at), std::string::npos) << seed;
  }
}

TEST(Salvaging, DoesNotMistakeAStoredArchiveForItsOwnData) {
  const Data inner = compressed(noise(5000, 7)) + compressed(skewed(6 * kMiB, 9), PlainBytes{});
  for (const Data& contents : {inner, noise(kMiB + 777) + inner + noise(100), compressed(noise(3000)),
                               log_lines(5000) + compressed(noise(90000)) + Data(9000)}) {
    const Archive outer(contents);
    for (std::size_t block = 0; block < outer.blocks.size(); ++block) {
      const std::size_t at = outer.offset(block);
      const std::size_t end = at + static_cast<std::size_t>(outer.blocks[block].compressed_bytes);
      for (const Harm& damage : {flip(outer.file, at + 9), flip(outer.file, end - 1), Harm{at - 5, 19, Data(19)},
                                 Harm{at + 2, 9}, Harm{end - 3, 2}, Harm{end - 3, 0, Data(50)}}) {
        SCOPED_TRACE(std::to_string(contents.size()) + " " + std::to_string(block) + " " + std::to_string(damage.at));
        const Salvage result(damage.applied_to(outer.file));
        EXPECT_TRUE(result.contents == result.expected_from(contents));
        EXPECT_EQ(result.contents.size(), contents.size());
      }
    }
  }
}

TEST(Salvaging, KnowsAnArchiveWithoutBareEdgesByWhatIsLeftOfTheHeader) {
  const Data inner = compressed(noise(3000));
  const Data payload = noise(20) + slice(inner, 0, inner.size() - 9);
  const Data good = noise(500, 2);
  // Read as the file's own, the archive would go on with `good`.
  const Data file =
      by_hand::frame(by_hand::block(6, Data(90000), payload + Data(600)) + by_hand::block(1, good, good, 90000), 90500);
  for (std::size_t bit = 0; bit < 64; ++bit) {
    const Salvage result(flip(file, 5 + bit / 8, static_cast<int>(bit % 8)).applied_to(file));
    EXPECT_TRUE(result.contents == Data(90000) + good) << bit;
  }
}

TEST(Salvaging, IsNotShiftedByTheHeadersOfAnArchiveWhoseBlockIsBroken) {
  const Data headers = first(compressed(noise(3000)), 5 + 14);
  const Data good = noise(500, 2);
  const Data lost = Data(14) + noise(100) + headers + noise(8000, 3);
  const Data file = by_hand::frame(lost + by_hand::block(1, good, good, 90000), 90500);
  EXPECT_TRUE(Salvage(file).contents == Data(90000) + good);
}

TEST(Salvaging, KeepsFramesThatHaveOtherDataBetweenThem) {
  Data file;
  Data expected;
  for (std::uint64_t i = 0; i < 5; ++i) {
    file = std::move(file) + compressed(prose(900, i)) + data_of("a line that went to the same file by mistake\n");
    expected = std::move(expected) + prose(900, i);
  }
  file = std::move(file) + Harm{0, 19, noise(19)}.applied_to(compressed(prose(90000)));
  EXPECT_TRUE(Salvage(file).contents == expected + Data(90000));
}

TEST(Salvaging, FindsAFrameAgainAfterManyCutArchivesInOneBlock) {
  Data archives;
  for (std::uint64_t i = 0; i < 20; ++i)
    archives = std::move(archives) + as_in_a_tar(first(compressed(noise(300, i)), 319));
  const Data contents = Data(40 * kMiB) + noise(kMiB);
  const Data front = compressed(contents);
  const Data lost = archives + noise(kMiB - archives.size(), 2);
  const Data good = archives + noise(kMiB - archives.size(), 3);
  const Data file = first(front, front.size() - 9) + Harm{0, 14, Data(14)}.applied_to(by_hand::block(1, lost, lost)) +
                    by_hand::block(1, good, good, 42 * kMiB);
  EXPECT_TRUE(Salvage(file).contents == contents + Data(kMiB) + good);
}

TEST(Salvaging, TellsAFrameFromARepeatByABlockThatDiffers) {
  const auto frame = [](std::uint64_t last_seed) {
    Data blocks;
    for (std::size_t i = 0; i < 4; ++i) {
      const Data block = noise(1000, i == 3 ? last_seed : i);
      blocks = std::move(blocks) + by_hand::block(1, block, block, 1000 * i);
    }
    return by_hand::frame(blocks, 4000);
  };
  const Salvage result(Harm{frame(7).size() - 9, 9 + 5 + 1014}.applied_to(frame(7) + frame(8)));
  EXPECT_THAT(result.losses, ElementsAre(Loss{4000, 1000, false}));
  EXPECT_TRUE(result.contents == result.expected_from(decompressed(frame(7) + frame(8))));
}

TEST(Salvaging, IsNotLedOnByFalseHeaders) {
  const Data bomb = by_hand::block_header(2, 8 * kMiB, 6, 1) + by_hand::constant_stream(8 * kMiB, 1);
  for (const Data& decoy : {bomb, by_hand::frame(bomb, 8 * kMiB), by_hand::frame({}, std::uint64_t{1} << 46)}) {
    Data file = compressed(prose(1000));
    for (std::size_t i = 0; i < 5000; ++i) file.insert(file.end(), decoy.begin(), decoy.end());
    file = std::move(file) + compressed(prose(1000, 2));
    const Salvage result(file);
    EXPECT_LT(result.contents.size(), 20 * kMiB);
    EXPECT_THAT(text_of(result.contents),
                testing::AllOf(testing::StartsWith(text_of(prose(1000))), testing::EndsWith(text_of(prose(1000, 2)))));
  }
}

TEST(Salvaging, RefusesWhatWasNeverHuffs) {
  for (const Data& foreign : {Data{}, noise(3 * kMiB), prose(999)}) {
    EXPECT_THAT([&] { Salvage{foreign}; },
                testing::ThrowsMessage<Error>(testing::HasSubstr("nothing in it can be salvaged")));
  }
}

}  // namespace
}  // namespace huff::test
