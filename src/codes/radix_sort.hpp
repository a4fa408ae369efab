#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace huff::codes {

/// A stable sort by an unsigned key. Unlike std::sort it has no branch to mispredict, which at the size of an alphabet
/// is most of the cost. Bytes in which all keys agree are passed over.
template <class Item, class Allocator, class KeyOf>
void radix_sort(std::vector<Item, Allocator>& items, KeyOf key_of) {
  std::uint64_t varying = 0;
  for (const Item& item : items) varying |= key_of(item) ^ key_of(items.front());

  std::vector<Item, Allocator> sorted(items.size(), items.get_allocator());
  for (int shift = 0; varying != 0; shift += 8, varying >>= 8) {
    if ((varying & 0xFF) == 0) continue;
    const auto digit = [&](const Item& item) { return static_cast<std::uint8_t>(key_of(item) >> shift); };
    std::array<std::uint32_t, 256> next{};
    for (const Item& item : items) ++next[digit(item)];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), std::uint32_t{0});
    for (const Item& item : items) sorted[next[digit(item)]++] = item;
    items.swap(sorted);
  }
}

}  // namespace huff::codes
