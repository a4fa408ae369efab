#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <future>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

using Packed = std::vector<std::byte>;

Packed bytes_of(const Data& data) {
  const auto bytes = std::as_bytes(std::span(data));
  return {bytes.begin(), bytes.end()};
}

/// Yields at most 1,000 bytes at a time.
Reader reader_of(const Packed& bytes) {
  return [rest = std::span(bytes)](std::span<std::byte> buffer) mutable {
    const std::size_t count = std::min({rest.size(), buffer.size(), std::size_t{1000}});
    std::ranges::copy(rest.first(count), buffer.begin());
    rest = rest.subspan(count);
    return count;
  };
}

Writer writer_to(Packed& bytes) {
  return [&bytes](std::span<const std::byte> more) { bytes.insert(bytes.end(), more.begin(), more.end()); };
}

auto throws(Error::Kind kind) { return testing::Throws<Error>(testing::Property(&Error::kind, kind)); }

void expect_refusal_by_every_call(const Data& data, Error::Kind kind, const DecompressOptions& options = {}) {
  const Packed file = bytes_of(data);
  Packed output(100000);
  EXPECT_THAT([&] { return decompress(file, options); }, throws(kind));
  EXPECT_THAT([&] { return decompress_into(file, output, options); }, throws(kind));
  EXPECT_THAT([&] { decompress_stream(reader_of(file), writer_to(output), options); }, throws(kind));
}

void expect_every_way_to_agree(const Data& data, const Method& method, int threads) {
  const Packed input = bytes_of(data);
  const Packed file = bytes_of(compressed(data, method));
  Packed exact(file.size());
  Packed streamed;
  compress_stream(reader_of(input), writer_to(streamed), {method, threads});
  EXPECT_EQ(compress_into(input, exact, {method, threads}), file.size());
  EXPECT_TRUE(compress(input, {method, threads}) == file && exact == file && streamed == file);

  Packed restored(decompressed_size(file));
  streamed.clear();
  decompress_stream(reader_of(file), writer_to(streamed), {.threads = threads});
  EXPECT_EQ(decompress_into(file, restored, {.threads = threads}), input.size());
  EXPECT_TRUE(decompress(file, {.threads = threads}) == input && restored == input && streamed == input);
}

TEST(Library, GivesTheSameBytesInOneCallInPlaceAndStreaming) {
  for (const Method& method :
       std::vector<Method>{Automatic{}, Automatic{9}, PlainBytes{}, BlockSymbols{3}, RunLengths{}, BytePlanes{4}}) {
    for (const Data& data : {Data{}, Data{7}, noise(5000), prose(30000), walk(30001, 4)}) {
      expect_every_way_to_agree(data, method, 1);
    }
  }
}

TEST(Threads, OfTheLibraryChangeNoByte) {
  for (const int threads : {0, 3}) {
    expect_every_way_to_agree(prose(kMiB) + noise(kMiB) + weights(kMiB + 3, 2), Automatic{}, threads);
  }
}

TEST(Threads, MayCallTheLibraryAtOnce) {
  std::vector<std::future<bool>> results;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    results.push_back(std::async(std::launch::async, [input = bytes_of(prose(200000, seed) + walk(100000, 2))] {
      return decompress(compress(input)) == input;
    }));
  }
  for (std::future<bool>& result : results) EXPECT_TRUE(result.get());
}

TEST(Library, JoinsTheContentsOfJoinedFiles) {
  const Packed file = bytes_of(compressed(prose(3000)) + compressed({}) + compressed(noise(50)) + Data(9));
  EXPECT_EQ(decompressed_size(file), 3050U);
  EXPECT_TRUE(decompress(file) == bytes_of(prose(3000) + noise(50)));
}

TEST(Library, WritesAllThatItCanBeforeItWaitsForInput) {
  const Data frame = compressed(prose(100));
  for (const Data& behind : {Data{}, Data(50), compressed({}), compressed({}) + compressed({}), first(frame, 40)}) {
    const Packed file = bytes_of(frame + frame + behind);
    Packed output;
    struct Idle {};
    const Reader until_idle = [&, read = reader_of(file)](std::span<std::byte> buffer) {
      if (const std::size_t count = read(buffer)) return count;
      EXPECT_EQ(output.size(), 200U) << behind.size();
      throw Idle{};
    };
    EXPECT_THAT([&] { decompress_stream(until_idle, writer_to(output)); }, testing::Throws<Idle>());
  }
}

TEST(Library, HasABoundThatNoiseReachesExactly) {
  for (const std::size_t size : {std::size_t{0}, std::size_t{1}, kMiB, kMiB + 1}) {
    EXPECT_EQ(compress(bytes_of(noise(size))).size(), compress_bound(size));
  }
  EXPECT_EQ(compress_bound(SIZE_MAX - 3), SIZE_MAX);
}

TEST(Library, TellsTheKindsOfBadInputApart) {
  const Data file = compressed(prose(5000));
  Data damaged = file;
  damaged[900] ^= 1;
  Data newer = file;
  newer[4] = 3;
  expect_refusal_by_every_call(first(file, 900), Error::Kind::truncated);
  expect_refusal_by_every_call(damaged, Error::Kind::damaged);
  expect_refusal_by_every_call(prose(5000), Error::Kind::foreign);
  expect_refusal_by_every_call({}, Error::Kind::foreign);
  expect_refusal_by_every_call(newer, Error::Kind::too_new);
}

TEST(Library, CapsTheSizeOfAllFramesTogether) {
  const Data file = compressed(Data(3000)) + compressed(Data(3000));
  expect_refusal_by_every_call(file, Error::Kind::too_large, {.max_size = 5999});
  expect_refusal_by_every_call(file, Error::Kind::too_large, {.max_size = 0});
  EXPECT_EQ(decompress(bytes_of(file), {.max_size = 6000}).size(), 6000U);
}

TEST(Library, RefusesATerabyteBeforeAllocatingIt) {
  constexpr std::size_t kBlocks = 1 << 17;
  const Data block = by_hand::block(2, Data(8 * kMiB), by_hand::constant_stream(8 * kMiB, 0));
  Data blocks;
  for (std::size_t i = 0; i < kBlocks; ++i) blocks.insert(blocks.end(), block.begin(), block.end());
  const Packed file = bytes_of(by_hand::frame(blocks, kBlocks * 8 * kMiB));
  EXPECT_EQ(decompressed_size(file), std::uint64_t{1} << 40);
  EXPECT_THAT([&] { return decompress(file, {.max_size = 1 << 30}); }, throws(Error::Kind::too_large));
}

TEST(Library, RefusesAnOutputThatIsOneByteShort) {
  const Packed input = bytes_of(prose(5000));
  const Packed file = compress(input);
  Packed output(file.size() - 1);
  EXPECT_THAT([&] { return compress_into(input, output); }, throws(Error::Kind::too_large));
  output = Packed(input.size() - 1);
  EXPECT_THAT([&] { return decompress_into(file, output); }, throws(Error::Kind::too_large));
  EXPECT_THAT([&] { return decompress_into(file, {}); }, throws(Error::Kind::too_large));
}

TEST(Library, NamesTheRangeOfABadOption) {
  const std::vector<std::pair<CompressOptions, std::string>> cases{
      {{Automatic{0}}, "level must be from 1 to 9"},      {{Automatic{10}}, "level must be from 1 to 9"},
      {{BlockSymbols{9}}, "order must be from 1 to 8"},   {{RunLengths{0}}, "order must be from 1 to 8"},
      {{BytePlanes{3}}, "width must be 1, 2, 4 or 8"},    {{.threads = -1}, "threads must be from 0 to 256"},
      {{.threads = 257}, "threads must be from 0 to 256"}};
  for (const auto& one : cases) {
    EXPECT_THAT([&] { return compress({}, one.first); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(one.second)));
  }
}

TEST(Threads, PassOnWhatACallbackThrows) {
  struct Unplugged {};
  const Packed input = bytes_of(noise(3 * kMiB));
  Packed output;
  const Reader fails_late = [read = reader_of(input)](std::span<std::byte> buffer) {
    const std::size_t count = read(buffer);
    return count > 0 ? count : throw Unplugged{};
  };
  const Writer fails = [](std::span<const std::byte>) { throw Unplugged{}; };
  EXPECT_THAT([&] { compress_stream(fails_late, writer_to(output), {.threads = 3}); }, testing::Throws<Unplugged>());
  EXPECT_THAT([&] { return decompress(output); }, throws(Error::Kind::truncated));
  EXPECT_THAT([&] { compress_stream(reader_of(input), fails, {.threads = 3}); }, testing::Throws<Unplugged>());
}

TEST(Library, RefusesAReaderThatPassesOnMinusOne) {
  Packed output;
  const Reader careless = [](std::span<std::byte>) { return static_cast<std::size_t>(-1); };
  EXPECT_THROW(compress_stream(careless, writer_to(output)), std::invalid_argument);
}

}  // namespace
}  // namespace huff::test
