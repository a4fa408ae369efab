#include <cstddef>
#include <cstdint>

#include "kernels/avx512/vector.hpp"
#include "models/run_lengths/loops/find_marks.hpp"
#include "models/run_lengths/loops/loops.hpp"

namespace huff::models::run_lengths::avx512 {

using namespace kernels::avx512;

namespace {

struct MarkSteps {
  HUFF_AVX512 static std::uint64_t differences(const std::uint8_t* a, const std::uint8_t* b) {
    return _mm512_cmpneq_epi8_mask(load(a), load(b));
  }

  /// A gap runs from the position just after one mark to the next mark.
  HUFF_AVX512 static void gaps(std::uint64_t word, std::uint8_t* to) {
    static constexpr auto kPositions = pattern<std::uint8_t>([](std::size_t i) { return i; });
    const Vector positions = load(&kPositions);
    const Vector ends = _mm512_mask_compress_epi8(positions, word, positions);
    const Vector starts = _mm512_mask_compress_epi8(positions, word << 1 | 1, positions);
    store(to, _mm512_sub_epi8(ends, starts));
  }

  HUFF_AVX512 static void values(std::uint64_t word, const std::uint8_t* bytes, std::uint8_t* to) {
    const Vector row = load(bytes);
    store(to, _mm512_mask_compress_epi8(row, word, row));
  }
};

[[gnu::flatten]] HUFF_AVX512 void find_marks(Bytes bytes, Background background, Marks& marks) {
  portable::MarkFinder<MarkSteps>(marks).find(bytes, background);
}

}  // namespace
}  // namespace huff::models::run_lengths::avx512

constexpr huff::models::run_lengths::MarkLoops huff::models::run_lengths::MarkLoops::kAvx512{avx512::find_marks};
