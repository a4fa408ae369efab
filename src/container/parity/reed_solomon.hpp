// One Reed-Solomon code: some data shards, and parity shards that are sums of their multiples. All have one size.
#pragma once

#include <cstddef>
#include <span>

#include "kernels/kernel.hpp"

namespace huff::container::parity {

/// Data shards and parity shards together.
constexpr std::size_t kMostShardsInACode = 256;

struct ParityShard {
  std::size_t row;
  MutableBytes bytes;
};

/// Adds to each parity shard the multiples of the data shards that its row calls for. From zeros, that makes the
/// parity.
void add_data(const kernels::Kernel& kernel, std::span<const MutableBytes> data, std::span<const ParityShard> parity);

/// Restores the data shards that are `lost` from as many intact parity shards, which it overwrites.
void restore_data(const kernels::Kernel& kernel, std::span<const MutableBytes> data, std::span<const std::size_t> lost,
                  std::span<const ParityShard> parity);

}  // namespace huff::container::parity
