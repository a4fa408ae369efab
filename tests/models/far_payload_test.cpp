// Far blocks and markers that keep or break one rule each.
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "container/memory.hpp"
#include "support/by_copy.hpp"
#include "support/expectations.hpp"

namespace huff::test {
namespace {

using by_hand::FarBlock;

class FarPayload : public testing::Test {
 protected:
  /// A frame with the reach 2^10, a stored block, and then this one.
  [[nodiscard]] Data after_the_first(const Data& block, std::size_t size) const {
    return by_hand::frame(by_hand::declaration(10) + by_hand::block(1, first_, first_) + block, first_.size() + size);
  }

  /// One copy, and nothing else.
  [[nodiscard]] FarBlock copy_of(std::size_t length, std::int64_t distance) const {
    return {slice(first_ + noise(2000, 2), first_.size() - static_cast<std::size_t>(distance), length),
            first_.size(),
            {{0, length, distance}},
            10};
  }

  void expect_damage(const Data& block, std::size_t size, const std::string& words) const {
    expect_refusal(after_the_first(block, size), Error::Kind::damaged, words);
  }

  static void expect_contents(const Data& file, const Data& contents, const Data* base = nullptr) {
    EXPECT_EQ(reference::decode(file, base), contents);
    container::MemorySource source(base != nullptr ? Bytes(*base) : Bytes());
    container::Base old(source);
    EXPECT_EQ(decompressed(file, {}, {.base = &old}), contents);
  }

  Data first_ = noise(3900);
};

TEST_F(FarPayload, CopiesFromEarlierBlocksFromItselfAndOverItself) {
  const Data start = slice(first_, 3000, 90) + data_of("abc");
  const Data contents = start + slice(start, 50, 40) + Data(60, start[89]);
  const FarBlock block{contents, first_.size(), {{0, 90, 900}, {3, 40, 43}, {0, 60, 1}}, 10};
  expect_contents(after_the_first(block.stored(), contents.size()), first_ + contents);

  const Data across = slice(first_, 3870, 30) + slice(first_, 3870, 30) + slice(first_, 3870, 25);
  expect_contents(after_the_first(FarBlock{across, first_.size(), {{0, 85, 30}}, 10}.stored(), 85), first_ + across);
}

TEST_F(FarPayload, ReachesExactlyAsFarAsTheFrameDeclares) {
  expect_contents(after_the_first(copy_of(100, 1024).stored(), 100), first_ + slice(first_, 2876, 100));
  for (const std::int64_t distance : {1025, 0, -1})
    expect_damage(copy_of(100, distance).stored(), 100, "outside its reach");
}

TEST_F(FarPayload, StaysWithinItsGroup) {
  expect_contents(after_the_first(copy_of(196, 500).stored(), 196), first_ + slice(first_, 3400, 196));
  expect_damage(copy_of(197, 500).stored(), 197, "or its group");
  first_ = noise(4200);
  expect_contents(after_the_first(copy_of(100, 104).stored(), 100), first_ + slice(first_, 4096, 100));
  expect_damage(copy_of(100, 105).stored(), 100, "or its group");
}

TEST_F(FarPayload, TakesNothingFromTheFrameBefore) {
  const FarBlock block{slice(first_, 3800, 100), 0, {{0, 100, 100}}};
  expect_refusal(compressed(first_) + by_hand::frame(block.stored(), 100), Error::Kind::damaged, "outside its reach");
}

TEST_F(FarPayload, CopiesFromAllOfABaseAndNoFurther) {
  const auto patch = [&](const Data& contents, std::int64_t distance) {
    const FarBlock block{contents, 0, {{0, contents.size(), distance}}, 10};
    return by_hand::frame(by_hand::declaration(10, first_) + block.stored(), contents.size());
  };
  expect_contents(patch(first_, 3900), first_, &first_);
  DataSource source(first_);
  container::Base base(source);
  for (const std::int64_t distance : {3899, 3901}) {
    EXPECT_FALSE(reference::decode(patch(first_, distance), &first_));
    EXPECT_THAT([&] { decompressed(patch(first_, distance), {}, {.base = &base}); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("outside its reach")));
  }
  expect_refusal(patch(first_, 3900), Error::Kind::wrong_base,
                 "a patch for a file of 3,900 bytes, which was not given");
}

TEST_F(FarPayload, IsRefusedAsAChild) {
  const FarBlock inner{Data(200, 7), 0, {{1, 199, 1}}};
  const Data payload = slice(inner.stored(), 14, inner.stored().size() - 14);
  for (const int model : {10, 11}) {
    const Data child = Data{static_cast<std::uint8_t>(model)} + by_hand::varint(200) + by_hand::sized(payload);
    expect_bad_payload(8, 200, Data{0} + child, "unknown model");
    const FarBlock outer{Data(300, 7), first_.size(), {{200, 100, 1}}, 10};
    expect_damage(outer.with(outer.head() + child + outer.list()), 300, "unknown model");
  }
}

TEST_F(FarPayload, MustAgreeWithItsPlaceAndItsSize) {
  const FarBlock good = copy_of(100, 700);
  const auto head = [](std::uint64_t position, std::uint8_t reach_log, std::size_t rest) {
    return by_hand::varint(position) + Data{reach_log} + by_hand::varint(rest);
  };
  expect_damage(good.with(head(3901, 10, 0) + good.list()), 100, "another position");
  expect_damage(good.with(head(3900, 11, 0) + good.list()), 100, "not that of its frame");
  expect_damage(good.with(head(3900, 10, 100) + good.list()), 100, "no copies");
  expect_damage(good.with(head(3900, 10, 1) + by_hand::stored_child({1, 2}) + good.list()), 100, "too large");
  expect_damage(good.with(head(3900, 10, 1) + by_hand::stored_child({1}) + good.list()), 100, "do not make its size");
  expect_damage(good.with(good.head() + copy_of(99, 700).list()), 100, "do not make its size");
  expect_damage(good.with(good.head() + copy_of(101, 700).list()), 100, "past the end");
  expect_damage(good.with(good.head() + good.list() + Data{0}), 100, "left over");
  expect_damage(good.with(good.head() + Data{13}), 100, "too many copies");
  const Data huge = by_hand::raw_stream({228});
  expect_damage(good.with(good.head() + Data{1} + huge + huge + huge + Data{0}), 100, "unknown class");
  Data unchecked = good.stored();
  unchecked[14] ^= 1;
  expect_damage(unchecked, 100, "checksum mismatch");
}

TEST_F(FarPayload, MustNotCrossAMultipleOf8MiB) {
  const auto file = [](std::size_t before) {
    const Data zeros = by_hand::block(2, Data(before), by_hand::constant_stream(before, 0));
    return by_hand::frame(zeros + FarBlock{Data(100), before, {{0, 100, 1}}}.stored(), before + 100);
  };
  EXPECT_EQ(decompressed(file(8 * kMiB - 100)).size(), 8 * kMiB);
  expect_refusal(file(8 * kMiB - 99), Error::Kind::damaged, "crosses a multiple of 8 MiB");
}

TEST_F(FarPayload, MarkersStateTheirPositionAndDeclareOnlyOnce) {
  using by_hand::marker;
  expect_contents(after_the_first(marker(by_hand::varint(3900)), 0), first_);
  expect_damage(marker(by_hand::varint(3899)), 0, "another position");
  expect_damage(marker(by_hand::varint(3900) + Data{24}), 0, "left over");
  expect_damage(marker(Data(26)), 0, "too large for a marker");
  expect_damage(by_hand::block_header(11, 0, 2, 0) + by_hand::varint(3900), 0, "checksum mismatch");
  const auto refused = [](const Data& blocks, const std::string& words) {
    expect_refusal(by_hand::frame(blocks, 0), Error::Kind::damaged, words);
  };
  refused(by_hand::declaration(9), "out of range");
  refused(by_hand::declaration(32), "out of range");
  refused(by_hand::declaration(24) + by_hand::declaration(24), "declared its needs before");
  refused(marker({0, 24, 5, 1, 2, 3}), "past the end");
}

}  // namespace
}  // namespace huff::test
