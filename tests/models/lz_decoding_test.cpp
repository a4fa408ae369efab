#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "models/list.hpp"
#include "models/lz/sequences.hpp"
#include "reference/models.hpp"
#include "support/by_sequence.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/fenced.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

using by_hand::Sequences;

HUFF_ON_EVERY_KERNEL(Matches);

/// The block lies against unmapped pages, first at one end and then at the other.
void expect_exact(const Sequences& block, const kernels::Kernel& kernel) {
  for (const Fence fence : {Fence::before, Fence::after}) {
    const Fenced<> payload(block.payload(), fence);
    const Fenced<> contents(block.contents.size(), fence);
    models::decode(OwnWorkspace(kernel).decoding, models::LzModel::kNumber, payload.span, contents.span);
    ASSERT_TRUE(std::ranges::equal(contents.span, block.contents));
  }
  reference::Fields in(block.payload());
  ASSERT_TRUE(reference::read_payload(6, in, block.contents.size()) == block.contents);
}

void expect_refused(const Data& payload, std::size_t size, const std::string& words, const kernels::Kernel& kernel) {
  expect_refusal(by_hand::frame(by_hand::block(6, Data(size), payload), size), Error::Kind::damaged, words, {&kernel});
}

TEST_P(Matches, MeanWhatTheSpecificationSays) {
  using by_hand::raw_stream;
  // "abc" and 40 bytes from 3 back; then a literal that is 1 more than the byte 3 back, and 2 bytes from there again.
  const Data payload = Data{2} + raw_stream({3 + 8 * 31, 1}) + raw_stream({8, 0}) + raw_stream({3}) + raw_stream({}) +
                       raw_stream({}) + raw_stream({7}) + Data{0} + raw_stream({'a', 'b', 'c', 1});
  const Data contents = data_of("abcabcabcabcabcabcabcabcabcabcabcabcabcabcacca");
  const Data file = by_hand::frame(by_hand::block(6, contents, payload), contents.size());
  EXPECT_EQ(decompressed(file, {&kernel()}), contents);
  EXPECT_EQ(reference::decode(file), contents);
}

TEST_P(Matches, OverlapExactlyAtEveryDistanceAndLength) {
  for (std::size_t offset = 1; offset <= 70; ++offset) {
    Sequences block(false, offset % 2 == 0);
    for (std::size_t length = 2; length < 700; length += length < 140 ? 1 : 37) {
      block.add_literals(noise(offset + length % 19, length));
      block.add_match(length, offset);
    }
    expect_exact(block, kernel());
  }
}

TEST_P(Matches, EndAtAnyDistanceFromTheEndOfTheirBlock) {
  for (std::size_t left = 0; left <= 2 * models::lz::kCopyMargin; ++left) {
    for (const std::size_t length : {2UL, 33UL, 65UL, 129UL}) {
      Sequences block = by_hand::random_sequences(3, 60, left);
      block.add_literals(noise(40 + left % 33));
      block.add_match(length, 1 + left % 40);
      block.add_literals(noise(left));
      expect_exact(block, kernel());
    }
  }
}

TEST_P(Matches, TakeAnySequencesInBatchesOfAnySize) {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    expect_exact(by_hand::random_sequences(seed < 40 ? 490 + seed : 20000, 3 + seed % 5 * 20, seed), kernel());
  }
}

TEST_P(Matches, TakeLongRunsOfLiteralsAndTheFarthestOffset) {
  Sequences block(true, true);
  block.add_literals(noise(70000));
  block.add_match(8 * kMiB - 150002, 69999);
  block.add_literals(noise(80000, 2));
  block.add_match(2, 8 * kMiB - 2);
  expect_exact(block, kernel());
}

TEST_P(Matches, AreRefusedWithAnOffsetOutsideTheirBlock) {
  // Among the first sequences, the middle ones and the last, which go through different loops.
  for (const std::size_t before : {0UL, 5UL, 600UL}) {
    for (const std::size_t after : {0UL, 900UL}) {
      for (const bool is_zero : {false, true}) {
        Sequences block(false, false);
        block.add_literals({1});
        for (std::size_t i = 0; i < before; ++i) block.add_match(30, 1);
        block.add_match(200, is_zero ? 0 : block.contents.size() + 1);
        for (std::size_t i = 0; i < after; ++i) block.add_match(30, 1);
        expect_refused(block.payload(), block.contents.size(), is_zero ? "offset of zero" : "before its block",
                       kernel());
      }
    }
  }
}

TEST_P(Matches, AreRefusedWithALengthPastTheirBlock) {
  Sequences block(false, false);
  block.add_literals({1});
  block.add_match(5000, 1);
  expect_refused(block.payload(), 5000, "past the end", kernel());
  block.long_numbers = by_hand::varint((1 << 28) - 1);
  expect_refused(block.payload(), 5001, "past the end", kernel());
}

TEST_P(Matches, AreRefusedWithAStreamOfTheWrongCount) {
  const Sequences good = by_hand::random_sequences(3000, 60, 1);
  for (const auto stream : {&Sequences::tokens, &Sequences::classes, &Sequences::adjoining_classes,
                            &Sequences::low_bytes, &Sequences::middle_bytes, &Sequences::more_literals,
                            &Sequences::more_length, &Sequences::long_numbers, &Sequences::literals}) {
    Sequences shorter = good;
    (shorter.*stream).pop_back();
    expect_refused(shorter.payload(), good.contents.size(),
                   stream == &Sequences::long_numbers ? "past the end" : "a stream is too", kernel());
    Sequences longer = good;
    (longer.*stream).push_back(1);
    expect_refused(longer.payload(), good.contents.size(),
                   stream == &Sequences::long_numbers ? "left over" : "a stream is too", kernel());
  }
  expect_refused(Data{0} + by_hand::constant_stream(51, 0), 100, "too long", kernel());
  expect_refused(Data{4}, 100, "unknown flags", kernel());
}

}  // namespace
}  // namespace huff::test
