#include <cstddef>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

using Workbench = InShell;

nlohmann::json built(const std::string& source) { return sh_json("huff code build --json " + source); }

std::vector<std::size_t> codeword_lengths(const nlohmann::json& code) {
  std::vector<std::size_t> lengths;
  for (const nlohmann::json& row : code["symbols"]) lengths.push_back(row["codeword"].get<std::string>().size());
  return lengths;
}

TEST_F(Workbench, BuildsTheTextbookCodes) {
  for (const auto& [source, length] : {std::pair{".15 .2 .1 .15 .4", 2.2},
                                       {"1/2 2/10 2/10 1/10", 1.8},
                                       {"--radix 3 .25 .25 .2 .15 .15", 1.5},
                                       {"--radix 3 .25 .25 .2 .1 .1 .1", 1.7},
                                       {"--algorithm shannon-fano 15 7 6 6 5", 89.0 / 39},
                                       {"--max-length 4 1 1 2 3 5 8 13 21", 135.0 / 54},
                                       {".85 .15", 1},
                                       {".85 .15 --order 2", 0.714},
                                       {".85 .15 --order 3", 0.631}}) {
    EXPECT_NEAR(built(source)["average_length"], length, 5e-4) << source;
  }
  EXPECT_NEAR(built(".15 .2 .1 .15 .4")["entropy"], 2.146, 5e-4);
  EXPECT_NEAR(built(".85 .15 --order 3")["entropy"], 0.610, 5e-4);
  EXPECT_EQ(built("1/2 25% 0.125 1/8")["redundancy"], 0);
  EXPECT_THAT(codeword_lengths(built(".4 .2 .2 .1 .1")), ElementsAre(2, 2, 2, 3, 3));
}

TEST_F(Workbench, SeesTiesThatFloatingPointWouldMiss) {
  EXPECT_THAT(codeword_lengths(built("0.1 0.7 0.8 0.8")), ElementsAre(2, 2, 2, 2));
}

TEST_F(Workbench, TakesEveryKindOfSource) {
  put("bytes", data_of("\n\nää"));
  put("table", data_of("symbol;count\nx;3\ny;0\nz;1\n"));
  EXPECT_EQ(built("--text ääb")["symbols"][1]["symbol"], "ä");
  EXPECT_EQ(built("--file bytes")["symbols"][0]["symbol"], "0x0a");
  EXPECT_EQ(built("--uniform 100000")["symbols"].size(), 100000);
  EXPECT_EQ(built("==1 -=1")["symbols"][1]["symbol"], "-");
  EXPECT_TRUE(built("--table - <table")["symbols"][1]["codeword"].is_null());
  EXPECT_THAT(sh("huff code build --table table"),
              testing::FieldsAre(0, HasSubstr("sum to 4, so they are normalised"),
                                 HasSubstr("table: line 1 is taken for a title or header")));
}

TEST_F(Workbench, RefusesWrongSourcesAndThosePastItsLimits) {
  EXPECT_THAT(sh("huff code build a=1 a=2"), fails(2, "operand 2: the symbol 'a' is repeated from operand 1"));
  EXPECT_THAT(sh("huff code build 1 -1"), fails(2, "'-1' is negative"));
  EXPECT_THAT(sh("huff code build a=1 --uniform 2"), fails(2, "one source"));
  EXPECT_THAT(sh("huff code build --uniform 9 --max-length 3"), fails(2, "need at least 4"));
  EXPECT_THAT(sh("huff code build --uniform 100 --order 12"), fails(2, "limit of 2,000,000 symbols"));
  EXPECT_THAT(sh("huff code build --uniform 1025 --tree"), fails(2, "limit of 1,024 symbols"));
  EXPECT_THAT(sh("huff code build --table /dev/zero"), fails(1, "limit of 64.0 MiB"));
  EXPECT_THAT(sh("printf 'a,1\\nb,x' >t; huff code build --table t"), fails(1, "t: line 2: the weight 'x'"));
  EXPECT_THAT(sh("huff code"), fails(2, "build, lengths"));
}

TEST_F(Workbench, KeepsSymbolsAsText) {
  const std::string source = R"( $'"];x\\&lt;\e=1' b=1)";
  EXPECT_THAT(sh("huff code build --dot" + source), prints(HasSubstr(R"(label="\"];x\\&amp;lt;\\x1b\n)")));
  EXPECT_THAT(sh("huff code build --tree --steps --questions" + source), prints(Not(HasSubstr("\x1b"))));
  EXPECT_EQ(built(source)["symbols"][0]["symbol"], "\"];x\\&lt;\x1b");
}

TEST_F(Workbench, AnswersNoWithStatusZero) {
  EXPECT_EQ(sh_json("huff code lengths --json 1 1 200")["exists"], false);
  EXPECT_EQ(sh_json("huff code lengths --json 1 2 3 3")["codewords"].dump(), R"(["0","10","110","111"])");
  EXPECT_EQ(sh_json("huff code check --json 1 110 101")["witness"].dump(), R"([["1","101"],["110","1"]])");
  const auto verdicts = [](const std::string& code) {
    const nlohmann::json report = sh_json("huff code check --json " + code);
    return std::tuple<bool, bool, bool>(report["prefix_free"], report["complete"], report["uniquely_decodable"]);
  };
  EXPECT_EQ(verdicts("0 01 011"), std::tuple(false, false, true));
  EXPECT_EQ(verdicts("0 1 00"), std::tuple(false, false, false));
  EXPECT_EQ(verdicts("0 0"), std::tuple(false, true, false));
  EXPECT_EQ(verdicts(". -. --. ---"), std::tuple(true, true, true));
}

TEST_F(Workbench, TranslatesBothWaysAndSaysWhereItCannot) {
  EXPECT_THAT(sh("c=' =0,,=10,==110,ß=111'; huff code encode --code \"$c\" 'ß, =' | huff code decode --code \"$c\""),
              prints("ß, =\n"));
  EXPECT_THAT(sh("huff code encode --code up=0,down=1 up down | huff code decode --code up=0,down=1"),
              prints("up down\n"));
  EXPECT_THAT(sh("huff code decode --code a=0,b=11 '00 10'"), fails(1, "at position 4, '10' starts with no codeword"));
  EXPECT_THAT(sh("huff code decode --code a=0,b=11 01"),
              fails(1, "at position 2, '1' is only the start of a codeword"));
  EXPECT_THAT(sh("huff code encode --code ä=0 äx"), fails(1, "at position 2, 'x'"));
  EXPECT_THAT(sh("huff code decode --limit 1 --code e=0,i=00 00"),
              testing::FieldsAre(0, "i\n", HasSubstr("there are more")));
  EXPECT_THAT(sh("huff code encode --code a=0,a=1 a"), fails(2, "repeated"));
}

TEST_F(Workbench, KeepsTheTrailingRunApart) {
  const nlohmann::json report = sh_json("huff code runs --json ..#.#....");
  EXPECT_EQ(report["gaps"].dump(), "[2,1]");
  EXPECT_EQ(report["trailing"], 4);
  EXPECT_EQ(report["bits_per_pixel"], 0.4);
  EXPECT_TRUE(sh_json("huff code runs --json --mark s www")["bits_per_pixel"].is_null());
  EXPECT_THAT(sh("huff code runs --mark s wsx"), fails(1, "position 3"));
}

TEST_F(Workbench, TakesChannelsAsRowsOrTables) {
  EXPECT_NEAR(
      sh_json("printf '0,9;0,1\\n0,1;0,9' | huff channel --json --table - --input '1/2 1/2'")["mutual_information"],
      0.531004, 1e-6);
  EXPECT_THAT(sh("huff channel '0.5 0.4' '0 1'"), fails(2, "row 1: it sums to 0.9"));
  EXPECT_THAT(sh("huff channel '1 0' '0 1' --input 1"), fails(2, "1 number for 2 rows"));
}

// Each "$ command" in a console block is followed by just what it prints.
TEST_F(Workbench, DoesWhatItsTourShows) {
  const std::string tour = read_file(HUFF_SOURCE_DIR "/docs/codes.md");
  std::vector<std::pair<std::string, std::string>> examples;
  bool is_console = false;
  for (const std::string_view line : cli::split(tour, '\n')) {
    if (line.starts_with("```")) {
      is_console = line == "```console";
    } else if (is_console && line.starts_with("$ ")) {
      examples.emplace_back(line.substr(2), "");
    } else if (is_console) {
      examples.back().second += std::string(line) + "\n";
    }
  }
  EXPECT_GE(examples.size(), 10);
  for (const auto& [command, shown] : examples) EXPECT_THAT(sh("exec 2>&1; " + command), prints(shown)) << command;
}

TEST_F(Workbench, TotalsCountsAndRefusesWhatItWouldMisread) {
  EXPECT_THAT(sh("huff code build 15 7 6 6 5 --algorithm shannon-fano"), prints(HasSubstr("they cost 89 bits")));
  EXPECT_THAT(sh("huff code check A=0 B=01 C=1"), fails(2, "without their symbols"));
  EXPECT_THAT(sh("huff code runs --mark x wwsw"), fails(1, "the mark 'x' is not among the pixels"));
}

}  // namespace
}  // namespace huff::test
