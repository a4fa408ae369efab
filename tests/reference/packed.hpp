#pragma once

#include <array>

#include "reference/fields.hpp"

namespace reference {

/// What packed sequences start from, and leave for the next.
struct Chain {
  Chain();

  /// "Dictionaries".
  explicit Chain(const Bytes& dictionary);

  std::array<Bytes, 5> lengths;
  Bytes fixed;
  Bytes contents;
};

/// "Packed sequences" in docs/format.md. It appends `size` bytes to the chain's contents.
void read_packed(const Bytes& payload, Number size, Chain& chain);

}  // namespace reference
