#include <cstddef>
#include <cstdint>

#include "container/parity/loops/loops.hpp"
#include "kernels/avx2/vector.hpp"

namespace huff::container::parity::avx2 {

using namespace kernels::avx2;

namespace {

class Multiplier {
 public:
  HUFF_AVX2 explicit Multiplier(const Term& term)
      : shard_(term.shard),
        low_(_mm256_broadcastsi128_si256(load_half(&kHalfProducts[term.factor].low))),
        high_(_mm256_broadcastsi128_si256(load_half(&kHalfProducts[term.factor].high))) {}

  [[nodiscard]] HUFF_AVX2 __m256i product_at(std::size_t place) const {
    const __m256i bytes = load(shard_ + place);
    const __m256i half = _mm256_set1_epi8(0x0F);
    return _mm256_shuffle_epi8(low_, bytes & half) ^ _mm256_shuffle_epi8(high_, _mm256_srli_epi16(bytes, 4) & half);
  }

 private:
  const std::uint8_t* shard_;
  __m256i low_;
  __m256i high_;
};

HUFF_AVX2 void add_products(const Terms& terms, MutableBytes sum) {
  const Multiplier a(terms[0]);
  const Multiplier b(terms[1]);
  const Multiplier c(terms[2]);
  const Multiplier d(terms[3]);
  for (std::size_t i = 0; i < sum.size(); i += sizeof(__m256i))
    store(&sum[i], load(&sum[i]) ^ a.product_at(i) ^ b.product_at(i) ^ c.product_at(i) ^ d.product_at(i));
}

}  // namespace
}  // namespace huff::container::parity::avx2

constexpr huff::container::parity::FieldLoops huff::container::parity::FieldLoops::kAvx2{avx2::add_products};
