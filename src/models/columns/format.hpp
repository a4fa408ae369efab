// What the writer and the reader of the columns model agree on. docs/format.md is the specification.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace huff::models::columns {

/// Model 14 adds to what model 9 can say, and one reader serves both.
enum class Revision : std::uint8_t { model_9, model_14 };

// These bound a decoder's memory and time.
constexpr std::size_t kMostColumns = 4096;
constexpr std::size_t kMostStepKinds = 16384;
constexpr std::size_t kMostEntries = 49152;    ///< Of a dictionary, and the shapes of a column of numbers.
constexpr std::size_t kMostSlowShapes = 1024;  ///< Of a column: those of the forms from `bit_fields` on.
constexpr std::size_t kLargestText = std::size_t{1} << 23;
constexpr std::size_t kMostSteps = std::size_t{1} << 20;  ///< Of a segment of model 14.
constexpr std::size_t most_steps_in(std::size_t size, Revision revision) {
  return revision == Revision::model_9 ? size / 3 + 1 : std::min(size, kMostSteps);
}
constexpr std::size_t kLongestRow = 1024;  ///< In steps, of a row that repeats.
constexpr std::size_t most_runs_of_rows(std::size_t steps) { return steps / 16 + 1; }
constexpr std::size_t most_text_in(std::size_t block_size) { return 2 * block_size; }

/// The loops move 32 bytes at once, whatever a value's size. So this much can be read or written after every text.
constexpr std::size_t kTextSlack = 64;

/// A list of bytes is a stream, or this in place of a stream's kind and then a child block.
constexpr std::uint8_t kChildFollows = 0xFF;

enum class Coding : std::uint8_t { shared, text, numbers, dictionary, sizes };

/// A payload starts with the counts of three codings, which include the other two.
constexpr Coding counted_as(Coding coding) {
  return coding == Coding::shared ? Coding::text : coding == Coding::sizes ? Coding::numbers : coding;
}

/// How a list of strings says where each ends.
enum class Ends : std::uint8_t { terminator, lengths };

/// Added to that byte if each string starts with some bytes of the one before.
constexpr std::uint8_t kHasPrefixes = 2;

/// A dictionary predicts the entry that last came with the same key.
enum class Key : std::uint8_t { constant, previous_value, other_column };

/// Added to the key if an index counts entries back from the newest, as suits identifiers that soon go out of use.
constexpr std::uint8_t kCountsBack = 4;

/// The indices of a dictionary. From kFirstEntry on they name an entry.
constexpr std::uint16_t kPredicted = 0;
constexpr std::uint16_t kNewEntry = 1;
constexpr std::uint16_t kFirstEntry = 2;

/// What is taken from each integer of a column before it is coded.
enum class Predictor : std::uint8_t { none, previous, other_column, next_of_other_column, previous_with_key, places };

/// Added to the predictor of a column that a later one is predicted from, so that a decoder keeps its integers.
constexpr std::uint8_t kIsBase = 0x80;

/// Added to it if each value has a second integer, as a UUID needs.
constexpr std::uint8_t kHasSecondInteger = 0x40;

/// Added to it if each residual is an odd number and a shift, as suits the sizes of networks and of files.
constexpr std::uint8_t kHasShifts = 0x20;
constexpr std::uint8_t kShiftOfZero = 64;

/// One of the numbers in each value of a column of sizes. It follows from the sum of the sizes in some earlier columns.
/// The members are the bytes of its shared string, in their order.
struct SizeTerm {
  static constexpr std::size_t kMost = 512;  ///< In a value.
  static constexpr std::size_t kLargestOwnOffset = 9;
  static constexpr std::int8_t kListed = INT8_MIN;  ///< In place of an offset that differs from value to value.

  std::array<std::uint8_t, 2> columns;
  std::uint8_t factor;
  std::array<std::int8_t, kLargestOwnOffset + 1> offsets;

  [[nodiscard]] std::size_t column_count() const { return columns[0] + 256U * columns[1]; }
  static std::size_t offset_for(std::uint32_t sum) { return std::min<std::size_t>(sum, kLargestOwnOffset); }
};

constexpr std::size_t kMostListedOffsets = std::size_t{1} << 19;  ///< In a column of sizes.

/// How often the sizes of one column may be summed up.
constexpr std::uint8_t kMostSumsOfAColumn = 4;

/// The first byte of a shape.
enum class Form : std::uint8_t { literal, pattern, decimal, bit_fields, time, floating, binary };

constexpr const char* kTooLarge = "a number is too large for its shape";

/// Stands for a digit in a pattern, and starts a field in a list of fields. Model 9 has the digit 0 in its place.
constexpr std::uint8_t kPlaceholder = 0;

constexpr std::size_t kLongestNumber = 32;  ///< In bytes: of a pattern, and of the width of a decimal.
constexpr std::size_t kMostPatternDigits = 18;
constexpr std::size_t kMostDecimalDigits = 16;

inline constexpr auto kPowersOfTen = [] {
  std::array<std::uint64_t, kMostPatternDigits + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

/// An unsigned integer is a class and extra bits. Small ones are their own class. Up to 2^23 each doubling has four
/// classes, and beyond that one.
struct IntegerClass {
  static constexpr std::size_t kDirect = 128;
  static constexpr std::size_t kFirstCoarse = 192;
  static constexpr std::size_t kCount = 233;

  std::uint64_t least;
  std::uint32_t extra_bits;
};

inline constexpr auto kIntegerClasses = [] {
  std::array<IntegerClass, 256> classes{};
  for (std::uint32_t i = 0; i < IntegerClass::kCount; ++i) {
    if (i < IntegerClass::kDirect) {
      classes[i] = {i, 0};
    } else if (i < IntegerClass::kFirstCoarse) {
      classes[i] = {std::uint64_t{4 + i % 4} << (i / 4 - 27), i / 4 - 27};
    } else {
      classes[i] = {std::uint64_t{1} << (i - 169), i - 169};
    }
  }
  return classes;
}();

/// 0, -1, 1, -2 become 0, 1, 2, 3. Signed integers are kept in two's complement, and their arithmetic wraps around.
constexpr std::uint64_t magnitude_of(std::uint64_t integer) {
  return (integer ^ (0 - (integer >> 63))) + (integer >> 63);
}

constexpr std::uint64_t zigzag(std::uint64_t integer) { return integer << 1 ^ (0 - (integer >> 63)); }
constexpr std::uint64_t unzigzag(std::uint64_t folded) { return folded >> 1 ^ (0 - (folded & 1)); }

constexpr bool is_digit(std::uint8_t byte) { return static_cast<std::uint8_t>(byte - '0') <= 9; }
constexpr bool is_letter(std::uint8_t byte) { return static_cast<std::uint8_t>((byte | 0x20) - 'a') < 26; }

/// Where a value lies in a text.
struct Value {
  std::uint32_t start;
  std::uint32_t size;
};

}  // namespace huff::models::columns
