#pragma once

#include <string>
#include <vector>

namespace huff::cli {

/// Runs the command line, which starts with the program's name, and returns the exit status. Each system's entry point
/// calls this.
int run(std::vector<std::string> words);

}  // namespace huff::cli
