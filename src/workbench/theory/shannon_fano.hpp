#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace huff::workbench {

/// Fano's method: sort the symbols, cut the list where its halves weigh most nearly the same, and go on in each half.
struct ShannonFano {
  /// Positions in `order`.
  struct Split {
    std::size_t first;
    std::size_t middle;
    std::size_t end;
  };

  /// The weights must be positive.
  explicit ShannonFano(std::span<const double> weights);

  std::vector<std::size_t> order;  ///< The symbols, heaviest first.
  std::vector<Split> splits;       ///< Each comes before those of its halves.
};

}  // namespace huff::workbench
