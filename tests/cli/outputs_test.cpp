// Outputs that are not plain new files, and the options that shape them.
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Outputs : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    ASSERT_THAT(sh("echo hello >s; huff -c s >x.huf"), is_silent());
  }
};

TEST_F(Outputs, NamedAsDescriptorsKeepTheirOffsetAndAppendMode) {
  HUFF_ONLY_ON_LINUX();
  EXPECT_THAT(sh("echo 1 >log; ln -s /dev/fd/3 link; for name in /dev/fd/3 /proc/self/fd/3 link /dev/fd/../fd/3; do "
                 "huff -df x.huf -o $name 3>>log; done; huff -d x.huf -o /dev/stderr 2>>log; uniq -c log | tr -s ' '"),
              prints(" 1 1\n 5 hello\n"));
  EXPECT_THAT(sh("exec 3<>gone 4<gone; rm gone; echo 1 >&3; huff -d x.huf -o /dev/fd/3; echo 2 >&3; cat <&4"),
              prints("1\nhello\n2\n"));
  EXPECT_THAT(sh("echo 1 >log; exec 5>>log; huff -df x.huf -o /proc/$$/fd/5 5>&-; cat log"), prints("1\nhello\n"));
}

TEST_F(Outputs, NamedAsDescriptorsMustBeOpenForWritingAndNotTheInput) {
  EXPECT_THAT(sh("huff -f s -o /dev/fd/3 3>&-"), fails(1, "Bad file descriptor"));
  EXPECT_THAT(sh("huff -f s -o /dev/fd/7 7<x.huf"), fails(1, "Bad file descriptor"));
  EXPECT_THAT(sh("huff -f s -o /dev/fd/7 7>>s"), fails(1, "same file as the input"));
  EXPECT_THAT(sh("cat s; huff -dc x.huf"), prints("hello\nhello\n"));
}

TEST_F(Outputs, AreNotNamedAfterADescriptorOrADevice) {
  EXPECT_THAT(sh("ln -s /dev/stdin in; huff in <s"), fails(1, "in is a descriptor, with no place beside it; name the"));
  EXPECT_THAT(sh("ln -s /dev/zero zeros; huff zeros"), fails(1, "zeros is a device"));
  EXPECT_THAT(sh("huff -q --rm -f in -o out <s; test -L in; huff -dc out"), prints("hello\n"));
  EXPECT_THAT(sh("mkfifo f; cat s >f & huff f; huff -dc f.huf"), prints("hello\n"));
}

TEST_F(Outputs, GoOnWhereNothingCanBeSynced) {
  HUFF_ONLY_ON_LINUX();
  EXPECT_THAT(sh("touch s.huf; faulty no-sync -f --rm s; test ! -e s; huff -dc s.huf"), prints("hello\n"));
}

TEST_F(Outputs, AreCopiedOntoAMountedFile) {
  HUFF_ONLY_ON_LINUX();
  put("mounted");
  EXPECT_THAT(sh("ln mounted host; chmod 640 x.huf; faulty mounted -df x.huf -o mounted; cat host; stat -c %a host"),
              prints("hello\n640\n"));
  EXPECT_THAT(sh("head -c 20 x.huf | faulty mounted -df -o mounted"), fails(1, "truncated"));
  EXPECT_THAT(sh("cat host"), prints("hello\n"));
  EXPECT_THAT(listing(), ElementsAre("host", "mounted", "s", "x.huf"));
}

TEST_F(Outputs, OfReportsAreCheckedWhenTheyAreClosed) {
  HUFF_ONLY_ON_LINUX();
  for (const std::string report : {"list x.huf", "analyze s", "compare s", "code build 1 2", "--version"}) {
    EXPECT_THAT(sh("faulty close " + report + " >report"), fails(1, "stdout: cannot close")) << report;
  }
}

TEST_F(Outputs, OfAWholeFolderComeWithAWarning) {
  const Outcome outcome = sh("mkdir d; cp s d/a; cp s d/b; echo half >d/.huff-a1B2c3; huff -r d -o one; huff -dc one");
  EXPECT_EQ(outcome.out, "hello\nhello\n");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("for an archive, use tar"), HasSubstr("d/.huff-a1B2c3 is passed over")));
  EXPECT_THAT(sh("huff -qr d; ls -A d | grep -c huf$; huff s s -o two; huff d/.huff-a1B2c3"), prints("2\n"));
}

TEST_F(Outputs, InAnotherFolderMirrorTheTree) {
  EXPECT_THAT(sh("mkdir -p a/d/e; cp s a/d/e/f; chmod 700 a/d/e; huff -r s a/d/ --output-dir new/out; "
                 "huff a/d/e/f --output-dir new/out; huff -dr new/out/. --output-dir back; "
                 "find new back -type f | LC_ALL=C sort; stat -c %a back/d/e; cat back/d/e/f"),
              prints("back/d/e/f\nback/f\nback/s\nnew/out/d/e/f.huf\nnew/out/f.huf\nnew/out/s.huf\n700\nhello\n"));
  EXPECT_THAT(sh("cd a/d/e; huff -r .. --output-dir ../../../up; find ../../../up -type f"),
              prints("../../../up/e/f.huf\n"));
  EXPECT_THAT(sh("huff s --output-dir d -c"), fails(2, "does not go with -c or -o"));
  EXPECT_THAT(sh("huff --output-dir d <s"), fails(2, "needs the names of files"));
  EXPECT_THAT(sh("huff x.huf --output-dir s"), fails(1, "Not a directory"));
}

TEST_F(Outputs, InAnotherFolderNeverReplaceEachOther) {
  EXPECT_THAT(sh("mkdir d; echo other >d/s; huff -f --rm s d/s --output-dir out"),
              fails(1, "out/s.huf, is also that of s"));
  EXPECT_THAT(sh("huff -dc out/s.huf; cat d/s"), prints("hello\nother\n"));
}

TEST_F(Outputs, HaveHolesOnlyInFilesThatHuffCreates) {
  put("disk", Data(3 * kMiB + 5) + noise(70001) + Data(20000) + noise(9) + Data(5 * kMiB));
  ASSERT_THAT(sh("huff disk; huff -d disk.huf -o holes; huff -d --no-sparse disk.huf -o full; "
                 "yes | head -c 9000000 >over || true; huff -dc disk.huf 1<>over; "
                 "cmp disk holes; cmp disk full; cmp -n $(stat -c %s disk) disk over"),
              is_silent());
  if (sh("truncate -s 8M empty; test $(stat -c %b empty) -lt 100").status != 0) GTEST_SKIP() << "no holes here";
  EXPECT_THAT(sh("test $(stat -c %b holes) -lt 300 -a $(stat -c %b full) -ge $(stat -c %b disk)"), is_silent());
}

TEST_F(Outputs, HaveAHoleForEachAligned16KiBOfZeros) {
  if (sh("truncate -s 16K gap; echo >>gap; test $(stat -c %b gap) -le 8").status != 0) GTEST_SKIP() << "no holes here";
  Data runs;
  for (int i = 0; i < 32; ++i) runs = runs + noise(16384) + Data(16384);
  put("runs", runs);
  EXPECT_THAT(sh("huff runs; huff -d --no-sparse --sparse runs.huf -o holes; cmp runs holes; "
                 "test $(stat -c %b holes) -lt 1100"),
              is_silent());
}

TEST_F(Outputs, PassForeignInputThroughOnlyWhenAsked) {
  for (const Data& plain : {Data{}, Data{0x89}, data_of("\x89HU"), data_of("\x89HUG is not it"), noise(3 * kMiB)}) {
    put("plain", plain);
    EXPECT_THAT(sh("huff -dc --pass-through plain x.huf | cmp - <(cat plain s); cat plain | huff -d --pass-through | "
                   "cmp - plain"),
                is_silent());
  }
  EXPECT_THAT(sh("head -c 22 x.huf | huff -dc --pass-through"), fails(1, "truncated"));
  EXPECT_THAT(sh("tr U X <x.huf | huff -dc --pass-through"), fails(1, "no magic number"));
  EXPECT_THAT(sh("huff -dcf s"), fails(1, "--pass-through"));
  EXPECT_THAT(sh("huff --pass-through s"), fails(2, "goes with -d"));
}

}  // namespace
}  // namespace huff::test
