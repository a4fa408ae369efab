#include "kernels/checksum.hpp"
#include "kernels/portable/estimate.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {

constexpr Kernel kKernel{
    .name = "scalar",
    .instruction_set = InstructionSet::scalar,
    .is_supported = [] { return true; },
    .count = count,
    .estimate_bits = [](const Histogram& counts) { return portable::estimate_bits(counts); },
    .encode_bytes = encode_bytes,
    .decode_bytes = decode_bytes,
    .encode_wide = encode_wide,
    .decode_wide = decode_wide,
    .encode_strand = encode_strand,
    .decode_strands = decode_strands,
    .checksum = checksum_scalar,
};

}  // namespace huff::kernels::scalar
