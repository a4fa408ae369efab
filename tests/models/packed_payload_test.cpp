// Links, records and prefixed blocks that are built by hand: valid ones, and one for each rule that can be broken.
#include <cstddef>
#include <string>

#include "support/by_copy.hpp"
#include "support/by_link.hpp"
#include "support/expectations.hpp"

namespace huff::test::packed {
namespace {

using namespace by_hand;

void expect_bad_link(std::size_t size, const Data& payload, const std::string& words) {
  expect_refusal(frame(chain_marker(0) + link(Data(size), payload, 0), size), Error::Kind::damaged, words);
}

void expect_contents(const Data& file, const Data& contents, const Data* dictionary = nullptr) {
  const container::Dictionary prepared(dictionary != nullptr ? Bytes(*dictionary) : Bytes());
  EXPECT_EQ(decompressed(file, {}, {.dictionary = &prepared}), contents);
  EXPECT_EQ(reference::decode(file, nullptr, dictionary), contents);
}

TEST(PackedSequences, TakeLiteralsAndMatchesFromEarlierLinks) {
  const Data whole = data_of("a chain of links, of links, !");
  PackedBits exact(whole.size(), data_of("a ,!"));
  exact.add_new(2, 14, 17).add_new(1, 9, 10).add(0, 2, 0);
  const Data start = data_of("chain of links ");
  expect_contents(frame(chain_marker(0) + link(start, start, 0) + link(whole, exact.bytes(), 15), 44), start + whole);
}

TEST(PackedSequences, HaveEveryKindOfOffsetAndHeader) {
  const VariedChain chain;
  EXPECT_TRUE(text_of(chain.contents).starts_with("stored aaabcdefghijklabcdefghijkljkljkl"));
  expect_contents(frame(chain.blocks, chain.contents.size()), chain.contents);
}

TEST(PackedSequences, AreRefusedForEachBrokenRule) {
  const Data literals = data_of("abc");
  expect_bad_link(9, PackedBits(9, literals).add_new(3, 6, 4).bytes(), "outside the prefix");
  expect_bad_link(9, PackedBits(9, literals).add(3, 6, 7).bytes(), "offset of zero");
  expect_bad_link(9, PackedBits(9, literals).add(3, 6, 4).bytes(), "outside the prefix");
  expect_bad_link(9, PackedBits(9, literals).add(3, 7, 0).bytes(), "past the end");
  expect_bad_link(9, PackedBits(9, literals).add(4, 6, 0).bytes(), "past the end");
  expect_bad_link(90, PackedBits(90, literals).add(3, 6, 0).bytes(), "ends too early");
  expect_bad_link(9, PackedBits(9, literals).add(3, 6, 0).bytes() + Data{0}, "left over");
  expect_bad_link(9, bits(PackedBits(9, literals).add(3, 6, 0).text() + "1"), "left over");
  expect_bad_link(9, bits("0 1010 0000"), "more literals than bytes");
  expect_bad_link(300, first(PackedBits(300, noise(300)).bytes(), 200), "ends too early");

  std::string wrong_strand = PackedBits(300, noise(300)).text();
  wrong_strand[1 + 9 + 10] ^= 1;
  expect_bad_link(300, bits(wrong_strand), "strand");
}

TEST(PackedSequences, CanReplaceACodeThatThenStaysInForce) {
  // All 256 literals get 8 bits: mode 0, no absent symbol, 256 present ones, and 256 steps of 0.
  const std::string flat = "00 1 00000000100000000" + std::string(256, '1');
  const Data with_code = bits("1 0000 1" + flat + "10 01101000 01101001");
  expect_contents(frame(chain_marker(0) + link(data_of("hi"), with_code, 0) + link({'!'}, bits("0 1 00100001"), 2), 3),
                  data_of("hi!"));

  expect_bad_link(2, bits("1 000 1" + flat + "0"), "symbols of its alphabet");
  expect_bad_link(9, bits("1 1 11 00000000 0000"), "symbols of its alphabet");
  expect_bad_link(2, bits("1 1 00 1 00000000100000000 001" + std::string(255, '1') + "0000"), "code");
}

TEST(Links, NeedAChainThatEndsWithinItsEightMiB) {
  const Data word = data_of("word");
  expect_refusal(frame(link(word, word, 0), 4), Error::Kind::damaged, "header fails its check");
  expect_refusal(frame(chain_marker(0) + block(1, word, word) + link(word, word, 4), 8), Error::Kind::damaged,
                 "block 2");
  expect_refusal(frame(chain_marker(1) + link(word, word, 0), 4), Error::Kind::damaged, "another position");
  expect_refusal(frame(chain_marker(0) + link(word, word, 1), 4), Error::Kind::damaged, "checksum mismatch");

  const Data zeros(8 * kMiB - 4);
  const Data start =
      block(2, zeros, constant_stream(zeros.size(), 0)) + chain_marker(zeros.size()) + link(word, word, zeros.size());
  expect_contents(frame(start, 8 * kMiB), zeros + word);
  expect_refusal(frame(start + link(word, word, 8 * kMiB), 8 * kMiB + 4), Error::Kind::damaged, "multiple of 8 MiB");
}

TEST(Records, TakeMatchesFromTheirDictionaryButNotAcrossItsEnd) {
  const Data dictionary = data_of("the quick brown fox");
  const Data contents = data_of("a quick brown fox");
  const Data file = record(dictionary, contents, PackedBits(17, {'a'}).add_new(1, 16, 17).bytes());
  expect_contents(file + file, contents + contents, &dictionary);
  EXPECT_EQ(file.size(), 16 + 4);

  const container::Dictionary prepared(dictionary);
  for (const PackedBits& packed :
       {PackedBits(18, {'a'}).add_new(1, 17, 17), PackedBits(18, {'a'}).add_new(1, 17, 21)}) {
    const Data bad = record(dictionary, Data(18), packed.bytes());
    EXPECT_FALSE(reference::decode(bad, nullptr, &dictionary));
    EXPECT_THAT([&] { decompressed(bad, {}, {.dictionary = &prepared}); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("outside the prefix")));
  }
  expect_refusal(file, Error::Kind::wrong_dictionary, "which was not given");
  expect_refusal(first(file, 7), Error::Kind::truncated, "inside a record");
  Data other_size = file;
  ++other_size[10];
  expect_refusal(other_size, Error::Kind::damaged, "header fails its check");
}

TEST(PrefixedBlocks, JoinTheirRangesInOrderOfPosition) {
  const Data past = noise(2000);
  const Data contents = slice(past, 100, 40) + slice(past, 1500, 60);
  const auto with = [&](const Data& second) { return frame(block(1, past, past) + second, 2100); };
  const Data in_streams = Data{0} + raw_stream({31 << 3}) + raw_stream({8}) + raw_stream({100}) + raw_stream({}) +
                          raw_stream({}) + raw_stream({67}) + sized({}) + raw_stream({});
  const Data packed = Data{4} + PackedBits(100, {}).add_new(0, 100, 100).bytes();
  for (const Data& sequences : {in_streams, packed})
    expect_contents(with(prefixed_block(contents, 2000, {{440, 60}, {1360, 40}}, sequences)), past + contents);

  const auto expect_bad = [&](const Data& second, const char* words) {
    expect_refusal(with(second), Error::Kind::damaged, words);
  };
  expect_bad(prefixed_block(contents, 2000, {}, packed), "number of ranges");
  expect_bad(prefixed_block(contents, 2000, {{0, 0}}, packed), "wrong size");
  expect_bad(prefixed_block(contents, 2000, {{0, 99}}, packed), "outside the prefix");
  expect_bad(prefixed_block(contents, 2000, {{0, 99}}, in_streams), "before its block");
  expect_bad(prefixed_block(contents, 2000, {{1950, 100}}, packed), "outside its reach");
  expect_bad(prefixed_block(contents, 2000, {{2000, 100}}, packed), "outside its reach");
  expect_bad(prefixed_block(contents, 2000, {{0, 100}}, packed, 23), "not that of its frame");
  expect_bad(prefixed_block(contents, 2000, {{0, 100}}, Data{5} + packed), "unknown flags");
  expect_bad(prefixed_block(contents, 2000, {{0, 100}}, in_streams + Data{0}), "left over");
  expect_bad(prefixed_block(Data(30), 2000, {{0, 64 * 30 + 1}}, packed), "wrong size");
  expect_refusal(
      frame(declaration(10) + block(1, past, past) + prefixed_block(contents, 2000, {{925, 100}}, packed, 10), 2100),
      Error::Kind::damaged, "outside its reach");
}

}  // namespace
}  // namespace huff::test::packed
