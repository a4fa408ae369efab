#include "models/columns/day_text.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace huff::models::columns {

void DayText::learn(std::span<const Field> fields, const Words& units, std::uint64_t time, std::size_t scale) {
  const std::uint64_t date = units[0] >> unit::kDay.position;
  if (is_hopeless_ || std::exchange(last_missed_, date) != date) return;
  const std::uint64_t second = (unit::kHour.in(units)*60 + unit::kMinute.in(units)) * 60 + unit::kSecond.in(units);
  const std::uint64_t per_second = kPowersOfTen[scale];
  const std::uint64_t midnight =
      time - second * per_second - unit::kNanosecond.in(units) / kPowersOfTen[kFractionDigits - scale];
  const std::uint64_t length = kSecondsPerDay * per_second;
  // In the day that holds the greatest time and the least, differences would wrap around.
  if (static_cast<std::int64_t>(midnight + length) < static_cast<std::int64_t>(midnight)) return;

  *this = {};
  is_hopeless_ = true;
  const Words at_midnight{date << unit::kDay.position, unit::kWeekday.in(units) << unit::kWeekday.position % 64};
  std::array<std::uint8_t, kRoom + 2 * kWidestField> text{};
  for (const Field& field : fields) {
    const auto start = static_cast<std::uint8_t>(size_ + field.text_size);
    size_ = static_cast<std::uint8_t>(print_fields({&field, 1}, at_midnight, &text[size_]) - text.data());
    if (size_ > kNowhere) return;
    const bool is_of_date =
        (field.bits.position >= unit::kDay.position && field.bits.position < 64) || field.bits == unit::kWeekday;
    if (field.style == Style::nothing || is_of_date) continue;
    if (field.bits == unit::kNanosecond && field.style == Style::fraction && field.width == scale &&
        fraction_digits_ == 0) {
      fraction_at_ = start;
      fraction_digits_ = field.width;
      std::fill_n(&most_difference_[start], field.width, 9);
      continue;
    }
    std::uint8_t& place = field.bits == unit::kHour ? hour_at_ : field.bits == unit::kMinute ? minute_at_ : second_at_;
    const bool is_of_clock = field.bits == unit::kHour || field.bits == unit::kMinute || field.bits == unit::kSecond;
    if (!is_of_clock || field.style != Style::decimal || field.width != 2 || place != kNowhere) return;
    place = start;
    most_difference_[start] = 5;
    most_difference_[start + 1U] = 9;
  }
  std::copy_n(text.begin(), kRoom, text_.begin());
  std::fill(most_difference_.begin() + size_, most_difference_.end(), 0xFF);
  midnight_ = midnight;
  length_ = length;
  per_second_ = static_cast<std::uint32_t>(per_second);
  is_hopeless_ = false;
}

}  // namespace huff::models::columns
