// What a system does or leaves undone when the process starts.
#pragma once

#include <string>
#include <vector>

namespace huff::cli {

/// Comes before any file is opened, and throws Failure. After it, a closed stdin or stdout fails at each read or write,
/// and a file that passes a limit on its size is a write error.
void prepare_process();

/// The files that the operands stand for. Windows' shells leave * and ? to the program, and other shells do not.
std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& operands);

}  // namespace huff::cli
