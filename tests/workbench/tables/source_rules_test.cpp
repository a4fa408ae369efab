// The rules that source_table.hpp lists, in their order, and those for operands.
#include <string>
#include <vector>

#include "support/shell.hpp"
#include "support/tables.hpp"
#include "workbench/tables/source_table.hpp"

namespace huff::test {
namespace {

std::vector<std::string> notes_on(const std::string& file) { return cli::read_source_table(file).notes; }

auto has_note(const std::string& words) { return testing::Contains(HasSubstr(words)); }

TEST(SourceRules, TheHeaderGivesTheColumns) {
  for (const char* file :
       {"count,symbol\n900,200\n70,404\n", "Count\tStatus\n900\t200\n70\t404\n",
        "count,symbol\n(n),-\n900,200\n70,404\n", "status,count,percent\n-,-,%\n200,900,93\n404,70,7\n",
        "Anzahl;Symbol\n900;200\n70;404\n", "Log 1\nhit_count status\n900 200\n70 404\n",
        ",symbol,count\n0,200,900\n1,404,70\n", "rank,status,count,percent\n1,200,900,92.8%\n2,404,70,7.2%\n",
        "#;symbol;hits\n1;200;900\n2;404;70\n", "status;count;percent\n200;900;92,8\n404;70;7,2\n",
        "n,word,count\n1,200,900\n2,404,70\n", "cumulative count,count,status\n900,900,200\n970,70,404\n",
        "status count\n0 200 900\n1 404 70\n", ",count,Bemerkung\n200,900,x\n404,70,y\n",
        ",status,count\n7,200,900\n2,404,70\n", "rank,count,status\n1,900,200\n2,70,404\nTotal,970,\n",
        "rank,status,count\n1,200,900\n2,404,70\nTotal,,970\n"}) {
    EXPECT_EQ(entries_of(file), (Entries{{"200", 900}, {"404", 70}})) << file;
  }
  EXPECT_EQ(entries_of("rank,city,population\n1,Rome,28\n2,Bari,3\n"), (Entries{{"Rome", 28}, {"Bari", 3}}));
}

TEST(SourceRules, AWrongWeightDoesNotOverturnTheHeader) {
  EXPECT_THAT(complaint_of(cli::read_source_table, "count,symbol\nn/a,200\n70,404\n5,500\n"),
              HasSubstr("line 2: the weight 'n/a' is not a number"));
}

TEST(SourceRules, NamesThatFitEitherColumnLeaveTheSymbolFirst) {
  for (const std::string header : {"n,p", "count,probability", "weight,count", "length,words", "face,#", "n,Anzahl",
                                   "country,calls", "Frequency table"}) {
    const std::string rows = header.find(',') == std::string::npos ? "\n1 5\n2 7\n" : "\n1,5\n2,7\n";
    EXPECT_EQ(entries_of(header + rows), (Entries{{"1", 5}, {"2", 7}})) << header;
  }
}

TEST(SourceRules, ColumnsOfNumbersThatNothingNamesAreRefused) {
  for (const char* file :
       {"word,length,hits\nthe,3,50\n", "Zeichen;Anzahl;Anteil\na;5;0,5\nb;5;0,5\n", "1 a 5\n2 b 3\n"})
    EXPECT_THAT(complaint_of(cli::read_source_table, file), HasSubstr("further columns need a header")) << file;
  EXPECT_THAT(complaint_of(cli::read_source_table, "rank,word,count\n1,a,1,500\n2,b,7\n"),
              HasSubstr("line 2: '1,a,1,500' does not fit the header"));
}

TEST(SourceRules, TwoColumnsOfNumbersGetANoteOnTheirOrder) {
  EXPECT_EQ(entries_of("900,200\n70,404\n"), (Entries{{"900", 200}, {"70", 404}}));
  EXPECT_THAT(notes_on("900,200\n70,404\n"), ElementsAre(HasSubstr("the first is taken for the symbols")));
  EXPECT_THAT(complaint_of(cli::read_source_table, "1 200\n1 404\n"),
              HasSubstr("the header 'count symbol' swaps them"));
  EXPECT_THAT(notes_on("count,symbol\n900,200\n70,404\n"), Not(has_note("both columns")));
  EXPECT_THAT(notes_on("a,200\n7,404\n"), testing::IsEmpty());
}

TEST(SourceRules, UniqWritesTheCountFirst) {
  EXPECT_EQ(entries_of("    900 200\n     70 404\n"), (Entries{{"200", 900}, {"404", 70}}));
  EXPECT_THAT(notes_on("    900 200\n     70 404\n"), ElementsAre(HasSubstr("the first is taken for the weights")));
  EXPECT_EQ(entries_of("     12  \n      5 Route 66\n      3 a,7\n"),
            (Entries{{" ", 12}, {"Route 66", 5}, {"a,7", 3}}));
  EXPECT_EQ(entries_of("      1      50\n      2       7\n"), (Entries{{"1", 50}, {"2", 7}}));
}

TEST(SourceRules, AFirstRowOfSeveralWordsIsData) {
  for (const char* file : {"12 New York\n5 Paris\n", "New York 12\nParis 5\n", "Cities\nNew York 12\nParis 5\n"}) {
    EXPECT_EQ(entries_of(file), (Entries{{"New York", 12}, {"Paris", 5}})) << file;
    EXPECT_THAT(notes_on(file), has_note("is taken for the symbol 'New York'"));
  }
  for (const char* file : {"12 Route 66\n5 Paris\n", "Washington, DC,12\nParis,5\n", "12\n5 a\n3 b\n"})
    EXPECT_THAT(complaint_of(cli::read_source_table, file), testing::StartsWith("line 1: ")) << file;
}

TEST(SourceRules, ATitleWithANumberStandsApart) {
  for (const std::string title :
       {"Survey of 2024\n", "# run 3\n", "Exercise sheet 3\n\n", "Sheet no. 3\nWort Anzahl\n"})
    EXPECT_EQ(entries_of(title + "a 5\nb 3\n"), (Entries{{"a", 5}, {"b", 3}})) << title;
  EXPECT_EQ(entries_of("Words by count\nNew York\t5\n"), (Entries{{"New York", 5}}));
  EXPECT_EQ(entries_of("12 dice rolls\n1 5\n2 7\n"), (Entries{{"1", 5}, {"2", 7}}));
  EXPECT_EQ(entries_of("Exercise sheet 3\na 0.5\nb 0.5\n"), (Entries{{"a", 0.5}, {"b", 0.5}}));
}

TEST(SourceRules, TheLastRowIsTheTotalByItsNameAndItsSum) {
  for (const char* file : {"a,5\nb,3\nc,2\nGrand Total,10\n", "a 5\nb 3\nc 2\nGrand total: 10\n",
                           "a,33\nb,33\nc,33\nTotal,100\n", "a,33.3%\nb,33.3%\nc,33.3%\nTotal,100\n",
                           "a;0,33\nb;0,33\nc;0,33\nSumme;1\n", "a,1.1\nb,2.2\nc,3.3\nTOTAL,6.7\n"}) {
    EXPECT_EQ(entries_of(file).size(), 3) << file;
    EXPECT_THAT(notes_on(file), ElementsAre(HasSubstr("line 4 is taken for the total")));
  }
  EXPECT_EQ(entries_of("spring,1\nfall,1\nsummer,2\n").size(), 3);
  EXPECT_EQ(entries_of("a,5\nb,3\ntotal,9\n").size(), 3);
  EXPECT_THAT(notes_on("a,5\nb,3\ntotal,9\n"), ElementsAre(HasSubstr("not for the total, since the others sum to 8")));
  EXPECT_THAT(notes_on("Total,8\na,5\nb,3\n"), ElementsAre(HasSubstr("only the last row can be the total")));
}

TEST(SourceOperands, MayListSeveralWeights) {
  const auto symbols = [](const std::string& operands) {
    return sh_json("huff code build --json " + operands + " 2>/dev/null")["symbols"];
  };
  for (const char* list : {"a=5,b=3", "'a=5; b=3'", "'a=5 b=3'", "a=5, b=3", "a=0,5,b=0,3"})
    EXPECT_EQ(symbols(list), symbols("a=5 b=3")) << list;
  EXPECT_EQ(symbols("5,3"), symbols("5 3"));
  EXPECT_EQ(symbols("x=1,y=2=0.5 ,=0.5")[0]["symbol"], "x=1,y=2");
  EXPECT_THAT(sh("huff code build a=x,b=3").err, HasSubstr("is taken for the one symbol 'a=x,b'"));
  EXPECT_THAT(sh("huff code build c=1 a=5,b=-3"), fails(2, "operand 2: the weight '-3' is negative"));
}

}  // namespace
}  // namespace huff::test
