#include <cstdint>

#include "kernels/avx2/vector.hpp"
#include "models/run_lengths/loops/find_marks.hpp"
#include "models/run_lengths/loops/loops.hpp"

namespace huff::models::run_lengths::avx2 {

using namespace kernels::avx2;

namespace {

struct MarkSteps : portable::MarkByMark {
  HUFF_AVX2 static std::uint64_t differences(const std::uint8_t* a, const std::uint8_t* b) {
    const auto low = static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(load(a), load(b))));
    const auto high = static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(load(a + 32), load(b + 32))));
    return ~(std::uint64_t{high} << 32 | low);
  }
};

[[gnu::flatten]] HUFF_AVX2 void find_marks(Bytes bytes, Background background, Marks& marks) {
  portable::MarkFinder<MarkSteps>(marks).find(bytes, background);
}

}  // namespace
}  // namespace huff::models::run_lengths::avx2

constexpr huff::models::run_lengths::MarkLoops huff::models::run_lengths::MarkLoops::kAvx2{avx2::find_marks};
