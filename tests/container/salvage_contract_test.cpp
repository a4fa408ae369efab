// What salvage promises of any damage to any joined frames.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "support/damage.hpp"
#include "support/expectations.hpp"
#include "support/measurements.hpp"

namespace huff::test {
namespace {

struct Frame {
  Data contents;
  Data file;
};

Data contents_of_any_kind(std::size_t size, Random& random) {
  const std::uint64_t seed = random();
  switch (random() % 3) {
    case 0:
      return noise(size, seed);
    case 1:
      return skewed(size, 5, seed % 1000);
    default:
      return first(noise(8, seed) + prose(size, seed), size);
  }
}

/// Files of up to `largest` bytes, of which about half are archives.
Data tar_with_archives(std::size_t size, std::size_t largest, Random& random) {
  Data tar;
  while (tar.size() < size) {
    const Data file = contents_of_any_kind(8 + random() % largest, random);
    tar = std::move(tar) + as_in_a_tar(random() % 2 == 0 ? file : compressed(file, Automatic{kFastestLevel}));
  }
  return tar;
}

constexpr std::size_t kBlocksOfABackup = 12;
constexpr std::size_t kBlockOfABackup = 1000;

/// Backups of one disk, in stored blocks. Each differs from the first in one block.
Frame backup(std::size_t changed_block, std::uint64_t seed) {
  Data contents;
  Data blocks;
  for (std::size_t i = 0; i < kBlocksOfABackup; ++i) {
    const Data block = noise(kBlockOfABackup, i == changed_block ? seed : i);
    blocks = std::move(blocks) + by_hand::block(1, block, block, contents.size());
    contents = std::move(contents) + block;
  }
  return {contents, by_hand::frame(blocks, contents.size())};
}

constexpr std::size_t kOfAnySize = 5;
constexpr std::size_t kWithArchives = 6;
constexpr std::size_t kNearlyEqual = 7;

/// Frames to draw from. In each of the first groups they have one size, as those of GNU Parallel do.
const std::vector<std::vector<Frame>>& frame_groups() {
  static const auto kGroups = [] {
    Random random(1);
    std::vector<std::vector<Frame>> groups;
    const auto add = [&](std::size_t size) {
      Data contents = contents_of_any_kind(size, random);
      Data file = compressed(contents, Automatic{kFastestLevel});
      groups.back().push_back({std::move(contents), std::move(file)});
    };
    for (const std::size_t size : {std::size_t{300}, std::size_t{4096}, std::size_t{65536}, kMiB, 2 * kMiB + 99}) {
      groups.emplace_back();
      for (std::size_t count = size < kMiB ? 60 : 6; count > 0; --count) add(size);
    }
    groups.emplace_back();
    for (int i = 0; i < 200; ++i) add(i % 50 == 0 ? 0 : 8 + random() % (std::size_t{8} << random() % 19));
    groups.emplace_back();
    for (int i = 0; i < 40; ++i) {
      const Data tar = tar_with_archives(20000, 5000, random);
      groups.back().push_back(
          {tar, i % 2 == 0 ? compressed(tar, LempelZiv{1}) : by_hand::frame(by_hand::block(1, tar, tar), tar.size())});
    }
    groups.emplace_back();
    for (int i = 0; i < 40; ++i) groups.back().push_back(backup(random() % kBlocksOfABackup, random()));
    return groups;
  }();
  return kGroups;
}

/// Joined frames, damaged in up to four places, half of them near the frames' ends.
struct DamagedLog {
  DamagedLog(std::uint64_t seed, const std::vector<Frame>& group) : random(seed) {
    const std::size_t start = random() % group.size();
    for (std::size_t i = std::min<std::size_t>(group.size(), 2 + random() % 12); i > 0; --i) {
      frames.push_back(&group[(start + i) % group.size()]);
      contents = std::move(contents) + frames.back()->contents;
      file = std::move(file) + frames.back()->file;
      ends.push_back(file.size());
    }
    for (std::uint64_t count = 1 + random() % 4; count > 0; --count) harms.push_back(any_harm());
    std::ranges::sort(harms, std::greater{}, &Harm::at);
    for (std::size_t i = 0; i < harms.size(); ++i) {
      harms[i].removed = std::min(harms[i].removed, (i > 0 ? harms[i - 1].at : file.size()) - harms[i].at);
      file = harms[i].applied_to(std::move(file));
    }
  }

  Harm any_harm() {
    const std::size_t frame = random() % frames.size();
    const std::size_t near_an_end = ends[frame] + random() % 48;
    const std::size_t at =
        (random() % 2 == 0 ? near_an_end - std::min<std::size_t>(near_an_end, 24) : random()) % file.size();
    const std::size_t size = 1 + random() % (std::size_t{2} << random() % 13);
    const std::vector<Harm> kinds{flip(file, at, static_cast<int>(random() % 8)),
                                  {at, size, noise(size, random())},
                                  {at, size, Data(size)},
                                  {at, size},
                                  {at, 0, noise(size, random())},
                                  {at, *std::ranges::upper_bound(ends, at) - at}};  // As a crash leaves a frame.
    return kinds[random() % kinds.size()];
  }

  [[nodiscard]] bool is_intact(std::size_t frame) const {
    const std::size_t end = ends[frame];
    const auto hits_it = [&](const Harm& harm) { return harm.touches(end - frames[frame]->file.size(), end); };
    return std::ranges::none_of(harms, hits_it);
  }

  [[nodiscard]] bool has_an_intact_frame() const {
    for (std::size_t i = 0; i < frames.size(); ++i) {
      if (is_intact(i)) return true;
    }
    return false;
  }

  /// Whether a frame is gone without a trace: cut out exactly, or turned into the zeros that may pad a file.
  [[nodiscard]] bool has_lost_a_whole_frame() const {
    return std::ranges::any_of(harms, [&](const Harm& harm) {
      const std::size_t end = harm.at + harm.removed;
      if (harm.inserted.empty())
        return std::ranges::count(ends, end) > 0 && (harm.at == 0 || std::ranges::count(ends, harm.at) > 0);
      return end == ends.back() && harm.inserted == Data(harm.inserted.size());
    });
  }

  /// Whether the damage has moved the end of one frame to where that of another of its size was. Nothing can tell that
  /// from damage to one frame.
  [[nodiscard]] bool has_spliced_frames() const {
    for (std::size_t to = 1; to < frames.size(); ++to) {
      for (std::size_t from = 0; from < to; ++from) {
        std::size_t length = ends[to] - ends[from];
        for (const Harm& harm : harms) {
          if (harm.touches(ends[from] - frames[from]->file.size(), ends[to]))
            length += harm.inserted.size() - harm.removed;
        }
        if (length == 0 && frames[from]->contents.size() == frames[to]->contents.size()) return true;
      }
    }
    return false;
  }

  Random random;
  std::vector<const Frame*> frames;
  std::vector<std::size_t> ends;
  std::vector<Harm> harms;
  Data contents;
  Data file;
};

bool is_valid(const Data& file) {
  try {
    decompressed(file);
    return true;
  } catch (const Error&) {
    return false;
  }
}

void expect_intact_frames_in_order(const DamagedLog& log, const Data& restored) {
  auto rest = restored.begin();
  for (std::size_t i = 0; i < log.frames.size(); ++i) {
    const Data& contents = log.frames[i]->contents;
    if (!log.is_intact(i) || contents.empty()) continue;
    const auto found = std::search(rest, restored.end(), contents.begin(), contents.end());
    ASSERT_TRUE(found != restored.end()) << "frame " << i << " is intact, but not restored";
    rest = found + std::ssize(contents);
  }
}

/// Large frames are slow, so they are seldom drawn.
std::size_t group_for(std::uint64_t seed) {
  if (seed >= 1500) return seed % 2 == 0 ? kWithArchives : kNearlyEqual;
  return static_cast<std::size_t>(seed % 40 < 30 ? seed % 3 : seed % 40 < 32 ? 3 + seed % 2 : kOfAnySize);
}

TEST(SalvageContract, HoldsForRandomDamageToJoinedFrames) {
  std::size_t with_known_lengths = 0;
  for (std::uint64_t seed = 0; seed < 2100; ++seed) {
    SCOPED_TRACE(seed);
    const DamagedLog log(seed, frame_groups()[group_for(seed)]);
    if (!log.has_an_intact_frame()) continue;
    const Salvage result(log.file);
    EXPECT_EQ(result.losses.empty(), is_valid(log.file));
    if (log.has_spliced_frames()) continue;
    expect_intact_frames_in_order(log, result.contents);
    if (!result.losses.empty() && !log.has_lost_a_whole_frame() &&
        std::ranges::all_of(result.losses, &Loss::is_length_known)) {
      ++with_known_lengths;
      EXPECT_EQ(result.contents.size(), log.contents.size());
      EXPECT_TRUE(result.contents == result.expected_from(log.contents));
    }
  }
  EXPECT_GT(with_known_lengths, 30);  // Calling every length unknown would keep the contract too.
}

/// Damage that takes the header of a block with it.
Harm harm_to_the_header_at(std::size_t at, const Data& file, Random& random) {
  const std::size_t size = 8 + random() % 2000;
  const std::size_t before = std::min<std::size_t>(at, random() % 2000);
  const std::vector<Harm> kinds{flip(file, at + random() % 8, static_cast<int>(random() % 8)),
                                {at, size, noise(size, random())},
                                {at - before, before + size, Data(before + size)},
                                {at, size}};
  return kinds[random() % kinds.size()];
}

/// Every block that is not hit is restored in its place, and nothing else is.
void expect_only_hit_blocks_lost(const Frame& frame, const std::vector<container::BlockInfo>& blocks,
                                 const Harm& harm) {
  const Salvage result(harm.applied_to(frame.file));
  ASSERT_EQ(result.contents.size(), frame.contents.size());
  EXPECT_TRUE(result.contents == result.expected_from(frame.contents));
  std::uint64_t start = 0;
  for (const container::BlockInfo& block : blocks) {
    EXPECT_TRUE(harm.touches(block.offset, block.offset + block.compressed_bytes) ||
                result.has(start, start + block.bytes))
        << "block " << block.number;
    start += block.bytes;
  }
}

std::vector<container::BlockInfo> listed_blocks(const Data& file) {
  DataSource source(file);
  std::vector<container::BlockInfo> blocks;
  container::list(source, [&](const container::BlockInfo& block) { blocks.push_back(block); });
  return blocks;
}

TEST(SalvageContract, ArchivesInsideADamagedBlockAreLeftOut) {
  std::vector<std::string> methods;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Data tar = seed == 0 ? noise(30000) + compressed(noise(3000, 2)) + noise(30000, 3)
                               : tar_with_archives(seed < 4 ? 100000 : 3 * kMiB, std::size_t{3000} << seed, random);
    const Frame frame{tar, compressed_with({.independent = true}, DataSource(tar))};
    const std::vector<container::BlockInfo> blocks = listed_blocks(frame.file);
    for (int trial = 0; trial < 12; ++trial) {
      SCOPED_TRACE(std::to_string(seed) + " " + std::to_string(trial));
      const container::BlockInfo& block = blocks[random() % blocks.size()];
      const Harm harm = harm_to_the_header_at(static_cast<std::size_t>(block.offset), frame.file, random);
      if (harm.touches(frame.file.size() - 9, frame.file.size())) continue;  // Then nothing tells the size.
      methods.push_back(block.method);
      expect_only_hit_blocks_lost(frame, blocks, harm);
    }
  }
  EXPECT_THAT(methods, testing::IsSupersetOf({testing::StartsWith("stored"), testing::StartsWith("lz")}));
}

TEST(SalvageContract, DamageBetweenNearlyEqualFramesCostsOnlyTheBlocksThatAreHit) {
  const std::vector<Frame>& backups = frame_groups()[kNearlyEqual];
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Frame& older = backups[random() % backups.size()];
    const Frame& newer = backups[random() % backups.size()];
    const Frame both{older.contents + newer.contents, older.file + newer.file};
    // The older frame keeps its last header, which alone tells its size.
    const std::size_t before = 9 + random() % kBlockOfABackup;
    const std::size_t size = before + 19 + random() % (5 * kBlockOfABackup);
    const std::vector<Data> replacements{Data(size), noise(size, random()), Data(size - random() % 400 % size)};
    const Harm harm{older.file.size() - before, size, replacements[seed % replacements.size()]};
    expect_only_hit_blocks_lost(both, listed_blocks(both.file), harm);
  }
}

TEST(SalvageContract, ARepeatedPartOfAFrameIsRestoredOnce) {
  const Frame frame = backup(0, 99);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const std::size_t from = 2 * kBlockOfABackup + random() % (4 * kBlockOfABackup);
    const std::size_t to = from + 3 * kBlockOfABackup + random() % (2 * kBlockOfABackup);
    const Salvage result(first(frame.file, to) + Harm{0, from}.applied_to(frame.file));
    EXPECT_TRUE(result.contents == frame.contents) << seed;
  }
}

// These have bare edges by chance.
TEST(SalvageContract, KeepsFramesThatOnlyResembleArchives) {
  for (const std::uint64_t seed : {1559U, 8319U, 10917U, 17635U, 17800U}) {
    SCOPED_TRACE(seed);
    const DamagedLog log(seed, frame_groups()[seed % 40 < 30 ? seed % 3 : kOfAnySize]);
    expect_intact_frames_in_order(log, Salvage(log.file).contents);
  }
}

TEST(SalvageContract, ASectorOverTheEndsOfTwoFramesCostsOneBlockOfEach) {
  const Data a = noise(2000000, 1);
  const Data b = noise(3000000, 2);
  const Data joined = compressed(a) + compressed(b);
  const Salvage result(Harm{compressed(a).size() / 4096 * 4096, 4096, Data(4096)}.applied_to(joined));
  EXPECT_THAT(result.losses, testing::ElementsAre(Loss{kMiB, 2000000, false}));
  EXPECT_TRUE(result.contents == result.expected_from(a + b));
  EXPECT_EQ(result.contents.size(), 5000000);
}

TEST(SalvageContract, ASoundHeaderIsBelievedAgainstADamagedTotal) {
  const Data file = compressed(noise(5000));
  const Data wrong_total = flip(file, file.size() - 6).applied_to(file);
  EXPECT_THAT(Salvage(wrong_total).losses, testing::ElementsAre(Loss{5000, 0, false}));
  EXPECT_THAT(Salvage(flip(file, 99).applied_to(wrong_total)).losses, testing::ElementsAre(Loss{0, 5000, false}));
}

TEST(SalvageContract, SmallFramesBetweenOnesWithLostHeadersAreRestored) {
  Data file;
  Data expected;
  for (std::uint64_t i = 0; i < 64; ++i) {
    const Data frame = compressed(noise(300, i));
    file = std::move(file) + (i % 2 == 0 ? Harm{5, 8, Data(8)}.applied_to(frame) : frame);
    expected = std::move(expected) + (i % 2 == 0 ? Data(300) : noise(300, i));
  }
  EXPECT_TRUE(Salvage(file).contents == expected);
}

TEST(SalvageContract, AFlushedStreamWithoutAnEndLosesOnlyTheBlocksThatAreHit) {
  Random random(1);
  Data contents;
  Data file{0x89, 'H', 'U', 'F', 1};
  while (contents.size() < 300000) {
    const Data line = noise(1 + random() % 900, random());
    file = std::move(file) + by_hand::block(1, line, line, contents.size());
    contents = std::move(contents) + line;
  }
  for (const std::size_t sector : {0U, 9U, 10U, 40U}) file = Harm{4096 * sector, 4096, Data(4096)}.applied_to(file);
  const Salvage result(file);
  EXPECT_EQ(result.contents.size(), contents.size());
  EXPECT_TRUE(result.contents == result.expected_from(contents));
  ASSERT_EQ(result.losses.size(), 4);
  EXPECT_THAT(result.losses, testing::Each(testing::Field(&Loss::bytes, testing::Lt(2 * 4096 + 2 * 900))));
}

}  // namespace
}  // namespace huff::test
