#pragma once

#include <algorithm>
#include <string>

#include "models/model.hpp"

namespace huff::models {

/// The block as it is. Nobody asks for it: it is what remains when no plan saves a byte.
struct StoredModel {
  static constexpr Number kNumber = 1;

  static Written write(const Task& task) {
    task.out.prepend(task.block);
    return kNumber;
  }

  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
    std::ranges::copy(in.bytes(block.size()), block.begin());
    decoding.note_raw(block);
  }

  static std::string describe(bitio::ByteReader& /*in*/) { return "stored"; }

  bool operator==(const StoredModel&) const = default;
};

}  // namespace huff::models
