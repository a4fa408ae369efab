#pragma once

#include <cstddef>
#include <cstdint>

#include "coder/tuple_counter.hpp"

namespace huff::coder {

/// Writes streams in which several bytes make one symbol. It keeps its memory from one stream to the next.
class TupleWriter {
 public:
  explicit TupleWriter(const kernels::Kernel& kernel) : kernel_(kernel) {}

  /// Puts a stream of tuples of `order` bytes, from 1 to 8, in front of `out`; or a byte stream, if that does as well.
  void prepend(Bytes symbols, std::size_t order, bitio::BackWriter& out);

  /// A tuple that occurs less often than this costs more in the dictionary than it saves.
  static constexpr std::uint32_t min_count(std::size_t order) { return order <= 4 ? 3 : 2; }

  TupleCounter& counter() { return counter_; }

 private:
  bool try_prepend_tuples(Bytes symbols, std::size_t order, bitio::BackWriter& out);

  const kernels::Kernel& kernel_;
  TupleCounter counter_;
  platform::Buffer<bitio::Codeword> code_;
  platform::Buffer<std::uint8_t> literals_;
};

}  // namespace huff::coder
