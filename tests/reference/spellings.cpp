#include "reference/spellings.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <iomanip>
#include <ios>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace reference {
namespace {

using Signed = std::int64_t;

std::string padded(const std::string& text, Number width, char padding) {
  return std::string(width > text.size() ? width - text.size() : 0, padding) + text;
}

std::string in_capitals(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::toupper(letter));
  return text;
}

std::string print_field(Number n, Number style, Number width) {
  if (style <= 1) return padded(std::to_string(n), width, style == 0 ? '0' : ' ');
  if (style <= 3) {
    std::string digits;
    for (; n > 0 || digits.empty(); n /= 16) digits.insert(0, 1, "0123456789abcdef"[n % 16]);
    return padded(style == 2 ? digits : in_capitals(digits), width, '0');
  }
  if (style == 4) {
    check(n < 1'000'000'000);
    std::string digits = padded(std::to_string(n), 9, '0');
    while (digits.size() > width && digits.back() == '0') digits.pop_back();
    return digits;
  }
  const std::array<std::vector<std::string>, 3> lists{{
      {"", "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
       "December"},
      {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"},
      {"am", "pm"},
  }};
  const std::vector<std::string>& names = lists.at((style - 5) / 2);
  check(n < names.size());
  return (style % 2 == 0 ? in_capitals(names[n]) : names[n]).substr(0, width);
}

Signed floor_of(Signed a, Signed b) { return a / b - (a % b < 0 ? 1 : 0); }

Signed power_of_ten(Number exponent) {
  Signed power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

/// A decimal number: its digits, times ten to a power.
struct DecimalNumber {
  std::string digits;
  int power;

  [[nodiscard]] double nearest_double() const {
    return std::strtod((digits + "e" + std::to_string(power)).c_str(), nullptr);
  }
};

/// The C library rounds the exact value of a double, with ties to even.
DecimalNumber rounded(double magnitude, bool is_fixed, int places) {
  std::ostringstream out;
  out << (is_fixed ? std::fixed : std::scientific) << std::setprecision(places) << magnitude;
  std::string text = out.str();
  std::erase(text, '.');
  const std::size_t letter = text.find('e');
  return {text.substr(0, letter), (is_fixed ? 0 : std::stoi(text.substr(letter + 1))) - places};
}

/// At a power of two the doubles below lie closer, so the next decimal up may be the only one that comes back.
DecimalNumber shortest(double magnitude) {
  for (int places = 0;; ++places) {
    DecimalNumber nearest = rounded(magnitude, false, places);
    if (nearest.nearest_double() == magnitude) return nearest;
    DecimalNumber next{std::to_string(std::stoull(nearest.digits) + 1), nearest.power};
    if (next.nearest_double() == magnitude) return next;
  }
}

double double_of(Number source, Number x, Number scale) {
  if (source <= 1) {
    check(x < 0x7F800000);
    return std::bit_cast<float>(static_cast<std::uint32_t>(x + (source << 31)));
  }
  const double quotient = static_cast<double>(static_cast<Signed>(x)) / static_cast<double>(power_of_ten(scale));
  return source == 2 ? static_cast<float>(quotient) : quotient;
}

}  // namespace

void check_field_list(const Bytes& list) {
  check(list.size() <= 128);
  print_field_list(list, 0, 0);
}

std::string print_field_list(const Bytes& list, Number x, Number y) {
  std::string text;
  for (Fields in(list); !in.at_end();) {
    if (const Number byte = in.number(1); byte != 0) {
      text += static_cast<char>(byte);
      continue;
    }
    const Number position = in.number(1);
    const Number count = in.number(1);
    const Number style = in.number(1);
    const Number width = in.number(1);
    check(position < 128 && count >= 1 && position % 64 + count <= 64 && style <= 10 && width >= 1 && width <= 20);
    const Number from_there = (position < 64 ? x : y) >> position % 64;
    text += print_field(count == 64 ? from_there : from_there % (Number{1} << count), style, width);
  }
  return text;
}

std::string print_time(const Bytes& body, Number x, Number scale) {
  const Signed zone = static_cast<std::int16_t>(body[0] + 256 * body[1]);
  const Signed whole_seconds = floor_of(static_cast<Signed>(x), power_of_ten(scale));
  const Number fraction = x - static_cast<Number>(whole_seconds) * static_cast<Number>(power_of_ten(scale));
  check(whole_seconds > -(Signed{1} << 40) && whole_seconds < Signed{1} << 40);
  const Signed seconds = whole_seconds + 60 * zone;
  const Signed since_1970 = floor_of(seconds, 86400);
  const auto second = static_cast<Number>(seconds - 86400 * since_1970);

  // 400 years have 146,097 days, and 719,528 lie between the year 0 and 1970.
  check(since_1970 >= -719528);
  auto days = static_cast<Number>(since_1970 + 719528);
  const Number weekday = (days + 6) % 7;
  Number year = days / 146097 * 400;
  const auto leap_days = [&] { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 1U : 0U; };
  for (days %= 146097; days >= 365 + leap_days(); ++year) days -= 365 + leap_days();
  check(year <= 9999);
  const std::array<Number, 12> lengths{31, 28 + leap_days(), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  Number month = 0;
  while (days >= lengths.at(month)) days -= lengths.at(month++);

  const Number hour = second / 3600;
  const Number low = second % 60 | second / 60 % 60 << 8 | hour << 16 | (days + 1) << 24 | (month + 1) << 32 |
                     year << 40 | year % 100 << 56;
  const Number nanosecond = fraction * static_cast<Number>(power_of_ten(9 - scale));
  const Number high = (hour % 12 == 0 ? 12 : hour % 12) | hour / 12 << 8 | weekday << 16 | nanosecond << 32;
  return print_field_list({body.begin() + 2, body.end()}, low, high);
}

void check_float_body(const Bytes& body) {
  check(body.size() == 8 && body[0] <= 3 && body[2] <= 2 && body[3] <= 24 && (body[2] != 1 || body[3] != 0));
  check(body[4] <= 24 && body[5] <= 32 && (body[2] != 2 || body[6] == 0) && body[7] % 128 <= 3);
}

std::string print_float(const Bytes& body, Number x, Number scale, char point) {
  double v = double_of(body[0], x, scale);
  check(v != 0 || body[1] == 0);
  v = std::bit_cast<double>(std::bit_cast<Signed>(v) + static_cast<std::int8_t>(body[1]));
  auto [digits, power] =
      body[2] == 0 ? shortest(std::abs(v)) : rounded(std::abs(v), body[2] == 2, body[3] - body[2] % 2);

  const int p = body[6] != 0 ? static_cast<int>(digits.size()) - 1 + power : 0;
  for (power -= p; power > 0; --power) digits += '0';
  const auto places = static_cast<Number>(-power);
  digits = padded(digits, places + 1, '0');
  std::string fraction = digits.substr(digits.size() - places);
  while (fraction.ends_with('0')) fraction.pop_back();
  if (fraction.size() < body[4]) fraction.resize(body[4], '0');
  std::string text = (std::signbit(v) ? "-" : "") + digits.substr(0, digits.size() - places) +
                     (fraction.empty() ? "" : point + fraction);
  if (body[6] != 0) {
    text += static_cast<char>(body[6]) + std::string(p < 0 ? "-" : body[7] >= 128 ? "+" : "");
    text += padded(std::to_string(std::abs(p)), body[7] % 128U, '0');
  }
  check(text.size() <= 32);
  return padded(text, body[5], ' ');
}

Bytes print_binary(const Bytes& body, Number x, Number scale) {
  const Signed whole = static_cast<Signed>(x) / power_of_ten(scale);
  Number bits = body[0] == 2 ? std::bit_cast<Number>(double_of(3, x, scale)) : static_cast<Number>(whole);
  Bytes bytes;
  const auto take = [&](Number count, Number mark) {
    bytes.insert(bytes.begin(), static_cast<std::uint8_t>(bits % (Number{1} << count) + mark));
    bits >>= count;
  };
  if (body[0] == 1) {
    const bool has_nine_bytes = bits >= Number{1} << 56;
    take(has_nine_bytes ? 8 : 7, 0);
    while (has_nine_bytes ? bytes.size() < 9 : bits > 0) take(7, 128);
    return bytes;
  }
  Number size = body[0] == 2 ? 8 : body[1];
  while (size < 8 && (whole < -(Signed{1} << (8 * size - 1)) || whole >= Signed{1} << (8 * size - 1))) ++size;
  while (bytes.size() < size) take(8, 0);
  return bytes;
}

}  // namespace reference
