#pragma once

#include "bitio/back_writer.hpp"
#include "huff/options.hpp"
#include "models/model.hpp"

namespace huff::models {

/// Codes one block after another by one method.
class Encoder {
 public:
  Encoder(const kernels::Kernel& kernel, const Method& method) : kernel_(kernel), method_(method) {}

  /// Puts the payload of `block` in front of `out`. It is never larger than the block.
  Model prepend(Bytes block, bitio::BackWriter& out);

 private:
  const kernels::Kernel& kernel_;
  Method method_;
};

}  // namespace huff::models
