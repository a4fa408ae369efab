#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/shell.hpp"
#include "support/tables.hpp"
#include "workbench/tables/encoding.hpp"
#include "workbench/tables/source_table.hpp"

namespace huff::test {
namespace {

using namespace std::string_literals;

std::string utf16_of(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(SourceTables, ReadTheSameHoweverTheyAreSaved) {
  for (const std::string& file :
       {"€,0.5\nb,0.25\nc,0.25\n"s, "\xEF\xBB\xBF€,0.5\r\nb,0.25\r\nc,0.25"s,
        "Zeichen;Wkt\r\n\r\n\x80;0,5\r\n;\r\nb;0,25\r\nc;0,25\r\n"s,
        utf16_of(u"\uFEFF€\t0.5\r\nb\t0.25\r\nc\t0.25\r\n", false), utf16_of(u"€\t0.5\nb\t0.25\nc\t0.25\n", true),
        "My source\nsymbol,probability\n\"€\",\"0,5\"\n\"b\" , 1/4\nc, 25 %,,\n"s,
        "Table 1\nsymbol weight\n  €   50 %\nb\t.25\rc 2.5e-1"s, "€ 0,5\nb 0,25\nc 0,25\n"s,
        "sep=;\n;€;0,5\n;b;0,25\n;c;0,25\n;Total;1\n"s, "  0.5 €\n 0.25 b\n 0.25 c\n"s}) {
    EXPECT_EQ(entries_of(file), (Entries{{"€", 0.5}, {"b", 0.25}, {"c", 0.25}})) << file;
  }
}

TEST(SourceTables, MayHaveNotesAndSpacesBetweenThousands) {
  for (const char* file :
       {"word,count,note\nthe,1500,checked\nof,700,\nand,650,\"see above, 2nd\"\n",
        "the;1\u00a0500;a;b\nof;700;2024 survey\nand;650;x\n", ",1\u202f500,the,x\n,700,of\n,650,and,y\n",
        "word\tremark\tcount\nthe\tchecked\t1500\nof\t\t700\nand\tx\t650\n",
        "note,count,word\nchecked,1500,the\n,700,of\nx,650,and\n",
        "Results\n\nComment;Word;Count\nchecked;the;1500\n;of;700\nx;and;650\n"}) {
    EXPECT_EQ(entries_of(file), (Entries{{"the", 1500}, {"of", 700}, {"and", 650}})) << file;
    EXPECT_THAT(cli::read_source_table(file).notes, testing::Contains(HasSubstr("taken for notes")).Times(1));
  }
  EXPECT_EQ(entries_of("a;1\u00a0234\u00a0567,5\nb;1\n"), (Entries{{"a", 1234567.5}, {"b", 1}}));
  for (const char* file : {"a;1\u00a050\nb;1\n", "a,1,500,note\nb,2\n", "a,b,1\nc,d,2\n", "1,a,5\n2,b,4\n"}) {
    EXPECT_NE(complaint_of(cli::read_source_table, file), "accepted") << file;
  }
  for (const char* file : {"note,count,word\nx,5,a\ny,3\n", "note,count,word\nchecked,1,500,the\n"}) {
    EXPECT_THAT(complaint_of(cli::read_source_table, file), HasSubstr("does not fit the header")) << file;
  }
}

TEST(SourceTables, KnowTheirColumnsOnlyByWholeNames) {
  for (const char* file : {"name,count,characteristics\ncat,5,furry\n", "word_class,word,count\nnoun,cat,5\n",
                           "country,word,count\nMalta,cat,5\n", "note,frequencies,word\nx,5,cat\n",
                           "Survey, words, counts\ncat,5\n", "Letters, counts, and notes\nname,count\ncat,5\n"}) {
    EXPECT_EQ(entries_of(file), (Entries{{"cat", 5}})) << file;
  }
  EXPECT_THAT(cli::read_source_table("cat,5,furry\n").notes,
              testing::Contains(HasSubstr("the symbol is 'cat' and the weight '5'")));
}

TEST(SourceTables, SayWhenTheirEncodingIsAGuess) {
  EXPECT_THAT(cli::decode_text("\xE4\xE0,3").note,
              testing::Optional(AllOf(HasSubstr("Windows-1252"), HasSubstr("--encoding"))));
  EXPECT_EQ(cli::decode_text("да,3").note, std::nullopt);
  EXPECT_EQ(cli::decode_text("\xE4\xE0,3", "cp1251").text, "да,3");
  EXPECT_EQ(cli::decode_text("\x95\x5C,3", "shift-jis").text, "表,3");
  EXPECT_EQ(cli::decode_text("3 \xE0", "cp1255").text, "3 א");
  EXPECT_THAT(sh("huff code build --table - --encoding klingon"), fails(2, "there is no encoding 'klingon'"));
  EXPECT_THAT(sh("printf 'a,1\\n\\xff' | huff channel --table - --encoding euc-kr"),
              fails(1, "line 2: this is not valid euc-kr"));
}

TEST(SourceTables, TakeAnySymbol) {
  EXPECT_EQ(entries_of("\",\",1\n\"\"\"\",2\n ,3\n\"\n\",4\n#,5\n;,6\n7,7\n"),
            (Entries{{",", 1}, {"\"", 2}, {" ", 3}, {"\n", 4}, {"#", 5}, {";", 6}, {"7", 7}}));
}

TEST(SourceTables, NoteEveryRowThatTheyLeaveOut) {
  EXPECT_THAT(cli::read_source_table("Dice\n\nface,count\na,1\nb,2\nSum,3\n").notes,
              ElementsAre(HasSubstr("line 1 is taken for a title"), HasSubstr("line 3"),
                          HasSubstr("line 6 is taken for the total")));
}

TEST(SourceTables, ThatAreWrongOrAmbiguousGetTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a,1\n\"b\n\",2\n\na,3\n", "line 5: the symbol 'a' is repeated from line 1"},
      {"a,-1\nb,2\n", "line 1: the weight '-1' is negative"},
      {"a,x\nb,2\n", "line 1: the weight 'x' is not a number"},
      {"word,count\nthe,\nof,2\n", "line 2: 'the,' has 1 cell"},
      {"a,1\nnote\nb,2\n", "line 2: 'note' has 1 cell"},
      {"a,1\nb,1/0\n", "line 2: the weight '1/0' is not a number"},
      {"a,1\nb,1e99\n", "line 2: the weight '1e99' is neither 0 nor"},
      {"a,1\nb,0,5\n", "a decimal comma needs quotes"},
      {"a,1\n\"b,2\n", "line 2: a quote is not closed"},
      {"a,1\n,2\n", "line 2: the symbol is missing"},
      {"a;7\nb;1,250\n", "line 2: in 1,250 the ',' may mark thousands or decimals"},
      {"a;7\nb;1.250\n", "line 2: in 1.250 the '.' may mark thousands or decimals"},
      {"a 1,5\nb 2,5\n", "line 1: its comma may be a separator or a decimal comma"},
      {"ä,1\nö,1\n\xFC,1\n", "line 3: this is not UTF-8"},
      {"a,1\n\x81,1\n", "line 2: this is not valid Windows-1252"},
      {"a,0\nb,0\n", "all weights are 0"},
      {"", "no row"},
      {"PK\x03\x04", "save the table as CSV"}};
  for (const auto& [file, words] : cases) EXPECT_THAT(complaint_of(cli::read_source_table, file), HasSubstr(words));
}

}  // namespace
}  // namespace huff::test
