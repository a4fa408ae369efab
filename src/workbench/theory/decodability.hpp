// Sardinas and Patterson's test. Where one reading of a string is ahead of another, the part by which it is ahead is a
// dangling suffix. The code is ambiguous exactly if some chain of codewords makes up for one in full.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace huff::workbench {

struct Decodability {
  enum class Ending { empty_set, holds_codeword, nothing_new, cut_short };

  /// Two codewords, of which the first begins or equals the second.
  std::optional<std::array<std::size_t, 2>> prefix_pair;

  /// Two readings of a shortest ambiguous string, as lists of codewords.
  std::optional<std::array<std::vector<std::size_t>, 2>> witness;

  /// The sets S1, S2 and so on, as far as they settle the question or can still be read. The verdict never rests on
  /// them.
  std::vector<std::set<std::string>> suffix_sets;
  Ending ending = Ending::cut_short;
};

/// No codeword may be empty.
Decodability check_decodability(std::span<const std::string> codewords);

}  // namespace huff::workbench
