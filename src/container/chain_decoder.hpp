#pragma once

#include "container/block.hpp"
#include "container/decode_limits.hpp"

namespace huff::container {

/// Restores links, which must come in order.
class ChainDecoder {
 public:
  /// The verified contents, which last until the next call. Throws Error, and then does so up to the next chain.
  Bytes restore(const coder::Decoding& decoding, const Block& link, Bytes payload, const DecodeLimits& limits);

 private:
  models::lz::ChainReader reader_;
  bool is_whole_ = false;
};

}  // namespace huff::container
