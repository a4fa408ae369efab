// A shape of fields is text with numbers in it, each of which is some bits of a string of 128. That spells addresses,
// hexadecimal numbers and UUIDs. It spells times too, once the calendar has turned them into such bits.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "bitio/bytes.hpp"
#include "platform/arena.hpp"

namespace huff::models::columns {

/// Bits 0 to 63, and 64 to 127.
using Words = std::array<std::uint64_t, 2>;

enum class Style : std::uint8_t {
  decimal,       ///< With zeros in front, up to the width.
  blank_padded,  ///< With blanks in their place.
  lower_hex,
  upper_hex,
  fraction,  ///< Nine digits, less the zeros at their end, down to the width.
  month,     ///< Of a name, as many letters as the width.
  upper_month,
  weekday,
  upper_weekday,
  half_of_day,
  upper_half_of_day,
  nothing,  ///< Not in the format: it ends a shape, or carries a long text.
};

/// Where a field's number lies among the words.
struct BitRange {
  std::uint8_t position;
  std::uint8_t count;

  [[nodiscard]] constexpr std::uint64_t mask() const { return ~std::uint64_t{0} >> (64 - count); }
  [[nodiscard]] constexpr std::uint64_t in(const Words& words) const {
    return words[position / 64] >> position % 64 & mask();
  }
  constexpr bool operator==(const BitRange&) const = default;
  constexpr void put(std::uint64_t number, Words& words) const { words[position / 64] |= number << position % 64; }
};

/// A field, and up to eight bytes of text before it.
struct Field {
  std::uint64_t text = 0;
  std::uint8_t text_size = 0;
  BitRange bits{0, 1};
  Style style = Style::nothing;
  std::uint8_t width = 0;
};

constexpr std::size_t kLongestFieldList = 128;
constexpr std::size_t kWidestField = 20;
constexpr std::size_t kFractionDigits = 9;

/// No shape prints more, or writes past that.
constexpr std::size_t kLongestPrintedFields = kLongestFieldList / 5 * kWidestField + 16;

/// The names of a style from `month` on, in the order of their numbers. There is no month 0, and its name is empty.
std::span<const std::string_view> names_in(Style style);

/// Appends the fields of a shape's list. Throws Malformed.
void read_fields(Bytes list, ArenaVector<Field>& fields);

/// Returns the end of the text. Throws Malformed.
std::uint8_t* print_fields(std::span<const Field> fields, const Words& words, std::uint8_t* out);

}  // namespace huff::models::columns
