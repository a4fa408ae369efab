// Stdin, stdout and stderr, and the terminal behind them.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

enum class Stream { input = 0, output = 1, error = 2 };

inline const char* name_of_stream(Stream stream) {
  return std::array{"stdin", "stdout", "stderr"}[static_cast<std::size_t>(stream)];
}

/// A duplicate of it.
Descriptor open_standard(Stream stream);

/// Writes to stdout, at once and checked.
void print(std::string_view text);

/// Writes to stderr at once. There is nowhere to report a failure.
void print_to_stderr(std::string_view text);

/// For a long report, which so never lies in memory as a whole: prints and empties `text` once that is worth a write.
inline void print_if_long(std::string& text) {
  if (text.size() < std::size_t{64} << 10) return;
  print(text);
  text.clear();
}

/// Some file systems report a failed write only now. Throws Failure.
void close_stdout();

bool is_terminal(Stream stream);

/// Whether it is a terminal that takes ANSI's codes for colours.
bool takes_colours(Stream stream);

/// In columns; 80 if the terminal does not say.
std::size_t terminal_width(Stream stream);

/// Whether the terminal belongs to another job at this moment.
bool is_in_background(Stream stream);

}  // namespace huff::cli
