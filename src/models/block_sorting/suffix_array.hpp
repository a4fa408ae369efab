#pragma once

#include <cstdint>
#include <span>

#include "bitio/bytes.hpp"
#include "platform/arena.hpp"

namespace huff::models::block_sorting {

/// Fills `suffixes` with the positions of `text`, in the order of the suffixes that start there. A suffix comes before
/// any longer one that starts with it. The time is linear, and the arena lends at most the size of `suffixes`.
void sort_suffixes(Bytes text, std::span<std::int32_t> suffixes, Arena& arena);

}  // namespace huff::models::block_sorting
