// Nobody gains access through an output.
#include <unistd.h>

#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Acls : public InShell {
 protected:
  void SetUp() override {
    InShell::SetUp();
    if (sh("echo 1 >s; chmod 600 s; setfacl -m u:54321:r s").status != 0) GTEST_SKIP() << "setfacl does not work here";
  }
};

TEST_F(Acls, GoWithTheirFile) {
  EXPECT_THAT(sh("huff s; getfacl -cn s.huf"),
              prints("user::rw-\nuser:54321:r--\ngroup::---\nmask::r--\nother::---\n\n"));
}

TEST_F(Acls, OfAFolderOpenNoSourceToOthers) {
  EXPECT_THAT(sh("mkdir d; setfacl -d -m u:54322:rwx d; echo 1 >a; chmod 640 a; huff a -o d/one; huff a a -o d/two; "
                 "getfacl -cn d/one d/two | sort -u"),
              prints("\ngroup::r--\nother::---\nuser::rw-\n"));
}

TEST_F(Acls, OfAFolderGiveStdinWhatAPlainCreateGets) {
  EXPECT_THAT(
      sh("umask 022; for acl in g::rw,o::- u:54322:rwx,g::-,o::r; do mkdir $acl; setfacl -d -m $acl $acl; "
         "echo >$acl/plain; echo | huff -o $acl/out; cmp <(getfacl -c $acl/plain) <(getfacl -c $acl/out); done"),
      is_silent());
}

TEST_F(Acls, ThatCannotBeKeptLeaveFewerRights) {
  EXPECT_THAT(sh("umask 0; huff s s -o masked; chmod 644 s; setfacl -m u:54321:-,g::r s; huff s s -o denied; "
                 "stat -c %a masked denied"),
              prints("600\n600\n"));
}

class Rights : public InShell {};

TEST_F(Rights, OfAGroupStayWithThatGroup) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can choose any group";
  EXPECT_THAT(sh("umask 022; touch a b c; chgrp 50 a b; chgrp 51 c; chmod 640 a b c; huff a b -o same; "
                 "huff a c b -o mixed; stat -c %a.%g same; stat -c %a mixed"),
              prints("640.50\n600\n"));
}

TEST_F(Rights, OfAFifoOrOfAReplacedFileAreNotWidened) {
  EXPECT_THAT(sh("umask 022; mkfifo -m 600 f; echo >f & huff f; touch old; chmod 600 old; echo | huff -fo old; "
                 "huff <(echo) -o piped; stat -c %a f.huf old piped"),
              prints("600\n600\n644\n"));
}

TEST_F(Rights, ToWriteAFolderAreEnoughForRm) {
  HUFF_ONLY_ON_LINUX();
  const std::string as_user = geteuid() == 0 ? "setpriv --bounding-set -dac_override,-dac_read_search " : "";
  if (sh(as_user + "true").status != 0) GTEST_SKIP() << "root cannot give up its powers here";
  EXPECT_THAT(sh("mkdir d; echo 1 >d/a; chmod 300 d; " + as_user + "huff --rm d/a; chmod 700 d; ls d"),
              prints("a.huf\n"));
}

}  // namespace
}  // namespace huff::test
