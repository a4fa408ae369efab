#include "workbench/theory/shannon_fano.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace huff::workbench {

ShannonFano::ShannonFano(std::span<const double> weights) : order(weights.size()) {
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t symbol) { return weights[symbol]; });
  // Summed from the light end, so that heavy symbols do not drown the differences among light ones.
  std::vector<double> rest(order.size() + 1);
  for (std::size_t i = order.size(); i-- > 0;) rest[i] = rest[i + 1] + weights[order[i]];

  std::vector<std::pair<std::size_t, std::size_t>> pending{{0, order.size()}};
  while (!pending.empty()) {
    const auto [first, end] = pending.back();
    pending.pop_back();
    if (end - first < 2) continue;
    const double half = (rest[first] + rest[end]) / 2;
    auto middle = static_cast<std::size_t>(std::lower_bound(&rest[first + 1], &rest[end - 1], half, std::greater{}) -
                                           rest.data());
    if (middle > first + 1 && rest[middle - 1] - half <= half - rest[middle]) --middle;
    splits.push_back({first, middle, end});
    pending.insert(pending.end(), {{middle, end}, {first, middle}});
  }
}

}  // namespace huff::workbench
