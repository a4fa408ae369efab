// Both objects under each kind of option, against the functions of one call.
#include <algorithm>
#include <cstddef>
#include <string>

#include "huff/huff.hpp"
#include "support/pushing.hpp"

namespace huff::test::pushing {
namespace {

struct Variety {
  const char* name;
  CompressOptions options;
  bool takes_copies = false;
  bool is_patch = false;
  std::size_t size = 4 * kMiB + 300000;  ///< More than a piece for each of two threads.
};

class StreamingWith : public testing::TestWithParam<Variety> {
 protected:
  StreamingWith() {
    if (GetParam().is_patch) options.patch_from = &base;
  }

  const Data data = with_far_repeats(GetParam().size);
  const Data old = first(data, kMiB);
  const PatchBase base{view(old)};
  CompressOptions options = GetParam().options;
};

INSTANTIATE_TEST_SUITE_P(Options, StreamingWith,
                         testing::Values(Variety{"default", {}, true}, Variety{"fastest", {Automatic{1}}},
                                         Variety{"independent", {.independent = true}},
                                         Variety{"rsyncable", {.rsyncable = true}, false, false, 7 * kMiB},
                                         Variety{"short_reach", {.method = Automatic{1}, .reach_log = 21}, true},
                                         Variety{"patch", {}, true, true}, Variety{"planes", {BytePlanes{4}}},
                                         Variety{"lz", {LempelZiv{2}}}),
                         [](const auto& one) { return std::string(one.param.name); });

TEST_P(StreamingWith, AnyDivisionOfTheInputGivesTheBytesOfOneCall) {
  const Data file = in_one_call(data, options);
  EXPECT_LT(file.size(), GetParam().takes_copies ? data.size() / 2 : data.size() + 1000);
  Compressor one_thread(options);
  options.threads = 2;
  Compressor two_threads(options);
  EXPECT_TRUE(pushed(one_thread, data, {1, 0, 70001, 4095}) == file);
  EXPECT_TRUE(pushed(one_thread, data, {2 * kMiB, 2 * kMiB - 1, 1}) == file);
  EXPECT_TRUE(pushed(two_threads, data, {kMiB + 17}) == file);
  EXPECT_TRUE(pushed(two_threads, data, {data.size()}) == file);
}

TEST_P(StreamingWith, AnyDivisionOfTheFileGivesItsContents) {
  const Data file = in_one_call(data, options);
  EXPECT_TRUE(restored(file, {.patch_from = &base}, {4099, 70001}) == data);
  EXPECT_TRUE(restored(file, {.threads = 2, .patch_from = &base}, {file.size(), data.size()}) == data);
  EXPECT_TRUE(restored(file, {.threads = 2, .patch_from = &base}, {3 * kMiB, 2 * kMiB}) == data);
}

TEST_P(StreamingWith, EachFlushLetsAReaderRestoreEveryByteSoFar) {
  options.threads = 2;
  Compressor compressor(options);
  Decompressor decompressor({.patch_from = &base});
  Data file;
  Data contents;
  for (const std::size_t size : {std::size_t{0}, std::size_t{1}, std::size_t{300000}, std::size_t{0}, 3 * kMiB}) {
    const std::size_t start = contents.size();
    const std::size_t sent = file.size();
    compressor.push(ShortLived(view(data).subspan(start, size / 2)).bytes, append_to(file));
    compressor.flush(ShortLived(view(data).subspan(start + size / 2, size - size / 2)).bytes, append_to(file));
    EXPECT_EQ(file.size() == sent, size == 0);
    drain(decompressor, view(file).subspan(sent), contents);
    ASSERT_TRUE(contents == first(data, start + size));
    EXPECT_FALSE(decompressor.is_at_frame_end());
  }
  compressor.finish(view(data).subspan(contents.size()), append_to(file));
  EXPECT_TRUE(std::ranges::equal(decompress(view(file), {.patch_from = &base}), view(data)));
  EXPECT_LT(file.size(), GetParam().takes_copies ? data.size() / 2 : data.size() + 1000);
}

}  // namespace
}  // namespace huff::test::pushing
