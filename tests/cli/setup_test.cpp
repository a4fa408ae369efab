// scripts/setup.sh on a system that has Homebrew and no apt.
#include <string>

#include "support/shell.hpp"

namespace huff::test {
namespace {

class Homebrew : public InShell {
 protected:
  /// Runs `script` after setup.sh, with a path that has only a few tools and a stand-in for brew.
  static Outcome set_up_and(const std::string& script) {
    put("brew", data_of("#!/bin/sh\ncase $1 in --prefix) echo \"$PWD/home\";; install) shift 2; for name; do "
                        "echo $name >>installed; mkdir -p home/opt/$name; done; read stolen || true;; esac\n"));
    return sh(
        "mkdir -p bin; chmod +x brew; ln -sf \"$PWD/brew\" $(type -P basename dirname getconf mkdir sed cat) bin; "
        "set -u; PATH=$PWD/bin; source '" HUFF_SOURCE_DIR "/scripts/setup.sh'; " +
        script);
  }
};

TEST_F(Homebrew, InstallsOnlyWhatIsMissingAndLeavesStdinAlone) {
  EXPECT_THAT(set_up_and(R"(mkdir -p home/opt/fmt; echo data | { install_packages "${program_packages[@]}"; cat; })"),
              testing::FieldsAre(0, "data\n", HasSubstr("installing")));
  EXPECT_EQ(text_of(get("installed")), "cmake\nflock\ncli11\nspdlog\nnlohmann-json\nxxhash\nzstd\n");
  EXPECT_THAT(set_up_and(R"(install_packages "${program_packages[@]}"; echo "${CMAKE_PREFIX_PATH##*/}")"),
              prints("home\n"));
}

TEST_F(Homebrew, GivesTheTestsGnusTools) {
  EXPECT_THAT(
      set_up_and(R"(install_packages "${test_packages[@]}" 2>/dev/null; echo "$PATH"; test $(processors) -gt 0)"),
      prints(HasSubstr("/home/opt/coreutils/libexec/gnubin:")));
  EXPECT_THAT(text_of(get("installed")),
              AllOf(HasSubstr("googletest\n"), HasSubstr("gnu-tar\n"), Not(HasSubstr("qemu"))));
}

}  // namespace
}  // namespace huff::test
