#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "reference/spellings.hpp"

namespace reference {

/// The decimal digits of a number, with zeros in front to make `count`.
inline std::string digits_of(Number number, Number count) {
  const std::string digits = std::to_string(number);
  check(digits.size() <= count);
  return std::string(count - digits.size(), '0') + digits;
}

/// "Shapes".
class NumberShape {
 public:
  NumberShape(const Bytes& string, Number scale, Number point, bool is_14)
      : scale_(scale), point_(static_cast<char>(point)), digit_(is_14 ? 0 : '0') {
    Fields in(string);
    form_ = in.number(1);
    rest_ = in.bytes(string.size() - 1);
    check(form_ <= (is_14 ? 6 : 2));
    if (form_ == 6) check(rest_.size() == 2 && rest_[0] <= 2 && rest_[1] >= 1 && rest_[1] <= 8);
    if (form_ == 3) check_field_list(rest_);
    if (form_ == 4) check(rest_.size() >= 2 && scale <= 9);
    if (form_ == 4) check_field_list({rest_.begin() + 2, rest_.end()});
    if (form_ == 5) check_float_body(rest_);
    if (form_ == 1) check(rest_.size() <= 32 && places() >= 1 && places() <= 18);
    if (form_ == 2) check(rest_.size() == 2 && rest_[0] <= scale && rest_[1] <= 32);
  }

  [[nodiscard]] bool is_literal() const { return form_ == 0; }

  [[nodiscard]] bool is_of_model_14() const { return form_ >= 3; }

  [[nodiscard]] Bytes print(Number x, Number y) const {
    if (is_literal()) return rest_;
    if (form_ == 6) return print_binary(rest_, x, scale_);
    if (form_ <= 2) return form_ == 1 ? print_pattern(x) : print_decimal(x);
    const std::string text = form_ == 3   ? print_field_list(rest_, x, y)
                             : form_ == 4 ? print_time(rest_, x, scale_)
                                          : print_float(rest_, x, scale_, point_);
    return {text.begin(), text.end()};
  }

 private:
  [[nodiscard]] Number places() const { return static_cast<Number>(std::ranges::count(rest_, digit_)); }

  [[nodiscard]] Bytes print_pattern(Number x) const {
    const std::string digits = digits_of(x, places());
    auto next = digits.begin();
    Bytes value = rest_;
    for (std::uint8_t& byte : value) {
      if (byte == digit_) byte = static_cast<std::uint8_t>(*next++);
    }
    return value;
  }

  [[nodiscard]] Bytes print_decimal(Number x) const {
    const bool is_negative = x >= Number{1} << 63;
    const std::string digits = digits_of(is_negative ? 0 - x : x, 16);
    std::string whole = digits.substr(0, 16 - scale_);
    std::string decimals = digits.substr(16 - scale_);
    while (whole.size() > 1 && whole.front() == '0') whole.erase(0, 1);
    while (decimals.size() > rest_[0] && decimals.back() == '0') decimals.pop_back();
    std::string value = (is_negative ? "-" : "") + whole + (decimals.empty() ? "" : point_ + decimals);
    while (value.size() < rest_[1]) value.insert(0, " ");
    return {value.begin(), value.end()};
  }

  Number form_;
  Bytes rest_;
  Number scale_;
  char point_;
  std::uint8_t digit_;  ///< What stands for one in a pattern.
};

}  // namespace reference
