#pragma once

#include <cstddef>
#include <cstdint>

#include "coder/audit.hpp"
#include "kernels/kernel.hpp"
#include "platform/arena.hpp"

namespace huff::coder {

/// What every reader needs.
struct Decoding {
  const kernels::Kernel& kernel;
  Arena& arena;
  Audit* audit = nullptr;

  /// Tells the audit of symbols that are stored as they are.
  void note_raw(Bytes symbols) const {
    if (audit != nullptr) audit->symbols(kernel.count(symbols), 8 * std::uint64_t{symbols.size()});
  }

  /// And of bytes that hold extra bits, which are no symbols.
  void note_plain(std::size_t bytes) const {
    if (audit != nullptr) audit->plain_bits(8 * std::uint64_t{bytes});
  }
};

}  // namespace huff::coder
