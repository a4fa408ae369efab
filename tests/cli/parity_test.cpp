#include <algorithm>
#include <cstddef>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class ParityOption : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    put("a.tar", noise(400000));
    ASSERT_THAT(sh("cat a.tar | huff --parity >good.huf"), is_silent());
  }

  static void damage(std::size_t at, std::size_t size) {
    Data file = get("good.huf");
    std::fill_n(&file[at], size, 'x');
    put("a.tar.huf", file);
  }

  static testing::Matcher<Outcome> says(int status, const std::string& words) {
    return testing::FieldsAre(status, testing::_, HasSubstr(words));
  }
};

TEST_F(ParityOption, IsListedAndAcceptedInBothDirections) {
  EXPECT_THAT(sh("huff list good.huf"), prints(HasSubstr("has 5% parity for --repair, in 2")));
  EXPECT_EQ(sh_json("huff --parity=30 -c a.tar | huff list --json")["parity_percent"], 30);
  EXPECT_EQ(sh_json("huff -c a.tar | huff list --json")["parity_bytes"], 0);
  EXPECT_THAT(sh("huff --parity -d <good.huf | cmp - a.tar; huff -t good.huf"), is_silent());
  EXPECT_THAT(sh("cp a.tar b; huff -T2 --parity a.tar b; cmp b.huf good.huf"), is_silent());
  for (const char* wrong : {"--parity=0", "--parity=101", "--repair --rm", "--repair --salvage", "--repair --offset 5"})
    EXPECT_EQ(sh(std::string("huff good.huf ") + wrong).status, 2) << wrong;
}

TEST_F(ParityOption, RepairsToANewNameAndKeepsItsSource) {
  for (const std::size_t at : {0U, 4U, 200000U}) {
    damage(at, 9000);
    const Data damaged = get("a.tar.huf");
    EXPECT_THAT(sh("huff -t a.tar.huf"), fails(1, "; --repair can mend it"));
    EXPECT_THAT(sh("huff -dc a.tar.huf"), says(1, "--repair may mend it"));
    EXPECT_THAT(sh("huff -f --repair a.tar.huf"), fails(0, "and the output is whole"));
    EXPECT_THAT(sh("cmp a.tar.repaired.huf good.huf; cat a.tar.huf | huff -q --repair | cmp - good.huf"), is_silent());
    EXPECT_THAT(sh("huff -dc --salvage a.tar.huf >saved"), fails(1, "its parity has mended"));
    EXPECT_TRUE(get("saved") == get("a.tar") && get("a.tar.huf") == damaged);
  }
  EXPECT_THAT(sh("cat a.tar.huf | huff -t"), fails(1, "--repair may mend it"));
  EXPECT_THAT(sh("huff -f --repair a.tar.huf -o a.tar.huf"), fails(1, "a.tar.huf"));
  EXPECT_THAT(sh("huff --repair good.huf; cmp good.huf good.repaired.huf"), fails(0, "it is intact"));
}

TEST_F(ParityOption, SaysWhatItCannotMend) {
  damage(1000, 100000);
  EXPECT_THAT(sh("huff -t a.tar.huf"), fails(1, "--repair cannot mend all of it"));
  EXPECT_THAT(sh("huff --repair a.tar.huf"), fails(1, "the output is not whole: parity cannot mend all the damage"));
  EXPECT_EQ(get("a.tar.repaired.huf").size(), get("good.huf").size());
  EXPECT_THAT(sh("head -c 300000 good.huf | huff --repair"), says(1, "found no parity, and mended nothing"));
  EXPECT_THAT(sh("head -c 300000 good.huf >cut.huf; huff --repair cut.huf"), fails(1, "found no parity"));
  EXPECT_THAT(listing(), Not(testing::Contains("cut.repaired.huf")));
}

TEST_F(ParityOption, TakesNoNumberAfterASpace) {
  EXPECT_THAT(sh("seq 9 >b; huff --rm --parity 10 b"), fails(1, "did you mean '--parity=10'?"));
  EXPECT_THAT(sh("huff --rm b --long 30"), fails(1, "did you mean '--long=30'?"));
  EXPECT_THAT(sh("mv b 10; huff --parity 10; huff -dc 10.huf | cmp - 10"), is_silent());
}

TEST_F(ParityOption, IsTriedByATestOfASmallFileToo) {
  ASSERT_THAT(sh("seq 5000 | huff --parity >good.huf"), is_silent());
  damage(5, 8);
  EXPECT_THAT(sh("huff -t a.tar.huf"), fails(1, "; --repair can mend it"));
}

TEST_F(ParityOption, LeavesACutFileToSalvage) {
  EXPECT_THAT(sh("head -c 200000 good.huf | huff -d"), fails(1, "if it is cut, -d --salvage restores"));
}

TEST_F(ParityOption, IsTestedButNotNeededToDecompress) {
  damage(get("good.huf").size() - 3000, 1);
  EXPECT_THAT(sh("huff -T2 -t good.huf a.tar.huf"), fails(1, "a.tar.huf: the parity at byte"));
  EXPECT_THAT(sh("huff -dc a.tar.huf | cmp - a.tar"), is_silent());
}

}  // namespace
}  // namespace huff::test
