#pragma once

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

  int method = HUFF_METHOD_AUTOMATIC;
  OfMethod of_method;
  std::optional<huff::PatchBase> base;

  // These have neither the method nor the base.
  huff::CompressOptions compress;
  huff::DecompressOptions decompress;
};

namespace huff::c {

// Null stands for the defaults. The results point to the base in `options`.
CompressOptions compress_options(const huff_options* options);
DecompressOptions decompress_options(const huff_options* options) noexcept;

/// A share in the base, for an object that may outlive the options.
inline std::optional<PatchBase> share_of_base(const huff_options* options) noexcept {
  return options != nullptr ? options->base : std::nullopt;
}

}  // namespace huff::c
