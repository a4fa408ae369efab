#include <utility>

#include "cli/commands/commands.hpp"

namespace huff::cli {
namespace {

constexpr const char* kDecompressHelp = R"(Usage: huff decompress [OPTION]... [FILE.huf]...
Restore each FILE from FILE.huf; with no FILE, or -, stdin to stdout.
A file says how it was compressed, and no byte is written before it is verified.
This takes all the options that huff --help lists, and is the same as huff -d.
unhuff stands for huff -d, and huffcat for huff -dc.

  --offset N        start at this byte, or N from the end if it is negative
  --length N        stop after so many; both take K, M, G, T, and go to stdout
  --salvage         restore what is intact in a damaged file, as FILE.salvaged
  --patch-from OLD  the file that a patch was made from
  -D DICT           the dictionary that a file was made with
  --no-sparse       write long runs of zeros, and leave no holes for them
  --pass-through    copy input that is not huff's, as zcat -f does

Examples:
  huff decompress model.bin.huf
  huff -dc server.log.huf | grep error
  huff -d --offset -1M server.log.huf | tail
)";

}  // namespace

ExitStatus decompress_command(Words words) {
  return run_with_action(Action::decompress, std::move(words), kDecompressHelp);
}

}  // namespace huff::cli
