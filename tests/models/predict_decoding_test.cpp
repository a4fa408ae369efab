#include <algorithm>
#include <bit>
#include <cfenv>
#include <cstddef>
#include <cstdint>
#include <string>

#include "models/list.hpp"
#include "models/shared/numbers.hpp"
#include "support/by_record.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/fenced.hpp"
#include "support/measurements.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

using by_hand::random_records;
using by_hand::Records;

HUFF_ON_EVERY_KERNEL(Predictions);

void expect_contents(const Records& block, const Data& expected, const kernels::Kernel& kernel) {
  for (const Fence fence : {Fence::before, Fence::after}) {
    const Fenced<> payload(block.payload(), fence);
    const Fenced<> contents(block.size, fence);
    models::decode(OwnWorkspace(kernel).decoding, models::PredictModel::kNumber, payload.span, contents.span);
    ASSERT_TRUE(std::ranges::equal(contents.span, expected));
  }
}

void expect_refused(Records block, const std::string& words) {
  block.lengthen(block.payload().size());
  expect_bad_payload(7, block.size, block.payload(), words);
}

/// A byte, and four doubles in hundredths: from 19.99 they go up by 2, down by 1 and up by 0, but the last is a NaN.
Records four_prices() {
  Records block;
  block.size = 33;
  block.outline = {1, 8 + 64, 1, 0, 0};
  block.head = 1;
  block.details = {2, 1999 % 256, 1999 / 256, 1, 100, 1, 0, 0};
  block.gaps = {'$'};
  block.scales = {1, 0, 0};
  block.symbols[0] = Data{0, 4, 1} + Data(29) + Data{6} + Data(31) + Data{1} + Data(31);
  return block;
}

TEST_P(Predictions, MeanWhatTheSpecificationSays) {
  const auto bytes_of = [](double value) { return by_hand::number(std::bit_cast<std::uint64_t>(value), 8); };
  const Data contents = Data{'$'} + bytes_of(19.99) + bytes_of(20.01) + bytes_of(20.0) + Data(8, 0xFF);
  expect_contents(four_prices(), contents, kernel());
  EXPECT_EQ(four_prices().contents(), contents);
}

TEST_P(Predictions, AgreeWithTheReferenceForEveryWidthAndPredictor) {
  std::uint64_t seed = 0;
  for (const std::uint8_t width : models::kNumberWidths) {
    for (std::uint8_t predictor = 0; predictor < by_hand::kPredictors; ++predictor) {
      for (const std::size_t count : {0UL, 1UL, 19UL, 32UL, 129UL, 777UL, 4500UL}) {
        SCOPED_TRACE(++seed);
        const Records block = random_records(seed, count, count > 1000 ? 1 : 1 + seed % 5, width, predictor);
        expect_contents(block, block.contents(), kernel());
      }
    }
  }
}

TEST_P(Predictions, AgreeWithTheReferenceOnMixedRecords) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Records block = random_records(seed, seed < 57 ? 37 * seed : 13000, 1 + seed % 16 / (seed < 57 ? 1 : 4));
    expect_contents(block, block.contents(), kernel());
  }
  const Records widest = random_records(1, 300, 128, 1);
  expect_contents(widest, widest.contents(), kernel());
}

TEST_P(Predictions, DoNotDependOnTheCallersRounding) {
  const Data data = as_ratios<float>(prices(kMiB / 4), 100) + as_fields(sound(30000, 2, 14), 2);
  const Data file = compressed(data, Automatic{}, {&kernel()});
  EXPECT_THAT(methods_in(file), testing::Contains(testing::HasSubstr("decimal 32")));
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    EXPECT_TRUE(compressed(data, Automatic{}, {&kernel()}) == file);
    EXPECT_TRUE(decompressed(file, {&kernel()}) == data);
    EXPECT_EQ(std::fegetround(), mode);
    std::fesetround(FE_TONEAREST);
  }
}

TEST(ALayout, IsRefusedWithAnyParameterOutOfRange) {
  using by_hand::varint;
  const auto expect_out_of_range = [](const Data& outline, const Data& details) {
    expect_bad_payload(7, 1000, outline + Data{0} + details + Data(20), "layout of its records");
  };
  const Data plain{0, 1, 1, 0};  // A base of 0, a factor of 1, and no exceptions.
  expect_out_of_range({0}, {});
  for (const int form : {0, 5, 1 + 32, 3 + 32, 2 + 64, 4 + 96}) {
    expect_out_of_range({1, static_cast<std::uint8_t>(form), 0, 0, 0}, plain);
  }
  expect_out_of_range(Data{17} + Data(34, 8) + Data{0, 0}, plain);  // 136 bytes a record
  expect_out_of_range({1, 2, 14, 0, 0}, plain);                     // No such predictor
  expect_out_of_range({1, 2, 5, 0, 0}, plain);                      // A table of wide numbers
  expect_out_of_range({1, 1, 3, 0, 0}, plain);                      // A median without rows
  expect_out_of_range({1, 1, 3, 17, 0}, plain);
  expect_out_of_range(Data{1, 1, 3} + varint(2 * kMiB + 1) + Data{0}, plain);
  expect_out_of_range({1, 1, 0, 0, 1}, plain);  // Padding without rows
  expect_out_of_range({1, 1, 0, 0, 0}, {2, 0, 0, 1, 1, 0});
  expect_out_of_range({1, 1, 0, 0, 0}, {0, 1, 0, 0});
  expect_out_of_range({1, 1, 0, 0, 0}, Data{0, 1, 1} + varint(501));
  expect_out_of_range({1, 1, 6, 0, 0}, plain + Data{3, 1});
  expect_out_of_range({1, 1, 6, 0, 0}, plain + Data{4, 0});
  expect_out_of_range({1, 1, 6, 0, 0}, plain + Data{4} + varint(130));  // 16,640 numbers in a track
  for (const Data& lifts : {Data{5}, Data{1, 0, 0, 16}, Data{1, 0, 2, 16}, Data{1, 2, 0, 16}, Data{1, 0, 1, 16}}) {
    expect_out_of_range({2, 1, 0, 2, 0, 0, 0}, plain + plain + lifts);
  }
  expect_bad_payload(7, 1000, Data{1, 1, 0, 0, 0} + varint(1001) + plain, "layout of its records");
  expect_bad_payload(7, 2 * kMiB + 1, Data{1, 1, 0, 0, 0, 0} + plain, "too large for its model");
}

TEST(Residuals, AreRefusedWhenTheyBreakARule) {
  const auto expect_broken = [](const std::string& words, auto change) {
    Records block = four_prices();
    change(block);
    expect_refused(block, words);
  };
  expect_broken("scale is too large", [](Records& block) { block.scales[0] = 70; });
  expect_broken("low bits end", [](Records& block) { block.scales[0] = 7; });
  expect_broken("low bits are left", [](Records& block) { block.low_bits = {0}; });
  expect_broken("not padded", [](Records& block) { block.symbols[0][4] = 2; });
  expect_broken("longer than 64", [](Records& block) { block.symbols[0][0] = 242; });
  expect_broken("exception lies outside", [](Records& block) { block.symbols[0][32] = 8; });
  expect_broken("too short", [](Records& block) { block.scales.pop_back(); });
  expect_broken("too long", [](Records& block) { block.scales.push_back(0); });
  expect_broken("too short", [](Records& block) { block.symbols[0].pop_back(); });
  expect_broken("too long", [](Records& block) { block.symbols[5].push_back(0); });
  expect_broken("too long", [](Records& block) { block.filters.push_back(0); });

  Records block = random_records(1, 100, 1, 4, 6);
  block.filters.back() = 32;
  expect_refused(block, "drops all its bits");
}

}  // namespace
}  // namespace huff::test
