// A time is a count of seconds since 1970, or of their tenths, hundredths and so on, in the Gregorian calendar and with
// no leap seconds. So its differences are true ones, across minutes, months and zones.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "models/columns/fields.hpp"
#include "models/columns/format.hpp"

namespace huff::models::columns {

/// Where each unit of a time lies among the words that its fields print.
namespace unit {
constexpr BitRange kSecond{0, 8};
constexpr BitRange kMinute{8, 8};
constexpr BitRange kHour{16, 8};
constexpr BitRange kDay{24, 8};
constexpr BitRange kMonth{32, 8};
constexpr BitRange kYear{40, 16};
constexpr BitRange kYearOfCentury{56, 8};
constexpr BitRange kHourOfHalf{64, 8};  ///< From 1 to 12.
constexpr BitRange kHalf{72, 8};
constexpr BitRange kWeekday{80, 8};  ///< From Sunday on.
constexpr BitRange kNanosecond{96, 32};
}  // namespace unit

constexpr std::int64_t kSecondsPerDay = 86'400;

/// Turns the times of one column into their units. Most have the date of the one before, which it keeps.
class Calendar {
 public:
  /// A time counts units of 10^-scale seconds. The scale is at most kFractionDigits.
  explicit Calendar(std::size_t scale)
      : per_second_(static_cast<std::int64_t>(kPowersOfTen[scale])),
        nanoseconds_each_(kPowersOfTen[kFractionDigits - scale]) {}

  /// Of the local time in a zone that is so many minutes ahead. Nothing outside the years 0 to 9999.
  std::optional<Words> units_of(std::uint64_t time, std::int64_t zone) {
    auto seconds = static_cast<std::int64_t>(time);
    std::int64_t fraction = 0;
    if (per_second_ > 1) {
      fraction = seconds % per_second_;
      seconds = seconds / per_second_ - (fraction < 0 ? 1 : 0);
      fraction += fraction < 0 ? per_second_ : 0;
    }
    const std::uint64_t since_year_0 =
        static_cast<std::uint64_t>(seconds) + static_cast<std::uint64_t>(60 * zone + kDaysTo1970 * kSecondsPerDay);
    if (since_year_0 - midnight_ >= std::uint64_t{kSecondsPerDay} && !go_to(since_year_0 / kSecondsPerDay))
      return std::nullopt;

    const auto of_day = static_cast<std::uint32_t>(since_year_0 - midnight_);
    const std::uint32_t hour = of_day / 3600;
    Words words = date_;
    unit::kSecond.put(of_day % 60, words);
    unit::kMinute.put(of_day / 60 - 60 * hour, words);
    unit::kHour.put(hour, words);
    unit::kHourOfHalf.put((hour + 11) % 12 + 1, words);
    unit::kHalf.put(hour >= 12 ? 1 : 0, words);
    unit::kNanosecond.put(static_cast<std::uint64_t>(fraction) * nanoseconds_each_, words);
    return words;
  }

 private:
  static constexpr std::int64_t kDaysTo1970 = 719'528;
  static constexpr std::uint64_t kDaysTo10000 = 3'652'425;

  bool go_to(std::uint64_t day) {
    if (day >= kDaysTo10000) return false;
    const std::chrono::sys_days since_1970{std::chrono::days{static_cast<std::int64_t>(day) - kDaysTo1970}};
    const std::chrono::year_month_day date(since_1970);
    const auto year = static_cast<std::uint32_t>(int{date.year()});
    midnight_ = day * kSecondsPerDay;
    date_ = {};
    unit::kDay.put(unsigned{date.day()}, date_);
    unit::kMonth.put(unsigned{date.month()}, date_);
    unit::kYear.put(year, date_);
    unit::kYearOfCentury.put(year % 100, date_);
    unit::kWeekday.put(std::chrono::weekday(since_1970).c_encoding(), date_);
    return true;
  }

  std::int64_t per_second_;
  std::uint64_t nanoseconds_each_;
  std::uint64_t midnight_ = 0;  ///< Of `date_`, in seconds since the year 0, whose first day was a Saturday.
  Words date_{std::uint64_t{1} << unit::kDay.position | std::uint64_t{1} << unit::kMonth.position,
              std::uint64_t{6} << unit::kWeekday.position % 64};
};

}  // namespace huff::models::columns
