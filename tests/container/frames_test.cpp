#include <cstddef>
#include <cstdint>
#include <functional>
#include <ios>
#include <sstream>
#include <string>
#include <vector>

#include "support/damage.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"

namespace huff::test {
namespace {

using by_hand::block;
using by_hand::frame;
using Kind = Error::Kind;

Data stored_block(const std::string& text, std::uint64_t position) {
  return block(1, data_of(text), data_of(text), position);
}

/// The bytes of the first fenced block after `heading`: the pairs of hex digits that open its lines.
Data hex_in_format_document(const std::string& heading) {
  const std::string document = read_file(HUFF_SOURCE_DIR "/docs/format.md");
  const std::size_t start = document.find("```\n", document.find(heading)) + 4;
  std::istringstream lines(document.substr(start, document.find("```", start) - start));
  Data bytes;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream pairs(line.substr(0, line.find("  ")));
    for (unsigned byte = 0; pairs >> std::hex >> byte;) bytes.push_back(static_cast<std::uint8_t>(byte));
  }
  return bytes;
}

TEST(FormatDocument, HasATrueWorkedExample) {
  const Data text = data_of("abracadabra abracadabra abracadabra abracadabra");
  const Data file = hex_in_format_document("## Worked example");
  EXPECT_EQ(reference::decode(file), text);
  EXPECT_EQ(compressed(text, PlainBytes{}), file);
}

TEST(FormatDocument, HasATrueExampleOfFarCopies) {
  const Data text = data_of("a far copy, a far copy, a far copy, a far copy, a far copy!");
  const Data file = hex_in_format_document("#### An example of far copies");
  EXPECT_EQ(reference::decode(file), text);
  EXPECT_EQ(decompressed(file), text);
}

TEST(Frames, OfNothingAndOfNoiseAreAsSpecified) {
  EXPECT_EQ(compressed({}), frame({}, 0));
  const Data data = noise(kMiB + 3);
  const Data head = first(data, kMiB);
  const Data tail(data.begin() + kMiB, data.end());
  EXPECT_TRUE(compressed(data) == frame(block(1, head, head) + block(1, tail, tail, kMiB), data.size()));
}

TEST(Frames, Concatenate) {
  const Data file = compressed(prose(5000)) + compressed({}) + compressed(noise(9)) + Data(10240);
  EXPECT_EQ(decompressed(file), prose(5000) + noise(9));
  EXPECT_EQ(reference::decode(file), prose(5000) + noise(9));
}

TEST(Frames, HoldBlocksOfUpTo8MiB) {
  const auto zeros = [](std::size_t size) {
    return frame(block(2, Data(size), by_hand::constant_stream(size, 0)), size);
  };
  EXPECT_TRUE(decompressed(zeros(8 * kMiB)) == Data(8 * kMiB));
  expect_refusal(zeros(8 * kMiB + 1), Kind::damaged, "8 MiB");
  expect_refusal(frame(block(1, {}, {}), 0), Kind::damaged, "its size");
  expect_refusal(frame(block(1, {1}, {1, 2}), 1), Kind::damaged, "larger than");
  expect_refusal(frame(block(1, {1, 2}, {1}), 2), Kind::damaged, "past the end");
}

TEST(Frames, CutAnywhereAreTruncated) {
  const Data file = frame(stored_block("one", 0) + stored_block("two", 3), 6);
  for (std::size_t size = 1; size < file.size(); ++size) {
    expect_refusal(first(file, size), Kind::truncated, "at byte " + std::to_string(size));
    expect_refusal(file + first(file, size), Kind::truncated, "at byte " + std::to_string(file.size() + size));
  }
  expect_refusal(first(file, 5) + Data(512), Kind::damaged, "block 1");
}

/// What a way of reading says about a file that it refuses, with "damaged" in front of all that is not truncated.
std::string verdict_of(const std::function<void(Source&)>& read, const Data& file, std::size_t pipe_size) {
  DataSource source(file, pipe_size);
  try {
    read(source);
    return "accepted";
  } catch (const Error& error) {
    return (error.kind() == Kind::truncated ? "" : "damaged: ") + std::string(error.what());
  }
}

void expect_listing_to_say(const testing::Matcher<std::string>& words, const Data& file) {
  const auto list = [](Source& source) {
    const container::Listed listed = container::list(source, [](const container::BlockInfo&) {});
    if (listed.early_end) throw Error(*listed.early_end);
  };
  for (const std::size_t pipe_size : {0UL, 7UL}) {
    EXPECT_THAT(verdict_of(list, file, pipe_size), words) << "pipe: " << pipe_size;
  }
}

void expect_decoding_to_say(const testing::Matcher<std::string>& words, const Data& file) {
  for (const unsigned threads : {1U, 3U}) {
    const auto decode = [&](Source& source) {
      NullSink sink;
      container::decompress({.threads = threads}, source, sink);
    };
    for (const std::size_t pipe_size : {0UL, 7UL}) {
      EXPECT_THAT(verdict_of(decode, file, pipe_size), words) << "threads: " << threads << ", pipe: " << pipe_size;
    }
  }
}

std::string cut_message(std::size_t offset) {
  return "truncated at " + container::byte_at(offset) + ": a frame was cut there, and another follows";
}

TEST(Frames, CutBetweenBlocksAndFollowedByAnotherAreTruncated) {
  const Data file = frame(stored_block("one", 0) + stored_block("two", 3), 6);
  // Inside the frame header, before each block and early in its header, and at the end marker.
  for (const std::size_t size : {1UL, 2UL, 3UL, 4UL, 5UL, 6UL, 12UL, 22UL, 27UL, 39UL, 40UL, 47UL}) {
    for (const Data& next : {compressed({}), compressed(prose(900)), first(file, 5), first(file, 22) + file}) {
      SCOPED_TRACE(std::to_string(size) + " bytes, then " + std::to_string(next.size()));
      expect_decoding_to_say(cut_message(size), first(file, size) + next);
      expect_listing_to_say(cut_message(size), first(file, size) + next);
      expect_decoding_to_say(cut_message(file.size() + size), file + first(file, size) + next);
    }
  }
}

TEST(Frames, CutAnywhereAndFollowedByAnotherAreTruncated) {
  const Data file = compressed_with({.reach_log = 27}, DataSource(prose(400)));
  for (std::size_t size = 1; size < file.size(); ++size) {
    // If the next frame's header takes just the place of what is missing, its first block seems to follow on.
    if (size + container::kFrameHeaderSize + container::kEndMarkerSize == file.size()) continue;
    SCOPED_TRACE(size);
    for (const Data& next : {compressed(noise(999)), compressed(noise(9)) + compressed({})}) {
      expect_listing_to_say(cut_message(size), first(file, size) + next);
      expect_decoding_to_say(cut_message(size), first(file, size) + next);
    }
  }
}

TEST(Frames, CutInALargeBlockAndFollowedByAnotherAreTruncated) {
  for (const Data& contents : {noise(3 * kMiB), prose(3 * kMiB)}) {
    const Data file = compressed(contents, PlainBytes{});
    for (const std::size_t size : {std::size_t{100}, file.size() / 2, file.size() - 99}) {
      expect_decoding_to_say(cut_message(size), first(file, size) + file);
    }
  }
}

TEST(Frames, ThatHoldAnArchiveAreNotTakenForCutOnes) {
  const Data archive = compressed(noise(kMiB + 50000), PlainBytes{});
  for (const Data& contents : {archive, noise(99) + compressed(prose(999)) + archive}) {
    const Data file = compressed(contents, PlainBytes{});
    const std::size_t second_block = 5 + 14 + kMiB;
    const Data in_payload = flip(file, 500000).applied_to(file);
    expect_decoding_to_say("damaged: block 1 (at byte 5) is damaged: checksum mismatch", in_payload);

    const Data in_header = flip(file, second_block + 2).applied_to(file);
    const std::string words = "damaged: block 2 (at byte 1,048,595) is damaged: its header fails its check";
    expect_decoding_to_say(words, in_header);
    expect_listing_to_say(words, in_header);
    expect_listing_to_say("truncated at byte 900,000, inside block 1 (at byte 5)", first(file, 900000));
  }
  expect_refusal(data_of("x") + compressed({}), Kind::foreign, "not in huff format");
  expect_refusal(compressed({}) + data_of("x") + compressed({}), Kind::damaged, "trailing data");
}

TEST(Frames, WithBlocksMovedDroppedOrRepeatedAreDamaged) {
  const Data one = stored_block("one", 0);
  const Data two = stored_block("two", 3);
  expect_refusal(frame(two + one, 6), Kind::damaged, "block 1 (at byte 5) is damaged: checksum mismatch");
  expect_refusal(frame(one + one, 6), Kind::damaged, "block 2 (at byte 22) is damaged: checksum mismatch");
  expect_refusal(frame(two, 3), Kind::damaged, "checksum mismatch");
  expect_refusal(frame(one, 6), Kind::damaged, "end marker (at byte 22)");
}

TEST(Frames, FromANewerHuffAreToldFromDamage) {
  Data file = frame(stored_block("one", 0), 3);
  file[5] = 77;
  expect_refusal(file, Kind::damaged, "header fails");
  expect_refusal(frame(block(77, {1}, {1}), 1), Kind::too_new,
                 "made by a newer huff: block 1 (at byte 5) uses model 77");
  file[4] = 3;
  expect_refusal(file, Kind::too_new, "format version 3");
  file[4] = 0;
  expect_refusal(file, Kind::damaged, "version is 0");
}

TEST(Frames, FollowedByAnythingButZerosAreRefused) {
  const Data file = compressed(noise(2000));
  expect_refusal(file + data_of("x"), Kind::damaged, "trailing data after the last frame, which ends at byte 2,028");
  expect_refusal(file + Data(9000) + Data{1}, Kind::damaged, "trailing data");
  expect_refusal(file + Data(4) + file, Kind::damaged, "trailing data");
}

TEST(OtherFormats, AreForeignAndNamedWhereKnown) {
  expect_refusal({}, Kind::foreign, "empty");
  expect_refusal(data_of("plain text"), Kind::foreign, "not in huff format");
  expect_refusal(Data(100), Kind::foreign, "not in huff format");
  expect_refusal({0x1F, 0x8B, 8, 0}, Kind::foreign, "gzip");
  expect_refusal({0x28, 0xB5, 0x2F, 0xFD}, Kind::foreign, "zstd");
  expect_refusal({0xFD, '7', 'z', 'X', 'Z', 0}, Kind::foreign, "xz");
  expect_refusal(data_of("BZh91AY&SY"), Kind::foreign, "bzip2");
  expect_refusal({'P', 'K', 3, 4}, Kind::foreign, " zip");
}

HUFF_ON_EVERY_KERNEL(Damage);

TEST_P(Damage, ToAnyBitIsRefused) {
  const Data file = compressed(prose(400), PlainBytes{});
  for (std::size_t bit = 0; bit < 8 * file.size(); ++bit) {
    Data damaged = file;
    damaged[bit / 8] ^= static_cast<std::uint8_t>(1 << bit % 8);
    EXPECT_THROW(decompressed(damaged, {&kernel()}), Error) << bit;
  }
}

TEST(Listing, GivesEveryBlockFromAFileOrAPipe) {
  const Data file = compressed(noise(kMiB) + Data(50), PlainBytes{}) + compressed(noise(7));
  for (const std::size_t pipe_size : {0UL, 999UL}) {
    DataSource source(file, pipe_size);
    std::vector<std::string> rows;
    const container::Listed totals = container::list(source, [&](const container::BlockInfo& info) {
      rows.push_back(std::to_string(info.frame) + " " + std::to_string(info.bytes) + " " + info.method);
    });
    EXPECT_THAT(rows, testing::ElementsAre("1 1048576 stored", "1 50 bytes", "2 7 stored"));
    EXPECT_EQ(totals.compressed_bytes, file.size());
    EXPECT_EQ(totals.bytes, kMiB + 57);
  }
}

}  // namespace
}  // namespace huff::test
