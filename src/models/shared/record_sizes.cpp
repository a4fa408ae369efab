// A byte is most like the same byte of another record. So the roughness of a block, plotted against the distance, dips
// at each multiple of the size of a record. The search finds the size with the deepest dips, then looks for a multiple
// of it whose dips are deeper still, and so on: for stereo sound it gives the size of a sample, and then that of a
// pair.
#include "models/shared/record_sizes.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "models/shared/numbers.hpp"
#include "models/shared/roughness.hpp"

namespace huff::models {
namespace {

constexpr std::size_t kSmallestBlockWithRecords = 4 * Roughness::kWindow;

// More windows show shallower dips, and take more time. Between these limits there is one for each 4 KiB of the block.
constexpr std::size_t kFewestProfileWindows = 3;
constexpr std::size_t kMostProfileWindows = 16;

/// The roughness at each distance.
class RoughnessProfile {
 public:
  RoughnessProfile(const kernels::Kernel& kernel, Bytes block, std::size_t largest, std::size_t windows)
      : largest_(largest), farthest_(largest + kWidest), noise_{60 + 12 * static_cast<std::int64_t>(windows)} {
    assert(largest <= kLargestRecordFound);
    const Roughness roughness(kernel, block, farthest_, windows);
    for (std::size_t distance = 1; distance <= farthest_; ++distance) at_[distance] = roughness.at(distance);
  }

  /// The next size whose dips stand out among the multiples of a known size.
  [[nodiscard]] std::optional<std::size_t> multiple_of(std::size_t known) const {
    std::size_t best = 0;
    Bits deepest;
    Bits lowest = at_[known];
    for (std::size_t size = 2 * known; size <= largest_; size += known) {
      // Among numbers, a dip that is no lower than a nearer one is only a wave of the signal.
      const bool is_a_wave = known > 1 && at_[size] > lowest - noise_;
      lowest = std::min(lowest, at_[size]);
      if (const Bits depth = is_a_wave ? Bits{} : depth_of(size, known); depth > deepest) {
        best = size;
        deepest = depth;
      }
    }
    // Among so many sizes one always stands out a little. A large record is slow to search, so its dip must be clear.
    if (best > kWidest && known == 1 && deepest * 12 < at_[best]) return std::nullopt;

    // The deepest dip may be any multiple of the true size, so a divisor wins if it is two thirds as deep.
    for (std::size_t size = 2 * known; size <= best; size += known) {
      if (best % size == 0 && depth_of(size, known) * 3 > deepest * 2) return size;
    }
    return std::nullopt;
  }

  [[nodiscard]] Bits at(std::size_t distance) const { return at_[distance]; }

 private:
  static constexpr std::size_t kWidest = kNumberWidths.back();

  /// The mean over the first few multiples of `size`, less what chance could give.
  [[nodiscard]] Bits depth_of(std::size_t size, std::size_t known) const {
    constexpr std::array<std::int64_t, 5> kTenSquareRoots{0, 10, 14, 17, 20};
    Bits sum;
    std::size_t dips = 0;
    for (std::size_t dip = size; dip <= largest_ && dips + 1 < kTenSquareRoots.size(); dip += size, ++dips) {
      const Bits before = at_[dip - known];
      const Bits after = dip + known <= farthest_ ? at_[dip + known] : before;
      sum += (before + after) / 2 - at_[dip];
    }
    assert(dips > 0);
    return sum / static_cast<std::int64_t>(dips) - noise_ * 10 / kTenSquareRoots[dips];
  }

  std::size_t largest_;
  std::size_t farthest_;
  Bits noise_;  ///< How deep one dip gets by chance. Less would find faint records, and more false ones.
  std::array<Bits, kLargestRecordFound + kWidest + 1> at_{};
};

/// As when 8 bits are scaled to 16. Such bytes are closest to their neighbours, so no dip shows that they are pairs.
bool has_each_byte_twice(Bytes block) {
  constexpr std::size_t kPlaces = 32;
  std::array<std::size_t, 2> changes{};  // After even and after odd positions.
  for (const std::uint8_t* place : places_in<kPlaces>(block.first(block.size() - 4), 2)) {
    for (std::size_t i = 0; i < 4; ++i) changes[i % 2] += place[i] != place[i + 1];
  }
  return std::ranges::min(changes) <= 1 && std::ranges::max(changes) > kPlaces / 2;
}

}  // namespace

ArenaVector<std::size_t> likely_record_sizes(const Workspace& work, Bytes block, std::size_t largest) {
  ArenaVector<std::size_t> sizes(work.arena);
  if (block.size() < kSmallestBlockWithRecords) return sizes;
  const std::size_t windows = std::clamp(block.size() >> 12, kFewestProfileWindows, kMostProfileWindows);
  const RoughnessProfile profile(work.kernel, block, largest, windows);
  sizes.push_back(has_each_byte_twice(block) ? 2 : 1);
  while (const std::optional<std::size_t> size = profile.multiple_of(sizes.back())) sizes.push_back(*size);

  // A large size may be a period of the signal itself, so a smaller one stays unless it is half as rough again.
  const auto is_first_needless = [&] {
    return (sizes[0] == 1 && sizes[1] <= 4) || profile.at(sizes.back()) * 3 < profile.at(sizes[0]) * 2;
  };
  while (sizes.size() > 1 && is_first_needless()) sizes.erase(sizes.begin());
  return sizes;
}

bool has_records(const kernels::Kernel& kernel, Bytes block) {
  if (block.size() < kSmallestBlockWithRecords) return false;
  const std::optional<std::size_t> size =
      RoughnessProfile(kernel, block, kLargestRecordFound, kFewestProfileWindows).multiple_of(1);
  if (!size) return false;

  // Lines that are only similar in length give a dip in a few windows, but not in many. One of a fifth is plain.
  const Roughness roughness(kernel, block, *size + 1, kMostProfileWindows);
  return roughness.at(*size) < std::min(roughness.at(*size - 1), roughness.at(*size + 1)) * percent(80);
}

Bits size_as_differences(const kernels::Kernel& kernel, Bytes block) {
  constexpr std::size_t kWindows = 8;
  if (block.size() < kSmallestBlockWithRecords) return Bits::of_bytes(block.size());
  const Roughness roughness(kernel, block, kLargestRecordFound, kWindows);
  Bits least = roughness.at(1);
  for (std::size_t distance = 2; distance <= kLargestRecordFound; ++distance)
    least = std::min(least, roughness.at(distance));
  return least * std::ssize(block) / std::int64_t{kWindows * Roughness::kWindow};
}

}  // namespace huff::models
