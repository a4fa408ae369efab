// Streams in which several bytes make one symbol.
#pragma once

#include <cstddef>
#include <cstdint>

#include "bitio/back_writer.hpp"
#include "coder/workspace.hpp"

namespace huff::coder {

/// A tuple that occurs less often than this costs more in the dictionary than it saves.
constexpr std::uint32_t min_tuple_count(std::size_t order) { return order <= 4 ? 3 : 2; }

/// Puts a stream of tuples of `order` bytes, from 2 to 8, in front of `out`; or a byte stream, if that does as well.
/// It takes up to four times the symbols' size from the arena.
void prepend_tuples(const Workspace& work, Bytes symbols, std::size_t order, bitio::BackWriter& out);

}  // namespace huff::coder
