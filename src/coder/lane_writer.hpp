#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "bitio/back_writer.hpp"
#include "bitio/lanes.hpp"
#include "kernels/kernel.hpp"
#include "platform/scale.hpp"

namespace huff::coder {

/// How many lanes to give codewords of `bits` in all. More lanes decode faster, and each wastes about three bytes.
std::size_t lane_count_for(std::uint64_t bits);

/// The same where a block has many small streams, and their speed counts for more.
std::size_t many_lanes_for(std::uint64_t bits, std::size_t symbols);

/// Writes the lanes of one stream. Its symbols come in slices, the last slice first, and only that one may end in a
/// partial round.
class LaneWriter {
 public:
  LaneWriter(const kernels::Kernel& kernel, std::size_t lane_count, bitio::BackWriter& out)
      : lanes_(lane_count), kernel_(kernel), out_(out), size_before_(out.size()) {}

  void prepend(Bytes symbols, const kernels::ByteCodewords& code);
  void prepend(std::span<const bitio::Codeword> codewords);

  /// Puts the lanes' count, size and states in front of their words.
  void finish();

 private:
  /// Room is reserved for the worst case, a word for each symbol. Coding a little at a time keeps that small.
  static constexpr std::size_t kSymbolsAtOnce = scaled(1 << 17);

  /// Returns how many symbols are left: whole rounds.
  template <class CodewordAt>
  std::size_t prepend_partial_round(std::size_t count, CodewordAt codeword_at);

  bitio::Lanes lanes_;
  const kernels::Kernel& kernel_;
  bitio::BackWriter& out_;
  std::size_t size_before_;
};

}  // namespace huff::coder
