#pragma once

#include <string>
#include <string_view>

#include "cli/arguments.hpp"
#include "cli/errors.hpp"
#include "cli/file_options.hpp"

namespace huff::cli {

struct Command {
  std::string_view name;
  ExitStatus (*run)(Words words);  ///< Takes the words around its own name.

  /// Runs it, and lets a usage error point to its help.
  [[nodiscard]] ExitStatus operator()(Words words) const;
};

ExitStatus compress_command(Words words);
ExitStatus bytes_command(Words words);
ExitStatus block_command(Words words);
ExitStatus rle_command(Words words);
ExitStatus planes_command(Words words);
ExitStatus decompress_command(Words words);
ExitStatus test_command(Words words);
ExitStatus list_command(Words words);
ExitStatus analyze_command(Words words);
ExitStatus compare_command(Words words);

/// Does what the options ask for, which under any of these commands may be to decompress, test or list.
ExitStatus run_file_action(const FileOptions& options, const Words& patterns);
ExitStatus run_with_action(Action action, Words words, const std::string& help);
ExitStatus convert_files(const FileOptions& options, const Method& method, const Words& operands);
ExitStatus test_files(const FileOptions& options, const Method& method, const Words& operands);
ExitStatus train_dictionary(const FileOptions& options, const Words& operands);
ExitStatus list_files(const FileOptions& options, const Words& operands);

/// "notes.txt: 149 KiB -> 86.0 KiB (57.90%), 1.20 GB/s": the line that -v prints.
std::string summary_line(const std::string& name, const container::Totals& totals, Action action, double seconds);

}  // namespace huff::cli
