// A slow, plain decoder written from docs/format.md. It shares no code with src/.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace reference {

/// The contents of a .huf file, or nothing if it breaks any rule. A patch needs its base, and some files
/// a dictionary.
std::optional<std::vector<std::uint8_t>> decode(const std::vector<std::uint8_t>& file,
                                                const std::vector<std::uint8_t>* base = nullptr,
                                                const std::vector<std::uint8_t>* dictionary = nullptr);

}  // namespace reference
