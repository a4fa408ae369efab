#include "coder/short_stream.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "models/lz/token_code.hpp"
#include "reference/streams.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/fenced.hpp"
#include "support/in_lanes.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

HUFF_ON_EVERY_KERNEL(ShortStreams);

/// Returns the stream, once it has come back through the kernel and through the reference decoder.
Data checked_few(const Data& symbols, const kernels::Kernel& kernel, const coder::StockCode* stock = nullptr) {
  bitio::BackWriter out;
  OwnWorkspace own(kernel);
  coder::prepend_few(own.work, Fenced<>(symbols, Fence::after).span, {.stock = stock}, out);
  const Fenced<> stream(out.written(), Fence::after);
  const Fenced<> restored(symbols.size(), Fence::after);
  bitio::ByteReader in(stream.span);
  coder::open_any_stream(own.decoding, in, symbols.size(), stock).read(restored.span);
  EXPECT_TRUE(in.remaining() == 0 && std::ranges::equal(restored.span, symbols)) << symbols.size();
  reference::Fields fields(data_of(out));
  EXPECT_TRUE(reference::read_any_stream(fields, symbols.size(), stock != nullptr) == symbols) << symbols.size();
  EXPECT_LE(out.size(), by_hand::raw_stream(symbols).size());
  return data_of(out);
}

TEST_P(ShortStreams, OfEveryLengthComeBack) {
  for (std::size_t size = 0; size < 8192; size += size < 200 ? 1 : 397) {
    const Data stream = checked_few(skewed(size, 1 + size % 5, size), kernel());
    EXPECT_TRUE(size < 150 || stream[0] == 3) << size;
  }
  EXPECT_EQ(checked_few(skewed(8192, 11), kernel())[0], 3);
}

TEST_P(ShortStreams, StayRawOrConstantWhereThatIsSmaller) {
  EXPECT_EQ(checked_few(noise(300), kernel()), by_hand::raw_stream(noise(300)));
  EXPECT_EQ(checked_few(Data(300, 7), kernel()), by_hand::constant_stream(300, 7));
  for (std::uint64_t values = 120; values < 180; ++values)  // Somewhere among these a code stops paying.
    checked_few(generate(800, values, [=](Random& random) { return random() % values; }), kernel());
}

TEST_P(ShortStreams, OfFewTokensHaveNoTable) {
  const coder::StockCode& stock = models::lz::token_code();
  for (std::size_t strand = 0; strand < 4; ++strand) {
    // Common tokens, too varied for a table; and in one strand, a row of the longest codewords.
    Data tokens = generate(128, strand, [](Random& random) { return 8 * (2 + random() % 12) + random() % 2 * 7; });
    for (std::size_t i = 0; i < 8; ++i) tokens[4 * i + strand] = static_cast<std::uint8_t>(246 - 8 * i);
    EXPECT_EQ(first(checked_few(tokens, kernel(), &stock), 4), (Data{3, 0x80, 1, 0}));
  }
}

TEST(TokenCode, IsTheSpecifiedOne) {
  EXPECT_TRUE(std::ranges::equal(models::lz::token_code().lengths, reference::token_lengths()));
}

/// Forty literals and no match. As it stands they are zeros, in a code of two 1-bit codewords.
struct ShortLiterals {
  std::size_t count = 40;
  std::string table = "10 1 010 000101 100 000000011111111";
  std::array<Data, 4> strands{Data(2), Data(2), Data(2), Data(2)};

  [[nodiscard]] Data stream() const {
    Data bytes = Data{3} + by_hand::varint(count) + by_hand::sized(by_hand::bits(table));
    for (const Data& strand : strands) bytes = bytes + by_hand::sized(strand);
    return bytes;
  }
  [[nodiscard]] Data payload() const { return Data(14) + stream(); }
};

TEST_P(ShortStreams, DealTheirSymbolsToTheStrandsInTurn) {
  Data contents(40);
  contents[1] = contents[39] = 1;
  const Data payload = ShortLiterals{.strands = {Data(2), {0x80, 0}, Data(2), {0, 0x40}}}.payload();
  const Data file = by_hand::frame(by_hand::block(6, contents, payload), contents.size());
  EXPECT_EQ(decompressed(file, {&kernel()}), contents);
  EXPECT_EQ(reference::decode(file), contents);
}

TEST(BadShortStream, IsRefusedForItsStrands) {
  for (std::size_t i = 0; i < 4; ++i) {
    for (const Data& strand : {Data{}, Data(1), Data(3), Data{0, 0x20}, Data{0, 1}}) {
      ShortLiterals literals;
      literals.strands[i] = strand;
      expect_bad_payload(6, 40, literals.payload(), "do not match");
    }
  }
  expect_bad_payload(6, 8192, ShortLiterals{.count = 8192, .strands = {}}.payload(), "do not match");
  expect_bad_payload(6, 8192, ShortLiterals{.count = 8192, .strands = {Data(8000)}}.payload(), "do not match");
}

TEST(BadShortStream, IsRefusedForItsTableOrCount) {
  expect_bad_payload(6, 40, ShortLiterals{.table = ""}.payload(), "ends too early");
  expect_bad_payload(6, 40, ShortLiterals{.table = "11 00000000"}.payload(), "has no code");
  expect_bad_payload(6, 40, ShortLiterals{.table = ShortLiterals{}.table + "1"}.payload(), "left over");
  expect_bad_payload(6, 40, ShortLiterals{.count = 0}.payload(), "empty stream");
  expect_bad_payload(6, 40, ShortLiterals{.count = 41}.payload(), "too long for its block");
  expect_bad_payload(6, 9000, ShortLiterals{.count = 8193}.payload(), "a short stream is too long");
}

TEST(BadShortStream, IsOneInAModelThatOlderReleasesRead) {
  expect_bad_payload(2, 40, ShortLiterals{}.stream(), "no kind");
}

}  // namespace
}  // namespace huff::test
