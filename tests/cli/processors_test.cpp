// The program on emulated processors that lack one feature or another.
#include <string>

#include "support/shell.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

using Emulated = InShell;

TEST_F(Emulated, AKernelIsUsedOnlyIfEveryFeatureOfItIsThere) {
  HUFF_ONLY_ON_LINUX();
#ifndef __x86_64__
  GTEST_SKIP() << "this is not an x86-64 build";
#endif
  if (kIsSanitized) GTEST_SKIP() << "the emulator cannot hold a sanitizer's shadow memory";
  put("a", log_lines(200000) + walk(100000, 2));
  // QEMU 10 takes TZCNT away with LZCNT, which breaks glibc's own AVX2 code. The tunable concerns only glibc.
  const auto on = [](const std::string& processor, const std::string& arguments) {
    return "qemu-x86_64 -E GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2 -cpu " + processor + " \"$(command -v huff)\" " +
           arguments + " 2>/dev/null";
  };
  EXPECT_THAT(sh(on("Haswell", "-V")), prints(HasSubstr("avx2")));
  for (const std::string lacking : {"abm", "bmi2", "popcnt", "avx2", "avx", "xsave"}) {
    const std::string processor = "Haswell,-" + lacking;
    EXPECT_THAT(sh(on(processor, "-V")), prints(HasSubstr("scalar"))) << lacking;
    EXPECT_THAT(sh(on(processor, "-c a") + " | cmp - <(huff -c a)"), is_silent()) << lacking;
  }
}

}  // namespace
}  // namespace huff::test
