#pragma once

#include "bitio/back_writer.hpp"
#include "bitio/lanes.hpp"
#include "kernels/kernel.hpp"

namespace huff::coder {

/// How many lanes to give codewords of `bits` in all. More lanes decode faster, and each wastes about three bytes.
std::size_t lane_count_for(std::uint64_t bits);

/// Writes the lanes of one stream. Its symbols come in pieces, the last piece first, and only that one may end in a
/// partial round.
class LaneWriter {
 public:
  LaneWriter(const kernels::Kernel& kernel, std::size_t lane_count, bitio::BackWriter& out)
      : lanes_(lane_count), kernel_(kernel), out_(out), size_before_(out.size()) {}

  void prepend(Bytes symbols, const kernels::ByteCodewords& code);

  /// Puts the lanes' count, size and states in front of their words.
  void finish();

 private:
  bitio::Lanes lanes_;
  const kernels::Kernel& kernel_;
  bitio::BackWriter& out_;
  std::size_t size_before_;
};

}  // namespace huff::coder
