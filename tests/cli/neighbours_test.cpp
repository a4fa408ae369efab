// huff among other tools: huffgrep, huffless and file, and the mistakes that other compressors teach.
#include <map>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Neighbours : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    ASSERT_THAT(sh("mkdir bin; ln -s " + kFolder +
                   "huffgrep bin; ln -s huffgrep bin/huffless; "
                   "ln -s $(command -v huff) bin/huffcat; seq 300000 >a; huff a"),
                is_silent());
  }

  static Outcome with_tools(const std::string& script) { return sh("PATH=$PWD/bin:$PATH; " + script); }

  static inline const std::string kFolder = HUFF_SOURCE_DIR "/src/cli/neighbours/";
};

TEST_F(Neighbours, HuffgrepAndHufflessReadEveryFormatByItsNameOrItsStart) {
  for (const auto& [tool, suffix] : std::map<std::string, std::string>{
           {"huff", "huf"}, {"gzip", "gz"}, {"xz -1", "xz"}, {"zstd", "zst"}, {"bzip2", "bz2"}, {"cat", "log"}}) {
    const std::string name = "b." + suffix;
    EXPECT_THAT(with_tools(std::string(tool)
                               .append(" <a | tee unnamed >")
                               .append(name)
                               .append("; name=")
                               .append(name)
                               .append("; huffgrep -hn ^7777$ $name unnamed - <unnamed; huffless $name | cmp - a; "
                                       "huffless <$name | cmp - a")),
                prints("7777:7777\n7777:7777\n7777:7777\n"))
        << tool;
  }
}

TEST_F(Neighbours, HuffgrepTakesTheOptionsOfGrepAnywhere) {
  ASSERT_THAT(sh("printf '^55555\\n^66666\\n' >patterns"), is_silent());
  for (const std::string words :
       {"-c 7", "-nA 1 -m2 77777", "-ie 99999 -e88888", "-xB1 --regexp 5", "--max-count 1 --regexp=9", "-f patterns",
        "-cvF -- -1", "-c ''", "--context=1 -w 1234", "-m1 1", "-q 1"}) {
    EXPECT_THAT(with_tools("huffgrep " + words + " a.huf"), prints(sh("grep " + words + " a").out)) << words;
  }
  EXPECT_THAT(with_tools("huffgrep -x 12 a.huf a -n"), prints("a.huf:12:12\na:12:12\n"));
  EXPECT_THAT(with_tools("huffgrep -l 1 a.huf a; huffgrep -Hx 1 <a.huf"), prints("a.huf\na\n(standard input):1\n"));
  for (const std::string words : {"", "-ir 1 .", "--include=a 1 a", "1 a -e", "-f - a", "-f <(echo 1) a a"})
    EXPECT_EQ(with_tools("huffgrep " + words).status, 2) << words;
}

TEST_F(Neighbours, HuffgrepNeverTakesDamageForNoMatch) {
  ASSERT_THAT(
      sh("head -c -20 a.huf >cut.huf; tail -c +2 a.huf >headless.huf; gzip <a >b; head -c 9999 b >cut; : >empty"),
      is_silent());
  EXPECT_THAT(with_tools("huffgrep x a.huf empty"), testing::FieldsAre(1, "", ""));
  for (const std::string name : {"cut.huf", "headless.huf", "cut"}) {
    const auto complaint = HasSubstr("huffgrep: " + name + ": it cannot be read whole");
    EXPECT_THAT(with_tools("trap '' PIPE; huffgrep -s x " + name), testing::FieldsAre(2, "", complaint));
    EXPECT_THAT(with_tools("huffgrep x " + name), testing::FieldsAre(2, "", complaint));
    EXPECT_THAT(with_tools("huffgrep -x 300001 " + name + " <(echo 300001) -h"),
                testing::FieldsAre(2, "300001\n", complaint));
  }
}

TEST_F(Neighbours, HuffgrepTellsAFileThatCannotBeOpenedFromDamage) {
  EXPECT_THAT(with_tools("huffgrep -hx 1 missing bin a.huf"),
              testing::FieldsAre(2, "1\n", "huffgrep: missing: cannot open it\nhuffgrep: bin: it is a directory\n"));
  for (const std::string option : {"-is", "--no-messages"})
    EXPECT_THAT(with_tools("huffgrep " + option + " 1 missing bin"), testing::FieldsAre(2, "", ""));
}

TEST_F(Neighbours, HuffgrepMayStopEarlyWhereSigpipeIsIgnored) {
  EXPECT_THAT(with_tools("trap '' PIPE; huffgrep -hm1 1 a.huf a; huffgrep -l 1 a.huf"), prints("1\n1\na.huf\n"));
}

TEST_F(Neighbours, NamesAndPatternsStayText) {
  for (const std::string text : {"$(touch x)", "`touch x`", "';touch x;'", "\";touch x;\"", "-n", "%s\\n|&*", "a b"}) {
    put("text", data_of(text));
    EXPECT_THAT(
        with_tools(R"sh(t=$(<text); huff -o "./$t.huf" text; huffgrep -HF -- "$t" "$t.huf"; huffless -- "$t.huf")sh"),
        prints(std::string(text).append(".huf:").append(text).append("\n").append(text)));
  }
  EXPECT_THAT(with_tools(R"(n=$'b\ntouch x'; cp a.huf "$n"; huffgrep -Hx 1 "$n")"), prints("b\ntouch x:1\n"));
  EXPECT_THAT(with_tools(R"(huffless $'b\ntouch x')"), testing::FieldsAre(2, "", HasSubstr("line feed")));
  EXPECT_THAT(listing(), Not(testing::Contains("x")));
}

TEST_F(Neighbours, TheManualsRecipesFindTheContents) {
  ASSERT_THAT(sh("echo Failed password >auth.log; huff --rm auth.log"), is_silent());
  const auto line_of = [](const std::string& tool) {
    return with_tools("eval \"$(" + recipe("With other tools") + " | grep ^" + tool + ")\"");
  };
  EXPECT_THAT(line_of("huffgrep"), prints("Failed password\n"));
  EXPECT_THAT(line_of("rg"), prints("./auth.log.huf:Failed password\n"));
  EXPECT_TRUE(line_of("LESSOPEN").out == text_of(get("a")));
}

TEST_F(Neighbours, FileKnowsTheFormat) {
  EXPECT_THAT(sh("m=" + kFolder + "huff.magic; file -bm $m a.huf; file -bm $m --mime-type a.huf"),
              prints("huff compressed data\napplication/x-huff\n"));
}

TEST_F(Neighbours, TheCommandOfAnotherCompressorIsNoFileToCompress) {
  for (const auto& [words, meaning] : std::map<std::string, std::string>{{"grep Failed", "'huffgrep'"},
                                                                         {"--rm cat", "'huffcat'"},
                                                                         {"extract", "'huff -d'"},
                                                                         {"verify", "'huff -t'"}}) {
    EXPECT_THAT(sh("huff " + words + " a.huf"), fails(1, "did you mean " + meaning));
  }
  EXPECT_THAT(listing(), ElementsAre("a", "a.huf", "bin"));
  EXPECT_THAT(sh("huff -t missing a.huf"), fails(1, "cannot open"));
}

TEST_F(Neighbours, AnotherFormatIsNamedWithoutAdviceToSalvage) {
  EXPECT_THAT(sh("tar cf b.huf a; huff -t b.huf"), fails(1, "it looks like tar data\n"));
  EXPECT_THAT(sh("echo 1 >c; tar cf b.huf c; huff -t b.huf"), fails(1, "it looks like tar data\n"));
  EXPECT_THAT(sh("huff -t < <(cat b.huf)"), fails(1, "it looks like tar data\n"));
  EXPECT_THAT(sh("gzip <a >b.huf; huff -t b.huf"), fails(1, "it looks like gzip data\n"));
}

TEST_F(Neighbours, ACompressedBaseForPlainInputGetsAWarning) {
  EXPECT_THAT(sh("huff --patch-from a.huf a -o patch"), testing::FieldsAre(0, "", HasSubstr("a.huf holds huff data")));
  EXPECT_THAT(sh("gzip <a >b; tar cf c a; huff --patch-from b b; huff --patch-from c a -fo patch"), is_silent());
}

TEST_F(Neighbours, AGrowingFileServesItsWholeBlocksAndThenFails) {
  ASSERT_THAT(sh("cat a.huf a.huf | head -c $(($(wc -c <a.huf) + 40)) >live.huf; cat live.huf a.huf >inner.huf"),
              is_silent());
  const auto is_cut = HasSubstr("truncated at byte");
  EXPECT_THAT(sh("huff -d --offset -7 live.huf"), testing::FieldsAre(1, "300000\n", is_cut));
  EXPECT_THAT(sh("huff -d --offset -7 --length 3 <live.huf"), testing::FieldsAre(1, "300", is_cut));
  EXPECT_THAT(sh("huff list --json live.huf"),
              testing::FieldsAre(1, HasSubstr("\"bytes\":" + std::to_string(get("a").size()) + ","), is_cut));
  // What lies before a cut inside the file is not its tail.
  EXPECT_THAT(sh("huff -d --offset -7 inner.huf"), testing::FieldsAre(1, "", is_cut));
  EXPECT_THAT(sh("huff list inner.huf"), testing::FieldsAre(1, "", is_cut));
}

}  // namespace
}  // namespace huff::test
