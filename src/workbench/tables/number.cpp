#include "workbench/tables/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "cli/report/text.hpp"
#include "workbench/tables/bad_table.hpp"

namespace huff::cli {
namespace {

constexpr std::string_view kDecimalDigits = "0123456789";

bool take(std::string_view& text, std::string_view start) {
  const bool is_there = text.starts_with(start);
  if (is_there) text.remove_prefix(start.size());
  return is_there;
}

void take_spaces(std::string_view& text) {
  while (take(text, " ") || take(text, "\u00a0") || take(text, "\u202f")) {
  }
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of(kDecimalDigits));
  text.remove_prefix(digits.size());
  return digits;
}

/// Digits, with any no-break or thin spaces that set off thousands.
std::string take_whole(std::string_view& text) {
  std::string whole(take_digits(text));
  if (whole.empty() || whole.size() > 3 || whole[0] == '0') return whole;
  for (std::string_view rest = text; take(rest, "\u00a0") || take(rest, "\u202f") || take(rest, "\u2009");
       text = rest) {
    const std::string_view group = take_digits(rest);
    if (group.size() != 3) break;
    whole += group;
  }
  return whole;
}

bool take_minus(std::string_view& text) { return !take(text, "+") && (take(text, "-") || take(text, "\u2212")); }

std::optional<Number> take_decimal(std::string_view& text) {
  constexpr std::size_t kMaxDigits = 100;
  Number number;
  const std::string whole = take_whole(text);
  std::string_view fraction;
  if (text.starts_with('.') || text.starts_with(',')) {
    number.mark = text[0];
    text.remove_prefix(1);
    fraction = take_digits(text);
    number.may_be_grouped = fraction.size() == 3 && !whole.empty() && whole.size() <= 3 && whole[0] != '0';
    if (number.mark == ',' && (whole.empty() || fraction.empty())) return std::nullopt;
  }
  const std::string digits = std::string(whole).append(fraction);
  if (digits.empty() || digits.size() > kMaxDigits) return std::nullopt;
  // libc++ has no from_chars for it. strtod rounds as exactly, and digits alone read the same in every locale.
  number.numerator = std::strtod(digits.c_str(), nullptr);

  int exponent = 0;
  if (take(text, "e") || take(text, "E")) {
    const bool is_negative = take_minus(text);
    const std::string_view power = take_digits(text);
    if (std::from_chars(power.data(), power.data() + power.size(), exponent).ec != std::errc{}) return std::nullopt;
    exponent = std::min(exponent, 200) * (is_negative ? -1 : 1);  // Far out of range, and still finite.
    number.may_be_grouped = false;
  }
  exponent -= static_cast<int>(fraction.size());
  (exponent < 0 ? number.denominator : number.numerator) *= std::pow(10.0, std::abs(exponent));
  return number;
}

}  // namespace

std::optional<Number> read_number(std::string_view text) {
  take_spaces(text);
  const bool is_negative = take_minus(text);
  std::optional<Number> number = take_decimal(text);
  if (!number) return std::nullopt;
  take_spaces(text);
  if (take(text, "/")) {
    take_spaces(text);
    const std::optional<Number> divisor = take_decimal(text);
    if (!divisor || divisor->numerator == 0) return std::nullopt;
    number->may_be_grouped = false;
    number->numerator *= divisor->denominator;
    number->denominator *= divisor->numerator;
  } else if (take(text, "%")) {
    number->denominator *= 100;
    number->may_be_grouped = false;
  }
  take_spaces(text);
  if (is_negative && number->numerator != 0) number->numerator = -number->numerator;
  return text.empty() ? number : std::nullopt;
}

Number read_weight(std::string_view text, std::size_t line, std::string_view what) {
  const std::optional<Number> number = read_number(text);
  const auto bad = [&](const char* cause) {
    return BadTable(line, "the " + std::string(what) + " " + excerpt(text) + cause);
  };
  if (!number) throw bad(" is not a number such as 3, 0.4, 1/5 or 20%");
  if (number->numerator < 0) throw bad(" is negative");
  const bool is_in_range = number->numerator == 0 || (number->value() >= 0.999e-30 && number->value() <= 1.001e30);
  if (!is_in_range) throw bad(" is neither 0 nor from 1e-30 to 1e30");
  return *number;
}

bool looks_numeric(std::string_view text) {
  take_spaces(text);
  take_minus(text);
  for (const std::string_view word :
       {"nan", "NaN", "inf", "Inf", "NA", "N/A", "n/a", "#N/A", "#DIV/0!", "#VALUE!", "#REF!"}) {
    if (text == word) return true;
  }
  take(text, ".");
  return !take_digits(text).empty();
}

std::vector<double> in_proportion(std::span<const Number> numbers) {
  constexpr double kExact = 0x1p53;
  double common = 1;
  for (const Number& number : numbers) {
    if (common >= kExact || std::max(number.numerator, number.denominator) >= kExact) {
      common = kExact;
      break;
    }
    const auto shared = std::gcd(static_cast<std::uint64_t>(common), static_cast<std::uint64_t>(number.denominator));
    common *= number.denominator / static_cast<double>(shared);
  }
  std::vector<double> weights;
  weights.reserve(numbers.size());
  for (const Number& number : numbers)
    weights.push_back(common < kExact ? number.numerator * (common / number.denominator) : number.value());
  if (common >= kExact || std::accumulate(weights.begin(), weights.end(), 0.0) >= kExact) return weights;

  std::uint64_t divisor = 0;
  for (const double weight : weights) divisor = std::gcd(divisor, static_cast<std::uint64_t>(weight));
  for (double& weight : weights) weight /= static_cast<double>(std::max<std::uint64_t>(divisor, 1));
  return weights;
}

}  // namespace huff::cli
