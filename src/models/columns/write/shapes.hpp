// The notations in which the values of a column may be numbers. Each gives nothing if the values have too many shapes
// to gain from it. The result lies in the caller's scope of the arena.
#pragma once

#include <optional>
#include <utility>

#include "models/columns/write/numbers.hpp"

namespace huff::models::columns {

/// Times, addresses and hexadecimal numbers.
std::optional<Numbers> parse_fields(const Values& values, Arena& arena);

/// Decimals, floats, and any other pattern of digits.
std::optional<Numbers> parse_digits(const Values& values, const Workspace& work);

/// The numbers of binary records.
std::optional<Numbers> parse_binary(const Values& values, Arena& arena);

inline std::optional<Numbers> parse_numbers(const Values& values, const Workspace& work) {
  if (values.notation != Notation::text) return parse_binary(values, work.arena);
  std::optional<Numbers> numbers = parse_fields(values, work.arena);
  return numbers ? std::move(numbers) : parse_digits(values, work);
}

}  // namespace huff::models::columns
