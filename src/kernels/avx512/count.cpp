// Counting without a store for each byte.
//
// Sort the bytes into four bins by their top two bits. Within a bin, turn each byte into a 64-bit word with one bit
// set, and count how often each bit position is set: with carry-save adders, which add 512 one-bit numbers in two
// instructions. The binning follows an idea of Harold Aptroot's; the adders are Harley and Seal's population count.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/avx512/vector.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::avx512 {
namespace {

constexpr std::size_t kBins = 4;
constexpr std::size_t kSlice = 8192;  // A slice and its bins stay in the first-level cache.
constexpr std::size_t kStep = 128;    // Sixteen vectors of eight one-bit words.
constexpr std::size_t kStepsPerByteCounter = 255 / 8;

/// For each of the 64 bit positions, how many of the eight words have it set.
HUFF_AVX512 inline Vector count_positions(Vector words) {
  static constexpr auto kTransposeBytes = pattern<std::uint8_t>([](std::size_t i) { return i % 8 * 8 + i / 8; });
  static constexpr auto kTransposeBits = pattern<std::uint8_t>([](std::size_t i) { return 1 << i % 8; });
  const Vector rows = _mm512_permutexvar_epi8(load(&kTransposeBytes), words);
  return _mm512_popcnt_epi8(_mm512_gf2p8affine_epi64_epi8(load(&kTransposeBits), rows, 0));
}

/// A binary counter for every bit of a register; `digits[k]` holds their bits of weight 2^k.
struct BitCounters {
  std::array<Vector, 4> digits{};

  /// Adds two inputs of weight 2^k and returns the carry.
  HUFF_AVX512 Vector add(std::size_t k, Vector a, Vector b) {
    constexpr int kMajority = 0xE8;
    constexpr int kParity = 0x96;
    const Vector carry = _mm512_ternarylogic_epi64(a, b, digits[k], kMajority);
    digits[k] = _mm512_ternarylogic_epi64(digits[k], a, b, kParity);
    return carry;
  }

  /// Adds 64 bytes and returns the carry of weight 8. A rotation reads only the low six bits of its count.
  HUFF_AVX512 Vector add_bytes(const std::uint8_t* from) {
    const Vector bytes = load(from);
    const Vector one = _mm512_set1_epi64(1);
    std::array<Vector, 4> twos;
#pragma GCC unroll 4
    for (unsigned pair = 0; pair < twos.size(); ++pair) {
      twos[pair] = add(0, _mm512_rolv_epi64(one, _mm512_srli_epi64(bytes, 16 * pair)),
                       _mm512_rolv_epi64(one, load(from + 2 * pair + 1)));
    }
    const Vector fours = add(1, twos[0], twos[1]);
    return add(2, fours, add(1, twos[2], twos[3]));
  }
};

/// Adds 64 byte-sized counters, each of weight 2^shift, to `counts`.
HUFF_AVX512 inline void add_counters(Vector counters, unsigned shift, std::uint32_t* counts) {
  alignas(64) std::array<std::uint8_t, 64> bytes;
  store(bytes.data(), counters);
  for (std::size_t i = 0; i < bytes.size(); i += 16) {
    const Vector wide = _mm512_cvtepu8_epi32(_mm_loadu_epi8(&bytes[i]));
    store(counts + i, _mm512_add_epi32(load(counts + i), _mm512_slli_epi32(wide, shift)));
  }
}

/// Counts the low six bits of `size` bytes. The bin has room to be padded to a whole step, and to be read past that.
HUFF_AVX512 void count_bin(std::uint8_t* bin, std::size_t size, std::uint32_t* counts) {
  if (size == 0) return;
  std::fill_n(bin + size, kStep + 8, 0);
  counts[0] -= static_cast<std::uint32_t>(-size % kStep);

  BitCounters counters;
  for (std::size_t i = 0; i < size;) {
    Vector sixteens{};
    for (const std::size_t end = std::min(size, i + kStepsPerByteCounter * kStep); i < end; i += kStep) {
      const Vector eights = counters.add_bytes(bin + i);
      sixteens = _mm512_add_epi8(sixteens, count_positions(counters.add(3, eights, counters.add_bytes(bin + i + 64))));
    }
    add_counters(sixteens, 4, counts);
  }
  Vector rest{};
  for (std::size_t k = counters.digits.size(); k-- > 0;) {
    rest = _mm512_add_epi8(_mm512_add_epi8(rest, rest), count_positions(counters.digits[k]));
  }
  add_counters(rest, 0, counts);
}

}  // namespace

HUFF_AVX512 Histogram count(Bytes bytes) {
  constexpr std::size_t kWorthBinning = 512;
  if (bytes.size() < kWorthBinning) return scalar::count(bytes);

  Histogram counts{};
  alignas(64) std::array<std::array<std::uint8_t, kSlice + kStep + 64>, kBins> bins;
  while (bytes.size() >= 64) {
    const std::size_t slice = std::min(kSlice, bytes.size() / 64 * 64);
    std::array<std::size_t, kBins> sizes{};
    for (std::size_t i = 0; i < slice; i += 64) {
      const Vector next = load(&bytes[i]);
      const __mmask64 top = _mm512_movepi8_mask(next);
      const __mmask64 second = _mm512_movepi8_mask(_mm512_add_epi8(next, next));
      const std::array<__mmask64, kBins> members{_kxnor_mask64(_kor_mask64(top, second), 0), _kandn_mask64(top, second),
                                                 _kandn_mask64(second, top), _kand_mask64(top, second)};
#pragma GCC unroll 4
      for (std::size_t bin = 0; bin < kBins; ++bin) {
        store(&bins[bin][sizes[bin]], _mm512_mask_compress_epi8(next, members[bin], next));
        sizes[bin] += population(members[bin]);
      }
    }
    for (std::size_t bin = 0; bin < kBins; ++bin) count_bin(bins[bin].data(), sizes[bin], &counts[64 * bin]);
    bytes = bytes.subspan(slice);
  }
  for (const std::uint8_t byte : bytes) ++counts[byte];
  return counts;
}

}  // namespace huff::kernels::avx512
