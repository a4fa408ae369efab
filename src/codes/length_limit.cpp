// Package-merge, after Larmore and Hirschberg.
//
// The first list is the leaves in order of weight. Each further list merges the leaves with the packages of the list
// before it: its items summed in pairs. Take the first 2n - 2 items of the last list, and for each package taken its
// pair from the list before. A leaf's code length is the number of times that it is taken.
// In a larger radix D, packages are of D items, and leaves of no weight fill up the tree.
//
// Lists converge from the front, toward the order in which Huffman's algorithm would merge its nodes. So each is built
// only from where it departs from the one before, and none once they agree: a few passes in all, not `max_length`.
#include "codes/length_limit.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "codes/huffman.hpp"
#include "codes/radix_sort.hpp"

namespace huff::codes {
namespace {

using Weight = std::uint64_t;
constexpr Weight kSentinel = std::numeric_limits<Weight>::max();

class PackageMerge {
 public:
  /// `leaves` holds at least two weights in ascending order.
  PackageMerge(ArenaVector<Weight> leaves, int max_length, std::size_t radix)
      : radix_(radix),
        leaf_count_(leaves.size()),
        leaves_(std::move(leaves)),
        items_(2 * leaf_count_, leaves_.get_allocator()),
        packages_(leaf_count_ + 1, leaves_.get_allocator()),
        lists_(leaves_.get_allocator()),
        is_leaf_(leaves_.get_allocator()) {
    leaves_.push_back(kSentinel);
    lists_.reserve(static_cast<std::size_t>(max_length));
    is_leaf_.reserve(8 * leaf_count_);
    merge_from(0);
    while (lists_.size() < static_cast<std::size_t>(max_length) && repackage()) {
    }
  }

  /// How many leaves are among the first `count` items of list `depth`.
  [[nodiscard]] std::size_t leaves_among(std::size_t count, std::size_t depth) const {
    depth = std::min(depth, lists_.size() - 1);
    while (count < lists_[depth].shared_items) --depth;
    const List& list = lists_[depth];
    const std::uint8_t* flags = is_leaf_.data() + list.first_flag;
    return list.shared_leaves + std::accumulate(flags, flags + (count - list.shared_items), std::uint32_t{0});
  }

 private:
  /// A list is the start of the one before it, and then items of its own, flagged in `is_leaf_`.
  struct List {
    std::size_t shared_items;
    std::size_t shared_leaves;
    std::size_t first_flag;
  };

  /// Builds the next list, or returns false if it would repeat the last.
  bool repackage() {
    const std::size_t count = (leaf_count_ + package_count_) / radix_;
    const auto package = [items = items_.data(), radix = radix_](std::size_t i) {
      return radix == 2 ? items[2 * i] + items[2 * i + 1]
                        : std::accumulate(items + radix * i, items + radix * (i + 1), Weight{0});
    };
    std::size_t unchanged = std::min(lists_.back().shared_items / radix_, package_count_);
    while (unchanged < package_count_ && packages_[unchanged] == package(unchanged)) ++unchanged;
    if (unchanged == count) return false;
    for (std::size_t i = unchanged; i < count; ++i) packages_[i] = package(i);
    package_count_ = count;
    merge_from(unchanged);
    return true;
  }

  /// Merges leaves and packages, given that the list stands as far as the packages before `package`.
  void merge_from(std::size_t package) {
    packages_[package_count_] = kSentinel;
    const auto after = package == 0 ? leaves_.begin() : std::ranges::upper_bound(leaves_, packages_[package - 1]);
    auto leaf = static_cast<std::size_t>(after - leaves_.begin());
    const std::size_t count = leaf_count_ + package_count_ - leaf - package;
    lists_.push_back({leaf + package, leaf, is_leaf_.size()});
    is_leaf_.resize(is_leaf_.size() + count);

    const std::span<const Weight> leaves = leaves_;
    const std::span<const Weight> packages = packages_;
    const std::span<Weight> items = std::span(items_).subspan(leaf + package);
    const std::span<std::uint8_t> flags = std::span(is_leaf_).last(count);
    for (std::size_t i = 0; i < count; ++i) {
      const auto is_leaf = static_cast<std::size_t>(leaves[leaf] <= packages[package]);
      items[i] = std::min(leaves[leaf], packages[package]);
      flags[i] = static_cast<std::uint8_t>(is_leaf);
      leaf += is_leaf;
      package += 1 - is_leaf;
    }
  }

  std::size_t radix_;
  std::size_t leaf_count_;
  std::size_t package_count_ = 0;
  ArenaVector<Weight> leaves_;
  ArenaVector<Weight> items_;
  ArenaVector<Weight> packages_;
  ArenaVector<List> lists_;
  ArenaVector<std::uint8_t> is_leaf_;
};

template <class Count>
void find_lengths(std::span<const Count> counts, int max_length, std::size_t radix, platform::Allocator<Weight> memory,
                  std::span<std::uint8_t> lengths) {
  ArenaVector<std::uint32_t> symbols(counts.size(), memory);
  std::size_t used = 0;
  for (std::uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
    symbols[used] = symbol;
    used += counts[symbol] != 0;
  }
  symbols.resize(used);
  if (max_length < shortest_limit(used, radix)) {
    throw std::invalid_argument("the length limit leaves too few codewords");
  }

  std::ranges::fill(lengths, 0);
  if (used == 1) lengths[symbols[0]] = 1;
  if (used <= 1) return;

  radix_sort(symbols, [&](std::uint32_t symbol) { return counts[symbol]; });
  const std::size_t dummies = dummy_symbols(used, radix);
  ArenaVector<Weight> leaves(dummies, memory);
  leaves.reserve(dummies + used + 1);
  for (const std::uint32_t symbol : symbols) leaves.push_back(counts[symbol]);
  const PackageMerge lists(std::move(leaves), max_length, radix);

  // Each list gives up no more leaves than the one after it. Those that drop out here were taken `length` times.
  std::size_t items = (dummies + used - 1) / (radix - 1) * radix;
  for (int length = 0; used > 0; ++length) {
    const std::size_t taken =
        length < max_length ? lists.leaves_among(items, static_cast<std::size_t>(max_length - 1 - length)) : 0;
    while (used > 0 && dummies + used > taken) lengths[symbols[--used]] = static_cast<std::uint8_t>(length);
    items = radix * (items - taken);
  }
}

}  // namespace

int shortest_limit(std::size_t symbols, std::size_t radix) {
  int length = 1;
  for (std::size_t codewords = radix; codewords < symbols; codewords *= radix) ++length;
  return length;
}

std::vector<std::uint8_t> limited_code_lengths(std::span<const std::uint64_t> counts, int max_length,
                                               std::size_t radix) {
  std::vector<std::uint8_t> lengths(counts.size());
  find_lengths(counts, max_length, radix, {}, lengths);
  return lengths;
}

ArenaVector<std::uint8_t> limited_code_lengths(std::span<const std::uint32_t> counts, int max_length, Arena& arena) {
  ArenaVector<std::uint8_t> lengths(counts.size(), arena);
  find_lengths(counts, max_length, 2, arena, lengths);
  return lengths;
}

}  // namespace huff::codes
