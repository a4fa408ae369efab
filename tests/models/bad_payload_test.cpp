#include <cstdint>
#include <string>
#include <utility>

#include "support/expectations.hpp"

namespace huff::test {
namespace {

using by_hand::constant_stream;
using by_hand::raw_stream;

void expect_contents(std::uint8_t model, const Data& contents, const Data& payload) {
  const Data file = by_hand::frame(by_hand::block(model, contents, payload), contents.size());
  EXPECT_EQ(decompressed(file), contents);
  EXPECT_EQ(reference::decode(file), contents);
}

/// As it stands: 32 times the first of the entries "aa" and "ab", which have a bit each.
struct HandMadeTuples {
  std::uint8_t kind = 18;
  std::uint8_t escape_length = 0;
  Data heads = raw_stream({0x00, 0x10});
  Data steps = raw_stream({'a', 0});
  Data suffixes = raw_stream({'a'});
  Data literals = raw_stream({});

  [[nodiscard]] Data bytes() const {
    return Data{kind, 64, escape_length} + heads + steps + suffixes + literals + Data{0, 2, 0, 0, 1, 0} + Data(4);
  }
};

TEST(BadTuples, DifferFromTheseGoodOnesInOneField) { expect_contents(3, Data(64, 'a'), HandMadeTuples{}.bytes()); }

TEST(BadTuples, AreRefusedForTheirDictionary) {
  const auto expect = [](const HandMadeTuples& tuples, const std::string& words) {
    expect_bad_payload(3, 64, tuples.bytes(), words);
  };
  expect({.escape_length = 17}, "out of range");
  expect({.escape_length = 1}, "over-subscribed");
  expect({.heads = raw_stream({0x00, 0x11})}, "incomplete");
  expect({.heads = raw_stream({})}, "empty");
  expect({.heads = constant_stream(33, 0)}, "too long");
  expect({.heads = raw_stream({0x10, 0x10})}, "shares more");
  expect({.heads = raw_stream({0x00, 0x20})}, "shares more");
  expect({.heads = HandMadeTuples{}.bytes()}, "too long");
  expect({.steps = raw_stream({'a', 255})}, "overflows");
  expect({.steps = raw_stream({'a'})}, "differ in length");
  expect({.suffixes = raw_stream({})}, "differ in length");
  expect({.suffixes = raw_stream({'a', 'a'})}, "differ in length");
  expect_bad_payload(3, kMiB, Data{18} + by_hand::varint(kMiB) + Data{0} + constant_stream(32768, 0), "too long");
}

TEST(BadTuples, AreRefusedForTheirLiteralsOrKind) {
  expect_bad_payload(3, 64, HandMadeTuples{.literals = raw_stream({1})}.bytes(), "left over");
  expect_bad_payload(3, 64, HandMadeTuples{.escape_length = 1, .heads = raw_stream({0x01, 0x11})}.bytes(), "too short");
  expect_bad_payload(3, 64, HandMadeTuples{.kind = 25}.bytes(), "no kind");
  expect_bad_payload(2, 64, HandMadeTuples{}.bytes(), "no kind");
  expect_bad_payload(3, 64, constant_stream(64, 0), "no kind");
}

Data hand_made_runs(std::uint8_t mode, const Data& gap_codes, const Data& values, const std::string& extra = "") {
  return Data{mode, 0} + raw_stream(gap_codes) + (mode == 2 ? Data{} : raw_stream(values)) +
         by_hand::sized(by_hand::bits(extra));
}

TEST(Runs, MeanWhatTheSpecificationSays) {
  expect_contents(4, Data(3, 0) + Data(17, 7), hand_made_runs(0, {3}, {7}));
  expect_contents(4, Data(165, 0) + Data{7} + Data(4, 0), hand_made_runs(1, {164}, {7}, "1"));
  expect_contents(4, Data{0x18, 0x80} + Data(18, 0), hand_made_runs(2, {3, 0, 3}, {}));
}

TEST(BadRuns, AreRefused) {
  expect_bad_payload(4, 20, hand_made_runs(3, {3}, {7}), "no known mode");
  expect_bad_payload(4, 20, Data{2, 1, 0, 0, 0}, "neither zeros nor ones");
  expect_bad_payload(4, 20, hand_made_runs(0, {3, 3}, {7}), "differ in number");
  expect_bad_payload(4, 20, hand_made_runs(0, {20}, {7}), "past the end of the block");
  expect_bad_payload(4, 20, hand_made_runs(1, {255}, {7}, std::string(23, '1')), "past the end of the block");
  expect_bad_payload(4, 20, hand_made_runs(2, {159, 0}, {}), "past the end of the block");
  expect_bad_payload(4, 20, hand_made_runs(1, {255}, {7}), "ends too early");
  expect_bad_payload(4, 20, hand_made_runs(1, {3}, {7}, "1"), "left over");
  expect_bad_payload(4, 20, Data{2, 0} + constant_stream(81, 0) + Data{0}, "too long");
}

TEST(Planes, MeanWhatTheSpecificationSays) {
  // Big-endian differences of +1, after a head and before a tail.
  Data contents{'H'};
  for (std::uint8_t i = 1; i <= 8; ++i) contents = std::move(contents) + Data{0, i};
  expect_contents(5, contents + Data{'T'}, Data{2, 5, 1, 1, 'H', 'T'} + constant_stream(8, 2) + constant_stream(8, 0));
  expect_contents(5, Data(20, 0x81), Data{1, 2, 1, 0} + constant_stream(20, 3));  // The sign returns to the top.
}

TEST(BadPlanes, AreRefused) {
  const Data two = constant_stream(10, 0) + constant_stream(10, 0);
  for (const Data& layout :
       {Data{0, 0, 1, 0}, Data{5, 0, 1, 0}, Data{2, 12, 1, 0}, Data{2, 4, 0, 0}, Data{2, 4, 17, 0}, Data{2, 0, 1, 2}}) {
    expect_bad_payload(5, 20, layout + two, "out of range");
  }
  expect_bad_payload(5, 4, {8, 0, 1, 5}, "out of range");
  expect_bad_payload(5, 20, Data{2, 0, 1, 0} + constant_stream(10, 0) + constant_stream(9, 0), "differ in length");
  expect_bad_payload(5, 20, Data{2, 0, 1, 0} + constant_stream(11, 0) + constant_stream(9, 0), "too long");
  expect_bad_payload(5, 20, Data{2, 0, 1, 0} + constant_stream(10, 0), "past the end");
}

}  // namespace
}  // namespace huff::test
