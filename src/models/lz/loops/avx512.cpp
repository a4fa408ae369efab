#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/avx512/vector.hpp"
#include "models/lz/loops/fields.hpp"

namespace huff::models::lz::avx512 {

using namespace kernels::avx512;

/// The steps of portable::PlainSteps for fields, where one instruction packs or spreads the bytes of a register.
class SequenceSteps {
 public:
  template <portable::Rule kRule>
  HUFF_AVX512 static void collect(Bytes keys, const std::uint8_t* values, std::uint8_t*& stream) {
    std::uint8_t* next = stream;
    for (; keys.size() >= sizeof(Vector); keys = keys.subspan(sizeof(Vector)), values += sizeof(Vector)) {
      const std::uint64_t wanted = where<kRule>(keys);
      const Vector bytes = load(values);
      store(next, _mm512_mask_compress_epi8(bytes, wanted, bytes));
      next += population(wanted);
    }
    stream = next;
    portable::PlainSteps::collect<kRule>(keys, values, stream);
  }

  template <portable::Rule kRule>
  HUFF_AVX512 static void deal(Bytes keys, std::uint8_t* values, const std::uint8_t*& stream) {
    const std::uint8_t* next = stream;
    for (; keys.size() >= sizeof(Vector); keys = keys.subspan(sizeof(Vector)), values += sizeof(Vector)) {
      const std::uint64_t wanted = where<kRule>(keys);
      store(values, _mm512_mask_expand_epi8(Vector{}, wanted, load(next)));
      next += population(wanted);
    }
    stream = next;
    portable::PlainSteps::deal<kRule>(keys, values, stream);
  }

  // A repeat becomes a negative number whose low bits name a lane: from -16 on in this register, and below that in the
  // one before. Four rounds of following them reach the end of any chain within a register.
  HUFF_AVX512 static void resolve(std::uint32_t* offsets, std::size_t count) {
    constexpr int kLanes = sizeof(Vector) / sizeof *offsets;
    static constexpr auto kOwnLane = pattern<std::int32_t>([](std::size_t i) { return i - kLanes; });
    std::array<std::uint32_t, kLanes> recent{};
    std::copy_n(offsets - kRecent, kRecent, recent.end() - kRecent);
    Vector before = load(recent.data());
    const auto below = [](Vector lanes, int limit)
                           HUFF_AVX512 { return _mm512_cmpgt_epi32_mask(_mm512_set1_epi32(limit), lanes); };
    for (; count >= kLanes; count -= kLanes, offsets += kLanes) {
      Vector lanes = load(offsets);
      lanes = _mm512_mask_add_epi32(lanes, below(lanes, 0), lanes, load(&kOwnLane));
      for (int round = 0; round < 4; ++round) {
        const auto within = _mm512_cmpge_epu32_mask(lanes, _mm512_set1_epi32(-kLanes));
        lanes = _mm512_mask_permutexvar_epi32(lanes, within, lanes, lanes);
      }
      before = _mm512_mask_permutexvar_epi32(lanes, below(lanes, 0), lanes, before);
      store(offsets, before);
    }
    portable::PlainSteps::resolve(offsets, count);
  }

 private:
  template <portable::Rule kRule>
  HUFF_AVX512 static std::uint64_t where(Bytes keys) {
    const Vector masked = load(keys.data()) & splat_byte(static_cast<char>(kRule.mask));
    return _mm512_cmple_epu8_mask(_mm512_sub_epi8(masked, splat_byte(static_cast<char>(kRule.least))),
                                  splat_byte(static_cast<char>(kRule.most - kRule.least)));
  }
};

}  // namespace huff::models::lz::avx512

namespace huff::models::lz {

constexpr FieldLoops FieldLoops::kAvx512 = portable::field_loops<kernels::avx512::Compiled, avx512::SequenceSteps>();

}  // namespace huff::models::lz
