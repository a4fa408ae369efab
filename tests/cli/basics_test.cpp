#include <string>

#include "kernels/kernel.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

using Basics = InShell;

TEST_F(Basics, AFileBecomesFileDotHufAndComesBack) {
  put("a", prose(3 * kMiB));
  EXPECT_THAT(sh("huff compress a; mv a original; huff decompress a.huf; cmp a original"), is_silent());
  EXPECT_THAT(listing(), ElementsAre("a", "a.huf", "original"));
  EXPECT_LT(get("a.huf").size(), 2 * kMiB);
}

TEST_F(Basics, PipesAndFilesGiveTheSameBytes) {
  put("a", prose(3 * kMiB));
  EXPECT_THAT(sh("huff bytes a -o f -T1; cat a | huff bytes -T3 | cmp - f; huff bytes - <a | cmp - f; "
                 "cat f | huff decompress -T3 | cmp - a"),
              is_silent());
}

TEST_F(Basics, TheLastOfDashCAndDashOWins) {
  put("a");
  EXPECT_THAT(sh("huff -o x -c a >y; huff -c -o z a; cmp y z; huff a -o - | cmp - z"), is_silent());
  EXPECT_THAT(listing(), ElementsAre("a", "y", "z"));
}

TEST_F(Basics, UsageErrorsExitWithTwo) {
  EXPECT_THAT(sh("huff --no-such-flag"), fails(2, "unknown option --no-such-flag"));
  EXPECT_THAT(sh("huff -kx"), fails(2, "unknown option -x"));
  EXPECT_THAT(sh("huff -T 257"), fails(2, "from 0 to 256"));
  EXPECT_THAT(sh("huff -T two"), fails(2, "from 0 to 256"));
  EXPECT_THAT(sh("huff a -o"), fails(2, "-o needs a value"));
  EXPECT_THAT(sh("huff -19"), fails(2, "-1 to -9"));
  EXPECT_THAT(sh("huff -S ''"), fails(2, "suffix"));
}

TEST_F(Basics, TheKernelCanBeForcedAndIsNamed) {
  EXPECT_THAT(sh("HUFF_KERNEL=scalar huff --version"), prints(HasSubstr("scalar")));
  EXPECT_THAT(sh("HUFF_KERNEL= huff -V"), prints(HasSubstr(std::string(kernels::best_kernel().name))));
  EXPECT_THAT(sh("HUFF_KERNEL=mmx huff"), fails(2, "choose from scalar"));
}

TEST_F(Basics, BadInputIsNamedWithItsPlaceAndLeavesNoFile) {
  put("a", noise(5000));
  ASSERT_THAT(sh("huff --rm a; head -c 3000 a.huf >cut.huf; : >empty.huf"), is_silent());
  EXPECT_THAT(sh("huff -d cut.huf"),
              fails(1, "huff: cut.huf: truncated at byte 3,000, inside block 1 (at byte 5); -d --salvage"));
  EXPECT_THAT(sh("huff -d empty.huf"), fails(1, "empty.huf: not in huff format: it is empty"));
  EXPECT_THAT(sh("(head -c 100 a.huf; echo; tail -c +102 a.huf) | huff -d"),
              fails(1, "stdin: block 1 (at byte 5) is damaged"));
  EXPECT_THAT(listing(), ElementsAre("a.huf", "cut.huf", "empty.huf"));
}

TEST_F(Basics, OneBlockStartsNoThread) {
  HUFF_ONLY_ON_LINUX();
  put("one", prose(2 * kMiB));
  put("two", prose(2 * kMiB + 1));
  EXPECT_THAT(
      sh("huff-threadless -T4 one; cat one | huff-threadless -T4 | huff-threadless -tT4; huff-threadless -tT4 one.huf"),
      is_silent());
  EXPECT_NE(sh("huff-threadless -T2 -c two >/dev/null").status, 0);
}

TEST_F(Basics, MemoryStaysFlatPast4GiB) {
  HUFF_ONLY_ON_LINUX();
  if (kIsSanitized) GTEST_SKIP() << "sanitizers reserve memory of their own";
  put("a", prose(8 * kMiB));
  EXPECT_THAT(sh("for i in {1..520}; do cat a; done | (ulimit -d 65536; huff bytes -T2) | (ulimit -d 65536; huff -dT2) "
                 "| wc -c"),
              prints(std::to_string(520 * 8 * kMiB) + "\n"));
}

}  // namespace
}  // namespace huff::test
