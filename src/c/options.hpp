#pragma once

#include <memory>
#include <optional>

#include "huff/huff.h"
#include "huff/huff.hpp"

/// Options can be set in any order, so those of the method stay apart until they are used.
struct huff_options {  // NOLINT(readability-identifier-naming)
  /// Each is empty unless it has been set.
  struct OfMethod {
    std::optional<int> level, order, width;
    std::optional<bool> bits, floating, delta, big_endian;
  };

  /// What the C++ options point to. An object that may outlive these options keeps a copy, and so a share in each.
  struct Referents {
    std::optional<huff::PatchBase> base;
    std::optional<huff::Dictionary> dictionary;
    std::shared_ptr<const huff::WarningHandler> on_warning;
  };

  int method = HUFF_METHOD_AUTOMATIC;
  OfMethod of_method;
  Referents referents;

  // These have neither the method nor the referents.
  huff::CompressOptions compress;
  huff::DecompressOptions decompress;
};

namespace huff::c {

// Null stands for the defaults. The results point to the referents in `options`.
CompressOptions compress_options(const huff_options* options);
DecompressOptions decompress_options(const huff_options* options) noexcept;

inline huff_options::Referents referents_of(const huff_options* options) noexcept {
  return options != nullptr ? options->referents : huff_options::Referents{};
}

}  // namespace huff::c
