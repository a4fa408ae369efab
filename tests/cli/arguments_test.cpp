#include "cli/arguments.hpp"

#include <array>
#include <string>
#include <vector>

#include "support/shell.hpp"

namespace huff::test {
namespace {

/// Words to which some version of CLI11 gives a meaning.
constexpr std::array kAwkwardWords{"{}",  "[]",    "[a,b]", "[[aabb]]", "[[]]", "[a]",          "%%",  "++", "a,b",
                                   "'a'", "\"a\"", "`a`",   "a\\tb",    " a ",  "B\"(\\x41)\"", "a=b", "=",  "0"};

/// The values of -o and -p in the order in which they acted, and then the operands.
cli::Words received_from(const cli::Words& words) {
  cli::Words received;
  cli::Arguments arguments(words);
  arguments.flag("-k,--keep", [] {});
  arguments.option("-o,--output", [&](const std::string& value) { received.push_back("o:" + value); });
  arguments.option("-p", [&](const std::string& value) { received.push_back("p:" + value); });
  for (const std::string& operand : arguments.parse("")) received.push_back(operand);
  return received;
}

TEST(Arguments, ValuesAndOperandsArriveVerbatimInEverySpelling) {
  for (const std::string word : kAwkwardWords) {
    for (const cli::Words& words : std::vector<cli::Words>{
             {"-o", word}, {"-o" + word}, {"-ko", word}, {"-ko" + word}, {"--output", word}, {"--output=" + word}}) {
      EXPECT_THAT(received_from(words), ElementsAre("o:" + word)) << words[0];
    }
    EXPECT_THAT(received_from({word, "-k", "--", word}), ElementsAre(word, word));
  }
}

TEST(Arguments, AValueMayBeEmptyOrLookLikeAnOption) {
  EXPECT_THAT(received_from({"-o", "", "a", "-p", "--", "-o", "--help", "-p-k", "--output=-o"}),
              ElementsAre("o:", "p:--", "o:--help", "p:-k", "o:-o", "a"));
}

using AwkwardNames = InShell;

TEST_F(AwkwardNames, NameExactlyThoseFiles) {
  put("[x,y]");
  EXPECT_THAT(sh("huff '[x,y]' -o '{}'; huff -d '{}' -o '[[aabb]]'; huff '[[aabb]]' '-o[a,b]'; rm '{}';"
                 "huff -d '[a,b]' '--output={}'; cmp '{}' '[x,y]'; huff -S '[]' '{}'"),
              is_silent());
  EXPECT_THAT(listing(), ElementsAre("[[aabb]]", "[a,b]", "[x,y]", "{}", "{}[]"));
}

TEST_F(AwkwardNames, CannotHideInAnUnknownOption) {
  EXPECT_THAT(sh("huff -stdout"), fails(2, "unknown option -stdout"));
  EXPECT_THAT(sh("huff '-k-suffix={}'"), fails(2, "unknown option -k-suffix={}"));
}

}  // namespace
}  // namespace huff::test
