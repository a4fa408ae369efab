#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace huff::cli {

/// Columns as wide as their cells, which must be printable text.
class Table {
 public:
  /// One longer cell sticks out, and does not push all rows apart.
  static constexpr std::size_t kWidestColumn = 60;

  /// One letter for each column: l or r, for the side on which its cells line up.
  explicit Table(std::string_view alignments) : alignments_(alignments), widths_(alignments.size()) {}

  /// Cells that are left out at the end are empty.
  void add(std::initializer_list<std::string_view> row);

  [[nodiscard]] std::string text() const;

 private:
  struct Cell {
    std::uint32_t size;
    std::uint32_t width;
  };

  std::string_view alignments_;
  std::vector<std::size_t> widths_;
  std::vector<Cell> cells_;
  std::string contents_;  ///< Of all cells, joined.
};

/// A paragraph broken at its spaces into lines of at most 80 columns.
std::string wrapped(std::string_view paragraph);

}  // namespace huff::cli
