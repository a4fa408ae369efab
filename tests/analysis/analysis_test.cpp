#include "analysis/analysis.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "analysis/block_sample.hpp"
#include "analysis/randomness.hpp"
#include "codes/huffman.hpp"
#include "support/in_memory.hpp"

namespace huff::test {
namespace {

analysis::Analysis analysis_of(const Data& data, std::size_t max_order = 4,
                               std::size_t memory = analysis::kHashedBytes) {
  DataSource source(data, 70001);
  return analysis::analyze({.threads = 2}, source, max_order, memory);
}

void expect_as_counted_plainly(const Data& data, const analysis::OrderReport& report) {
  std::map<Data, std::uint64_t> tuples;
  for (std::size_t i = 0; i < report.tuples; ++i)
    ++tuples[{&data[i * report.order], &data[i * report.order] + report.order}];
  std::vector<std::uint64_t> counts;
  counts.reserve(tuples.size());
  for (const auto& [tuple, count] : tuples) counts.push_back(count);
  const std::vector<std::uint32_t> lengths = codes::build_huffman_tree<std::uint64_t>(counts).code_lengths();
  double entropy = 0;
  double huffman = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const double p = static_cast<double>(counts[i]) / static_cast<double>(report.tuples);
    entropy -= p * std::log2(p) / static_cast<double>(report.order);
    huffman += p * lengths[i] / static_cast<double>(report.order);
  }
  EXPECT_EQ(report.distinct, tuples.size());
  EXPECT_NEAR(report.entropy.value(), entropy, 1e-9);
  EXPECT_NEAR(report.huffman.value(), huffman, 1e-9);
}

TEST(Analysis, CountsEveryOrderExactly) {
  const Data data = prose(100003) + Data(150000, 0);
  const analysis::Analysis result = analysis_of(data, 8);
  ASSERT_EQ(result.orders.size(), 8);
  for (const analysis::OrderReport& report : result.orders) {
    EXPECT_EQ(report.tuples, data.size() / report.order);
    EXPECT_FALSE(report.partial);
    expect_as_counted_plainly(data, report);
  }
}

TEST(Analysis, ReportsThePartThatFitsInMemory) {
  const Data data = noise(100000);
  const analysis::OrderReport report = analysis_of(data, 4, 100000).orders[3];
  EXPECT_TRUE(report.partial);
  EXPECT_THAT(report.tuples, testing::AllOf(testing::Gt(4000), testing::Lt(100000 / 16)));
  expect_as_counted_plainly(data, report);
}

TEST(Analysis, ShowsThatAHighOrderOfNoiseOnlyLooksGood) {
  const analysis::Analysis result = analysis_of(noise(100000));
  EXPECT_FALSE(result.orders[0].too_short);
  EXPECT_TRUE(result.orders[3].too_short);
  EXPECT_LT(result.orders[3].huffman, 4);
  for (const analysis::OrderReport& report : result.orders) EXPECT_GE(report.with_table, 8);
}

TEST(Threads, ShareAnAnalysisOfManyPieces) {
  const Data data = generate(7 * kMiB + 512, 1, [i = 0](Random&) mutable { return i++; });  // 0 to 255, over and over.
  const analysis::Analysis result = analysis_of(data);
  EXPECT_EQ(result.orders[0].entropy, 8);
  EXPECT_EQ(result.conditional_entropy, 0);
  EXPECT_EQ(result.min_entropy, 8);
  EXPECT_EQ(result.mean, 127.5);
  EXPECT_EQ(result.chi_square, 0);
  EXPECT_NEAR(result.serial_correlation.value(), 1 - 6.0 / 257, 1e-12);
  EXPECT_THAT((std::vector{result.orders[1].distinct, result.orders[2].distinct, result.orders[3].distinct}),
              testing::ElementsAre(128, 256, 64));
}

TEST(Analysis, HasTheTailOfTheChiSquareDistribution) {
  // Critical values for 255 degrees of freedom.
  EXPECT_NEAR(analysis::chi_square_p(293.2478), 0.05, 1e-6);
  EXPECT_NEAR(analysis::chi_square_p(310.4574), 0.01, 1e-6);
  EXPECT_EQ(analysis::chi_square_p(0), 1);
  EXPECT_EQ(analysis::chi_square_p(1e15), 0);
}

TEST(Analysis, ThrowsPointsOfSixBytes) {
  const Data on_the_rim{255, 255, 255, 0, 0, 0};
  const Data outside{255, 255, 255, 0, 0, 1};
  EXPECT_EQ(analysis_of(on_the_rim + outside + outside + outside + Data(5)).monte_carlo_pi, 1);
  EXPECT_EQ(analysis_of(Data(5)).monte_carlo_pi, std::nullopt);
}

TEST(Analysis, TracesTheEntropyAlongTheFile) {
  const analysis::Profile profile = analysis_of(Data(kMiB, 0) + noise(2 * kMiB + 5), 1).profile;
  ASSERT_EQ(profile.entropy.size() * profile.window, 3 * kMiB);
  for (std::size_t i = 0; i < profile.entropy.size(); ++i)
    EXPECT_NEAR(profile.entropy[i], i * profile.window < kMiB ? 0 : 8, 0.05);
}

TEST(Spectrum, TakesCountsPast32Bits) {
  const codes::Spectrum spectrum{{{1ULL << 40, 2}, {1ULL << 41, 1}}};
  EXPECT_EQ(spectrum.entropy(), 1.5);
  EXPECT_EQ(spectrum.huffman_bits(), 6ULL << 40);
}

TEST(BlockSample, IsEvenAndTheSameFromAFileOrAPipe) {
  const Data data = generate(205, 1, [i = 0](Random&) mutable { return i++ / 2; });
  for (const std::size_t pipe_size : {0UL, 7UL}) {
    DataSource source(data, pipe_size);
    container::Input input(source);
    analysis::BlockSampler sampler(2, 4);
    sampler.add_rest(input);
    EXPECT_THAT(sampler.sample().bytes, testing::ElementsAre(0, 0, 32, 32, 64, 64, 96, 96));
    EXPECT_EQ(input.offset(), data.size());
  }
}

TEST(BlockSample, DoesNotDependOnHowTheStreamIsCut) {
  Data data(25);
  for (std::size_t i = 0; i < data.size(); ++i) data[i] = static_cast<std::uint8_t>(i);
  for (const std::size_t cut : {1U, 5U, 25U}) {
    analysis::BlockSampler sampler(2, 4);
    for (std::size_t i = 0; i < data.size(); i += cut) sampler.add(Bytes(data).subspan(i, cut));
    EXPECT_THAT(sampler.sample().bytes, testing::ElementsAre(0, 1, 8, 9, 16, 17, 24));
  }
}

}  // namespace
}  // namespace huff::test
