// The forms of tar that huff recommends, taken from where users read them, and run with GNU tar and with bsdtar.
#include <cstdint>
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class EachTar : public InShell, public testing::WithParamInterface<std::string> {
 protected:
  void SetUp() override {
    InShell::SetUp();
    ASSERT_THAT(sh("mkdir -p original/sub"), is_silent());
    put("original/a", prose(3 * kMiB));
    put("original/sub/b", noise(9000));
  }

  static Outcome with_tar(const std::string& script) {
    return sh("tar() { command " + GetParam() + " \"$@\"; }; " + script);
  }

  /// Runs each line that `source` prints, and prints how many have unpacked `folder` as it was.
  static Outcome follow(const std::string& source, const std::string& folder) {
    return with_tar("folder=" + folder + "; cp -r original $folder; { " + source + R"sh(; } >lines; unpacked=0
      while read -r line <&4; do
        if [[ $line == *' -cf '* ]]; then rm -f *.huf; fi
        if [[ $line == *' -xf '* ]]; then rm -r $folder; fi
        eval "$line"
        if [[ $line == *' -xf '* ]]; then diff -r original $folder; ((++unpacked)); fi
      done 4<lines
      echo $unpacked)sh");
  }
};

INSTANTIATE_TEST_SUITE_P(Gnu, EachTar, testing::Values("tar"));
INSTANTIATE_TEST_SUITE_P(Bsd, EachTar, testing::Values("bsdtar"));

TEST_P(EachTar, FollowsTheManual) {
  EXPECT_THAT(follow(recipe("A folder, with tar"), "data"), prints("2\n"));
  EXPECT_THAT(follow(recipe("Backups"), "home"), testing::FieldsAre(0, "1\n", "huff: backup.tar.huf: it is intact\n"));
}

TEST_P(EachTar, FollowsTheManPage) {
  EXPECT_THAT(
      follow(R"(grep 'archive\.tar\.huf' ')" HUFF_SOURCE_DIR R"(/docs/huff.1' | sed "s/\\\\(aq/'/g" | tr -d '\\')",
             "folder"),
      prints("2\n"));
}

TEST_P(EachTar, FollowsTheHelp) {
  EXPECT_THAT(follow(R"(huff --help | grep 'tar ' | sed -E 's/   +/\n/g')", "dir"), prints("1\n"));
}

TEST_P(EachTar, FollowsTheWarningAboutAJoinedFolder) {
  EXPECT_THAT(follow("huff -r DIR -o joined 2>&1 | sed 's/.* use //'; echo 'huff -dc FILE | tar -xf -'", "DIR"),
              prints("1\n"));
}

TEST_P(EachTar, UnpacksWhatFollowsALossInABackup) {
  put("original/a", noise(3 * kMiB));
  const std::string damage = "dd if=/dev/zero of=backup.tar.huf bs=1 seek=99999 count=9 conv=notrunc status=none";
  // The order of the names puts b after the loss. tar fails, since a header is lost.
  EXPECT_THAT(
      with_tar(recipe("Backups") + " >lines; mv original home; eval \"$(head -1 lines)/a home/sub\"; " + damage +
               "; mv home original; set +e; eval \"$(tail -2 lines)\" 2>/dev/null; cmp original/sub/b home/sub/b"),
      is_silent());
}

TEST_P(EachTar, IsSalvagedThoughItsCutBlockHoldsAFileThatNeedsAnother) {
  put("a", noise(2500000));
  put("z", noise(99999, 2));
  for (const std::string option : {"--patch-from", "--parity -D"}) {
    EXPECT_THAT(with_tar("seq 5000 >old; seq 99 | huff " + option + " old >inner.huf; tar -cf whole a inner.huf z; " +
                         "huff -c whole | head -c -50000 >cut.huf; huff -df --salvage cut.huf || "
                         "cmp -n 2097152 whole cut.salvaged"),
                testing::FieldsAre(0, "", HasSubstr("which was not given; --patch-from or -D may restore more")))
        << option;
  }
}

TEST_P(EachTar, NamesTheMembersThatASalvageHasLost) {
  // The second piece of 2 MiB holds the end of b, all of c and the start of d.
  for (const std::string name : {"a", "b", "c", "d", "e"})
    put(name, noise(1200000, static_cast<std::uint8_t>(name[0])));
  ASSERT_THAT(
      with_tar("tar -cf - a b c d e | huff -o backup.tar.huf; huff -dc backup.tar.huf | tar -tf - >backup.list; "
               "dd if=/dev/zero of=backup.tar.huf bs=100K seek=25 count=10 conv=notrunc status=none; "
               "huff -d --salvage backup.tar.huf 2>/dev/null || true"),
      is_silent());
  EXPECT_EQ(with_tar("set +e; eval \"$(" + recipe("What a salvaged tar has lost") + ")\"").out, "b\nc\nd\n");
}

}  // namespace
}  // namespace huff::test
