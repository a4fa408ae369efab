#include <fcntl.h>
#include <sys/types.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <string>
#include <vector>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Pipes : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    put("data", noise(7 * kMiB + 70000));
    ASSERT_THAT(sh("huff data"), is_silent());
  }
};

/// Without huge pages huff only writes, and these tests could not fail.
class PipesGivenPages : public Pipes {
 protected:
  void SetUp() override {
    Pipes::SetUp();
    const int status = sh("faulty gift -dc data.huf | cat >/dev/null").status;
    if (status == 0) GTEST_SKIP() << "huff gets no huge page here, so it hands none over";
    ASSERT_EQ(status, 128 + SIGABRT);
  }
};

// splice moves pages without copying them, so they are read here long after huff has seen them leave its pipe.
TEST_F(PipesGivenPages, NeverChangeAPageThatWasHandedOver) {
  const std::array<int, 2> from_huff = make_pipe();
  const Process huff("exec huff -dc data.huf", -1, from_huff[1]);
  close(from_huff[1]);

  std::vector<int> held;
  for (ssize_t moved = 1; moved > 0;) {
    const std::array<int, 2> holder = make_pipe();
    moved = splice(from_huff[0], nullptr, holder[1], nullptr, kMiB, 0);
    close(holder[1]);
    held.push_back(holder[0]);
  }
  close(from_huff[0]);
  EXPECT_EQ(huff.wait().status, 0);

  Data all;
  Data piece(kMiB);
  for (const int holder : held) {
    const ssize_t count = read(holder, piece.data(), piece.size());
    all.insert(all.end(), piece.begin(), piece.begin() + std::max<ssize_t>(count, 0));
    close(holder);
  }
  EXPECT_TRUE(all == get("data"));
}

TEST_F(PipesGivenPages, GetEveryByteWherePagesCannotBeHandedOver) {
  EXPECT_THAT(sh("faulty vmsplice -dc data.huf | cmp - data"), is_silent());
}

TEST_F(Pipes, GrowOnlyOnceMuchHasFlowed) {
  const auto size_after = [](const std::string& script) {
    const std::array<int, 2> ends = make_pipe();
    const Process writer(script, -1, ends[1]);
    close(ends[1]);
    EXPECT_EQ(Process("cat >/dev/null", ends[0]).wait().status + writer.wait().status, 0);
    const int size = fcntl(ends[0], F_GETPIPE_SZ);
    close(ends[0]);
    return size;
  };
  const int usual = size_after("true");
  EXPECT_EQ(size_after("huff -dc data.huf"), usual);
  EXPECT_EQ(size_after("cat data.huf data.huf | huff -d"), std::max(usual, 256 << 10));
}

TEST_F(Pipes, AreNotWrittenAtTheirReadingEnd) {
  EXPECT_THAT(sh("huff -dc data.huf 1< <(cat /dev/zero 2>&-)"), fails(1, "stdout: cannot write"));
}

}  // namespace
}  // namespace huff::test
