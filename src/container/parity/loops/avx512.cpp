#include <array>
#include <cstddef>
#include <cstdint>

#include "container/parity/loops/loops.hpp"
#include "kernels/avx512/vector.hpp"

namespace huff::container::parity::avx512 {

using namespace kernels::avx512;

namespace {

/// To multiply by a factor is a linear map of a byte's bits. GFNI takes its matrix with the row for bit i in byte 7 -
/// i.
constexpr auto kMatrices = [] {
  std::array<std::uint64_t, 256> all{};
  for (std::size_t factor = 0; factor < all.size(); ++factor) {
    for (std::size_t from = 0; from < 8; ++from) {
      const std::uint64_t product = multiply(factor, std::size_t{1} << from);
      for (std::size_t to = 0; to < 8; ++to) all[factor] |= (product >> to & 1) << (8 * (7 - to) + from);
    }
  }
  return all;
}();

class Multiplier {
 public:
  HUFF_AVX512 explicit Multiplier(const Term& term)
      : shard_(term.shard), matrix_(_mm512_set1_epi64(static_cast<std::int64_t>(kMatrices[term.factor]))) {}

  [[nodiscard]] HUFF_AVX512 Vector product_at(std::size_t place) const {
    return _mm512_gf2p8affine_epi64_epi8(load(shard_ + place), matrix_, 0);
  }

 private:
  const std::uint8_t* shard_;
  Vector matrix_;
};

HUFF_AVX512 void add_products(const Terms& terms, MutableBytes sum) {
  const Multiplier a(terms[0]);
  const Multiplier b(terms[1]);
  const Multiplier c(terms[2]);
  const Multiplier d(terms[3]);
  for (std::size_t i = 0; i < sum.size(); i += sizeof(Vector))
    store(&sum[i], load(&sum[i]) ^ a.product_at(i) ^ b.product_at(i) ^ c.product_at(i) ^ d.product_at(i));
}

}  // namespace
}  // namespace huff::container::parity::avx512

constexpr huff::container::parity::FieldLoops huff::container::parity::FieldLoops::kAvx512{avx512::add_products};
