#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx512/vector.hpp"
#include "models/columns/loops/loops.hpp"

namespace huff::models::columns {
namespace {

namespace avx512 = kernels::avx512;

/// One permutation fetches each byte's row of the class, and a second one its bit in that row.
HUFF_AVX512 void find_bytes_in_whole_lines(const std::uint8_t* text, const ByteClass& wanted,
                                           std::span<std::uint64_t> bits) {
  static constexpr auto kBits = avx512::pattern<std::uint8_t>([](std::size_t i) { return 1 << i % 8; });
  std::array<std::uint8_t, 64> rows;
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = wanted.rows[i % 32];
  const avx512::Vector all_rows = avx512::load(rows.data());
  for (std::uint64_t& word : bits) {
    const avx512::Vector bytes = avx512::load(text);
    const avx512::Vector row_numbers =
        (bytes & avx512::splat_byte(15)) | (_mm512_srli_epi16(bytes, 3) & avx512::splat_byte(16));
    word = _mm512_test_epi8_mask(_mm512_permutexvar_epi8(row_numbers, all_rows),
                                 _mm512_permutexvar_epi8(_mm512_srli_epi16(bytes, 4), avx512::load(&kBits)));
    text += 64;
  }
}

HUFF_AVX512 std::size_t list_bits_by_compression(std::span<const std::uint64_t> bits, std::size_t first,
                                                 std::uint32_t* places) {
  static constexpr auto kAfter = avx512::pattern<std::uint8_t>([](std::size_t i) { return i + 1; });
  static constexpr auto kToWords = avx512::pattern<std::uint32_t>([](std::size_t i) { return i; });
  const avx512::Vector after = avx512::load(&kAfter);
  std::uint32_t* next = places;
  for (const std::uint64_t word : bits) {
    const avx512::Vector offsets = _mm512_mask_compress_epi8(after, word, after);
    const avx512::Vector base = _mm512_set1_epi32(static_cast<int>(first));
    const std::size_t count = avx512::population(word);
    const auto put_sixteen = [&](std::size_t from) HUFF_AVX512 {
      const avx512::Vector which = _mm512_add_epi32(avx512::load(&kToWords), _mm512_set1_epi32(static_cast<int>(from)));
      avx512::store(next + from,
                    _mm512_add_epi32(base, _mm512_permutexvar_epi8(which, offsets) & _mm512_set1_epi32(0xFF)));
    };
    put_sixteen(0);
    put_sixteen(16);
    if (count > kPlacesAtOnce) [[unlikely]] {
      put_sixteen(32);
      put_sixteen(48);
    }
    next += count;
    first += 64;
  }
  return static_cast<std::size_t>(next - places);
}

}  // namespace

constexpr ScanLoops ScanLoops::kAvx512{find_bytes_in_whole_lines, list_bits_by_compression};

}  // namespace huff::models::columns
