// Several threads work on several files at once, and nobody can tell from the outcome.
#include <csignal>
#include <cstddef>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class ManyFiles : public InShell {
 protected:
  /// A tree of files that are empty, tiny, small and, for the decoder, large.
  void SetUp() override {
    InShell::SetUp();
    ASSERT_THAT(sh("mkdir -p start/d/sub start/e"), is_silent());
    for (std::size_t i = 0; i < 8; ++i) {
      put("start/d/" + std::to_string(i), prose(i * i * 2000));
      put("start/d/sub/" + std::to_string(i), noise(9000 + i));
      put("start/e/" + std::to_string(i), prose(20000 + i));
    }
    put("start/d/4-large", noise(9000) + Data(5 * kMiB));
  }

  /// Runs the script in a copy of the tree, with `huff` limited to so many threads. Returns its messages without their
  /// speeds, its exit status, and the names, modes and checksums of all files afterwards.
  static std::string trace_of(const std::string& script, int threads) {
    return sh("rm -rf run; cp -a start run; cd run; huff() { command huff -T" + std::to_string(threads) +
              " \"$@\"; }; set +e; { " + script +
              "; echo status $?; } 2>&1 | sed -E 's/, [0-9.,]+ .?B.s//'; find . -printf '%p %m %n\\n' | sort; "
              "find . -type f | sort | xargs cksum")
        .out;
  }

  static void expect_as_serial(const std::string& script, const std::string& words) {
    const std::string serial = trace_of(script, 1);
    EXPECT_THAT(serial, HasSubstr(words)) << script;
    EXPECT_EQ(trace_of(script, 4), serial) << script;
  }
};

TEST_F(ManyFiles, AreSharedAmongThreadsUnlessTheyAreTiny) {
  HUFF_ONLY_ON_LINUX();
  for (const std::string arguments : {"-r start/e", "-tr start/e", "-df start/e/0.huf start/e/1.huf"}) {
    EXPECT_EQ(sh("huff-threadless -T2 " + arguments + " || exit $?").status, 128 + SIGABRT) << arguments;
    EXPECT_THAT(sh("huff-threadless -T2 --single-thread " + arguments), is_silent()) << arguments;
  }
  EXPECT_THAT(sh("mkdir t; seq 900 | tee t/a t/b >t/c; huff-threadless -T2 -r t; huff-threadless -T2 -tr t"),
              is_silent());
}

TEST_F(ManyFiles, GiveTheSameBytesAndMessages) {
  expect_as_serial("huff -rv --rm d missing e; huff -trv d e; huff -drv d e && diff -r -x '*.huf' . ../start",
                   "status 0");
  expect_as_serial("huff -rc d e >all; huff -rv d e -o joined; huff -dc all joined | cksum; cmp all joined",
                   "status 0");
}

TEST_F(ManyFiles, FailInTheirTurn) {
  expect_as_serial(
      "huff -r e; truncate -s -9 e/2.huf; printf x | dd of=e/4.huf bs=1 seek=999 conv=notrunc status=none; "
      "cp e/5 e/5.huf; huff -trv e; huff -drc e >joined; rm e/[1-6]; huff -drv e",
      "e/4.huf: block 1 (at byte 5) is damaged");
}

TEST_F(ManyFiles, MayBeEachOthersOutputs) {
  expect_as_serial("huff -v e/0 e/0.huf e/0.huf.huf e/1", "e/0.huf.huf.huf");
  expect_as_serial("cp e/7 e/0.huf; huff -f e/0 e/0.huf e/1; huff -dc e/0.huf.huf | huff -d | cmp - e/0", "status 0");
  expect_as_serial("huff -c e/0 | huff >x.huf.huf; huff -c e/1 >x.huf; huff -df x.huf.huf x.huf; cmp x e/0",
                   "status 0");
  expect_as_serial("huff -r e; huff -v e/0.huf e/1.huf --output-dir d/sub; huff -drfv d/sub/[01].huf.huf d e",
                   "d/sub/1.huf: ");
}

TEST_F(ManyFiles, MayBeNamedTwiceOrLinked) {
  expect_as_serial("huff -v e/0 e/1 e/0 ./e/1", "./e/1.huf already exists");
  expect_as_serial("huff -v --rm e/0 e/1 e/0 e/2", "e/0: cannot open");
  expect_as_serial("huff -rv --rm e e d/sub d", "status 0");
  expect_as_serial("ln e/0 e/hard; huff -rv --rm e", "e/hard has other hard links");
  expect_as_serial("ln e/0 e/hard; ln -s 1 e/soft; huff -fv --rm e/0 e/hard e/1 e/soft", "e/soft: cannot open");
}

TEST_F(ManyFiles, MayClashInAnOutputFolder) {
  expect_as_serial("huff -fv --rm e/* d/sub/* --output-dir out", "d/sub/0: its output, out/0.huf, is also that of e/0");
  expect_as_serial("huff -r --rm e; huff -drv e d --output-dir d/sub", "d/sub/e/7");
}

TEST_F(ManyFiles, KeepTheirTimesOfAccess) {
  EXPECT_THAT(sh("cd start; touch -ad @1000000000 e/*; huff -rT4 e; stat -c %X e/*.huf | uniq"),
              prints("1000000000\n"));
}

TEST_F(ManyFiles, LeaveNothingUnfinishedAfterASignal) {
  EXPECT_THAT(sh("cd start/e; mkfifo slow; huff -T4 0 1 2 slow 3 4 5 & exec 3>slow; await_temporary; kill $!; "
                 "wait $! 2>/dev/null || echo $?; ls -A | grep huf"),
              prints("143\n0.huf\n1.huf\n2.huf\n"));
  // Here the signal comes while the helpers are at work.
  EXPECT_THAT(sh("mkdir m; cd m; for i in {1..99}; do ln ../start/d/7 $i; done; huff -9rT4 . & "
                 "until test -e 1.huf; do sleep .01; done; kill $!; wait $! 2>/dev/null || true; huff -tr .; "
                 "find . -name '.huff-*'"),
              is_silent());
}

TEST_F(ManyFiles, ThatAreTinyGetTheirOutputsWithOrWithoutLinks) {
  HUFF_ONLY_ON_LINUX();
  ASSERT_THAT(sh("mkdir t; seq 9 >t/a; head -c 3000000 /dev/zero >t/b; chmod 640 t/*; touch -d @1000 t/*"),
              is_silent());
  EXPECT_THAT(sh("faulty close -r t"), fails(1, "t/a.huf: cannot close"));
  for (const std::string faults : {"none", "link"}) {
    EXPECT_THAT(
        sh("rm -rf u t/*.huf; faulty " + faults + " -r t; faulty " + faults +
           " -dr t/. --output-dir u; cmp t/a u/a; cmp t/b u/b; find u -type f -printf '%f %m %Ts %n\\n' | sort"),
        prints("a 640 1000 1\nb 640 1000 1\n"));
  }
}

TEST_F(ManyFiles, NeedFewDescriptors) {
  EXPECT_THAT(sh("ulimit -n 24; huff -rT64 start; huff -drfT64 start"), is_silent());
}

TEST_F(ManyFiles, StayWithin64MiBWhileTheOutputIsSlow) {
  HUFF_ONLY_ON_LINUX();
  if (kIsSanitized) GTEST_SKIP() << "sanitizers reserve memory of their own";
  put("a", prose(kMiB) + noise(3 * kMiB - 999));
  ASSERT_THAT(sh("huff a; mkdir m; for i in {1..30}; do ln a m/$i; ln a.huf m/$i.huf; done; mkfifo out"), is_silent());
  for (const std::string action : {"-z", "-d"}) {
    const Outcome peak_kib = sh("huff -rcT2 m " + action +
                                " >out & exec <out; head -c 20000000 >/dev/null; sleep .3; "
                                "awk '/VmHWM/ { print $2 }' /proc/$!/status; cat >/dev/null; wait $!");
    ASSERT_EQ(peak_kib.status, 0) << peak_kib;
    EXPECT_LT(std::stoi(peak_kib.out), 64 * 1024) << action;
  }
}

}  // namespace
}  // namespace huff::test
