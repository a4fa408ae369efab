#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <thread>
#include <vector>

#include "support/damage.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

struct Ranges : testing::Test {
  const Data contents = skewed(2 * kMiB + 5) + noise(70) + log_lines(300000);
  const Data file = compressed(first(contents, 2 * kMiB + 5), PlainBytes{}) + compressed({}) + compressed(noise(70)) +
                    compressed(log_lines(300000));

  [[nodiscard]] Data expected(std::size_t offset, std::size_t length) const {
    const Data rest = Harm{0, offset}.applied_to(contents);
    return first(rest, std::min(length, rest.size()));
  }

  static Data read(const RangeReader& reader, std::uint64_t offset, std::size_t length) {
    Data room(length);
    return first(room, reader.read(offset, std::as_writable_bytes(std::span(room))));
  }
};

TEST_F(Ranges, CountThroughFramesAndAreClippedAtTheEnd) {
  const RangeReader reader(std::as_bytes(std::span(file)));
  EXPECT_EQ(reader.size(), contents.size());
  for (const std::size_t offset :
       {std::size_t{0}, kMiB - 1, kMiB, 2 * kMiB + 4, 2 * kMiB + 75, contents.size() - 1, contents.size(), 9 * kMiB}) {
    for (const std::size_t length : {std::size_t{0}, std::size_t{1}, std::size_t{72}, kMiB, 3 * kMiB}) {
      EXPECT_TRUE(read(reader, offset, length) == expected(offset, length)) << offset << " " << length;
      DataSource source(file, length % 2 * 4099);
      DataSink sink;
      container::Decompressor({&kernels::best_kernel(), 2}).decompress_range(source, sink, offset, length);
      EXPECT_TRUE(sink.data == expected(offset, length)) << offset << " " << length;
    }
  }
  EXPECT_THAT(read(reader, UINT64_MAX, 9), testing::IsEmpty());
}

TEST_F(Ranges, ReadOnlyTheirOwnBlocks) {
  const Data damaged = flip(file, 999).applied_to(file);
  std::size_t bytes_read = 0;
  const RangeReader reader(
      {damaged.size(), [&](std::uint64_t offset, std::span<std::byte> buffer) {
         bytes_read += buffer.size();
         std::ranges::copy(std::as_bytes(std::span(damaged)).subspan(static_cast<std::size_t>(offset), buffer.size()),
                           buffer.begin());
         return buffer.size();
       }});
  EXPECT_EQ(read(reader, 2 * kMiB + 9, 50), expected(2 * kMiB + 9, 50));
  EXPECT_LT(bytes_read, 20000);
  EXPECT_THAT([&] { read(reader, kMiB - 1, 2); }, testing::ThrowsMessage<Error>(testing::HasSubstr("block 1 ")));
  EXPECT_THROW(RangeReader(std::as_bytes(std::span(file).first(9999))), Error);
}

TEST(Threads, ShareOneRangeReader) {
  const Data contents = log_lines(3 * kMiB);
  const Data file = compressed(contents, Automatic{1});
  const RangeReader reader(std::as_bytes(std::span(file)));
  std::vector<Data> thirds(3);
  std::vector<std::thread> threads;
  threads.reserve(thirds.size());
  for (std::size_t i = 0; i < thirds.size(); ++i)
    threads.emplace_back([&, i] { thirds[i] = Ranges::read(reader, i * (kMiB + 9), kMiB + 9); });
  for (std::thread& thread : threads) thread.join();
  EXPECT_TRUE(thirds[0] + thirds[1] + thirds[2] == contents);
}

}  // namespace
}  // namespace huff::test
