#include <arm_neon.h>

#include <cstddef>
#include <cstdint>

#include "container/parity/loops/loops.hpp"

namespace huff::container::parity::neon {
namespace {

class Multiplier {
 public:
  explicit Multiplier(const Term& term)
      : shard_(term.shard),
        low_(vld1q_u8(kHalfProducts[term.factor].low.data())),
        high_(vld1q_u8(kHalfProducts[term.factor].high.data())) {}

  [[nodiscard]] uint8x16_t product_at(std::size_t place) const {
    const uint8x16_t bytes = vld1q_u8(shard_ + place);
    return vqtbl1q_u8(low_, bytes & vdupq_n_u8(0x0F)) ^ vqtbl1q_u8(high_, vshrq_n_u8(bytes, 4));
  }

 private:
  const std::uint8_t* shard_;
  uint8x16_t low_;
  uint8x16_t high_;
};

void add_products(const Terms& terms, MutableBytes sum) {
  const Multiplier a(terms[0]);
  const Multiplier b(terms[1]);
  const Multiplier c(terms[2]);
  const Multiplier d(terms[3]);
  for (std::size_t i = 0; i < sum.size(); i += sizeof(uint8x16_t))
    vst1q_u8(&sum[i], vld1q_u8(&sum[i]) ^ a.product_at(i) ^ b.product_at(i) ^ c.product_at(i) ^ d.product_at(i));
}

}  // namespace
}  // namespace huff::container::parity::neon

constexpr huff::container::parity::FieldLoops huff::container::parity::FieldLoops::kNeon{neon::add_products};
