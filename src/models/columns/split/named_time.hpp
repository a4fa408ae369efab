#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "models/columns/format.hpp"

namespace huff::models::columns {

/// Finds all of a time that has names between its numbers, such as "Jan  2 10:11:12", "Tue Nov 15 08:12:31 UTC 1994" or
/// "Tue, 15 Nov 1994 08:12:31 +0100".
class NamedTime {
 public:
  /// How many bytes of the text must follow the day.
  static constexpr std::size_t kReach = 48;

  /// A quick test for a clock or a name.
  static bool may_follow_a_day(const std::uint8_t* end) {
    return end[0] == ' ' && (end[3] == ':' || static_cast<std::uint8_t>(end[1] - 'A') < 26);
  }

  /// It starts as the word that may be the day, and takes nothing before `floor`.
  NamedTime(const std::uint8_t* text, std::size_t floor, std::size_t start, std::size_t end)
      : text_(text), floor_(floor), start_(start), end_(end) {}

  /// Returns false if there is no such time.
  bool widen() {
    const bool has_month_after = take_name_after();
    if (has_month_after && !take(" 0000")) return false;
    if (!take(" 00:00") || (!has_month_after && !take_name_before(kMonths))) return false;
    take(":00");
    take(" AM") || take(" PM");
    if (take_name_before(kWeekdays) && !has_month_after) take(" 0000") || take(" *** 0000");
    return true;
  }

  [[nodiscard]] std::size_t start() const { return start_; }
  [[nodiscard]] std::size_t end() const { return end_; }

 private:
  static constexpr std::size_t kLongestName = 9;
  static constexpr std::string_view kMonths = "JanFebMarAprMayJunJulAugSepOctNovDec";
  static constexpr std::string_view kWeekdays = "SunMonTueWedThuFriSat";

  [[nodiscard]] bool starts_one_of(std::string_view names, std::size_t at) const {
    while (!names.empty() && std::memcmp(names.data(), text_ + at, 3) != 0) names.remove_prefix(3);
    return !names.empty();
  }

  /// In the pattern, a 0 stands for any digit and a * for any letter.
  bool take(std::string_view pattern) {
    const bool is_there = std::equal(pattern.begin(), pattern.end(), text_ + end_, [](char wanted, std::uint8_t byte) {
      return wanted == '0'   ? is_digit(byte)
             : wanted == '*' ? is_letter(byte)
                             : byte == static_cast<std::uint8_t>(wanted);
    });
    end_ += is_there ? pattern.size() : 0;
    return is_there;
  }

  bool take_name_after() {
    if (!is_letter(text_[end_ + 1]) || !starts_one_of(kMonths, end_ + 1)) return false;
    const std::size_t limit = ++end_ + kLongestName;
    while (end_ < limit && is_letter(text_[end_])) ++end_;
    return true;
  }

  bool take_name_before(std::string_view names) {
    std::size_t at = start_;
    while (at > floor_ && start_ - at < 2 && (text_[at - 1] == ' ' || text_[at - 1] == ',')) --at;
    while (at > floor_ && start_ - at < kLongestName + 2 && is_letter(text_[at - 1])) --at;
    if (at == start_ || !starts_one_of(names, at)) return false;
    start_ = at;
    return true;
  }

  const std::uint8_t* text_;
  std::size_t floor_;
  std::size_t start_;
  std::size_t end_;
};

}  // namespace huff::models::columns
