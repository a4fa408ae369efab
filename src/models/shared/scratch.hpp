#pragma once

#include <cstddef>
#include <cstdint>

#include "coder/stream_style.hpp"
#include "coder/tuple_writer.hpp"

namespace huff::models {

/// In place of an order: let each stream have tuples if one symbol fills most of it, and a bit for each is too much.
constexpr std::size_t kOrderAsNeeded = 0;

/// The tools and the memory that the models of one thread share, block after block.
struct Scratch {
  explicit Scratch(const kernels::Kernel& its_kernel) : kernel(its_kernel), tuples(its_kernel) {}

  /// Puts a stream in front of `out`, with an order up to kMaxOrder or kOrderAsNeeded.
  void prepend_stream(Bytes symbols, std::size_t order, bitio::BackWriter& out, const coder::StreamStyle& style = {});

  const kernels::Kernel& kernel;
  coder::TupleWriter tuples;
  platform::SparseBuffer<std::uint8_t> streams;  ///< For what a model makes of a block or a sample.
  platform::Buffer<std::uint32_t, platform::kHugePage> hash_tables;
  platform::SparseBuffer<std::uint8_t> sequences;  ///< Sized for the worst case, and mostly untouched.
};

}  // namespace huff::models
