// When a Compressor writes, and what it does after a reset, a move or a failure.
#include <cstddef>
#include <span>
#include <stdexcept>
#include <utility>

#include "huff/huff.hpp"
#include "support/pushing.hpp"

namespace huff::test::pushing {
namespace {

TEST(StreamingCompressor, TakesSmallInputsAByteAtATime) {
  Compressor compressor;
  for (const Data& data : {Data{}, Data{7}, prose(3000)}) EXPECT_EQ(pushed(compressor, data, {1}), in_one_call(data));
}

TEST(StreamingCompressor, WritesAsSoonAsEachThreadHasAPiece) {
  const Data data = noise(2 * kMiB);
  Compressor compressor;
  Data file;
  compressor.push(view(data).subspan(1), append_to(file));
  EXPECT_TRUE(file.empty());
  compressor.push(view(data).first(1), append_to(file));
  EXPECT_GT(file.size(), data.size());
}

TEST(StreamingCompressor, FlushesManyTinyParts) {
  const Data data = prose(3000);
  Compressor compressor;
  Data file;
  for (std::size_t at = 0; at < data.size(); at += 3) compressor.flush(view(data).subspan(at, 3), append_to(file));
  compressor.finish({}, append_to(file));
  EXPECT_EQ(restored(file), data);
}

TEST(StreamingCompressor, ForgetsADroppedFrameAndTakesNewOptions) {
  const Data data = with_far_repeats(3 * kMiB);
  Compressor compressor;
  Data dropped;
  compressor.push(view(data).subspan(1000), append_to(dropped));
  ASSERT_FALSE(dropped.empty());
  compressor.reset();
  EXPECT_TRUE(pushed(compressor, data, {kMiB}) == in_one_call(data));

  for (const CompressOptions& options : {CompressOptions{.reach_log = 22}, {PlainBytes{}, 2}, {}}) {
    compressor.push(view(data).first(10), append_to(dropped));
    compressor.reset(options);
    EXPECT_TRUE(pushed(compressor, data, {kMiB}) == in_one_call(data, options));
  }
}

TEST(StreamingCompressor, KeepsItsFrameWhenItIsMovedOrRefusesOptions) {
  const Data data = prose(2000);
  Compressor compressor;
  Data file;
  compressor.push(view(data).first(500), append_to(file));
  EXPECT_THROW(compressor.reset({Automatic{10}}), std::invalid_argument);
  EXPECT_THROW(compressor.reset({.reach_log = 20, .rsyncable = true}), std::invalid_argument);
  Compressor moved = std::move(compressor);
  moved.finish(view(data).subspan(500), append_to(file));
  EXPECT_EQ(file, in_one_call(data));
}

TEST(StreamingCompressor, GoesOnFailingUntilItIsReset) {
  const Data data = with_far_repeats(5 * kMiB);
  for (const int threads : {1, 2}) {
    Compressor compressor({.threads = threads});
    Data file;
    EXPECT_THROW(compressor.push(ShortLived(view(data)).bytes, [](View) { throw std::range_error("full"); }),
                 std::range_error);
    EXPECT_THROW(compressor.push({}, append_to(file)), std::logic_error);
    EXPECT_THROW(compressor.flush({}, append_to(file)), std::logic_error);
    EXPECT_THROW(compressor.finish({}, append_to(file)), std::logic_error);
    EXPECT_TRUE(file.empty());
    compressor.reset();
    EXPECT_TRUE(pushed(compressor, data, {3 * kMiB}) == in_one_call(data));
  }
}

TEST(StreamingCompressor, MakesWholeFilesWhateverCameBefore) {
  const Data data = prose(2000);
  const Data file = in_one_call(data);
  Compressor compressor;
  Data output(file.size());
  const std::span<std::byte> room = std::as_writable_bytes(std::span(output));
  EXPECT_THAT([&] { return compressor.compress_into(view(data), room.subspan(1)); },
              is_refused_as(Error::Kind::too_large));
  Data dropped;
  compressor.flush(view(data), append_to(dropped));
  compressor.push(view(data), append_to(dropped));
  EXPECT_EQ(compressor.compress_into(view(data), room), file.size());
  EXPECT_EQ(output, file);

  compressor.push(view(data), append_to(dropped));
  output.clear();
  compressor.compress_stream([](std::span<std::byte>) { return std::size_t{0}; }, append_to(output));
  EXPECT_EQ(output, in_one_call({}));
}

}  // namespace
}  // namespace huff::test::pushing
