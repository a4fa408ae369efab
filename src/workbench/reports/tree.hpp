// Three views of the tree that the codewords spell.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "workbench/reports/built_code.hpp"

namespace huff::cli {

/// Steps, trees and questions are for reading, and stop at this many symbols.
constexpr std::size_t kMaxDrawnSymbols = 1024;

std::string tree_text(const BuiltCode& code);
std::string tree_dot(const BuiltCode& code);
std::string questions_text(const BuiltCode& code);

/// "a, b, c". Past `most` symbols it says how many more there are.
std::string group_text(const BuiltCode& code, const std::vector<std::size_t>& group,
                       std::size_t most = kMaxDrawnSymbols);

}  // namespace huff::cli
