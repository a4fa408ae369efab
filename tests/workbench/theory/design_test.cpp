#include "workbench/theory/design.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "support/data.hpp"

namespace huff::test {
namespace {

using Weights = std::vector<double>;

std::vector<std::size_t> lengths_of(const workbench::Design& design) {
  std::vector<std::size_t> lengths;
  for (const std::string& codeword : design.codewords) lengths.push_back(codeword.size());
  return lengths;
}

void expect_prefix_free(std::vector<std::string> codewords) {
  std::ranges::sort(codewords);
  for (std::size_t i = 1; i < codewords.size(); ++i) EXPECT_FALSE(codewords[i].starts_with(codewords[i - 1]));
}

/// The least cost, and at that cost the least sum of squares, over all lengths that meet Kraft's inequality.
std::pair<double, double> best_by_trying_all(const Weights& weights, std::size_t radix, int max_length) {
  std::pair best{1e300, 0.0};
  for (int trial = 0; trial < std::pow(max_length, weights.size()); ++trial) {
    std::pair cost{0.0, 0.0};
    double room = std::pow(radix, max_length);
    for (int rest = trial; const double weight : weights) {
      const int length = 1 + std::exchange(rest, rest / max_length) % max_length;
      cost = {cost.first + weight * length, cost.second + weight * length * length};
      room -= std::pow(radix, max_length - length);
    }
    if (room >= 0) best = std::min(best, cost);
  }
  return best;
}

TEST(Design, IsOptimalInAnyRadixAndUnderAnyLimit) {
  Random random(1);
  int binding = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const std::size_t radix = 2 + random() % 3;
    const int limit = static_cast<int>(2 + random() % 2);
    Weights weights(std::min<std::size_t>(2 + random() % 8, static_cast<std::size_t>(std::pow(radix, limit))));
    for (double& weight : weights) weight = std::exp2(random() % 9);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);

    const workbench::Design design = workbench::design_code(weights, {.radix = radix, .max_length = limit});
    expect_prefix_free(design.codewords);
    EXPECT_LE(std::ranges::max(lengths_of(design)), limit);
    const auto [cost, squares] = best_by_trying_all(weights, radix, limit);
    EXPECT_NEAR(design.average_length, cost / total, 1e-12) << trial;
    binding += design.limit_binds && radix > 2;
    if (design.limit_binds) continue;
    EXPECT_NEAR(design.variance, squares / total - std::pow(cost / total, 2), 1e-9) << trial;
  }
  EXPECT_GT(binding, 10);
}

TEST(Design, OfEqualSymbolsHasTwoLengths) {
  for (std::size_t count = 2; count <= 70; ++count) {
    const auto longer = static_cast<std::size_t>(std::bit_width(count - 1));
    const std::vector<std::size_t> lengths = lengths_of(workbench::design_code(Weights(count, 1), {}));
    EXPECT_EQ(std::ranges::count(lengths, longer - 1), std::bit_ceil(count) - count);
    EXPECT_EQ(std::ranges::count(lengths, longer), 2 * count - std::bit_ceil(count));
  }
}

TEST(Design, ByShannonFanoCanCostMoreThanHuffman) {
  const Weights counts{6, 15, 5, 7, 6};
  const workbench::Design fano = workbench::design_code(counts, {workbench::Algorithm::shannon_fano});
  EXPECT_THAT(fano.codewords, testing::ElementsAre("10", "00", "111", "01", "110"));
  EXPECT_DOUBLE_EQ(39 * fano.average_length, 89);
  EXPECT_DOUBLE_EQ(39 * workbench::design_code(counts, {}).average_length, 87);
}

TEST(Design, GivesALoneSymbolTheEmptyCodeword) {
  for (const workbench::Recipe& recipe :
       {workbench::Recipe{}, {workbench::Algorithm::shannon_fano}, {.radix = 5, .max_length = 1, .canonical = true}}) {
    const workbench::Design design = workbench::design_code(Weights{3}, recipe);
    EXPECT_THAT(design.codewords, testing::ElementsAre(""));
    EXPECT_TRUE(design.kraft.is_complete());
  }
}

}  // namespace
}  // namespace huff::test
