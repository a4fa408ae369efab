#include "workbench/theory/decodability.hpp"

#include <gmock/gmock.h>

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "support/data.hpp"
#include "workbench/theory/readings.hpp"

namespace huff::test {
namespace {

using Codewords = std::vector<std::string>;

std::string spelled(const Codewords& code, const std::vector<std::size_t>& reading) {
  std::string text;
  for (const std::size_t word : reading) text += code[word];
  return text;
}

/// The length of the shortest string with two readings, by spelling all strings of up to `reach` digits; or 0.
std::size_t shortest_ambiguity(const Codewords& code, std::size_t reach) {
  std::vector<std::set<std::string>> by_length(reach + 1);
  by_length[0] = {""};
  for (std::size_t length = 1; length <= reach; ++length) {
    for (const std::string& word : code) {
      if (word.size() > length) continue;
      for (const std::string& start : by_length[length - word.size()]) {
        if (!by_length[length].insert(start + word).second) return length;
      }
    }
  }
  return 0;
}

Codewords random_code(Random& random) {
  Codewords code(2 + random() % 4);
  for (std::string& word : code)
    word = text_of(generate(1 + random() % 5, random(), [](Random& bits) { return '0' + bits() % 2; }));
  return code;
}

TEST(Decodability, AgreesWithSpellingEveryString) {
  constexpr std::size_t kReach = 13;
  Random random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    const Codewords code = random_code(random);
    const workbench::Decodability result = workbench::check_decodability(code);
    const std::string text = result.witness ? spelled(code, (*result.witness)[0]) : "";
    EXPECT_EQ(shortest_ambiguity(code, kReach), text.size() > kReach ? 0 : text.size()) << testing::PrintToString(code);
    if (!result.witness) continue;
    EXPECT_NE((*result.witness)[0], (*result.witness)[1]);
    EXPECT_EQ(spelled(code, (*result.witness)[1]), text);
    EXPECT_GE(workbench::find_readings(code, text, 9).listed.size(), 2);
  }
}

TEST(Decodability, ListsTheSuffixSetsUntilTheySettleIt) {
  using Set = std::set<std::string>;
  using Ending = workbench::Decodability::Ending;
  const workbench::Decodability ambiguous =
      workbench::check_decodability(Codewords{"1", "011", "01110", "1110", "10011"});
  EXPECT_THAT(ambiguous.suffix_sets, testing::ElementsAre(Set{"0011", "10", "110"}, Set{"0", "011", "10"}));
  EXPECT_EQ(ambiguous.ending, Ending::holds_codeword);
  EXPECT_EQ(workbench::check_decodability(Codewords{"0", "01", "11"}).ending, Ending::nothing_new);
  EXPECT_EQ(workbench::check_decodability(Codewords{"0", "10"}).ending, Ending::empty_set);
}

TEST(Readings, AreAllFoundOrSaidToBeMore) {
  const Codewords code{"0", "00"};
  EXPECT_THAT(workbench::find_readings(code, std::string(10, '0'), 89),
              testing::FieldsAre(testing::SizeIs(89), false, 0));  // Fibonacci.
  EXPECT_TRUE(workbench::find_readings(code, std::string(10, '0'), 88).has_more);
  EXPECT_THAT(workbench::find_readings(code, std::string(5000, '0') + "10", 9),
              testing::FieldsAre(testing::IsEmpty(), false, 5000));
}

}  // namespace
}  // namespace huff::test
