// Where a Decompressor stops, and how it refuses input.
#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.hpp"
#include "support/pushing.hpp"

namespace huff::test::pushing {
namespace {

constexpr std::size_t kEndMarkerBytes = 9;

/// One frame with a block of each size, and where each block ends in it.
struct Blocks {
  explicit Blocks(const std::vector<std::size_t>& sizes, const CompressOptions& options = {Automatic{1}}) {
    Compressor compressor(options);
    for (const std::size_t size : sizes) {
      const Data block = skewed(size);
      compressor.flush(view(block), append_to(file));
      data = data + block;
      ends.push_back(file.size());
      totals.push_back(data.size());
    }
    compressor.finish({}, append_to(file));
  }

  /// The contents of the blocks that lie wholly in so many bytes of the file.
  [[nodiscard]] Data data_within(std::size_t size) const {
    const auto count = static_cast<std::size_t>(std::ranges::upper_bound(ends, size) - ends.begin());
    return first(data, count > 0 ? totals[count - 1] : 0);
  }

  Data data;
  Data file;
  std::vector<std::size_t> ends;
  std::vector<std::size_t> totals;
};

/// The Error that `work` throws, if any, as its kind and its message.
template <class Work>
std::optional<std::pair<Error::Kind, std::string>> refusal_in(Work work) {
  try {
    work();
    return std::nullopt;
  } catch (const Error& error) {
    return std::pair{error.kind(), std::string(error.what())};
  }
}

/// Pushing `file` gives what `decompress_stream` gives, and then the same Error. Returns those contents.
Data expect_the_refusal_of_one_call(const Data& file, Steps steps, const DecompressOptions& options = {}) {
  Data expected;
  const Reader read = [rest = view(file)](std::span<std::byte> buffer) mutable {
    const View part = rest.first(std::min(rest.size(), buffer.size()));
    rest = rest.subspan(part.size());
    return static_cast<std::size_t>(std::ranges::copy(part, buffer.begin()).out - buffer.begin());
  };
  const auto refusal = refusal_in([&] { decompress_stream(read, append_to(expected), options); });
  EXPECT_TRUE(refusal);

  Decompressor decompressor(options);
  Data contents;
  const auto push_all = [&] {
    drain(decompressor, view(file), contents, steps);
    decompressor.finish();
  };
  EXPECT_EQ(refusal_in(push_all), refusal);
  EXPECT_TRUE(contents == expected);
  return contents;
}

TEST(StreamingDecompressor, TakesAndGivesAByteAtATime) {
  for (const CompressOptions& options : {CompressOptions{}, {.reach_log = 20}, {.rsyncable = true}}) {
    const Blocks blocks({1, 300, 17000, 40}, options);
    const Data file = blocks.file + in_one_call({}) + blocks.file;
    for (const Steps steps : {Steps{1, 1}, Steps{1, 20000}, Steps{file.size(), 1}, Steps{13, 300}}) {
      EXPECT_TRUE(restored(file, {}, steps) == blocks.data + blocks.data);
    }
  }
}

TEST(StreamingDecompressor, WithoutRoomHoldsOneBlockAndLeavesTheRestOfTheInput) {
  const Blocks blocks({20000, 20000, 20000});
  Decompressor decompressor({.threads = 2});
  const auto [used, produced] = decompressor.push(view(blocks.file), {});
  EXPECT_EQ(used, blocks.ends[0]);
  EXPECT_EQ(produced, 0U);
  EXPECT_TRUE(decompressor.has_output());
  EXPECT_EQ(decompressor.push(view(blocks.file).subspan(used), {}).used, 0U);
  EXPECT_THROW(decompressor.finish(), std::logic_error);

  Data contents;
  drain(decompressor, view(blocks.file).subspan(used), contents);
  EXPECT_TRUE(contents == blocks.data);
  EXPECT_TRUE(decompressor.is_at_frame_end());
}

void expect_stop_at_the_end_of(const Blocks& blocks, const Data& behind, Steps steps) {
  const Data input = blocks.file + behind;
  Decompressor decompressor({.threads = 2});
  Data contents;
  std::vector<std::byte> output(steps.output);
  View rest = view(input);
  while (!decompressor.is_at_frame_end()) {
    const auto [used, produced] = decompressor.push(rest.first(std::min(steps.input, rest.size())), output);
    ASSERT_GT(used + produced, 0U);
    rest = rest.subspan(used);
    append_to(contents)(std::span(output).first(produced));
  }
  EXPECT_EQ(rest.size(), behind.size());
  EXPECT_TRUE(contents == blocks.data);
  decompressor.finish();
}

TEST(StreamingDecompressor, StopsAtTheEndOfAFrameAndLeavesWhatFollowsUnused) {
  for (const Blocks& blocks : {Blocks({}), Blocks({100, 100}), Blocks({20000, 20000}), Blocks({20000, 100})}) {
    for (const Data& behind : {Data{}, Data(20), data_of("other data"), blocks.file}) {
      for (const Steps steps : {Steps{50000, 50000}, Steps{50000, 70}, Steps{50000, 200}, Steps{7, 20000}}) {
        expect_stop_at_the_end_of(blocks, behind, steps);
      }
    }
  }
}

TEST(StreamingDecompressor, NeedsNoRoomToFindTheEndOfAFrame) {
  const Blocks blocks({500});
  Decompressor decompressor;
  Data contents;
  drain(decompressor, view(blocks.file).first(blocks.ends[0]), contents);
  EXPECT_FALSE(decompressor.is_at_frame_end());
  EXPECT_EQ(decompressor.push(view(blocks.file).last(kEndMarkerBytes), {}).used, kEndMarkerBytes);
  EXPECT_TRUE(decompressor.is_at_frame_end());
  EXPECT_EQ(decompressor.push({}, {}).used, 0U);
  EXPECT_TRUE(decompressor.is_at_frame_end());
  EXPECT_EQ(decompressor.push(view(blocks.file).first(1), {}).used, 1U);
  EXPECT_FALSE(decompressor.is_at_frame_end());
}

TEST(StreamingDecompressor, AcceptsZerosAfterTheLastFrameAndNothingElse) {
  const Blocks blocks({500});
  for (const Steps steps : {Steps{1, 1000}, Steps{3, 1000}, Steps{1000, 1000}}) {
    for (const std::size_t zeros : {1U, 4U, 600U})
      EXPECT_EQ(restored(blocks.file + Data(zeros), {}, steps), blocks.data);
    for (const Data& behind : {Data{1}, Data{0x89, 0}, Data(9) + Data{1}, Data(1) + blocks.file}) {
      EXPECT_EQ(expect_the_refusal_of_one_call(blocks.file + behind, steps), blocks.data);
    }
  }
}

TEST(StreamingDecompressor, RefusesForeignInputWithoutWaitingForMore) {
  for (const Data& start : {Data{0}, Data{'x'}, Data{0x89, 'P'}}) {
    EXPECT_THAT([&] { return Decompressor().push(view(start), {}); }, is_refused_as(Error::Kind::foreign));
  }
  EXPECT_THAT([] { Decompressor().finish(); }, is_refused_as(Error::Kind::foreign));
}

TEST(StreamingDecompressor, FindsEveryCutAfterGivingTheWholeBlocks) {
  const Blocks blocks({30, 60}, {.reach_log = 20});
  for (std::size_t size = 1; size < blocks.file.size(); ++size) {
    SCOPED_TRACE(size);
    const Data cut = first(blocks.file, size);
    EXPECT_THAT([&] { return restored(cut, {}, {100, 100}); }, is_refused_as(Error::Kind::truncated));
    EXPECT_EQ(expect_the_refusal_of_one_call(cut, {1, 100}), blocks.data_within(size));
    EXPECT_EQ(expect_the_refusal_of_one_call(blocks.file + cut, {1000, 7}), blocks.data + blocks.data_within(size));
  }
}

TEST(StreamingDecompressor, GivesAllThatIsIntactBeforeAnyDamagedByte) {
  const Blocks blocks({30, 60, 30}, {.rsyncable = true});
  for (std::size_t at = 4; at < blocks.file.size(); ++at) {
    SCOPED_TRACE(at);
    Data file = blocks.file;
    file[at] ^= 0x10;
    for (const Steps steps : {Steps{1, 200}, Steps{1000, 200}, Steps{1000, 7}}) {
      EXPECT_EQ(expect_the_refusal_of_one_call(file, steps), blocks.data_within(at));
    }
  }
}

TEST(StreamingDecompressor, GivesNothingBehindALargeDamagedBlockOnAnyThread) {
  Blocks blocks({20000, 100, 20000, 20000, 20000}, {.independent = true});
  blocks.file[blocks.ends[3] - 100] ^= 1;
  for (const Steps steps : {Steps{100000, 100000}, Steps{100000, 1000}, Steps{5000, 30000}}) {
    EXPECT_TRUE(expect_the_refusal_of_one_call(blocks.file, steps, {.threads = 3}) == first(blocks.data, 40100));
  }
}

TEST(StreamingDecompressor, GoesOnFailingUntilItIsReset) {
  const Blocks blocks({100, 100});
  Data damaged = blocks.file;
  damaged[blocks.ends[1] - 5] ^= 1;
  Decompressor decompressor;
  std::array<std::byte, 1000> output{};
  EXPECT_EQ(decompressor.push(view(damaged), output).produced, 100U);
  EXPECT_TRUE(decompressor.has_output());
  EXPECT_FALSE(decompressor.is_at_frame_end());
  for (int again = 0; again < 2; ++again) {
    EXPECT_THAT([&] { return decompressor.push(view(blocks.file), output); }, is_refused_as(Error::Kind::damaged));
    EXPECT_THAT([&] { decompressor.finish(); }, is_refused_as(Error::Kind::damaged));
  }
  decompressor.reset();
  EXPECT_EQ(restored(decompressor, blocks.file), blocks.data);

  EXPECT_THAT([&] { return restored(decompressor, first(blocks.file, 20)); }, is_refused_as(Error::Kind::truncated));
  EXPECT_THAT([&] { return decompressor.push(view(blocks.file).subspan(20), output); },
              is_refused_as(Error::Kind::truncated));
}

TEST(StreamingDecompressor, CountsMaxSizeOverAllFramesUntilItIsReset) {
  const Blocks blocks({100, 20000});
  EXPECT_TRUE(expect_the_refusal_of_one_call(blocks.file, {}, {.max_size = 20099}) == first(blocks.data, 100));
  Decompressor decompressor({.max_size = 20100});
  EXPECT_TRUE(restored(decompressor, blocks.file) == blocks.data);
  EXPECT_THAT([&] { return restored(decompressor, blocks.file); }, is_refused_as(Error::Kind::too_large));
  decompressor.reset();
  EXPECT_TRUE(restored(decompressor, blocks.file) == blocks.data);
}

TEST(StreamingDecompressor, RefusesWhatAFrameNeedsBeforeGivingAByteOfIt) {
  const Data old = noise(5000);
  const Data other = noise(5000, 2);
  const PatchBase base(view(old));
  const PatchBase wrong(view(other));
  const Data patch = in_one_call(old, {.patch_from = &base});
  const Data far = in_one_call(old, {.reach_log = 28});
  Decompressor decompressor;
  std::array<std::byte, 1> output{};
  EXPECT_THAT([&] { return decompressor.push(view(patch), output); }, is_refused_as(Error::Kind::wrong_base));
  decompressor.reset({.patch_from = &wrong});
  EXPECT_THAT([&] { return decompressor.push(view(patch), output); }, is_refused_as(Error::Kind::wrong_base));
  decompressor.reset({});
  EXPECT_THAT([&] { return decompressor.push(view(far), output); }, is_refused_as(Error::Kind::too_large));
  decompressor.reset({.max_reach_log = 28, .patch_from = &base});
  EXPECT_TRUE(restored(decompressor, patch + far, {1, 100}) == old + old);
}

TEST(StreamingDecompressor, TakesWholeFilesWhateverCameBefore) {
  const Blocks blocks({20000, 20000});
  Decompressor decompressor;
  EXPECT_EQ(decompressor.push(view(blocks.file), {}).produced, 0U);
  Data output(blocks.data.size());
  const std::span<std::byte> room = std::as_writable_bytes(std::span(output));
  Data seen;
  EXPECT_EQ(decompressor.decompress_into(view(blocks.file), room, append_to(seen)), output.size());
  EXPECT_TRUE(output == blocks.data && seen == blocks.data);
  EXPECT_FALSE(decompressor.has_output());

  const Writer stop = [](View) { throw std::range_error("stop"); };
  EXPECT_THROW((void)decompressor.decompress_into(view(blocks.file), room, stop), std::range_error);
  EXPECT_THAT([&] { return decompressor.decompress_into(view(blocks.file), room.subspan(1)); },
              is_refused_as(Error::Kind::too_large));
  EXPECT_TRUE(restored(decompressor, blocks.file) == blocks.data);
}

}  // namespace
}  // namespace huff::test::pushing
