// Slow pipes. A script that waits for output which never comes fails by its own limit.
#include <cstddef>
#include <set>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Flush : public InShell {
 protected:
  /// Runs `script` while `consumer` reads what it writes to descriptor 3.
  static Outcome feeding(const std::string& consumer, const std::string& script) {
    return sh("await() { until eval \"$1\"; do ((SECONDS < 60)); sleep .01; done; }; rm -f in; mkfifo in; : >got; { " +
              consumer + "; } <in & exec 3>in; " + script + "; exec 3>&-; wait $!");
  }
};

TEST_F(Flush, PassesEachLineThroughBothEndsOfALivePipe) {
  for (const std::string threads : {"-T1", "-T3"}) {
    EXPECT_THAT(
        feeding("huff --flush-timeout 10 " + threads + " | huff -dc " + threads + " >got",
                ": >sent; for n in 1 9 20000 2 2 5000; do seq $n | tee -a sent >&3; await 'cmp -s sent got'; done"),
        is_silent());
  }
}

TEST_F(Flush, CountsFromTheOldestByteOfASteadyTrickle) {
  EXPECT_THAT(feeding("huff --flush-timeout 500 >got", "await 'echo drip >&3; test -s got'"), is_silent());
}

TEST_F(Flush, StillStartsABlockAtEveryMultipleOfThePieceSize) {
  put("a", prose(2 * kMiB + 70000));
  ASSERT_THAT(feeding("huff bytes --flush-timeout 50 >got", "echo first >&3; await 'test -s got'; cat a >&3"),
              is_silent());
  EXPECT_THAT(sh("huff -dc got | cmp - <(echo first; cat a)"), is_silent());
  const auto listed = sh_json("huff list -v --json got");
  std::set<std::size_t> starts;
  std::size_t position = 0;
  for (const auto& block : listed["blocks"]) starts.insert(position += block["bytes"].get<std::size_t>());
  EXPECT_THAT(starts, testing::IsSupersetOf({std::size_t{6}, kMiB, 2 * kMiB}));
}

TEST_F(Flush, LeavesWhatItWroteReadableAfterASignal) {
  EXPECT_EQ(
      feeding("exec huff --flush-timeout 10 >got", "echo kept >&3; await '[[ $(huff -dc got 2>&-) ]]'; kill $!").status,
      143);
  EXPECT_THAT(sh("huff -dc got"), testing::FieldsAre(1, "kept\n", HasSubstr("truncated")));
}

TEST_F(Flush, ChangesNothingWhereNoInputWaitsThatLong) {
  put("a", prose(3 * kMiB));
  EXPECT_THAT(
      sh("huff a; huff --flush-timeout 1 -c a | cmp - a.huf; cat a | huff --flush-timeout 2147483647 | cmp - a.huf;"
         "(head -c 9 a; sleep .1; tail -c +10 a) | huff --flush-timeout 0 | cmp - a.huf;"
         "huff -d --flush-timeout 1 a.huf -o b; cmp a b"),
      is_silent());
}

TEST_F(Flush, IsOnlyForStreams) {
  put("a");
  for (const std::string rest : {"a", "- a", "-o out", "a a -o out", "a --output-dir d", "-r ."}) {
    EXPECT_THAT(sh("huff --flush-timeout 9 " + rest), fails(2, "named only when complete")) << rest;
  }
  EXPECT_THAT(sh("huff --flush-timeout 1s"), fails(2, "must be a whole number"));
  EXPECT_THAT(listing(), ElementsAre("a"));
  EXPECT_THAT(sh("mkfifo p; huff -d <p >b & huff --flush-timeout 9 a -o p; wait $!; cmp a b; "
                 "huff --flush-timeout 9 a -o /dev/fd/3 3>c; huff -t c"),
              is_silent());
}

}  // namespace
}  // namespace huff::test
