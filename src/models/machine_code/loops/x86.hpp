// Nothing marks where an x86 instruction starts, so every byte that looks like one of the opcodes counts as one, unless
// it lies in the four operand bytes of the one before. Only those bytes change, and they are skipped whether they
// change or not. So both directions find the same instructions, in any bytes.
//
// A branch for each opcode would be mispredicted every time. So vector compares first list the opcodes of a batch of
// positions, and a second loop converts them. In decoding, its only branch is for the rare opcode inside an operand.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "bitio/bytes.hpp"
#include "kernels/portable/vectors.hpp"
#include "models/machine_code/filter.hpp"
#include "models/machine_code/recurrences.hpp"

namespace huff::models::machine_code::x86 {

constexpr std::uint8_t kCall = 0xE8;
constexpr std::size_t kOperandSize = 4;
constexpr std::size_t kLongestInstruction = 2 + kOperandSize;

/// Only operands from -kReach to below kReach are converted, and they stay in that range. A wider range would serve
/// larger programs, and scramble more of the bytes that only look like instructions.
constexpr std::uint32_t kReach = 1U << 27;

constexpr bool is_in_reach(std::uint32_t operand) { return operand + kReach < 2 * kReach; }
constexpr std::uint32_t shifted(std::uint32_t operand, std::uint32_t shift) {
  return (operand + kReach + shift) % (2 * kReach) - kReach;
}

/// The positions whose opcodes make one word of bits.
constexpr std::size_t kRow = 64;

/// A kernel's Steps have its kVectorSize; `top_bits`, which gathers the top bit of each of kRow bytes; and
/// `lowest_one`, which takes no branch and may give anything for zero.
template <class Steps, Filter kFilter>
class Scanner {
 public:
  /// Calls `visit(at)` with the position of each instruction's operand, which it may change.
  template <class Visit>
  [[gnu::always_inline]] static void scan(Bytes code, Visit visit) {
    if (code.size() < kLongestInstruction) return;
    const std::size_t end = code.size() - kLongestInstruction + 1;
    std::array<std::uint32_t, kBatch + kUnrolled> opcodes;
    std::size_t next = 0;
    for (std::size_t start = 0; start < end; start += kBatch) {
      const std::size_t count = list_opcodes(code.data(), start, std::min(start + kBatch, end), opcodes.data());
      for (const std::size_t opcode : std::span(opcodes).first(count)) {
        if (opcode < next) [[unlikely]]
          continue;
        const std::size_t operand = opcode + 1 + (kFilter == Filter::x86_64 && code[opcode] != kCall);
        next = operand + kOperandSize;
        visit(operand);
      }
    }
  }

 private:
  /// A longer batch ends its loops less often, and takes more stack.
  static constexpr std::size_t kBatch = 32 * kRow;

  /// So many opcodes are listed for a row, whether it has them or not. More would waste work, and fewer would
  /// mispredict more rows.
  static constexpr std::size_t kUnrolled = kFilter == Filter::x86_32 ? 3 : 5;

  /// A bit for each position of a row that holds an opcode. It reads one byte more.
  [[gnu::always_inline]] static std::uint64_t opcodes_in(const std::uint8_t* row) {
    using Bytewise = kernels::portable::Vectors<std::uint8_t, Steps::kVectorSize>;
    std::array<std::uint8_t, kRow> flags;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < kRow; i += Steps::kVectorSize) {
      const auto first = Bytewise::load(row + i);
      auto is_opcode = first == kCall;
      if constexpr (kFilter == Filter::x86_64) {
        // A store, a load, LEA, or an indirect call or jump, whose ModRM byte makes the address relative to RIP.
        const auto takes_address = ((first | 2) == 0x8B) | (first == 0x8D) | (first == 0xFF);
        is_opcode |= takes_address & ((Bytewise::load(row + i + 1) & 0xC7) == 0x05);
      }
      Bytewise::store(&flags[i], Bytewise::from(is_opcode));
    }
    return Steps::top_bits(flags.data());
  }

  /// Writes the positions of the ones, and up to kUnrolled more entries that mean nothing.
  [[gnu::always_inline]] static std::uint32_t* append_positions(std::uint64_t bits, std::size_t row,
                                                                std::uint32_t* to) {
    std::uint32_t* const end = to + std::popcount(bits);
    do {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < kUnrolled; ++i, bits &= bits - 1) {
        // A volatile store keeps the compiler from packing these into a vector, which is slower.
        volatile std::uint32_t& entry = *to++;
        entry = static_cast<std::uint32_t>(row) + Steps::lowest_one(bits);
      }
    } while (bits != 0);
    return end;
  }

  /// The byte at `end` must exist.
  [[gnu::always_inline]] static std::size_t list_opcodes(const std::uint8_t* code, std::size_t start, std::size_t end,
                                                         std::uint32_t* list) {
    std::uint32_t* to = list;
    for (; start + kRow <= end; start += kRow) to = append_positions(opcodes_in(code + start), start, to);
    if (start < end) {
      std::array<std::uint8_t, kRow + 1> last{};
      std::copy(code + start, code + end + 1, last.begin());
      to = append_positions(opcodes_in(last.data()) & ((std::uint64_t{1} << (end - start)) - 1), start, to);
    }
    return static_cast<std::size_t>(to - list);
  }
};

template <class Steps, Filter kFilter>
[[gnu::always_inline]] inline void make_absolute(MutableBytes code, std::size_t position, Recurrences& recurrences) {
  Scanner<Steps, kFilter>::scan(code, [&](std::size_t at) {
    const auto operand = load_le<std::uint32_t>(&code[at]);
    if (!is_in_reach(operand)) return;
    const std::uint32_t absolute = shifted(operand, static_cast<std::uint32_t>(position + at + kOperandSize));
    recurrences.add(code, at, absolute);
    store_le(&code[at], absolute);
  });
}

template <class Steps, Filter kFilter>
[[gnu::always_inline]] inline void make_relative(MutableBytes code) {
  Scanner<Steps, kFilter>::scan(code, [code](std::size_t at) {
    const auto operand = load_le<std::uint32_t>(&code[at]);
    const std::uint32_t relative = shifted(operand, static_cast<std::uint32_t>(0 - at - kOperandSize));
    const std::uint32_t all_or_none = 0U - std::uint32_t{is_in_reach(operand)};
    store_le(&code[at], operand ^ ((operand ^ relative) & all_or_none));
  });
}

}  // namespace huff::models::machine_code::x86
