#pragma once

#include <cstdint>
#include <string>

namespace huff {

/// How a repair has ended.
struct Repaired {
  bool is_whole = false;           ///< Whether the output is the file as it was written.
  std::uint64_t mended_bytes = 0;  ///< How many bytes of the output differ from the input.
  bool has_parity = false;         ///< Whether any was found.
  std::string problem{};           ///< Unless it is whole, what is still wrong, in words.
};

}  // namespace huff
