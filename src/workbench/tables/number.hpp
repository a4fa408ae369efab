#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace huff::cli {

/// A number as it was written: 0.15 is 15 over 100. Both parts are whole, and exact below 2^53.
struct Number {
  double numerator = 0;
  double denominator = 1;
  char mark = 0;                ///< The decimal point or comma, if it has one.
  bool may_be_grouped = false;  ///< As in 1,234: the mark could also set off thousands.

  [[nodiscard]] double value() const { return numerator / denominator; }
};

/// Reads 3, 0.4, .4, 0,4, 4e-1, 2/5 and 40%, with a sign or without, and with no-break spaces between thousands.
std::optional<Number> read_number(std::string_view text);

inline bool is_number(std::string_view text) { return read_number(text).has_value(); }

/// A number that is 0 or from 1e-30 to 1e30. Throws BadTable for this `line`, with a cause that calls it `what`.
Number read_weight(std::string_view text, std::size_t line, std::string_view what = "weight");

/// Whether this is meant for a number, even a wrong one, rather than for a heading.
bool looks_numeric(std::string_view text);

/// Weights in the same proportions. They are whole numbers if a small enough common denominator exists, so that
/// 0.1 + 0.7 ties with 0.8.
std::vector<double> in_proportion(std::span<const Number> numbers);

}  // namespace huff::cli
