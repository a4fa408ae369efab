// A table has the same kinds of step in every row. A loop over such rows keeps all that it needs of each kind at hand,
// and has no need to look at the steps. Model 14 lists the rows that the writer has found. For model 9, the reader
// looks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/format.hpp"
#include "platform/arena.hpp"

namespace huff::models::columns {

/// Consecutive steps: those of `row`, `count` times over. Steps without a pattern are one long row.
struct Rows {
  std::span<const std::uint16_t> row;
  std::size_t count;
};

/// Cuts the steps into rows, in linear time.
ArenaVector<Rows> find_rows(std::span<const std::uint16_t> steps, Arena& arena);

/// How many steps there are of each kind. The counts lie in the caller's scope of the arena.
std::span<const std::uint32_t> count_kinds(std::span<const Rows> all, std::size_t kinds, Arena& arena);

}  // namespace huff::models::columns
