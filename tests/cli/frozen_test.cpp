// The files in testdata/ must decode for ever. If one of these tests fails, the code is wrong, never the file.
#include <iostream>
#include <string>

#include "kernels/kernel.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

class Frozen : public InShell {};

TEST_F(Frozen, FilesOfFormat1DecodeOnEveryKernel) {
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (!kernel->is_supported()) {
      std::cout << "skipped: this processor lacks the instructions of " << kernel->name << '\n';
      continue;
    }
    EXPECT_THAT(sh("mkdir out; cd out; cp '" HUFF_SOURCE_DIR "'/testdata/format-1/* .; HUFF_KERNEL=" +
                   std::string(kernel->name) + " huff -d *.huf; sha256sum --quiet -c SHA256SUMS; cd ..; rm -r out"),
                is_silent())
        << kernel->name;
  }
}

TEST_F(Frozen, APatchDecodesWithItsBase) {
  EXPECT_THAT(sh("cp '" HUFF_SOURCE_DIR "'/testdata/{patches/*,format-1/far-default.huf} .; huff -d far-default.huf; "
                 "huff -d --patch-from far-default patch-*.huf; sha256sum --quiet -c SHA256SUMS"),
              is_silent());
}

TEST_F(Frozen, RecordsDecodeWithTheirDictionary) {
  EXPECT_THAT(sh("cp '" HUFF_SOURCE_DIR "'/testdata/{dictionaries/*,format-1/trained.huf} .; huff -d trained.huf; "
                 "huff -d -D trained dictionary-*.huf; sha256sum --quiet -c SHA256SUMS"),
              is_silent());
}

TEST_F(Frozen, ParityStillRepairs) {
  EXPECT_THAT(sh("cp '" HUFF_SOURCE_DIR "'/testdata/format-1/parity.huf .; "
                 "{ head -c 1500 /dev/zero; tail -c +1501 parity.huf; } | huff -q --repair | cmp - parity.huf"),
              is_silent());
}

TEST_F(Frozen, FilesHoldEveryModelOrderModeAndWidth) {
  const std::string blocks = sh("huff list -v '" HUFF_SOURCE_DIR "'/testdata/format-1/*.huf").out;
  for (const char* method : {"stored",
                             "bytes",
                             "block 2",
                             "block 3",
                             "block 4",
                             "block 5",
                             "block 6",
                             "block 7",
                             "block 8",
                             "rle runs",
                             "rle gaps",
                             "rle bits",
                             "planes 1",
                             "planes 2",
                             "planes 3",
                             "planes 4",
                             "planes 8",
                             "lz",
                             "lz delta",
                             "lz in a chain",
                             "lz with a prefix",
                             "predict 2 x 16 bits",
                             "predict 3 x 8 bits, rows of 101",
                             "predict 1 x decimal 64",
                             "far copies\n",
                             "far copies: stored",
                             "x86 code: lz",
                             "x86-64 code: lz",
                             "arm64 code: lz",
                             "x86-64 code: arm64 code: x86 code: lz",
                             "UTF-16LE: columns: ",
                             "UTF-16BE: lz",
                             "far copies: columns: ",
                             "columns: 8 (7 dictionaries, 0 numbers, 1 text)",
                             "columns: 7 (0 dictionaries, 6 numbers, 1 text)"}) {
    EXPECT_THAT(blocks, HasSubstr(std::string("  ") + method));
  }
}

}  // namespace
}  // namespace huff::test
