#include <map>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

using Habits = InShell;

TEST_F(Habits, GzipsSpellingsWork) {
  put("a");
  EXPECT_THAT(
      sh("huff a; huff -dc a.huf | cmp - a; cat a | huff | huff -d | cmp - a; huff -9kc a | huff -d - | cmp - a;"
         "huff --best --stdout --keep --quiet --threads=2 a | huff --uncompress | cmp - a;"
         "huff --fast --force --rm a; huff --test a.huf; huff --decompress --rm -k a.huf"),
      is_silent());
  EXPECT_THAT(listing(), ElementsAre("a", "a.huf"));
}

TEST_F(Habits, TarDrivesIt) {
  ASSERT_THAT(sh("mkdir d"), is_silent());
  put("d/a", prose(2 * kMiB));
  for (const std::string program : {"huff", "huff bytes -T2", "huff compress -1"}) {
    EXPECT_THAT(sh("rm -rf x; mkdir x; tar -I '" + program + "' -cf t.huf d; huff -t t.huf; tar -I '" + program +
                   "' -xf t.huf -C x; cmp d/a x/d/a"),
                is_silent());
  }
}

TEST_F(Habits, OnlyTheFirstOperandCanBeACommand) {
  put("test");
  put("a");
  EXPECT_THAT(sh("huff ./test; huff -f -- test; huff -f a test; huff -o list a; huff -T 2 -q test list test.huf"),
              is_silent());
  EXPECT_THAT(listing(), ElementsAre("a", "a.huf", "list", "test", "test.huf"));
}

TEST_F(Habits, TheSuffixCanBeChanged) {
  put("a");
  EXPECT_THAT(sh("huff --rm -S .z a"), is_silent());
  EXPECT_THAT(sh("huff -d a.z"), fails(1, "NAME.huf"));
  EXPECT_THAT(sh("huff -d --rm --suffix=.z a.z"), is_silent());
  EXPECT_EQ(get("a"), prose(100000));
}

TEST_F(Habits, AFailingOperandDoesNotStopTheOthers) {
  put("a");
  put("b");
  EXPECT_THAT(sh("huff a missing b"), fails(1, "huff: missing: cannot open: No such file or directory\n"));
  EXPECT_THAT(sh("huff a missing b -o both"), fails(1, "missing"));
  EXPECT_THAT(sh("huff -t a.huf b.huf; huff -dc both | cmp - <(cat a b)"), is_silent());
}

TEST_F(Habits, RecursionTakesOnlyTheRegularFilesThatAreDue) {
  ASSERT_THAT(
      sh("mkdir -p d/e; seq 99 | tee d/a d/e/b >outside; ln -s .. d/e/loop; ln -s ../outside d/link; mkfifo d/fifo"),
      is_silent());
  EXPECT_THAT(sh("huff d"), fails(1, "d is a directory; use -r"));
  EXPECT_THAT(sh("huff -r --rm d; huff -r d; huff -tr d; find . -type f | sort"),
              prints("./d/a.huf\n./d/e/b.huf\n./outside\n"));
  EXPECT_THAT(sh("touch d/plain; huff -dr --rm d; cmp d/e/b outside; find d -type f | sort"),
              prints("d/a\nd/e/b\nd/plain\n"));
  EXPECT_THAT(sh("huff -qr d -o d/all; huff -dc d/all | cmp - <(cat outside outside)"), is_silent());
  EXPECT_THAT(sh("huff -r d/e/loop"), fails(0, "follows no link"));
  EXPECT_THAT(sh("huff -qr d/e/loop"), is_silent());
}

TEST_F(Habits, ListGivesSizesFramesAndMethods) {
  put("a", noise(kMiB) + Data(1000));
  ASSERT_THAT(sh("huff bytes -c a a >a.huf"), is_silent());
  const auto row = sh_json("huff list --json a.huf");
  EXPECT_EQ(row["file"], "a.huf");
  EXPECT_EQ(row["bytes"], 2 * (kMiB + 1000));
  EXPECT_EQ(row["compressed_bytes"], get("a.huf").size());
  EXPECT_EQ(row["frames"], 2);
  EXPECT_EQ(sh_json("cat a.huf | huff -lv --json")["blocks"][3]["method"], "bytes");
  EXPECT_THAT(sh("huff -l a.huf"),
              prints(AllOf(HasSubstr("2,099,152"), HasSubstr("99.91%"), HasSubstr("stored,bytes"))));
  EXPECT_THAT(sh("huff -lv a.huf | grep -c ' stored$'; huff -l --json a.huf a.huf | wc -l"), prints("2\n2\n"));
  EXPECT_THAT(sh("head -c 99999 a.huf | huff -l"), fails(1, "truncated"));
}

TEST_F(Habits, VerbosePrintsOneLineForEachFile) {
  put("a", noise(2048));
  EXPECT_THAT(sh("huff -v a").err,
              testing::MatchesRegex("huff: a: 2.00 KiB -> 2.03 KiB \\(101.37%\\), [0-9.]+ .?B/s\n"));
  EXPECT_THAT(sh("huff -tv a.huf a.huf 2>&1 | grep -c 'OK$'"), prints("2\n"));
}

TEST_F(Habits, HelpFitsAScreenAndHasExamples) {
  for (const std::string command : {"", "bytes", "decompress", "test", "list"}) {
    EXPECT_THAT(sh("huff " + command + " --help >h; grep -c ^Example h; test $(wc -l <h) -le 23 -a $(wc -L <h) -le 80"),
                prints("1\n"))
        << command;
  }
}

TEST_F(Habits, FastDecodeKeepsTheBestLevelsFromSorting) {
  put("a", prose(100000));
  EXPECT_THAT(sh("for o in -8 '-8 --fast-decode' '--method bwt -1'; do huff $o -c a >a.huf; huff -lv a.huf | grep -c ' "
                 "bwt$' || :;"
                 "huff -dc $o a.huf | cmp - a; done"),
              prints("1\n0\n1\n"));
  EXPECT_THAT(sh("huff --method bwt --fast-decode a"), fails(2, "--fast-decode does not go with --method bwt"));
}

TEST_F(Habits, AGzipFileIsNamedAsSuchWhateverItIsCalled) {
  EXPECT_THAT(sh("seq 9 | gzip >a.gz; huff -d a.gz"), fails(1, "a.gz: not in huff format: it looks like gzip data"));
}

TEST_F(Habits, AnyNameWorks) {
  for (const std::string& name :
       {std::string(251, 'n'), std::string("-dash"), std::string("two words"), std::string("[a,b]"),
        std::string("größe"), std::string("latin\xE9"), std::string("new\nline")}) {
    put(name, prose(99));
    EXPECT_THAT(sh("huff --rm -- '" + name + "'; huff -d --rm -- '" + name + ".huf'"), is_silent());
    EXPECT_EQ(get(name), prose(99));
  }
  put(std::string(254, 'n'));
  EXPECT_THAT(sh("huff " + std::string(254, 'n')), fails(1, "name too long"));
  EXPECT_THAT(sh("seq 3 | huff >./-.huf; huff -d ./-.huf; rm ./-; huff -d -- -.huf; cat ./-"), prints("1\n2\n3\n"));
}

TEST_F(Habits, NamesCannotSteerTheTerminal) {
  const std::string name = "a\x1B[2J\xC2\x9B\xE9\n";
  const std::string escaped = R"(a\x1b[2J\u009b\xe9\n)";
  EXPECT_THAT(sh("huff '" + name + "'"), fails(1, escaped));
  EXPECT_THAT(sh("huff '--" + name + "'"), fails(2, escaped));
  EXPECT_THAT(sh("huff -o '" + name + "'; huff -l a*"), prints(HasSubstr(escaped)));
  EXPECT_THAT(sh("huff -l --json a*"), prints(HasSubstr(R"("a\u001b[2J\u009b\ufffd\n")")));
}

TEST_F(Habits, GnuParallelSpreadsOneFileOverSeveralProcesses) {
  put("big", prose(2 * kMiB) + noise(kMiB + 5));
  EXPECT_THAT(sh("HOME=$PWD parallel --pipepart -k --recend '' --block 1M -a big huff -T1 > big.huf;"
                 "huff -dc big.huf | cmp - big"),
              is_silent());
  EXPECT_EQ(sh_json("huff list --json big.huf")["frames"], 4);
}

TEST_F(Habits, AMistypedCommandTouchesNothing) {
  put("a");
  for (const auto& [word, meaning] : std::map<std::string, std::string>{{"lz", "'--method lz'"},
                                                                        {"decompres", "'decompress'"},
                                                                        {"analyse", "'analyze'"},
                                                                        {"tests", "'test'"},
                                                                        {"lsit", "'list'"},
                                                                        {"Compress", "'compress'"},
                                                                        {"hlep", "'help'"},
                                                                        {"lest", "'test' or 'list'"}}) {
    EXPECT_THAT(sh("huff " + word + " --rm a"), fails(1, "did you mean " + meaning + "?\n"));
    EXPECT_THAT(sh("huff --rm -T 2 " + word + " a"), fails(1, "did you mean " + meaning + "?\n"));
  }
  EXPECT_THAT(listing(), ElementsAre("a"));
}

TEST_F(Habits, OtherMissingOperandsAreNoMistypedCommands) {
  put("a");
  for (const std::string words : {"-- lz a", "./lz a", "test1 a", "tset2 a", "tasty a", "a lz", "compress lz a"}) {
    EXPECT_THAT(sh("huff " + words), fails(1, "cannot open")) << words;
    EXPECT_THAT(sh("rm a.huf"), is_silent()) << words;
  }
  EXPECT_THAT(sh("touch lz tests; huff lz; huff tests; huff -o lest a; huff -t lz.huf tests.huf lest"), is_silent());
}

TEST_F(Habits, HelpTakesACommand) {
  for (const std::string command : {"list", "planes", "channel", "code", "code build"}) {
    EXPECT_THAT(sh("huff help " + command),
                prints(AllOf(HasSubstr("huff " + command), sh("huff " + command + " -h").out)));
  }
  EXPECT_THAT(sh("huff help lsit"), fails(1, "did you mean 'list'?"));
  EXPECT_THAT(sh("touch a; huff --rm help a"), fails(1, "a is no command"));
  EXPECT_THAT(sh("touch help list; huff help list"), is_silent());
  EXPECT_THAT(listing(), ElementsAre("a", "help", "help.huf", "list", "list.huf"));
}

TEST_F(Habits, ZstdsLevelsAreRefusedInEverySpelling) {
  for (const std::string word : {"-12", "-c12", "-12c", "-k19f", "-c10T2", "--fast=3", "--fast=1", "--best=9"}) {
    EXPECT_THAT(sh("huff " + word), fails(2, "levels go from -1 to -9")) << word;
  }
  EXPECT_THAT(sh("huff --keep=no"), fails(2, "--keep takes no value"));
  EXPECT_THAT(sh("seq 9 | huff -9T12 | huff -do12; tail -1 12"), prints("9\n"));
}

TEST_F(Habits, ZstdsFlagsWork) {
  EXPECT_THAT(sh("z='--no-progress --sparse --single-thread'; echo hi | huff $z | huff -d $z"), prints("hi\n"));
}

TEST_F(Habits, ANameThatHasTheSuffixIsCompressedWithAWarning) {
  EXPECT_THAT(sh("echo hi >a; huff a; huff a.huf"), fails(0, "a.huf already has the suffix .huf"));
  EXPECT_THAT(sh("huff -qf a.huf; huff -S .z a.huf; huff -dc a.huf.huf | huff -d"), prints("hi\n"));
}

TEST_F(Habits, UnhuffAndHuffcatDecompress) {
  EXPECT_THAT(sh("for name in unhuff huffcat; do ln -s \"$(type -P huff)\" $name; done; echo hi >a; huff --rm a; "
                 "./huffcat a.huf; test ! -e a; ./huffcat <a.huf; PATH=.:$PATH unhuff a.huf; cat a"),
              prints("hi\nhi\nhi\n"));
}

TEST_F(Habits, MistakesPointTheWay) {
  put("a");
  EXPECT_THAT(sh("huff block --order 9 a"), fails(2, "(see huff block --help)"));
  EXPECT_THAT(sh("huff code build --radix 1 a=1"), fails(2, "(see huff code build --help)"));
  EXPECT_THAT(sh("huff <(echo a)"), fails(1, "name the output with -o, or use -c"));
  EXPECT_THAT(sh("huff help"), prints(HasSubstr("Usage: huff")));
  EXPECT_THAT(sh("mv a help; huff help; huff -nt help.huf"), is_silent());
}

}  // namespace
}  // namespace huff::test
