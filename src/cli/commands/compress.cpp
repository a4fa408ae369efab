// The commands that compress. They differ only in the method.
#include "cli/commands/commands.hpp"

namespace huff::cli {
namespace {

constexpr const char* kBytesHelp = R"(Usage: huff bytes [OPTION]... [FILE]...
Compress with plain order-0 Huffman coding: one codeword for each byte.
This is the fastest method. It takes all the options that huff --help lists.

Example:
  huff bytes server.log
)";

}  // namespace

ExitStatus compress_command(Words words) { return run_with_action(Action::compress, std::move(words), kMainHelp); }

ExitStatus bytes_command(Words words) {
  Arguments arguments(std::move(words));
  FileOptions options;
  options.declare(arguments);
  const Words operands = arguments.parse(kBytesHelp);
  return run_file_action(options, PlainBytes{}, operands);
}

}  // namespace huff::cli
