#pragma once

#include "coder/workspace.hpp"
#include "models/shared/bits.hpp"
#include "models/shared/sample.hpp"

namespace huff::models {

/// One sample of a range, which all models share.
struct Statistics {
  Statistics(const Workspace& work, Bytes range);

  [[nodiscard]] Bytes range() const { return sample.block(); }

  Sample sample;
  kernels::Histogram counts;  ///< Of the sample.
  Bits as_bytes;              ///< What the range takes with a codeword for each byte.
};

}  // namespace huff::models
