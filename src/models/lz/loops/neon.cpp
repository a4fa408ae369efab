#include <cstddef>
#include <cstdint>

#include "kernels/neon/vector.hpp"
#include "kernels/portable/shuffles.hpp"
#include "kernels/scalar/scalar.hpp"
#include "models/lz/loops/portable.hpp"

namespace huff::models::lz::neon {

using namespace kernels::neon;

/// portable::PlainSteps, a register at a time.
class SequenceSteps {
 public:
  static std::uint32_t equal_bytes(const std::uint8_t* here, const std::uint8_t* there) {
    const auto equal = [&](std::size_t at) { return vceqq_u8(vld1q_u8(here + at), vld1q_u8(there + at)); };
    return bits_of(equal(0), equal(16));
  }

  template <portable::Rule kRule>
  static void collect(Bytes keys, const std::uint8_t* values, std::uint8_t*& stream) {
    std::uint8_t* next = stream;
    for (; keys.size() >= 32; keys = keys.subspan(32)) {
      const std::uint32_t wanted = bits_of(where<kRule>(keys), where<kRule>(keys.subspan(16)));
      for (int shift = 0; shift < 32; shift += 8, values += 8) {
        const std::uint32_t eight = wanted >> shift & 0xFF;
        vst1_u8(next, vtbl1_u8(vld1_u8(values), vld1_u8(kernels::portable::kBytesToFront[eight].data())));
        next += kOnes[eight];
      }
    }
    stream = next;
    portable::PlainSteps::collect<kRule>(keys, values, stream);
  }

  template <portable::Rule kRule>
  static void deal(Bytes keys, std::uint8_t* values, const std::uint8_t*& stream) {
    const std::uint8_t* next = stream;
    for (; keys.size() >= 16; keys = keys.subspan(16), values += 16) {
      // A wanted byte is -1, so the running sum is the complement of its index in the stream.
      const uint8x16_t wanted = where<kRule>(keys);
      uint8x16_t sums = wanted + vextq_u8(uint8x16_t{}, wanted, 15);
      sums += vextq_u8(uint8x16_t{}, sums, 14);
      sums += vextq_u8(uint8x16_t{}, sums, 12);
      sums += vextq_u8(uint8x16_t{}, sums, 8);
      vst1q_u8(values, vqtbl1q_u8(vld1q_u8(next), ~(sums & wanted)));
      next -= vgetq_lane_s8(vreinterpretq_s8_u8(sums), 15);
    }
    stream = next;
    portable::PlainSteps::deal<kRule>(keys, values, stream);
  }

  // Each of eight offsets points into a table of the eight before and themselves. Three rounds of following pointers
  // reach the end of any chain.
  static void resolve(std::uint32_t* offsets, std::size_t count) {
    static_assert(kRecent == 8);
    const auto load = [](const std::uint32_t* at) { return vreinterpretq_u8_u32(vld1q_u32(at)); };
    uint8x16x4_t table{load(offsets - 8), load(offsets - 4), {}, {}};
    for (; count >= kRecent; count -= kRecent, offsets += kRecent) {
      table.val[2] = load(offsets);
      table.val[3] = load(offsets + 4);
      const int16x8_t narrow =
          vqmovn_high_s32(vqmovn_s32(vreinterpretq_s32_u8(table.val[2])), vreinterpretq_s32_u8(table.val[3]));
      uint8x8_t pointers =
          vreinterpret_u8_s8(vmovn_s16(vminq_s16(narrow, int16x8_t{}))) + uint8x8_t{8, 9, 10, 11, 12, 13, 14, 15};
      for (int round = 0; round < 3; ++round) pointers = vtbx1_u8(pointers, pointers, pointers - 8);
      const uint16x8_t starts = vshll_n_u8(pointers, 2);
      const auto gather = [&](uint16x4_t four) {
        return vqtbl4q_u8(table, vreinterpretq_u8_u32(vmovl_u16(four) * 0x0101'0101 + 0x0302'0100));
      };
      table = uint8x16x4_t{gather(vget_low_u16(starts)), gather(vget_high_u16(starts)), {}, {}};
      vst1q_u32(offsets, vreinterpretq_u32_u8(table.val[0]));
      vst1q_u32(offsets + 4, vreinterpretq_u32_u8(table.val[1]));
    }
    portable::PlainSteps::resolve(offsets, count);
  }

 private:
  /// All ones for those of the first 16 keys that the rule holds for.
  template <portable::Rule kRule>
  static uint8x16_t where(Bytes keys) {
    return vcleq_u8((vld1q_u8(keys.data()) & kRule.mask) - kRule.least, vdupq_n_u8(kRule.most - kRule.least));
  }
};

}  // namespace huff::models::lz::neon

namespace huff::models::lz {

constexpr FieldLoops FieldLoops::kNeon = portable::field_loops<kernels::scalar::Compiled, neon::SequenceSteps>();
constexpr SequenceLoops SequenceLoops::kNeon =
    portable::sequence_loops<kernels::scalar::Compiled, neon::SequenceSteps>();

}  // namespace huff::models::lz
