// Stdin, stdout and stderr, and the terminal behind them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace huff::cli {

enum class Stream { input = 0, output = 1, error = 2 };

/// Writes to stdout, at once and checked.
void print(std::string_view text);

/// For a long report, which so never lies in memory as a whole: prints and empties `text` once that is worth a write.
inline void print_if_long(std::string& text) {
  if (text.size() < std::size_t{64} << 10) return;
  print(text);
  text.clear();
}

/// Some file systems report a failed write only now. Throws Failure.
void close_stdout();

/// If stdin, stdout or stderr is closed, the next file would take its number and receive what was meant for it.
/// This fills the gap with a descriptor on which every read or write fails.
void reserve_standard_descriptors();

bool is_terminal(Stream stream);

/// In columns; 80 if the terminal does not say.
std::size_t terminal_width(Stream stream);

/// Whether the terminal belongs to another job at this moment.
bool is_in_background(Stream stream);

}  // namespace huff::cli
