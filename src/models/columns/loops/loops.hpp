#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "kernels/dispatch.hpp"
#include "models/columns/format.hpp"
#include "models/columns/rows.hpp"

namespace huff::models::columns {

/// A set of byte values, as a byte shuffle looks them up: by the top bit and the low four, then a bit for the rest.
struct ByteClass {
  std::array<std::uint8_t, 32> rows{};

  constexpr ByteClass() = default;
  constexpr explicit ByteClass(std::string_view members) {
    for (const char member : members) add(static_cast<std::uint8_t>(member));
  }

  static constexpr ByteClass of(std::uint8_t byte) {
    ByteClass one;
    one.add(byte);
    return one;
  }

  /// All bytes from `least` on.
  static constexpr ByteClass from(std::uint8_t least) {
    ByteClass large;
    for (std::size_t row = 0; row < large.rows.size(); ++row) {
      const std::size_t first = row / 16 * 128 + row % 16;
      large.rows[row] = static_cast<std::uint8_t>(0xFF << (least > first ? (least - first + 15) / 16 : 0));
    }
    return large;
  }

  constexpr void add(std::uint8_t byte) { rows[row_of(byte)] |= bit_of(byte); }
  [[nodiscard]] constexpr bool has(std::uint8_t byte) const { return (rows[row_of(byte)] & bit_of(byte)) != 0; }

 private:
  static constexpr std::size_t row_of(std::uint8_t byte) { return byte / 128U * 16 + byte % 16U; }
  static constexpr std::uint8_t bit_of(std::uint8_t byte) { return static_cast<std::uint8_t>(1 << (byte / 16 % 8)); }
};

/// For each byte of a result, which of 16 bytes goes there. From 128 on, none does.
using Shuffle = std::array<std::uint8_t, 16>;
constexpr std::uint8_t kNoPlace = 0x80;

/// How many digits at the end of a value follow an `e` or an `E`, and perhaps a sign.
inline std::size_t digits_in_exponent(Bytes value) {
  std::size_t end = value.size();
  while (end > 0 && value.size() - end < 3 && is_digit(value[end - 1])) --end;
  const std::size_t digits = value.size() - end;
  if (end > 0 && (value[end - 1] == '+' || value[end - 1] == '-')) --end;
  return end > 1 && (value[end - 1] | 0x20) == 'e' ? digits : 0;
}

/// A value with each digit replaced by '0', and zeros after its end. It keeps the digits that are no part of its
/// integer: those before the last kMostPatternDigits, and perhaps an exponent's.
struct Pattern {
  alignas(32) std::array<std::uint8_t, kLongestNumber> text;
  std::array<Shuffle, 2> gather;  ///< Its last 16 digits, from each half of the text, aligned to the right.
  std::uint32_t digit_places;     ///< A bit for each.
  std::uint32_t size;
  std::uint32_t digits;
  std::uint32_t count;  ///< Of the values that have it.
};

/// The patterns of some values. Number 0 stands for all values that cannot be numbers, or came when the table was full.
struct PatternTable {
  static constexpr std::size_t kCapacity = 255;
  static constexpr int kHashBits = 10;

  std::array<Pattern, kCapacity> patterns;
  std::array<std::uint8_t, 1 << kHashBits> slots;
  std::size_t size;
  bool keeps_exponents;  ///< It is set before parsing.
};

/// Where a value lies in the text of its column, in 32 bits. A long one is a place in a list of Values instead.
struct Reference {
  static constexpr std::uint32_t kSizeBits = 8;
  static constexpr std::uint32_t kLong = (1 << kSizeBits) - 1;

  std::uint32_t bits;

  static Reference to(std::size_t start, std::size_t size) {
    return {static_cast<std::uint32_t>(start << kSizeBits | size)};
  }
  [[nodiscard]] std::uint32_t start() const { return bits >> kSizeBits; }
  [[nodiscard]] std::uint32_t size() const { return bits & kLong; }
};

/// The decoded values of a column.
struct Strings {
  const std::uint8_t* text;
  const Reference* references;
  const Value* long_values;

  [[nodiscard]] Bytes operator[](std::size_t index) const { return at(references[index]); }

  [[nodiscard]] Bytes at(Reference reference) const {
    if (reference.size() != Reference::kLong) [[likely]] {
      return {text + reference.start(), reference.size()};
    }
    return {text + long_values[reference.start()].start, long_values[reference.start()].size};
  }
};

/// A shape, made ready for printing.
struct Shape {
  alignas(16) std::array<std::uint8_t, kLongestNumber> pattern;
  std::array<Shuffle, 2> scatter;  ///< The last 16 digits, to each half of the pattern.
  Reference literal;               ///< It has been copied to the room for printing.
  std::uint64_t limit;             ///< No integer of this shape is as large, with its sign or without.
  std::uint32_t size;              ///< Of a pattern; a decimal's width; or a place in Shapes::slow.
  std::uint16_t kept_digits;       ///< Of a decimal's 16 digits, a bit for each that is printed even if it is 0.
  Form form;
  std::array<std::uint8_t, 2> first_digits;  ///< Where digits 18 and 17 from the right go, or kLongestNumber.
};

/// Numbers to be printed one after another.
struct Printing {
  std::span<const std::uint64_t> integers;
  const std::uint16_t* shape_numbers;
  const Shape* shapes;
  std::size_t scale;
  std::size_t fewest_digits;  ///< With so many, every shape can print 0.
  std::uint8_t point;
  bool is_padded;  ///< Whether any decimal has a width.
};

/// So many numbers are printed between two checks of the room, which needs this much slack after it.
constexpr std::size_t kPrintingBatch = 128;
constexpr std::size_t kPrintingSlack = kPrintingBatch * kLongestNumber + kTextSlack;

struct alignas(32) StepKind {
  const std::uint8_t* glue;
  std::size_t glue_size;
  Strings* column;  ///< Its references move on as they are used.
};

/// One step of all the rows of a table.
struct alignas(32) RowStep {
  std::array<std::uint8_t, 32> glue;  ///< The start of it.
  Strings column;                     ///< From its value in the first row on.
  const std::uint8_t* whole_glue;
  std::uint32_t glue_size;
  std::uint32_t stride;  ///< From its value in one row to that in the next.
};

constexpr std::size_t kPlacesAtOnce = 32;

/// The loops over every byte of a text, for one instruction set. See kernels/dispatch.hpp.
struct ScanLoops {
  static const ScanLoops kScalar, kAvx2, kAvx512;

  /// Sets a bit for each byte that is in the class. It reads 64 bytes for each word of `bits`.
  void (*find_bytes)(const std::uint8_t* text, const ByteClass& wanted, std::span<std::uint64_t> bits);

  /// Lists the position after each set bit, where the first bit has position `first`. Returns the count, and may write
  /// kPlacesAtOnce more.
  std::size_t (*list_bits)(std::span<const std::uint64_t> bits, std::size_t first, std::uint32_t* places);
};

/// The loops over values, which gain nothing from registers that are wider than a value.
struct TextLoops {
  static const TextLoops kScalar, kAvx2;

  /// Gives each value its pattern, and the integer that its digits spell. The text must have kTextSlack.
  void (*parse_numbers)(const std::uint8_t* text, std::span<const Value> values, PatternTable& table,
                        std::uint8_t* patterns, std::uint64_t* integers);

  /// Turns residuals into the differences from the predictions.
  void (*unfold_residuals)(std::span<std::uint64_t> residuals, std::uint64_t offset, std::uint64_t factor);

  /// The low bits of each integer's distance from the one in the middle, zigzagged. No distance exceeds the result.
  std::uint64_t (*distances_from_middle)(std::span<const std::uint64_t> integers, std::uint16_t* distances);

  /// Prints to `room`, which has kPrintingSlack, from `used` on, and returns where that ends. Throws Malformed.
  std::size_t (*print_numbers)(const Printing& printing, MutableBytes room, std::size_t used, Reference* references);

  /// Fills the block with the glue and the value of each step. `room` holds the longest row. Throws Malformed.
  void (*assemble)(std::span<const Rows> all, const StepKind* kinds, RowStep* room, MutableBytes block);
};

inline const ScanLoops& scan_loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<ScanLoops>(kernel); }
inline const TextLoops& loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<TextLoops>(kernel); }

}  // namespace huff::models::columns
