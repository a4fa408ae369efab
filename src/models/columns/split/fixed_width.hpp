#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::models::columns {

/// Finds where the fields of some lines end, if they are lined up.
class Alignment {
 public:
  /// Fields are found only in so many bytes of a line. The rest of it is one more.
  static constexpr std::size_t kWidest = 256;

  void add(Bytes line);

  [[nodiscard]] std::size_t lines() const { return lines_; }
  [[nodiscard]] bool ends_a_field(std::size_t position) const;

  /// Whether there are several fields, and blanks pad them.
  [[nodiscard]] bool is_table() const;

 private:
  using Counts = std::array<std::uint16_t, kWidest + 1>;

  std::size_t lines_ = 0;
  std::size_t padded_lines_ = 0;
  Counts blanks_{};
  Counts digits_{};
};

}  // namespace huff::models::columns
