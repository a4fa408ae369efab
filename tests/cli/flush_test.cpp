// Slow pipes. A script that waits for output which never comes fails by its own limit.
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstddef>
#include <initializer_list>
#include <set>
#include <string>
#include <utility>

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

TEST_F(Flush, LeavesACutFrameAfterSigkillThatIsNotCalledDamaged) {
  EXPECT_EQ(
      feeding("exec huff --flush-timeout 10 >got", "echo kept >&3; await '[[ $(huff -dc got 2>&-) ]]'; kill -KILL $!")
          .status,
      128 + SIGKILL);
  EXPECT_THAT(sh("huff -dc got"), testing::FieldsAre(1, "kept\n", HasSubstr("truncated")));
  const std::string message =
      ": truncated at byte 32: a frame was cut there, and another follows; -d --salvage restores what is intact\n";
  EXPECT_THAT(sh("echo more | huff >>got; huff -dc got"), testing::FieldsAre(1, "kept\n", "huff: got" + message));
  for (const std::string command : {"huff test got", "huff list got", "cat got | huff -t", "cat got | huff -l"}) {
    EXPECT_THAT(sh(command), fails(1, message)) << command;
  }
  EXPECT_EQ(sh("huff -dc --salvage got").out, "kept\nmore\n");
}

/// huff on a pipe that stays open, with a timeout that never expires.
class LiveLog : public InShell {
 protected:
  void TearDown() override {
    for (const int end : {in[0], in[1], out[0], out[1]}) close(end);
    InShell::TearDown();
  }

  /// Returns once huff has begun to read, since the file `sent` is larger than a pipe. `output` is a descriptor or -1.
  [[nodiscard]] Process start(const std::string& rest, int output = -1, const std::string& before = "") const {
    const Process huff(before + "exec huff --flush-timeout 9999999 " + rest, in[0], output);
    EXPECT_THAT(Process("cat sent", -1, in[1]).wait(), is_silent());
    return huff;
  }

  /// The consumer takes 5 seconds to copy all that huff holds to `log`, which is longer than a blocked output is given.
  int status_with_slow_consumer(std::initializer_list<int> signals) {
    put("sent", noise(kMiB + kMiB / 2));
    const Process huff = start("", out[1]);
    close(std::exchange(out[1], -1));
    const Process consumer("while (($(head -c 32768 | tee -a log | wc -c) > 0)); do sleep .1; done", out[0]);
    for (const int number : signals) kill(huff.id(), number);
    EXPECT_THAT(consumer.wait(), is_silent());
    return huff.wait().status;
  }

  std::array<int, 2> in = make_pipe();
  std::array<int, 2> out = make_pipe();
};

TEST_F(LiveLog, IsWholeAfterASignalAndCanBeAppendedTo) {
  put("sent", prose(2 * kMiB + 300000));
  for (const int number : {SIGTERM, SIGINT, SIGHUP}) {
    for (const std::string threads : {"-T1", "-T3"}) {
      const Process huff = start(threads + " >>log");
      kill(huff.id(), number);
      EXPECT_THAT(huff.wait(), testing::FieldsAre(-number, "", ""));
    }
  }
  EXPECT_THAT(sh("huff -dc log | cmp - <(cat sent sent sent sent sent sent)"), is_silent());
}

TEST_F(LiveLog, TakesWhatWaitsInThePipeAndNoLaterOperand) {
  put("sent", prose(300000));
  const Process huff = start("-c - sent >log");
  kill(huff.id(), SIGSTOP);
  ASSERT_EQ(write(in[1], "last words", 10), 10);
  kill(huff.id(), SIGTERM);
  kill(huff.id(), SIGCONT);
  EXPECT_EQ(huff.wait().status, -SIGTERM);
  EXPECT_THAT(sh("huff -dc log | cmp - <(cat sent; printf 'last words')"), is_silent());
}

TEST_F(LiveLog, EndsAlthoughItsProducerNeverDoes) {
  EXPECT_THAT(sh("huff -1 --flush-timeout 9 < <(yes) >log & until test -s log; do sleep .01; done; kill $!; "
                 "wait $! || echo $?; huff -t log"),
              prints("143\n"));
}

TEST_F(LiveLog, IsNotKeptAliveByABlockedOutput) {
  put("sent", noise(500000));
  const Process huff = start("", out[1], "trap '' ALRM; ");
  kill(huff.id(), SIGTERM);
  EXPECT_THAT(huff.wait(), testing::FieldsAre(-SIGTERM, "", ""));
}

TEST_F(LiveLog, WaitsForASlowOutput) {
  EXPECT_EQ(status_with_slow_consumer({SIGTERM}), -SIGTERM);
  EXPECT_THAT(sh("huff -dc log | cmp - sent"), is_silent());
}

TEST_F(LiveLog, IsNotKeptAliveAfterASecondSignal) {
  EXPECT_THAT(status_with_slow_consumer({SIGINT, SIGTERM}), testing::AnyOf(-SIGINT, -SIGTERM));
  EXPECT_THAT(sh("huff -t log"), fails(1, "truncated"));
}

TEST_F(LiveLog, DiesOfTheSignalAlsoIfTheLastWriteFails) {
  put("sent", prose(300000));
  close(std::exchange(out[0], -1));
  const Process without_consumer = start("", out[1]);
  kill(without_consumer.id(), SIGINT);
  EXPECT_THAT(without_consumer.wait(), testing::FieldsAre(-SIGINT, "", ""));

  const Process without_room = start(">log", -1, "ulimit -f 1; ");
  kill(without_room.id(), SIGTERM);
  EXPECT_THAT(without_room.wait(), fails(-SIGTERM, "stdout: cannot write: File too large"));
}

TEST_F(LiveLog, GoesOnAfterASignalThatNohupIgnores) {
  put("sent", prose(300000));
  const Process huff = start(">log", -1, "trap '' HUP; ");
  kill(huff.id(), SIGHUP);
  close(std::exchange(in[1], -1));
  EXPECT_THAT(huff.wait(), is_silent());
  EXPECT_THAT(sh("huff -dc log | cmp - sent"), is_silent());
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
