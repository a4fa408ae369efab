// Machine code is the parent in most of these tests. Its filters leave zeros as they are.

#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

#include "reference/machine_code.hpp"
#include "support/by_spelling.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/machine_code.hpp"
#include "support/measurements.hpp"
#include "support/memory.hpp"
#include "support/signals.hpp"
#include "support/spellings.hpp"
#include "support/structured.hpp"

namespace huff::test {
namespace {

Data child_of_zeros(std::size_t size) { return by_hand::child(2, size, by_hand::constant_stream(size, 0)); }

/// The payload of a block of 100 zeros whose last descendant has this depth.
Data zeros_at_depth(int depth) {
  Data payload = Data{0} + child_of_zeros(100);
  for (int i = 1; i < depth; ++i) payload = Data{0} + by_hand::child(8, 100, payload);
  return payload;
}

TEST(ChildBlocks, NestThreeDeepAndNoDeeper) {
  for (int depth = 1; depth <= 3; ++depth) {
    const Data file = by_hand::frame(by_hand::block(8, Data(100), zeros_at_depth(depth)), 100);
    EXPECT_EQ(decompressed(file), Data(100));
    EXPECT_EQ(reference::decode(file), Data(100));
  }
  expect_bad_payload(8, 100, zeros_at_depth(4), "nested too deeply");
  expect_bad_payload(8, 100, zeros_at_depth(20), "nested too deeply");
}

TEST(ChildBlocks, AreRefusedForTheirSize) {
  expect_bad_payload(8, 100, Data{0} + child_of_zeros(99), "wrong size");
  expect_bad_payload(8, 100, Data{0} + child_of_zeros(101), "wrong size");
  expect_bad_payload(8, 100, Data{0} + child_of_zeros(201), "too large");
  expect_bad_payload(8, 100, Data{0} + by_hand::child(1, 0, {}), "not from 1 byte to 8 MiB");
  expect_bad_payload(8, 8 * kMiB, Data{0} + child_of_zeros(8 * kMiB + 1), "not from 1 byte to 8 MiB");
  expect_bad_payload(8, 100, Data{0} + by_hand::child(2, 100, by_hand::constant_stream(99, 0)),
                     "a stream is too short for its block");
}

TEST(ChildBlocks, OfAnUnknownModelAreDamage) {
  for (const int model : {0, 10, 11, 12, 13, 14, 15, models::kNewestNumber + 1, 255}) {
    const Data child = by_hand::child(static_cast<std::uint8_t>(model), 100, by_hand::constant_stream(100, 0));
    expect_bad_payload(8, 100, Data{0} + child, "unknown model");
  }
}

TEST(ChildBlocks, AreRefusedForTheSizeOfTheirPayload) {
  const Data zeros = by_hand::constant_stream(100, 0);
  expect_bad_payload(8, 100, Data{0, 2, 100, 101} + zeros, "larger than its contents");
  expect_bad_payload(8, 100, Data{0, 2, 100, 4} + zeros, "past the end");
  expect_bad_payload(8, 100, Data{0, 2, 100, 2} + zeros, "past the end");
  expect_bad_payload(8, 100, Data{0, 2, 100}, "past the end");
  expect_bad_payload(8, 100, Data{0} + by_hand::child(2, 100, zeros + Data{0}), "left over");
  expect_bad_payload(8, 100, Data{0} + child_of_zeros(100) + Data{0}, "left over");
}

TEST(ChildBlocks, TogetherHaveAtMostTwiceTheSizeOfTheirParent) {
  OwnWorkspace own;
  const Data payload = child_of_zeros(100) + child_of_zeros(100) + child_of_zeros(1);
  bitio::ByteReader in(payload);
  models::ChildReader children(own.decoding, 100, {});
  Data contents(100);
  children.read(in, contents);
  children.read(in, contents);
  EXPECT_THROW(children.read(in, MutableBytes(contents).first(1)), Malformed);
}

// The stack that docs/library.md asks for. A sanitizer makes every frame larger.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(_GLIBCXX_ASSERTIONS)
constexpr std::size_t kPromisedStack = 8 * kMiB;
#else
constexpr std::size_t kPromisedStack = 128 << 10;
#endif

HUFF_ON_EVERY_KERNEL(ChildStack);

struct CodedBlock {
  std::uint8_t model;
  Data payload;
  Data contents;
};

/// The one block that a method makes of `contents`.
CodedBlock coded_by(const Method& method, const Data& contents) {
  const Data file = compressed(contents, method);
  return {file[5], Data(file.begin() + 5 + 14, file.end() - 9), contents};
}

CodedBlock as_block(const by_hand::ColumnTable& table) {
  return {models::FirstColumnsModel::kNumber, table.payload(), table.contents};
}

CodedBlock as_segment(const by_hand::ColumnTable& table) {
  return {models::ColumnsModel::kNumber, by_hand::segment(table), table.contents};
}

CodedBlock inside_machine_code(const CodedBlock& child, std::uint8_t filter) {
  return {models::MachineCodeModel::kNumber,
          Data{filter} + by_hand::child(child.model, child.contents.size(), child.payload),
          reference::with_relative_targets(filter, child.contents)};
}

/// The child holds the only value of a column of text.
CodedBlock inside_columns(const CodedBlock& child) {
  const Data fields = Data{1, 1} + by_hand::integer_list({child.contents.size()}) +
                      by_hand::child_list(child.model, child.contents.size(), child.payload);
  return as_block(by_hand::ColumnTable({{fields, {text_of(child.contents)}}}));
}

/// Decodes `leaf` at this depth, once with each kind of parent above it.
void expect_the_stack_to_suffice(const CodedBlock& leaf, int depth, const kernels::Kernel& kernel) {
  for (const bool has_columns_above : {false, true}) {
    CodedBlock block = leaf;
    for (int level = 0; level < depth; ++level) {
      block = has_columns_above ? inside_columns(block) : inside_machine_code(block, static_cast<std::uint8_t>(level));
    }
    const Data extensible = by_hand::checked_block(12, block.contents, Data{block.model} + block.payload);
    const Data file = by_hand::frame(extensible, block.contents.size());
    run_with_stack(kPromisedStack, [&] { EXPECT_TRUE(decompressed(file, {&kernel}) == block.contents); });
  }
}

TEST_P(ChildStack, SufficesToDecodeEveryModelAtTheGreatestDepth) {
  const std::vector<CodedBlock> leaves{
      coded_by(PlainBytes{}, prose(90000)),       coded_by(BlockSymbols{3}, prose(90000)),
      coded_by(RunLengths{2}, runs(90000, 50)),   coded_by(BytePlanes{4, true}, weights(90000, 4)),
      coded_by(LempelZiv{}, log_lines(90000)),    coded_by(Prediction{}, as_fields(sound(30000, 2, 14), 2)),
      as_block(by_hand::table_of_dictionaries()), as_block(by_hand::table_of_predictors()),
      as_segment(by_hand::table_of_times()),      as_segment(by_hand::table_of_floats())};
  std::set<int> numbers;
  for (const CodedBlock& leaf : leaves) {
    expect_the_stack_to_suffice(leaf, models::kDeepestChild, kernel());
    numbers.insert(leaf.model);
  }
  // Stored bytes leave a parent no room for its own fields, and machine code cannot do without a child.
  EXPECT_THAT(numbers, testing::ElementsAre(2, 3, 4, 5, 6, 7, 9, 14));

  // The encoder gives a table children of its own, which take the last level.
  const CodedBlock table = coded_by(Columns{}, kCsvForm.of(3000));
  EXPECT_EQ(table.model, models::ColumnsModel::kNumber);
  expect_the_stack_to_suffice(table, models::kDeepestChild - 1, kernel());
  const CodedBlock wide = coded_by(Automatic{}, as_utf16(prose(20000), false));
  EXPECT_EQ(wide.model, models::Utf16Model::kNumber);
  expect_the_stack_to_suffice(wide, models::kDeepestChild - 1, kernel());
}

TEST_P(ChildStack, SufficesToCompressTablesInsideTables) {
  const Data table = filled_in(R"({"id":$0,"sale":"$1;$2;$3;$4;$5;n=$0 to=$5 in $6"})"
                               "\n",
                               some_records(2000));
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    Data file;
    run_with_stack(kPromisedStack, [&] { file = compressed(table, Columns{level}, {&kernel()}); });
    EXPECT_THAT(methods_in(file), testing::ElementsAre(testing::StartsWith("columns"))) << level;
    run_with_stack(kPromisedStack, [&] { EXPECT_TRUE(decompressed(file, {&kernel()}) == table) << level; });
  }
}

TEST_P(ChildStack, SufficesToCompressCodeOfSeveralKinds) {
  const Data code = x86_code(40000, true) + arm64_code(40000) + Data(1) + arm64_code(40000, 2);
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    Data file;
    run_with_stack(kPromisedStack, [&] { file = compressed(code, Automatic{level}, {&kernel()}); });
    EXPECT_THAT(methods_in(file), testing::Contains(testing::HasSubstr("code:"))) << level;
    EXPECT_TRUE(decompressed(file) == code) << level;
  }
}

}  // namespace
}  // namespace huff::test
