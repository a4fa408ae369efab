#include <array>
#include <cstddef>
#include <cstdint>

#include "container/parity/loops/loops.hpp"

namespace huff::container::parity {
namespace {

void add_products_by_table(const Terms& terms, MutableBytes sum) {
  std::array<std::array<std::uint8_t, 256>, Terms().size()> products;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const auto& [low, high] = kHalfProducts[terms[k].factor];
    for (std::size_t byte = 0; byte < 256; ++byte) products[k][byte] = low[byte % 16] ^ high[byte / 16];
  }
  const Terms own = terms;  // A store to `sum` cannot change a copy.
  for (std::size_t i = 0; i < sum.size(); ++i) {
    std::uint8_t total = sum[i];
    for (std::size_t k = 0; k < own.size(); ++k) total ^= products[k][own[k].shard[i]];
    sum[i] = total;
  }
}

}  // namespace

constexpr FieldLoops FieldLoops::kScalar{add_products_by_table};

}  // namespace huff::container::parity
