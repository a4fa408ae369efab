// Sizes on generated input of each kind, so that no kind is lost unnoticed; and the choice beside the named methods.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "huff/huff.hpp"
#include "models/list.hpp"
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

/// A size counts only if the file restores its input. Verification is off, since it would hide a wrong block.
std::size_t restorable_size(const Data& data, container::Settings settings) {
  settings.verify = false;
  const Data file = compressed_with(settings, DataSource(data));
  EXPECT_TRUE(decompressed(file) == data) << data.size() << " bytes";
  return file.size();
}

std::size_t restorable_size(const Data& data, const Method& method = Automatic{}) {
  return restorable_size(data, container::Settings{method});
}

TEST_P(EachKind, KeepsItsSizeByDefault) {
  const Data data = GetParam().make(kMiB);
  EXPECT_LE(100.0 * static_cast<double>(restorable_size(data)) / kMiB, GetParam().most_percent);
}

/// A method without levels is at all of them.
bool is_at_level(const Method& method, int level) {
  return std::visit(
      [&](const auto& options) {
        if constexpr (requires { options.level; }) return options.level == level;
        return true;
      },
      method);
}

TEST_P(EachKind, ComesCloseToTheBestNamedMethod) {
  const Data data = GetParam().make(300000);
  for (const auto& [level, percent] : {std::pair{kDefaultLevel, 105U}, std::pair{8, 102U}}) {
    const std::size_t automatic = restorable_size(data, Automatic{level});
    for (const models::Setting& named : models::all_settings()) {
      const bool is_too_slow = level < kFirstSortingLevel && std::holds_alternative<BlockSorting>(named.method);
      if (!is_at_level(named.method, level) || is_too_slow) continue;
      EXPECT_LE(automatic, restorable_size(data, named.method) * percent / 100 + kFewBytes)
          << "level " << level << " beside " << named.arguments;
    }
  }
}

TEST_P(EachKind, IsNoLargerAtAHigherLevel) {
  const Data data = GetParam().make(300000);
  std::size_t least = data.size();
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    const std::size_t size = restorable_size(data, Automatic{level});
    EXPECT_LE(size, least * 102 / 100 + kFewBytes) << "level " << level;
    least = std::min(least, size);
  }
}

TEST(AWideTable, IsOneBlockOfMatchesThoughEachRowIsFarFromTheLast) {
  const Data table = wide_table(3 * kMiB);
  for (const int level : {kDefaultLevel, 7}) {
    EXPECT_LE(restorable_size(table, Automatic{level}), restorable_size(table, LempelZiv{level}));
  }
}

TEST(TextOnBothSidesOfATable, IsOneBlockOfMatchesIfItRepeats) {
  const Data text = prose(700000);
  const Data data = text + kCsvForm.of(12000) + text;
  EXPECT_LE(restorable_size(data, container::Settings{.independent = true}),
            restorable_size(data, LempelZiv{}) * 101 / 100);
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
    EXPECT_LE(restorable_size(first(all, size)), restorable_size(first(all, size), LempelZiv{}) * 101 / 100) << size;
  }
}

TEST(NamedMatches, GiveWayToPlainBytesWhereTheyGainNothing) {
  for (const Data& data : {skewed(kMiB), Data(kMiB, 7)}) {
    EXPECT_LE(restorable_size(data, LempelZiv{}), restorable_size(data, PlainBytes{}));
  }
}

TEST(ACounter, IsPredictedInEveryRegion) {
  for (const auto& [start, size] : {std::pair{0U, 4'000'000U}, std::pair{5000U, 2'800'000U}}) {
    const Data counter = numbers(size, 4, true, [value = start]() mutable { return value++; });
    EXPECT_LE(restorable_size(counter), restorable_size(counter, Prediction{}) + kFewBytes) << start;
  }
}

TEST(HighTones, ArePredictedThoughAFifthOfThemRepeats) {
  Data sound = numbers(240000, 2, false, [phase = 0.0, random = Random(1)]() mutable {
    phase += 1.3;
    const double chord = 11000 * std::sin(phase) + 10000 * std::sin(0.7345 * phase) + 9000 * std::sin(1.1313 * phase);
    return static_cast<std::uint64_t>(std::llround(chord)) + random() % 8;
  });
  for (std::ptrdiff_t at = 24000; at < std::ssize(sound); at += 24000)
    std::copy_n(sound.begin(), 5280, sound.begin() + at);
  EXPECT_LE(restorable_size(sound), restorable_size(sound, Prediction{}) * 105 / 100);
}

TEST(NumberedLines, CostLittleThoughTheirLastByteIsConstant) {
  const Data lines = lines_of(540000, [](std::uint64_t i) { return std::to_string(10000 + i) + "\n"; });
  EXPECT_LT(restorable_size(lines), 1000);
}

TEST(RisingTimes, KeepTheirDriftWhateverRowsChanceShows) {
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    Random random(seed);
    std::uint64_t seconds = 1'700'000'000;
    const Data times = numbers(800'000, 8, false, [&] { return (seconds += 1 + random() % 64) * 1'000'000'000; });
    EXPECT_LE(restorable_size(times), 100'000 * 13 / 16) << seed;  // A step holds 6 bits, and may take 6.5.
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
