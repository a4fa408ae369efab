#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "coder/stream_reader.hpp"
#include "coder/stream_writer.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

HUFF_ON_EVERY_KERNEL(Streams);

TEST_P(Streams, OfEveryShortLengthComeBack) {
  const Data data = skewed(600);
  for (std::size_t size = 0; size <= data.size(); ++size) checked_size(first(data, size), PlainBytes{}, kernel());
}

TEST_P(Streams, WithEveryLaneCountAndAPartialRoundComeBack) {
  for (std::size_t size = 2500; size < kMiB; size = 2 * size + 37) {
    EXPECT_LT(checked_size(skewed(size, 11), PlainBytes{}, kernel()), size * 3 / 4);
  }
}

TEST_P(Streams, WhoseTreeIsTooDeepComeBack) {
  Data data;
  std::size_t next = 1;
  for (std::size_t symbol = 0, count = 1; symbol < 24; ++symbol, next += std::exchange(count, next)) {
    data.insert(data.end(), count, static_cast<std::uint8_t>(symbol));
  }
  std::ranges::shuffle(data, Random(1));
  EXPECT_LT(checked_size(data, PlainBytes{}, kernel()), data.size() / 3);  // The entropy is 2.51 bits.
}

TEST_P(Streams, GetANewTableWhereTheStatisticsChange) {
  const auto one_bit_each = [](int base) {
    return generate(kMiB / 4, 1, [=](Random& random) { return base + static_cast<int>(random() % 2); });
  };
  const Data data = one_bit_each(0) + Data(kMiB / 4, 9) + one_bit_each(100) + Data(999, 3);
  EXPECT_LT(checked_size(data, PlainBytes{}, kernel()), kMiB / 2 / 8 + 300);
}

TEST_P(Streams, CanBeReadInPieces) {
  const Data data = skewed(100000, 3, 1) + skewed(100001, 20, 2);
  bitio::BackWriter out;
  OwnWorkspace own(kernel());
  coder::prepend_stream(own.work, data, out);
  bitio::ByteReader in(out.written());
  coder::StreamReader& stream = coder::open_stream(own.decoding, in, data.size());
  Data joined;
  for (Data piece(3000); stream.remaining() > 0;) joined = std::move(joined) + first(piece, stream.read(piece));
  EXPECT_TRUE(joined == data);
}

TEST(Stream, ThatIsCountedBySampleStillHasACodewordForEachRareSymbol) {
  for (Data data : {skewed(100037, 2), Data(100037, 0), Data(100037, 9)}) {
    for (std::size_t i = 0; i < 50; ++i) data[data.size() - 1 - 1999 * i] = static_cast<std::uint8_t>(255 - 5 * i);
    bitio::BackWriter out;
    OwnWorkspace own(scalar_kernel());
    const coder::ByteStream sampled(own.work, data, {.segment_step = 64, .trusts_samples = true});
    sampled.prepend(out);
    bitio::ByteReader in(out.written());
    Data restored(data.size());
    coder::read_stream(own.decoding, in, restored);
    EXPECT_TRUE(restored == data);
    EXPECT_LT(out.size(), coder::ByteStream(own.work, data).least_size() * 101 / 100);
  }
}

TEST(Stream, TakesTheSmallestOfItsForms) {
  const auto stored = [](const Data& symbols) {
    bitio::BackWriter out;
    coder::prepend_stream(OwnWorkspace(scalar_kernel()).work, symbols, out);
    return Data(out.written().begin(), out.written().end());
  };
  EXPECT_EQ(stored({}), by_hand::raw_stream({}));
  EXPECT_EQ(stored(noise(5000)), by_hand::raw_stream(noise(5000)));
  EXPECT_EQ(stored(Data(kMiB, 7)), by_hand::constant_stream(kMiB, 7));
  EXPECT_EQ(stored(prose(5000))[0], 2);
}

/// A Huffman stream with one lane. As it stands it is 32 zeros, in a code of two 1-bit codewords.
struct HandMadeStream {
  std::size_t count = 32;
  std::string segment = "1";
  std::string table = "10 1 010 000101 100 000000011111111";  // Steps of -7 and 0, then 254 absent symbols.
  std::uint8_t lane_exponent = 0;
  std::uint32_t state = 0x10000;
  Data words{0, 0, 0, 0};

  [[nodiscard]] Data bytes() const {
    return Data{2} + by_hand::varint(count) + by_hand::sized(by_hand::bits(segment + table)) + Data{lane_exponent} +
           by_hand::varint(words.size() / 2) + by_hand::number(state, 4) + words;
  }
};

TEST(BadStream, DiffersFromThisGoodOneInOneField) {
  const Data file = by_hand::frame(by_hand::block(2, Data(32), HandMadeStream{}.bytes()), 32);
  EXPECT_EQ(decompressed(file), Data(32));
  EXPECT_EQ(reference::decode(file), Data(32));
}

TEST(BadStream, IsRefusedForItsTable) {
  const auto expect = [](const std::string& table, const std::string& words) {
    expect_bad_payload(2, 32, HandMadeStream{.table = table}.bytes(), words);
  };
  expect("10 1 011 000101 100 100 000000011111110", "over-subscribed");
  expect("10 1 010 000101 110 000000011111111", "incomplete");
  expect("10 00000000100000001", "incomplete");
  expect("10 1 010 000111", "out of range");
  expect("10 1 010 00110", "out of range");
  expect("10 00000000100000000 010", "more than 256");
  expect("10 1 010 000101", "too long");
  expect(HandMadeStream{}.table + "1", "left over");
}

TEST(BadStream, IsRefusedForItsLanes) {
  expect_bad_payload(2, 32, HandMadeStream{.lane_exponent = 9}.bytes(), "too many lanes");
  expect_bad_payload(2, 32, HandMadeStream{.lane_exponent = 8}.bytes(), "past the end");
  expect_bad_payload(2, 32, HandMadeStream{.state = 0xFFFF}.bytes(), "no marker");
  expect_bad_payload(2, 32, HandMadeStream{.state = 0x20000}.bytes(), "do not match");
  expect_bad_payload(2, 32, HandMadeStream{.words = Data(6)}.bytes(), "do not match");
  expect_bad_payload(2, 32, HandMadeStream{.words = {0, 0, 1, 0}}.bytes(), "do not match");
  expect_bad_payload(2, kMiB, HandMadeStream{.count = kMiB}.bytes(), "end too early");
}

TEST(BadStream, IsRefusedForItsSizeOrKind) {
  expect_bad_payload(2, 32, HandMadeStream{.segment = "010"}.bytes(), "longer than its stream");
  expect_bad_payload(2, 32, by_hand::constant_stream(33, 0), "too long");
  expect_bad_payload(2, 32, by_hand::constant_stream(31, 0), "too short");
  expect_bad_payload(2, 32, by_hand::constant_stream(0, 0), "empty stream");
  expect_bad_payload(2, 32, by_hand::constant_stream(32, 0) + Data{0}, "left over");
  expect_bad_payload(2, 32, {9, 32, 0}, "no kind");
}

}  // namespace
}  // namespace huff::test
