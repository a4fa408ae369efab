#include <gmock/gmock.h>

#include <cstddef>

#include "bitio/back_writer.hpp"
#include "bitio/bit_cursor.hpp"
#include "bitio/bit_reader.hpp"
#include "bitio/bit_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "support/by_hand.hpp"

namespace huff::test {
namespace {

using testing::ElementsAreArray;

TEST(BitWriter, WritesTheMostSignificantBitFirst) {
  bitio::BitWriter out;
  out.bits(5, 3);
  out.bits(0x80000001, 32);
  EXPECT_THAT(by_hand::bits("101 10000000000000000000000000000001"), ElementsAreArray(out.finish()));
}

TEST(BitCursor, WritesGammaAndRiceCodes) {
  Data room(6 + bitio::BitCursor::kSlack);
  bitio::BitCursor out(room.data());
  out.add(5, 3);
  out.add_gamma(9);
  out.flush();
  out.add_rice(11, 2);
  out.add(0x80000001, 32);
  EXPECT_THAT(by_hand::bits("101 0001001 00111 10000000000000000000000000000001"), ElementsAreArray(out.finish()));
}

TEST(BitReader, ReadsFieldsAcrossByteBoundaries) {
  const Data bytes = by_hand::bits("101 0001001 00111 10000000000000000000000000000001");
  bitio::BitReader in(bytes);
  EXPECT_EQ(in.bits(3), 5);
  EXPECT_EQ(in.gamma(), 9);
  EXPECT_EQ(in.rice(2), 11);
  EXPECT_THROW(in.finish(), Malformed);
  EXPECT_EQ(in.bits(32), 0x80000001);
  EXPECT_NO_THROW(in.finish());
  EXPECT_THROW(in.bits(2), Malformed);
}

TEST(BitReader, RefusesEndlessZeros) {
  const Data zeros(16);
  EXPECT_THROW(bitio::BitReader(zeros).gamma(), Malformed);
  EXPECT_THROW(bitio::BitReader(zeros).rice(0), Malformed);
}

TEST(ByteReader, ReadsVarintsOfUpToFourBytes) {
  const Data bytes{0xAC, 0x02, 0xFF, 0xFF, 0xFF, 0x7F, 0x80, 0x80, 0x80, 0x80, 0x00};
  bitio::ByteReader in(bytes);
  EXPECT_EQ(in.varint(), 300);
  EXPECT_EQ(in.varint(), (1 << 28) - 1);
  EXPECT_THROW(in.varint(), Malformed);
  EXPECT_THROW(in.bytes(2), Malformed);
}

TEST(BackWriter, KeepsItsContentsAsItGrows) {
  const Data middle = noise(5000);
  bitio::BackWriter out;
  out.prepend_byte(7);
  out.prepend_sized(middle);
  const std::size_t kept = out.size();
  out.prepend(noise(kMiB));
  out.rewind(kept);
  EXPECT_THAT((Data{0x88, 0x27} + middle + Data{7}), ElementsAreArray(out.written()));
}

}  // namespace
}  // namespace huff::test
