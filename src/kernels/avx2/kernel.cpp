#include <cstdint>

#include "kernels/avx2/avx2.hpp"
#include "kernels/checksum.hpp"
#include "kernels/portable/estimate.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/x86_features.hpp"

namespace huff::kernels::avx2 {
namespace {

HUFF_AVX2 std::uint64_t estimate_bits(const Histogram& counts) { return portable::estimate_bits(counts); }

bool is_supported() { return X86Features::of_this_processor().includes(kAvx2Features); }

}  // namespace

constexpr Kernel kKernel{
    .name = "avx2",
    .instruction_set = InstructionSet::avx2,
    .is_supported = is_supported,
    .count = scalar::count,
    .estimate_bits = estimate_bits,
    .encode_bytes = encode_bytes,
    .decode_bytes = decode_bytes,
    .encode_wide = encode_wide,
    .decode_wide = decode_wide,
    .encode_strand = encode_strand,
    .decode_strands = decode_strands,
    .checksum = checksum_avx2,
};

}  // namespace huff::kernels::avx2
