#pragma once

#include <variant>

namespace huff {

/// Choose a model for each block. Level 1 is the fastest, and level 9 gives the smallest output.
struct Automatic {
  int level = 5;
};

/// Plain order-0 Huffman coding.
struct PlainBytes {};

/// Each `order` bytes, from 1 to 8, are one symbol.
struct BlockSymbols {
  int order = 2;
};

/// Code the lengths of runs, with block symbols of `order` from 1 to 8. With `bits`, the gaps between the rarer bits.
struct RunLengths {
  int order = 1;
  bool bits = false;
};

/// Code byte j of every element in a stream of its own. An element has a `width` of 1, 2, 4 or 8 bytes.
struct BytePlanes {
  int width = 2;
  bool floating = false;  ///< The elements are floating-point numbers.
  bool delta = false;     ///< Code the difference of each from the one before.
  bool big_endian = false;
};

using Method = std::variant<Automatic, PlainBytes, BlockSymbols, RunLengths, BytePlanes>;

}  // namespace huff
