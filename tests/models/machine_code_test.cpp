#include "support/machine_code.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "analysis/ledger.hpp"
#include "reference/machine_code.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/fenced.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

using models::machine_code::Filter;

HUFF_ON_EVERY_KERNEL(CodeFilters);

/// The reference decoder restores what the kernel has filtered, and so does the kernel, all against a guard page.
void expect_exact_filters(const Data& data, const kernels::Kernel& kernel) {
  for (const Fence fence : {Fence::before, Fence::after}) {
    const Fenced<> block(data, fence);
    for (std::uint8_t value = 0; value < models::machine_code::kFilterCount; ++value) {
      const auto filter = static_cast<Filter>(value);
      make_absolute(filter, block.span, kernel);
      ASSERT_TRUE(reference::with_relative_targets(value, {block.span.begin(), block.span.end()}) == data)
          << "filter " << int{value} << " on " << data.size() << " bytes";
      models::machine_code::loops_of(kernel).make_relative(filter, block.span);
      ASSERT_TRUE(std::ranges::equal(block.span, data)) << "filter " << int{value} << " on " << data.size() << " bytes";
    }
  }
}

TEST_P(CodeFilters, AreExactForAnyBytesOfEverySize) {
  // The second range lies around the end of the first batch of positions.
  for (const std::size_t start : {0UL, 1980UL}) {
    for (std::size_t size = start; size < start + 200; ++size) expect_exact_filters(opcode_soup(size, size), kernel());
  }
  expect_exact_filters(opcode_soup(300000, 1), kernel());
  expect_exact_filters(noise(300000), kernel());
}

TEST_P(CodeFilters, AreExactWhereEveryByteIsAnOpcode) {
  for (std::size_t size = 4090; size < 4110; ++size) {
    for (const int byte : {0xE8, 0x97}) expect_exact_filters(Data(size, static_cast<std::uint8_t>(byte)), kernel());
    expect_exact_filters(numbers(size, 5, false, [] { return 0xE8; }), kernel());
    expect_exact_filters(numbers(size, 2, false, [] { return 0x05FF; }), kernel());
  }
}

TEST_P(CodeFilters, AreExactAtTheEndOfTheLargestBlock) {
  const Data data = Data(8 * kMiB - 5000) + opcode_soup(5000, 1);
  for (const Filter filter : {Filter::x86_64, Filter::arm64}) {
    Data block = data;
    make_absolute(filter, block, kernel());
    EXPECT_TRUE(reference::with_relative_targets(static_cast<reference::Number>(filter), block) == data);
    models::machine_code::loops_of(kernel()).make_relative(filter, block);
    EXPECT_TRUE(block == data);
  }
}

void expect_filtered(const std::string& name, const Data& data, int level, const kernels::Kernel& kernel) {
  EXPECT_LT(checked_size(data, Automatic{level}, kernel), compressed(data, LempelZiv{level}).size() * 98 / 100)
      << name << " at level " << level;
  EXPECT_THAT(methods_in(compressed(data, Automatic{level})),
              testing::Contains(testing::StartsWith(name + (level < kFirstSortingLevel ? " code: lz" : " code: "))))
      << data.size() << " bytes at level " << level;
}

TEST_P(CodeFilters, AreChosenForProgramsAtEveryLevel) {
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    const std::size_t size = level <= kDefaultLevel ? 150000 : 20000;
    expect_filtered("x86", x86_code(size, false), level, kernel());
    expect_filtered("x86-64", x86_code(size, true), level, kernel());
    expect_filtered("arm64", arm64_code(size), level, kernel());
  }
}

TEST_P(CodeFilters, AreChosenAtAnyOffsetAndForSmallPrograms) {
  for (std::size_t offset = 0; offset < 4; ++offset) {
    expect_filtered("x86-64", prose(90000 + offset) + x86_code(200000, true) + Data(9000), kDefaultLevel, kernel());
    expect_filtered("arm64", prose(90000 + offset) + arm64_code(200000) + Data(9000), kDefaultLevel, kernel());
    expect_filtered("x86", Data(offset) + x86_code(4000, false), kDefaultLevel, kernel());
    expect_filtered("arm64", Data(offset) + arm64_code(4000), kDefaultLevel, kernel());
  }
}

bool has_filtered_block(const Data& file) {
  return std::ranges::any_of(methods_in(file),
                             [](const std::string& name) { return name.find("code:") < name.size(); });
}

TEST(MachineCode, IsNotFilteredWhereItOccursTwice) {
  for (const std::size_t size : {10000UL, 100000UL, 500000UL}) {
    for (const Data& code : {x86_code(size, true), arm64_code(size)}) {
      const Data twice = code + Data(512) + code;
      const Data file = compressed_with({.independent = true}, DataSource(twice));
      EXPECT_THAT(methods_in(file), testing::Each(testing::StartsWith("lz"))) << size;
      EXPECT_LT(file.size(), compressed(twice, LempelZiv{}).size() * 101 / 100) << size;
    }
  }
}

TEST(MachineCode, IsNotFilteredWhereALinkerHasYetToFillInItsTargets) {
  const Data code = x86_code(200000, false);
  Data unlinked = code;
  for (std::size_t i = 0; i + 5 <= code.size(); ++i) {
    if (unlinked[i] == 0xE8) std::fill_n(&unlinked[i + 1], 4, 0);
  }
  EXPECT_FALSE(has_filtered_block(compressed(unlinked)));
}

TEST(MachineCode, IsNotSeenInOtherData) {
  for (const Data& data : {prose(200000), noise(200000), weights(200000, 4), walk(200000, 2), log_lines(200000)}) {
    EXPECT_FALSE(has_filtered_block(compressed(data)));
  }
}

// So they write files that release 1.1 can read.
TEST(MachineCode, IsNeverFilteredByANamedMethod) {
  const Data code = x86_code(8000, true);
  for (const models::Setting& setting : models::all_settings()) {
    EXPECT_FALSE(has_filtered_block(compressed(code, setting.method))) << setting.arguments;
  }
}

TEST(MachineCode, LeavesLittleToFramingInTheLedger) {
  const Data file = compressed(x86_code(kMiB, true));
  ASSERT_TRUE(has_filtered_block(file));
  analysis::Bookkeeper bookkeeper;
  decompressed(file, {.audit = &bookkeeper});
  EXPECT_THAT(bookkeeper.ledger(file.size()).framing, testing::AllOf(testing::Gt(28), testing::Lt(file.size() / 50)));
}

TEST(MachineCode, MeansWhatTheWorkedExampleSays) {
  const Data contents{0xE8, 0xFB, 0, 0, 0, 0xE8, 0xF6, 0, 0, 0, 0xE8, 0xF1, 0, 0, 0,  //
                      0xE8, 0xEC, 0, 0, 0, 0xE8, 0xE7, 0, 0, 0, 0xE8, 0xE2, 0, 0, 0, 0xC3};
  const Data payload = Data{0} + Data{6, 0x1F, 0x19} + Data{0} + Data{0, 1, 0xBD} + Data{0, 1, 8, 0, 1, 5} + Data(7) +
                       Data{0, 6, 0xE8, 0, 1, 0, 0, 0xC3};
  const Data file = by_hand::frame(by_hand::block(8, contents, payload), contents.size());
  EXPECT_EQ(decompressed(file), contents);
  EXPECT_EQ(reference::decode(file), contents);
  EXPECT_THAT(methods_in(file), testing::ElementsAre("x86 code: lz"));
}

TEST(MachineCode, OfAnUnknownKindIsRefused) {
  expect_bad_payload(8, 100, Data{6} + by_hand::child(2, 100, by_hand::constant_stream(100, 0)), "no known kind");
  expect_bad_payload(8, 100, {}, "past the end");
}

}  // namespace
}  // namespace huff::test
