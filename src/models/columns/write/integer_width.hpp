#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "models/columns/format.hpp"

namespace huff::models::columns {

/// The integers with the same highest bit have the same number of extra bits. The bits above those give the class.
struct IntegerWidth {
  std::uint64_t extra_mask;
  std::uint32_t extra_bits;
  std::uint32_t class_offset;

  static const IntegerWidth& of(std::uint64_t integer);

  [[nodiscard]] std::uint8_t class_of(std::uint64_t integer) const {
    return static_cast<std::uint8_t>((integer >> extra_bits) + class_offset);
  }
};

inline constexpr auto kIntegerWidths = [] {
  std::array<IntegerWidth, 64> widths{};
  for (std::uint32_t number = IntegerClass::kDirect; number < IntegerClass::kCount; ++number) {
    const auto [least, bits] = kIntegerClasses[number];
    widths[static_cast<std::size_t>(63 - std::countl_zero(least))] = {
        (std::uint64_t{1} << bits) - 1, bits, number - static_cast<std::uint32_t>(least >> bits)};
  }
  return widths;
}();

inline const IntegerWidth& IntegerWidth::of(std::uint64_t integer) {
  return kIntegerWidths[static_cast<std::size_t>(63 - std::countl_zero(integer | 1))];
}

inline std::uint8_t class_of(std::uint64_t integer) { return IntegerWidth::of(integer).class_of(integer); }

}  // namespace huff::models::columns
