#include <cstddef>
#include <string>

#include "support/by_hand.hpp"
#include "support/measurements.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

class Memory : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    if (kIsSanitized) GTEST_SKIP() << "sanitizers reserve memory of their own";
  }
};

TEST_F(Memory, ThatServesOneThreadServesAnyNumber) {
  HUFF_ONLY_ON_LINUX();
  put("a", log_lines(3 * kMiB) + as_fields(sound(kMiB, 2, 14), 2) + page(3 * kMiB, 200) + weights(4 * kMiB, 2));
  for (const std::string method : {"-1", "-5", "-7", "rle --bits"}) {
    EXPECT_THAT(sh("for kib in 120000 250000 500000; do (ulimit -v $kib; huff " + method +
                   " -T64 -c a | huff -dT64) | cmp - a; done"),
                is_silent())
        << method;
  }
}

TEST_F(Memory, DoesNotGrowWithTheBlocksThatAreListed) {
  HUFF_ONLY_ON_LINUX();
  const Data one = by_hand::frame(by_hand::block(1, {7}, {7}), 1);
  Data many;
  for (std::size_t i = 0; i < 400000; ++i) many.insert(many.end(), one.begin(), one.end());
  put("many", many);
  EXPECT_THAT(sh("TMPDIR=missing huff list -v many | wc -l"), prints("400004\n"));
  EXPECT_THAT(sh("ulimit -d 24000; huff list -v many | wc -l; cat many | huff list -v --json | tail -c 87"),
              prints("400004\n{\"frame\":400000,\"offset\":11599976,\"bytes\":1,\"compressed_bytes\":15,\"method\":"
                     "\"stored\"}]}\n"));
}

}  // namespace
}  // namespace huff::test
