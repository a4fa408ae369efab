#include "workbench/tables/channel_table.hpp"

#include <string>

#include "support/shell.hpp"
#include "support/tables.hpp"

namespace huff::test {
namespace {

TEST(ChannelTables, ReadTheSameWithOrWithoutLabels) {
  for (const char* file :
       {"0.75,0.25\n0,1\n", "0,75;0,25\n0;1", "0,75 0,25\n0 1\n", "3/4\t25%\n\n0\t1\n",
        "A channel\ny0,y1\n0.75,0.25\n0,1\n", ",0,1\n0,0.75,0.25\n1,0,1\n", "x\\y 0 1\n0 .75 .25\n1 0 1\n",
        "input;0;1\n0;0,75;0,25\n1;0;1\n", "low,0.75,0.25\nhigh,0,1\n", "Table 1\n0.75 0.25\n0 1\n"}) {
    EXPECT_EQ(cli::read_channel_table(file).rows, (workbench::Channel{{0.75, 0.25}, {0, 1}})) << file;
  }
  EXPECT_EQ(cli::read_channel_table("1,0\n0,1\n").rows, (workbench::Channel{{1, 0}, {0, 1}}));
}

TEST(ChannelTables, ThatAreWrongGetTheLineAndTheCause) {
  const auto complaint = [](const char* file) { return complaint_of(cli::read_channel_table, file); };
  EXPECT_EQ(complaint("1 0\n0.5 0.4\n"), "line 2: it sums to 0.9, not to 1");
  EXPECT_EQ(complaint("0,0.5,0.5\n1,0.5,0.5\n"), "line 2: it sums to 2, not to 1");
  EXPECT_EQ(complaint("1 0\n0 0 1\n"), "line 2: it has 3 cells, but line 1 has 2");
  EXPECT_EQ(complaint("-0.5 1.5\n"), "line 1: the probability '-0.5' is negative");
  EXPECT_THAT(complaint("O.5 0.5\n0 1\n"), HasSubstr("line 1: the probability 'O.5' is not a number"));
}

TEST(ChannelTables, MayNumberTheirInputsUnderAHeader) {
  const cli::ChannelTable table = cli::read_channel_table("x,y0,y1\n0,0.75,0.25\n1,0.25,0.75\n");
  EXPECT_EQ(table.rows, (workbench::Channel{{0.75, 0.25}, {0.25, 0.75}}));
  EXPECT_THAT(table.inputs, ElementsAre("0", "1"));
  EXPECT_EQ(complaint_of(cli::read_channel_table, "0,0.75,0.25\n1,0.25,0.75\n"), "line 2: it sums to 2, not to 1");
}

TEST(ChannelTables, DoNotTakeAShortFirstRowForATitle) {
  EXPECT_THAT(complaint_of(cli::read_channel_table, "a,0.9,\nb,0.1,0.9\n"), HasSubstr("line 1: it sums to 0.9"));
  EXPECT_EQ(complaint_of(cli::read_channel_table, "Table 3.1\na 0.9 0.1\nb 0.1 0.9\n"), "accepted");
}

TEST(ChannelTables, MayCallTheirOutputsByNumbers) {
  for (const char* file :
       {"0,1\n0.9,0.1\n0.2,0.8\n", "Noisy channel\n0 1\n0.9 0.1\n0.2 0.8\n", "1;2\n0,9;0,1\n0,2;0,8\n",
        "0V,5V\n0.9,0.1\n0.2,0.8\n", "input,0,1\na,0.9,0.1\nb,0.2,0.8\n", "x,0,1\na,0.9,0.1\nb,0.2,0.8\n",
        "     0    1\n0  0.9  0.1\n1  0.2  0.8\n", "Results, March, 2024\nlevel,0,1\n0V,0.9,0.1\n5V,0.2,0.8\n",
        "A title\n,x\\y,0,1\n,0,0.9,0.1\n,1,0.2,0.8\n", "p(0|x),p(1|x)\n0.9,0.1\n0.2,0.8\n"}) {
    EXPECT_EQ(cli::read_channel_table(file).rows, (workbench::Channel{{0.9, 0.1}, {0.2, 0.8}})) << file;
  }
  EXPECT_THAT(cli::read_channel_table("0,1,e\n0.5,0,0.5\n0,0.5,0.5\n").inputs, ElementsAre("x1", "x2"));
  EXPECT_THAT(complaint_of(cli::read_channel_table, "1,0,x\n0,1,0\n0,0,1\n"), HasSubstr("line 1: the probability 'x'"));
}

TEST(ChannelTables, SayWhatTheyTakeZeroAndOneFor) {
  EXPECT_THAT(cli::read_channel_table("0,1\n0.9,0.1\n0.1,0.9\n").notes, ElementsAre(HasSubstr("if it is an input")));
  const cli::ChannelTable doubtful = cli::read_channel_table("0,1\n0.5,0.5\n1,0\n");
  EXPECT_EQ(doubtful.rows.size(), 3);
  EXPECT_THAT(doubtful.notes, ElementsAre(HasSubstr("line 1 is taken for an input")));
  for (const char* file : {"0,1.0\n0.9,0.1\n0.1,0.9\n", "y0,y1\n0,1\n0.9,0.1\n0.1,0.9\n"})
    EXPECT_EQ(cli::read_channel_table(file).rows.size(), 3) << file;
  EXPECT_EQ(cli::read_channel_table("0,1\n0.5,0.5\n").rows.size(), 2);
}

TEST(ChannelTables, TakeAnyLabel) {
  const auto inputs = [](const char* file) { return cli::read_channel_table(file).inputs; };
  EXPECT_THAT(inputs("0V,0.9,0.1\n3.3V,0.1,0.9\n"), ElementsAre("0V", "3.3V"));
  EXPECT_THAT(inputs("0V 1 0\n-5V 0 1\n"), ElementsAre("0V", "-5V"));
  EXPECT_THAT(inputs("0,0.9,0.1\n1,0.1,0.9\ne,0.5,0.5\n"), ElementsAre("0", "1", "e"));
  EXPECT_THAT(inputs("low level 0.9 0.1\nhigh 0.1 0.9\n"), ElementsAre("low level", "high"));
}

TEST(ChannelRows, TakeACommaBetweenWholeNumbersForASeparator) {
  EXPECT_THAT(cli::read_distribution("1,0", 1), ElementsAre(1, 0));
  EXPECT_THAT(cli::read_distribution("1,0 0,0", 1), ElementsAre(1, 0));
  EXPECT_NEAR(sh_json("huff channel 1,0 0.5,0.5 --input 1,0 --json")["capacity"].get<double>(), 0.321928, 1e-6);
}

}  // namespace
}  // namespace huff::test
