// Recognises a time in any of the usual spellings. The clock is found first, by its colons, and the zone after it. The
// numbers and names that are left must make a date.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "models/columns/calendar.hpp"
#include "models/columns/write/notations.hpp"

namespace huff::models::columns {
namespace {

/// A run of digits, a run of letters, or any other byte.
struct Token {
  std::string_view text;
  bool is_open = false;  ///< Whether it is a number that has no meaning yet.
  Style style = Style::nothing;
  BitRange unit{};
  std::size_t width = 0;

  [[nodiscard]] bool has_digits(std::size_t fewest, std::size_t most) const {
    return is_open && text.size() >= fewest && text.size() <= most;
  }

  [[nodiscard]] int number(std::size_t first) const { return 10 * (text[first] - '0') + text[first + 1] - '0'; }

  void mean(BitRange its_unit, Style its_style, std::size_t its_width) {
    *this = {text, false, its_style, its_unit, its_width};
  }
  void mean(BitRange its_unit) { mean(its_unit, Style::decimal, text.size()); }
};

class TimeRecogniser {
 public:
  explicit TimeRecogniser(Bytes value) {
    const auto class_of = [](std::uint8_t byte) { return is_digit(byte) ? 1 : is_letter(byte) ? 2 : 0; };
    for (std::size_t start = 0, end = 1; start < value.size() && count_ < kMostTokens; start = end++) {
      while (end < value.size() && class_of(value[start]) != 0 && class_of(value[end]) == class_of(value[start])) ++end;
      tokens_[count_++] = {{reinterpret_cast<const char*>(&value[start]), end - start}, is_digit(value[start])};
    }
  }

  std::optional<FieldList> run(bool is_day_first) {
    if (count_ == kMostTokens) return std::nullopt;
    const bool has_clock = find_clock();
    if (!find_date(has_clock, is_day_first)) return std::nullopt;
    FieldList list;
    list.add_zone(zone_);
    for (std::size_t i = 0; i < count_; ++i) {
      const Token& token = tokens_[i];
      if (token.style != Style::nothing) {
        list.add_field(token.unit, token.style, token.width);
      } else {
        list.add_text({reinterpret_cast<const std::uint8_t*>(token.text.data()), token.text.size()});
      }
    }
    return list.if_valid();
  }

 private:
  static constexpr std::size_t kMostTokens = 32;

  /// Makes the token a name of this style, or of its twin in capitals, if it is one in full or in three letters.
  static bool take_name(Token& token, BitRange unit, Style style) {
    constexpr std::size_t kMostLetters = 9;
    if (token.is_open || token.style != Style::nothing || token.text.size() < 2) return false;
    for (const Style one : {style, static_cast<Style>(static_cast<int>(style) + 1)}) {
      for (const std::string_view name : names_in(one)) {
        if (token.text != name.substr(0, 3) && token.text != name) continue;
        token.mean(unit, one, token.text.size() > 3 ? kMostLetters : 3);
        return true;
      }
    }
    return false;
  }

  bool find_clock() {
    const auto goes_on_at = [&](std::size_t i) { return tokens_[i].text == ":" && tokens_[i + 1].has_digits(2, 2); };
    std::size_t at = 0;
    while (at < count_ && !(tokens_[at].has_digits(1, 2) && goes_on_at(at + 1))) ++at;
    if (at == count_) return false;
    Token& hour = tokens_[at];
    hour.mean(unit::kHour);
    tokens_[at + 2].mean(unit::kMinute);
    at += 3;
    if (goes_on_at(at)) {
      tokens_[at + 1].mean(unit::kSecond);
      at += 2;
      if (Token& fraction = tokens_[at + 1];
          (tokens_[at].text == "." || tokens_[at].text == ",") && fraction.has_digits(1, kFractionDigits)) {
        fraction.mean(unit::kNanosecond, Style::fraction, fraction.text.ends_with('0') ? fraction.text.size() : 1);
        at += 2;
      }
    }
    for (; at < count_ && !tokens_[at].is_open && !find_zone(at); ++at) {
      if (take_name(tokens_[at], unit::kHalf, Style::half_of_day)) hour.unit = unit::kHourOfHalf;
    }
    return true;
  }

  /// +02, +0200 or +02:00. Its digits stay text.
  bool find_zone(std::size_t at) {
    Token& hours = tokens_[at + 1];
    if ((tokens_[at].text != "+" && tokens_[at].text != "-") || !(hours.has_digits(2, 2) || hours.has_digits(4, 4)))
      return false;
    hours.is_open = false;
    zone_ = 60 * hours.number(0) + (hours.text.size() == 4 ? hours.number(2) : 0);
    if (Token& minutes = tokens_[at + 3]; tokens_[at + 2].text == ":" && minutes.has_digits(2, 2)) {
      minutes.is_open = false;
      zone_ += minutes.number(0);
    }
    if (tokens_[at].text == "-") zone_ = -zone_;
    return true;
  }

  bool find_date(bool has_clock, bool is_day_first) {
    const std::span<Token> tokens = std::span(tokens_).first(count_);
    const bool has_month =
        std::ranges::any_of(tokens, [](Token& one) { return take_name(one, unit::kMonth, Style::month); });
    std::array<Token*, 3> numbers{};
    std::size_t count = 0;
    Token* year = nullptr;
    for (Token& token : tokens) {
      if (token.has_digits(4, 4) && year == nullptr) {
        (year = &token)->mean(unit::kYear);
      } else if (token.is_open) {
        if (count == numbers.size() || token.text.size() > 2) return false;
        numbers[count++] = &token;
      }
    }
    const std::size_t wanted = has_month ? 1 : 2;
    if (count == wanted + 1 && year == nullptr) (year = numbers[--count])->mean(unit::kYearOfCentury);
    if (count != wanted) return has_clock && count == 0 && year == nullptr && !has_month;
    if (year == nullptr && !has_clock) return false;
    for (Token& token : tokens) {
      if (year == nullptr || take_name(token, unit::kWeekday, Style::weekday)) break;
    }

    if (has_month) {
      mean_day_after_name(*numbers[0]);
    } else if (is_day_first && (year == nullptr || year > numbers[0])) {
      mean_day_and_month(*numbers[0], *numbers[1]);
    } else {
      mean_day_and_month(*numbers[1], *numbers[0]);
    }
    return true;
  }

  static void mean_day_and_month(Token& day, Token& month) {
    const bool is_padded = day.text.size() > 1 && month.text.size() > 1;
    day.mean(unit::kDay, Style::decimal, is_padded || day.text[0] == '0' ? 2 : 1);
    month.mean(unit::kMonth, Style::decimal, is_padded || month.text[0] == '0' ? 2 : 1);
  }

  /// Syslog pads the day with a blank.
  void mean_day_after_name(Token& day) {
    const auto at = static_cast<std::size_t>(&day - tokens_.data());
    if (day.text.size() > 1 || at < 2 || tokens_[at - 1].text != " " || tokens_[at - 2].text != " ")
      return day.mean(unit::kDay);
    tokens_[at - 1].text = {};
    day.mean(unit::kDay, Style::blank_padded, 2);
  }

  std::array<Token, kMostTokens + 4> tokens_{};  ///< The search looks a few past the last.
  std::size_t count_ = 0;
  int zone_ = 0;
};

}  // namespace

std::optional<FieldList> month_first_time_shape(Bytes value) { return TimeRecogniser(value).run(false); }
std::optional<FieldList> day_first_time_shape(Bytes value) { return TimeRecogniser(value).run(true); }

}  // namespace huff::models::columns
