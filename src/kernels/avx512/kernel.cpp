#include <cstdint>

#include "kernels/avx2/avx2.hpp"
#include "kernels/avx512/avx512.hpp"
#include "kernels/checksum.hpp"
#include "kernels/portable/estimate.hpp"

namespace huff::kernels::avx512 {
namespace {

bool is_supported() {
  return avx2::is_supported() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
         __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
         __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vbmi2") &&
         __builtin_cpu_supports("avx512bitalg") && __builtin_cpu_supports("gfni");
}

HUFF_AVX512 std::uint64_t estimate_bits(const Histogram& counts) { return portable::estimate_bits(counts); }

}  // namespace

constexpr Kernel kKernel{
    .name = "avx512",
    .is_supported = is_supported,
    .count = count,
    .estimate_bits = estimate_bits,
    .encode_bytes = encode_bytes,
    .decode_bytes = decode_bytes,
    .encode_wide = encode_wide,
    .decode_wide = decode_wide,
    .encode_strand = avx2::encode_strand,
    .decode_strands = avx2::decode_strands,
    .split_planes = split_planes,
    .join_planes = join_planes,
    .roughness = roughness,
    .find_marks = find_marks,
    .sequences = avx2::kSequenceLoops,
    .prediction = avx2::kPredictionLoops,
    .checksum = checksum_avx512,
};

}  // namespace huff::kernels::avx512
