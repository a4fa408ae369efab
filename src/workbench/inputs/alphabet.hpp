// The sources that `huff code build` takes. A wrong argument throws UsageError, and a wrong file Failure.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "workbench/tables/table_file.hpp"

namespace huff::cli {

struct Alphabet {
  std::vector<std::string> symbols;
  std::vector<double> weights;        ///< Only their proportions count. At least one is positive.
  std::optional<double> given_sum{};  ///< Of weights that were written down, if it is not 1.
};

Alphabet alphabet_of_operands(const Words& operands);
Alphabet alphabet_of_table(const TableFile& file);
Alphabet alphabet_of_text(const std::string& text);
Alphabet alphabet_of_file(const std::string& path);
Alphabet uniform_alphabet(std::size_t size);

/// All tuples of `order` independent symbols. Too many are refused before any is made.
Alphabet extension(Alphabet alphabet, int order);

/// What to put between these symbols for a sequence of them to be legible: nothing if each is one character.
std::string_view joint_for(const std::vector<std::string>& symbols);

}  // namespace huff::cli
