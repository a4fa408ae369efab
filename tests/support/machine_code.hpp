// Generated programs, and payloads with child blocks.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "models/machine_code/loops/loops.hpp"
#include "support/by_hand.hpp"
#include "support/by_plan.hpp"

namespace huff::test {

/// The position of one of a program's functions or variables. The first ones are used more often.
inline std::uint64_t some_symbol(Random& random) {
  const std::uint64_t limit = 1 + random() % 100;
  return (1 + random() % limit) * 0x9E37'79B9 % 50000 * 16;
}

/// Moves between registers and the stack, other instructions, and calls. With 64 bits, also addresses of variables.
inline Data x86_code(std::size_t size, bool is_64, std::uint64_t seed = 1) {
  Random random(seed);
  Data code;
  const auto add = [&](std::uint64_t value, int bytes) {
    for (const std::uint8_t byte : by_hand::number(value, bytes)) code.push_back(byte);
  };
  const auto add_target = [&] { add(some_symbol(random) - (code.size() + 4), 4); };
  while (code.size() < size) {
    const std::uint64_t kind = random() % 8;
    if (is_64 && kind < 5) add(0x48, 1);
    if (is_64 && kind == 0) {
      add(0x3D8D, 2);
      add_target();
    } else if (kind < 5) {
      add(kind % 2 == 0 ? 0x2444'8B : 0x2454'89, 3);
      add(random() % 16 * 8, 1);
    } else if (kind == 5) {
      add(0xE8, 1);
      add_target();
    } else {
      add(0x74C0'85, 3);
      add(random() % 64, 1);
    }
  }
  return first(code, size);
}

/// Idioms of loads, moves and additions, each followed by a call.
inline Data arm64_code(std::size_t size, std::uint64_t seed = 1) {
  constexpr std::array<std::uint64_t, 3> kOpcodes{0xF940'0000, 0xAA00'0000, 0x9100'0000};
  Random random(seed);
  std::vector<Data> idioms(40);
  for (Data& idiom : idioms) {
    for (std::uint64_t count = 2 + random() % 6; count > 0; --count) {
      const std::uint64_t opcode = kOpcodes[random() % kOpcodes.size()];
      idiom = std::move(idiom) + by_hand::number(opcode + random() % (1 << 21), 4);
    }
  }
  Data code;
  while (code.size() < size) {
    code = std::move(code) + idioms[random() % idioms.size()];
    const std::uint64_t call = 0x9400'0000 + (some_symbol(random) - code.size()) / 4 % (1 << 26);
    code = std::move(code) + by_hand::number(call, 4);
  }
  return first(code, size);
}

/// Opcodes that overlap in every way, and the top bytes of operands on both sides of the ends of their range.
inline Data opcode_soup(std::size_t size, std::uint64_t seed) {
  constexpr std::array<std::uint8_t, 16> kBytes{0xE8, 0x89, 0x8B, 0x8D, 0xFF, 0x05, 0x3D, 0x00,
                                                0x07, 0x08, 0xF7, 0xF8, 0x94, 0x97, 0x8F, 0x45};
  return generate(size, seed, [&](Random& random) { return kBytes[random() % kBytes.size()]; });
}

inline void make_absolute(models::machine_code::Filter filter, MutableBytes block, const kernels::Kernel& kernel) {
  Arena arena;
  models::machine_code::Recurrences recurrences(block.size(), arena);
  models::machine_code::loops_of(kernel).make_absolute(filter, block, 0, recurrences);
}

inline Data with_absolute_targets(models::machine_code::Filter filter, Data block) {
  make_absolute(filter, block, kernels::best_kernel());
  return block;
}

namespace by_hand {

inline Data child(std::uint8_t model, std::size_t size, const Data& payload) {
  return Data{model} + varint(size) + sized(payload);
}

}  // namespace by_hand

/// A payload of machine code with a level for each filter, the outermost first, and a leaf by the plan.
template <models::Model M>
Data nested_payload(const std::vector<models::machine_code::Filter>& filters, const M& leaf, Data block) {
  for (const auto filter : filters) block = with_absolute_targets(filter, block);
  Data payload = payload_of(leaf, block);
  for (std::size_t i = filters.size(); i-- > 0;) {
    const models::Number model = i + 1 == filters.size() ? M::kNumber : models::MachineCodeModel::kNumber;
    payload = Data{static_cast<std::uint8_t>(filters[i])} + by_hand::child(model, block.size(), payload);
  }
  return payload;
}

}  // namespace huff::test
