#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <string>

#include "cli/errors.hpp"
#include "cli/files/input_file.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

class Safety : public InShell {
 protected:
  /// Runs `command` on the FIFO `in`, and `meanwhile` once it has begun its output.
  static Outcome while_running(const std::string& command, const std::string& meanwhile) {
    return sh("mkfifo in; " + command + " <in & exec 3>in; rm in; await_temporary; " + meanwhile +
              "; exec 3>&-; wait $!");
  }
};

TEST_F(Safety, OutputGetsTheModeAndTimesOfItsSource) {
  put("a");
  EXPECT_THAT(
      sh("chmod 4750 a; touch -d @1000000000.000000007 a; huff --rm a; huff -d a.huf; stat -c '%a %.9Y' a a.huf"),
      prints("4750 1000000000.000000007\n4750 1000000000.000000007\n"));
}

TEST_F(Safety, OutputGetsTheOwnerOfItsSource) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can give a file away";
  EXPECT_THAT(sh("touch a; chown 1234:5678 a; huff a; stat -c %u:%g a.huf"), prints("1234:5678\n"));
}

TEST_F(Safety, OutputIsPrivateUntilCompleteAndThenFollowsTheUmask) {
  EXPECT_THAT(while_running("umask 027; huff -o out", "stat -c %a .huff-*; test ! -e out"), prints("600\n"));
  EXPECT_THAT(sh("stat -c %a out; touch a b; chmod 600 b; huff a b -o both; stat -c %a both"), prints("640\n600\n"));
}

TEST_F(Safety, AFileThatAppearsMeanwhileIsNotReplacedOnAnyFileSystem) {
  HUFF_ONLY_ON_LINUX();
  for (const std::string faults : {"none", "renameat2", "renameat2,link"}) {
    EXPECT_THAT(while_running("faulty " + faults + " -o out", "echo precious >out"), fails(1, "out already exists"));
    EXPECT_THAT(sh("cat out; rm out; seq 2 | faulty " + faults + " -o out; huff -dc out; rm out"),
                prints("precious\n1\n2\n"));
    EXPECT_THAT(listing(), ElementsAre());
  }
}

TEST_F(Safety, AnExistingFileSurvivesEveryFailure) {
  HUFF_ONLY_ON_LINUX();
  put("a");
  put("old", data_of("precious"));
  EXPECT_THAT(sh("huff a -o old"), fails(1, "huff: old already exists; use -f to replace it\n"));
  EXPECT_THAT(sh("huff -c a | head -c -9 >cut; huff -df --rm cut -o old"), fails(1, "truncated"));
  EXPECT_THAT(sh("huff -f a missing -o old"), fails(1, "old is not written"));
  EXPECT_THAT(sh("ulimit -f 1; huff -f a -o old"), fails(1, "old: cannot write: File too large"));
  EXPECT_THAT(sh("faulty close -f a -o old"), fails(1, "No space left"));
  EXPECT_THAT(sh("faulty sync-file -f a -o old"), fails(1, "cannot sync"));
  EXPECT_EQ(get("old"), data_of("precious"));
  EXPECT_THAT(listing(), ElementsAre("a", "cut", "old"));
}

TEST_F(Safety, ASharedOutputIsDroppedIfAnInputFailsHalfway) {
  put("a");
  EXPECT_THAT(sh("huff a; head -c -9 a.huf >cut; huff -d cut a.huf -o out"), fails(1, "out is not written"));
  EXPECT_THAT(listing(), ElementsAre("a", "a.huf", "cut"));
}

TEST_F(Safety, TheOutputIsNeverTheInput) {
  put("a");
  put("other");
  ASSERT_THAT(sh("ln a hard; ln -s a soft; ln -s a a.huf"), is_silent());
  for (const std::string rest :
       {"a -o a", "a -o ./a", "a -o hard", "a -o soft", "a", "-o a <a", "-c a >>a", "other a -o a"}) {
    EXPECT_THAT(sh("huff -f " + rest), fails(1, "the same file")) << rest;
  }
  EXPECT_EQ(get("a"), prose(100000));
}

TEST_F(Safety, FifosAndDevicesAreWrittenInPlace) {
  put("a");
  EXPECT_THAT(sh("mkfifo -m 606 p; huff -d <p >got & huff -f a -o p; wait $!; cmp a got; stat -c '%F %a' p"),
              prints("fifo 606\n"));
  EXPECT_THAT(sh("ln -s /dev/null null; huff --rm a -o null; test -L null -a -f a"), fails(0, "a is kept"));
  EXPECT_THAT(sh("ln -s /dev/fd/1 standard; huff a -o standard >got; test -L standard; huff -t got"), is_silent());
  EXPECT_THAT(sh("mkfifo a.huf; huff -f a"), fails(1, "not a regular file"));
}

TEST_F(Safety, ALinkInPlaceOfTheDerivedNameIsNotWrittenThrough) {
  EXPECT_THAT(sh("seq 9 >a; echo precious >victim; ln -s victim a.huf; huff -f a; huff -t a.huf; cat victim"),
              prints("precious\n"));
  EXPECT_THAT(sh("ln -s nowhere dangling; huff a -o dangling"), fails(1, "already exists"));
}

TEST_F(Safety, RmNeverActsWithoutAnOutputOfTheSourcesOwn) {
  put("a");
  put("b");
  EXPECT_THAT(sh("huff --rm -c a >a.huf"), fails(0, "a is kept"));
  EXPECT_THAT(sh("huff --rm -t a.huf; huff --rm -l a.huf >/dev/null; huff --rm -td a.huf; huff --rm -o c <a"),
              is_silent());
  EXPECT_THAT(sh("huff --rm a b -o both"), fails(2, "several inputs"));
  EXPECT_THAT(listing(), ElementsAre("a", "a.huf", "b", "c"));
}

TEST_F(Safety, RmWaitsForTheOutputAndItsFolderToBeSynced) {
  HUFF_ONLY_ON_LINUX();
  put("a");
  EXPECT_THAT(sh("faulty sync-file --rm a"), fails(1, "a.huf: cannot sync"));
  EXPECT_THAT(listing(), ElementsAre("a"));
  EXPECT_THAT(sh("faulty sync-folder --rm a"), fails(1, "./: cannot sync"));
  EXPECT_THAT(listing(), ElementsAre("a", "a.huf"));
}

TEST_F(Safety, RmLeavesLinksAloneUnlessForced) {
  EXPECT_THAT(sh("seq 9 >a; ln -s a soft; huff --rm soft"), fails(1, "symbolic link"));
  EXPECT_THAT(sh("ln a hard; huff --rm hard"), fails(1, "hard links"));
  EXPECT_THAT(listing(), ElementsAre("a", "hard", "soft"));
  EXPECT_THAT(sh("huff -f --rm soft hard"), is_silent());
  EXPECT_THAT(listing(), ElementsAre("a", "hard.huf", "soft.huf"));
}

TEST_F(Safety, RmKeepsASourceThatHasChanged) {
  for (const std::string change :
       {"echo more >>a", "sleep .02; cp -p a b; echo two >a; touch -r b a", "cp -p a b; mv b a"}) {
    put("a", data_of("one\n"));
    const cli::InputFile input({"a"});
    ASSERT_THAT(sh(change), is_silent());
    EXPECT_THROW(input.remove(4), cli::Failure) << change;
    EXPECT_FALSE(get("a").empty());
  }
}

TEST_F(Safety, AFullOrClosedStdoutIsAFailure) {
  HUFF_ONLY_ON_LINUX();
  put("a");
  EXPECT_THAT(sh("huff -c a >/dev/full"), fails(1, "stdout: cannot write: No space left"));
  EXPECT_THAT(sh("huff -c a >&-"), fails(1, "stdout: cannot write"));
  EXPECT_THAT(sh("faulty close -c a >/dev/null"), fails(1, "stdout: cannot close"));
  EXPECT_THAT(sh("huff --help >/dev/full"), fails(1, "No space left"));
  EXPECT_THAT(sh("huff -v a missing -o out 2>&- || huff -dc out | cmp - a"), is_silent());
}

TEST_F(Safety, ASignalRemovesTheOutputAndThenEndsTheProcess) {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    const std::array<int, 2> ends = make_pipe();
    const Process huff("exec huff -T2 -o out", ends[0]);
    EXPECT_THAT(Process("head -c 5000000 /dev/zero", -1, ends[1]).wait(), is_silent());
    EXPECT_EQ(listing().size(), 1);
    kill(huff.id(), number);
    EXPECT_THAT(huff.wait(), testing::FieldsAre(-number, "", ""));
    EXPECT_THAT(listing(), ElementsAre());
    for (const int end : ends) close(end);
  }
}

TEST_F(Safety, ASignalThatNohupIgnoresStaysIgnored) {
  EXPECT_THAT(while_running("trap '' HUP; huff -o out", "kill -HUP $!"), is_silent());
  EXPECT_THAT(listing(), ElementsAre("out"));
}

TEST_F(Safety, AClosedPipeEndsItSilently) {
  put("a", noise(4 * kMiB));
  EXPECT_THAT(sh("huff -c a | head -c1 >/dev/null"), testing::FieldsAre(128 + SIGPIPE, "", ""));
  EXPECT_THAT(sh("trap '' PIPE; huff -c a a | head -c1 >/dev/null"), testing::FieldsAre(1, "", ""));
}

TEST_F(Safety, AnErrorDoesNotWaitForAProducerThatHoldsStdinOpen) {
  put("a", prose(3 * kMiB));
  ASSERT_THAT(sh("huff a; mkfifo in"), is_silent());
  Data file = get("a.huf");
  file.resize(file.size() - 9);
  file[file.size() - 99] ^= 1;
  put("bad", file);
  EXPECT_THAT(sh("huff -tT4 <in & exec 3>in; cat bad >&3; wait $!"), fails(1, "is damaged"));
  EXPECT_THAT(sh("huff -d <in & exec 3>in; echo garbage >&3; wait $!"), fails(1, "not in huff format"));
}

TEST_F(Safety, OddFilesAreReadToTheirEnd) {
  HUFF_ONLY_ON_LINUX();
  put("a", prose(2 * kMiB));
  EXPECT_THAT(sh("huff -c /proc/version | huff -d | cmp - <(cat /proc/version); huff -c <(cat a) | huff -d | cmp - a;"
                 "mkfifo p; cat a >p & huff p; huff -dc p.huf | cmp - a"),
              is_silent());
  EXPECT_THAT(sh("{ head -c 5 >/dev/null; huff; cat; } <a | huff -d | cmp - <(tail -c +6 a)"), is_silent());
}

TEST_F(Safety, ASocketIsReadUnderTheNamesOfItsDescriptor) {
  for (const std::string name : {"/dev/stdin", "/dev/fd/5 5<&0"}) {
    std::array<int, 2> ends{};
    ASSERT_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()), 0);
    ASSERT_EQ(write(ends[1], "hello", 5), 5);
    close(ends[1]);
    EXPECT_THAT(Process("huff -c " + name + " | huff -d", ends[0]).wait(), prints("hello")) << name;
    close(ends[0]);
  }
}

TEST_F(Safety, ADescriptorThatHuffOpenedIsNoInput) {
  EXPECT_THAT(sh("touch a; huff a /dev/fd/3 -o out 3<&-"), fails(1, "/dev/fd/3: cannot open: No such file"));
}

#if HUFF_ON_LINUX
TEST_F(Safety, AWalkWaitsForTheHolderOfALease) {
  put("a");
  put("b");
  const int held = open("a", O_RDWR | O_CLOEXEC);  // The notice of the break comes as SIGURG, which is ignored.
  if (fcntl(held, F_SETSIG, SIGURG) != 0 || fcntl(held, F_SETLEASE, F_WRLCK) != 0) {
    close(held);
    GTEST_SKIP() << "no leases here";
  }
  const Process huff("huff -r .; huff -dc a.huf | cmp - b");
  for (int tries = 0; tries < 3000 && fcntl(held, F_GETLEASE) == F_WRLCK; ++tries) usleep(10000);
  usleep(100000);
  EXPECT_EQ(fcntl(held, F_SETLEASE, F_UNLCK), 0);
  close(held);
  EXPECT_THAT(huff.wait(), is_silent());
}
#endif

TEST_F(Safety, AFileMayGrowButNotShrinkWhileItIsRead) {
  put("a", noise(8 * kMiB));
  EXPECT_THAT(sh("huff -T1 -c a | { dd bs=1 count=1 status=none; echo more >>a; cat; } | huff -d | tail -c 5"),
              testing::FieldsAre(0, "more\n", HasSubstr("a changed")));
  EXPECT_THAT(sh("huff -T1 -c a | { head -c 1; truncate -s 99 a; cat; } >/dev/null"),
              fails(1, "a: truncated while it was being read"));
}

TEST_F(Safety, AFileThatIsWrittenToWhileItIsReadGetsAWarning) {
  // huff cannot finish before its output has been read.
  const auto during = [](const std::string& change, const std::string& arguments) {
    for (const char* name : {"a", "b", "c"}) put(name, noise(kMiB));
    return sh("touch -d @1000000000 a; huff -c " + arguments + " | { head -c 1; " + change + "; cat; } >/dev/null");
  };
  const std::string overwrite = "printf new 1<>a";
  const std::string warning = " changed while it was being read, so the result may match no version of it\n";
  for (const std::string arguments : {"-T1 a", "-T1 a b c", "-T3 a b c"}) {
    EXPECT_THAT(during(overwrite, arguments), testing::FieldsAre(0, "", "huff: a" + warning)) << arguments;
  }
  EXPECT_THAT(during(overwrite, "<a"), fails(0, "stdin" + warning));
  EXPECT_THAT(during("echo more >>a; touch -d @1000000000 a", "a"), fails(0, warning));
  EXPECT_THAT(during(overwrite, "-q a"), is_silent());
  EXPECT_THAT(during("chmod 600 a; ln a link; mv a rotated", "a"), is_silent());
}

TEST_F(Safety, NonBlockingDescriptorsWork) {
  put("a", noise(3 * kMiB));
  const std::array<int, 2> in = make_pipe();
  const std::array<int, 2> out = make_pipe();
  ASSERT_TRUE(fcntl(in[0], F_SETFL, O_NONBLOCK) == 0 && fcntl(out[1], F_SETFL, O_NONBLOCK) == 0);
  const Process producer("sleep .1; cat a", -1, in[1]);
  const Process huff("huff", in[0], out[1]);
  const Process consumer("sleep .3; huff -d | cmp - a", out[0]);
  for (const int end : {in[0], in[1], out[0], out[1]}) close(end);
  for (const Process& process : {producer, huff, consumer}) EXPECT_THAT(process.wait(), is_silent());
}

}  // namespace
}  // namespace huff::test
