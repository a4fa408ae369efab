// The commands that compress. They differ only in the method.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <utility>

#include "cli/commands/commands.hpp"
#include "huff/limits.hpp"

namespace huff::cli {
namespace {

constexpr const char* kBytesHelp = R"(Usage: huff bytes [OPTION]... [FILE]...
Compress with plain order-0 Huffman coding: one codeword for each byte.
This is the fastest method. It takes all the options that huff --help lists.

Example:
  huff bytes server.log
)";

constexpr const char* kBlockHelp = R"(Usage: huff block [--order K] [OPTION]... [FILE]...
Compress with one codeword for each K bytes: good for text, DNA and digits.
It takes all the options that huff --help lists.

  --order K    the bytes in a symbol, from 1 to {} ({})

Example:
  huff block --order 4 genome.fna
)";

constexpr const char* kRleHelp = R"(Usage: huff rle [--bits] [--order K] [OPTION]... [FILE]...
Compress the lengths of runs: good for masks, scans and padding.
It takes all the options that huff --help lists.

  --bits       code the gaps between the rarer bits, as a fax does
  --order K    code the result with symbols of K bytes, from 1 to {} ({})

Example:
  huff rle --bits page.pbm
)";

constexpr const char* kPlanesHelp = R"(Usage: huff planes [--width W] [OPTION]... [FILE]...
Compress each byte of an array's elements apart: good for weights, audio and
grids. It finds where the elements start, and takes all the options that
huff --help lists.

  --width W       the bytes in an element: {} ({})
  --float         the elements are floating-point numbers
  --delta         code the difference of each from the one before
  --big-endian    their most significant byte comes first

Examples:
  huff planes --width 2 --float model.bf16
  huff planes --width 2 --delta speech.wav
)";

std::string width_choices() {
  return fmt::format("{} or {}", fmt::join(kElementWidths.begin(), kElementWidths.end() - 1, ", "),
                     kElementWidths.back());
}

int parse_width(const std::string& text) {
  for (const int width : kElementWidths) {
    if (text == std::to_string(width)) return width;
  }
  throw UsageError("--width must be " + width_choices() + ", not '" + text + "'");
}

/// `declare(arguments, method)` adds the options of the method.
template <class OneMethod, class Declare>
ExitStatus run_method(Words words, const std::string& help, Declare declare) {
  Arguments arguments(std::move(words));
  FileOptions options;
  options.declare(arguments);
  OneMethod method;
  declare(arguments, method);
  const Words operands = arguments.parse(help);
  return run_file_action(options, method, operands);
}

}  // namespace

ExitStatus compress_command(Words words) { return run_with_action(Action::compress, std::move(words), main_help()); }

ExitStatus bytes_command(Words words) {
  return run_method<PlainBytes>(std::move(words), kBytesHelp, [](Arguments&, PlainBytes&) {});
}

ExitStatus block_command(Words words) {
  const std::string help = fmt::format(kBlockHelp, kMaxOrder, BlockSymbols{}.order);
  return run_method<BlockSymbols>(std::move(words), help, [](Arguments& arguments, BlockSymbols& method) {
    arguments.number("--order", method.order, 1, kMaxOrder);
  });
}

ExitStatus rle_command(Words words) {
  const std::string help = fmt::format(kRleHelp, kMaxOrder, RunLengths{}.order);
  return run_method<RunLengths>(std::move(words), help, [](Arguments& arguments, RunLengths& method) {
    arguments.number("--order", method.order, 1, kMaxOrder);
    arguments.flag("--bits", method.bits);
  });
}

ExitStatus planes_command(Words words) {
  const std::string help = fmt::format(kPlanesHelp, width_choices(), BytePlanes{}.width);
  return run_method<BytePlanes>(std::move(words), help, [](Arguments& arguments, BytePlanes& method) {
    arguments.option("--width", [&method](const std::string& text) { method.width = parse_width(text); });
    arguments.flag("--float", method.floating);
    arguments.flag("--delta", method.delta);
    arguments.flag("--big-endian", method.big_endian);
  });
}

}  // namespace huff::cli
