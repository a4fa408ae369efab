#pragma once

#include "coder/tuple_writer.hpp"

namespace huff::models {

/// The tools and the memory that the models of one thread share, block after block.
struct Workshop {
  explicit Workshop(const kernels::Kernel& its_kernel) : kernel(its_kernel), tuples(its_kernel) {}

  /// Puts a stream in front of `out`, with an order from 1 to 8 or kOrderAsNeeded.
  void prepend_stream(Bytes symbols, std::size_t order, bitio::BackWriter& out);

  const kernels::Kernel& kernel;
  coder::TupleWriter tuples;
  bitio::Buffer<std::uint8_t> streams;  ///< For what a model makes of a block or a sample.
};

}  // namespace huff::models
