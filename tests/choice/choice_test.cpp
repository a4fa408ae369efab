#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <variant>

#include "support/by_plan.hpp"
#include "support/expectations.hpp"
#include "support/measurements.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

double bits_a_byte(const Data& data, const Method& method = Automatic{}) {
  return 8.0 * static_cast<double>(checked_size(data, method, kernels::best_kernel())) /
         static_cast<double>(data.size());
}

TEST(TheDefault, FindsFloatsAfterAHeaderOfAnyLength) {
  for (const std::size_t width : {2UL, 4UL, 8UL}) {
    for (std::size_t header = 0; header < width; ++header) {
      const double bound = 8 - 6.0 / static_cast<double>(width);
      EXPECT_LT(bits_a_byte(noise(header) + weights(kMiB / 4, width, header % 2 == 1)), bound + 0.04)
          << width << header;
    }
  }
}

TEST(TheDefault, FindsTheWidthChannelsAndByteOrderOfASignal) {
  for (const std::size_t width : {1UL, 2UL, 3UL, 4UL, 8UL}) {
    for (const std::size_t channels : {1UL, 2UL, 4UL}) {
      const Data data = noise(45) + walk(kMiB / 4, width, channels, channels == 2);
      EXPECT_LT(bits_a_byte(data), 4.0 / static_cast<double>(width) + 0.16) << width << " bytes, " << channels;
    }
  }
}

TEST(TheDefault, FindsChannelsThatFollowEachOther) {
  Data tinted;
  for (const std::uint8_t grey : walk(kMiB / 4, 1)) {
    for (const int tint : {0, 30, 60}) tinted.push_back(static_cast<std::uint8_t>(grey + tint));
  }
  EXPECT_LE(bits_a_byte(tinted), bits_a_byte(tinted, BytePlanes{.width = 1, .delta = true}));
}

TEST(TheDefault, FindsAVocabularyThatIsLargerThanItsSample) {
  const Data codes = numbers(kMiB, 8, false, [random = Random(1)]() mutable { return Random(random() % 12000)(); });
  EXPECT_THAT(methods_in(compressed(codes)), testing::ElementsAre("block 8"));
}

TEST(TheDefault, GoesWellBelowABitASymbol) {
  EXPECT_LT(bits_a_byte(page(kMiB, 10)), 8 * 0.083);  // The entropy is 0.0808 a pixel.
  EXPECT_LT(bits_a_byte(sparse(kMiB, 1000)), 0.024);  // 0.0194
  EXPECT_LT(bits_a_byte(runs(kMiB, 256)), 0.14);      // 16 bits for 128.5 bytes: 0.125
}

TEST(TheDefault, TakesTuplesWhereWholeBitsAreTooCoarse) {
  EXPECT_LT(bits_a_byte(letters(kMiB, "abc")), 1.63);  // Single letters need 1.667 bits; the entropy is 1.585.
}

TEST(TheDefault, TakesTheFasterAmongTies) {
  EXPECT_THAT(methods_in(compressed(letters(kMiB, "ACGT"))), testing::ElementsAre("bytes"));
  EXPECT_THAT(methods_in(compressed(noise(kMiB))), testing::ElementsAre("stored"));
  EXPECT_THAT(methods_in(compressed(letters(kMiB, "abc"), Automatic{1})), testing::ElementsAre("bytes"));
}

TEST(TheDefault, CodesAMixtureNearlyAsWellAsItsParts) {
  Data mixture;
  std::size_t apart = 0;
  for (const Data& part : {weights(300001, 2), prose(250000), walk(400003, 4), page(200000, 10), weights(700000, 4)}) {
    mixture = std::move(mixture) + part;
    apart += compressed(part).size();
  }
  EXPECT_LT(checked_size(mixture, Automatic{}, kernels::best_kernel()), apart + apart / 50);
}

TEST(TheDefault, FindsCopiesOfAnyDataAtAnyDistance) {
  for (const Data& original : {noise(300001), weights(300000, 2), walk(300002, 2), letters(300003, "ACGT")}) {
    const std::size_t once = compressed(original, PlainBytes{}).size();
    for (const std::size_t between : {0UL, 1001UL, 1'400'000UL}) {
      const Data data = original + noise(between, 2) + original;
      EXPECT_LT(checked_size(data, Automatic{}, kernels::best_kernel()), once + between + once / 2) << between;
    }
  }
}

TEST(TheDefault, KeepsMatchesAcrossACutAndNumbersOutOfThem) {
  const Data text = prose(400000);
  const Data other = letters(100000, "ABCDEFGHIJKLMNOPQRSTUVWXYZ+/");
  EXPECT_THAT(methods_in(compressed_with({.independent = true}, DataSource(text + other + text + weights(kMiB, 2)))),
              testing::AllOf(testing::Contains("lz").Times(1), testing::Contains(testing::StartsWith("planes"))));
}

TEST(TheDefault, MistakesNoKindOfSmallInputForAnother) {
  const Data decimals = numbers(20000, 4, false, [random = Random(1)]() mutable {
    return std::bit_cast<std::uint32_t>(static_cast<float>((static_cast<double>(random() % 6000) - 3000) / 100));
  });
  const Data dark = generate(20000, 1, [level = std::uint64_t{80}](Random& random) mutable {
    return level = std::clamp<std::uint64_t>(level + random() % 7 - 3, 35, 125);
  });
  for (const Data& data : {log_lines(4096), noise(3) + weights(4096, 2), weights(50000, 4), decimals, dark,
                           weights(9000, 2) + weights(9000, 2), letters(9000, "abcdefghijklmnopqrstuvwxyz0123")}) {
    EXPECT_LT(bits_a_byte(data), 1.09 * bits_a_byte(data, Automatic{6})) << data.size();
  }
}

TEST(EveryLevel, LeavesARampToItsDifferences) {
  const Data ramp = numbers(kMiB, 4, false, [value = 500U]() mutable { return value += 37; });
  for (int level = kFastestLevel; level <= kBestLevel; ++level)
    EXPECT_LT(bits_a_byte(ramp, Automatic{level}), 0.065) << level;
}

TEST(TheBestLevel, IsNeverLargerThanAnExplicitMethod) {
  for (const Data& data : {prose(9000), page(20000, 150), runs(30000, 9) + walk(40000, 2), weights(999, 4)}) {
    const std::size_t best = checked_size(data, Automatic{9}, kernels::best_kernel());
    for (const models::Setting& setting : models::all_settings()) {
      const auto* matches = std::get_if<LempelZiv>(&setting.method);
      if (matches != nullptr && matches->level < kBestLevel) continue;  // A quicker parser can be lucky.
      EXPECT_LE(best, compressed(data, setting.method).size()) << setting.arguments;
    }
  }
}

TEST(AFaxPage, CostsLittleMoreThanItsEntropy) {
  EXPECT_LE(bits_a_byte(page(kMiB, 150), RunLengths{.bits = true}) / 8, 0.618);  // The entropy is 0.610.
}

TEST(Choice, GoesOnWithTheLayoutOfARecordingOnlyWhileThatLasts) {
  const Data stereo = as_fields(sound(kMiB / 3, 2, 20), 3);  // A record lies across the first MiB.
  const Data other = as_fields(sound(kMiB / 10, 5, 14), 2);
  for (const Data& second : {Data(stereo.begin() + kMiB, stereo.end()), other}) {
    const std::size_t apart = compressed(first(stereo, kMiB)).size() + compressed(second).size();
    EXPECT_LT(checked_size(first(stereo, kMiB) + second, Automatic{}, kernels::best_kernel()), apart + apart / 100);
  }
}

}  // namespace
}  // namespace huff::test
