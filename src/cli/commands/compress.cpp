// The commands that compress. They differ only in the method.
#include <fmt/format.h>

#include <string>
#include <string_view>
#include <utility>

#include "cli/commands/commands.hpp"
#include "huff/limits.hpp"

namespace huff::cli {
namespace {

constexpr const char* kMainHelp = R"(Usage: huff [COMMAND] [OPTION]... [FILE]...
Compress each FILE to FILE.huf and keep it; with no FILE, or -, stdin to stdout.
Commands (see huff help COMMAND):
  compress (the default); bytes, block, rle, planes: --method with that name
  decompress, test, list     restore, verify or describe; also -d, -t and -l
  analyze, compare           measure the entropy; try every method beside zstd
  code, channel              design and check prefix codes; find a capacity
  -c, --stdout       write to stdout    -{}, --fast ... -{}, --best   effort ({})
  -o, --output FILE  write to FILE      -T, --threads N   0 uses every core (0)
  -f, --force        replace files      -S, --suffix SUF  instead of .huf
  -k, --keep; --rm   keep or remove     -r, --recursive   go into directories
  -v, --verbose      sizes and speed    -q, --quiet       no progress bar
  -h, --help         this page          -V, --version     version and kernel
  -D DICT            use a dictionary   --train [--maxdict N] -o DICT   make one
  --parity[=N]       add N% ({}) parity  --repair          mend a file from it
  --output-dir DIR   write there        --flush-timeout MS   for a slow pipe
  --method NAME      one of lz, columns, bwt, predict, bytes, block, rle, planes
  --fast-decode      keep -8 and -9 from bwt, which is slow to decompress
  --verify, --no-verify   decode each block again; on with --rm and from -{}
  --long[=N], --patch-from OLD; --independent, --rsyncable   far copies on; off
  --salvage, --offset N, --length N   with -d: what is intact, or a range
Examples: huff model.bin                        huff -d model.bin.huf
          tar -cf - dir | huff -o dir.tar.huf   huff -dc dir.tar.huf | tar -xf -
)";

constexpr const char* kBytesHelp = R"(Usage: huff bytes [OPTION]... [FILE]...
Compress with plain order-0 Huffman coding: one codeword for each byte.
This is the fastest method.
It takes the options of huff --help, except those that ask for far copies.

Example:
  huff bytes samples.u8
)";

constexpr const char* kBlockHelp = R"(Usage: huff block [--order K] [OPTION]... [FILE]...
Compress with one codeword for each K bytes: good for a genome or digits.
It takes the options of huff --help, except those that ask for far copies.

  --order K    the bytes in a symbol, from 1 to {} ({})

Example:
  huff block --order 4 genome.fna
)";

constexpr const char* kRleHelp = R"(Usage: huff rle [--bits] [--order K] [OPTION]... [FILE]...
Compress the lengths of runs: good for masks, scans and padding.
It takes the options of huff --help, except those that ask for far copies.

  --bits       code the gaps between the rarer bits, as a fax does
  --order K    code the result with symbols of K bytes, from 1 to {} ({})

Example:
  huff rle --bits page.pbm
)";

constexpr const char* kPlanesHelp = R"(Usage: huff planes [--width W] [OPTION]... [FILE]...
Compress each byte of an array's elements apart: good for a model's weights.
It finds where the elements start.
It takes the options of huff --help, except those that ask for far copies.

  --width W       the bytes in an element: {} ({})
  --float         the elements are floating-point numbers
  --delta         code the difference of each from the one before
  --big-endian    their most significant byte comes first

Examples:
  huff planes --width 2 --float model.bf16
  huff planes --width 8 --delta timestamps.i64
)";

ExitStatus run_method(Words words, std::string_view name, const std::string& help) {
  Arguments arguments(std::move(words));
  FileOptions options;
  options.declare(arguments, name);
  return run_file_action(options, arguments.parse(help));
}

}  // namespace

ExitStatus compress_command(Words words) {
  return run_with_action(
      Action::compress, std::move(words),
      fmt::format(kMainHelp, kFastestLevel, kBestLevel, kDefaultLevel, kUsualParity, kFirstVerifiedLevel));
}

ExitStatus bytes_command(Words words) { return run_method(std::move(words), "bytes", kBytesHelp); }

ExitStatus block_command(Words words) {
  return run_method(std::move(words), "block", fmt::format(kBlockHelp, kMaxOrder, BlockSymbols{}.order));
}

ExitStatus rle_command(Words words) {
  return run_method(std::move(words), "rle", fmt::format(kRleHelp, kMaxOrder, RunLengths{}.order));
}

ExitStatus planes_command(Words words) {
  return run_method(std::move(words), "planes", fmt::format(kPlanesHelp, width_choices(), BytePlanes{}.width));
}

}  // namespace huff::cli
