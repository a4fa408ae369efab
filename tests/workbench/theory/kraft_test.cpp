#include "workbench/theory/kraft.hpp"

#include <gmock/gmock.h>

#include <compare>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

namespace huff::test {
namespace {

TEST(Kraft, IsDecidedExactly) {
  using Lengths = std::vector<std::uint32_t>;
  EXPECT_FALSE(workbench::kraft_sum(Lengths{1, 1, 200}, 2).code_exists());
  EXPECT_TRUE(workbench::kraft_sum(Lengths{1, 1, 2, 2, 2}, 3).is_complete());
  Lengths ladder(3000);
  std::iota(ladder.begin(), ladder.end(), 1);
  EXPECT_TRUE(std::is_lt(workbench::kraft_sum(ladder, 2).against_one));
  ladder.push_back(3000);
  EXPECT_TRUE(workbench::kraft_sum(ladder, 2).is_complete());
  EXPECT_EQ(workbench::code_of_lengths(ladder, 2).back(), std::string(3000, '1'));
  EXPECT_THAT(workbench::code_of_lengths(Lengths{2, 1, 3, 2, 1}, 3), testing::ElementsAre("20", "0", "220", "21", "1"));
  EXPECT_THROW(workbench::code_of_lengths(Lengths(10001, 10000), 2), std::length_error);
}

}  // namespace
}  // namespace huff::test
