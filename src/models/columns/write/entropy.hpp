// Estimates of what lists will take. A child block can spend less than a bit on a symbol, so they have no such floor.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

#include "kernels/portable/estimate.hpp"
#include "models/shared/bits.hpp"

namespace huff::models::columns {

/// Runs of a column that stand for all of it.
class Windows {
 public:
  struct Window {
    std::size_t first;
    std::size_t end;
  };

  /// About `wanted` of `count` values, or all of them. The first value is in none, so each has one before it.
  Windows(std::size_t count, std::size_t wanted) : count_(count) {
    const std::size_t stride = (count - 1) / windows_.size();
    const std::size_t size = 2 * wanted >= count ? stride : wanted / windows_.size();
    for (std::size_t i = 0; i < windows_.size(); ++i) {
      const std::size_t first = 1 + i * stride + (stride - size) / 2;
      windows_[i] = {first, first + size};
    }
  }

  [[nodiscard]] auto begin() const { return windows_.begin(); }
  [[nodiscard]] auto end() const { return windows_.end(); }

  /// From the values in the windows to all.
  [[nodiscard]] Bits scaled(Bits bits) const {
    const std::size_t seen = std::max<std::size_t>(1, windows_.size() * (windows_[0].end - windows_[0].first));
    return bits * static_cast<std::int64_t>(count_) / static_cast<std::int64_t>(seen);
  }

 private:
  std::size_t count_;
  std::array<Window, 4> windows_{};
};

/// Of the symbols that were counted, with what a sample hides: 0.72 bits for each distinct one.
inline Bits entropy_of(const kernels::Histogram& counts) {
  using kernels::portable::fixed_log2;
  // Most columns use few symbols, so the unused ones are dropped before any logarithm is taken.
  kernels::Histogram in_use;
  std::uint32_t total = 0;
  std::uint32_t used = 0;
  constexpr std::size_t kGroup = 16;
  for (std::size_t first = 0; first < counts.size(); first += kGroup) {
    const auto group = std::span(counts).subspan(first).first<kGroup>();
    const std::uint32_t in_group = std::accumulate(group.begin(), group.end(), 0U);
    if (in_group == 0) continue;
    total += in_group;
    for (const std::uint32_t count : group) {
      in_use[used] = count;
      used += count != 0;
    }
  }
  if (used < 2) return {};
  const std::int32_t log_total = fixed_log2(total);
  std::uint64_t sum = 0;
  for (const std::uint32_t count : std::span(in_use).first(used)) {
    sum += std::uint64_t{count} * static_cast<std::uint32_t>(std::max(0, log_total - fixed_log2(count)));
  }
  return {static_cast<std::int64_t>(sum >> kernels::portable::kLogFractionBits) + used * 3 / 4};
}

}  // namespace huff::models::columns
