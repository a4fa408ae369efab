#include "models/lz/prefix/parser.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::models::lz {

int bits_for_tables(std::size_t size, int most) { return std::clamp(static_cast<int>(std::bit_width(size)), 4, most); }

StringTables tables_of(Bytes bytes, std::span<std::uint32_t> memory, int bits) {
  std::ranges::fill(memory, 0);
  const StringTables tables{memory.data(), &memory[std::size_t{1} << bits], 64 - bits};
  const std::size_t step = bytes.size() >> bits | 1;
  for (std::size_t position = 0; position + StringTables::kLongKey <= bytes.size(); position += step)
    tables.enter({bytes.data(), position});
  return tables;
}

std::span<Match> parse_with_prefix(const FixedPrefix& fixed, Bytes window, std::size_t start,
                                   const StringTables& tables, const Level& level, const Workspace& work) {
  // A second look saves about 3%, and takes a tenth longer. Beside a fixed prefix it looks at twice as many tables.
  const std::size_t good_length = !level.is_quick() ? 256 : fixed.bytes.empty() ? 12 : 6;
  Match* const matches = work.arena.take<Match>((window.size() - start) / PrefixSearch::kShortestMatch).data();
  return {matches, loops_of(work.kernel).parse_with_prefix({fixed, window, start, tables, good_length, matches})};
}

}  // namespace huff::models::lz
