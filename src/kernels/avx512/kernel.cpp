#include <cstdint>

#include "kernels/avx2/avx2.hpp"
#include "kernels/avx512/avx512.hpp"
#include "kernels/checksum.hpp"
#include "kernels/portable/estimate.hpp"
#include "kernels/x86_features.hpp"

namespace huff::kernels::avx512 {
namespace {

bool is_supported() { return X86Features::of_this_processor().includes(kAvx512Features); }

HUFF_AVX512 std::uint64_t estimate_bits(const Histogram& counts) { return portable::estimate_bits(counts); }

}  // namespace

constexpr Kernel kKernel{
    .name = "avx512",
    .instruction_set = InstructionSet::avx512,
    .is_supported = is_supported,
    .count = count,
    .estimate_bits = estimate_bits,
    .encode_bytes = encode_bytes,
    .decode_bytes = decode_bytes,
    .encode_wide = encode_wide,
    .decode_wide = decode_wide,
    .encode_strand = avx2::encode_strand,
    .decode_strands = avx2::decode_strands,
    .checksum = checksum_avx512,
};

}  // namespace huff::kernels::avx512
