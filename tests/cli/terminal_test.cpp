#include <cstddef>
#include <string>

#include "cli/report/progress.hpp"
#include "cli/report/text.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

using Terminal = InShell;

testing::Matcher<Outcome> shows(int status, const testing::Matcher<std::string>& screen) {
  return testing::FieldsAre(status, screen, "");
}

TEST_F(Terminal, GetsAndGivesNoCompressedDataUnlessForced) {
  put("a", prose(50));
  EXPECT_THAT(sh_on_terminal("huff -c a"), shows(1, HasSubstr("not written to a terminal")));
  EXPECT_THAT(sh_on_terminal("huff -d"), shows(1, HasSubstr("not read from a terminal")));
  EXPECT_THAT(sh_on_terminal("huff -t"), shows(1, HasSubstr("not read from a terminal")));
  EXPECT_THAT(sh_on_terminal("huff -cf a"), shows(0, HasSubstr("HUF")));
  EXPECT_THAT(sh_on_terminal("huff a; huff -dc a.huf"), shows(0, text_of(prose(50))));
}

TEST_F(Terminal, BareHuffGivesShortHelp) { EXPECT_THAT(sh_on_terminal("huff"), shows(2, HasSubstr("huff --help"))); }

TEST_F(Terminal, IsNeverPrompted) {
  EXPECT_THAT(sh_on_terminal("touch a a.huf; huff a"), shows(1, HasSubstr("a.huf already exists; use -f")));
}

TEST_F(Terminal, AloneGetsColourAndOnlyWithoutNoColor) {
  EXPECT_THAT(sh_on_terminal("huff missing"), shows(1, HasSubstr("\x1B[")));
  EXPECT_THAT(sh_on_terminal("NO_COLOR=1 huff missing"), shows(1, Not(HasSubstr("\x1B["))));
  EXPECT_THAT(sh("huff missing").err, Not(HasSubstr("\x1B[")));
}

TEST_F(Terminal, ShowsProgressAfterASecondAndWipesIt) {
  put("a", noise(8 * kMiB));
  const std::string slow_reader = " | (head -c 99 >/dev/null; sleep 1.2; cat >/dev/null)";
  EXPECT_THAT(sh_on_terminal("huff -T1 -c a" + slow_reader),
              shows(0, testing::MatchesRegex("(\ra \\[#+\\.*\\] +[0-9]+%  [0-9.]+ .B/s  [0-9:]+ left *)+\r +\r")));
  EXPECT_THAT(sh_on_terminal("cat a | huff -T1" + slow_reader), shows(0, HasSubstr("so far")));
  EXPECT_THAT(sh_on_terminal("huff -qT1 -c a" + slow_reader), shows(0, ""));
  EXPECT_THAT(sh_on_terminal("huff --no-progress -T1 -c a" + slow_reader), shows(0, ""));
  EXPECT_THAT(sh("huff -T1 -c a" + slow_reader), is_silent());
}

TEST(ProgressLine, GivesRateAndTimeLeftWithinItsWidth) {
  EXPECT_EQ(cli::progress_line("a", 50'000'000, 200'000'000, 25, 60), "a [###............]  25%  2.00 MB/s  1:15 left");
  for (std::size_t width = 0; width < 90; ++width) {
    EXPECT_LE(cli::display_width(cli::progress_line("日本語の長い名前\n" + std::string(9, 'x'), 1, 2, 1, width)),
              width);
  }
}

TEST(Text, IsEscapedOnlyWhereItMustBe) {
  EXPECT_EQ(cli::printable("größe 日本"), "größe 日本");
  EXPECT_EQ(cli::printable("\x7F\t\xC0\x80\xED\xA0\x80\xE2\x80"), R"(\x7f\t\xc0\x80\xed\xa0\x80\xe2\x80)");
  EXPECT_EQ(cli::printable(text_of({0xE2, 0x80, 0xAE})), "\\u202e");
}

TEST(Text, GivesSizesToThreeDigits) {
  EXPECT_EQ(cli::size_text(999), "999 B");
  EXPECT_EQ(cli::size_text(1536), "1.50 KiB");
  EXPECT_EQ(cli::size_text(200 * kMiB), "200 MiB");
  EXPECT_EQ(cli::grouped(9437201), "9,437,201");
}

}  // namespace
}  // namespace huff::test
