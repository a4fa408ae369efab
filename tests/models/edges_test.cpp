// Faults that show only at one exact place or count. Random input seldom hits that, so each test tries them all.
#include <cstddef>
#include <cstdint>
#include <string>

#include "support/expectations.hpp"

namespace huff::test {
namespace {

TEST(AFarCopy, EndsAtAChangedByteWhateverItsLength) {
  constexpr std::size_t kLongest = 2000;
  const Data first_time = noise(kLongest * kLongest / 2 + 2 * kLongest);
  Data second_time = first_time;
  for (std::size_t length = kLongest, at = 0; length > 0; --length) second_time[at += length] ^= 1;
  EXPECT_LE(checked_size(first_time + second_time, Automatic{}, kernels::best_kernel()), first_time.size() * 11 / 10);
}

TEST(AColumnThatPredictsAnother, MayStartWithValuesThatAreNoNumbers) {
  constexpr std::size_t kLines = 3000;
  for (const std::size_t missing : {0U, 1U, 2U, 100U}) {
    Random random(missing);
    std::string text;
    for (std::size_t i = 0; i < kLines; ++i) {
      const std::uint64_t first = 1'000'000 + random() % (1 << 20);
      text += (i < missing ? "none" : std::to_string(first)) + ',' + std::to_string(first + random() % 4) + '\n';
    }
    EXPECT_LE(checked_size(data_of(text), Columns{}, kernels::best_kernel()), kLines * (20 + 2 + 2) / 8) << missing;
  }
}

}  // namespace
}  // namespace huff::test
