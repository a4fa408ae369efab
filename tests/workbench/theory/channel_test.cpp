#include "workbench/theory/channel.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <cstddef>

#include "support/data.hpp"

namespace huff::test {
namespace {

double capacity_of(const workbench::Channel& channel) {
  const workbench::Capacity capacity = workbench::channel_capacity(channel, 1e-9);
  EXPECT_LE(capacity.at_most - capacity.at_least, 1e-9);
  return capacity.at_least;
}

TEST(Channels, HaveTheirTextbookCapacities) {
  EXPECT_NEAR(capacity_of({{0.9, 0.1}, {0.1, 0.9}}), 0.531004, 1e-6);
  EXPECT_NEAR(capacity_of({{1, 0}, {0, 1}}), 1, 1e-9);
  EXPECT_NEAR(capacity_of({{0.5, 0.5, 0, 0}, {0, 0, 1.0 / 3, 2.0 / 3}}), 1, 1e-9);
  EXPECT_NEAR(capacity_of({{0.75, 0.25, 0}, {0, 0.25, 0.75}}), 0.75, 1e-9);
  EXPECT_NEAR(capacity_of({{1, 0}, {0.5, 0.5}}), std::log2(1.25), 1e-9);
  EXPECT_EQ(capacity_of({{0.3, 0.7, 0}}), 0);
  workbench::Channel typewriter(26, workbench::Distribution(26));
  for (std::size_t letter = 0; letter < 26; ++letter)
    typewriter[letter][letter] = typewriter[letter][(letter + 1) % 26] = 0.5;
  EXPECT_NEAR(capacity_of(typewriter), std::log2(13), 1e-9);
}

TEST(Channels, LeaveAUselessInputOut) {
  const workbench::Channel channel{{1, 0}, {0.999, 0.001}, {0, 1}};
  EXPECT_THAT(workbench::channel_capacity(channel, 1e-9).input,
              testing::Pointwise(testing::DoubleNear(1e-6), {0.5, 0.0, 0.5}));
  EXPECT_NEAR(workbench::mutual_information(channel, {0.25, 0, 0.75}), 0.811278, 1e-6);
}

TEST(Channels, OfAnyShapeReachTheTolerance) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    workbench::Channel channel(2 + random() % 12, workbench::Distribution(2 + random() % 12));
    for (workbench::Distribution& row : channel) {
      for (int share = 0; share < 64; ++share) row[random() % row.size()] += 1.0 / 64;
    }
    const workbench::Distribution uniform(channel.size(), 1 / static_cast<double>(channel.size()));
    EXPECT_GE(capacity_of(channel) + 1e-12, workbench::mutual_information(channel, uniform));
  }
}

}  // namespace
}  // namespace huff::test
