// Each notation looks at one value, and guesses the shape of fields that would print it. The guess need not be right,
// since a value gets a shape only once it has been read by that shape's fields.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "models/columns/fields.hpp"
#include "models/columns/format.hpp"

namespace huff::models::columns {

constexpr std::size_t kLongestWithFields = 64;

/// 16 for any other byte.
constexpr std::uint8_t hex_digit(std::uint8_t byte, char ten) {
  return static_cast<std::uint8_t>(is_digit(byte) ? byte - '0' : byte >= ten && byte < ten + 6 ? byte - ten + 10 : 16);
}

/// The body of a shape, as it is put together.
class FieldList {
 public:
  void add_text(Bytes text) {
    for (const std::uint8_t byte : text) {
      is_valid_ = is_valid_ && byte != kPlaceholder;
      add(byte);
    }
  }

  void add_field(BitRange bits, Style style, std::size_t width) {
    for (const std::uint8_t byte :
         {kPlaceholder, bits.position, bits.count, static_cast<std::uint8_t>(style), static_cast<std::uint8_t>(width)})
      add(byte);
  }

  /// A time's body starts with this.
  void add_zone(int minutes) {
    add(static_cast<std::uint8_t>(minutes));
    add(static_cast<std::uint8_t>(minutes >> 8));
  }

  [[nodiscard]] Bytes bytes() const { return Bytes(room_).first(size_); }
  [[nodiscard]] std::optional<FieldList> if_valid() const { return is_valid_ ? std::optional(*this) : std::nullopt; }

 private:
  void add(std::uint8_t byte) {
    is_valid_ = is_valid_ && size_ < room_.size();
    if (is_valid_) room_[size_++] = byte;
  }

  std::array<std::uint8_t, kLongestFieldList> room_;
  std::size_t size_ = 0;
  bool is_valid_ = true;
};

// The value has at most kLongestWithFields bytes.

/// A date, a time of day, or both. The two differ where the year comes last: in 01/02/2024, say.
std::optional<FieldList> month_first_time_shape(Bytes value);
std::optional<FieldList> day_first_time_shape(Bytes value);

/// Perhaps with a port or the length of a prefix.
std::optional<FieldList> ipv4_shape(Bytes value);

/// Up to 32 digits: one number, an IPv6 or MAC address, or a UUID.
std::optional<FieldList> hex_shape(Bytes value);

}  // namespace huff::models::columns
