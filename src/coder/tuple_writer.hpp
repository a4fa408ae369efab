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
  /// It takes up to four times the symbols' size, from `spare` if that is given.
  void prepend(Bytes symbols, std::size_t order, bitio::BackWriter& out, TupleCounter::Spare* spare = nullptr);

  /// A tuple that occurs less often than this costs more in the dictionary than it saves.
  static constexpr std::uint32_t min_count(std::size_t order) { return order <= 4 ? 3 : 2; }

  TupleCounter& counter() { return counter_; }

 private:
  bool try_prepend_tuples(Bytes symbols, std::size_t order, bitio::BackWriter& out, TupleCounter::Spare* spare);

  const kernels::Kernel& kernel_;
  TupleCounter counter_;
  platform::SparseBuffer<bitio::Codeword> code_;
};

}  // namespace huff::coder
