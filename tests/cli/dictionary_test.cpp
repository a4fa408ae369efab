#include <cstddef>
#include <string>
#include <vector>

#include "support/records.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

class DictionaryOption : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    ASSERT_THAT(sh("mkdir samples"), is_silent());
    const std::vector<Data> lines = json_lines(301);
    for (std::size_t i = 1; i < lines.size(); ++i) put("samples/" + std::to_string(i), lines[i]);
    put("one", lines[0]);
    ASSERT_THAT(sh("huff -q --train -r samples -o dict"), is_silent());
  }
};

TEST_F(DictionaryOption, TrainingSaysWhatToExpectAndGivesTheSameBytesAgain) {
  EXPECT_THAT(sh("huff --train -r samples; cmp dictionary dict"),
              testing::FieldsAre(0, "", AllOf(HasSubstr("from 300 samples"), HasSubstr("should shrink to"))));
  EXPECT_THAT(sh("huff --train -r samples"), fails(1, "already exists"));
  EXPECT_THAT(sh("huff --train --maxdict 2K -qc samples/* | wc -c"), prints(HasSubstr("2048")));
  EXPECT_THAT(sh("huff --train -o single <one"), testing::FieldsAre(0, "", HasSubstr("too few to tell")));
  EXPECT_THAT(sh("for i in 1 2; do huff -qf --train -r samples -o samples/dict; done; cmp samples/dict dict"),
              is_silent());
}

TEST_F(DictionaryOption, TrainingWritesNothingAfterAMistake) {
  EXPECT_THAT(sh("huff --train one missing -o new"), fails(1, "a sample failed"));
  EXPECT_THAT(sh("huff --train samples -o new"), fails(1, "-r"));
  EXPECT_THAT(sh("huff --train -o new </dev/null"), fails(1, "no sample has any bytes"));
  EXPECT_THAT(sh("huff --train -f one -o one"), fails(1, "one"));
  EXPECT_THAT(sh("huff --train --maxdict 10 one"), fails(2, "--maxdict must be from"));
  EXPECT_THAT(sh("huff --maxdict 10K one"), fails(2, "goes with --train"));
  EXPECT_THAT(sh("huff --train --rm one"), fails(2, "--rm"));
  EXPECT_THAT(listing(), ElementsAre("dict", "one", "samples"));
  EXPECT_EQ(get("one"), json_lines(1)[0]);
}

TEST_F(DictionaryOption, ServesManyFilesPipesRangesAndSalvage) {
  EXPECT_THAT(sh("huff -T2 -D dict --output-dir small samples/*; huff -T2 -d -D dict --output-dir back small/*; "
                 "diff -r samples back; huff -D dict one; cat one | huff -D dict | cmp - one.huf; "
                 "cat small/* | huff -dD dict | cmp - <(cat samples/*); huff -tD dict one.huf; "
                 "cat one.huf one.huf | huff -dD dict --offset -20 | cmp - <(tail -c 20 one); "
                 "huff -dc --salvage --dictionary=dict one.huf | cmp - one"),
              is_silent());
  EXPECT_LT(get("one.huf").size(), get("one").size() / 2);
}

TEST_F(DictionaryOption, IsNamedByListAndByEveryRefusal) {
  ASSERT_THAT(sh("huff -D dict one; rm one"), is_silent());
  const std::string id = sh_json("huff list --json one.huf")["dictionaries"][0];
  EXPECT_THAT(sh("huff list one.huf"), prints(HasSubstr("needs -D with the dictionary " + id)));
  EXPECT_THAT(sh("huff -d one.huf"), fails(1, "it needs the dictionary " + id + ", which was not given; -D must"));
  EXPECT_THAT(sh("huff -d -D samples/1 one.huf"), fails(1, "but the one given is"));
  EXPECT_THAT(sh("head -c 500 dict >cut; huff -d -D cut one.huf"), fails(1, "-D: cut: the dictionary is damaged"));
  EXPECT_THAT(sh("huff -d -D missing one.huf"), fails(1, "-D: "));
  EXPECT_THAT(sh("head -c 33554433 /dev/zero >large; huff -c -D large dict"), fails(1, "larger than the limit"));
  EXPECT_THAT(listing(), Not(testing::Contains("one")));
}

TEST_F(DictionaryOption, IsNeverOverwrittenOrRemoved) {
  const Data before = get("dict");
  EXPECT_THAT(sh("huff -f -D dict one -o dict"), fails(1, "the file that -D names, which is never overwritten"));
  EXPECT_THAT(sh("huff --rm -D dict dict"), fails(1, "never removed"));
  EXPECT_EQ(get("dict"), before);
  for (const char* other : {"--independent", "--rsyncable", "--method lz", "--patch-from one"})
    EXPECT_THAT(sh(std::string("huff -D dict one ") + other), fails(2, "-D does not go with"));
}

}  // namespace
}  // namespace huff::test
