// Most times lie in the same day as the one before, and their text differs from its text only in the digits of the
// clock. So the text of a day is kept, and printing or reading a time then takes a few stores or loads at known places.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

#include "models/columns/calendar.hpp"

namespace huff::models::columns {

/// For one shape. It knows no day at first.
class DayText {
 public:
  /// So many bytes are written or read, whatever the text's size.
  static constexpr std::size_t kRoom = 48;

  /// Takes note of a time that it could not handle. The second in a row of one day makes that its day, if the shape's
  /// clock has a fixed width.
  void learn(std::span<const Field> fields, const Words& units, std::uint64_t time, std::size_t scale);

  /// Returns the size, or 0 for a time of another day.
  std::size_t print(std::uint64_t time, std::uint8_t* out) const {
    const std::uint64_t of_day = time - midnight_;
    if (of_day >= length_) return 0;
    const auto second = static_cast<std::uint32_t>(per_second_ > 1 ? of_day / per_second_ : of_day);
    std::memcpy(out, text_.data(), kRoom);
    put_two(second / 3600, out + hour_at_);
    put_two(second / 60 % 60, out + minute_at_);
    put_two(second % 60, out + second_at_);
    auto fraction = static_cast<std::uint32_t>(of_day - std::uint64_t{second} * per_second_);
    for (std::size_t i = fraction_digits_; i-- > 0; fraction /= 10)
      out[fraction_at_ + i] = static_cast<std::uint8_t>('0' + fraction % 10);
    return size_;
  }

  /// Nothing unless `print` would give this value.
  [[nodiscard]] std::optional<std::uint64_t> read(Bytes value) const {
    if (value.size() != size_ || length_ == 0) return std::nullopt;
    const std::uint8_t* const text = value.data();
    std::uint8_t excess = 0;
    for (std::size_t i = 0; i < kRoom; ++i) {
      const auto difference = static_cast<std::uint8_t>(text[i] ^ text_[i]);
      excess |= static_cast<std::uint8_t>(std::max(difference, most_difference_[i]) - most_difference_[i]);
    }
    const auto two_at = [&](std::size_t at) {
      return at == kNowhere ? 0 : 10U * (text[at] % 16U) + text[at + 1] % 16U;
    };
    const std::uint32_t hour = two_at(hour_at_);
    if (excess != 0 || hour >= 24) return std::nullopt;
    std::uint64_t time = (hour * 60 + two_at(minute_at_)) * 60 + two_at(second_at_);
    if (fraction_digits_ == 0) return midnight_ + time * per_second_;
    for (std::size_t i = 0; i < fraction_digits_; ++i) time = 10 * time + text[fraction_at_ + i] % 16U;
    return midnight_ + time;
  }

 private:
  static constexpr std::uint8_t kNowhere = kRoom - 2;  ///< The place of a unit that the shape lacks.

  static void put_two(std::uint32_t number, std::uint8_t* out) {
    store_le(out, static_cast<std::uint16_t>(0x3030 + 256 * number - (256 * 10 - 1) * (number * 103 >> 10)));
  }

  std::array<std::uint8_t, kRoom> text_{};  ///< With zeros for the clock.
  std::array<std::uint8_t, kRoom>
      most_difference_{};  ///< The highest digit at each place of the clock, and 255 after the end.
  std::uint64_t midnight_ = 0;
  std::uint64_t length_ = 0;  ///< Of a day. It is 0 while none is known.
  std::uint64_t last_missed_ = 0;
  std::uint32_t per_second_ = 1;
  std::uint8_t size_ = 0;
  std::uint8_t hour_at_ = kNowhere;
  std::uint8_t minute_at_ = kNowhere;
  std::uint8_t second_at_ = kNowhere;
  std::uint8_t fraction_at_ = 0;
  std::uint8_t fraction_digits_ = 0;
  bool is_hopeless_ = false;
};

}  // namespace huff::models::columns
