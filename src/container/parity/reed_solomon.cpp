#include "container/parity/reed_solomon.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "container/parity/loops/loops.hpp"

namespace huff::container::parity {
namespace {

/// Adds `factor_at(i, j)` times shard j to sum i, for all i and j. A few shards at a time stay in the first-level
/// cache.
template <class FactorAt>
void add_all_products(const kernels::Kernel& kernel, std::span<const MutableBytes> shards,
                      std::span<const MutableBytes> sums, FactorAt factor_at) {
  Terms terms;
  for (std::size_t first = 0; first < shards.size(); first += terms.size()) {
    for (std::size_t i = 0; i < sums.size(); ++i) {
      for (std::size_t k = 0, j = first; k < terms.size(); ++k, ++j)
        terms[k] = j < shards.size() ? Term{shards[j].data(), factor_at(i, j)} : Term{shards[0].data(), 0};
      loops_of(kernel).add_products(terms, sums[i]);
    }
  }
}

std::vector<MutableBytes> bytes_of(std::span<const ParityShard> parity) {
  std::vector<MutableBytes> all(parity.size());
  std::ranges::transform(parity, all.begin(), &ParityShard::bytes);
  return all;
}

/// The inverse of a Cauchy matrix, whose entries are 1 / (x_i + y_j), has the entries b_j a_i / (x_i + y_j). This gives
/// the a_i: the product of all x_i + y_k, over that of all other x_i + x_k. With x and y exchanged, it gives the b_j.
std::vector<std::uint8_t> cauchy_scales(std::span<const std::size_t> x, std::span<const std::size_t> y) {
  std::vector<std::uint8_t> scales(x.size(), 1);
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t k = 0; k < x.size(); ++k)
      scales[i] = multiply(multiply(scales[i], x[i] ^ y[k]), k == i ? 1 : inverse(x[i] ^ x[k]));
  }
  return scales;
}

}  // namespace

void add_data(const kernels::Kernel& kernel, std::span<const MutableBytes> data, std::span<const ParityShard> parity) {
  add_all_products(kernel, data, bytes_of(parity),
                   [&](std::size_t i, std::size_t j) { return factor_of(parity[i].row, j); });
}

// Once the intact data is taken out of the parity shards, they are sums of the lost ones alone.
void restore_data(const kernels::Kernel& kernel, std::span<const MutableBytes> data, std::span<const std::size_t> lost,
                  std::span<const ParityShard> parity) {
  std::vector<MutableBytes> wanted;
  for (const std::size_t column : lost) std::ranges::fill(wanted.emplace_back(data[column]), 0);
  add_data(kernel, data, parity);

  std::vector<std::size_t> x(parity.size());
  std::ranges::transform(parity, x.begin(), [](const ParityShard& one) { return 255 - one.row; });
  const std::vector<std::uint8_t> of_rows = cauchy_scales(x, lost);
  const std::vector<std::uint8_t> of_columns = cauchy_scales(lost, x);
  add_all_products(kernel, bytes_of(parity), wanted, [&](std::size_t j, std::size_t i) {
    return multiply(multiply(of_columns[j], of_rows[i]), factor_of(parity[i].row, lost[j]));
  });
}

}  // namespace huff::container::parity
