#include <cstddef>
#include <string>

#include "support/in_lanes.hpp"
#include "support/measurements.hpp"
#include "support/shell.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

using Methods = InShell;

TEST_F(Methods, AreUsedAsAskedAndNeedNoOptionsToDecompress) {
  const auto expect = [](const std::string& command, const Data& data, const std::string& method) {
    put("a", data);
    EXPECT_EQ(
        sh_json("huff " + command + " -f a; huff -dc a.huf | cmp - a; huff -l --json a.huf")["methods"][0]["method"],
        method);
  };
  expect("block", prose(100000), "block 2");
  expect("block --order 4", prose(100000), "block 4");
  expect("rle --order=2", runs(100000, 30), "rle runs");
  expect("rle --bits", page(100000, 5), "rle bits");
  expect("planes --width 4 --float", weights(100000, 4), "planes 4 float");
  expect("planes --delta --big-endian", walk(100000, 2, 1, true), "planes 2 delta BE");
  expect("planes --width 8 --delta", noise(100000), "stored");
  expect("--method lz -2", log_lines(100000), "lz");
  expect("--method=bytes", log_lines(100000), "bytes");
  expect("--order 3 --method block", prose(100000), "block 3");
  expect("--method rle --bits", page(100000, 5), "rle bits");
  expect("--method planes --width 4 --float", weights(100000, 4), "planes 4 float");
  expect("--method bytes --method auto", prose(100000), "lz");
}

TEST_F(Methods, ThatHaveNoCommandLeaveTheirNamesToFiles) {
  put("lz");
  put("auto");
  EXPECT_THAT(sh("huff lz; huff auto; huff -dc lz.huf | cmp - lz; huff -dc auto.huf | cmp - auto"), is_silent());
}

TEST_F(Methods, RefuseTheOptionsOfAnother) {
  EXPECT_THAT(sh("huff --method zip"), fails(2, "--method must be auto, lz,"));
  EXPECT_THAT(sh("huff --method lz --width 2"), fails(2, "--width goes with --method planes"));
  EXPECT_THAT(sh("huff --bits"), fails(2, "--bits goes with --method rle"));
  EXPECT_THAT(sh("huff bytes --method lz"), fails(2, "unknown option --method"));
}

TEST_F(Methods, NameTheRangeOfAValue) {
  EXPECT_THAT(sh("huff block --order 9"), fails(2, "--order must be a whole number from 1 to 8"));
  EXPECT_THAT(sh("huff rle --order 0"), fails(2, "from 1 to 8"));
  EXPECT_THAT(sh("huff planes --width 3"), fails(2, "1, 2, 4 or 8"));
  EXPECT_THAT(sh("huff bytes --order 2"), fails(2, "unknown option --order"));
}

TEST_F(Methods, WorkUnderTar) {
  put("a");
  EXPECT_THAT(sh("tar -I 'huff block --order 3' -cf t a; tar -I 'huff block --order 3' -xOf t | cmp - a"), is_silent());
}

TEST_F(Methods, TheDefaultStaysWithin64MiBOnAnyMixture) {
  if (kIsSanitized) GTEST_SKIP() << "sanitizers reserve memory of their own";
  put("a", prose(2 * kMiB) + page(2 * kMiB, 100) + walk(2 * kMiB, 8) + letters(2 * kMiB, "abc") + runs(2 * kMiB, 4) +
               sparse(2 * kMiB, 3));
  const Outcome outcome = sh("cat a a a >b; exec huff -T2 b");
  EXPECT_THAT(outcome, is_silent());
  EXPECT_LT(peak_memory_of_children(), 64 * kMiB);
}

TEST_F(Methods, TheLargestBlocksDecodeWithin64MiB) {
  if (kIsSanitized) GTEST_SKIP() << "sanitizers reserve memory of their own";
  constexpr std::size_t kSize = 8 * kMiB;
  {
    const Data contents = generate(kSize, 1, [](Random& random) { return random() % 240; });
    put("one", by_hand::frame(by_hand::block(2, contents, huffman_stream(contents, 256)), kSize));
  }
  EXPECT_THAT(sh("cat one one one one one one | huff -d -T2 | wc -c"), prints(std::to_string(6 * kSize) + "\n"));
  EXPECT_LT(peak_memory_of_children(), 64 * kMiB);
}

TEST_F(Methods, PredictionIsNamedAndSaysWhatItFound) {
  put("song", noise(44) + as_fields(sound(30000, 2, 14), 2));
  EXPECT_THAT(sh("huff --method predict -k song && huff list -v song.huf").out,
              HasSubstr("predict 2 x 16 bits, linear 8"));
  EXPECT_THAT(sh("huff -c --method predict -9 song | huff -d | cmp - song"), is_silent());
}

}  // namespace
}  // namespace huff::test
