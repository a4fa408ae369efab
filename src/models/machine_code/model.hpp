// The filter of filter.hpp converts calls on x86 and ARM64, and RIP-relative operands on x86-64. It is reversible for
// any bytes, so it parses no file format and works inside an archive. It loses where the same code occurs twice,
// because the two copies no longer match. Three checks, each slower than the last, decide whether it is used:
//
// 1. In code, a few opcodes are much more common than the values beside them. The survey's counts show that, and tell
//    the instruction set. Nearly all other data stops here.
// 2. The filter runs on up to 16 windows, and counts the targets that recur.
// 3. Windows seldom show a second copy, so the writer counts recurrences in the whole block as it filters. If the
//    filter would lose, or gain too little for its decoding time, the model gives up before it codes its child.
#pragma once

#include <optional>
#include <string>

#include "models/machine_code/filter.hpp"
#include "models/model.hpp"

namespace huff::models {

/// Programs: the relative targets of their instructions are made absolute, and a child block codes the result.
struct MachineCodeModel {
  static constexpr Number kNumber = 8;
  static constexpr bool kIsLongRange = true;

  machine_code::Filter filter;

  static std::optional<MachineCodeModel> filter_for(const Request& request);

  [[nodiscard]] Written write(const Task& task) const;
  static void read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block, ChildReader& children);
  static std::string describe(bitio::ByteReader& in);

  bool operator==(const MachineCodeModel&) const = default;
};

}  // namespace huff::models
