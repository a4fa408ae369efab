// In a column of reals, a value of eight bytes is a double and a shorter one an integer. Where most of those doubles
// are short decimals, both are counted on one scale. Otherwise a double's bits are its integer.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <utility>

#include "models/columns/write/shapes.hpp"
#include "platform/floating_point.hpp"

namespace huff::models::columns {
namespace {

using Kind = BinaryShape::Kind;

/// The value has from 1 to 8 bytes.
std::uint64_t integer_in(Bytes value) {
  const auto first_eight = static_cast<std::int64_t>(byte_swap(load_le<std::uint64_t>(value.data())));
  return static_cast<std::uint64_t>(first_eight >> (64 - 8 * value.size()));
}

bool prints(BinaryShape shape, std::uint64_t integer, std::size_t scale, Bytes value) {
  std::array<std::uint8_t, 9> text{};
  return print_binary(shape, integer, scale, text.data()) == value.size() &&
         std::memcmp(text.data(), value.data(), value.size()) == 0;
}

/// The integer that gives this double on that scale, if there is one.
std::optional<std::uint64_t> decimal_in(Bytes value, std::size_t scale) {
  const double units = std::bit_cast<double>(integer_in(value)) * static_cast<double>(kPowersOfTen[scale]);
  if (!(std::abs(units) < 1e14)) return std::nullopt;
  const auto integer = static_cast<std::uint64_t>(static_cast<std::int64_t>(units + std::copysign(0.5, units)));
  return prints({Kind::nearest_double, 1}, integer, scale, value) ? std::optional(integer) : std::nullopt;
}

/// The least on which nearly all doubles of a sample are decimals.
std::optional<std::size_t> scale_of(const Values& values) {
  constexpr std::size_t kSample = 128;
  std::size_t doubles = 0;
  std::size_t misses = 0;
  std::size_t scale = 0;
  for (std::size_t i = 0; i < values.size() && misses <= doubles / 32 + 2; i += values.size() / kSample + 1) {
    if (values[i].size() != sizeof(double)) continue;
    ++doubles;
    std::size_t its = scale;
    while (its < kMostDecimalDigits && !decimal_in(values[i], its)) ++its;
    misses += its == kMostDecimalDigits;
    if (its < kMostDecimalDigits) scale = its;
  }
  return misses <= doubles / 32 ? std::optional(scale) : std::nullopt;
}

struct BinaryNumber {
  BinaryShape shape;
  std::uint64_t integer;
};

std::optional<BinaryNumber> parse_one(Bytes value, Notation notation, std::optional<std::size_t> scale) {
  if (value.empty()) return std::nullopt;
  if (notation == Notation::varints) {
    const auto [number, size] = varint_at(value.data());
    const bool is_shortest = size == value.size() && (size == 9 ? number >> 56 != 0 : value[0] != 0x80);
    return is_shortest ? std::optional(BinaryNumber{{Kind::groups_of_seven, 1}, number}) : std::nullopt;
  }
  if (value.size() > sizeof(double)) return std::nullopt;
  if (scale && value.size() == sizeof(double)) {
    const std::optional<std::uint64_t> decimal = decimal_in(value, *scale);
    return decimal ? std::optional(BinaryNumber{{Kind::nearest_double, 1}, *decimal}) : std::nullopt;
  }
  // A long integer keeps its size in its shape, since a record may have no field of just the bytes that it needs.
  const std::uint64_t integer = integer_in(value);
  const bool is_shortest = value.size() <= 4 && bytes_needed(integer) == value.size();
  const BinaryNumber number{{Kind::integer, static_cast<std::uint8_t>(is_shortest ? 1 : value.size())},
                            integer * kPowersOfTen[scale.value_or(0)]};
  return !scale || prints(number.shape, number.integer, *scale, value) ? std::optional(number) : std::nullopt;
}

}  // namespace

std::optional<Numbers> parse_binary(const Values& values, Arena& arena) {
  const platform::DefaultFloatingPoint floating_point;
  const std::optional<std::size_t> scale = values.notation == Notation::reals ? scale_of(values) : std::nullopt;
  Numbers numbers(values.size(), arena);
  numbers.scale = static_cast<std::uint8_t>(scale.value_or(0));
  std::array<std::array<std::uint16_t, 9>, 3> shape_numbers{};
  for (auto& of_kind : shape_numbers) of_kind.fill(Numbers::kLiteral);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::optional<BinaryNumber> one = parse_one(values[i], values.notation, scale);
    numbers.shape_numbers[i] = Numbers::kLiteral;
    numbers.integers[i] = one ? one->integer : 0;
    if (!one) continue;
    std::uint16_t& shape = shape_numbers[static_cast<std::size_t>(one->shape.kind)][one->shape.fewest_bytes];
    if (shape == Numbers::kLiteral)
      shape = numbers.shape_for(Form::binary, std::bit_cast<std::array<std::uint8_t, 2>>(one->shape), arena);
    numbers.shape_numbers[i] = shape;
  }
  return numbers.add_literals(values, arena) ? std::optional(std::move(numbers)) : std::nullopt;
}

}  // namespace huff::models::columns
