#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "cli/errors.hpp"

namespace huff::cli {

struct Operand {
  std::string path;
  bool from_walk = false;
  const char* directory_hint = "";  ///< What to suggest if it is a directory.
  std::size_t tree_start = 0;       ///< Where in the path of a walked file the name of its operand starts.

  [[nodiscard]] bool is_stdin() const { return path == "-"; }
  [[nodiscard]] std::string name() const { return is_stdin() ? "stdin" : path; }
};

/// How operands turn into files.
struct Walk {
  bool offered = false;  ///< Whether the command has -r at all.
  bool recursive = false;
  std::function<bool(const std::string& path)> wants;  ///< Which regular files -r takes.
};

/// Calls `work` for each file, or for stdin if there are no operands. A failure is reported and the others go on.
ExitStatus for_each_file(const std::vector<std::string>& operands, const Walk& walk,
                         const std::function<void(const Operand&)>& work);

}  // namespace huff::cli
