// Machine code is the parent in these tests. Its filters leave zeros as they are.

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "reference/machine_code.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/machine_code.hpp"
#include "support/measurements.hpp"
#include "support/memory.hpp"
#include "support/signals.hpp"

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
  expect_bad_payload(8, 100, Data{0} + by_hand::child(2, 100, by_hand::constant_stream(99, 0)), "");
}

TEST(ChildBlocks, OfAnUnknownModelAreDamage) {
  for (const int model : {0, models::kNewestModel + 1, 255}) {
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
  models::ChildReader children(own.decoding, 100, 0);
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

TEST_P(ChildStack, SufficesToDecodeEveryModelAtTheGreatestDepth) {
  const Data sounds = as_fields(sound(30000, 2, 14), 2);
  for (const auto& [contents, method] : std::vector<std::pair<Data, Method>>{{prose(90000), PlainBytes{}},
                                                                             {prose(90000), BlockSymbols{3}},
                                                                             {runs(90000, 50), RunLengths{2}},
                                                                             {weights(90000, 4), BytePlanes{4, true}},
                                                                             {log_lines(90000), LempelZiv{}},
                                                                             {sounds, Prediction{}}}) {
    // The file has one block, whose model and payload become the leaf.
    const Data flat = compressed(contents, method);
    std::uint8_t model = flat[5];
    Data payload(flat.begin() + 5 + 14, flat.end() - 9);
    Data expected = contents;
    for (std::uint8_t filter = 0; filter < models::kDeepestChild; ++filter) {
      payload = Data{filter} + by_hand::child(std::exchange(model, 8), contents.size(), payload);
      expected = reference::with_relative_targets(filter, expected);
    }
    const Data file = by_hand::frame(by_hand::block(model, expected, payload), expected.size());
    run_with_stack(kPromisedStack, [&] { EXPECT_TRUE(decompressed(file, {&kernel()}) == expected); });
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
