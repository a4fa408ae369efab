// Sizes on generated input of each kind, so that no kind is lost unnoticed; and the choice beside the named methods.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.hpp"
#include "support/expectations.hpp"
#include "support/kinds.hpp"
#include "support/structured.hpp"

namespace huff::test {
namespace {

class EachKind : public testing::TestWithParam<Kind> {};
INSTANTIATE_TEST_SUITE_P(Of, EachKind, testing::ValuesIn(kinds_of_input()),
                         [](const auto& one) { return std::string(one.param.name); });

/// Headers and tables make small sizes noisy.
constexpr std::size_t kFewBytes = 200;

TEST_P(EachKind, KeepsItsSizeByDefault) {
  const Data data = GetParam().make(kMiB);
  EXPECT_LE(100.0 * static_cast<double>(compressed(data).size()) / kMiB, GetParam().most_percent);
}

TEST_P(EachKind, ComesCloseToTheBestNamedMethod) {
  const Data data = GetParam().make(300000);
  for (const auto& [level, percent] : {std::pair{kDefaultLevel, 105U}, std::pair{8, 102U}}) {
    const std::size_t best =
        std::min({compressed(data, LempelZiv{level}).size(), compressed(data, Prediction{level}).size(),
                  compressed(data, PlainBytes{}).size()});
    EXPECT_LE(compressed(data, Automatic{level}).size(), best * percent / 100 + kFewBytes) << "level " << level;
  }
}

TEST_P(EachKind, IsNoLargerAtAHigherLevel) {
  const Data data = GetParam().make(300000);
  std::size_t least = data.size();
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    const std::size_t size = compressed(data, Automatic{level}).size();
    EXPECT_LE(size, least * 102 / 100 + kFewBytes) << "level " << level;
    least = std::min(least, size);
  }
}

TEST(AWideTable, IsOneBlockOfMatchesThoughEachRowIsFarFromTheLast) {
  const Data table = wide_table(3 * kMiB);
  for (const int level : {kDefaultLevel, 7}) {
    EXPECT_LE(compressed(table, Automatic{level}).size(), compressed(table, LempelZiv{level}).size());
  }
}

TEST(TextOnBothSidesOfATable, IsOneBlockOfMatchesIfItRepeats) {
  const Data text = prose(700000);
  const Data data = text + kCsvForm.of(12000) + text;
  const std::vector<std::byte> file = compress(std::as_bytes(std::span(data)), {.independent = true});
  EXPECT_LE(file.size(), compressed(data, LempelZiv{}).size() * 101 / 100);
}

TEST(AFewWideRecords, AreNoLargerThanWithMatches) {
  Random random(1);
  std::vector<std::uint64_t> values(150);
  std::vector<std::string> keys;
  while (keys.size() < values.size()) keys.push_back(text_of(prose(14, keys.size() + 1)));
  const Data all = lines_of(500000, [&](std::uint64_t /*line*/) {
    std::string record = "{";
    for (std::size_t key = 0; key < values.size(); ++key) {
      values[key] += random() % 12 == 0 ? random() % 1000 : 0;
      record += '"' + keys[key] + "\":" + std::to_string(values[key]) + ',';
    }
    return record + "}\n";
  });
  for (std::size_t size = 100000; size <= all.size(); size += 100000) {
    EXPECT_LE(compressed(first(all, size)).size(), compressed(first(all, size), LempelZiv{}).size() * 101 / 100)
        << size;
  }
}

TEST(NamedMatches, GiveWayToPlainBytesWhereTheyGainNothing) {
  for (const Data& data : {skewed(kMiB), Data(kMiB, 7)}) {
    EXPECT_LE(compressed(data, LempelZiv{}).size(), compressed(data, PlainBytes{}).size());
  }
}

TEST(ACounter, IsPredictedInEveryPart) {
  const Data counter = numbers(4'000'000, 4, true, [value = 0U]() mutable { return value++; });
  EXPECT_LE(compressed(counter).size(), compressed(counter, Prediction{}).size() + kFewBytes);
}

TEST(HighTones, ArePredictedThoughAFifthOfThemRepeats) {
  Data sound = numbers(240000, 2, false, [phase = 0.0, random = Random(1)]() mutable {
    phase += 1.3;
    const double chord = 11000 * std::sin(phase) + 10000 * std::sin(0.7345 * phase) + 9000 * std::sin(1.1313 * phase);
    return static_cast<std::uint64_t>(std::llround(chord)) + random() % 8;
  });
  for (std::ptrdiff_t at = 24000; at < std::ssize(sound); at += 24000)
    std::copy_n(sound.begin(), 5280, sound.begin() + at);
  EXPECT_LE(compressed(sound).size(), compressed(sound, Prediction{}).size() * 105 / 100);
}

TEST(NumberedLines, CostLittleThoughTheirLastByteIsConstant) {
  const Data lines = lines_of(540000, [](std::uint64_t i) { return std::to_string(10000 + i) + "\n"; });
  EXPECT_LT(compressed(lines).size(), 1000);
}

TEST(RisingTimes, KeepTheirDriftWhateverRowsChanceShows) {
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    Random random(seed);
    std::uint64_t seconds = 1'700'000'000;
    const Data times = numbers(800'000, 8, false, [&] { return (seconds += 1 + random() % 64) * 1'000'000'000; });
    EXPECT_LE(compressed(times).size(), 100'000 * 13 / 16) << seed;  // A step holds 6 bits, and may take 6.5.
  }
}

TEST(AConstantPiece, IsOneBlockOfAFewBytesAtEveryLevel) {
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    EXPECT_EQ(checked_size(Data(kMiB, 7), Automatic{level}, kernels::best_kernel()), 5 + 14 + 5 + 9);
  }
  EXPECT_THAT(methods_in(compressed(Data(4 * kMiB), Automatic{7})), testing::ElementsAre("bytes"));
  checked_size(Data(kMiB - 1) + Data{1}, Automatic{}, kernels::best_kernel());
}

}  // namespace
}  // namespace huff::test
