// --verify, shown on a program whose encoder has a bug: see faulty.cpp.
#include <cstddef>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class VerifyOption : public InShell {
 protected:
  /// Compresses a copy of `original` with the bug.
  static Outcome with_bug(const std::string& options) {
    return sh("unset HUFF_KERNEL; rm -f a.huf; cp original a; faulty encoder " + options);
  }

  static bool is_restored() { return sh("huff -dc a.huf | cmp - original").status == 0; }
};

TEST_F(VerifyOption, SavesTheFileWhenAskedForWithRmAndFromLevel8) {
  HUFF_ONLY_ON_LINUX();
  put("original");
  for (const std::string options : {"--verify", "--rm", "-8", "-9", "--no-verify --verify", "-q --verify", "bytes --rm",
                                    "--method lz -8", "--verify --rm -k"}) {
    EXPECT_THAT(with_bug(options + " a"),
                testing::FieldsAre(0, "", AllOf(testing::StartsWith("huff: a: "), HasSubstr("please report"))))
        << options;
    EXPECT_TRUE(is_restored()) << options;
  }
}

TEST_F(VerifyOption, IsOtherwiseOff) {
  HUFF_ONLY_ON_LINUX();
  put("original");
  for (const std::string options :
       {"", "-7", "--rm -k", "--no-verify --rm", "--no-verify -8", "--verify --no-verify"}) {
    EXPECT_THAT(with_bug(options + " a"), is_silent()) << options;
    EXPECT_FALSE(is_restored()) << options;
  }
}

TEST_F(VerifyOption, WorksInPipesAndWithThreads) {
  HUFF_ONLY_ON_LINUX();
  put("original", prose(5 * kMiB));
  for (const std::string rest : {"-T3 a", "-T3 < <(cat a) >a.huf", "--flush-timeout 1 < <(cat a) >a.huf"}) {
    EXPECT_THAT(with_bug("--verify " + rest), fails(0, "failed verification")) << rest;
    EXPECT_TRUE(is_restored()) << rest;
  }
}

TEST_F(VerifyOption, NamesEachOfManyFilesInItsTurn) {
  HUFF_ONLY_ON_LINUX();
  ASSERT_THAT(sh("mkdir d"), is_silent());
  for (std::size_t i = 1; i <= 6; ++i) put("d/" + std::to_string(i), i == 3 ? Data(50000) : prose(200000 / i));
  EXPECT_THAT(sh("unset HUFF_KERNEL; cp -r d original; faulty encoder -qr -T4 --rm d 2>&1 | cut -d: -f2; "
                 "huff -dr --rm d; diff -r d original"),
              prints(" d/1\n d/2\n d/4\n d/5\n d/6\n"));
}

TEST_F(VerifyOption, ChangesNoByteAndIsIgnoredWhenReading) {
  put("a", prose(3 * kMiB));
  EXPECT_THAT(sh("huff a; for option in --verify --no-verify; do huff $option -c a | cmp - a.huf; "
                 "huff $option -dc a.huf | cmp - a; huff test $option a.huf; huff list $option a.huf >/dev/null; done"),
              is_silent());
}

}  // namespace
}  // namespace huff::test
