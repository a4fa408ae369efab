#include <cstddef>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Far : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    put("old", noise(300000));
    put("new", noise(100) + first(noise(300000), 200000) + prose(50));
  }
};

TEST_F(Far, PatchesRestoreTestAndListWithTheirBase) {
  EXPECT_THAT(sh("huff --patch-from old new; huff -d --patch-from=old new.huf -c | cmp - new; huff -t --patch-from "
                 "<(cat old) new.huf"),
              is_silent());
  EXPECT_LT(get("new.huf").size(), 260);
  EXPECT_THAT(sh("huff -d --patch-from old --offset 500 --length 9 <new.huf | cmp - <(tail -c +501 new | head -c 9)"),
              is_silent());
  EXPECT_THAT(sh("huff -dc --salvage --patch-from old new.huf | cmp - new"), is_silent());
  EXPECT_THAT(sh("huff list new.huf"), prints(HasSubstr("needs --patch-from with the file of 300,000 bytes")));
  EXPECT_EQ(sh_json("huff list --json new.huf")["patch_from"][0]["bytes"], 300000);
}

TEST_F(Far, AMissingOrWrongBaseIsRefusedBeforeAnyOutput) {
  put("other", noise(300000, 2));
  ASSERT_THAT(sh("huff --patch-from old --rm new"), is_silent());
  for (const std::string options : {"", "--patch-from other", "--salvage", "--offset 1", "--pass-through"}) {
    EXPECT_THAT(sh("huff -d new.huf " + options), fails(1, "--patch-from must name the file")) << options;
  }
  EXPECT_THAT(sh("huff -d new.huf --patch-from absent"), fails(1, "--patch-from: absent"));
  EXPECT_THAT(listing(), ElementsAre("new.huf", "old", "other"));
}

TEST_F(Far, ADamagedMarkerIsNamedAndCostsNoMoreThanItMust) {
  ASSERT_THAT(sh("huff --patch-from old new; huff -c old >>new.huf"), is_silent());
  EXPECT_THAT(sh("huff -d --offset -9 new.huf | cmp - <(tail -c 9 old)"), is_silent());  // That frame is no patch.
  Data patch = get("new.huf");
  patch[20] ^= 1;
  put("bad.huf", patch);
  EXPECT_THAT(sh("huff -t bad.huf"), fails(1, "the marker at byte 5 is damaged"));
  EXPECT_THAT(sh("huff -t --salvage bad.huf"), fails(1, "it seems to be a patch"));
  EXPECT_THAT(sh("huff -t --salvage --patch-from old bad.huf"), fails(1, "damage at byte 0 of the contents cost none"));

  put("long", noise(2 * kMiB));
  const auto blocks = sh_json("huff -1 --rsyncable long; huff list -v --json long.huf")["blocks"];
  Data pieces = get("long.huf");
  pieces[blocks.back()["offset"].get<std::size_t>() - 1] ^= 1;
  put("long.huf", pieces);
  EXPECT_THAT(sh("huff -t long.huf"), fails(1, "the marker at byte"));
  EXPECT_THAT(sh("huff -d --offset 2097000 long.huf | cmp - <(tail -c 152 long)"), is_silent());
}

TEST_F(Far, TheBaseIsNeverOverwrittenOrRemoved) {
  ASSERT_THAT(sh("huff --patch-from old -c new >old.huf; ln -s old link"), is_silent());
  for (const std::string command :
       {"-d old.huf", "-df old.huf", "-f new -o link", "-c new >>old", "-f --rm old -o x"}) {
    EXPECT_THAT(sh("huff --patch-from old " + command), fails(1, "is the file that --patch-from names")) << command;
  }
  EXPECT_TRUE(get("old") == noise(300000));
}

TEST_F(Far, TheProgramOpensAnyReachWithoutAFlagAndListsIt) {
  HUFF_ONLY_ON_LINUX();
  EXPECT_THAT(sh("huff --long new; huff --long=31 old; huff -dc old.huf | cmp - old"), is_silent());
  EXPECT_EQ(sh_json("huff list --json new.huf")["reach"], 1 << 27);
  EXPECT_EQ(sh_json("huff -c old | huff list --json")["reach"], 0);
  EXPECT_THAT(sh("huff list old.huf"), prints(HasSubstr("reach back 2.00 GiB")));
  if (!kIsSanitized) {
    EXPECT_THAT(sh("ulimit -v 200000; huff --long=31 <old | huff -d | cmp - old"), is_silent());
  }
}

TEST_F(Far, ALackOfMemoryForTheWindowIsAClearError) {
  HUFF_ONLY_ON_LINUX();
  if (kIsSanitized) GTEST_SKIP() << "a sanitizer needs more addresses";
  ASSERT_THAT(sh("head -c 300M /dev/zero | huff --long=30 >zeros.huf"), is_silent());
  EXPECT_THAT(sh("ulimit -v 200000; huff -t zeros.huf"), fails(1, "zeros.huf: out of memory"));
}

TEST_F(Far, OptionsThatCannotHoldAreUsageErrors) {
  for (const std::string other : {"--method lz", "bytes", "--independent", "--rsyncable"}) {
    EXPECT_THAT(sh("huff " + other + " --long new"), fails(2, "--long does not go with")) << other;
    EXPECT_THAT(sh("huff " + other + " --patch-from old new"), fails(2, "--patch-from does not go with")) << other;
  }
  EXPECT_THAT(sh("huff --long=32 new"), fails(2, "--long must be a whole number from 10 to 31"));
  EXPECT_THAT(sh("huff --patch-from - new"), fails(2, "needs the name of a file"));
  EXPECT_THAT(listing(), ElementsAre("new", "old"));
}

TEST_F(Far, OptionsApplyToEachOfManyFiles) {
  ASSERT_THAT(sh("cat old old >a; cp a b; huff -T2 --independent --rsyncable a b; huff -T2 -S .far a b"), is_silent());
  EXPECT_THAT(sh("huff list -v a.huf b.huf"), prints(Not(HasSubstr("far"))));
  EXPECT_THAT(sh("huff list -v <b.far"), prints(HasSubstr("far copies: stored")));
}

}  // namespace
}  // namespace huff::test
