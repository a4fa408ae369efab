#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "bitio/byte_reader.hpp"
#include "bitio/lanes.hpp"
#include "kernels/kernel.hpp"

namespace huff::coder {

/// Reads the lanes of one stream in slices, of which only the last may end in a partial round.
class LaneReader {
 public:
  LaneReader(const kernels::Kernel& kernel, bitio::ByteReader& in);
  LaneReader(const LaneReader&) = delete;  // `words_` may point into `tail_`.
  LaneReader& operator=(const LaneReader&) = delete;

  void read(kernels::ByteTable& table, MutableBytes symbols);
  void read(const bitio::CodeShape& shape, std::span<kernels::Rank> ranks);

  /// Checks that every word was used and that the lanes have come to rest.
  void finish() const;

 private:
  void ensure_margin();

  /// Lets `decode_rounds` fill what it can of `out`. Then takes a partial round, whose ranks go through `symbol_of`.
  template <class Symbol, class DecodeRounds, class SymbolOf>
  void read(const bitio::CodeShape& shape, std::span<Symbol> out, DecodeRounds decode_rounds, SymbolOf symbol_of);

  bitio::Lanes lanes_;
  const kernels::Kernel& kernel_;
  Bytes words_;
  std::size_t padding_ = 0;  ///< How much of `words_` is not the stream's.
  std::array<std::uint8_t, 2 * kernels::round_margin(bitio::kMaxLanes)> tail_;
};

}  // namespace huff::coder
