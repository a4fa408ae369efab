#pragma once

#include <variant>

namespace huff {

/// Choose a model for each block. Level 1 is the fastest, and level 9 gives the smallest output.
struct Automatic {
  int level = 5;
};

/// Plain order-0 Huffman coding.
struct PlainBytes {};

using Method = std::variant<Automatic, PlainBytes>;

}  // namespace huff
