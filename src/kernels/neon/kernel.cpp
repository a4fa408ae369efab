#include "kernels/checksum.hpp"
#include "kernels/neon/neon.hpp"
#include "kernels/portable/estimate.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::neon {

constexpr Kernel kKernel{
    .name = "neon",
    .instruction_set = InstructionSet::neon,
    .is_supported = [] { return true; },
    .count = scalar::count,
    .estimate_bits = scalar::Compiled<portable::estimate_bits>::run,
    .encode_bytes = encode_bytes,
    .decode_bytes = decode_bytes,
    .encode_wide = encode_wide,
    .decode_wide = decode_wide,
    .encode_strand = scalar::encode_strand,
    .decode_strands = scalar::decode_strands,
    .checksum = checksum_scalar,
};

}  // namespace huff::kernels::neon
