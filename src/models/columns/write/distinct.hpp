#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/format.hpp"
#include "platform/arena.hpp"

namespace huff::models::columns {

/// The distinct values of a column, in the order in which they first occur.
struct Entries {
  std::span<const Value> values;
  std::span<const std::uint16_t> numbers;     ///< For each value of the column, its entry.
  std::span<const std::uint32_t> first_uses;  ///< For each entry, the first value of the column that has it.

  [[nodiscard]] bool are_found() const { return !values.empty(); }
};

/// Finds none if there are more than kMostEntries; or, with `may_give_up`, as soon as it looks as if most values will
/// be distinct. The text must have kTextSlack. The entries lie in the caller's scope of the arena.
Entries find_entries(const std::uint8_t* text, std::span<const Value> values, std::span<std::uint16_t> numbers,
                     bool may_give_up, Arena& arena);

}  // namespace huff::models::columns
