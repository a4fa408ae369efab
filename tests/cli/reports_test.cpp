#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cli/compare/comparison.hpp"
#include "cli/report/text.hpp"
#include "support/shell.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

using Reports = InShell;

TEST_F(Reports, AnalyzeGivesTheNumbersOfASmallSource) {
  put("a", data_of("aaaabbcd"));
  const nlohmann::json report = sh_json("huff analyze --json --symbols --max-order 2 a");
  EXPECT_EQ(report["entropy"], 1.75);
  EXPECT_EQ(report["bound_bytes"], 2);
  EXPECT_EQ(report["orders"][1]["huffman"], 0.75);
  EXPECT_EQ(report["symbols"][3]["codeword"], "111");
  EXPECT_THAT(sh("huff analyze --symbols <a"),
              prints(AllOf(HasSubstr("1.7500 <= 1.7500 < 2.7500"), HasSubstr("too short"), HasSubstr("  110\n"))));
}

TEST_F(Reports, AnalyzeShowsWhatTheDefaultReachesBesideItsBound) {
  put("a", prose(300000));
  const nlohmann::json report = sh_json("cat a | huff analyze --json");
  EXPECT_EQ(report["default_bytes"], sh_json("huff <a | wc -c"));
  EXPECT_EQ(report["default_sampled"], false);
  const std::string percent = cli::percent_text(report["default_bytes"], 300000);
  EXPECT_THAT(sh("huff analyze a"), prints(AllOf(testing::ContainsRegex("huff by default  .* " + percent),
                                                 HasSubstr("holds only for codes of single bytes"))));
  EXPECT_THAT(sh("huff analyze a --svg -"),
              prints(HasSubstr("huff by default: " + percent + "; the bound for codes of single bytes")));
}

TEST_F(Reports, AnalyzeEstimatesTheDefaultFromAllAlongALargeInput) {
  put("a", Data(8 * kMiB, 0) + noise(8 * kMiB));
  const nlohmann::json report = sh_json("cat a | huff analyze --max-order 1 --json");
  EXPECT_EQ(report["default_sampled"], true);
  EXPECT_EQ(report["default_measured_bytes"], 4 * kMiB);
  EXPECT_NEAR(report["default_bytes"].get<double>(), 8.0 * kMiB, 0.1 * kMiB);
  EXPECT_THAT(sh("huff analyze --max-order 1 a"), prints(HasSubstr("huff by default, estimated")));
}

TEST_F(Reports, CompareFoldsTheRowsThatFellBackInItsTextOnly) {
  put("a", prose(50000));
  EXPECT_THAT(sh("huff compare --zstd-levels 1 a"),
              prints(AllOf(testing::ContainsRegex("fell back to bytes: .*rle, rle-bits"), Not(HasSubstr("\nrle  ")),
                           HasSubstr("\nbytes  "), HasSubstr("\nlz  "), HasSubstr("\nzstd-1  "))));
  EXPECT_THAT(sh("huff compare --zstd-levels 1 --json a"), prints(HasSubstr(R"("rle-bits")")));
}

TEST_F(Reports, FitIn80Columns) {
  put("a", weights(100000, 4, true));
  for (const std::string command :
       {"huff analyze --max-order 8 --symbols a", "huff compare a", "huff analyze -h", "huff compare -h"}) {
    const Outcome outcome = sh(command);
    ASSERT_EQ(outcome.status, 0);
    for (const std::string_view line : cli::split(outcome.out, '\n')) EXPECT_LE(cli::display_width(line), 80) << line;
  }
}

TEST_F(Reports, OfEmptyTinyAndConstantInputHoldNoNaN) {
  ASSERT_THAT(sh(": >empty; printf x >one; head -c 999 /dev/zero >zeros"), is_silent());
  EXPECT_THAT(sh("for c in analyze compare; do huff $c empty one zeros --svg $c.svg; cat $c.svg; done"),
              prints(Not(testing::ContainsRegex("[^a-z](nan|inf)[^a-z]"))));
  EXPECT_TRUE(sh_json("huff analyze --json empty")["entropy"].is_null());
  EXPECT_TRUE(sh_json("huff analyze --json zeros")["serial_correlation"].is_null());
  EXPECT_TRUE(sh_json("huff compare --json one")["recommended"].is_null());
}

TEST_F(Reports, CompareGivesTheSizeThatEachCommandWrites) {
  put("a", walk(200000, 2, 1, true) + prose(30000));
  const nlohmann::json report = sh_json("huff compare --json --zstd-levels 2 a");
  ASSERT_EQ(report["results"].size(), 22);
  EXPECT_EQ(report["results"].back()["name"], "zstd-2");
  for (const nlohmann::json& row : report["results"]) {
    if (row["ledger"].is_null()) continue;
    EXPECT_EQ(row["compressed_bytes"], sh_json(row["command"].get<std::string>() + " <a | wc -c")) << row["name"];
    std::uint64_t sum = 0;
    for (const std::uint64_t part : row["ledger"]) sum += part;
    EXPECT_EQ(sum, row["compressed_bytes"]);
  }
  EXPECT_THAT(sh("huff compare a | tail -1"), prints("Recommended: huff ./a\n"));
}

TEST_F(Reports, CompareSamplesLargeInputUnlessToldOtherwise) {
  if (kIsSanitized) GTEST_SKIP() << "this would take minutes";
  ASSERT_THAT(sh("truncate -s 17M a"), is_silent());
  EXPECT_THAT(sh("huff compare a --zstd-levels none"),
              prints(HasSubstr("a sample of 9,437,184 bytes: 1 MiB out of every 2")));
  const nlohmann::json full = sh_json("cat a | huff compare --full --json --zstd-levels 1");
  EXPECT_EQ(full["measured_bytes"], 17 * kMiB);
  EXPECT_EQ(full["results"][0]["compressed_bytes"], sh_json("huff <a | wc -c"));
}

TEST(Recommendation, TakesASlowMethodOnlyForAClearGain) {
  const auto choice = [](std::uint64_t quick, std::uint64_t slow) {
    return cli::recommend({{"first", "", false, 1000}, {"slow", "", true, slow}, {"quick", "", false, quick}}, 1005);
  };
  EXPECT_EQ(choice(500, 480), 2);
  EXPECT_EQ(choice(500, 400), 1);
  EXPECT_EQ(choice(999, 999), std::nullopt);
}

TEST_F(Reports, KeepNamesAsText) {
  put("<b>&\x1b\xe9", prose(2000));
  for (const std::string command : {"huff analyze", "huff compare"}) {
    EXPECT_THAT(sh(command + " \\<*"), prints(AllOf(HasSubstr("<b>&\\x1b\\xe9: 2,000 bytes"), Not(HasSubstr("\x1b")))));
    EXPECT_THAT(sh(command + " \\<* --svg -"), prints(HasSubstr(">&lt;b&gt;&amp;\\x1b\\xe9</text>")));
    EXPECT_EQ(sh_json(command + " \\<* --json")["file"], "<b>&\x1b\xef\xbf\xbd");
  }
}

TEST_F(Reports, AChartReplacesOnlyAnotherChart) {
  put("a");
  put("b");
  EXPECT_THAT(sh("huff analyze --svg a b"), fails(1, "a already exists"));
  EXPECT_EQ(sh("huff analyze -f --svg a b a").status, 1);
  EXPECT_EQ(get("a"), prose(100000));
  EXPECT_THAT(sh("huff analyze a --svg c >/dev/null; huff analyze a b --svg c >/dev/null; grep -c '<g ' c"),
              prints("2\n"));
  EXPECT_THAT(listing(), ElementsAre("a", "b", "c"));
}

TEST_F(Reports, GoOnAfterAMissingFileAndRefuseBadOptions) {
  put("a");
  EXPECT_THAT(sh("huff analyze --json gone a"),
              testing::FieldsAre(1, HasSubstr("100000"), HasSubstr("gone: cannot open")));
  EXPECT_THAT(sh("huff analyze --max-order 9 a"), fails(2, "from 1 to 8"));
  EXPECT_THAT(sh("huff compare --zstd-levels 1,23 a"), fails(2, "from 1 to 22"));
}

TEST_F(Reports, AnalyzeStaysUnderItsMemoryCap) {
  if (kIsSanitized) GTEST_SKIP() << "sanitizers reserve memory of their own";
  EXPECT_EQ(sh_json("head -c 80M /dev/urandom | huff analyze --json")["orders"][3]["partial"], true);
  EXPECT_LT(peak_memory_of_children(), 512 * kMiB);
}

}  // namespace
}  // namespace huff::test
